//! Excel's .xlsx and .xlsm (ECMA-376): a list of sheets, shared strings, styles, and a part for each sheet.

use std::collections::BTreeMap;

use super::archive::Archive;
use super::number_formats::{self, Shown};
use super::sheet::{Book, Cell, Sheet, Texts, address};
use super::values::{self, Kind, NO_RESULT, SECONDS_PER_DAY};
use super::xml::{DOCUMENT, Xml};
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::input::name_from;
use crate::formats::read::source::Allowance;
use crate::memory::{filled, push};

pub(super) const WORKBOOK: &str = "xl/workbook.xml";
const YES: &[&str] = &["1", "true"];

/// What the cells of every sheet refer to.
#[derive(Default)]
struct Shared {
    /// How many of the book's texts are shared strings. They come first.
    strings: usize,
    styles: Vec<Shown>,
    /// Old Macintosh workbooks count days from 1904.
    first_day: f64,
    /// The writer asks for every formula to be worked out when the file is opened.
    is_recalculated: bool,
}

/// With a `choice`, the other sheets are listed and left empty.
pub(super) fn read(archive: &Archive, allowance: &mut Allowance, choice: Option<&str>) -> Result<Book> {
    let (mut book, mut shared, mut sheet_ids) = (Book::default(), Shared::default(), BTreeMap::new());
    let mut xml = archive.xml(WORKBOOK, allowance)?;
    while xml.descendant(DOCUMENT)? {
        match xml.name() {
            "sheet" => {
                sheet_ids.insert(name_from(&xml.attribute("id")?.unwrap_or_default())?, book.sheets.len());
                book.add_sheet(
                    &xml.attribute("name")?.unwrap_or_default(),
                    xml.has("state", &["hidden", "veryHidden"])?,
                )?;
            }
            "workbookPr" if xml.has("date1904", YES)? => shared.first_day = 1462.0,
            "calcPr" => shared.is_recalculated = xml.has("fullCalcOnLoad", YES)?,
            _ => {}
        }
    }

    let (mut strings, mut styles, mut parts) = (None, None, filled(None, book.sheets.len())?);
    let mut xml = archive.xml("xl/_rels/workbook.xml.rels", allowance)?;
    while xml.descendant(DOCUMENT)? {
        let Some(part_type) = xml.attribute("Type")? else { continue };
        let part = match part_type.rsplit('/').next() {
            Some("sharedStrings") => &mut strings,
            Some("styles") => &mut styles,
            _ => match sheet_ids.get(&*xml.attribute("Id")?.unwrap_or_default()) {
                Some(&sheet) => &mut parts[sheet],
                None => continue,
            },
        };
        *part = Some(part_name(&xml.attribute("Target")?.unwrap_or_default())?);
    }

    // Some writers name a part for shared strings and write none.
    if let Some(part) = strings.filter(|part| archive.has(part)) {
        read_strings(archive.xml(&part, allowance)?, &mut book.texts)?;
        shared.strings = book.texts.len();
    }
    if let Some(part) = styles {
        shared.styles = number_formats::of_styles(archive.xml(&part, allowance)?)?;
    }
    let chosen = choice.map(|choice| book.find(choice)).transpose()?;
    for (index, (sheet, part)) in book.sheets.iter_mut().zip(parts).enumerate() {
        // A workbook from old Excel lists its macro modules as hidden sheets with no part.
        if chosen.is_none_or(|chosen| chosen == index) && (part.is_some() || !sheet.is_hidden) {
            let part = part.ok_or_else(|| damaged(sheet, "is missing"))?;
            read_sheet(archive.xml(&part, allowance)?, &shared, sheet, &mut book.texts)?;
        }
    }
    Ok(book)
}

fn damaged(sheet: &Sheet, why: &str) -> Fault {
    Fault::new(format_args!("the workbook is damaged: sheet {} {why}", quoted(&sheet.name)))
}

/// A target is given from the archive's root, or from the workbook's folder.
fn part_name(target: &str) -> Result<String> {
    let from_root = target.strip_prefix('/').or(target.strip_prefix("../"));
    name_from(&from_root.map_or_else(|| format!("xl/{}", target.trim_start_matches("./")), String::from))
}

fn read_strings(mut xml: Xml, texts: &mut Texts) -> Result<()> {
    let mut text = String::new();
    while xml.descendant(DOCUMENT)? {
        if xml.name() == "si" {
            text.clear();
            read_string(&mut xml, &mut text)?;
            texts.add(&unescaped(&text))?;
        }
    }
    Ok(())
}

/// Joins the runs of a string, without the phonetic guides of Japanese text.
fn read_string(xml: &mut Xml, text: &mut String) -> Result<()> {
    let string = xml.element();
    while xml.descendant(string)? {
        match xml.name() {
            "t" => xml.text(text)?,
            "rPh" => xml.skip()?,
            _ => {}
        }
    }
    Ok(())
}

/// Excel writes a character that XML would lose as `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("_x") {
        let code = after.get(..5).and_then(|code| code.strip_suffix('_')).filter(|code| !code.starts_with('+'));
        let letter = code.and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
        plain.extend([before, letter.map_or("_x", |_| "")]);
        plain.extend(letter);
        text = letter.map_or(after, |_| &after[5..]);
    }
    plain + text
}

/// The row and column of `AB12`, counted from 0.
fn place(address: &str) -> Option<(u64, u64)> {
    let (letters, digits) = address.split_at(address.find(|letter: char| !letter.is_ascii_alphabetic())?);
    let column = letters.bytes().try_fold(0_u32, |column, letter| {
        column.checked_mul(26)?.checked_add(u32::from(letter.to_ascii_uppercase() - b'A') + 1)
    })?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?.into(), column.checked_sub(1)?.into()))
}

fn read_sheet(mut xml: Xml, shared: &Shared, sheet: &mut Sheet, texts: &mut Texts) -> Result<()> {
    // A row or a cell that does not give its place follows the one before it.
    let (mut row, mut next_row, mut column) = (0, 0, 0);
    let (mut formulas, mut are_results_zero, mut value) = (Vec::new(), true, String::new());
    while xml.descendant(DOCUMENT)? {
        match xml.name() {
            "col" if xml.has("hidden", YES)? => {
                let [first, last] = [xml.number::<u64>("min")?, xml.number("max")?].map(Option::unwrap_or_default);
                sheet.hidden_columns.add(first.saturating_sub(1)..last)?;
            }
            "row" => {
                row = xml.number::<u32>("r")?.map_or(next_row, |number| number.saturating_sub(1).into());
                (next_row, column) = (row + 1, 0);
                if xml.has("hidden", YES)? {
                    sheet.hidden_rows.add(row..row + 1)?;
                }
            }
            "c" => {
                if let Some(address) = xml.attribute("r")? {
                    (row, column) = place(&address).ok_or_else(|| xml.unexpected(&address))?;
                }
                let (content, is_formula) = read_cell(&mut xml, shared, texts, &mut value)?;
                if let Some((text, kind)) = content.filter(|&(text, _)| !texts.get(text).is_empty()) {
                    if is_formula {
                        are_results_zero &= value == "0";
                        push(&mut formulas, sheet.cells.len())?;
                    }
                    push(&mut sheet.cells, Cell::new(row..row + 1, column..column + 1, text, kind)?)?;
                }
                column += 1;
            }
            "mergeCell" => {
                let block = xml.attribute("ref")?.unwrap_or_default();
                if let Some((first, last)) = block.split_once(':').and_then(|(a, b)| place(a).zip(place(b))) {
                    sheet.merge(first.0..last.0 + 1, first.1..last.1 + 1)?;
                }
            }
            // These place shapes by elements called row and col.
            "extLst" | "controls" | "oleObjects" => xml.skip()?,
            _ => {}
        }
    }

    // XlsxWriter, which pandas uses, stores 0 as the result of every formula.
    if shared.is_recalculated && are_results_zero {
        let text = texts.add(NO_RESULT)?;
        formulas.iter().for_each(|&cell| (sheet.cells[cell].text, sheet.cells[cell].kind) = (text, Kind::Formula));
    }
    sheet.merges.sort_unstable();
    sheet.cells.sort_unstable_by_key(Cell::place);
    match sheet.cells.windows(2).find(|pair| pair[0].place() == pair[1].place()) {
        Some(pair) => Err(damaged(sheet, &format!("has two cells {}", address(pair[0].place())))),
        None => Ok(()),
    }
}

/// The number and the kind of the cell's text if it has any, and whether that is a result of a formula.
/// `value` receives what the cell stores.
fn read_cell(
    xml: &mut Xml,
    shared: &Shared,
    texts: &mut Texts,
    value: &mut String,
) -> Result<(Option<(usize, Kind)>, bool)> {
    let cell_type = xml
        .attribute("t")?
        .and_then(|given| ["s", "str", "inlineStr", "b", "e", "d"].into_iter().find(|known| *known == given));
    let shown = shared.styles.get(xml.number::<usize>("s")?.unwrap_or(0)).copied().unwrap_or(Shown::Number);
    let (cell, mut is_formula, mut has_value) = (xml.element(), false, false);
    value.clear();
    while xml.child(cell)? {
        has_value |= xml.name() != "f";
        match xml.name() {
            "f" => is_formula = true,
            "v" => xml.text(value)?,
            "is" => read_string(xml, value)?,
            _ => {}
        }
    }

    let mut text = String::new();
    let kind = match (cell_type, shown) {
        _ if value.is_empty() => {
            // Only a formula of text can give nothing as its result.
            let lacks_result = is_formula && !(has_value && cell_type == Some("str"));
            return Ok((lacks_result.then(|| texts.add(NO_RESULT)).transpose()?.zip(Some(Kind::Formula)), false));
        }
        (Some("s"), _) => {
            let number = Some(xml.parse(value)?).filter(|&number| number < shared.strings);
            return Ok((Some((number.ok_or_else(|| xml.unexpected(value))?, Kind::Text)), is_formula));
        }
        (Some("b"), _) => values::write_boolean(value, &mut text),
        (Some(_), _) => {
            text = unescaped(value);
            Kind::Text
        }
        (None, Shown::Number) => values::write_number(xml.parse(value)?, &mut text),
        (None, Shown::Time) => values::write_time(xml.parse::<f64>(value)? * SECONDS_PER_DAY, &mut text),
        (None, Shown::Date) => values::write_date(xml.parse::<f64>(value)? + shared.first_day, &mut text),
    };
    Ok((Some((texts.add(&text)?, kind)), is_formula))
}
