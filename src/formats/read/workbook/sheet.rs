//! A workbook as either format gives it. Only cells that hold something are kept, and repeats are not spelled out, so
//! its size follows the XML's wherever the cells stand.

use std::ops::Range;

use super::values::Kind;
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::input::name_from;
use crate::memory::push;

/// The largest sheet that Excel or LibreOffice can make.
const MAX_COLUMNS: u64 = 16_384;
const MAX_ROWS: u64 = 16_777_216;
const MAX_SHEETS: usize = 10_000;

/// Texts by their numbers. Cells share them.
#[derive(Default)]
pub(super) struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(super) fn add(&mut self, text: &str) -> Result<usize> {
        self.joined.try_reserve(text.len())?;
        self.joined.push_str(text);
        push(&mut self.ends, self.joined.len())?;
        Ok(self.len() - 1)
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, number: usize) -> &str {
        &self.joined[number.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[number]]
    }
}

/// A value and the block of a sheet that it fills, counted from 0. The cells of one row have the same `rows`.
#[derive(Clone)]
pub(super) struct Cell {
    pub(super) rows: Range<u32>,
    pub(super) columns: Range<u16>,
    pub(super) text: usize,
    pub(super) kind: Kind,
}

impl Cell {
    pub(super) fn new(rows: Range<u64>, columns: Range<u64>, text: usize, kind: Kind) -> Result<Self> {
        if rows.end > MAX_ROWS || columns.end > MAX_COLUMNS {
            let cause = format_args!("a sheet has cells beyond the limit of {MAX_ROWS} rows and {MAX_COLUMNS} columns");
            return Err(Fault::new(cause));
        }
        let (rows, columns) = (rows.start as u32..rows.end as u32, columns.start as u16..columns.end as u16);
        Ok(Self { rows, columns, text, kind })
    }

    /// The row and column of its first cell.
    pub(super) fn place(&self) -> (u32, u16) {
        (self.rows.start, self.columns.start)
    }
}

/// As `AB12`.
pub(super) fn address((row, column): (u32, u16)) -> String {
    format!("{}{}", column_name(column), row + 1)
}

pub(super) fn column_name(column: u16) -> String {
    let before = (column / 26).checked_sub(1).map(column_name).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// Rows or columns, in rising order.
#[derive(Default)]
pub(super) struct Hidden(Vec<Range<u64>>);

impl Hidden {
    pub(super) fn add(&mut self, range: Range<u64>) -> Result<()> {
        let is_in_order = self.0.last().is_none_or(|last| last.end <= range.start);
        if is_in_order && !range.is_empty() { Ok(push(&mut self.0, range)?) } else { Ok(()) }
    }

    /// The first of `range` that is hidden.
    pub(super) fn first_in(&self, range: Range<u64>) -> Option<u64> {
        let hidden = self.0.get(self.0.partition_point(|hidden| hidden.end <= range.start))?;
        (hidden.start < range.end).then_some(hidden.start.max(range.start))
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    /// In the order of their places.
    pub(super) cells: Vec<Cell>,
    /// The first place and the last row of each block that is merged down one column, in the order of the places.
    pub(super) merges: Vec<((u32, u16), u32)>,
    pub(super) hidden_rows: Hidden,
    pub(super) hidden_columns: Hidden,
}

impl Sheet {
    /// As messages list it.
    pub(super) fn mention(&self) -> String {
        format!("{}{}", quoted(&self.name), if self.is_hidden { " (hidden)" } else { "" })
    }

    /// Each cell that is merged down a column, and the last row that it covers.
    pub(super) fn merged_cells(&self) -> impl Iterator<Item = (&Cell, u32)> {
        let cell = |place| Some(&self.cells[self.cells.binary_search_by_key(place, Cell::place).ok()?]);
        self.merges.iter().filter_map(move |(place, last_row)| Some((cell(place)?, *last_row)))
    }

    /// A block merged across columns, as a title is, keeps its value in its first cell alone.
    pub(super) fn merge(&mut self, rows: Range<u64>, columns: Range<u64>) -> Result<()> {
        if columns.end == columns.start + 1 && columns.end <= MAX_COLUMNS && rows.start + 1 < rows.end.min(MAX_ROWS) {
            push(&mut self.merges, ((rows.start as u32, columns.start as u16), rows.end.min(MAX_ROWS) as u32 - 1))?;
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Book {
    pub(super) sheets: Vec<Sheet>,
    pub(super) texts: Texts,
}

impl Book {
    pub(super) fn add_sheet(&mut self, name: &str, is_hidden: bool) -> Result<()> {
        if self.sheets.len() == MAX_SHEETS {
            return Err(Fault::new(format_args!("the workbook has more than the limit of {MAX_SHEETS} sheets")));
        }
        Ok(push(&mut self.sheets, Sheet { name: name_from(name)?, is_hidden, ..Sheet::default() })?)
    }

    /// The sheet that `--sheet` means. A name comes before a number, since sheets are often named after years.
    pub(super) fn find(&self, choice: &str) -> Result<usize> {
        let name = name_from(choice)?;
        let folded = || name.chars().flat_map(char::to_lowercase);
        let named = self.sheets.iter().position(|sheet| sheet.name == name).or_else(|| {
            self.sheets.iter().position(|sheet| sheet.name.chars().flat_map(char::to_lowercase).eq(folded()))
        });
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < self.sheets.len());
        named.or_else(numbered).ok_or_else(|| {
            Fault::new(format_args!("there is no sheet {}; --sheet takes {}", quoted(choice), listed(&self.sheets)))
        })
    }
}

/// The names of some sheets, or of the first of them if they are many.
pub(super) fn listed<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    const MOST: usize = 12;
    let mut sheets = sheets.into_iter();
    let names = Vec::from_iter(sheets.by_ref().take(MOST).map(Sheet::mention)).join(", ");
    match sheets.count() {
        0 => names,
        more => format!("{names} and {more} more"),
    }
}
