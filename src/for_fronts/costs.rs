//! Problems from arrays whose owner has not said whether they are symmetric, and arrays from a problem that was read.

use crate::error::Result;
use crate::formats::{half_of, suspect_zero};
use crate::memory;
use crate::problem::{CostRules, Distances, Layout, MatrixOrder, Metric, Points, Problem, check_size, matrix_of_edges};

/// A front's arrays.
pub enum Costs<'a> {
    Square {
        values: &'a [f64],
        cities: usize,
        order: MatrixOrder,
    },
    /// The entries right of the diagonal, row after row.
    Condensed {
        values: &'a [f64],
        cities: usize,
    },
    /// From, to and cost. What is not listed is a missing link.
    Edges {
        edges: &'a [[f64; 3]],
        cities: usize,
    },
    Points {
        coordinates: &'a [f64],
        dimensions: usize,
        metric: Metric,
    },
    /// Those of [`StoredCosts::Positions`].
    Positions {
        positions: &'a [[f64; 3]],
        metric: Metric,
    },
}

/// A problem, and signs that its arrays may mean something else. The warnings name Python's keywords.
pub struct Reading<'a> {
    pub problem: Problem<'a>,
    pub warnings: Vec<String>,
}

impl<'a> Costs<'a> {
    /// A square matrix or an edge list gives a symmetric problem where it can, unless `is_directed`.
    /// An edge list is spread into `room`, which the problem then borrows.
    pub fn read(self, rules: CostRules, is_directed: bool, room: &'a mut Vec<f64>) -> Result<Reading<'a>> {
        let problem = match self {
            Self::Square { values, cities, order } => {
                let zero = if rules.marks_no_link(0.0) { f64::INFINITY } else { 0.0 };
                let mut reading = Square { values, cities, order, rules }.read(is_directed, zero)?;
                if rules == CostRules::default() {
                    reading.warn_of_zeros();
                }
                return Ok(reading);
            }
            Self::Edges { edges, cities } => {
                let edges =
                    memory::collected(edges.iter().map(|&[from, to, cost]| (from as usize, to as usize, cost)))?;
                *room = matrix_of_edges(cities, &edges, rules)?;
                room.iter_mut().filter(|cost| cost.is_nan()).for_each(|cost| *cost = f64::INFINITY);
                let rules = CostRules { no_link: None, ..rules };
                let square = Square { values: room, cities, order: MatrixOrder::RowMajor, rules };
                return square.read(is_directed, f64::INFINITY);
            }
            Self::Condensed { values, cities } => Problem::from_matrix_with(values, cities, Layout::Upper, rules)?,
            Self::Points { coordinates, dimensions, metric } => Problem::from_points(coordinates, dimensions, metric)?,
            Self::Positions { positions, metric } => {
                check_size(positions.len())?;
                Problem::on_points(Points { positions: memory::copied(positions)?, metric })
            }
        };
        Ok(Reading { problem, warnings: Vec::new() })
    }
}

impl Reading<'_> {
    fn warn_of_zeros(&mut self) {
        if let Some([from, to]) = suspect_zero(&self.problem) {
            self.warnings.push(format!(
                "many costs are 0, such as from city {from} to city {to}, and are taken as free; \
                 give no_link=0 if 0 marks a missing link, or else no_link=math.inf"
            ));
        }
    }
}

struct Square<'a> {
    values: &'a [f64],
    cities: usize,
    order: MatrixOrder,
    rules: CostRules,
}

impl<'a> Square<'a> {
    /// As in a file, a half in which every cost is `padding` is no part of the matrix.
    fn read(self, is_directed: bool, padding: f64) -> Result<Reading<'a>> {
        let Self { values, cities, order, rules } = self;
        // Any error is left to the directed constructor, which knows a row from a column.
        if !is_directed && let Ok(problem) = self.symmetric(Layout::Full) {
            return Ok(Reading { problem, warnings: Vec::new() });
        }
        let problem = Problem::from_directed_matrix(values, cities, order, rules)?;
        if is_directed {
            return Ok(Reading { problem, warnings: Vec::new() });
        }
        if let Some(side) = half_of(&problem, padding) {
            let is_stored_above = (side == "below") == (order == MatrixOrder::RowMajor);
            let problem = self.symmetric(if is_stored_above { Layout::FullUpper } else { Layout::FullLower })?;
            let warning = format!(
                "the matrix is empty {side} the diagonal, so the other half is taken to hold both ways; \
                 give directed=True to read it as it stands"
            );
            return Ok(Reading { problem, warnings: vec![warning] });
        }
        let warning = half_of(&problem, f64::INFINITY).map(|side| {
            format!(
                "every link {side} the diagonal is missing, so there is no way back; \
                 write that half as zeros if the other holds both ways, or else give directed=True"
            )
        });
        Ok(Reading { problem, warnings: warning.into_iter().collect() })
    }

    fn symmetric(&self, layout: Layout) -> Result<Problem<'a>> {
        if self.rules == CostRules::default() {
            // This compares the halves faster.
            Problem::from_matrix(self.values, self.cities, layout)
        } else {
            Problem::from_matrix_with(self.values, self.cities, layout, self.rules)
        }
    }
}

/// A problem's costs as plain arrays, from which [`Costs`] makes the same problem again. A missing link is +Inf.
pub enum StoredCosts {
    /// Row after row.
    Directed(Vec<f64>),
    Condensed(Vec<f64>),
    /// Three coordinates for each city. On a sphere they are unit vectors, since degrees would not keep every bit.
    Positions(Vec<f64>, Metric),
}

impl StoredCosts {
    pub fn of(problem: &Problem) -> Result<Self> {
        if let Distances::Points(points) = &problem.distances {
            return Ok(Self::Positions(memory::copied(points.positions.as_flattened())?, points.metric));
        }
        let (cities, is_directed) = (problem.cities(), problem.is_directed());
        let mut values = memory::with_capacity(if is_directed { cities * cities } else { cities * (cities - 1) / 2 })?;
        for from in 0..cities {
            let first = if is_directed { 0 } else { from + 1 };
            values.extend((first..cities).map(|to| problem.distance(from, to)));
        }
        Ok(if is_directed { Self::Directed(values) } else { Self::Condensed(values) })
    }
}
