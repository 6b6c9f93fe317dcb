//! Tables with one link in each row. A pair of cities that is not listed is a link to avoid.

use std::collections::HashMap;
use std::fmt::Write;

use tourkit::{Layout, Problem};

use super::columns::Role;
use super::error::{Fault, Result, counted, quoted};
use super::memory::{filled, name_from, push};
use super::records::Records;
use super::rows::Row;
use super::triangle::{pair_count, pair_index};
use super::{Input, MAX_MATRIX_CITIES};

pub(super) fn read(records: &Records) -> Result<Input> {
    let mut cities = Cities::default();
    records.visit(|row| cities.ends(records, row).map(drop))?;
    cities.sort_if_numbered();

    let mut links = filled(0_usize, cities.names.len())?;
    let mut distances = filled(f64::NAN, pair_count(cities.names.len()))?;
    records.visit(|row| {
        let [from, to] = cities.ends(records, row)?;
        let cell = records.cell(row, Role::Distance)?;
        let distance = records.numbers.distance(row.line, cell, records.describe(Role::Distance))?;
        if from == to {
            return Ok(());
        }
        let earlier = std::mem::replace(&mut distances[pair_index(from, to)], distance);
        for city in [from, to] {
            links[city] += usize::from(earlier.is_nan());
        }
        if earlier.is_nan() || earlier == distance {
            return Ok(());
        }
        let [from, to] = [from, to].map(|city| quoted(&cities.names[city]));
        let cause = format!("{from} to {to} is {distance} here but {earlier} on an earlier line");
        Err(Fault::at(row.line, format_args!("{cause}; a link has one distance, the same both ways")))
    })?;
    let missing = distances.iter_mut().filter(|distance| distance.is_nan()).map(|gap| *gap = f64::INFINITY).count();

    // This is how a misspelt name shows.
    let dead_end = links.iter().position(|&count| count < 2 && links.len() > 2).map(|city| quoted(&cities.names[city]));

    let problem = Problem::from_matrix(distances, cities.names.len(), Layout::Lower)?;
    let mut input = Input::new(problem, Some(cities.names), &format!("an edge list of {}", records.describe_all()));
    if missing > 0 {
        input.note(format!("{} no link", counted(missing, "pair has", "pairs have")));
    }
    if let Some(name) = dead_end {
        input.note(format!("{name} has fewer than two links (check its spelling, unless it ends an open path)"));
    }
    if let Some(remark) = cities.first_merger {
        input.note(remark);
    }
    Ok(input)
}

/// Numbers the cities as they first appear. Letter case and spacing do not tell names apart, nor does 7.0 differ from 7.
#[derive(Default)]
struct Cities {
    names: Vec<String>,
    by_key: HashMap<String, usize>,
    key: String,
    first_merger: Option<String>,
}

impl Cities {
    fn ends(&mut self, records: &Records, row: &Row) -> Result<[usize; 2]> {
        let mut end = |role| self.number(records.cell(row, role)?, row.line);
        Ok([end(Role::From)?, end(Role::To)?])
    }

    fn number(&mut self, cell: &str, line: usize) -> Result<usize> {
        // MATLAB's `save -ascii` writes city 7 as 7.0000000e+00.
        let whole =
            cell.parse::<f64>().ok().filter(|value| cell.contains('.') && value.fract() == 0.0 && value.abs() < 1e15);
        self.key.clear();
        match whole {
            Some(value) => _ = write!(self.key, "{value}"),
            None => self.key.extend(
                cell.split_whitespace().flat_map(|word| word.chars().chain([' '])).flat_map(char::to_lowercase),
            ),
        }
        let key = self.key.trim_end();
        if let Some(&city) = self.by_key.get(key) {
            if self.first_merger.is_none()
                && whole.is_none()
                && !cell.split_whitespace().eq(self.names[city].split(' '))
            {
                self.first_merger =
                    Some(format!("{} and {} taken as one city", quoted(&self.names[city]), quoted(cell)));
            }
            return Ok(city);
        }
        let city = self.names.len();
        if city == MAX_MATRIX_CITIES {
            return Err(Fault::at(line, format_args!("an edge list may have at most {MAX_MATRIX_CITIES} cities")));
        }
        push(&mut self.names, name_from(if whole.is_some() { key } else { cell })?)?;
        let mut owned = String::new();
        owned.try_reserve_exact(key.len())?;
        self.by_key.try_reserve(1)?;
        self.by_key.insert(owned + key, city);
        Ok(city)
    }

    /// So that the city called 7 is the seventh, in tour files too.
    fn sort_if_numbered(&mut self) {
        let Ok(numbers) = self.names.iter().map(|name| name.parse()).collect::<Result<Vec<i64>, _>>() else { return };
        let mut order = Vec::from_iter(0..numbers.len());
        order.sort_by_key(|&city| numbers[city]);
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &city)| rank[city] = place);
        self.by_key.values_mut().for_each(|city| *city = rank[*city]);
        self.names = order.iter().map(|&city| std::mem::take(&mut self.names[city])).collect();
    }
}
