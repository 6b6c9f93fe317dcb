//! h03bb's conventions: which entries it reads, what it does to `state`, and its outputs after an error.

use tourkit as _;

unsafe extern "C" {
    fn g05kf(genid: i32, subid: i32, seed: &i32, lseed: i32, state: *mut i32, lstate: &mut i32, ifail: &mut i32);
    fn h03bb(
        nc: i32,
        dm: *const f64,
        bound: f64,
        targc: f64,
        path: *mut i32,
        cost: &mut f64,
        tmode: &mut i32,
        alg_stats: *mut f64,
        state: *mut i32,
        ifail: &mut i32,
    );
    fn nagf_mip_tsp_simann_(
        nc: &i32,
        dm: *const f64,
        bound: &f64,
        targc: &f64,
        path: *mut i32,
        cost: &mut f64,
        tmode: &mut i32,
        alg_stats: *mut f64,
        state: *mut i32,
        ifail: &mut i32,
    );
}

const NC: usize = 6;
/// Out along the line and back.
const OPTIMUM: f64 = 18.0;
const POSITIONS: [f64; NC] = [3.0, 9.0, 0.0, 7.0, 1.0, 4.0];

#[derive(Clone, Debug, Default, PartialEq)]
struct Outputs {
    path: [i32; NC],
    cost: f64,
    tmode: i32,
    alg_stats: [f64; 6],
    state: [i32; 17],
    ifail: i32,
}

impl Outputs {
    fn seeded() -> Self {
        let mut this = Self { alg_stats: [7.0; 6], ..Self::default() };
        unsafe { g05kf(1, 0, &42, 1, this.state.as_mut_ptr(), &mut 17, &mut this.ifail) };
        this
    }

    fn plain(mut self, nc: i32, dm: &[f64], bound: f64, targc: f64) -> Self {
        let Self { path, cost, tmode, alg_stats, state, ifail } = &mut self;
        let (path, alg_stats, state) = (path.as_mut_ptr(), alg_stats.as_mut_ptr(), state.as_mut_ptr());
        unsafe { h03bb(nc, dm.as_ptr(), bound, targc, path, cost, tmode, alg_stats, state, ifail) };
        self
    }

    fn fortran(mut self, dm: &[f64]) -> Self {
        self.ifail = 1;
        let Self { path, cost, tmode, alg_stats, state, ifail } = &mut self;
        let (path, alg_stats, state) = (path.as_mut_ptr(), alg_stats.as_mut_ptr(), state.as_mut_ptr());
        unsafe {
            nagf_mip_tsp_simann_(&(NC as i32), dm.as_ptr(), &-1.0, &-1.0, path, cost, tmode, alg_stats, state, ifail)
        };
        self
    }
}

/// Cities on a line, with their distances where `holds(row, column)` and `rest` elsewhere, stored by columns.
fn matrix(holds: fn(usize, usize) -> bool, rest: f64) -> Vec<f64> {
    let entry = |row, column| if holds(row, column) { f64::abs(POSITIONS[row] - POSITIONS[column]) } else { rest };
    (0..NC * NC).map(|index| entry(index % NC, index / NC)).collect()
}

fn documented() -> Vec<f64> {
    matrix(|row, column| row < column, f64::NAN)
}

fn solved(dm: &[f64]) -> Outputs {
    Outputs::seeded().plain(NC as i32, dm, -1.0, -1.0)
}

#[test]
fn only_the_documented_triangle_is_read_and_the_state_advances() {
    let outputs = solved(&documented());
    assert_eq!((outputs.ifail, outputs.cost, outputs.path[0]), (0, OPTIMUM, 1));
    assert_ne!(outputs.state, Outputs::seeded().state);
    assert_eq!(Outputs::seeded().fortran(&documented()), outputs);
}

#[test]
fn only_c_callers_fall_back_on_the_other_triangle_and_only_if_it_is_valid() {
    let mut dm = matrix(|row, column| row > column, 0.0);
    assert_eq!(solved(&dm).cost, OPTIMUM);
    assert_eq!(Outputs::seeded().fortran(&dm).cost, 0.0);
    dm[1] = -1.0;
    assert_eq!((solved(&dm).ifail, solved(&dm).cost), (0, 0.0));
}

#[test]
fn nan_counts_as_not_given_and_the_computed_bound_can_be_passed_back() {
    let first = solved(&documented());
    for (bound, targc) in [(f64::NAN, f64::NAN), (0.0, 0.0), (first.alg_stats[5], -1.0)] {
        assert_eq!(Outputs::seeded().plain(NC as i32, &documented(), bound, targc), first);
    }
}

#[test]
fn an_error_sets_the_documented_outputs_and_keeps_the_state() {
    let failed = |before: Outputs, ifail, path| Outputs {
        path,
        cost: f64::MAX,
        tmode: -1,
        alg_stats: [0.0; 6],
        ifail,
        ..before
    };
    let identity = [1, 2, 3, 4, 5, 6];
    for nc in [0, i32::MIN, i32::MAX] {
        assert_eq!(Outputs::seeded().plain(nc, &documented(), -1.0, -1.0), failed(Outputs::seeded(), 1, [0; NC]));
    }
    for bad in [-1.0, f64::NAN] {
        let mut dm = documented();
        dm[2 * NC + 1] = bad;
        assert_eq!(solved(&dm), failed(Outputs::seeded(), 2, identity));
    }
    let mut corrupt = Outputs::seeded();
    corrupt.state[7] ^= 1;
    assert_eq!(corrupt.clone().fortran(&documented()), failed(corrupt, 9, identity));
}
