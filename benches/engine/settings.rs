//! The benchmark's arguments.

use std::path::PathBuf;

use crate::case::Case;
use crate::common::arguments::{list, parsed, seconds, within};
use crate::common::{Result, instances};
use crate::{SECTIONS, Section};

pub const USAGE: &str = "\
usage: cargo bench --bench engine -- [ARGUMENTS]

  --sections LIST     in the order given (optimum,limits,tnm,large,million,scaling,threads,overshoot)
  --race LIST         instances for optimum (the sixteen of survey/)
  --instances LIST    instances for limits (twelve of TSPLIB, from kroA100 to fnl4461)
  --large LIST        instances for large (the five of large/)
  --threads-on NAME   the instance for threads (fnl4461)
  --points N          the most uniform points, in million, scaling, threads and overshoot (1000000)
  --seeds LIST        for optimum, limits and tnm; the other sections use the first (1,2,3)
  --race-cap SECONDS  the time for a run in optimum (30)
  --cap SECONDS       the time for a run in large and million (60)
  --limits LIST       the seconds for a run in limits (0.1,2)
  --lead FACTOR       in optimum, stop LKH's clock on an instance at FACTOR times tourkit's total.
                      That saves time and can only favour LKH (never)
  --no-peers          leave out LKH, fast-tsp and the plot, and so need no Python
  --output DIRECTORY  for runs.csv and time-gap.svg, which are replaced (target/engine-bench)

The peers are installed in target/peers-venv, unless TOURKIT_BENCH_PYTHON names a Python that has
the packages of benches/common/requirements.txt.";

const BENCHMARK_SET: &str = "kroA100,lin318,pcb442,att532,rat783,pr1002,u1060,d1291,fl1577,pr2392,pcb3038,fnl4461";

pub struct Settings {
    pub sections: Vec<&'static Section>,
    pub race: Vec<String>,
    pub instances: Vec<String>,
    pub large: Vec<String>,
    pub threads_on: String,
    pub points: usize,
    pub seeds: Vec<u32>,
    pub race_cap: f64,
    pub cap: f64,
    pub limits: Vec<f64>,
    pub lead: Option<f64>,
    pub peers: bool,
    pub output: Option<PathBuf>,
}

impl Settings {
    pub fn parse(arguments: &[String]) -> Result<Self> {
        let mut settings = Self {
            sections: SECTIONS.iter().collect(),
            race: names_in("survey")?,
            instances: list(BENCHMARK_SET, parsed)?,
            large: names_in("large")?,
            threads_on: "fnl4461".into(),
            points: 1_000_000,
            seeds: vec![1, 2, 3],
            race_cap: 30.0,
            cap: 60.0,
            limits: vec![0.1, 2.0],
            lead: None,
            peers: true,
            output: None,
        };
        let mut arguments = arguments.iter().map(String::as_str);
        while let Some(flag) = arguments.next() {
            settings.apply(flag, &mut arguments).map_err(|error| format!("{flag}: {error}"))?;
        }
        Ok(settings)
    }

    fn apply<'a>(&mut self, flag: &str, rest: &mut impl Iterator<Item = &'a str>) -> Result<()> {
        let mut value = || rest.next().ok_or("a value must follow");
        match flag {
            "--sections" => self.sections = list(value()?, section)?,
            "--race" => self.race = list(value()?, instance)?,
            "--instances" => self.instances = list(value()?, instance)?,
            "--large" => self.large = list(value()?, instance)?,
            "--threads-on" => self.threads_on = instance(value()?)?,
            "--points" => self.points = within(value()?, 1000, tourkit::Problem::MAX_CITIES)?,
            "--seeds" => self.seeds = list(value()?, |seed| within(seed, 1, 1_000_000))?,
            "--race-cap" => self.race_cap = seconds(value()?)?,
            "--cap" => self.cap = seconds(value()?)?,
            "--limits" => self.limits = list(value()?, seconds)?,
            "--lead" => self.lead = Some(within(value()?, 1.0, 1e6)?),
            "--no-peers" => self.peers = false,
            "--output" => self.output = Some(value()?.into()),
            _ => return Err("there is no such argument; --help lists them".into()),
        }
        Ok(())
    }
}

fn names_in(folder: &str) -> Result<Vec<String>> {
    Ok(instances::optima_in(folder)?.into_iter().map(|entry| entry.0).collect())
}

fn section(name: &str) -> Result<&'static Section> {
    Ok(SECTIONS.iter().find(|section| section.name == name).ok_or_else(|| format!("there is no section {name:?}"))?)
}

/// Refuses a bad name now, not half an hour into the run.
fn instance(name: &str) -> Result<String> {
    Case::named(name, 1).map(|case| case.name)
}
