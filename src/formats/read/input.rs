//! What a reader returns.

use super::error::{Result, counted, quoted};
use crate::problem::{MAX_EDGE_LIST_CITIES, Problem};

/// The most cities of a matrix or an edge list, whose distances then take 1.6 GB, or twice that if directed.
pub(super) const MAX_MATRIX_CITIES: usize = MAX_EDGE_LIST_CITIES;

/// A problem, and what its file says about it besides distances.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The name that the file gives the problem, or else the file's own. It may be empty.
    pub title: String,
    /// The distances, and any fixed edges. Of a multigraph's parallel links it has the cheapest.
    pub problem: Problem<'static>,
    /// One for each city. They may repeat.
    pub names: Option<Vec<String>>,
    /// Where to draw each city, if the file says.
    pub map: Option<Map>,
    /// The unit of the costs, if it is known.
    pub unit: Option<&'static str>,
    /// One line for the user: how the file was read, and what was left out. Its wording may change.
    pub how_read: String,
    /// Signs that the file may mean something else, each with its remedy. Their wording may change.
    pub warnings: Vec<String>,
    /// The file also has parallel links of other costs, so the problem stands for it under only one goal.
    pub(crate) omits_parallel_links: bool,
}

/// Where to draw each city.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Map {
    /// x then y.
    Plane(Vec<[f64; 2]>),
    /// Latitude then longitude, in degrees.
    Globe(Vec<[f64; 2]>),
}

impl Input {
    /// `form` completes "6 cities from".
    pub(super) fn new(problem: Problem<'static>, names: Option<Vec<String>>, form: &str) -> Self {
        let how_read = format!("{} from {form}", counted(problem.cities(), "city", "cities"));
        Self {
            title: String::new(),
            problem,
            names,
            map: None,
            unit: None,
            how_read,
            warnings: Vec::new(),
            omits_parallel_links: false,
        }
    }

    /// A city, counted from 0, as messages call it: its name in quotes, or else its number from 1.
    pub fn mention(&self, city: usize) -> String {
        let name = self.names.as_ref().and_then(|names| names.get(city));
        name.map_or_else(|| format!("city {}", city + 1), |name| quoted(name))
    }

    pub(super) fn note(&mut self, remark: impl AsRef<str>) {
        self.how_read.extend(["; ", remark.as_ref()]);
    }
}

/// A cell as a name: on one line, and with nothing in it that a terminal would obey.
pub(super) fn name_from(cell: &str) -> Result<String> {
    let mut name = String::new();
    name.try_reserve_exact(cell.len())?;
    for word in cell.split(|letter: char| letter.is_whitespace() || letter.is_control()).filter(|word| !word.is_empty())
    {
        name.extend([if name.is_empty() { "" } else { " " }, word]);
    }
    Ok(name)
}
