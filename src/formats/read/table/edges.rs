//! Tables with one link in each row. A pair of cities that is not listed is a link to avoid.
//! A link holds both ways, unless the user says otherwise or some pair has a different cost each way.

use std::collections::HashMap;
use std::fmt::Write;

use super::cell::{counts_up, is_cost};
use super::columns::{Columns, is_chosen};
use super::head::Head;
use super::headings;
use super::records::Records;
use super::row::Row;
use super::rows::Table;
use super::triangle::{pair_count, pair_index};
use crate::formats::read::costs;
use crate::formats::read::error::{Fault, Result, counted, quoted};
use crate::formats::read::input::{Input, MAX_MATRIX_CITIES, name_from};
use crate::formats::read::options::{ReadOptions, Role};
use crate::memory::{filled, push};

/// The problem, and the number of rows.
pub(super) fn read(table: &Table, head: &Head, columns: Columns, options: &ReadOptions) -> Result<(Input, usize)> {
    let records = &Records::new(table, head, columns, options, |_| false)?;
    let (mut cities, mut rows) = (Cities::default(), 0);
    records.visit(|row| cities.ends(records, row).map(|_| rows += 1))?;
    cities.sort_if_numbered();

    let count = cities.names.len();
    let mut list = List { records, options, cities, remarks: Vec::new() };
    let two_way = if options.directed { None } else { list.two_way()? };
    let problem = match two_way {
        Some(triangle) => costs::symmetric_problem(triangle, count, options)?,
        None => costs::directed_problem(list.one_way()?, count, options)?,
    };
    let mut input =
        Input::new(problem, Some(list.cities.names), &format!("an edge list of {}", records.describe_all()));
    if input.problem.is_directed() {
        input.note("directed: every row is one-way");
        costs::note_asymmetry(&mut input, |edges| format!("{} no way back", counted(edges, "edge has", "edges have")));
    }
    list.remarks.into_iter().chain(list.cities.first_merger).for_each(|remark| input.note(remark));
    costs::warn_of_zeros(&mut input, options);
    records.numbers.describe(&mut input);
    let unused = records.note_unused(&mut input, |_| false);
    if !is_chosen(Role::Distance, options) {
        warn_of_other_cost(&mut input, records, &unused);
    }
    Ok((input, rows))
}

/// Warns of a column that has as good a claim to be the costs as the one that was read.
fn warn_of_other_cost(input: &mut Input, records: &Records, unused: &[usize]) {
    let (head, used) = (records.head, records.columns.get(Role::Distance).expect("an edge list has distances"));
    let is_headed = |column| headings::names(Role::Distance, head.heading(column));
    let is_rival = |&&column: &&usize| {
        head.mostly(column, is_cost)
            && (is_headed(column) || (column > used && !is_headed(used) && !counts_up(head.column(column))))
    };
    let describe = |column| headings::describe(head.header.as_ref(), column);
    let has_units = |&&column: &&usize| {
        is_headed(column)
            && head.mostly(column, |cell| cell.starts_with(char::is_numeric) && cell.ends_with(char::is_alphabetic))
    };
    if let Some(&other) = unused.iter().find(has_units).filter(|other| !is_rival(other)) {
        let (used, name) = (describe(used), describe(other));
        input.warnings.push(format!("the costs are those of {used}; for {name}, take the units out of its cells"));
    } else if let Some(&other) = unused.iter().find(is_rival) {
        let (used, name) = (describe(used), describe(other));
        input
            .warnings
            .push(format!("the costs are those of {used}; for {name}, give --columns distance={}", other + 1));
    }
}

struct List<'a> {
    records: &'a Records<'a>,
    options: &'a ReadOptions,
    cities: Cities,
    remarks: Vec<String>,
}

impl List<'_> {
    /// The costs in `Layout::Lower`, or nothing if some pair is listed both ways with different costs.
    fn two_way(&mut self) -> Result<Option<Vec<f64>>> {
        let count = self.cities.names.len();
        let (mut triangle, mut links) = (filled(f64::INFINITY, pair_count(count))?, filled(0_usize, count)?);
        // One bit for each direction of each pair.
        let mut listed = filled(0_u8, (count * count).div_ceil(8))?;
        let bit = |from: usize, to: usize| ((from * count + to) / 8, 1 << ((from * count + to) % 8));
        let (mut pairs, mut listed_both_ways, mut conflict) = (0, 0, None);
        self.visit(|line, from, to, cost| {
            let [is_repeat, has_way_back] = [bit(from, to), bit(to, from)].map(|(byte, mask)| listed[byte] & mask != 0);
            listed[bit(from, to).0] |= bit(from, to).1;
            let earlier = std::mem::replace(&mut triangle[pair_index(from, to)], cost);
            if !is_repeat && !has_way_back {
                pairs += 1;
                [from, to].into_iter().for_each(|city| links[city] += usize::from(cost.is_finite()));
            } else if earlier != cost {
                // The reading as one-way edges finds any edge that contradicts itself.
                conflict.get_or_insert((line, from, to));
            }
            listed_both_ways += usize::from(has_way_back && !is_repeat);
            None
        })?;
        if let Some((line, from, to)) = conflict {
            let [from, to] = [from, to].map(|city| quoted(&self.cities.names[city]));
            self.remarks.push(format!("{from} to {to}, on line {line}, is the first to differ from its way back"));
            return Ok(None);
        }

        let missing = triangle.len() - links.iter().sum::<usize>() / 2;
        if missing > 0 {
            self.remarks.push(format!("{} no link", counted(missing, "pair has", "pairs have")));
        }
        // This is how a misspelt name shows.
        if let Some(city) = links.iter().position(|&links| links < 2 && count > 2) {
            let name = quoted(&self.cities.names[city]);
            self.remarks
                .push(format!("{name} has fewer than two links (check its spelling, unless it ends an open path)"));
        }
        if 0 < listed_both_ways && listed_both_ways < pairs {
            let (both, once) = (counted(listed_both_ways, "pair is", "pairs are"), pairs - listed_both_ways);
            let advice = "every link holds both ways, unless you give --directed";
            self.remarks.push(format!("{both} listed both ways and {once} only once ({advice})"));
        } else if listed_both_ways == 0 {
            self.remarks.push("every link holds both ways (if not, give --directed)".into());
        }
        Ok(Some(triangle))
    }

    /// The costs row after row, with each edge in its own direction only.
    fn one_way(&mut self) -> Result<Vec<f64>> {
        let count = self.cities.names.len();
        let (mut square, mut is_linked) = (filled(f64::NAN, count * count)?, filled([false; 2], count)?);
        self.visit(|_, from, to, cost| {
            is_linked[from][0] |= cost.is_finite();
            is_linked[to][1] |= cost.is_finite();
            let earlier = std::mem::replace(&mut square[from * count + to], cost);
            (!earlier.is_nan() && earlier != cost).then_some(earlier)
        })?;
        square.iter_mut().filter(|cost| cost.is_nan()).for_each(|gap| *gap = f64::INFINITY);
        if let Some(city) = is_linked.iter().position(|&ways| ways != [true; 2] && count > 1) {
            let (way, name) = (if is_linked[city][0] { "to" } else { "from" }, quoted(&self.cities.names[city]));
            self.remarks.push(format!("no edge leads {way} {name} (check its spelling, unless it ends an open path)"));
        }
        Ok(square)
    }

    /// Gives `visit` the line, ends and cost of each edge between two cities. It returns any other cost that the edge
    /// has had, which is an error.
    fn visit(&mut self, mut visit: impl FnMut(usize, usize, usize, f64) -> Option<f64>) -> Result<()> {
        let Self { records, options, ref mut cities, .. } = *self;
        let column = records.columns.get(Role::Distance).expect("an edge list has distances");
        records.visit(|row| {
            let [from, to] = cities.ends(records, row)?;
            let cost = records.numbers.cost(options, row.line, row.cell(column), records.describe(Role::Distance))?;
            let Some(earlier) = (from != to).then(|| visit(row.line, from, to, cost)).flatten() else { return Ok(()) };
            let [from, to] = [from, to].map(|city| quoted(&cities.names[city]));
            let cause = format!("{from} to {to} is {cost} here but {earlier} on an earlier line");
            Err(Fault::at(row.line, format_args!("{cause}; an edge has one cost in each direction")))
        })
    }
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
