//! A sheet as the table reader takes it: every row and column in its own place, as in the sheet's export to CSV.

use super::archive::TOO_LARGE_ADVICE;
use super::sheet::{Cell, Sheet, Texts, address, column_name};
use super::values::{Kind, NO_RESULT, without_decimal_mark};
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::input::Input;
use crate::formats::read::number::Decimal;
use crate::formats::read::source::Allowance;
use crate::formats::read::table::Cells;
use crate::memory::filled;

/// The least that a cell with something in it counts for, which is what it takes as a number.
const CELL_BYTES: usize = 8;

pub(super) struct Grid<'a> {
    pub(super) sheet: &'a Sheet,
    texts: &'a Texts,
    width: usize,
    /// Whether any text cell has a comma before a digit.
    has_commas: bool,
}

impl<'a> Grid<'a> {
    /// Fails if the sheet, with its repeats and its empty cells spelled out, is more than is left of the allowance.
    pub(super) fn new(sheet: &'a Sheet, texts: &'a Texts, allowance: &mut Allowance) -> Result<Self> {
        let width = sheet.cells.iter().map(|cell| cell.columns.end).max().unwrap_or(1);
        let height = sheet.cells.last().map_or(1, |cell| cell.rows.end);
        let mut grid = Self { sheet, texts, width: width.into(), has_commas: false };
        let bytes = |cell: &Cell| texts.get(cell.text).len().max(CELL_BYTES) as u64;
        let cells = sheet.cells.iter().map(|cell| cell.rows.len() as u64 * cell.columns.len() as u64 * bytes(cell));
        let delimiters = grid.rows().map(|row| row[0].rows.len() as u64 * u64::from(width));
        let copies =
            sheet.merged_cells().map(|(cell, last)| u64::from(last.min(height) - cell.rows.start) * bytes(cell));
        let size = cells.chain(delimiters).chain(copies).fold(height.into(), u64::saturating_add);
        allowance.spend(size).map_err(|fault| {
            let (name, corner) = (quoted(&sheet.name), address((height - 1, width - 1)));
            fault.reworded(|cause| format!("{cause}, with sheet {name} reaching {corner}")).advising(TOO_LARGE_ADVICE)
        })?;
        let has_comma = |text: &str| text.as_bytes().windows(2).any(|pair| pair[0] == b',' && pair[1].is_ascii_digit());
        grid.has_commas = sheet.cells.iter().any(|cell| has_comma(texts.get(cell.text)));
        Ok(grid)
    }

    fn rows(&self) -> impl Iterator<Item = &'a [Cell]> + use<'a> {
        self.sheet.cells.chunk_by(|a, b| a.rows == b.rows)
    }

    /// How much of the sheet looks like data: its cells that begin with a digit or a minus sign.
    pub(super) fn count_numbers(&self) -> u64 {
        let is_numeric =
            |cell: &&Cell| self.texts.get(cell.text).starts_with(|first: char| first.is_ascii_digit() || first == '-');
        self.sheet.cells.iter().filter(is_numeric).map(|cell| cell.rows.len() as u64 * cell.columns.len() as u64).sum()
    }

    /// The cells, and the decimal mark to read them with, given the user's `choice`.
    ///
    /// A decimal mark belongs to numbers stored as text. Where it may be the comma, true numbers are written with no
    /// mark at all, so that they neither change with it nor count as evidence for it.
    pub(super) fn cells(&self, choice: Option<Decimal>) -> Result<(Cells, Option<Decimal>)> {
        let decimal = choice.or((!self.has_commas).then_some(Decimal::Point));
        let (mut cells, mut next_row) = (Cells::default(), 0);
        // For each column: its cell in this row, and the cell that is merged down it with the last row of that.
        let (mut line, mut merged) = (filled(None, self.width)?, filled(None, self.width)?);
        for row in self.rows() {
            line.fill(None);
            for cell in row {
                line[cell.columns.start.into()..cell.columns.end.into()].fill(Some(cell));
                if let Ok(index) = self.sheet.merges.binary_search_by_key(&cell.place(), |merge| merge.0) {
                    merged[usize::from(cell.columns.start)] = Some((cell, self.sheet.merges[index].1));
                }
            }
            (next_row..row[0].rows.start).try_for_each(|_| cells.end_row())?;
            next_row = row[0].rows.end;
            for number in row[0].rows.clone() {
                for (own, merged) in line.iter().zip(&merged) {
                    let cell = own.or(merged.filter(|&(_, last_row)| number <= last_row).map(|(cell, _)| cell));
                    let text = cell.map_or("", |cell| self.texts.get(cell.text));
                    let avoids_mark =
                        decimal != Some(Decimal::Point) && cell.is_some_and(|cell| cell.kind == Kind::Number);
                    cells.push(avoids_mark.then(|| without_decimal_mark(text)).flatten().as_deref().unwrap_or(text))?;
                }
                cells.end_row()?;
            }
        }
        Ok((cells, decimal))
    }

    fn formula_advice(&self) -> Option<String> {
        let remedy = "open the workbook in a spreadsheet, recalculate and save it";
        let first = address(self.sheet.cells.iter().find(|cell| cell.kind == Kind::Formula)?.place());
        Some(format!("formulas with no stored result, first in {first}, are read as {NO_RESULT}; {remedy}"))
    }

    /// Puts a fault of the table reader in the sheet's terms.
    pub(super) fn locate(&self, fault: Fault) -> Fault {
        let name = quoted(&self.sheet.name);
        let fault = fault.located(|row| row.map_or(format!("sheet {name}"), |row| format!("sheet {name}, row {row}")));
        self.formula_advice().iter().fold(fault, |fault, advice| fault.advising(advice))
    }

    /// Tells where the table that was read differs from the sheet that the user sees.
    pub(super) fn describe(&self, input: &mut Input) {
        let Sheet { cells, hidden_rows, hidden_columns, .. } = self.sheet;
        input.note(format!("sheet {}", self.sheet.mention()));
        if let Some(place) = self.sheet.merged_cells().next().map(|(cell, _)| cell.place()) {
            input.note(format!("cells merged down a column, first {}, count in each of their rows", address(place)));
        }
        input.warnings.extend(self.formula_advice());
        let row = cells.iter().find_map(|cell| hidden_rows.first_in(cell.rows.start.into()..cell.rows.end.into()));
        input.warnings.extend(row.map(|row| {
            format!(
                "hidden or filtered rows, first row {}, were read with the rest; delete them to leave them out",
                row + 1
            )
        }));
        let column =
            cells.iter().filter_map(|cell| hidden_columns.first_in(cell.columns.start.into()..cell.columns.end.into()));
        if let Some(column) = column.min() {
            input.note(format!("hidden columns, first {}, count like the rest", column_name(column as u16)));
        }
    }
}
