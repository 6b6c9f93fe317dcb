//! How a problem is to be solved.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::network::check_network;
use crate::problem::Problem;

/// `Auto` gives no bound above this many cities.
pub(super) const BOUNDED_CITIES: usize = 20_000;

/// A way to find a tour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The best mix of the others for the problem's size and the time allowed.
    #[default]
    Auto,
    /// Simulated annealing: the two stages of `h03bb` alone.
    Anneal,
    /// Chained Lin-Kernighan; on a directed problem, with moves that reverse nothing.
    LinKernighan,
    /// A genetic algorithm with edge assembly crossover.
    Eax,
    /// Lin's 3-opt tours from random starts, with reduction.
    ThreeOpt,
    /// Moler's random reversals and insertions.
    Traveler,
    /// Lin's dynamic programme.
    Dynamic,
    /// Branch and cut, until the tour is proved optimal.
    Exact,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Anneal,
        Self::LinKernighan,
        Self::Eax,
        Self::ThreeOpt,
        Self::Traveler,
        Self::Dynamic,
        Self::Exact,
    ];

    /// The name that every front uses, and that `parse` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Anneal => "anneal",
            Self::LinKernighan => "lin-kernighan",
            Self::Eax => "eax",
            Self::ThreeOpt => "three-opt",
            Self::Traveler => "traveler",
            Self::Dynamic => "dynamic",
            Self::Exact => "exact",
        }
    }

    pub(super) fn needs_symmetry(self) -> bool {
        matches!(self, Self::Anneal | Self::ThreeOpt | Self::Traveler)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|method| method.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::BadOption(format!("there is no method {name:?}; the methods are {}", names.join(", ")))
        })
    }
}

/// Start from `Options::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// `Auto` by default.
    pub method: Method,
    /// Without a time limit, the same seed gives the same tour on any number of threads. 1 by default.
    pub seed: u64,
    /// The most threads to use, the caller's included; 0 for one on each processor. 1 by default.
    pub threads: usize,
    /// Stop after this long. `Auto`, `LinKernighan` and `Eax` use all of it unless they have a reason to stop.
    pub time_limit: Option<Duration>,
    /// Find the longest tour, and not the shortest. Missing links are still avoided.
    pub maximize: bool,
    /// Let the route pass a city again: find the shortest [`walk`](super::Solution::walk) that visits every city. Costs,
    /// bounds and `target` are those of walks. It takes neither `maximize`, negative costs nor fixed edges, and at most
    /// 10,000 cities unless they are points with an unrounded metric. If the shortest paths between all cities take more
    /// than half of the time limit, the result is a quicker walk without a bound.
    pub revisit: bool,
    /// Stop at a tour that costs this much or less; with `maximize`, this much or more.
    pub target: Option<f64>,
    /// Stop once the tour is proved within this fraction of the optimum: its cost is finite, and at most `1 + gap` times
    /// the lower bound. With negative costs or `maximize`, it is within `gap` times the size of the bound.
    /// `Auto` and `Exact` go on until the gap is proved or the time limit is reached. It needs a method
    /// that proves a bound: `Auto` up to 20,000 cities, `Exact`, or `Dynamic` without a string length.
    pub gap: Option<f64>,
    /// Tours to start from and recombine. The result is no longer than any of them that keeps the fixed edges and ends.
    pub initial_tours: Vec<Vec<usize>>,
    /// Find a path that does not return to its first city.
    pub open: bool,
    /// The first city of the tour or path.
    pub start: Option<usize>,
    /// The last city, which makes the result an open path. The same city as `start` asks for a round trip.
    pub end: Option<usize>,
    /// `Dynamic`: optimise each string of this many consecutive cities (4 to 24), and not the whole tour at once.
    pub string_length: Option<usize>,
    /// `ThreeOpt`: the number of rounds. 10 by default.
    pub rounds: usize,
    /// `ThreeOpt`: the tours in each round, Lin's r. 10 by default.
    pub tours_per_round: usize,
    /// `ThreeOpt`: after each round, remove the cities that have the same links in all its tours. On by default.
    pub reduction: bool,
    /// `ThreeOpt`: try last to replace the links that earlier tours have. On by default.
    pub almost_three_opt: bool,
    /// `ThreeOpt`: the chance of the optimum for [`estimated_tours`](super::Solution::estimated_tours). 0.99 by default.
    pub probability: f64,
    /// `Traveler`: the number of iterations, each a reversal and an insertion. 10,000 by default.
    pub iterations: u64,
    /// `Traveler`: stop after this many moves that shorten the tour.
    pub improvements: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            seed: 1,
            threads: 1,
            time_limit: None,
            maximize: false,
            revisit: false,
            target: None,
            gap: None,
            initial_tours: Vec::new(),
            open: false,
            start: None,
            end: None,
            string_length: None,
            rounds: 10,
            tours_per_round: 10,
            reduction: true,
            almost_three_opt: true,
            probability: 0.99,
            iterations: 10_000,
            improvements: None,
        }
    }
}

impl Options {
    /// The most threads that may be asked for.
    pub const MAX_THREADS: usize = 1024;
    /// The most cities that `Dynamic` takes at once, as a whole problem or as a string.
    pub const MAX_DYNAMIC_CITIES: usize = 24;

    /// Whether the result is an open path, with no leg back to the first city.
    pub fn is_open(&self) -> bool {
        self.open || (self.end.is_some() && self.end != self.start)
    }

    pub(super) fn check(&self, problem: &Problem) -> Result<()> {
        let refuse = |why: String| Err(Error::BadOption(why));
        self.start.map_or(Ok(()), |city| problem.check_city(city, "the start"))?;
        self.end.map_or(Ok(()), |city| problem.check_city(city, "the end"))?;
        self.initial_tours.iter().try_for_each(|tour| problem.check_tour(tour))?;
        if self.open && self.start.is_some() && self.start == self.end && problem.cities() > 1 {
            return refuse("an open path cannot start and end at the same city".into());
        }
        if self.target.is_some_and(f64::is_nan) {
            return refuse("the target cost is not a number".into());
        }
        if self.threads > Self::MAX_THREADS {
            return refuse(format!("{} threads are more than the limit of {}", self.threads, Self::MAX_THREADS));
        }
        self.check_revisit(problem)?;
        if self.method.needs_symmetry() && problem.is_directed() && !problem.is_as_good_as_symmetric() {
            let cause = if problem.fixed_edges.is_empty() { "one-way costs" } else { "one-way fixed edges" };
            return refuse(format!(
                "{} reverses parts of a tour, so it needs a symmetric problem, and this one has {cause}; \
                 use auto, lin-kernighan, eax, dynamic or exact",
                self.method
            ));
        }
        self.check_gap(problem.cities())?;
        self.check_classics(problem.cities())
    }

    fn check_revisit(&self, problem: &Problem) -> Result<()> {
        let why = if !self.revisit {
            return Ok(());
        } else if self.maximize {
            "revisit cannot go with maximize, since a walk that may pass cities again can always be made longer"
        } else if !problem.fixed_edges.is_empty() {
            "revisit cannot keep fixed edges, since it joins the cities by shortest paths"
        } else {
            return check_network(problem);
        };
        Err(Error::BadOption(why.into()))
    }

    fn check_gap(&self, cities: usize) -> Result<()> {
        let Some(gap) = self.gap else { return Ok(()) };
        let why = match self.method {
            _ if !(gap.is_finite() && gap >= 0.0) => format!("the gap is {gap}; it must be finite, and zero or more"),
            Method::Auto if cities > BOUNDED_CITIES => {
                format!("a gap needs a bound, and auto proves none above {BOUNDED_CITIES} cities; there are {cities}")
            }
            Method::Dynamic if self.string_length.is_some() => {
                "a gap needs a bound, and dynamic proves none with a string length; use auto or exact".into()
            }
            Method::Auto | Method::Exact | Method::Dynamic => return Ok(()),
            method => format!("a gap needs a bound, and {method} proves none; use auto or exact"),
        };
        Err(Error::BadOption(why))
    }

    fn check_classics(&self, cities: usize) -> Result<()> {
        let most = Self::MAX_DYNAMIC_CITIES;
        let why = if let Some(length) = self.string_length.filter(|length| !(4..=most).contains(length)) {
            format!("the string length is {length}; it must be from 4 to {most}")
        } else if self.method == Method::Dynamic && self.string_length.is_none() && cities > most {
            format!("{cities} cities are more than dynamic's limit of {most}; give a string length, or use exact")
        } else if self.rounds == 0 {
            "the number of rounds is 0; it must be at least 1".into()
        } else if self.tours_per_round == 0 {
            "the number of tours per round is 0; it must be at least 1".into()
        } else if !(self.probability > 0.0 && self.probability < 1.0) {
            format!("the probability is {}; it must be above 0 and below 1", self.probability)
        } else {
            return Ok(());
        };
        Err(Error::BadOption(why))
    }

    pub(super) fn thread_count(&self) -> usize {
        if self.threads > 0 { self.threads } else { std::thread::available_parallelism().map_or(1, usize::from) }
    }
}
