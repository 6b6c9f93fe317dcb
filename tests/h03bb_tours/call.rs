//! Calls the exported `h03bb`, and checks on every call what holds for any input.

// Links the library, although no Rust item of it is named.
use tourkit as _;

unsafe extern "C" {
    fn g05kf(genid: i32, subid: i32, seed: *const i32, lseed: i32, state: *mut i32, lstate: &mut i32, ifail: &mut i32);
    fn h03bb(
        nc: i32,
        dm: *const f64,
        bound: f64,
        targc: f64,
        path: *mut i32,
        cost: &mut f64,
        tmode: &mut i32,
        alg_stats: &mut [f64; 6],
        state: *mut i32,
        ifail: &mut i32,
    );
}

/// A matrix stored as h03bb wants it.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub cities: usize,
    values: Vec<f64>,
}

#[derive(Debug, PartialEq)]
pub struct Answer {
    /// Counted from 0.
    pub tour: Vec<usize>,
    pub cost: f64,
    pub tmode: i32,
    pub bound: f64,
    pub state: [i32; 17],
}

impl Matrix {
    /// `distance` is asked once for each pair, lower city first. The entries that h03bb must not read are NaN.
    pub fn new(cities: usize, mut distance: impl FnMut(usize, usize) -> f64) -> Self {
        let places = (0..cities).flat_map(|high| (0..cities).map(move |low| (low, high)));
        Self {
            cities,
            values: places.map(|(low, high)| if low < high { distance(low, high) } else { f64::NAN }).collect(),
        }
    }

    pub fn get(&self, a: usize, b: usize) -> f64 {
        if a == b { 0.0 } else { self.values[a.max(b) * self.cities + a.min(b)] }
    }

    pub fn map(&self, change: impl Fn(f64) -> f64) -> Self {
        Self::new(self.cities, |a, b| change(self.get(a, b)))
    }

    pub fn with_unused_entries(&self, filler: f64) -> Self {
        let values = self.values.iter().map(|&value| if value.is_nan() { filler } else { value }).collect();
        Self { cities: self.cities, values }
    }

    pub fn length(&self, tour: &[usize]) -> f64 {
        tour.iter().zip(tour.iter().cycle().skip(1)).fold(0.0, |sum, (&a, &b)| sum + self.get(a, b))
    }

    pub fn solve(&self, seed: i32) -> Answer {
        self.solve_towards(seed, -1.0, -1.0)
    }

    pub fn solve_towards(&self, seed: i32, bound: f64, targc: f64) -> Answer {
        let (mut state, mut path, mut stats) = ([0; 17], vec![0; self.cities], [f64::NAN; 6]);
        let (mut cost, mut tmode, mut ifails) = (f64::NAN, -1, [-1; 2]);
        let (nc, dm) = (self.cities as i32, self.values.as_ptr());
        // SAFETY: the arrays have the documented lengths.
        unsafe {
            let (path, state) = (path.as_mut_ptr(), state.as_mut_ptr());
            g05kf(1, 1, &seed, 1, state, &mut 17, &mut ifails[0]);
            h03bb(nc, dm, bound, targc, path, &mut cost, &mut tmode, &mut stats, state, &mut ifails[1]);
        }
        assert_eq!(ifails, [0, 0]);
        assert!((0..=4).contains(&tmode), "tmode {tmode}");
        assert!(!stats.iter().any(|stat| stat.is_nan()), "alg_stats {stats:?}");

        let tour: Vec<usize> = path.iter().map(|&city| (city as usize).wrapping_sub(1)).collect();
        let mut sorted = tour.clone();
        sorted.sort_unstable();
        assert!(sorted.into_iter().eq(0..self.cities), "not every city once: {path:?}");
        assert_eq!(path[0], 1);
        if let [_, second, .., last] = tour[..] {
            assert!((self.get(0, second), second) < (self.get(0, last), last), "the wrong way round: {path:?}");
        }
        assert_eq!(cost, self.length(&tour), "the cost is not the sum along the path");
        Answer { tour, cost, tmode, bound: stats[5], state }
    }
}
