//! Finds the values of a JSON file that could be the problem. It looks at shapes and keys, and reads no costs.

use std::borrow::Cow;
use std::collections::HashSet;

use super::graph::NodeLink;
use super::keys::{self, is_one_of};
use super::value::{Json, Object};
use super::{geojson, lists, matrix, records, services};
use crate::formats::read::error::Result;
use crate::formats::read::options::{Kind, ReadOptions, Role};
use crate::memory::push;

/// How many objects deep the problem may lie. Each level is another pass over the file.
const MAX_DEPTH: usize = 5;
/// An object with more records than this is a table, and nothing is looked for inside them.
const MAX_WRAPPED: usize = 8;
/// Keys whose values only look like a problem.
pub(super) const ASIDES: [&str; 7] = ["bounds", "bbox", "viewport", "extent", "schema", "hints", services::ESTIMATES];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Matrix(matrix::Layout),
    /// An object of objects, with the neighbours of each city.
    Neighbours,
    NodeLink,
    GeoJson,
    List(lists::Layout),
    /// Two points, or a matrix of two cities.
    TwoByTwo,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// Only the shape fits.
    Shape,
    /// Its keys say that it holds points or edges.
    Keys,
    /// It lists costs. Points beside it only say where the cities are.
    Costs,
}

pub(super) struct Candidate<'a> {
    pub(super) value: Json<'a>,
    /// The key that it stands under. The root's is empty.
    pub(super) key: Cow<'a, str>,
    pub(super) form: Form,
    pub(super) kind: Option<Kind>,
    pub(super) evidence: Evidence,
}

/// In the order of the file.
pub(super) fn candidates<'a>(root: Json<'a>, options: &'a ReadOptions) -> Result<Vec<Candidate<'a>>> {
    let names_columns = options.columns.iter().any(|(role, _)| ![Role::Name, Role::Distance].contains(role));
    let may_be_matrix = options.allows(Kind::Matrix) && !names_columns;
    let mut search = Search { options, may_be_matrix, is_in_reply: false, found: Vec::new() };
    search.visit("".into(), root, 0)?;
    Ok(search.found)
}

/// A form, what it holds if that is known, and how sure that is.
type Finding = (Form, Option<Kind>, Evidence);

fn list(layout: lists::Layout, kind: Option<Kind>) -> Finding {
    (Form::List(layout), kind, if kind.is_some() { Evidence::Keys } else { Evidence::Shape })
}

fn costs(form: Form) -> Finding {
    (form, Some(Kind::Matrix), Evidence::Costs)
}

const GEOJSON: Finding = (Form::GeoJson, Some(Kind::Points), Evidence::Keys);

struct Search<'a> {
    options: &'a ReadOptions,
    may_be_matrix: bool,
    is_in_reply: bool,
    found: Vec<Candidate<'a>>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, key: Cow<'a, str>, value: Json<'a>, depth: usize) -> Result<()> {
        let object = Object::new(value)?;
        let finding = if value.is_array() { self.array(&key, value) } else { self.object(&key, value, &object)? };
        let before = self.found.len();
        // Columns may have a matrix beside them, and a few records may be only wrappers.
        let is_settled = |(form, _, evidence): Finding| match form {
            Form::List(lists::Layout::Columns) => false,
            Form::List(lists::Layout::Records) if object.0.len() <= MAX_WRAPPED => false,
            _ => evidence > Evidence::Shape,
        };
        if depth < MAX_DEPTH && !finding.is_some_and(is_settled) {
            self.is_in_reply |= services::is_reply(&object);
            for (key, inner) in object.0 {
                if !inner.is_scalar() && !is_one_of(&key, &ASIDES) {
                    self.visit(key, inner, depth + 1)?;
                }
            }
        }
        let Some((form, kind, evidence)) = finding else { return Ok(()) };
        if self.found[before..].iter().any(|inner| inner.evidence >= evidence.max(Evidence::Keys)) {
            return Ok(());
        }
        self.found.truncate(before);
        Ok(push(&mut self.found, Candidate { value, key, form, kind, evidence })?)
    }

    fn array(&self, key: &str, array: Json) -> Option<Finding> {
        let first = array.first().filter(|first| !first.is_scalar())?;
        if first.is_array() {
            return Some(match first.items().find(|cell| !cell.is_blank()) {
                Some(cell) if cell.is_object() => {
                    let has_costs = cell.members().any(|(key, _)| keys::names_costs(&key));
                    // With an end of its own, it is a neighbour, whose place in the row says nothing.
                    let has_end = cell.members().any(|(key, _)| key == "id" || is_one_of(&key, keys::TO));
                    return (has_costs && !has_end).then_some(costs(Form::Matrix(matrix::Layout::Elements)));
                }
                Some(cell) if cell.is_array() => return None,
                _ if first.items().all(Json::is_scalar) => self.rows(key, array),
                _ => self.records(key, first),
            });
        }
        let has_index = |element: Json| element.get("originIndex").or(element.get("destinationIndex")).is_some();
        Some(if geojson::is_geojson(first) {
            GEOJSON
        } else if key == "rows" && first.get("elements").is_some() {
            costs(Form::Matrix(matrix::Layout::Elements))
        } else if array.items().take(2).any(has_index) {
            costs(Form::Matrix(matrix::Layout::Indexed))
        } else {
            self.records(key, first)
        })
    }

    fn kind_of(&self, record: Json) -> Option<Kind> {
        keys::kind_headed(records::headings(record).iter().map(String::as_str), self.options)
    }

    fn records(&self, key: &str, first: Json) -> Finding {
        let kind = self.kind_of(first);
        // A list of cities without positions only names them.
        let evidence = if kind.is_some() { Evidence::Keys } else { Evidence::Shape };
        (Form::List(lists::Layout::Records), kind.or(keys::kind_under(key)), evidence)
    }

    /// Arrays of cells, in an array or an object.
    fn rows(&self, key: &str, rows: Json) -> Finding {
        let (count, hint) = (rows.values().count(), keys::kind_under(key));
        let ends = [rows.first(), rows.values().last()].map(|row| row.unwrap_or(rows));
        let [first, last] = ends.map(|row| row.items().count());
        let is_cost = |cell: Json| cell.is_blank() || cell.number().is_some();
        let has_labels =
            !ends.iter().all(|row| row.items().all(is_cost)) || self.options.header.or(self.options.labels).is_some();
        let says_costs = keys::names_costs(key) && hint != Some(Kind::Edges);
        if has_labels && says_costs && self.may_be_matrix && first.abs_diff(count) <= 1 && count > 2 {
            return (Form::List(lists::Layout::Rows), None, Evidence::Costs);
        } else if has_labels || !self.may_be_matrix {
            return list(lists::Layout::Rows, hint);
        }

        let is_nothing = |cell: Json| cell.is_blank() || cell.number().is_some_and(|it| it == 0.0 || it.is_infinite());
        let has_diagonal = first == count
            && rows.values().enumerate().all(|(city, row)| row.items().nth(city).is_some_and(is_nothing));
        let is_triangle = count > 2 && first.min(last) <= 1 && first.abs_diff(last) + 1 == count;
        let is_named = rows.is_array() && says_costs;
        let is_wide = hint.is_none() && rows.is_array() && (first > 3 || (first == count && count > 2));
        let matrix = Form::Matrix(matrix::Layout::Numbers);
        if is_triangle || (has_diagonal && count > 2) || (is_named && (first == count || self.is_in_reply)) {
            costs(matrix)
        } else if is_named || is_wide || self.options.kind.is_some() {
            (matrix, Some(Kind::Matrix), if is_named { Evidence::Keys } else { Evidence::Shape })
        } else if has_diagonal && hint.is_none() {
            (Form::TwoByTwo, None, Evidence::Shape)
        } else {
            list(lists::Layout::Rows, hint)
        }
    }

    fn object(&self, key: &str, value: Json<'a>, object: &Object<'a>) -> Result<Option<Finding>> {
        let Some(first) = value.first() else { return Ok(None) };
        if object.get("type").is_some() && geojson::is_geojson(value) {
            return Ok(Some(GEOJSON));
        } else if lists::split_rows(object).is_some() {
            let headings =
                Vec::from_iter(object.get("columns").into_iter().flat_map(Json::items).take(200).map(Json::text));
            let kind = keys::kind_headed(headings.iter().map(|heading| &**heading), self.options);
            return Ok(Some((Form::List(lists::Layout::Split), kind, Evidence::Keys)));
        }
        if object.get("nodes").is_some()
            && let Some(graph) = NodeLink::new(Object::new(value)?, self.options)
        {
            let has_axes = self.options.columns.iter().any(|(role, _)| [Role::X, Role::Lat].contains(role));
            if self.options.kind != Some(Kind::Points) && !has_axes && graph.measure()?.is_some() {
                return Ok(Some((Form::NodeLink, Some(Kind::Edges), Evidence::Costs)));
            }
        }

        let values = || object.0.iter().map(|&(_, value)| value);
        let is_column = |column: &Json| column.first().is_some_and(Json::is_scalar);
        let columns = || object.0.iter().filter(|(_, column)| is_column(column)).map(|(key, _)| &**key);
        let headed = keys::kind_headed(columns(), self.options);
        if values().all(Json::is_object) {
            return self.object_of_objects(key, object, headed);
        }
        let are_rows = values().all(|row| row.is_array() && row.items().all(Json::is_scalar));
        // Cities may be called X and Y, but then there are others, and each has two or three numbers.
        let is_position = |row: Json| row.items().count() <= 3 && row.items().all(|cell| !cell.is_string());
        let rows = are_rows.then(|| self.rows(key, value));
        Ok(match rows {
            Some(rows @ (Form::Matrix(_), _, Evidence::Costs)) if headed.is_none() || object.0.len() > 4 => Some(rows),
            Some(rows) if headed.is_none() || (object.0.len() > 4 && values().all(is_position)) => {
                let has_words =
                    values().any(|row| row.first().is_some_and(Json::is_string) && row.items().all(Json::is_string));
                let (height, width) = (first.items().count(), object.0.len());
                let is_tall = height > width && (height > 3 || width == 2);
                Some(if has_words || is_tall { list(lists::Layout::Columns, None) } else { rows })
            }
            _ => headed.map(|kind| list(lists::Layout::Columns, Some(kind))),
        })
    }

    /// `headed` is what it holds if the outer keys are headings.
    fn object_of_objects(&self, key: &str, object: &Object<'a>, headed: Option<Kind>) -> Result<Option<Finding>> {
        let [first, last] = [0, object.0.len() - 1].map(|index| object.0[index].1);
        let mut outer = HashSet::new();
        outer.try_reserve(object.0.len())?;
        outer.extend(object.keys());
        let links = || object.0.iter().flat_map(|(_, row)| row.members());
        let is_link = |link: Json| link.is_blank() || link.number().is_some() || link.is_object();
        let has_neighbours = links().any(|(name, _)| outer.contains(&*name)) && links().all(|(_, link)| is_link(link));
        let is_closed = || object.0.len() > 2 && links().all(|(name, _)| outer.contains(&*name));
        let last_keys = last.keys()?;
        let shares_keys =
            first.members().take(200).any(|(key, _)| last_keys.iter().take(200).any(|other| *other == key));
        let kind = self.kind_of(first).filter(|&kind| shares_keys && self.kind_of(last) == Some(kind));
        // Cities may be called X and Y, so keys that name axes do not settle it.
        let is_narrow = first.members().count() <= 3 && object.0.len() > 4;
        // pandas numbers both the rows and the columns of points that have no headings.
        let is_numbered = lists::counts_from_zero(first.members().map(|(key, _)| key));
        let sides = [first.members().count(), object.0.len()];
        let are_pairs = is_numbered && sides[0] != sides[1] && sides.contains(&2) && last_keys.len() == sides[0];
        let is_graph = has_neighbours && !are_pairs && (kind.is_none() || (is_closed() && !is_narrow));
        let is_flat = links().all(|(_, cell)| cell.is_scalar());
        Ok(if is_graph && (self.may_be_matrix || self.options.kind == Some(Kind::Edges)) {
            Some((Form::Neighbours, None, Evidence::Costs))
        } else if kind.is_some() && (headed.is_none() || sides[0] <= sides[1]) {
            Some(list(lists::Layout::Records, kind))
        } else if is_flat && (headed.is_some() || sides[0] > sides[1] || (is_numbered && sides[0] == sides[1])) {
            Some(list(lists::Layout::Columns, headed))
        } else {
            shares_keys.then(|| self.records(key, first))
        })
    }
}
