//! A solution together with what is known of its cities: what reports, files and pictures are made from.

use super::display;
use crate::error::{Error, Result};
use crate::formats::read::{Input, Map};
use crate::{Options, Problem, Solution};

/// A solution with its problem, and any names and places of its cities, ready to be [written](Self::write) or
/// [saved](super::Destination::save).
///
/// ```
/// use tourkit::formats::{Format, ReadOptions, Route, parse};
///
/// let input = parse("name,x,y\nAyr,0,0\nBath,3,0\nCork,0,4", &ReadOptions::default())?;
/// let options = tourkit::Options::default();
/// let solution = tourkit::solve(&input.problem, &options)?;
/// let mut itinerary = Vec::new();
/// Route::new(&input, &solution, &options)?.write(Format::Csv, &mut itinerary)?;
/// assert!(itinerary.ends_with(b"3,3,Cork,5,8\n4,1,Ayr,4,12\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Route<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) solution: &'a Solution,
    pub(super) options: &'a Options,
    /// Whether the route ends at its last city and does not return.
    pub(super) open: bool,
    pub(super) title: &'a str,
    pub(super) names: Option<&'a [String]>,
    pub(super) unit: Option<&'a str>,
    pub(super) map: Option<&'a Map>,
}

/// An arrival at a city.
pub(super) struct Stop {
    pub(super) city: usize,
    /// The distance from the stop before.
    pub(super) leg: f64,
    /// The distance from the first stop.
    pub(super) total: f64,
}

impl<'a> Route<'a> {
    /// The route through a file's cities. Fails unless `solution` can have come from its problem and these `options`.
    pub fn new(input: &'a Input, solution: &'a Solution, options: &'a Options) -> Result<Self> {
        let mut route = Self { unit: input.unit, ..Self::of_problem(&input.problem, solution, options)? };
        if let Some(names) = &input.names {
            route = route.with_names(names)?;
        }
        if let Some(map) = &input.map {
            route = route.with_map(map)?;
        }
        Ok(route.with_title(&input.title))
    }

    /// [`new`](Self::new), for a problem that has no file. A problem on points is drawn at those points.
    pub fn of_problem(problem: &'a Problem<'a>, solution: &'a Solution, options: &'a Options) -> Result<Self> {
        let open = options.is_open();
        let route = Self { problem, solution, options, open, title: "", names: None, unit: None, map: None };
        route.check()?;
        Ok(route)
    }

    /// Names the cities, in the problem's order. Fails unless there is one name for each.
    pub fn with_names(self, names: &'a [String]) -> Result<Self> {
        self.check_count(names.len(), "names")?;
        Ok(Self { names: Some(names), ..self })
    }

    /// Places the cities. Fails unless there is one finite place for each.
    pub fn with_map(self, map: &'a Map) -> Result<Self> {
        let (Map::Plane(places) | Map::Globe(places)) = map;
        self.check_count(places.len(), "places")?;
        match places.as_flattened().iter().enumerate().find(|(_, value)| !value.is_finite()) {
            Some((index, &value)) => Err(Error::BadCoordinate { city: index / 2, value, rule: "it must be finite" }),
            None => Ok(Self { map: Some(map), ..self }),
        }
    }

    /// Sets the heading of a picture, and the name inside a file that has one.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Sets the unit that is shown beside costs, such as `km`.
    #[must_use]
    pub fn with_unit(self, unit: &'a str) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// What the user should know before using the route, with any remedy. The wording may change.
    pub fn warnings(&self) -> Vec<String> {
        let may_revisit = !self.options.revisit && !self.options.maximize && self.problem.fixed_edges().is_empty();
        let why = match self.missing_legs().next() {
            _ if self.solution.cost.is_finite() => return Vec::new(),
            None => "its legs overflow",
            Some(_) if may_revisit => "it uses a missing link; if a place may be passed more than once, give --revisit",
            Some(_) => "it uses a missing link",
        };
        vec![format!("this tour is infinitely long: {why}")]
    }

    fn check_count(&self, count: usize, what: &str) -> Result<()> {
        match self.problem.cities() {
            cities if cities == count => Ok(()),
            cities => Err(Error::BadOption(format!("{count} {what} were given for {cities} cities"))),
        }
    }

    fn check(&self) -> Result<()> {
        let Solution { tour, walk, cost, lower_bound, upper_bound, .. } = self.solution;
        self.problem.check_tour(tour)?;
        walk.iter().try_for_each(|&city| self.problem.check_city(city, "the walk"))?;
        let (total, size) = self.stops().fold((0.0, 0.0), |(_, size), stop| (stop.total, size + stop.leg.abs()));
        let is_its_cost = if total.is_finite() {
            cost.is_finite() && (total - cost).abs() <= 1e-9 * size
        } else {
            cost.is_infinite()
        };
        let wrong_bound = if self.options.maximize { lower_bound } else { upper_bound };
        let why = if self.options.revisit != self.is_walk() {
            "only one of them has revisit".into()
        } else if wrong_bound.is_some() {
            "only one of them has maximize".into()
        } else if self.visits().count() != tour.len() {
            "its walk does not follow its tour".into()
        } else if !is_its_cost {
            format!("its cost is {cost}, but its legs add up to {total}")
        } else {
            return Ok(());
        };
        Err(Error::BadOption(format!("the solution does not belong to this problem and these options: {why}")))
    }

    /// The cities in travelling order, each as often as it is passed. A round trip ends with its first city again.
    pub(super) fn cities(&self) -> impl Iterator<Item = usize> {
        let Solution { tour, walk, .. } = self.solution;
        let (cities, is_complete) = if self.is_walk() { (walk, true) } else { (tour, self.open) };
        cities.iter().copied().chain((!is_complete).then(|| tour[0]))
    }

    /// Whether cities may be passed again.
    pub(super) fn is_walk(&self) -> bool {
        !self.solution.walk.is_empty()
    }

    /// The last stop's total is the solution's cost, bit for bit.
    pub(super) fn stops(&self) -> impl Iterator<Item = Stop> {
        let (mut previous, mut total) = (None, 0.0);
        self.cities().map(move |city| {
            let leg = self.problem.distance(previous.replace(city).unwrap_or(city), city);
            total += leg;
            Stop { city, leg, total }
        })
    }

    /// One stop for each city, in the order of the tour, with its number among all the stops.
    pub(super) fn visits(&self) -> impl Iterator<Item = (usize, Stop)> {
        let mut waiting = self.solution.tour.iter().peekable();
        (1..).zip(self.stops()).filter(move |(_, stop)| waiting.next_if_eq(&&stop.city).is_some())
    }

    /// The legs that have no link, in travelling order.
    pub(super) fn missing_legs(&self) -> impl Iterator<Item = [usize; 2]> {
        let legs = self.cities().zip(self.stops().skip(1));
        legs.filter(|(_, stop)| stop.leg.is_infinite()).map(|(from, stop)| [from, stop.city])
    }

    /// The city's name as the file has it, if it has one.
    pub(super) fn name(&self, city: usize) -> Option<&str> {
        self.names.map(|names| names[city].as_str()).filter(|name| !name.is_empty())
    }

    /// The city's name, safe to print, or else its number.
    pub(super) fn label(&self, city: usize) -> String {
        self.name(city).map_or_else(|| (city + 1).to_string(), display::printable)
    }

    /// The lower bound, or the upper one of a longest tour.
    pub(super) fn bound(&self) -> Option<f64> {
        self.solution.lower_bound.or(self.solution.upper_bound)
    }

    /// Such as "round trip of 21 cities, length 131580".
    pub(super) fn description(&self) -> String {
        let kind = if self.open { "open path" } else { "round trip" };
        let count = self.solution.tour.len();
        let cities = if count == 1 { "city" } else { "cities" };
        let revisits = if self.is_walk() { " with revisits" } else { "" };
        format!("{kind} of {count} {cities}{revisits}, length {}", display::amount(self.solution.cost, self.unit))
    }
}
