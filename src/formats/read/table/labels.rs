//! The labels of a matrix's rows and columns, and the names that they give.

use std::collections::HashSet;

use super::cell::{self, counts_up_from, is_text};
use super::head::Head;
use super::headings::{same_text, series_stem};
use super::triangle::{Outline, Run, Shape};
use crate::formats::read::error::{Fault, Result, counted, quoted};
use crate::formats::read::input::name_from;
use crate::memory::filled;

pub(super) struct Names {
    pub(super) names: Vec<String>,
    /// Whether rows and columns have the same labels.
    pub(super) are_given_twice: bool,
    pub(super) remark: Option<&'static str>,
}

/// Whether a heading is this label, or what a program makes of it: R turns `New York` into `New.York` and `7` into
/// `X7`, and pandas a second `Ayr` into `Ayr.1`.
pub(super) fn is_same(label: &str, heading: &str) -> bool {
    if let (Some(label), Some(heading)) = (cell::number(label), cell::number(heading)) {
        return label == heading;
    }
    let letters = |text: &str| -> String { text.chars().filter(|letter| letter.is_alphanumeric()).collect() };
    let (plain, plain_heading) = (letters(label), letters(heading));
    let unprefixed = plain_heading.strip_prefix(['X', 'x']).filter(|rest| rest.starts_with(char::is_numeric));
    same_text(label, heading)
        || (!plain.is_empty() && same_text(&plain, &plain_heading))
        || unprefixed.is_some_and(|rest| same_text(&plain, rest))
        || heading.rsplit_once('.').is_some_and(|(stem, copy)| stem == label && cell::is_whole(copy))
}

/// Whether the header has the words with which the first two rows begin in this column.
pub(super) fn is_echoed(head: &Head, column: usize) -> bool {
    let (Some(header), [first, second, ..]) = (&head.header, &head.body[..]) else { return false };
    let labels = [first.cell(column), second.cell(column)];
    let is_heading = |label: &str| !label.is_empty() && header.cells().any(|heading| is_same(label, heading));
    labels[0] != labels[1] && labels.into_iter().all(is_heading) && second.cells().skip(column + 1).any(cell::is_cost)
}

pub(super) fn are_distinct<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    cells.into_iter().all(|cell| seen.insert(cell))
}

/// Which of the columns before a matrix names its rows.
pub(super) fn name_column(head: &Head, label_columns: usize) -> Option<usize> {
    let columns = head.left()..head.left() + label_columns;
    let has_words = |column| head.mostly(column, is_text);
    columns.rev().max_by_key(|&column| {
        (has_words(column) && is_echoed(head, column), are_distinct(head.column(column)), has_words(column))
    })
}

/// Each city that has a heading, and that heading. Fails with their number if there is not one for each column.
pub(super) fn headings<'a>(
    head: &'a Head,
    label_columns: usize,
    outline: &Outline,
) -> Result<Vec<(usize, &'a str)>, usize> {
    let Some(header) = &head.header else { return Ok(Vec::new()) };
    let first_label = name_column(head, label_columns).map(|column| head.body[0].cell(column));
    let left = if first_label.is_some() { head.left() + label_columns - 1 } else { header.left() };
    let cells: Vec<_> = header.cells().take(header.width()).skip(left).collect();
    // R writes no corner.
    let has_corner = first_label.zip(cells.first()).is_some_and(|(label, &corner)| {
        let is_one_for_each_city = outline.has_diagonal && cells.len() == outline.cities && !corner.is_empty();
        let is_city_without_row = outline.first_city == 1 && cells.get(1).is_some_and(|next| is_same(label, next));
        cells.len() > outline.cities || !(is_one_for_each_city || is_city_without_row || is_same(label, corner))
    });
    let cells = &cells[usize::from(has_corner)..];
    // A triangle without its diagonal has one empty column, which may be left out with its heading.
    let is_short = !outline.has_diagonal && cells.len() + 1 == outline.cities;
    if cells.len() != outline.cities && !is_short {
        return Err(cells.len());
    }
    Ok((usize::from(is_short && outline.shape == Shape::Upper)..).zip(cells.iter().copied()).collect())
}

/// The names from the row labels and the header, which must agree unless a program has made up one or the other.
pub(super) fn names(
    head: &Head,
    label_columns: usize,
    outline: &Outline,
    labels: Vec<String>,
    runs: &[Run],
) -> Result<Option<Names>> {
    if labels.is_empty() && head.header.is_none() {
        return Ok(None);
    }
    let header_line = head.header.as_ref().map_or(0, |header| header.line);
    let line_of = |city: usize| runs[city.saturating_sub(outline.first_city).min(runs.len() - 1)].line;
    let headings = headings(head, label_columns, outline).map_err(|found| {
        let (found, cities) = (counted(found, "label", "labels"), outline.cities);
        let advice = format!("if this line is a title, give --skip-lines {header_line}");
        Fault::at(header_line, format_args!("the header has {found} for a matrix of {cities} cities; {advice}"))
    })?;
    let are_given = !labels.is_empty() && !headings.is_empty();
    let mut names = filled(String::new(), outline.cities)?;
    names.iter_mut().skip(outline.first_city).zip(labels).for_each(|(name, label)| *name = label);

    let mut remark = None;
    let differs = |&&(city, heading): &&(usize, &str)| !names[city].is_empty() && !is_same(&names[city], heading);
    if let Some(&(city, heading)) = headings.iter().find(differs) {
        let top: Vec<_> = headings.iter().map(|&(_, heading)| heading).collect();
        let side: Vec<_> = names.iter().map(String::as_str).filter(|name| !name.is_empty()).collect();
        let stems = [series_stem(&top), series_stem(&side)];
        // Rows that were sorted without their columns have the same labels in another order.
        let all_headings: HashSet<_> = top.iter().collect();
        let is_reordered = side.iter().all(|label| all_headings.contains(label));
        match stems {
            [Some(_), _] if !is_reordered => remark = Some("the headings only count the columns, and are not used"),
            [_, Some("" | "[")] if !is_reordered => {
                remark = Some("the labels only count the rows, and are not used");
                headings.iter().for_each(|&(city, _)| names[city].clear());
            }
            _ => {
                let labels =
                    format!("the row is labelled {}, but its column {}", quoted(&names[city]), quoted(heading));
                let advice =
                    format!("put both in one order, or give --skip-lines {header_line} to go by the rows alone");
                return Err(Fault::at(line_of(city), format_args!("{labels}; {advice}")));
            }
        }
    }
    for (city, heading) in headings {
        if names[city].is_empty() {
            names[city] = name_from(heading)?;
        }
    }
    // A triangle without its diagonal leaves out one row, and with it a number.
    if let Some(first) = counts_up_from(names.iter().map(String::as_str).filter(|name| !name.is_empty()))
        .filter(|_| runs.len() < outline.cities)
    {
        let city = if outline.first_city == 1 { 0 } else { outline.cities - 1 };
        if names[city].is_empty() {
            names[city] = (first + city as f64 - outline.first_city as f64).to_string();
        }
    }
    match names.iter().position(String::is_empty) {
        Some(city) => Err(Fault::at(line_of(city), format_args!("city {} of the matrix has no label", city + 1))),
        None => Ok(Some(Names { names, are_given_twice: are_given && remark.is_none(), remark })),
    }
}
