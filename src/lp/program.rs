//! A linear program with a basis, and the changes that can be made to it.
//!
//! Row `i` is held as the equation `a[i]·x - s[i] = 0`, and its bounds are those of its *logical* variable `s[i]`.
//! Variables are numbered with the columns first, and then the rows.

use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// The most that perturbation moves a cost. It breaks the ties on which the method would stall.
const PERTURBATION: f64 = 2e-6;

/// One nonzero of a row or a column. The whole numbers that callers have fit single precision exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Entry {
    pub(crate) index: u32,
    pub(crate) value: f32,
}

/// A variable's place in the basis. A basis is stored and given back as one of these for each variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum State {
    AtLower,
    AtUpper,
    /// With the square of the length of its row of the inverse, or zero if that is not known.
    Basic {
        steepness: f32,
    },
}

impl State {
    pub(crate) const BASIC: Self = Self::Basic { steepness: 0.0 };

    pub(crate) fn is_basic(self) -> bool {
        matches!(self, Self::Basic { .. })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) cost: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
    pub(crate) state: State,
}

impl Variable {
    /// Zero for a basic variable.
    pub(super) fn bound_held(&self) -> f64 {
        match self.state {
            State::AtLower => self.lower,
            State::AtUpper => self.upper,
            State::Basic { .. } => 0.0,
        }
    }
}

pub(crate) struct Program {
    pub(super) variables: Vec<Variable>,
    /// What perturbation and the ratio test have added to each variable's cost.
    pub(super) shifts: Vec<f64>,
    pub(super) is_perturbed: bool,
    pub(super) rows: Lists<Entry>,
    random: SplitMix64,
}

impl Program {
    pub(super) fn new() -> Self {
        let random = SplitMix64::seed_from_u64(0);
        Self { variables: Vec::new(), shifts: Vec::new(), is_perturbed: true, rows: Lists::default(), random }
    }

    pub(crate) fn column_count(&self) -> usize {
        self.variables.len() - self.rows.len()
    }

    pub(crate) fn columns(&self) -> &[Variable] {
        &self.variables[..self.column_count()]
    }

    pub(crate) fn logicals(&self) -> &[Variable] {
        &self.variables[self.column_count()..]
    }

    pub(crate) fn rows(&self) -> &Lists<Entry> {
        &self.rows
    }

    /// Adds a row with these entries, by column.
    pub(crate) fn add_row(&mut self, logical: Variable, entries: impl IntoIterator<Item = Entry>) -> Result<()> {
        memory::push(&mut self.variables, logical)?;
        memory::push(&mut self.shifts, 0.0)?;
        self.rows.push(entries)
    }

    /// `entries` has a list for each row, in which the new columns are numbered from zero.
    pub(crate) fn add_columns(&mut self, columns: &[Variable], entries: &Lists<Entry>) -> Result<()> {
        let (first, mut rows) = (self.column_count(), Lists::default());
        for (old, new) in self.rows.iter().zip(entries.iter()) {
            let new = new.iter().map(|&entry| Entry { index: entry.index + first as u32, ..entry });
            rows.push(old.iter().copied().chain(new))?;
        }
        assert_eq!(rows.len(), self.rows.len());
        self.rows = rows;
        for &column in columns {
            let shift = self.perturbation();
            memory::push(&mut self.variables, column)?;
            memory::push(&mut self.shifts, shift)?;
        }
        self.variables[first..].rotate_right(columns.len());
        self.shifts[first..].rotate_right(columns.len());
        Ok(())
    }

    /// The basis stays one if the columns dropped are not in it, and the rows' logicals are. Otherwise it is mended.
    pub(crate) fn retain(&mut self, columns: &[bool], rows: &[bool]) -> Result<()> {
        let mut kept = 0;
        let numbers = memory::collected(columns.iter().map(|&is_kept| {
            kept += u32::from(is_kept);
            kept.wrapping_sub(1)
        }))?;
        let mut kept_rows = Lists::default();
        for (row, _) in self.rows.iter().zip(rows).filter(|(_, is_kept)| **is_kept) {
            let entries = row.iter().filter(|entry| columns[entry.index as usize]);
            kept_rows.push(entries.map(|&entry| Entry { index: numbers[entry.index as usize], ..entry }))?;
        }
        self.rows = kept_rows;
        memory::retain_where(&mut self.variables, columns.iter().chain(rows));
        memory::retain_where(&mut self.shifts, columns.iter().chain(rows));
        Ok(())
    }

    pub(crate) fn set_cost(&mut self, variable: usize, cost: f64) {
        self.variables[variable].cost = cost;
    }

    /// Costs are perturbed at first. Without that the optimum is exact, but may take long to reach from far away.
    pub(crate) fn set_perturbed(&mut self, is_perturbed: bool) {
        self.is_perturbed = is_perturbed;
        self.shifts.fill(0.0);
        for column in 0..self.column_count() {
            self.shifts[column] = self.perturbation();
        }
    }

    pub(crate) fn is_perturbed(&self) -> bool {
        self.is_perturbed
    }

    fn perturbation(&mut self) -> f64 {
        if self.is_perturbed { self.random.random_range(-PERTURBATION..PERTURBATION) } else { 0.0 }
    }
}
