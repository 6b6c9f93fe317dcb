//! Random linear programs, changed at random. Each is held twice: by the solver, and as a dense table that checks it.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::lists::Lists;
use crate::lp::{Ending, Entry, Limits, Simplex, State, Variable};

pub const UNLIMITED: Limits = Limits { cutoff: f64::INFINITY, pivots: usize::MAX };

pub struct Model {
    pub simplex: Simplex,
    pub random: Xoshiro256PlusPlus,
    /// Each column's cost and bounds, and its value at a point that most rows are made to hold.
    pub columns: Vec<[f64; 4]>,
    pub rows: Vec<([f64; 2], Vec<f64>)>,
    /// Few different costs and entries, and rows that meet in one point.
    is_degenerate: bool,
    density: f64,
}

impl Model {
    pub fn new(seed: u64, most_columns: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let columns = random.random_range(2..=most_columns);
        let (rows, density) =
            (random.random_range(0..columns), (random.random_range(2.0..9.0) / columns as f64).min(1.0));
        let is_degenerate = seed.is_multiple_of(2);
        let mut model =
            Self { simplex: Simplex::new(), random, columns: Vec::new(), rows: Vec::new(), is_degenerate, density };
        model.add_columns(columns);
        (0..rows).for_each(|_| model.add_row());
        model
    }

    fn entry(&mut self) -> f64 {
        match (self.random.random_bool(self.density), self.is_degenerate) {
            (false, _) => 0.0,
            (true, true) => [1.0, 1.0, 1.0, 2.0, -1.0][self.random.random_range(0..5)],
            (true, false) => f64::from(self.random.random_range(-40..=40)) / 8.0,
        }
    }

    fn add_columns(&mut self, count: usize) {
        let mut added = Vec::new();
        for _ in 0..count {
            let (cost, lower, upper) = match self.is_degenerate {
                true => (self.random.random_range(-1..3).into(), 0.0, 1.0),
                false => (self.random.random_range(-3.0..5.0), -f64::from(self.random.random_range(0..3)), 2.0),
            };
            let value = if self.rows.is_empty() { f64::from(self.random.random_range(0..3)) / 2.0 } else { 0.0 };
            self.columns.push([cost, lower, upper, value]);
            added.push(Variable { cost, lower, upper, state: State::AtLower });
        }
        let mut entries = Lists::default();
        for row in 0..self.rows.len() {
            let values: Vec<_> = (0..count).map(|_| self.entry()).collect();
            entries.push(nonzeros(&values)).unwrap();
            self.rows[row].1.extend(values);
        }
        self.simplex.change().add_columns(&added, &entries).unwrap();
    }

    fn add_row(&mut self) {
        let values: Vec<_> = match self.rows.last() {
            Some((_, copied)) if self.random.random_bool(0.05) => copied.clone(),
            _ => (0..self.columns.len()).map(|_| self.entry()).collect(),
        };
        let held: f64 = values.iter().zip(&self.columns).map(|(value, column)| value * column[3]).sum();
        let [lower, upper] = [[0.0, 0.0], [0.0, 100.0], [0.0, 100.0], [-100.0, 0.0], [-0.5, 1.0]]
            [self.random.random_range(0..5)]
        .map(|room| held + room);
        let logical = Variable { cost: 0.0, lower, upper, state: State::BASIC };
        self.simplex.change().add_row(logical, nonzeros(&values)).unwrap();
        self.rows.push(([lower, upper], values));
    }

    /// Fixes a column or frees it, or moves a row.
    pub fn change_bounds(&mut self) {
        let (variable, value) =
            (self.random.random_range(0..self.columns.len() + self.rows.len()), self.random.random_range(0..3));
        let bounds = match variable.checked_sub(self.columns.len()) {
            Some(row) => &mut self.rows[row].0[..],
            None => &mut self.columns[variable][1..3],
        };
        bounds.copy_from_slice(&if value == 2 { [bounds[0] - 1.0, bounds[1] + 1.0] } else { [value.into(); 2] });
        self.simplex.set_bounds(variable, bounds[0], bounds[1]);
    }

    pub fn change(&mut self) {
        match self.random.random_range(0..5) {
            0 => (0..3).for_each(|_| self.add_row()),
            1 => self.add_columns(3),
            2 => {
                // Whatever their place in the basis, so that it has to be mended.
                let columns: Vec<_> =
                    (0..self.columns.len()).map(|at| at == 0 || self.random.random_bool(0.95)).collect();
                let rows: Vec<_> = self.rows.iter().map(|_| self.random.random_bool(0.8)).collect();
                self.simplex.change().retain(&columns, &rows).unwrap();
                crate::memory::retain_where(&mut self.columns, &columns);
                crate::memory::retain_where(&mut self.rows, &rows);
                self.rows.iter_mut().for_each(|row| crate::memory::retain_where(&mut row.1, &columns));
            }
            3 => {
                let (column, cost) = (self.random.random_range(0..self.columns.len()), self.random.random_range(-2..3));
                self.columns[column][0] = cost.into();
                self.simplex.change().set_cost(column, cost.into());
            }
            _ => self.change_bounds(),
        }
    }

    /// The optimum, if there is one. Either answer is checked against its certificate.
    pub fn solve(&mut self) -> Option<f64> {
        self.simplex.solve(UNLIMITED, |_| false).unwrap();
        self.simplex.change().set_perturbed(false);
        let ending = self.simplex.solve(UNLIMITED, |_| false).unwrap();
        let optimum = self.checked(ending, 1e-7);
        if self.random.random() {
            self.simplex.change().set_perturbed(true);
        }
        optimum
    }

    pub fn checked(&mut self, ending: Ending, tolerance: f64) -> Option<f64> {
        if ending == Ending::Infeasible {
            let mut ray = vec![0.0; self.rows.len()];
            self.simplex.ray().for_each(|(row, value)| ray[row] = value);
            assert!(self.dual_bound(&ray, 0.0) > 0.99);
            return None;
        }
        assert_eq!(ending, Ending::Optimal);
        let (values, duals) = (self.simplex.values().unwrap(), self.simplex.duals().unwrap());
        let is_within = |value: f64, bounds: &[f64]| value > bounds[0] - 1e-6 && value < bounds[1] + 1e-6;
        assert!(self.columns.iter().zip(&values).all(|(column, &value)| is_within(value, &column[1..3])));
        let activity = |entries: &[f64]| entries.iter().zip(&values).map(|(entry, value)| entry * value).sum();
        assert!(self.rows.iter().all(|(bounds, entries)| is_within(activity(entries), bounds)));
        let cost: f64 = self.columns.iter().zip(&values).map(|(column, value)| column[0] * value).sum();
        assert!((cost - self.dual_bound(&duals, 1.0)).abs() < tolerance * (1.0 + cost.abs()));
        assert!((cost - self.simplex.objective()).abs() < tolerance * (1.0 + cost.abs()));
        Some(cost)
    }

    /// What any duals prove of the costs times `weight`.
    fn dual_bound(&self, duals: &[f64], weight: f64) -> f64 {
        let least = |factor: f64, bounds: &[f64]| (factor * bounds[0]).min(factor * bounds[1]);
        let rows = || self.rows.iter().zip(duals);
        let columns = self.columns.iter().enumerate().map(|(at, column)| {
            least(weight * column[0] - rows().map(|(row, dual)| row.1[at] * dual).sum::<f64>(), &column[1..3])
        });
        columns.chain(rows().map(|(row, &dual)| least(dual, &row.0))).sum()
    }

    /// The program as `highs.py` reads it.
    pub fn line(&self) -> String {
        let mut numbers = vec![self.columns.len() as f64, self.rows.len() as f64];
        numbers.extend(self.columns.iter().flat_map(|column| &column[..3]));
        for (bounds, values) in &self.rows {
            numbers.extend([bounds[0], bounds[1], nonzeros(values).count() as f64]);
            numbers.extend(nonzeros(values).flat_map(|entry| [f64::from(entry.index), entry.value.into()]));
        }
        numbers.iter().map(|number| format!("{number} ")).collect()
    }
}

fn nonzeros(values: &[f64]) -> impl Iterator<Item = Entry> {
    (0..).zip(values).filter(|(_, value)| **value != 0.0).map(|(index, &value)| Entry { index, value: value as f32 })
}
