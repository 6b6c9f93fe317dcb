//! A subproblem as a linear program: a column for each core edge, an equation for each city's degree, then the cuts.

use super::all_pairs::LightestEdges;
use super::cities::{Cities, Ends};
use super::fine::{Fine, LARGEST_DUAL, fine};
use super::safe_bound::{Duals, Pricing};
use super::sparsify::{Multiple, RowWriter};
use super::subproblem::{CoreEdge, Crossings, Outside, StoredRow, Subproblem, Use};
use crate::error::Result;
use crate::exact::cuts::{Cut, Graph, Pool};
use crate::exact::meter::{Meter, Step, Stop};
use crate::lists::Lists;
use crate::lp::{Ending, Entry, Limits, Simplex, State, Variable};
use crate::memory;
use crate::problem::Weight;

/// Larger costs are cut down to this, so that they do not swamp the others in sums.
const LARGEST_COST: f64 = 1e12;
const LARGEST_REFINED_COST: f64 = 1e5;
/// The simplex method looks at about so many entries in a unit of the meter's work.
pub(super) const ENTRIES_PER_WORK: usize = 16;
/// Dropping cuts soon keeps the program small, and the pool brings back those that are missed.
const MOST_AGE: u32 = 2;

pub(super) struct Row {
    pub(super) cut: Cut,
    pub(super) crossings: Crossings,
    multiples: Vec<Multiple>,
    /// For how many rounds it has not been binding.
    age: u32,
    has_been_binding: bool,
}

impl Row {
    /// The bounds of the row as the program has it.
    pub(super) fn bounds(&self, crossings: Crossings) -> [f64; 2] {
        let (least, most) = crossings.bounds(&self.cut);
        // No solution comes near twice the sizes of the sets.
        let most = most.map_or_else(|| (2 * self.cut.sets().map(|set| set.len()).sum::<usize>() + 5) as f64, f64::from);
        let taken: i32 = self.multiples.iter().map(|multiple| 2 * multiple.1).sum();
        [least.into(), most].map(|bound| bound - f64::from(taken))
    }
}

pub(super) struct Relaxation<'a> {
    pub(super) cities: Cities<'a>,
    lightest: &'a LightestEdges,
    pub(super) simplex: Simplex,
    pub(super) core: Vec<CoreEdge>,
    graph: Graph,
    pub(super) outside: Outside,
    pub(super) rows: Vec<Row>,
    /// What a cost of 1 in the program stands for, and what an objective of 0 does.
    unit: f64,
    offset: Fine,
    /// Empty until `refine`. Then the duals of the program's rows that its costs are reduced by.
    centre: Vec<Fine>,
}

impl<'a> Relaxation<'a> {
    /// `unit` is about the difference in weight that matters between a city's edges.
    pub(super) fn new(
        (cities, lightest): (Cities<'a>, &'a LightestEdges),
        problem: &Subproblem,
        pool: &Pool,
        unit: Weight,
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut relaxation = Self {
            cities,
            lightest,
            simplex: Simplex::new(),
            core: Vec::new(),
            graph: Graph::default(),
            outside: problem.outside.try_clone()?,
            rows: Vec::new(),
            unit: fine(unit) as f64,
            offset: 0,
            centre: Vec::new(),
        };
        let (of_core, of_rows) = problem.basis.split_at(problem.core.len());
        let columns = problem.core.iter().zip(of_core).map(|(edge, &state)| relaxation.column(edge, state));
        let columns = memory::collected(columns)?;
        relaxation.simplex.change().add_columns(&columns, &Lists::default())?;
        relaxation.core = memory::copied(&problem.core)?;
        relaxation.rebuild_graph()?;
        for (arcs, &state) in relaxation.graph.arcs.iter().zip(of_rows) {
            let entries = arcs.iter().map(|arc| Entry { index: arc.edge, value: 1.0 });
            relaxation.simplex.change().add_row(Variable { cost: 0.0, lower: 2.0, upper: 2.0, state }, entries)?;
        }
        let rows = problem.rows.iter().zip(&of_rows[cities.len()..]);
        let rows = memory::try_collected(
            rows.map(|(row, &state)| Ok((pool.cut(row.cut).try_clone()?, row.crossings, state))),
        )?;
        relaxation.add_rows(rows.into_iter(), meter)?;
        Ok(relaxation)
    }

    /// Its cuts go to the pool.
    pub(super) fn into_subproblem(self, bound: Weight, depth: u32, pool: &mut Pool) -> Result<Subproblem> {
        let program = self.simplex.program();
        let basis =
            memory::collected(program.columns().iter().chain(program.logicals()).map(|variable| variable.state))?;
        let stored = |row: Row| Ok(StoredRow { crossings: row.crossings, cut: pool.add(row.cut)? });
        let rows = memory::try_collected(self.rows.into_iter().map(stored))?;
        Ok(Subproblem { bound, core: self.core, outside: self.outside, rows, basis, depth })
    }

    /// The objective that a weight stands for.
    pub(super) fn objective_of(&self, weight: Weight) -> f64 {
        (fine(weight) - self.offset) as f64 / self.unit
    }

    /// The amount of objective that a difference of weights stands for.
    pub(super) fn in_units(&self, difference: Fine) -> f64 {
        difference as f64 / self.unit
    }

    pub(super) fn fine_of(&self, units: f64) -> Fine {
        (units * self.unit) as Fine
    }

    pub(super) fn solve(&mut self, cutoff: f64, meter: &mut Meter) -> Step<Ending> {
        // Ten times what the first solve of a large problem takes. More means that rounding has made the method cycle.
        let pivots = 1000 + 20 * self.simplex.program().rows().len();
        match self.simplex.solve(Limits { cutoff, pivots }, |work| meter.spend(work / ENTRIES_PER_WORK).is_err())? {
            Ending::Stopped => Err(Stop::Spent),
            ending => Ok(ending),
        }
    }

    pub(super) fn add_cuts(&mut self, cuts: impl Iterator<Item = Cut>, meter: &mut Meter) -> Step<()> {
        #[cfg(test)]
        let cuts = cuts.map(super::tests::corrupt_cut(self.cities.len()));
        self.add_rows(cuts.map(|cut| (cut, Crossings::AsAnyTour, State::BASIC)), meter)
    }

    fn add_rows(&mut self, rows: impl Iterator<Item = (Cut, Crossings, State)>, meter: &mut Meter) -> Step<()> {
        let mut writer = RowWriter::new(&self.graph)?;
        for (cut, crossings, state) in rows {
            meter.spend(writer.take_work() / 4)?;
            writer.load(&cut)?;
            let row = Row { cut, crossings, multiples: writer.sparsify()?, age: 0, has_been_binding: false };
            let [lower, upper] = row.bounds(crossings);
            self.simplex.change().add_row(Variable { cost: 0.0, lower, upper, state }, writer.entries())?;
            memory::push(&mut self.rows, row)?;
        }
        Ok(())
    }

    /// The caller takes them off the list of outside edges.
    pub(super) fn add_edges(&mut self, edges: &[Ends], meter: &mut Meter) -> Step<()> {
        let graph = Graph::new(self.cities.len(), edges.iter().copied())?;
        let (mut writer, mut entries) = (RowWriter::new(&graph)?, Lists::default());
        for arcs in graph.arcs.iter() {
            entries.push(arcs.iter().map(|arc| Entry { index: arc.edge, value: 1.0 }))?;
        }
        for row in &self.rows {
            writer.load(&row.cut)?;
            row.multiples.iter().try_for_each(|&multiple| writer.subtract(multiple))?;
            entries.push(writer.entries())?;
        }
        let edges = edges.iter().map(|&ends| CoreEdge { ends, usage: Use::Free });
        let columns = memory::collected(edges.clone().map(|edge| self.column(&edge, State::AtLower)))?;
        self.simplex.change().add_columns(&columns, &entries)?;
        memory::extend(&mut self.core, edges)?;
        let work = writer.take_work() / 8 + self.simplex.program().rows().items().len() / 8;
        self.rebuild_graph()?;
        if !self.centre.is_empty() {
            self.set_refined_costs()?;
        }
        meter.spend(work)
    }

    pub(super) fn set_usage(&mut self, edge: usize, usage: Use) {
        let [lower, upper] = usage.bounds().map(f64::from);
        self.core[edge].usage = usage;
        self.simplex.set_bounds(edge, lower, upper);
    }

    /// The caller lists those that tours may still use as outside edges.
    pub(super) fn retain_edges(&mut self, is_kept: &[bool]) -> Result<()> {
        if is_kept.contains(&false) {
            let rows = memory::filled(true, self.simplex.program().rows().len())?;
            self.simplex.change().retain(is_kept, &rows)?;
            memory::retain_where(&mut self.core, is_kept);
            self.rebuild_graph()?;
        }
        Ok(())
    }

    /// Counts a round, and drops the cuts that have not been binding for `MOST_AGE` rounds. Those that ever were go to
    /// the pool.
    pub(super) fn retire_cuts(&mut self, pool: &mut Pool) -> Result<()> {
        let (cities, program) = (self.cities.len(), self.simplex.program());
        let mut is_kept = memory::filled(true, cities + self.rows.len())?;
        for (place, (row, logical)) in (cities..).zip(self.rows.iter_mut().zip(&program.logicals()[cities..])) {
            row.age = if logical.state.is_basic() { row.age + 1 } else { 0 };
            row.has_been_binding |= row.age == 0;
            let is_centred = self.centre.get(place).is_some();
            is_kept[place] = row.age < MOST_AGE || row.crossings != Crossings::AsAnyTour || is_centred;
        }
        let columns = memory::filled(true, self.core.len())?;
        self.simplex.change().retain(&columns, &is_kept)?;
        let mut flags = is_kept[cities..].iter();
        for row in self.rows.extract_if(.., |_| flags.next() == Some(&false)) {
            if row.has_been_binding {
                pool.add(row.cut)?;
            }
        }
        Ok(())
    }

    /// The duals of the program's rows. If it is infeasible, they are moved along its ray until well past `wanted`.
    pub(super) fn duals(&mut self, ending: Ending, wanted: Weight) -> Result<Vec<Fine>> {
        let mut duals = self.simplex.duals()?;
        if ending == Ending::Infeasible {
            let length = 2.0 * (self.objective_of(wanted) - self.simplex.objective()).max(1.0);
            self.simplex.ray().for_each(|(row, rate)| duals[row] += length * rate);
        }
        #[cfg(test)]
        super::tests::corrupt_duals(&mut duals);
        let centre = self.centre.iter().copied().chain(std::iter::repeat(0));
        let whole = |(dual, centre): (f64, Fine)| ((dual * self.unit) as Fine).saturating_add(centre);
        memory::collected(duals.into_iter().zip(centre).map(whole).map(|dual| dual.clamp(-LARGEST_DUAL, LARGEST_DUAL)))
    }

    /// See `Duals::price`.
    pub(super) fn price(&self, duals: &[Fine], keep: (Fine, usize), meter: &mut Meter) -> Step<Pricing> {
        let (of_degrees, of_rows) = duals.split_at(self.cities.len());
        let of_rows = self.rows.iter().zip(of_rows).map(|(row, &dual)| match row.crossings {
            Crossings::Twice => (row, dual),
            _ => (row, dual.max(0)),
        });
        let mut of_cities = memory::copied(of_degrees)?;
        for (row, dual) in of_rows.clone() {
            row.multiples.iter().for_each(|&(city, multiple)| of_cities[city as usize] -= dual * Fine::from(multiple));
        }
        let duals = Duals::new(of_cities, of_rows.map(|(row, dual)| (&row.cut, row.crossings, dual)))?;
        duals.price((self.cities, self.lightest), (&self.core, &self.graph), &self.outside, keep, meter)
    }

    /// Iterative refinement: takes these duals off the costs, in exact arithmetic, and magnifies what is left so that
    /// `gap` is 1. The optimum is the same, but the next duals are accurate to as many digits again.
    pub(super) fn refine(&mut self, duals: Vec<Fine>, bound: Fine, gap: Fine) -> Result<()> {
        (self.centre, self.unit) = (duals, gap as f64);
        self.set_refined_costs()?;
        self.simplex.change().set_perturbed(true);
        self.simplex.solve(Limits { cutoff: f64::INFINITY, pivots: 0 }, |_| false)?;
        self.offset = bound.saturating_sub((self.simplex.objective() * self.unit) as Fine);
        Ok(())
    }

    fn set_refined_costs(&mut self) -> Result<()> {
        let mut costs = memory::collected(self.core.iter().map(|edge| fine(self.cities.weight(edge.ends))))?;
        for (entries, dual) in self.simplex.program().rows().iter().zip(&self.centre) {
            entries.iter().for_each(|entry| costs[entry.index as usize] -= dual * entry.value as Fine);
        }
        // What is taken from a row's columns is charged to its logical. The degrees' logicals never change.
        let of_logicals =
            self.centre.iter().enumerate().map(|(row, &dual)| if row < self.cities.len() { 0 } else { dual });
        for (variable, cost) in costs.into_iter().chain(of_logicals).enumerate() {
            let cost = (cost as f64 / self.unit).clamp(-LARGEST_REFINED_COST, LARGEST_REFINED_COST);
            self.simplex.change().set_cost(variable, cost);
        }
        Ok(())
    }

    fn column(&self, edge: &CoreEdge, state: State) -> Variable {
        let [lower, upper] = edge.usage.bounds().map(f64::from);
        Variable { cost: self.in_units(fine(self.cities.weight(edge.ends))).min(LARGEST_COST), lower, upper, state }
    }

    fn rebuild_graph(&mut self) -> Result<()> {
        self.graph = Graph::new(self.cities.len(), self.core.iter().map(|edge| edge.ends))?;
        Ok(())
    }
}
