//! One iteration of the dual simplex method, with dual steepest edge (Forrest and Goldfarb 1992).
//!
//! A basic variable that is outside its bounds leaves the basis. Its row of the inverse gives the direction in which
//! the duals move, the ratio test says how far and which variable enters, and then all values are brought up to date.

use super::factor::Factor;
use super::markowitz::NONE;
use super::program::{Entry, Program, State, Variable};
use super::ratio_test::{Breakpoint, Choice, PRIMAL_TOLERANCE, ratio_test};
use super::vector::{Bitmap, NEGLIGIBLE, Term, Vector};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// A smaller entry of the pivot row makes no breakpoint.
const LEAST_PIVOT: f64 = 1e-7;
/// The pivot is computed from its row and from its column. If they differ by more than this share, the factors are bad.
const PIVOT_AGREEMENT: f64 = 1e-7;
/// Rounding must not take a steepness to zero or below.
const LEAST_STEEPNESS: f64 = 1e-4;

/// The lanes of the one solve that an iteration makes: the entering column, the leaving row of the inverse, and the
/// change from the flips. A fourth makes whole vector registers.
const ENTERING: usize = 0;
const LEAVING: usize = 1;
const FLIPS: usize = 2;

/// The basic variable at one step of the factors.
#[derive(Clone, Copy)]
pub(super) struct Basic {
    pub(super) variable: u32,
    pub(super) value: f64,
    pub(super) lower: f64,
    pub(super) upper: f64,
    pub(super) steepness: f64,
}

impl Basic {
    pub(super) const VACANT: Self = Self { variable: NONE, value: 0.0, lower: 0.0, upper: 0.0, steepness: 1.0 };

    #[inline(always)]
    fn infeasibility(&self) -> f64 {
        let (below, above) = (self.lower - self.value, self.value - self.upper);
        if below > above { below } else { above }
    }
}

/// The basic solution.
#[derive(Default)]
pub(super) struct Iterate {
    pub(super) basis: Vec<Basic>,
    /// Holds the step of every basic variable that is outside its bounds.
    pub(super) maybe_infeasible: Bitmap,
    pub(super) reduced_costs: Vec<f64>,
    /// The way that each variable can move from its bound: 1, -1, or 0 if it is basic or fixed.
    pub(super) directions: Vec<f32>,
    pub(super) objective: f64,
}

impl Iterate {
    pub(super) fn reset(&mut self, steps: usize, variables: usize) -> Result<()> {
        memory::refill(&mut self.basis, Basic::VACANT, steps)?;
        memory::refill(&mut self.reduced_costs, 0.0, variables)?;
        memory::refill(&mut self.directions, 0.0, variables)?;
        self.maybe_infeasible.reset(steps)
    }

    pub(super) fn copy_from(&mut self, other: &Self) -> Result<()> {
        self.objective = other.objective;
        memory::copy_into(&mut self.basis, &other.basis)?;
        memory::copy_into(&mut self.reduced_costs, &other.reduced_costs)?;
        memory::copy_into(&mut self.directions, &other.directions)?;
        memory::copy_into(&mut self.maybe_infeasible.words, &other.maybe_infeasible.words)
    }

    pub(super) fn direction_of(variable: &Variable) -> f64 {
        match variable.state {
            State::AtLower if variable.lower < variable.upper => 1.0,
            State::AtUpper if variable.lower < variable.upper => -1.0,
            _ => 0.0,
        }
    }

    /// The basic variables with their steps.
    pub(super) fn basics(&self) -> impl Iterator<Item = (usize, &Basic)> {
        self.basis.iter().enumerate().filter(|(_, basic)| basic.variable != NONE)
    }

    pub(super) fn set_basic_bounds(&mut self, variable: usize, lower: f64, upper: f64) {
        if let Some(step) = self.basis.iter().position(|basic| basic.variable as usize == variable) {
            self.basis[step] = Basic { lower, upper, ..self.basis[step] };
            self.maybe_infeasible.insert(step);
        }
    }

    pub(super) fn store_steepness(&self, program: &mut Program) {
        for (_, basic) in self.basics() {
            program.variables[basic.variable as usize].state = State::Basic { steepness: basic.steepness as f32 };
        }
    }

    /// The step whose variable is furthest outside its bounds, for the length of the duals' move.
    fn choose_leaving(&mut self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        self.maybe_infeasible.retain(|step| {
            let basic = &self.basis[step];
            let infeasibility = basic.infeasibility();
            let is_infeasible = infeasibility > PRIMAL_TOLERANCE;
            if is_infeasible & (infeasibility * infeasibility > steepest * basic.steepness) {
                (best, steepest) = (Some(step), infeasibility * infeasibility / basic.steepness);
            }
            is_infeasible
        });
        best
    }
}

pub(super) enum Pivoted {
    Done,
    /// No variable needs to leave.
    Feasible,
    /// No variable can enter.
    Unbounded,
    /// Nothing was changed, and the basis must be factored again.
    Inaccurate,
}

/// The vectors of an iteration.
#[derive(Default)]
pub(super) struct Pivoter {
    pub(super) row: Vector<1>,
    pub(super) lanes: Vector<4>,
    /// The leaving variable's row of the inverse, by step.
    row_of_inverse: Vec<Term>,
    /// Zero between iterations.
    sums: Vec<f64>,
    /// Its first `pivot_row_len` are that row times the columns of the variables that can move.
    pivot_row: Vec<Term>,
    pivot_row_len: usize,
    breakpoints: Vec<Breakpoint>,
    /// What `row_of_inverse` is multiplied by to give the ray of an infeasible program.
    ray_scale: f64,
}

impl Pivoter {
    pub(super) fn reset(&mut self, steps: usize, variables: usize) -> Result<()> {
        self.row.reset(steps)?;
        self.lanes.reset(steps)?;
        self.row_of_inverse.try_reserve(steps)?;
        memory::refill(&mut self.sums, 0.0, variables)?;
        memory::refill(&mut self.pivot_row, Term::default(), variables + 1)?;
        memory::refill(&mut self.breakpoints, Breakpoint::default(), variables + 1)
    }

    /// Sets `row_of_inverse`, and returns the square of its length.
    pub(super) fn exact_steepness(&mut self, factor: &mut Factor, step: usize) -> f64 {
        self.row.set(step, [1.0]);
        factor.solve_transposed(&mut self.row);
        self.row_of_inverse.clear();
        let mut square = 0.0;
        self.row.drain(|step, [value]| {
            if value.abs() >= NEGLIGIBLE {
                self.row_of_inverse.push(Term { index: step as u32, value });
                square += value * value;
            }
        });
        square
    }

    pub(super) fn ray(&self, factor: &Factor) -> impl Iterator<Item = (usize, f64)> {
        let by_row = |term: &Term| (factor.row_of_step[term.index as usize] as usize, term.value * self.ray_scale);
        self.row_of_inverse.iter().map(by_row)
    }

    /// Adds a multiple of a variable's column to a lane.
    pub(super) fn add_column(
        &mut self,
        columns: &Lists<Entry>,
        factor: &Factor,
        variable: usize,
        lane: usize,
        by: f64,
    ) {
        let step = |row: usize| factor.step_of_row[row] as usize;
        match variable.checked_sub(columns.len()) {
            Some(row) => self.lanes.add(step(row), lane, -by),
            None => {
                for entry in &columns[variable] {
                    self.lanes.add(step(entry.index as usize), lane, by * f64::from(entry.value));
                }
            }
        }
    }

    pub(super) fn pivot(
        &mut self,
        program: &mut Program,
        columns: &Lists<Entry>,
        factor: &mut Factor,
        iterate: &mut Iterate,
    ) -> Result<Pivoted> {
        let Some(step) = iterate.choose_leaving() else { return Ok(Pivoted::Feasible) };
        let leaving = Basic { steepness: self.exact_steepness(factor, step), ..iterate.basis[step] };
        let (sign, bound, state) = match leaving.value > leaving.upper {
            true => (1.0, leaving.upper, State::AtUpper),
            false => (-1.0, leaving.lower, State::AtLower),
        };
        self.compute_pivot_row(program, factor, iterate, sign);
        let count = self.find_breakpoints(program, iterate);
        let (entering, flips) = match ratio_test(&mut self.breakpoints[..count], leaving.infeasibility()) {
            Choice::Enter { entering, flips } => (entering, flips),
            Choice::Unbounded { slope } => {
                self.ray_scale = sign / slope;
                return Ok(Pivoted::Unbounded);
            }
        };
        let number = entering.variable as usize;
        let direction = f64::from(iterate.directions[number]);

        self.add_column(columns, factor, number, ENTERING, 1.0);
        self.row_of_inverse.iter().for_each(|term| self.lanes.add(term.index as usize, LEAVING, term.value));
        for place in 0..flips {
            let Breakpoint { variable, range, .. } = self.breakpoints[place];
            let change = range * f64::from(iterate.directions[variable as usize]);
            self.add_column(columns, factor, variable as usize, FLIPS, change);
        }
        factor.solve(&mut self.lanes);
        let (from_column, from_row) = (self.lanes.values[step][ENTERING], entering.pivot * direction * sign);
        let agrees = (from_column - from_row).abs() <= PIVOT_AGREEMENT * entering.pivot;
        if !agrees && factor.updates() > 0 {
            self.lanes.drain(|_, _| {});
            return Ok(Pivoted::Inaccurate);
        }
        let pivot = if agrees { from_column } else { from_row };

        // A reduced cost that is wrong within the tolerance would make the step go backwards.
        if entering.room < 0.0 {
            program.shifts[number] -= std::mem::take(&mut iterate.reduced_costs[number]);
        }
        let dual_step = entering.room.max(0.0) / entering.pivot;
        for term in &self.pivot_row[..self.pivot_row_len] {
            iterate.reduced_costs[term.index as usize] -= dual_step * term.value;
        }
        iterate.objective += dual_step * leaving.infeasibility();
        for &Breakpoint { variable, range, .. } in &self.breakpoints[..flips] {
            let direction = &mut iterate.directions[variable as usize];
            iterate.objective += iterate.reduced_costs[variable as usize] * range * f64::from(*direction);
            program.variables[variable as usize].state = if *direction > 0.0 { State::AtUpper } else { State::AtLower };
            *direction = -*direction;
        }

        let primal_step = (leaving.value - self.lanes.values[step][FLIPS] - bound) / pivot;
        factor.work += self.update_basics(iterate, primal_step, pivot, leaving.steepness);

        let left = &mut program.variables[leaving.variable as usize];
        left.state = state;
        iterate.reduced_costs[leaving.variable as usize] = -sign * dual_step;
        iterate.directions[leaving.variable as usize] = Iterate::direction_of(left) as f32;
        iterate.basis[step] = Basic::VACANT;

        let (entered, new_step) = (&mut program.variables[number], factor.update(step, pivot)?);
        iterate.basis[new_step] = Basic {
            variable: entering.variable,
            value: entered.bound_held() + primal_step,
            lower: entered.lower,
            upper: entered.upper,
            steepness: (leaving.steepness / (pivot * pivot)).max(LEAST_STEEPNESS),
        };
        iterate.maybe_infeasible.insert(new_step);
        (entered.state, iterate.reduced_costs[number], iterate.directions[number]) = (State::BASIC, 0.0, 0.0);
        Ok(Pivoted::Done)
    }

    fn compute_pivot_row(&mut self, program: &Program, factor: &mut Factor, iterate: &Iterate, sign: f64) {
        let (first_logical, sums, mut work) = (program.column_count(), &mut self.sums[..], 0);
        let rows =
            self.row_of_inverse.iter().map(|term| (factor.row_of_step[term.index as usize] as usize, term.value));
        let (pivot_row, mut len) = (&mut self.pivot_row[..], 0);
        // Each is written, and kept only if it counts: a branch here would often be mispredicted.
        let mut offer = |variable: usize, value: f64| {
            pivot_row[len] = Term { index: variable as u32, value };
            len += usize::from((value * f64::from(iterate.directions[variable])).abs() > NEGLIGIBLE);
        };
        for (row, value) in rows.clone() {
            let value = sign * value;
            program.rows[row].iter().for_each(|entry| sums[entry.index as usize] += value * f64::from(entry.value));
            offer(first_logical + row, -value);
            work += program.rows[row].len();
        }
        if work < first_logical {
            for entry in rows.flat_map(|(row, _)| &program.rows[row]) {
                offer(entry.index as usize, std::mem::take(&mut sums[entry.index as usize]));
            }
        } else {
            sums[..first_logical].iter_mut().enumerate().for_each(|(column, sum)| offer(column, std::mem::take(sum)));
        }
        self.pivot_row_len = len;
        factor.work += work + work.min(first_logical) + 4 * len + iterate.basis.len() / 8;
    }

    /// Returns how many there are.
    fn find_breakpoints(&mut self, program: &Program, iterate: &Iterate) -> usize {
        let mut count = 0;
        for &Term { index, value } in &self.pivot_row[..self.pivot_row_len] {
            let (direction, variable) =
                (f64::from(iterate.directions[index as usize]), &program.variables[index as usize]);
            self.breakpoints[count] = Breakpoint {
                variable: index,
                pivot: value * direction,
                room: iterate.reduced_costs[index as usize] * direction,
                range: variable.upper - variable.lower,
            };
            count += usize::from(value * direction > LEAST_PIVOT);
        }
        count
    }

    /// Uses up the lanes, and returns the work.
    fn update_basics(&mut self, iterate: &mut Iterate, primal_step: f64, pivot: f64, steepness: f64) -> usize {
        let (inverse_pivot, mut work) = (1.0 / pivot, 0);
        self.lanes.drain(|step, lanes| {
            let (basic, ratio) = (&mut iterate.basis[step], lanes[ENTERING] * inverse_pivot);
            basic.value -= lanes[FLIPS] + primal_step * lanes[ENTERING];
            let updated = basic.steepness + ratio * (ratio * steepness - 2.0 * lanes[LEAVING]);
            basic.steepness = if updated > LEAST_STEEPNESS { updated } else { LEAST_STEEPNESS };
            iterate.maybe_infeasible.insert_if(step, basic.infeasibility() > PRIMAL_TOLERANCE);
            work += 4;
        });
        work
    }
}
