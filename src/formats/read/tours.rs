//! Tours of a problem: TSPLIB's, and the CSV itinerary that we write, even after a trip through a spreadsheet.

use super::error::{Fault, Result, quoted};
use super::input::Input;
use super::options::ReadOptions;
use super::table::{Row, Table, same_text};
use super::tsplib;
use crate::error::Error;
use crate::formats::tsplib::parse_tour;
use crate::memory::{collected, filled, push};

/// The cities counted from 0, without the return to the first. With `revisit`, an itinerary may repeat cities.
pub(super) fn read(text: &str, input: &Input, revisit: bool) -> Result<Vec<usize>> {
    let stops = if tsplib::has_keyword(text) { parse_tour(text)? } else { itinerary(text, input, revisit)? };
    input.problem.tour_length(&first_visits(&stops)?)?;
    Ok(stops)
}

/// Each city of a walk where it first appears.
pub(crate) fn first_visits(walk: &[usize]) -> Result<Vec<usize>, Error> {
    let mut seen = filled(false, walk.iter().max().map_or(0, |last| last + 1))?;
    collected(walk.iter().copied().filter(|&city| !std::mem::replace(&mut seen[city], true)))
}

fn itinerary(text: &str, input: &Input, revisit: bool) -> Result<Vec<usize>> {
    let table = Table::new(text, &ReadOptions::default())?;
    let column = |row: &Row, heading| row.cells().position(|cell| same_text(cell, heading));
    let Some((header, city_column)) = table.sample.iter().find_map(|row| Some((row, column(row, "city")?))) else {
        return Err(Fault::new("this is neither a TSPLIB tour nor an itinerary with a column headed \"city\""));
    };
    let (stop_column, name_column) = (column(header, "stop"), column(header, "name"));

    let cities = input.problem.cities();
    let (mut tour, mut seen) = (Vec::new(), filled(false, cities)?);
    let (mut last_stop, mut is_closed) = (None, false);
    table.visit(header.line + 1, |row| {
        let cell = row.cell(city_column);
        let Some(city) =
            cell.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).filter(|&city| city < cities)
        else {
            return Err(Fault::at(
                row.line,
                format_args!("the city is {}, not a number from 1 to {cities}", quoted(cell)),
            ));
        };
        if let Some(stop) = stop_column.and_then(|column| row.cell(column).parse::<usize>().ok())
            && last_stop.replace(stop) >= Some(stop)
        {
            let advice = "sort the rows by stop, or delete that column to go by the rows";
            return Err(Fault::at(row.line, format_args!("stop {stop} is out of order; {advice}")));
        }
        if let Some((column, names)) = name_column.zip(input.names.as_ref()) {
            check_name(row, row.cell(column), &names[city], city)?;
        }
        if !std::mem::replace(&mut seen[city], true) || revisit {
            return Ok(push(&mut tour, city)?);
        }
        if tour.len() == cities && tour[0] == city && !std::mem::replace(&mut is_closed, true) {
            return Ok(());
        }
        Err(Fault::at(row.line, format_args!("the tour visits city {} twice; a walk needs --revisit", city + 1)))
    })?;
    if tour.len() > 1 && tour.first() == tour.last() {
        tour.pop();
    }
    Ok(tour)
}

/// Catches the itinerary of a file whose rows have since moved. Only ASCII letters are compared, since a spreadsheet
/// may have changed quotes, accents and numbers.
fn check_name(row: &Row, found: &str, expected: &str, city: usize) -> Result<()> {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase())
    }
    if found.is_empty() || letters(found).eq(letters(expected)) {
        return Ok(());
    }
    let (found, expected) = (quoted(found), quoted(expected));
    Err(Fault::at(row.line, format_args!("city {} is {found} here, but {expected} in the problem", city + 1)))
}
