//! The two halves of a square matrix: alike, a triangle and its padding, or one-way costs. Any square of numbers can be
//! read as one-way costs, so those are checked for the marks of some other table.

use crate::Problem;

use super::triangle::{Outline, Run, Shape, pair_count, pair_index};
use crate::formats::read::costs;
use crate::formats::read::error::{Fault, Result};
use crate::formats::read::input::Input;
use crate::formats::read::options::{NoLink, ReadOptions};
use crate::memory::filled;

/// Folds a matrix into one triangle, for as long as that loses nothing.
pub(super) struct Halves {
    triangle: Vec<f64>,
    is_square: bool,
    /// The cost that a zero in the file stands for.
    zero: f64,
    /// Whether a value other than zero stood above the diagonal, and below it. A half without one is padding, as
    /// MATLAB's `triu` makes, unless the user says that the matrix is directed.
    is_used: [bool; 2],
    differ: bool,
}

impl Halves {
    pub(super) fn new(outline: &Outline, options: &ReadOptions) -> Result<Self> {
        let zero = if options.no_link == Some(NoLink::Value(0.0)) { f64::INFINITY } else { 0.0 };
        let (triangle, is_square) = (filled(zero, pair_count(outline.cities))?, outline.shape == Shape::Square);
        Ok(Self { triangle, is_square, zero, is_used: [options.directed; 2], differ: false })
    }

    /// Takes the costs row after row. Returns false once the matrix is known to be directed.
    pub(super) fn set(&mut self, row: usize, column: usize, cost: f64) -> bool {
        let kept = &mut self.triangle[pair_index(row, column)];
        self.differ |= self.is_square && column < row && cost != *kept;
        if cost != self.zero {
            self.is_used[usize::from(column < row)] = true;
            *kept = cost;
        }
        !self.is_directed()
    }

    fn is_directed(&self) -> bool {
        self.differ && self.is_used == [true; 2]
    }

    pub(super) fn padding(&self) -> Option<String> {
        let side = if self.is_used[0] { "below" } else { "above" };
        (self.differ && !self.is_directed())
            .then(|| format!("the zeros {side} the diagonal are ignored (unless you give --directed)"))
    }

    /// The costs in `Layout::Lower`, or nothing if the matrix is directed.
    pub(super) fn into_triangle(self) -> Option<Vec<f64>> {
        (!self.is_directed()).then_some(self.triangle)
    }
}

/// A matrix's diagonal is one value throughout, or else each cell is empty, next to zero or beyond all the costs.
pub(super) fn check_diagonal(problem: &Problem, diagonal: &[Option<f64>], runs: &[Run]) -> Result<()> {
    let is_rounding = problem.asymmetry().is_some_and(|asymmetry| asymmetry.is_rounding);
    if is_rounding || diagonal.iter().all(|&value| value == diagonal[0]) {
        return Ok(());
    }
    let sizes = || {
        let costs =
            (0..problem.cities()).flat_map(|from| (0..problem.cities()).map(move |to| problem.distance(from, to)));
        costs.map(f64::abs).filter(|size| size.is_normal())
    };
    let (least, most) = sizes().fold((f64::INFINITY, 0.0), |(least, most), size| (size.min(least), size.max(most)));
    let is_like_a_cost = |value: &f64| value.abs() > 1e-3 * least && value.abs() < most;
    let Some((run, value)) =
        runs.iter().zip(diagonal).find_map(|(run, value)| Some((run, value.filter(is_like_a_cost)?)))
    else {
        return Ok(());
    };
    let cause = format!("the table is square, but it is not symmetric and its diagonal holds {value}");
    let advice = "if it is a matrix of one-way costs, give --directed; if not, say what to read with --columns";
    Err(Fault::at(run.line, format_args!("{cause}; {advice}")))
}

/// A pivot table ends with a row and a column of sums.
pub(super) fn check_no_totals(problem: &Problem, runs: &[Run]) -> Result<()> {
    let last = problem.cities() - 1;
    let ends_in_sum = |cost: &dyn Fn(usize) -> f64| {
        let sum: f64 = (0..last).map(cost).sum();
        sum.is_normal() && (sum - cost(last)).abs() <= 1e-3 * sum.abs()
    };
    let has_totals =
        |city| ends_in_sum(&|to| problem.distance(city, to)) && ends_in_sum(&|from| problem.distance(from, city));
    if last < 3 || !(0..last).all(has_totals) {
        return Ok(());
    }
    Err(Fault::at(runs[last].line, "this row and the last column hold the totals of the others; delete them"))
}

/// A triangle may be padded with `Inf` or a marker, but so is a network whose links all lead onward.
pub(super) fn warn_of_missing_half(input: &mut Input) {
    let Some(side) = costs::half_of(&input.problem, f64::INFINITY) else { return };
    let advice = "if the other half holds both ways, write this one as zeros";
    input.warnings.push(format!("every link {side} the diagonal is missing, so there is no way back; {advice}"));
}
