//! Matrices: rows of numbers, and the rows or lists of elements that routing services send.

use std::ops::Range;

use super::labels::Labels;
use super::measure::Measure;
use super::services;
use super::square::{self, Gaps, Square};
use super::value::{Json, Object};
use crate::formats::read::error::{Result, counted, quoted};
use crate::formats::read::input::{Input, name_from};
use crate::formats::read::options::{Kind, ReadOptions};
use crate::memory::{filled, push};

const SAME_PLACES: &str = "a tour needs a table from each place to each";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// An array of rows of numbers, or an object with a row under each name.
    Numbers,
    /// Rows of objects, as from Valhalla and Google's Distance Matrix.
    Elements,
    /// One list of objects that give their row and column, as from Google's Routes.
    Indexed,
}

/// `key` is the one that `matrix` stands under. Also returns the lists that gave names or positions.
pub(super) fn read<'a>(
    matrix: Json<'a>,
    key: &str,
    layout: Layout,
    around: &Object<'a>,
    options: &'a ReadOptions,
) -> Result<(Input, Vec<Json<'a>>)> {
    let is_reply = layout == Layout::Indexed || services::is_reply(around);
    let (mut shape, mut measure) = ("matrix", None);
    let square = match layout {
        Layout::Numbers => {
            let outline = Outline::of(matrix, is_reply, options)?;
            shape = outline.name();
            numbers(matrix, &outline, options)?
        }
        Layout::Elements => {
            let chosen =
                measure.insert(measure_of(matrix, matrix.items().flat_map(|row| cells(row).items()), options)?);
            elements(matrix, &chosen.key, options)?
        }
        Layout::Indexed => {
            matrix
                .items()
                .find_map(|item| item.get("error").and_then(|_| services::failure(item)))
                .map_or(Ok(()), Err)?;
            indexed(matrix, &measure.insert(measure_of(matrix, matrix.items(), options)?).key, options)?
        }
    };
    let unusable: &[_] = if shape == "matrix" { &["--diagonal"] } else { &["--directed"] };
    options.refuse(unusable, &format!("a JSON {shape}"))?;

    let mut labels = Labels::beside(matrix, around, square.cities, options)?;
    if matrix.is_object() && labels.names.is_empty() && options.columns.iter().all(|(_, choice)| !choice.is_empty()) {
        for (name, _) in matrix.members() {
            push(&mut labels.names, name_from(&name)?)?;
        }
    }
    let is_vouched_for = labels.are_paired || options.directed || options.kind == Some(Kind::Matrix);
    let odd_value = if is_vouched_for { None } else { square.cost_on_diagonal() };

    let key = measure.as_ref().map_or(key, |measure| &measure.key);
    let form = match (is_reply, key) {
        (true, _) => format!("a routing service's table of {}", quoted(key)),
        (false, "") => format!("a JSON {shape}"),
        (false, _) => format!("the JSON {shape} {}", quoted(key)),
    };
    let gaps = if is_reply { Gaps::NoRoute } else { Gaps::Padding };
    let mut input = Input { map: labels.map, ..square.into_input(gaps, labels.names, &form, "from row to column")? };
    if let Some(value) = odd_value.filter(|_| input.problem.asymmetry().is_some_and(|it| !it.is_rounding)) {
        let doubt = if is_reply {
            "its sources seem not to be its destinations"
        } else {
            "it may be points or edges (see --kind)"
        };
        let cause = format!("is square, but it is not symmetric and its diagonal holds {value}, so {doubt}");
        return Err(matrix.fault(cause).advising("if it is a matrix of one-way costs, give --directed"));
    }
    if is_reply {
        services::describe(&mut input, key, around);
    }
    measure.into_iter().for_each(|measure| measure.warn(&mut input));
    Ok((input, labels.lists))
}

/// Which columns each row holds.
struct Outline {
    cities: usize,
    /// Whether the rows grow longer, if they make a triangle.
    is_lower: Option<bool>,
    has_diagonal: bool,
    /// A lower triangle without its diagonal may leave out its first row, which is empty.
    first_row: usize,
}

impl Outline {
    fn of(matrix: Json, is_square: bool, options: &ReadOptions) -> Result<Self> {
        let rows = matrix.values().count();
        square::check_size(rows, matrix)?;
        let [first, last] =
            [0, rows - 1].map(|row| matrix.values().nth(row).map_or(0, |row| cells(row).items().count()));
        if is_square || rows == 1 || first.min(last) > 1 || first.abs_diff(last) + 1 != rows {
            let outline = Self { cities: rows, is_lower: None, has_diagonal: true, first_row: 0 };
            if first == last && first != rows {
                let size = format!("{} of {}", counted(rows, "row", "rows"), counted(first, "cell", "cells"));
                let advice =
                    if is_square { SAME_PLACES } else { "if these are points or edges, give --kind or --columns" };
                return Err(matrix.fault(format_args!("has {size}, so it is not a square matrix; {advice}")));
            }
            // This comes before the costs are allocated, which a short file should not be able to ask for.
            return outline.checked(matrix);
        }
        let (is_lower, has_empty_row) = (first < last, first.min(last) == 0);
        let is_zero = |cell: Json| cell.is_blank() || cell.number() == Some(0.0);
        let ends_in_zero = |row: Json| if is_lower { row.items().last() } else { row.first() }.is_some_and(is_zero);
        let has_diagonal = !has_empty_row && options.diagonal.unwrap_or_else(|| matrix.values().all(ends_in_zero));
        let left_out = usize::from(!has_diagonal && !has_empty_row);
        let first_row = if is_lower { left_out } else { 0 };
        Self { cities: rows + left_out, is_lower: Some(is_lower), has_diagonal, first_row }.checked(matrix)
    }

    fn checked(self, matrix: Json) -> Result<Self> {
        for (row, city) in matrix.values().zip(self.first_row..) {
            let (found, needed) = (cells(row).items().count(), self.columns(city).len());
            if !cells(row).is_array() {
                return Err(row.is_not("a row"));
            } else if found != needed {
                return Err(row.fault(format_args!("has {}, but needs {needed}", counted(found, "cell", "cells"))));
            }
        }
        Ok(self)
    }

    fn columns(&self, row: usize) -> Range<usize> {
        match self.is_lower {
            None => 0..self.cities,
            Some(true) => 0..row + usize::from(self.has_diagonal),
            Some(false) => row + usize::from(!self.has_diagonal)..self.cities,
        }
    }

    fn name(&self) -> &'static str {
        match self.is_lower {
            None => "matrix",
            Some(_) if self.has_diagonal => "triangle with its diagonal",
            Some(_) => "triangle without its diagonal",
        }
    }
}

/// The array that holds a row's cells.
fn cells(row: Json) -> Json {
    row.get("elements").unwrap_or(row)
}

fn numbers<'a>(matrix: Json<'a>, outline: &Outline, options: &'a ReadOptions) -> Result<Square<'a>> {
    let mut square = Square::new(outline.cities, matrix, options)?;
    for (row, from) in matrix.values().zip(outline.first_row..) {
        for (cell, to) in row.items().zip(outline.columns(from)) {
            square.read(from, to, cell)?;
            if outline.is_lower.is_some() {
                square.set(to, from, square.get(from, to));
            }
        }
    }
    Ok(square)
}

fn measure_of<'a>(matrix: Json, elements: impl Iterator<Item = Json<'a>>, options: &ReadOptions) -> Result<Measure> {
    Measure::of_links(elements, options)?.ok_or_else(|| matrix.fault("holds no distances or durations"))
}

fn elements<'a>(matrix: Json<'a>, key: &str, options: &'a ReadOptions) -> Result<Square<'a>> {
    let mut square = Square::new(Outline::of(matrix, true, options)?.cities, matrix, options)?;
    for (from, row) in matrix.items().enumerate() {
        for (to, element) in cells(row).items().enumerate().filter(|&(_, element)| !services::has_failed(element)) {
            match element.get(key).or(element.is_blank().then_some(element)) {
                Some(cost) => square.read(from, to, cost)?,
                None if from == to => {}
                None => return Err(element.fault(format_args!("has no {}", quoted(key)))),
            }
        }
    }
    Ok(square)
}

/// Google leaves out a number that is zero, be it an index or a distance.
fn indexed<'a>(list: Json<'a>, key: &str, options: &'a ReadOptions) -> Result<Square<'a>> {
    let index = |element: Json, key| match element.get(key) {
        Some(index) => index.text().parse::<u32>().map(|index| index as usize).map_err(|_| index.is_not("an index")),
        None if element.is_object() => Ok(0),
        None => Err(element.is_not("an element of the table")),
    };
    let ends = |element| -> Result<_> { Ok((index(element, "originIndex")?, index(element, "destinationIndex")?)) };
    let (mut rows, mut columns, mut count) = (0, 0, 0);
    for element in list.items() {
        let (from, to) = ends(element)?;
        square::check_size(from.max(to).saturating_add(1), list)?;
        (rows, columns, count) = (rows.max(from + 1), columns.max(to + 1), count + 1);
    }
    if rows != columns || count < rows * (rows - 1) {
        let (rows, columns) = (counted(rows, "origin", "origins"), counted(columns, "destination", "destinations"));
        return Err(list.fault(format_args!(
            "has {} for {rows} and {columns}; {SAME_PLACES}",
            counted(count, "element", "elements")
        )));
    }
    let mut square = Square::new(rows, list, options)?;
    let mut is_listed = filled(false, rows * rows)?;
    for element in list.items() {
        let (from, to) = ends(element)?;
        if std::mem::replace(&mut is_listed[from * rows + to], true) {
            return Err(element.fault(format_args!("repeats origin {from} and destination {to}")));
        }
        let has_route = || element.text_of("condition") == "ROUTE_EXISTS" || element.get("duration").is_some();
        match element.get(key) {
            _ if services::has_failed(element) => {}
            Some(cost) => square.read(from, to, cost)?,
            None if has_route() => square.set(from, to, 0.0),
            None => {}
        }
    }
    match (0..rows * rows)
        .map(|cell| (cell / rows, cell % rows))
        .find(|&(from, to)| from != to && !is_listed[from * rows + to])
    {
        Some((from, to)) => {
            Err(list.fault(format_args!("has no element for origin {from} and destination {to}; {SAME_PLACES}")))
        }
        None => Ok(square),
    }
}
