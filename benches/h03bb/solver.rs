//! One timed and checked run of h03bbf, called as a Fortran program calls it, or of the plain annealer.

use std::time::Instant;

use crate::common::instances::Shuffled;
use crate::common::{Result, heap};
use crate::plain;

unsafe extern "C" {
    fn g05kff_(
        genid: &i32,
        subid: &i32,
        seed: *const i32,
        lseed: &i32,
        state: *mut i32,
        lstate: &mut i32,
        ifail: &mut i32,
    );
    fn h03bbf_(
        nc: &i32,
        dm: *const f64,
        bound: &f64,
        targc: &f64,
        path: *mut i32,
        cost: &mut f64,
        tmode: &mut i32,
        alg_stats: &mut [f64; 6],
        state: *mut i32,
        ifail: &mut i32,
    );
}

#[derive(Clone, Copy, PartialEq)]
pub enum Solver {
    Classic,
    Default,
    Best,
    Plain,
}

pub struct Run {
    pub length: f64,
    pub seconds: f64,
    pub peak_bytes: usize,
}

impl Solver {
    pub const EFFORTS: [Self; 3] = [Self::Classic, Self::Default, Self::Best];

    pub fn name(self) -> &'static str {
        match self {
            Self::Classic => "classic",
            Self::Default => "default",
            Self::Best => "best",
            Self::Plain => "plain annealer",
        }
    }

    pub fn run(self, cities: &Shuffled, seed: u16) -> Result<Run> {
        let start = Instant::now();
        let ((tour, cost), peak_bytes) = match self {
            Self::Plain => heap::peak_during(|| plain::anneal(&cities.matrix, cities.cities(), seed.into())),
            effort => h03bbf(cities, effort.name(), seed),
        };
        let seconds = start.elapsed().as_secs_f64();
        let length = cities.measure(&tour, cost).map_err(|fault| format!("{}, seed {seed}, {fault}", self.name()))?;
        Ok(Run { length, seconds, peak_bytes })
    }
}

/// The tour, its cost and the call's peak memory, with the generator of NAG's example and neither bound nor target.
fn h03bbf(cities: &Shuffled, effort: &str, seed: u16) -> ((Vec<usize>, f64), usize) {
    let (mut state, mut path) = ([0; 21], vec![0; cities.cities()]);
    let (nc, dm, mut cost) = (path.len() as i32, cities.matrix.as_ptr(), 0.0);
    // SAFETY: the benchmark has one thread, and the arrays have the documented lengths.
    // With `ifail` 0, an error prints its message and stops the program.
    let ((), peak_bytes) = unsafe {
        std::env::set_var("TOURKIT_EFFORT", effort);
        g05kff_(&2, &53, &i32::from(seed), &1, state.as_mut_ptr(), &mut (state.len() as i32), &mut 0);
        let (path, state) = (path.as_mut_ptr(), state.as_mut_ptr());
        heap::peak_during(|| h03bbf_(&nc, dm, &-1.0, &-1.0, path, &mut cost, &mut 0, &mut [0.0; 6], state, &mut 0))
    };
    ((path.iter().map(|&city| (city as usize).wrapping_sub(1)).collect(), cost), peak_bytes)
}
