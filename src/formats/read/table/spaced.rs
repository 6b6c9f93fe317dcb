//! Two more ways in which spaces part cells. Both let a cell be empty, and the first lets a name have spaces.

use std::ops::Range;

use super::cells::Cells;
use super::excerpt::Excerpt;
use crate::formats::read::error::Result;
use crate::memory::{filled, push};

/// The cells of a table that is printed in columns, as pandas and R print it. All its lines are of one length.
pub(super) fn in_columns(excerpt: &Excerpt) -> Result<Option<Cells>> {
    let lines = || excerpt.lines().map(|(_, line, _)| line);
    let Some(header) = lines().find(|line| !line.is_empty()) else { return Ok(None) };
    // For each place in a line, whether the header has a mark there, and whether any other line has.
    let (mut is_marked, mut is_header) = (filled([false; 2], header.chars().count())?, true);
    for line in lines().filter(|line| !line.is_empty()) {
        if line.chars().count() != is_marked.len() {
            return Ok(None);
        }
        is_marked
            .iter_mut()
            .zip(line.chars())
            .for_each(|(marks, letter)| marks[usize::from(!is_header)] |= letter != ' ');
        is_header = false;
    }
    // Only the index is set flush left, and it has no heading.
    let has_index = header.starts_with(' ') && lines().filter(|line| line.starts_with(' ')).nth(1).is_none();
    let columns = columns(&is_marked, has_index)?;

    let (mut cells, mut rows) = (Cells::default(), 0);
    for line in lines() {
        rows += usize::from(!line.is_empty());
        let (mut rest, mut place) = (line, 0);
        for (index, column) in columns.iter().enumerate() {
            let end = rest.char_indices().nth(column.end - place).map_or(rest.len(), |(end, _)| end);
            // pandas puts the heading of the index on a line of its own.
            if index == 0
                && rows == 2
                && has_index
                && !is_marked[column.clone()].iter().any(|marks| marks[0])
                && rest[end..].trim().is_empty()
            {
                break;
            }
            let cell = rest[..end].trim();
            // Lines of numbers may be of one length by chance.
            if cell.contains(' ') && !cell.contains(char::is_alphabetic) {
                return Ok(None);
            }
            cells.push(cell)?;
            (rest, place) = (&rest[end..], column.end);
        }
        cells.end_row()?;
    }
    Ok(Some(cells))
}

/// Columns stand between the places that are blank in every line, unless such a place is a space in every name.
fn columns(is_marked: &[[bool; 2]], has_index: bool) -> Result<Vec<Range<usize>>> {
    let (mut columns, mut start) = (Vec::<Range<usize>>::new(), 0);
    // What the last column has: a heading, and cells.
    let mut last = [true; 2];
    for run in is_marked.split(|&marks| marks == [false; 2]) {
        let (range, has) = (start..start + run.len(), [0, 1].map(|part| run.iter().any(|marks| marks[part])));
        start = range.end + 1;
        // Headings are set flush right. Only the index, which comes first, has none.
        let is_unfinished = !last[1] || (!last[0] && (columns.len() > 1 || !has[0] || !has_index));
        match columns.last_mut() {
            _ if run.is_empty() => {}
            Some(before) if is_unfinished && before.end + 1 == range.start => {
                (before.end, last) = (range.end, [last[0] || has[0], last[1] || has[1]]);
            }
            _ => {
                push(&mut columns, range)?;
                last = has;
            }
        }
    }
    Ok(columns)
}

/// The cells of a matrix with one space between them and nothing on its diagonal, as pandas writes it.
pub(super) fn with_empty_diagonal(excerpt: &Excerpt) -> Result<Option<Cells>> {
    let (mut cells, mut diagonal, mut rows) = (Cells::default(), None, 0);
    for (_, line, _) in excerpt.lines() {
        let mut is_quoted = false;
        let is_cut = |letter| {
            is_quoted ^= letter == '"';
            letter == ' ' && !is_quoted
        };
        let mut empty = None;
        for (column, cell) in line.split(is_cut).enumerate().filter(|_| !line.is_empty()) {
            if cell.is_empty() && empty.replace(column).is_some() {
                return Ok(None);
            }
            cells.push(cell.trim_matches('"'))?;
        }
        cells.end_row()?;
        rows += usize::from(!line.is_empty());
        // The first row may be a header.
        let is_in_step = empty.is_some() && diagonal.is_none_or(|above| empty == Some(above + 1));
        if rows > 1 && !line.is_empty() {
            if !is_in_step {
                return Ok(None);
            }
            diagonal = empty;
        }
    }
    Ok((rows > 2).then_some(cells))
}
