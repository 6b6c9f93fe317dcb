//! Instances with their cities shuffled, as TSPLIB text that every solver reads.

use std::fmt::Write;

use tourkit::Problem;
use tourkit::formats::tsplib;

use crate::common::Result;
use crate::common::instances::{self, Instance};
use crate::common::peers::{Run, Task};

const SEED: u32 = 1;

pub struct Case {
    /// What `text` holds.
    pub shuffled: Instance,
    text: String,
    original: Problem<'static>,
    /// Each shuffled city's number in the original.
    numbers: Vec<usize>,
}

impl Case {
    /// Shuffles an instance of this folder of the shared data.
    pub fn new(folder: &str, instance: Instance) -> Result<Self> {
        let Instance { name, problem: original, optimum } = instance;
        let mut numbers: Vec<usize> = (0..original.cities()).collect();
        instances::shuffle(&mut numbers, SEED.into());
        let text = renumbered(&instances::read_in(folder, &format!("{name}.tsp"))?, &original, &numbers)?;
        let problem = tsplib::parse(&text)?.problem;
        Ok(Self { shuffled: Instance { name, problem, optimum }, text, original, numbers })
    }
}

/// Points stay points, in the file's own digits, since solvers are faster on them than on a matrix.
fn renumbered(file: &str, problem: &Problem, numbers: &[usize]) -> Result<String> {
    let keyword = file.lines().find_map(|line| line.strip_prefix("EDGE_WEIGHT_TYPE")).ok_or("no EDGE_WEIGHT_TYPE")?;
    let (keyword, cities) = (keyword.trim_matches([' ', ':']), numbers.len());
    let mut text = format!("NAME : shuffled\nTYPE : TSP\nDIMENSION : {cities}\nEDGE_WEIGHT_TYPE : {keyword}\n");
    if keyword == "EXPLICIT" {
        text += "EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
        for &from in numbers {
            numbers.iter().try_for_each(|&to| write!(text, "{} ", problem.distance(from, to)))?;
            text += "\n";
        }
    } else {
        let lines = file.lines().skip_while(|line| !line.starts_with("NODE_COORD_SECTION")).skip(1);
        let points: Vec<_> = lines.filter_map(|line| Some(line.trim().split_once(char::is_whitespace)?.1)).collect();
        text += "NODE_COORD_SECTION\n";
        for (city, &number) in (1..).zip(numbers) {
            writeln!(text, "{city} {}", points.get(number).ok_or("too few points")?)?;
        }
    }
    if !problem.fixed_edges().is_empty() {
        let city = |number| 1 + numbers.iter().take_while(|&&other| other != number).count();
        text += "FIXED_EDGES_SECTION\n";
        problem.fixed_edges().iter().try_for_each(|&(a, b)| writeln!(text, "{} {}", city(a), city(b)))?;
        text += "-1\n";
    }
    Ok(text + "EOF\n")
}

impl Task for Case {
    fn name(&self) -> &str {
        &self.shuffled.name
    }

    fn seed(&self) -> u32 {
        SEED
    }

    fn tsplib_text(&self) -> Result<String> {
        Ok(self.text.clone())
    }

    fn measure(&self, solver: &str, tour: Vec<usize>, claimed: Option<f64>, seconds: f64) -> Result<Run> {
        let distance = |from: usize, to: usize| self.original.distance(self.numbers[from], self.numbers[to]);
        let length = instances::measure(&tour, self.numbers.len(), distance, claimed, self.shuffled.optimum)
            .map_err(|why| format!("{solver} on {}: {why}", self.name()))?;
        Ok(Run { seconds, length, tour })
    }
}
