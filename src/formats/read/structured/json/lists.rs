//! Lists of points or edges, and pandas' frames. Each is handed to the reader of tables as rows of cells.

use std::borrow::Cow;
use std::collections::HashMap;

use super::labels::SAMPLE_RECORDS;
use super::records::{axes, visit_cells};
use super::value::{Json, Object};
use crate::formats::read::error::{Result, counted, quoted};
use crate::formats::read::input::Input;
use crate::formats::read::options::{Kind, ReadOptions};
use crate::formats::read::table::{self, Cells};
use crate::memory::{filled, push};

/// Records that share no keys would make a table of the square of their number.
const MAX_CELLS_PER_BYTE: usize = 16;
const MAX_HEADINGS: usize = 50_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Arrays of cells, in an array or each under its name.
    Rows,
    /// Objects, in an array or each under its name.
    Records,
    /// An object with an array or an object of cells under each heading.
    Columns,
    /// pandas' `split`: `columns`, `index` and `data`.
    Split,
}

/// The rows of pandas' `split`, if the object is one.
pub(super) fn split_rows<'a>(frame: &Object<'a>) -> Option<Json<'a>> {
    frame.array(&["columns"])?.first().filter(|heading| heading.is_scalar())?;
    frame.array(&["data", "values", "rows"]).filter(|rows| rows.first().is_some_and(Json::is_array))
}

/// `key` is the one that `list` stands under, and `kind` is what that suggests.
pub(super) fn read(list: Json, key: &str, layout: Layout, kind: Option<Kind>, options: &ReadOptions) -> Result<Input> {
    let mut sheet = Sheet { cells: Cells::default(), rows: list, has_header: false };
    let mut options = options.clone();
    match layout {
        Layout::Rows => sheet.add_rows(key, kind, &mut options)?,
        Layout::Records => sheet.add_records()?,
        Layout::Columns => sheet.add_columns()?,
        Layout::Split => sheet.add_split()?,
    }
    if sheet.has_header {
        options.refuse(&["--header"], "this JSON, whose keys are its headings")?;
        options.header = Some(true);
    }
    let mut input = table::read_cells(&sheet.cells, &options).map_err(|fault| {
        let fault = fault.reworded(|cause| sheet.with_lines_named(&cause));
        fault.located(|line| line.and_then(|line| sheet.row_on(line)).unwrap_or(list).place())
    })?;
    input.how_read = sheet.with_lines_named(&input.how_read);
    input.warnings.iter_mut().for_each(|warning| *warning = sheet.with_lines_named(warning));
    input.note(if key.is_empty() { "in JSON".into() } else { format!("under {} in JSON", quoted(key)) });
    Ok(input)
}

struct Sheet<'a> {
    cells: Cells,
    /// Has one value for each row below the header.
    rows: Json<'a>,
    /// Whether we wrote the first row, from keys.
    has_header: bool,
}

impl<'a> Sheet<'a> {
    /// `has_names` puts a column of names first.
    fn add_header(&mut self, has_names: bool, headings: impl Iterator<Item = impl AsRef<str>> + Clone) -> Result<()> {
        self.has_header = true;
        if has_names {
            self.cells.push("id")?;
        }
        // pandas numbers the columns of pairs that have no headings.
        let are_pairs = headings.clone().count() == 2 && headings.clone().zip(["0", "1"]).all(|(a, b)| a.as_ref() == b);
        for (column, heading) in headings.enumerate() {
            self.cells.push(if are_pairs { ["x", "y"][column] } else { heading.as_ref() })?;
        }
        self.cells.end_row()
    }

    /// The reader of tables passes over an empty row, but here it would be a city that is lost.
    fn add_row(&mut self, source: Json, cells: impl Iterator<Item = Cow<'a, str>>) -> Result<()> {
        let mut is_empty = true;
        for cell in cells {
            is_empty &= cell.trim().is_empty();
            self.cells.push(&cell)?;
        }
        if is_empty { Err(source.fault("holds no values; fill it in or delete it")) } else { self.cells.end_row() }
    }

    /// `label` comes before the cells of `row`, which must be an array of `width` of them.
    fn add_array(&mut self, label: Option<Cow<'a, str>>, row: Json<'a>, width: Option<usize>) -> Result<()> {
        if !row.is_array() {
            return Err(row.is_not("an array like the others"));
        }
        if let Some(nested) = row.items().find(|cell| !cell.is_scalar()) {
            return Err(nested.is_not("a number or a name"));
        }
        match (row.items().count(), width) {
            (found, Some(width)) if found != width => {
                Err(row.fault(format_args!("has {}, but needs {width}", counted(found, "value", "values"))))
            }
            _ => self.add_row(row, label.into_iter().chain(row.items().map(Json::text))),
        }
    }

    fn add_rows(&mut self, key: &str, kind: Option<Kind>, options: &mut ReadOptions) -> Result<()> {
        let (list, first) = (self.rows, self.rows.first().unwrap_or(self.rows));
        if options.kind.is_none() && options.columns.is_empty() {
            options.kind = kind;
        }
        // Headings keep a first pair such as [0, 1] from being taken for a header or a count.
        let is_position = first.items().all(|cell| cell.number().is_some()) && options.allows(Kind::Points);
        let width = first.items().count();
        let is_plain = is_position && options.header.is_none() && (width == 2 || (width == 3 && list.is_object()));
        // A null makes the row a city that lacks a value, not a title.
        let has_null = first.items().skip(1).any(|cell| cell.is_blank() && !cell.is_string());
        if is_plain {
            let axes = axes(key, first).unwrap_or(&["x", "y", "z"]);
            self.add_header(list.is_object(), axes.iter().take(width))?;
        } else if options.header.is_none() && (has_null || first.items().all(|cell| !cell.is_string())) {
            options.header = Some(false);
        }
        let mut names = list.members().map(|(name, _)| name);
        list.values().try_for_each(|row| self.add_array(names.next(), row, is_plain.then_some(width)))
    }

    fn add_records(&mut self) -> Result<()> {
        let list = self.rows;
        let (mut headings, mut columns) = (Vec::new(), HashMap::new());
        let has_default_index = counts_from_zero(list.values().map(|record| record.text_of("index")));
        for record in list.values().take(SAMPLE_RECORDS) {
            visit_cells(record, &mut |heading, _| {
                let is_wanted = headings.len() < MAX_HEADINGS && !(has_default_index && heading == "index");
                if is_wanted && !columns.contains_key(heading) {
                    columns.try_reserve(1)?;
                    columns.insert(heading.to_owned(), headings.len());
                    push(&mut headings, heading.to_owned())?;
                }
                Ok(())
            })?;
        }
        if headings.len().saturating_mul(list.values().count()) / MAX_CELLS_PER_BYTE > list.bytes() {
            return Err(list.fault("has records with too few keys in common to make a table"));
        }
        let has_names = !counts_from_zero(list.members().map(|(name, _)| name));
        self.add_header(has_names, headings.iter())?;
        let mut names = list.members().map(|(name, _)| name).filter(|_| has_names);
        let mut row = filled(None, headings.len())?;
        for record in list.values() {
            if record.is_scalar() {
                return Err(record.is_not("a record like the others"));
            }
            visit_cells(record, &mut |heading, value| match columns.get(heading) {
                Some(&column) if row[column].replace(value).is_some() => {
                    Err(record.fault(format_args!("has two values for {}", quoted(heading))))
                }
                _ => Ok(()),
            })?;
            let cells = row.iter_mut().map(|cell| cell.take().map(Json::text).unwrap_or_default());
            self.add_row(record, names.next().into_iter().chain(cells))?;
        }
        Ok(())
    }

    fn add_columns(&mut self) -> Result<()> {
        let mut frame = Object::new(self.rows)?;
        frame.0.retain(|(_, column)| column.first().is_some_and(Json::is_scalar));
        let Some(model) = frame.0.iter().map(|&(_, column)| column).max_by_key(|column| column.values().count()) else {
            return Err(self.rows.fault("has no columns"));
        };
        let index = model.keys()?;
        let (height, has_names) = (model.values().count(), !counts_from_zero(index.iter()));
        let mut columns = Vec::new();
        for &(_, column) in &frame.0 {
            if column.values().count() != height || !column.has_keys(&index) {
                return Err(column.fault(format_args!("does not have the same rows as {}", model.place())));
            }
            push(&mut columns, column.values())?;
        }
        self.rows = model;
        self.add_header(has_names, frame.keys())?;
        let mut names = index.into_iter();
        model.values().try_for_each(|source| {
            let cells = columns.iter_mut().filter_map(Iterator::next).map(Json::text);
            self.add_row(source, names.next().filter(|_| has_names).into_iter().chain(cells))
        })
    }

    fn add_split(&mut self) -> Result<()> {
        let frame = Object::new(self.rows)?;
        self.rows = split_rows(&frame).unwrap_or(self.rows);
        let headings = || frame.get("columns").into_iter().flat_map(Json::items).map(Json::text);
        let index = frame.array(&["index", "rows"]).filter(|index| index.first().is_some_and(Json::is_scalar));
        if let Some(index) = index.filter(|index| index.items().count() != self.rows.items().count()) {
            return Err(index.fault(format_args!("is not as long as {}", self.rows.place())));
        }
        let index = index.filter(|index| !counts_from_zero(index.items().map(Json::text)));
        self.add_header(index.is_some(), headings())?;
        let (mut names, width) = (index.into_iter().flat_map(Json::items).map(Json::text), headings().count());
        self.rows.items().try_for_each(|row| self.add_array(names.next(), row, Some(width)))
    }

    fn row_on(&self, line: usize) -> Option<Json<'a>> {
        self.rows.values().nth(line.checked_sub(1 + usize::from(self.has_header))?)
    }

    /// Replaces each "line 3" of the table, outside quotation marks, by its place in the JSON.
    fn with_lines_named(&self, message: &str) -> String {
        let (mut pieces, mut named) = (message.split("line "), String::new());
        named.extend(pieces.next());
        for piece in pieces {
            let rest = piece.trim_start_matches(|letter: char| letter.is_ascii_digit());
            match piece[..piece.len() - rest.len()].parse() {
                Ok(line) if named.matches('"').count() % 2 == 0 => {
                    named.extend([&self.row_on(line).map_or("the header".into(), Json::path), rest]);
                }
                _ => named.extend(["line ", piece]),
            }
        }
        named
    }
}

/// Whether the labels are pandas' default index, which names nothing.
pub(super) fn counts_from_zero(labels: impl Iterator<Item = impl AsRef<str>>) -> bool {
    labels.enumerate().all(|(number, label)| label.as_ref().parse() == Ok(number))
}
