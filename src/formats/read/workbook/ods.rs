//! OpenDocument spreadsheets (.ods). One part holds every sheet, and a row or a cell may stand for many that are alike.

use std::ops::Range;

use super::archive::Archive;
use super::sheet::{Book, Cell, Sheet, Texts};
use super::values::{self, Kind, NO_RESULT, SECONDS_PER_DAY};
use super::xml::{DOCUMENT, Xml};
use crate::formats::read::error::Result;
use crate::formats::read::foreign;
use crate::formats::read::input::name_from;
use crate::formats::read::source::Allowance;
use crate::memory::push;

const CONTENT: &str = "content.xml";
const MANIFEST: &str = "META-INF/manifest.xml";
const HIDDEN: &[&str] = &["collapse", "filter"];

pub(super) fn is_open_document(archive: &Archive) -> bool {
    (archive.has(CONTENT) || archive.has("encrypted-package")) && (archive.has("mimetype") || archive.has(MANIFEST))
}

pub(super) fn read(archive: &Archive, allowance: &mut Allowance) -> Result<Book> {
    if archive.has(MANIFEST) {
        let mut xml = archive.xml(MANIFEST, allowance)?;
        while xml.descendant(DOCUMENT)? {
            if xml.name() == "encryption-data" {
                return Err(foreign::fault(foreign::PROTECTED));
            }
        }
    }
    let mut xml = archive.xml(CONTENT, allowance)?;
    let (mut style, mut hiding_styles) = (String::new(), Vec::new());
    while xml.descendant(DOCUMENT)? {
        match xml.name() {
            "style" => style = xml.attribute("name")?.unwrap_or_default().into(),
            "table-properties" if xml.has("display", &["false"])? => {
                push(&mut hiding_styles, name_from(&std::mem::take(&mut style))?)?;
            }
            "spreadsheet" => {
                hiding_styles.sort_unstable();
                return read_sheets(&mut xml, &hiding_styles);
            }
            _ => {}
        }
    }
    Err(foreign::fault(foreign::OTHER_OPEN_DOCUMENT))
}

fn read_sheets(xml: &mut Xml, hiding_styles: &[String]) -> Result<Book> {
    let (spreadsheet, mut book) = (xml.element(), Book::default());
    while xml.child(spreadsheet)? {
        if xml.name() == "table" {
            let is_hidden =
                xml.attribute("style-name")?.is_some_and(|style| hiding_styles.binary_search(&style.into()).is_ok());
            let index = book.sheets.len();
            book.add_sheet(&xml.attribute("name")?.unwrap_or_default(), is_hidden)?;
            read_sheet(xml, &mut book.sheets[index], &mut book.texts)?;
        }
    }
    Ok(book)
}

/// The rows or columns from `start`, as many as the attribute says.
fn span(xml: &Xml, start: u64, attribute: &str) -> Result<Range<u64>> {
    /// Far past the end of any sheet, and far from overflow.
    const FARTHEST: u64 = 1 << 40;
    let count = xml.number::<f64>(attribute)?.map_or(1, |count| count as u64).clamp(1, FARTHEST);
    Ok(start..(start + count).min(FARTHEST))
}

fn read_sheet(xml: &mut Xml, sheet: &mut Sheet, texts: &mut Texts) -> Result<()> {
    let (table, mut rows, mut columns) = (xml.element(), 0..0, 0..0);
    // Rows and columns may stand in groups, to any depth.
    while xml.descendant(table)? {
        match xml.name() {
            "table-column" => {
                columns = span(xml, columns.end, "number-columns-repeated")?;
                if xml.has("visibility", HIDDEN)? {
                    sheet.hidden_columns.add(columns.clone())?;
                }
            }
            "table-row" => {
                rows = span(xml, rows.end, "number-rows-repeated")?;
                if xml.has("visibility", HIDDEN)? {
                    sheet.hidden_rows.add(rows.clone())?;
                }
                read_row(xml, &rows, sheet, texts)?;
            }
            "shapes" => xml.skip()?,
            _ => {}
        }
    }
    Ok(())
}

fn read_row(xml: &mut Xml, rows: &Range<u64>, sheet: &mut Sheet, texts: &mut Texts) -> Result<()> {
    let (row, mut columns) = (xml.element(), 0..0);
    while xml.child(row)? {
        if !xml.name().ends_with("table-cell") {
            continue;
        }
        columns = span(xml, columns.end, "number-columns-repeated")?;
        // A merged block hides whatever its other cells hold.
        if xml.name() == "covered-table-cell" {
            continue;
        }
        sheet.merge(
            span(xml, rows.start, "number-rows-spanned")?,
            span(xml, columns.start, "number-columns-spanned")?,
        )?;
        let (text, kind) = read_cell(xml)?;
        if !text.is_empty() {
            push(&mut sheet.cells, Cell::new(rows.clone(), columns.clone(), texts.add(&text)?, kind)?)?;
        }
    }
    Ok(())
}

fn read_cell(xml: &mut Xml) -> Result<(String, Kind)> {
    let value = |name| xml.attribute(name).map(Option::unwrap_or_default);
    let mut text = String::new();
    let kind = match &*value("value-type")? {
        "float" | "percentage" | "currency" => match xml.number("value")? {
            Some(number) => values::write_number(number, &mut text),
            None => Kind::Text,
        },
        "time" => {
            let time = value("time-value")?;
            values::write_time(seconds(&time).ok_or_else(|| xml.unexpected(&time))?, &mut text)
        }
        "boolean" => values::write_boolean(&value("boolean-value")?, &mut text),
        other => {
            text.push_str(&value(if other == "date" { "date-value" } else { "string-value" })?);
            Kind::Text
        }
    };
    let is_formula = xml.attribute("formula")?.is_some();
    Ok(match shown_text(xml)? {
        // Older programs give a failed formula the value 0. A column that is too narrow shows ###.
        Some(shown)
            if is_formula && (shown.starts_with("Err:") || (shown.starts_with('#') && !shown.ends_with('#'))) =>
        {
            (shown, Kind::Text)
        }
        Some(shown) if text.is_empty() => (shown, Kind::Text),
        None if text.is_empty() && is_formula => (NO_RESULT.into(), Kind::Formula),
        _ => (text, kind),
    })
}

/// The cell's paragraphs, without the comments and drawings that are anchored in it.
fn shown_text(xml: &mut Xml) -> Result<Option<String>> {
    let (cell, mut shown) = (xml.element(), None::<String>);
    while xml.child(cell)? {
        if xml.name() != "p" {
            continue;
        }
        let (paragraph, text) = (xml.element(), shown.get_or_insert_default());
        text.extend((!text.is_empty()).then_some(' '));
        while xml.advance(paragraph, Some(text))? {
            match xml.name() {
                "s" | "tab" | "line-break" => text.push(' '),
                "annotation" => xml.skip()?,
                _ => {}
            }
        }
    }
    Ok(shown)
}

/// A duration of ISO 8601, such as `PT26H05M00S` or `-P1DT2H`.
fn seconds(duration: &str) -> Option<f64> {
    let (sign, size) = duration.strip_prefix('-').map_or((1.0, duration), |size| (-1.0, size));
    let (days, time) = size.strip_prefix('P').map(|rest| rest.split_once('T').unwrap_or((rest, "")))?;
    let total = |mut text: &str, units: &[(char, f64)]| {
        let mut total = 0.0;
        for &(unit, seconds) in units {
            if let Some((count, rest)) = text.split_once(unit) {
                (total, text) = (total + count.parse::<f64>().ok()? * seconds, rest);
            }
        }
        text.is_empty().then_some(total)
    };
    Some(sign * (total(days, &[('D', SECONDS_PER_DAY)])? + total(time, &[('H', 3600.0), ('M', 60.0), ('S', 1.0)])?))
}
