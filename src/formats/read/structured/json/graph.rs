//! Graphs: an object of objects, with the neighbours of each city, and lists of nodes and links.

use std::borrow::Cow;
use std::collections::HashMap;

use super::keys::{self, is_one_of};
use super::labels::Labels;
use super::measure::Measure;
use super::square::{self, Gaps, Square};
use super::value::{Json, Object};
use crate::formats::read::error::{Result, counted, quoted};
use crate::formats::read::input::{Input, name_from};
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::structured::places::{chosen, refuse_other_roles};
use crate::memory::push;

/// The keys under which networkx, D3 and their like list the links.
pub(super) const LINK_LISTS: &[&str] = &["edges", "links", "adjacency"];

/// The cities, numbered as they first appear.
#[derive(Default)]
struct Cities<'a> {
    by_id: HashMap<Cow<'a, str>, usize>,
    names: Vec<String>,
}

impl<'a> Cities<'a> {
    /// Returns whether the city is new.
    fn add(&mut self, id: Cow<'a, str>, source: Json) -> Result<bool> {
        if self.by_id.contains_key(&id) {
            return Ok(false);
        }
        square::check_size(self.names.len() + 1, source)?;
        push(&mut self.names, name_from(&id)?)?;
        self.by_id.try_reserve(1)?;
        self.by_id.insert(id, self.names.len() - 1);
        Ok(true)
    }
}

/// Reads `{"Ayr": {"Bath": 3}}`, in which a cost may also be an object such as `{"weight": 3}`.
pub(super) fn read_neighbours<'a>(graph: Json<'a>, key: &str, options: &'a ReadOptions) -> Result<Input> {
    let mut cities = Cities::default();
    for (name, row) in graph.members() {
        if !cities.add(name, graph)? {
            return Err(row.fault("is listed twice"));
        }
    }
    let (rows, mut links) = (cities.names.len(), 0);
    for (name, _) in graph.values().flat_map(Json::members) {
        cities.add(name, graph)?;
        links += 1;
    }
    // pandas lists every column in every row.
    let columns = graph.first().unwrap_or(graph).keys()?;
    let is_grid = rows > 1 && graph.values().all(|row| row.has_keys(&columns));
    if is_grid && (cities.names.len() != rows || links != rows * rows) {
        let size = format!("{} of {}", counted(rows, "row", "rows"), counted(links / rows, "cell", "cells"));
        return Err(graph.fault(format_args!("has {size}, whose outer and inner keys are not the same places")));
    }

    let has_objects = graph.values().flat_map(Json::values).any(Json::is_object);
    let measure = if has_objects { Measure::of_links(graph.values().flat_map(Json::values), options)? } else { None };
    let mut square = Square::new(cities.names.len(), graph, options)?;
    for (from, row) in graph.values().enumerate() {
        for (name, link) in row.members() {
            add_link(&mut square, [from, cities.by_id[&name]], link, measure.as_ref(), Parallel::MustAgree)?;
        }
    }
    let name_choice = chosen(Role::Name, options);
    Labels::default().check_chosen(name_choice)?;
    let names = if name_choice.is_none() { cities.names } else { Vec::new() };
    let form = if key.is_empty() { String::new() } else { format!(", {}", quoted(key)) };
    let gaps = if is_grid { Gaps::Padding } else { Gaps::TwoWayUnlessRepeated };
    let direction = "from the outer key to the inner";
    let mut input = square.into_input(gaps, names, &format!("a JSON object of objects{form}"), direction)?;
    if is_grid && !has_objects {
        warn_of_pandas(&mut input);
    }
    measure.into_iter().for_each(|measure| measure.warn(&mut input));
    Ok(input)
}

/// Nothing in a file tells pandas' columns from rows.
pub(super) fn warn_of_pandas(input: &mut Input) {
    if input.problem.asymmetry().is_some_and(|asymmetry| !asymmetry.is_rounding) {
        let cause =
            "each outer key is taken as where its costs lead from, but pandas by default puts the columns there";
        input
            .warnings
            .push(format!("{cause}, which reverses the tour; if so, write it with to_json(orient=\"split\")"));
    }
}

/// The nodes and links of a graph.
pub(super) struct NodeLink<'a> {
    graph: Object<'a>,
    nodes: Json<'a>,
    links: Json<'a>,
    /// Whether `links` has a list of neighbours for each node.
    is_adjacency: bool,
    options: &'a ReadOptions,
}

impl<'a> NodeLink<'a> {
    /// Nothing, unless the object lists nodes, and links that are objects.
    pub(super) fn new(graph: Object<'a>, options: &'a ReadOptions) -> Option<Self> {
        let (nodes, links) = (graph.array(&["nodes"])?, graph.array(LINK_LISTS)?);
        let is_adjacency = graph.get("adjacency").is_some_and(|list| list.holds(links));
        let it = Self { graph, nodes, links, is_adjacency, options };
        let has_links = nodes.first().is_some() && it.links().next().is_some_and(|(_, link)| link.is_object());
        has_links.then_some(it)
    }

    /// Each link, with the number of the list that it is in.
    fn links(&self) -> impl Iterator<Item = (usize, Json<'a>)> + use<'a> {
        let whole = Some(self.links).filter(|_| !self.is_adjacency);
        let lists = self.links.items().take(if self.is_adjacency { usize::MAX } else { 0 });
        whole.into_iter().chain(lists).enumerate().flat_map(|(row, list)| list.items().map(move |link| (row, link)))
    }

    pub(super) fn measure(&self) -> Result<Option<Measure>> {
        Measure::of_links(self.links().map(|(_, link)| link), self.options)
    }

    /// The ids of the nodes. Those of D3 may have none, and are then known by their names or their numbers from 0.
    fn cities(&self) -> Result<Cities<'a>> {
        let mut cities = Cities::default();
        let has_numbers =
            self.links().next().is_some_and(|(_, link)| link.get("source").is_some_and(|it| !it.is_string()));
        for (number, node) in self.nodes.items().enumerate() {
            let name = node.get("name").or(Some(node).filter(|node| node.is_scalar()));
            let id = node.get("id").or(name.filter(|name| !(has_numbers && name.is_string())));
            if !cities.add(id.map_or_else(|| number.to_string().into(), identity), self.nodes)? {
                return Err(node.fault("has the same id as an earlier node"));
            }
        }
        Ok(cities)
    }

    fn end(&self, link: Json<'a>, role: Role, usual: &[&str], cities: &Cities) -> Result<usize> {
        let choice = chosen(role, self.options).map(|choice| [choice]);
        let known = choice.as_ref().map_or(usual, |choice| choice);
        let (_, id) = link.members().find(|(key, _)| is_one_of(key, known)).ok_or_else(|| {
            link.fault(format_args!("has no {}; name its key, as in --columns {}=KEY", quoted(known[0]), role.name()))
        })?;
        cities.by_id.get(&identity(id)).copied().ok_or_else(|| id.is_not("one of the nodes"))
    }

    pub(super) fn read(self) -> Result<Input> {
        let options = self.options;
        refuse_other_roles(&[Role::Name, Role::From, Role::To, Role::Distance], "the links of a graph", options)?;
        let measure = self.measure()?.ok_or_else(|| self.links.fault("holds no costs; give each link a weight"))?;
        let cities = self.cities()?;
        let parallel = match self.graph.text_of("multigraph") == "true" {
            true if options.is_for_longest_tour => Parallel::Dearest,
            true => Parallel::Cheapest,
            false => Parallel::MustAgree,
        };
        let declared = self.graph.text_of("directed");
        let is_two_way = declared == "false" && !options.directed;
        let mut square = Square::new(cities.names.len(), self.nodes, options)?;
        let mut omits_parallel_links = false;
        for (row, link) in self.links() {
            let [from, to] = match self.is_adjacency {
                true if row >= square.cities => return Err(self.links.fault("has more lists than there are nodes")),
                true => [row, self.end(link, Role::To, &["id"], &cities)?],
                false => {
                    [self.end(link, Role::From, keys::FROM, &cities)?, self.end(link, Role::To, keys::TO, &cities)?]
                }
            };
            omits_parallel_links |= add_link(&mut square, [from, to], link, Some(&measure), parallel)?;
            if is_two_way {
                square.set(to, from, square.get(from, to));
            }
        }

        let choice = chosen(Role::Name, options);
        let has_names = self.nodes.first().is_some_and(|node| node.get("name").or(node.get("label")).is_some());
        let mut labels = Labels::of_list(self.nodes, choice)?;
        labels.check_chosen(choice)?;
        if choice.is_none() && !has_names && self.nodes.first().is_some_and(|node| node.get("id").is_some()) {
            labels.names = cities.names;
        }
        let gaps = if declared == "true" { Gaps::OneWay } else { Gaps::TwoWayUnlessUnequal };
        let form = format!("a JSON graph, with the costs {}", quoted(&measure.key));
        let input = square.into_input(gaps, labels.names, &form, "from source to target")?;
        let mut input = Input { map: labels.map, omits_parallel_links, ..input };
        if input.omits_parallel_links {
            let best = if parallel == Parallel::Dearest { "dearest" } else { "cheapest" };
            input.note(format!("of parallel links, the {best} is taken"));
        }
        if input.map.is_some() {
            input.note("the nodes' positions serve only for drawing (unless you give --kind points)");
        }
        measure.warn(&mut input);
        Ok(input)
    }
}

/// An id as text. networkx writes a node of a grid as an array, and D3 replaces the ends of a link by their nodes.
fn identity(id: Json) -> Cow<str> {
    let id = id.get("id").unwrap_or(id);
    if id.is_array() { Vec::from_iter(id.items().take(16).map(Json::text)).join(", ").into() } else { id.text() }
}

/// Which counts, of several links between the same cities.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parallel {
    MustAgree,
    Cheapest,
    Dearest,
}

/// `link` is a cost, or an object that holds one. Returns whether there was a choice between two costs.
fn add_link<'a>(
    square: &mut Square<'a>,
    [from, to]: [usize; 2],
    link: Json<'a>,
    measure: Option<&Measure>,
    parallel: Parallel,
) -> Result<bool> {
    let value = match measure {
        _ if from == to && link.is_object() => return Ok(false),
        _ if !link.is_object() => link,
        Some(Measure { key, .. }) => link.get(key).ok_or_else(|| link.fault(format_args!("has no {}", quoted(key))))?,
        None => return Err(link.fault("holds no cost; give each link a weight")),
    };
    let (earlier, cost) = (square.get(from, to), square.cost(from, to, value)?);
    if from != to && parallel == Parallel::MustAgree && !earlier.is_nan() && earlier != cost {
        return Err(value.fault(format_args!("is {cost}, but an earlier link between the same cities has {earlier}")));
    }
    // A missing link is NaN or infinite. Whichever tour is wanted, `min` prefers any real one to it.
    let is_choice = from != to && earlier.is_finite() && cost.is_finite() && earlier != cost;
    square.set(
        from,
        to,
        if is_choice && parallel == Parallel::Dearest { earlier.max(cost) } else { earlier.min(cost) },
    );
    Ok(is_choice)
}
