//! The basis as a product `L·U`, kept up to date by the method of Forrest and Tomlin (1972).
//!
//! Rows and basic variables are both numbered by their *step* in the elimination, which makes `L` and `U` triangular.
//! An update retires the leaving variable's step and appends a new one. A retired step's entries stay where they are,
//! and count for nothing because its inverse pivot is zero. So updates only append, and are undone by truncation.

use super::markowitz::Elimination;
use super::vector::{Bitmap, NEGLIGIBLE, Term, Vector, is_negligible};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::vectorised::vectorised;

/// The vectors have room for so many updates.
pub(super) const MOST_UPDATES: usize = 256;

#[derive(Default)]
pub(super) struct Factor {
    pub(super) step_of_row: Vec<u32>,
    pub(super) row_of_step: Vec<u32>,
    lower_columns: Lists<Term>,
    lower_rows: Lists<Term>,
    has_lower_column: Bitmap,
    has_lower_row: Bitmap,
    /// With a column for each update.
    upper_columns: Lists<Term>,
    /// Without the updates' columns.
    upper_rows: Lists<Term>,
    first_steps: Bitmap,
    all_steps: Bitmap,
    inverse_pivots: Vec<f64>,
    /// For each update, the step that it retired and that step's inverse pivot.
    retired: Vec<(u32, f64)>,
    /// For each update, the sum of rows that its new row is.
    row_etas: Lists<Term>,
    /// The last `solve`'s first lane before it met `U`, and the last `solve_transposed`'s vector just after.
    spike: Vec<Term>,
    row_of_inverse: Vec<Term>,
    pub(super) work: usize,
}

impl Factor {
    /// Takes over a complete elimination, with no updates.
    pub(super) fn load(&mut self, elimination: &mut Elimination) -> Result<()> {
        let size = elimination.pivots.len();
        let mut step_of_column = memory::filled(0, size)?;
        memory::refill(&mut self.step_of_row, 0, size)?;
        memory::refill(&mut self.row_of_step, 0, size)?;
        memory::refill(&mut self.inverse_pivots, 0.0, size + MOST_UPDATES)?;
        for (step, pivot) in elimination.pivots.iter().enumerate() {
            self.step_of_row[pivot.row as usize] = step as u32;
            step_of_column[pivot.column as usize] = step as u32;
            (self.row_of_step[step], self.inverse_pivots[step]) = (pivot.row, 1.0 / pivot.value);
        }
        std::mem::swap(&mut self.lower_columns, &mut elimination.lower);
        std::mem::swap(&mut self.upper_rows, &mut elimination.upper);
        self.lower_columns.items_mut().iter_mut().for_each(|term| term.index = self.step_of_row[term.index as usize]);
        self.upper_rows.items_mut().iter_mut().for_each(|term| term.index = step_of_column[term.index as usize]);
        let transposed = |(index, term): (u32, Term)| (term.index, Term { index, ..term });
        self.lower_rows.regroup(size, self.lower_columns.numbered_items().map(transposed))?;
        self.upper_columns.regroup(size, self.upper_rows.numbered_items().map(transposed))?;

        for (steps, lists) in
            [(&mut self.has_lower_column, &self.lower_columns), (&mut self.has_lower_row, &self.lower_rows)]
        {
            steps.reset(size)?;
            (0..size).filter(|&step| !lists[step].is_empty()).for_each(|step| steps.insert(step));
        }
        for (steps, count) in [(&mut self.first_steps, size), (&mut self.all_steps, size + MOST_UPDATES)] {
            steps.reset(count)?;
            (0..count).for_each(|step| steps.insert(step));
        }
        self.retired.clear();
        self.row_etas.truncate(0);
        self.spike.try_reserve(size + MOST_UPDATES)?;
        self.row_of_inverse.try_reserve(size + MOST_UPDATES)?;
        Ok(())
    }

    pub(super) fn updates(&self) -> usize {
        self.retired.len()
    }

    /// What the updates add to the work of every pair of solves.
    pub(super) fn update_entries(&self) -> usize {
        self.row_etas.items().len() + self.upper_columns.items().len() - self.upper_rows.items().len()
    }

    /// Replaces a vector by the inverse of the basis times it: FTRAN.
    pub(super) fn solve<const LANES: usize>(&mut self, vector: &mut Vector<LANES>) {
        vectorised(
            #[inline(always)]
            || self.solve_in_place(vector),
        );
    }

    #[inline(always)]
    fn solve_in_place<const LANES: usize>(&mut self, vector: &mut Vector<LANES>) {
        let mut work = self.row_etas.items().len();
        vector.sweep_up(
            &self.has_lower_column,
            #[inline(always)]
            |vector, step| {
                if !is_negligible(vector.values[step]) {
                    vector.subtract(vector.values[step], &self.lower_columns[step]);
                    work += self.lower_columns[step].len() + 4;
                }
            },
        );
        for ((step, eta), &(retired, _)) in (self.row_of_step.len()..).zip(self.row_etas.iter()).zip(&self.retired) {
            let values = vector.dot(eta);
            vector.values[retired as usize] = [0.0; LANES];
            if !is_negligible(values) {
                vector.set(step, values);
            }
        }
        self.spike.clear();
        vector.used.retain(|step| {
            let value = vector.values[step][0];
            if value.abs() >= NEGLIGIBLE {
                self.spike.push(Term { index: step as u32, value });
            }
            true
        });
        vector.sweep_down(
            &self.all_steps,
            #[inline(always)]
            |vector, step| {
                let mut values = vector.values[step];
                values.iter_mut().for_each(|value| *value *= self.inverse_pivots[step]);
                if is_negligible(values) {
                    vector.values[step] = [0.0; LANES];
                    vector.used.remove(step);
                } else {
                    vector.values[step] = values;
                    vector.subtract(values, &self.upper_columns[step]);
                    work += self.upper_columns[step].len() + 4;
                }
            },
        );
        self.work += work;
    }

    /// The same with the transpose of the basis: BTRAN. Only the steps of rows are left with values.
    pub(super) fn solve_transposed(&mut self, vector: &mut Vector<1>) {
        let (size, mut work) = (self.row_of_step.len(), 0);
        self.row_of_inverse.clear();
        vector.sweep_up(
            &self.first_steps,
            #[inline(always)]
            |vector, step| {
                let value = vector.values[step][0] * self.inverse_pivots[step];
                if value.abs() < NEGLIGIBLE {
                    vector.values[step] = [0.0];
                    vector.used.remove(step);
                } else {
                    vector.values[step] = [value];
                    vector.subtract([value], &self.upper_rows[step]);
                    self.row_of_inverse.push(Term { index: step as u32, value });
                    work += self.upper_rows[step].len() + 4;
                }
            },
        );
        for step in (size..size + self.updates()).filter(|&step| self.inverse_pivots[step] != 0.0) {
            let value = (vector.values[step][0] - vector.dot(&self.upper_columns[step])[0]) * self.inverse_pivots[step];
            work += self.upper_columns[step].len();
            vector.values[step] = [0.0];
            if value.abs() >= NEGLIGIBLE {
                vector.set(step, [value]);
                self.row_of_inverse.push(Term { index: step as u32, value });
            }
        }
        for (update, eta) in self.row_etas.iter().enumerate().rev() {
            let [value] = std::mem::replace(&mut vector.values[size + update], [0.0]);
            vector.used.remove(size + update);
            if value.abs() >= NEGLIGIBLE {
                vector.subtract([-value], eta);
                work += eta.len();
            }
        }
        vector.sweep_down(
            &self.has_lower_row,
            #[inline(always)]
            |vector, step| {
                if !is_negligible(vector.values[step]) {
                    vector.subtract(vector.values[step], &self.lower_rows[step]);
                    work += self.lower_rows[step].len() + 4;
                }
            },
        );
        self.work += work;
    }

    /// Puts the column of the last `solve` in the place of the one at step `leaving`, whose unit vector went through the
    /// last `solve_transposed`. `pivot` is what that solve gave at that step. Returns the new column's step.
    pub(super) fn update(&mut self, leaving: usize, pivot: f64) -> Result<usize> {
        let step = self.row_of_step.len() + self.updates();
        let inverse = std::mem::take(&mut self.inverse_pivots[leaving]);
        self.inverse_pivots[step] = inverse / pivot;
        memory::push(&mut self.retired, (leaving as u32, inverse))?;
        self.row_etas.push(self.row_of_inverse.iter().map(|&term| Term { value: term.value / inverse, ..term }))?;
        self.upper_columns.push(self.spike.iter().copied().filter(|term| term.index as usize != leaving))?;
        Ok(step)
    }

    /// Undoes all updates but the first so many.
    pub(super) fn undo_updates(&mut self, kept: usize) {
        let size = self.row_of_step.len();
        for (step, inverse) in self.retired.drain(kept..) {
            self.inverse_pivots[step as usize] = inverse;
        }
        self.inverse_pivots[size + kept..].fill(0.0);
        self.row_etas.truncate(kept);
        self.upper_columns.truncate(size + kept);
    }
}
