//! NAG's routines on slices, with 64-bit integers. A routine that draws numbers returns the new state, and leaves the
//! given one as it is.

use super::Stop;
use crate::memory;
pub use crate::nag::Failure;
use crate::nag::{Outcome, g05, h03ad, h03bb};
use crate::problem::{Layout, MatrixOrder};
use crate::rng::Generator;

pub type State = Vec<i64>;

/// The arguments of h03bb.
pub struct TourRequest<'a> {
    pub dm: &'a [f64],
    pub nc: usize,
    pub order: MatrixOrder,
    pub bound: f64,
    pub targc: f64,
    pub state: &'a [i64],
    /// The value of `TOURKIT_EFFORT`.
    pub effort: &'a str,
}

/// h03bb's `path`, `cost`, `tmode` and `alg_stats`.
pub type Tour = (Vec<i64>, f64, i32, [f64; 6]);

impl TourRequest<'_> {
    /// After a `stop` the tour is valid, but is not the one that belongs to the state.
    pub fn solve(&self, stop: &Stop) -> Outcome<(Tour, State)> {
        let layout = if self.order == MatrixOrder::RowMajor { Layout::FullUpper } else { Layout::FullLower };
        let problem = h03bb::problem_in(self.dm, h03bb::cities(self.nc as i64)?, layout)?;
        let mut generator = load(self.state, h03bb::BAD_STATE)?;
        let (effort, seed) = (h03bb::effort_named(self.effort), generator.next_seed());
        let (path, summary) = h03bb::solve(&problem, self.bound, self.targc, effort, seed, &stop.0)?;
        let path = memory::collected(path.into_iter().map(|city| city as i64))?;
        Ok(((path, summary.cost, summary.tmode, summary.alg_stats), saved(&generator)?))
    }
}

/// h03ad's `splen` and `path`. The three slices have one length.
pub fn shortest_path(
    [n, ns, ne]: [i64; 3],
    direct: bool,
    d: &[f64],
    irow: &[i64],
    icol: &[i64],
) -> Outcome<(f64, Vec<i64>)> {
    let request = h03ad::Request::new(n, ns, ne, direct, d.len() as i64)?;
    let (length, path) = request.solve(d, irow, icol)?;
    Ok((length, memory::collected(path.map(|vertex| vertex as i64))?))
}

/// g05kf, or without seeds g05kg.
pub fn start_generator(genid: i64, subid: i64, seeds: Option<&[i64]>) -> Outcome<State> {
    let kind = g05::kind(genid, subid)?;
    let Some(seeds) = seeds else { return saved(&g05::unrepeatable(kind)?) };
    g05::count("lseed", seeds.len() as i64, 1, 4)?;
    saved(&g05::repeatable(kind, seeds)?)
}

/// g05sa.
pub fn uniform(n: i64, state: &[i64]) -> Outcome<(Vec<f64>, State)> {
    let count = g05::count("n", n, 0, 1)?;
    let mut generator = load(state, 2)?;
    Ok((memory::collected((0..count).map(|_| generator.uniform()))?, saved(&generator)?))
}

fn load(state: &[i64], ifail: i32) -> Outcome<Generator> {
    // No element has more than 32 bits, so an array that was cut short is refused as corrupt.
    g05::load(|index| state.get(index).copied().unwrap_or(i64::MAX), ifail)
}

fn saved(generator: &Generator) -> Outcome<State> {
    Ok(memory::collected(generator.saved().map(i64::from))?)
}
