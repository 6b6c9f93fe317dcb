//! Sparse Gaussian elimination. Each pivot is chosen to make few new nonzeros (Markowitz 1957), among the entries that
//! are not small for their column.

use super::vector::{NEGLIGIBLE, Term};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// A pivot is at least this share of the largest entry in its column.
const THRESHOLD: f64 = 0.1;
/// A column with no entry as large as this depends on the others.
const LEAST_PIVOT: f64 = 1e-8;
/// The search for a pivot ends after so many rows and columns that offer one.
const LINES_SEARCHED: usize = 3;
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) value: f64,
}

/// Rows or columns that are not yet eliminated, in a doubly linked list for each count of nonzeros.
#[derive(Default)]
struct Buckets {
    first: Vec<u32>,
    /// Each line's previous and next.
    links: Vec<[u32; 2]>,
    counts: Vec<u32>,
}

impl Buckets {
    fn reset(&mut self, lines: usize) -> Result<()> {
        memory::refill(&mut self.first, NONE, lines + 1)?;
        memory::refill(&mut self.links, [NONE; 2], lines)?;
        memory::refill(&mut self.counts, 0, lines)
    }

    fn insert(&mut self, line: u32) {
        let next = std::mem::replace(&mut self.first[self.counts[line as usize] as usize], line);
        self.links[line as usize] = [NONE, next];
        if next != NONE {
            self.links[next as usize][0] = line;
        }
    }

    fn remove(&mut self, line: u32) {
        let [previous, next] = self.links[line as usize];
        match previous {
            NONE => self.first[self.counts[line as usize] as usize] = next,
            _ => self.links[previous as usize][1] = next,
        }
        if next != NONE {
            self.links[next as usize][0] = previous;
        }
    }

    fn with_count(&self, count: usize) -> impl Iterator<Item = u32> {
        let some = |line: u32| (line != NONE).then_some(line);
        std::iter::successors(some(self.first[count]), move |&line| some(self.links[line as usize][1]))
    }
}

#[derive(Default)]
pub(super) struct Elimination {
    /// In the order of the steps. Fewer than the rows if the matrix is singular.
    pub(super) pivots: Vec<Pivot>,
    /// For each step, the multiple of the pivot's row that was taken from each other row.
    pub(super) lower: Lists<Term>,
    /// For each step, the rest of the pivot's row, by column.
    pub(super) upper: Lists<Term>,
    pub(super) work: usize,
    /// What is left of the matrix.
    columns: Vec<Vec<Term>>,
    /// The columns that have an entry in each row, and some that no longer do.
    rows: Vec<Vec<u32>>,
    row_buckets: Buckets,
    column_buckets: Buckets,
    /// For each row in the pivot's column, its place in that step's `lower`.
    places: Vec<u32>,
    is_updated: Vec<bool>,
}

impl Elimination {
    /// Factors a square matrix. A column that is empty in `matrix` stands for the negated unit vector of a row that
    /// `units` gives, as a pivot. That row takes no part in the rest.
    pub(super) fn run(&mut self, size: usize, units: &[Pivot], matrix: &Lists<Term>) -> Result<()> {
        self.work = matrix.items().len() + size;
        memory::copy_into(&mut self.pivots, units)?;
        self.load(size, units, matrix)?;
        while let Some(pivot) = self.choose_pivot(size - self.pivots.len()) {
            self.eliminate(pivot)?;
        }
        Ok(())
    }

    fn load(&mut self, size: usize, units: &[Pivot], matrix: &Lists<Term>) -> Result<()> {
        while self.columns.len() < size {
            memory::push(&mut self.columns, Vec::new())?;
            memory::push(&mut self.rows, Vec::new())?;
        }
        self.rows.iter_mut().for_each(Vec::clear);
        self.row_buckets.reset(size)?;
        self.column_buckets.reset(size)?;
        memory::refill(&mut self.places, NONE, size)?;
        let steps = &mut self.places;
        (0..).zip(units).for_each(|(step, unit)| steps[unit.row as usize] = step);

        let in_unit_rows = matrix.numbered_items().filter(|(_, term)| steps[term.index as usize] != NONE);
        let by_step = |(column, term): (u32, Term)| (steps[term.index as usize], Term { index: column, ..term });
        self.upper.regroup(units.len(), in_unit_rows.map(by_step))?;
        self.lower.regroup(units.len(), std::iter::empty())?;

        for (column, terms) in (0..).zip(matrix.iter()) {
            let left = &mut self.columns[column as usize];
            left.clear();
            for &term in terms.iter().filter(|term| steps[term.index as usize] == NONE) {
                memory::push(left, term)?;
                memory::push(&mut self.rows[term.index as usize], column)?;
            }
            self.column_buckets.counts[column as usize] = left.len() as u32;
            self.column_buckets.insert(column);
        }
        for (row, columns) in (0..).zip(&self.rows[..size]) {
            self.row_buckets.counts[row as usize] = columns.len() as u32;
            self.row_buckets.insert(row);
        }
        steps.fill(NONE);
        Ok(())
    }

    fn choose_pivot(&self, most_entries: usize) -> Option<Pivot> {
        let (mut best, mut least_fill, mut searched) = (None, usize::MAX, 0);
        // Offers the entries of a column, or the one in a given row, and returns the least fill so far.
        let mut offer = |column: u32, only_row: Option<u32>| {
            let terms = &self.columns[column as usize];
            let largest = terms.iter().fold(0.0, |largest: f64, term| largest.max({ term.value }.abs()));
            for &Term { index: row, value } in terms {
                if only_row.is_none_or(|only| only == row) && value.abs() >= LEAST_PIVOT.max(THRESHOLD * largest) {
                    let fill = (terms.len() - 1) * (self.row_buckets.counts[row as usize] as usize - 1);
                    if fill < least_fill {
                        (least_fill, best) = (fill, Some(Pivot { row, column, value }));
                    }
                }
            }
            least_fill
        };
        'search: for count in 1..=most_entries {
            let mut is_enough = |fill: usize| {
                searched += usize::from(fill != usize::MAX);
                fill <= (count - 1).pow(2) || searched >= LINES_SEARCHED
            };
            for column in self.column_buckets.with_count(count) {
                if is_enough(offer(column, None)) {
                    break 'search;
                }
            }
            for row in self.row_buckets.with_count(count) {
                let fills = self.rows[row as usize].iter().map(|&column| offer(column, Some(row)));
                if is_enough(fills.last().unwrap_or(usize::MAX)) {
                    break 'search;
                }
            }
        }
        best
    }

    fn eliminate(&mut self, pivot: Pivot) -> Result<()> {
        let Self { columns, rows, row_buckets, column_buckets, places, is_updated, lower, upper, .. } = self;
        row_buckets.remove(pivot.row);
        column_buckets.remove(pivot.column);
        let others = columns[pivot.column as usize].drain(..).filter(|term| term.index != pivot.row);
        lower.push(others.map(|term| Term { value: term.value / pivot.value, ..term }))?;
        let multiples = &lower[self.pivots.len()];
        for (place, term) in (0..).zip(multiples) {
            places[term.index as usize] = place;
            row_buckets.remove(term.index);
            row_buckets.counts[term.index as usize] -= 1;
        }

        let pivot_row = std::mem::take(&mut rows[pivot.row as usize]);
        for &column in &pivot_row {
            let terms = &mut columns[column as usize];
            let Some(place) = terms.iter().position(|term| term.index == pivot.row) else { continue };
            let value = terms.swap_remove(place).value;
            upper.push_item(Term { index: column, value })?;
            self.work += terms.len() + multiples.len();
            if !multiples.is_empty() {
                memory::refill(is_updated, false, multiples.len())?;
                terms.retain_mut(|term| {
                    let place = places[term.index as usize] as usize;
                    let Some(multiple) = multiples.get(place) else { return true };
                    (term.value, is_updated[place]) = (term.value - multiple.value * value, true);
                    let is_cancelled = { term.value }.abs() < NEGLIGIBLE;
                    row_buckets.counts[term.index as usize] -= u32::from(is_cancelled);
                    !is_cancelled
                });
                for (multiple, _) in multiples.iter().zip(&*is_updated).filter(|(_, is_updated)| !**is_updated) {
                    memory::push(terms, Term { value: -multiple.value * value, ..*multiple })?;
                    memory::push(&mut rows[multiple.index as usize], column)?;
                    row_buckets.counts[multiple.index as usize] += 1;
                }
            }
            column_buckets.remove(column);
            column_buckets.counts[column as usize] = terms.len() as u32;
            column_buckets.insert(column);
        }
        rows[pivot.row as usize] = pivot_row;
        for term in multiples {
            places[term.index as usize] = NONE;
            row_buckets.insert(term.index);
        }
        upper.end_list()?;
        memory::push(&mut self.pivots, pivot)
    }
}
