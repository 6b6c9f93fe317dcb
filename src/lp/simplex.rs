//! The solver's state, and the loop that runs it. `pivot.rs` has the steps of one iteration.

use super::factor::{Factor, MOST_UPDATES};
use super::markowitz::{Elimination, NONE, Pivot};
use super::pivot::{Basic, Iterate, Pivoted, Pivoter};
use super::program::{Entry, Program, State, Variable};
use super::ratio_test::DUAL_TOLERANCE;
use super::vector::Term;
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// While costs are perturbed, a logical whose reduced cost is wrong by less than this has its cost shifted. Its other
/// bound is usually far away.
const LARGEST_SHIFT: f64 = 1e-5;
/// Without perturbation, shifts are taken back at the optimum, and the method goes on, at most so many times.
const CLEAN_UPS: usize = 4;
/// The basis is factored again once its updates have cost so many times the work that the elimination counted.
const UPDATE_WORK_RATIO: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    Optimal,
    /// `ray` says why.
    Infeasible,
    /// The objective, which only rises, has passed the cutoff.
    Cutoff,
    PivotLimit,
    Stopped,
}

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) cutoff: f64,
    pub(crate) pivots: usize,
}

/// How much of the solver's state a change has outdated.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Outdated {
    Nothing,
    Values,
    Factor,
    Matrix,
}

/// A state to come back to, for as long as only bounds change.
#[derive(Default)]
pub(crate) struct Snapshot {
    variables: Vec<Variable>,
    shifts: Vec<f64>,
    iterate: Iterate,
    factorings: u64,
    updates: usize,
}

pub(crate) struct Simplex {
    program: Program,
    columns: Lists<Entry>,
    elimination: Elimination,
    factor: Factor,
    iterate: Iterate,
    pivoter: Pivoter,
    outdated: Outdated,
    factorings: u64,
    /// What the updates have added to solves since the last factoring.
    update_work: usize,
}

impl Simplex {
    /// A program with no rows or columns.
    pub(crate) fn new() -> Self {
        Self {
            program: Program::new(),
            columns: Lists::default(),
            elimination: Elimination::default(),
            factor: Factor::default(),
            iterate: Iterate::default(),
            pivoter: Pivoter::default(),
            outdated: Outdated::Matrix,
            factorings: 0,
            update_work: 0,
        }
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// The solution may not be read between a change and the next `solve`.
    pub(crate) fn change(&mut self) -> &mut Program {
        self.outdated = Outdated::Matrix;
        &mut self.program
    }

    /// A change that keeps the factors.
    pub(crate) fn set_bounds(&mut self, variable: usize, lower: f64, upper: f64) {
        let changed = &mut self.program.variables[variable];
        (changed.lower, changed.upper) = (lower, upper);
        if self.outdated == Outdated::Nothing && changed.state.is_basic() {
            self.iterate.set_basic_bounds(variable, lower, upper);
        } else if self.outdated < Outdated::Values {
            self.outdated = Outdated::Values;
        }
    }

    /// `is_stopped` is told the entries looked at since it was last asked, after every pivot.
    pub(crate) fn solve(&mut self, limits: Limits, mut is_stopped: impl FnMut(usize) -> bool) -> Result<Ending> {
        let (mut pivots, mut clean_ups, mut is_exact) = (0, 0, true);
        // A short solve is likely to be undone, which is cheap only if the factors were kept.
        let keeps_factors = limits.pivots < MOST_UPDATES;
        let ending = loop {
            is_exact |= self.outdated != Outdated::Nothing;
            self.refresh()?;
            if is_stopped(std::mem::take(&mut self.factor.work)) {
                break Ending::Stopped;
            } else if self.iterate.objective > limits.cutoff {
                break Ending::Cutoff;
            } else if pivots >= limits.pivots {
                break Ending::PivotLimit;
            }
            let Self { program, columns, factor, iterate, pivoter, .. } = self;
            match pivoter.pivot(program, columns, factor, iterate)? {
                Pivoted::Done => {
                    (pivots, is_exact) = (pivots + 1, false);
                    self.update_work += factor.update_entries();
                    let is_slow = self.update_work > UPDATE_WORK_RATIO * self.elimination.work && !keeps_factors;
                    if factor.updates() == MOST_UPDATES || is_slow {
                        self.outdate_factor();
                    }
                }
                Pivoted::Inaccurate => self.outdate_factor(),
                // Rounding has built up in the values, so either ending is checked on new ones.
                Pivoted::Feasible | Pivoted::Unbounded if !is_exact && !keeps_factors => {
                    self.outdated = Outdated::Values
                }
                Pivoted::Unbounded => break Ending::Infeasible,
                Pivoted::Feasible
                    if !program.is_perturbed
                        && clean_ups < CLEAN_UPS
                        && program.shifts.iter().any(|&shift| shift != 0.0) =>
                {
                    program.shifts.fill(0.0);
                    (clean_ups, self.outdated) = (clean_ups + 1, Outdated::Values);
                }
                Pivoted::Feasible => break Ending::Optimal,
            }
        };
        self.iterate.store_steepness(&mut self.program);
        Ok(ending)
    }

    /// A bound on the optimum of the perturbed costs, which an optimal solution attains.
    pub(crate) fn objective(&self) -> f64 {
        self.iterate.objective
    }

    /// The value of each column, and then of each row.
    pub(crate) fn values(&self) -> Result<Vec<f64>> {
        assert!(self.outdated == Outdated::Nothing);
        let mut values = memory::collected(self.program.variables.iter().map(Variable::bound_held))?;
        self.iterate.basics().for_each(|(_, basic)| values[basic.variable as usize] = basic.value);
        Ok(values)
    }

    /// Of each column and then of each row, under the perturbed costs.
    pub(crate) fn reduced_costs(&self) -> &[f64] {
        &self.iterate.reduced_costs
    }

    /// Each row's dual in this basis, under the true costs.
    pub(crate) fn duals(&mut self) -> Result<Vec<f64>> {
        assert!(self.outdated == Outdated::Nothing);
        self.duals_with(|program, variable| program.variables[variable].cost)
    }

    /// After `Infeasible`: a direction for the duals, along which the objective rises at least at the rate of 1.
    pub(crate) fn ray(&self) -> impl Iterator<Item = (usize, f64)> {
        self.pivoter.ray(&self.factor)
    }

    pub(crate) fn save(&mut self, snapshot: &mut Snapshot) -> Result<()> {
        if self.factor.updates() > 0 {
            self.outdate_factor();
        }
        self.refresh()?;
        self.iterate.store_steepness(&mut self.program);
        (snapshot.factorings, snapshot.updates) = (self.factorings, self.factor.updates());
        memory::copy_into(&mut snapshot.variables, &self.program.variables)?;
        memory::copy_into(&mut snapshot.shifts, &self.program.shifts)?;
        snapshot.iterate.copy_from(&self.iterate)
    }

    /// Brings back the bounds, the basis and the solution.
    pub(crate) fn restore(&mut self, snapshot: &Snapshot) -> Result<()> {
        assert!(self.outdated != Outdated::Matrix);
        self.program.variables.copy_from_slice(&snapshot.variables);
        self.program.shifts.copy_from_slice(&snapshot.shifts);
        if snapshot.factorings != self.factorings {
            self.outdated = Outdated::Factor;
            return self.refresh();
        }
        self.factor.undo_updates(snapshot.updates);
        (self.outdated, self.update_work) = (Outdated::Nothing, 0);
        self.iterate.copy_from(&snapshot.iterate)
    }

    fn outdate_factor(&mut self) {
        if self.outdated < Outdated::Factor {
            self.iterate.store_steepness(&mut self.program);
            self.outdated = Outdated::Factor;
        }
    }

    fn refresh(&mut self) -> Result<()> {
        if self.outdated == Outdated::Matrix {
            let transposed = |(index, entry): (u32, Entry)| (entry.index, Entry { index, ..entry });
            self.columns.regroup(self.program.column_count(), self.program.rows.numbered_items().map(transposed))?;
            self.factor.work += 4 * self.columns.items().len();
        }
        if self.outdated >= Outdated::Factor {
            self.factor_basis()?;
        }
        if self.outdated >= Outdated::Values {
            self.compute_reduced_costs()?;
            self.compute_values();
        }
        self.outdated = Outdated::Nothing;
        Ok(())
    }

    /// Factors the basis, after mending it if it is singular or of the wrong size.
    fn factor_basis(&mut self) -> Result<()> {
        let (first_logical, size) = (self.program.column_count(), self.program.rows.len());
        let members = loop {
            let variables = &mut self.program.variables;
            // Logicals come first, so that it is columns that are left out if there are too many.
            let order = (first_logical..variables.len()).chain(0..first_logical);
            let members = memory::collected(order.filter(|&member| variables[member].state.is_basic()))?;
            let (mut units, mut matrix) = (Vec::new(), Lists::default());
            for (column, &member) in (0..).zip(members.iter().take(size)) {
                if let Some(row) = member.checked_sub(first_logical) {
                    memory::push(&mut units, Pivot { row: row as u32, column, value: -1.0 })?;
                    matrix.end_list()?;
                } else {
                    let term = |entry: &Entry| Term { index: entry.index, value: entry.value.into() };
                    matrix.push(self.columns[member].iter().map(term))?;
                }
            }
            self.elimination.run(size, &units, &matrix)?;
            self.factor.work += 8 * self.elimination.work;
            if self.elimination.pivots.len() == size && members.len() == size {
                break members;
            }
            members.iter().for_each(|&member| variables[member].state = State::AtLower);
            variables[first_logical..].iter_mut().for_each(|logical| logical.state = State::BASIC);
            for pivot in &self.elimination.pivots {
                variables[first_logical + pivot.row as usize].state = State::AtLower;
                variables[members[pivot.column as usize]].state = State::BASIC;
            }
        };
        self.factor.load(&mut self.elimination)?;
        (self.factorings, self.update_work) = (self.factorings + 1, 0);
        self.pivoter.reset(size + MOST_UPDATES, self.program.variables.len())?;
        self.iterate.reset(size + MOST_UPDATES, self.program.variables.len())?;
        for (step, pivot) in self.elimination.pivots.iter().enumerate() {
            let variable = members[pivot.column as usize];
            let steepness = match self.program.variables[variable].state {
                State::Basic { steepness } if steepness > 0.0 => steepness.into(),
                _ => self.pivoter.exact_steepness(&mut self.factor, step),
            };
            self.iterate.basis[step] = Basic { variable: variable as u32, steepness, ..Basic::VACANT };
        }
        Ok(())
    }

    fn duals_with(&mut self, cost: impl Fn(&Program, usize) -> f64) -> Result<Vec<f64>> {
        let (vector, mut duals) = (&mut self.pivoter.row, memory::filled(0.0, self.program.rows.len())?);
        for (step, basic) in self.iterate.basics() {
            vector.set(step, [cost(&self.program, basic.variable as usize)]);
        }
        self.factor.solve_transposed(vector);
        vector.drain(|step, [dual]| duals[self.factor.row_of_step[step] as usize] = dual);
        Ok(duals)
    }

    /// Also makes the basis dual feasible, by putting each variable at the bound that its reduced cost asks for.
    fn compute_reduced_costs(&mut self) -> Result<()> {
        let duals = self.duals_with(|program, variable| program.variables[variable].cost + program.shifts[variable])?;
        let (first_logical, Program { variables, shifts, is_perturbed, .. }) =
            (self.program.column_count(), &mut self.program);
        for (number, (variable, shift)) in variables.iter_mut().zip(shifts).enumerate() {
            let mut reduced = match number.checked_sub(first_logical) {
                _ if variable.state.is_basic() => 0.0,
                Some(row) => variable.cost + *shift + duals[row],
                None => {
                    let terms = self.columns[number].iter().map(|e| duals[e.index as usize] * f64::from(e.value));
                    variable.cost + *shift - terms.sum::<f64>()
                }
            };
            if reduced * Iterate::direction_of(variable) < -DUAL_TOLERANCE {
                if *is_perturbed && number >= first_logical && reduced.abs() < LARGEST_SHIFT {
                    *shift -= std::mem::take(&mut reduced);
                } else {
                    variable.state = if reduced < 0.0 { State::AtUpper } else { State::AtLower };
                }
            }
            self.iterate.reduced_costs[number] = reduced;
            self.iterate.directions[number] = Iterate::direction_of(variable) as f32;
        }
        self.factor.work += self.columns.items().len();
        Ok(())
    }

    fn compute_values(&mut self) {
        let Self { program, columns, factor, iterate, pivoter, .. } = self;
        iterate.objective = 0.0;
        for (number, variable) in program.variables.iter().enumerate() {
            let value = variable.bound_held();
            if value != 0.0 {
                iterate.objective += value * iterate.reduced_costs[number];
                pivoter.add_column(columns, factor, number, 0, -value);
            }
        }
        factor.solve(&mut pivoter.lanes);
        for (step, basic) in iterate.basis.iter_mut().enumerate().filter(|(_, basic)| basic.variable != NONE) {
            let Variable { lower, upper, .. } = program.variables[basic.variable as usize];
            *basic = Basic { value: pivoter.lanes.values[step][0], lower, upper, ..*basic };
            iterate.maybe_infeasible.insert(step);
        }
        pivoter.lanes.drain(|_, _| {});
    }
}
