//! The cost from each city to each, gathered in any order, and the problem that they make.

use super::value::Json;
use crate::formats::read::costs::{self, EMPTY_ADVICE, NEGATIVE_ADVICE};
use crate::formats::read::error::{Result, counted};
use crate::formats::read::input::{Input, MAX_MATRIX_CITIES};
use crate::formats::read::options::{NoLink, ReadOptions};
use crate::formats::read::structured::places::give_names;
use crate::memory::filled;

/// What it means that a cost is given one way only.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gaps {
    /// A matrix: a half with only zeros or nulls is the padding of a triangle.
    Padding,
    /// A routing service's table: null means that there is no route.
    NoRoute,
    /// An edge list: links hold both ways, unless some pair has a different cost each way.
    TwoWayUnlessUnequal,
    /// The neighbours of each city: links hold both ways, unless some pair is listed both ways.
    TwoWayUnlessRepeated,
    /// The file gives every direction that there is.
    OneWay,
}

pub(super) struct Square<'a> {
    pub(super) cities: usize,
    /// Row after row, with NaN where no cost is given.
    costs: Vec<f64>,
    /// The first null above the diagonal, and below it.
    nulls: [Option<Json<'a>>; 2],
    options: &'a ReadOptions,
}

pub(super) fn check_size(cities: usize, source: Json) -> Result<()> {
    if cities > MAX_MATRIX_CITIES {
        return Err(
            source.fault(format_args!("has more than the limit of {MAX_MATRIX_CITIES} cities for listed costs"))
        );
    }
    Ok(())
}

impl<'a> Square<'a> {
    pub(super) fn new(cities: usize, source: Json, options: &'a ReadOptions) -> Result<Self> {
        check_size(cities, source)?;
        Ok(Self { cities, costs: filled(f64::NAN, cities * cities)?, nulls: [None; 2], options })
    }

    pub(super) fn get(&self, from: usize, to: usize) -> f64 {
        self.costs[from * self.cities + to]
    }

    pub(super) fn set(&mut self, from: usize, to: usize, cost: f64) {
        self.costs[from * self.cities + to] = cost;
    }

    /// The cost that `value` gives for a link: infinite if it is marked as missing, and NaN for a null.
    pub(super) fn cost(&mut self, from: usize, to: usize, value: Json<'a>) -> Result<f64> {
        match amount(value) {
            Some(cost) if from == to => Ok(cost),
            Some(cost) if self.options.no_link == Some(NoLink::Value(cost)) => Ok(f64::INFINITY),
            Some(cost) if cost >= 0.0 || (self.options.allow_negative && cost.is_finite()) => Ok(cost),
            Some(cost) => {
                let advice = if cost.is_finite() { NEGATIVE_ADVICE } else { "give --no-link" };
                Err(value
                    .fault(format_args!("is {cost}, which is negative; {advice} {cost} if it marks a missing link")))
            }
            None if !value.is_blank() => Err(value.is_not("a number")),
            None => {
                if from != to {
                    self.nulls[usize::from(to < from)].get_or_insert(value);
                }
                Ok(f64::NAN)
            }
        }
    }

    pub(super) fn read(&mut self, from: usize, to: usize, value: Json<'a>) -> Result<()> {
        self.cost(from, to, value).map(|cost| self.set(from, to, cost))
    }

    /// Each pair of cities, the lower first.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..self.cities).flat_map(|high| (0..high).map(move |low| (low, high)))
    }

    /// The costs of each pair: above the diagonal, then below it.
    fn both_ways(&self) -> impl Iterator<Item = [f64; 2]> {
        self.pairs().map(|(low, high)| [self.get(low, high), self.get(high, low)])
    }

    /// A value on the diagonal that looks like a cost. A true diagonal is one value throughout, or else each of its
    /// cells is empty, next to zero or beyond all the costs.
    pub(super) fn cost_on_diagonal(&self) -> Option<f64> {
        let diagonal = || (0..self.cities).map(|city| self.get(city, city)).filter(|value| !value.is_nan());
        if diagonal().all(|value| value == self.get(0, 0)) {
            return None;
        }
        let (mut least, mut most) = (f64::INFINITY, 0.0);
        for size in self.both_ways().flatten().map(f64::abs).filter(|size| size.is_normal()) {
            (least, most) = (size.min(least), size.max(most));
        }
        diagonal().find(|value| 1e-3 * least < value.abs() && value.abs() < most)
    }

    /// Gives each link that the file leaves to symmetry the cost of its way back. Returns a remark on that.
    fn fill_ways_back(&mut self, gaps: Gaps) -> Option<String> {
        let is_listed_twice = |costs: &[f64; 2]| !costs[0].is_nan() && !costs[1].is_nan();
        let is_one_way = match gaps {
            _ if self.options.directed => true,
            Gaps::Padding => return self.fill_padding(),
            Gaps::NoRoute | Gaps::OneWay => true,
            Gaps::TwoWayUnlessUnequal => self.both_ways().filter(is_listed_twice).any(|[there, back]| there != back),
            Gaps::TwoWayUnlessRepeated => self.both_ways().any(|costs| is_listed_twice(&costs)),
        };
        if is_one_way || self.both_ways().all(|[there, back]| there.is_nan() == back.is_nan()) {
            return None;
        }
        for (low, high) in self.pairs() {
            // The minimum of NaN and a cost is the cost.
            let cost = self.get(low, high).min(self.get(high, low));
            self.set(low, high, cost);
            self.set(high, low, cost);
        }
        Some("every link holds both ways (unless you give --directed)".into())
    }

    fn fill_padding(&mut self) -> Option<String> {
        let zero = if self.options.no_link == Some(NoLink::Value(0.0)) { f64::INFINITY } else { 0.0 };
        let is_all = |side: usize, test: &dyn Fn(f64) -> bool| self.both_ways().all(|costs| test(costs[side]));
        let is_padding = |side| is_all(side, &f64::is_nan) || is_all(side, &|cost| cost == zero);
        let side = (0..2).find(|&side| is_padding(side) && !is_padding(1 - side))?;
        for (low, high) in self.pairs() {
            let (from, to) = if side == 0 { (low, high) } else { (high, low) };
            self.set(from, to, self.get(to, from));
        }
        self.nulls[side] = None;
        Some(format!("the half {} the diagonal is ignored (unless you give --directed)", ["above", "below"][side]))
    }

    /// `form` completes "6 cities from", and `direction` completes "directed,".
    pub(super) fn into_input(mut self, gaps: Gaps, names: Vec<String>, form: &str, direction: &str) -> Result<Input> {
        let (cities, options) = (self.cities, self.options);
        let remark = self.fill_ways_back(gaps);
        if let Some(null) = self.nulls[0].or(self.nulls[1]).filter(|_| gaps != Gaps::NoRoute && !options.has_gaps()) {
            return Err(null.is_not("a number").advising(EMPTY_ADVICE));
        }
        let missing = self.both_ways().flatten().filter(|cost| cost.is_nan()).count();
        self.costs.iter_mut().filter(|cost| cost.is_nan()).for_each(|gap| *gap = f64::INFINITY);
        (0..cities).for_each(|city| self.set(city, city, 0.0));

        let is_symmetric = self.both_ways().all(|[there, back]| there == back);
        let problem = if is_symmetric {
            // The triangle is packed into the front of the square, where it overwrites only what has been moved.
            let mut len = 0;
            for row in 1..cities {
                self.costs.copy_within(row * cities..row * cities + row, len);
                len += row;
            }
            self.costs.truncate(len);
            self.costs.shrink_to_fit();
            costs::symmetric_problem(self.costs, cities, options)?
        } else {
            costs::directed_problem(self.costs, cities, options)?
        };
        let mut input = Input::new(problem, None, form);
        give_names(&mut input, names)?;
        remark.into_iter().for_each(|remark| input.note(remark));
        if gaps == Gaps::NoRoute && missing > 0 {
            input.note(format!("{} no route, and taken as missing", counted(missing, "link has", "links have")));
        } else if is_symmetric && missing > 0 {
            input.note(format!("{} no link", counted(missing / 2, "pair has", "pairs have")));
        }
        if !is_symmetric {
            input.note(format!("directed, {direction}"));
            costs::note_asymmetry(&mut input, |pairs| {
                format!("{} no way back", counted(pairs, "link has", "links have"))
            });
            if let Some(side) =
                costs::half_of(&input.problem, f64::INFINITY).filter(|_| gaps == Gaps::Padding && !options.directed)
            {
                let advice = "if the other half holds both ways, write this one as null";
                input.warnings.push(format!("no link {side} the diagonal is given, so there is no way back; {advice}"));
            }
        }
        costs::warn_of_zeros(&mut input, options);
        Ok(input)
    }
}

/// A number, or one as Google writes it: `"160s"`, or `{"text": "3 mins", "value": 160}`.
pub(super) fn amount(value: Json) -> Option<f64> {
    let seconds = || value.text().strip_suffix('s')?.parse().ok().filter(|seconds: &f64| seconds.is_finite());
    value.number().or_else(seconds).or_else(|| value.get("value")?.number())
}
