//! Tables with one place in each row.

use super::axes::{self, Axis};
use super::cell::{counts_up_from, is_whole};
use super::columns::{Columns, is_chosen};
use super::degrees::Degrees;
use super::head::Head;
use super::records::Records;
use super::rows::Table;
use super::{headings, units};
use crate::formats::read::error::{Fault, Result};
use crate::formats::read::input::{Input, Map, name_from};
use crate::formats::read::options::{ReadOptions, Role};
use crate::memory::push;
use crate::problem::{Metric, Problem};

pub(super) fn read(table: &Table, head: &Head, mut columns: Columns, options: &ReadOptions) -> Result<Input> {
    options.refuse(&["--directed", "--no-link"], "a table of points")?;
    let axes = axes::find(head, &columns);
    let is_part_of_angle = |column| axes.iter().any(|axis| axis.also_uses(column));
    columns.add_names(head, options, is_part_of_angle);
    let records = &Records::new(table, head, columns, options, is_part_of_angle)?;
    let is_globe = axes[0].role == Role::Lat;
    let units = [0, 1].map(|axis| records.head.units.map_or("", |row| row.cell(axes[axis].column)));
    if let Some(row) = records.head.units.filter(|_| is_globe && units.into_iter().any(headings::names_radians)) {
        return Err(Fault::at(row.line, "the angles are in radians; convert them to degrees"));
    }

    let (mut coordinates, mut places) = (Vec::new(), Vec::new());
    let (mut names, mut last_line) = (records.columns.get(Role::Name).map(|_| Vec::new()), 0);
    records.visit(|row| {
        last_line = row.line;
        if places.len() == Problem::MAX_CITIES {
            return Err(Fault::at(row.line, format_args!("there are more than the limit of {} cities", places.len())));
        }
        let start = coordinates.len();
        for axis in &axes {
            push(&mut coordinates, axis.read(records, row)?)?;
        }
        if let Some(names) = &mut names {
            push(names, name_from(records.cell(row, Role::Name)?)?)?;
        }
        Ok(push(&mut places, [coordinates[start], coordinates[start + 1]])?)
    })?;
    if names.as_ref().and_then(|names| names.last()).is_some_and(|name| is_totals(name, &places)) {
        return Err(Fault::at(last_line, "this row holds the totals of those above, not a place; delete it"));
    }

    let (unit, radius) = options.units.unwrap_or_default().name_and_earth_radius();
    let metric = if is_globe { Metric::GreatCircle { radius } } else { Metric::Euclidean };
    let problem = Problem::from_points(&coordinates, axes.len(), metric)?;
    let mut input = Input::new(problem, names, &format!("a table of {}", records.describe_all()));
    axes.iter().for_each(|axis| axis.describe(records.head, &mut input));
    if is_globe {
        input.note(format!("great-circle distances in {unit}"));
        doubt_globe(&mut input, &places, &axes[0], options);
        (input.map, input.unit) = (Some(Map::Globe(places)), Some(unit));
    } else {
        input.note("straight-line distances");
        if !is_chosen(Role::X, options) {
            doubt_plane(&mut input, &places, records, units);
        }
        input.map = Some(Map::Plane(places));
    }
    records.numbers.describe(&mut input);
    let unused = records.note_unused(&mut input, is_part_of_angle);
    note_own_numbers(&mut input, records, &unused, options);
    Ok(input)
}

/// Whether the last row is a spreadsheet's sum. The name alone would not do: Total is also a filling station.
fn is_totals(name: &str, places: &[[f64; 2]]) -> bool {
    let [above @ .., last] = places else { return false };
    let is_sum = |axis: usize| {
        let sum: f64 = above.iter().map(|place| place[axis]).sum();
        (sum - last[axis]).abs() <= 1e-3 * sum.abs()
    };
    let name = name.to_lowercase();
    above.len() > 1 && ["total", "sum", "gesamt"].iter().any(|word| name.contains(word)) && is_sum(0) && is_sum(1)
}

fn doubt_globe(input: &mut Input, places: &[[f64; 2]], latitude: &Axis, options: &ReadOptions) {
    let has_fractions = || places.as_flattened().iter().any(|value| value.fract() != 0.0);
    if let Some(city) = places.iter().position(|&place| place == [0.0; 2]).filter(|_| has_fractions()) {
        let advice = "which is where a failed search for an address ends; check it";
        input.warnings.push(format!("{} is at latitude 0 and longitude 0, {advice}", input.mention(city)));
    }
    if latitude.is_half_of_cell() && !is_chosen(Role::Lat, options) {
        let column = latitude.column + 1;
        let orders = format!("--columns lat={column},lon={column} or --columns lon={column},lat={column}");
        input.note(format!("{} comes first in the cell (else give {orders})", latitude.first_in_cell()));
    }
}

fn doubt_plane(input: &mut Input, places: &[[f64; 2]], records: &Records, units: [&str; 2]) {
    if units[0] != units[1] && !units.contains(&"") {
        input.warnings.push("x and y are in different units, and are not converted; put both in one".into());
    }
    let Some(degrees) = Degrees::of(places) else { return };
    let columns = [Role::X, Role::Y].map(|axis| records.columns.get(axis).unwrap_or(0));
    // Under X and Y, a map's export has the longitude first.
    let is_headed = headings::names(Role::X, records.head.heading(columns[0]));
    let flags = degrees.flags(columns, !is_headed);
    if units.into_iter().any(units::is_degrees) || (degrees.are_fine && degrees.are_regional) {
        input
            .warnings
            .push(format!("x and y look like degrees, but are taken as a flat map; for great circles, give {flags}"));
    } else if degrees.has_fractions || (!is_headed && records.columns.get(Role::Z).is_none()) {
        input.note(format!("if these are degrees, give {flags}"));
    }
}

/// The file's own numbers cannot become names unasked: `--start 2` has always meant the second row.
fn note_own_numbers(input: &mut Input, records: &Records, unused: &[usize], options: &ReadOptions) {
    let head = records.head;
    let is_numbering = |&&column: &&usize| {
        (column == head.left() || headings::is_heading_of_labels(head.heading(column)))
            && head.column(column).all(is_whole)
            && counts_up_from(head.column(column)) != Some(1.0)
    };
    if let Some(column) = unused.iter().find(is_numbering).filter(|_| !is_chosen(Role::Name, options)) {
        let column = column + 1;
        input.note(format!(
            "cities are numbered by row from 1, not by column {column} (for that, give --columns name={column})"
        ));
    }
}
