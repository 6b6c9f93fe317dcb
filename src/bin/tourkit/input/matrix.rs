//! Tables that hold a distance matrix. Only one triangle is kept in memory.

use tourkit::{Layout, Problem};

use super::columns::same_text;
use super::detect::{Head, counts_up};
use super::error::{Fault, Result, counted, quoted};
use super::flags::ReadFlags;
use super::memory::{filled, name_from, push};
use super::number::{Numbers, is_blank};
use super::rows::{Row, Table};
use super::triangle::{Outline, Run, Shape, pair_count, pair_index, too_many_cities};
use super::{Input, MAX_MATRIX_CITIES};

pub(super) fn read(table: &Table, head: &Head, has_labels: bool, flags: &ReadFlags) -> Result<Input> {
    flags.refuse(&["--columns"], "a matrix")?;
    let left = head.left();
    let start = left + usize::from(has_labels);
    let (mut runs, mut labels) = (Vec::new(), Vec::new());
    table.visit(head.first_line(), |row| {
        if runs.len() == MAX_MATRIX_CITIES {
            return Err(too_many_cities(row.line));
        }
        if let Some(stray) = row.cells().take(left).find(|cell| !cell.is_empty()) {
            return Err(Fault::at(row.line, format_args!("{} stands to the left of the matrix", quoted(stray))));
        }
        if has_labels {
            push(&mut labels, name_from(row.cell(left))?)?;
        }
        push(&mut runs, Run::new(row, start))
    })?;
    let outline = Outline::new(&runs, flags.diagonal)?;
    let names = names(head, &outline, labels, &runs)?;

    let numbers = Numbers::detect(table, head.first_line(), |column| column >= start, false, flags)?;
    let mut distances = Distances::new(outline.cities)?;
    let mut places = runs.iter().zip(outline.first_city..);
    table.visit(head.first_line(), |row| {
        let (run, city) = places.next().expect("the rows of the first pass");
        for (other, column) in outline.others(city).zip(start + outline.first_column(run)..) {
            let (cell, number) = (row.cell(column), column + 1);
            if other != city {
                let distance = numbers.distance(row.line, cell, format_args!("column {number}"))?;
                distances.set(city, other, distance, outline.shape);
            } else if !is_blank(cell) && numbers.decimal.parse(cell).is_none() {
                return Err(numbers.fault(row.line, cell, format_args!("column {number}, on the diagonal,")));
            }
        }
        Ok(())
    })?;
    let remark = distances.check_symmetry(&runs, names.as_deref())?;

    let problem = Problem::from_matrix(distances.values, outline.cities, Layout::Lower)?;
    let labelled = if names.is_some() { "labelled" } else { "unlabelled" };
    let mut input = Input::new(problem, names, &format!("{}, {labelled}", outline.name()));
    remark.into_iter().for_each(|remark| input.note(remark));
    if input.names.is_none() && outline.cities > 3 && outline.shape == Shape::Square && counts_up(head.body[0].cells())
    {
        input.note("if the first row and column are labels, give --header yes --labels yes");
    }
    numbers.describe(&mut input);
    Ok(input)
}

/// A square matrix must be symmetric, or have nothing but zeros on one side of its diagonal, as MATLAB's `triu` makes.
struct Distances {
    values: Vec<f64>,
    /// Whether a value other than zero stood above the diagonal of a square matrix, and below it.
    is_used: [bool; 2],
    /// A row, a column left of the diagonal, the value there, and its mirror image.
    first_difference: Option<(usize, usize, f64, f64)>,
}

impl Distances {
    fn new(cities: usize) -> Result<Self> {
        Ok(Self { values: filled(0.0, pair_count(cities))?, is_used: [false; 2], first_difference: None })
    }

    fn set(&mut self, row: usize, column: usize, value: f64, shape: Shape) {
        let kept = &mut self.values[pair_index(row, column)];
        if shape == Shape::Square {
            self.is_used[usize::from(column < row)] |= value != 0.0;
            if column < row && value != *kept {
                self.first_difference.get_or_insert((row, column, value, *kept));
            }
        }
        *kept = kept.max(value);
    }

    fn check_symmetry(&self, runs: &[Run], names: Option<&[String]>) -> Result<Option<&'static str>> {
        let Some((row, column, value, mirror)) = self.first_difference else { return Ok(None) };
        match self.is_used {
            [true, false] => Ok(Some("the zeros below the diagonal are ignored")),
            [false, true] => Ok(Some("the zeros above the diagonal are ignored")),
            _ => {
                let [from, to] =
                    [row, column].map(|city| names.map_or(format!("city {}", city + 1), |names| quoted(&names[city])));
                let pair =
                    format!("{from} to {to} is {value}, but the way back, on line {}, is {mirror}", runs[column].line);
                Err(Fault::at(runs[row].line, format_args!("the matrix is not symmetric: {pair}")))
            }
        }
    }
}

/// The names from the row labels and the header, which must agree where both give one.
fn names(head: &Head, outline: &Outline, labels: Vec<String>, runs: &[Run]) -> Result<Option<Vec<String>>> {
    if labels.is_empty() && head.header.is_none() {
        return Ok(None);
    }
    let headings =
        head.header.as_ref().map(|header| (header.line, headings(header, head.left(), labels.first(), outline)));
    let mut names = filled(String::new(), outline.cities)?;
    names.iter_mut().skip(outline.first_city).zip(labels).for_each(|(name, label)| *name = label);
    let line_of = |city: usize| runs[city.saturating_sub(outline.first_city).min(runs.len() - 1)].line;

    if let Some((line, headings)) = headings {
        // A triangle without its diagonal has one empty column, which may be left out with its heading.
        let is_short = !outline.has_diagonal && headings.len() + 1 == outline.cities;
        if headings.len() != outline.cities && !is_short {
            let (found, cities) = (counted(headings.len(), "label", "labels"), outline.cities);
            let advice = "if this line is a title, give --skip-lines";
            return Err(Fault::at(
                line,
                format_args!("the header has {found} for a matrix of {cities} cities; {advice}"),
            ));
        }
        for (heading, city) in headings.into_iter().zip(usize::from(is_short && outline.shape == Shape::Upper)..) {
            let heading = name_from(heading)?;
            if names[city].is_empty() {
                names[city] = heading;
            } else if !same_text(&names[city], &heading) && !is_made_up(&heading, city) {
                let labels =
                    format!("the row is labelled {}, but its column {}", quoted(&names[city]), quoted(&heading));
                let advice = format!("put both in one order, or give --skip-lines {line} to go by the rows alone");
                return Err(Fault::at(line_of(city), format_args!("{labels}; {advice}")));
            }
        }
    }
    match names.iter().position(String::is_empty) {
        Some(city) => Err(Fault::at(line_of(city), format_args!("city {} of the matrix has no label", city + 1))),
        None => Ok(Some(names)),
    }
}

/// The header without its corner cell. R writes none.
fn headings<'a>(header: &'a Row, left: usize, first_label: Option<&String>, outline: &Outline) -> Vec<&'a str> {
    let left = if first_label.is_some() { left } else { header.left() };
    let cells: Vec<_> = header.cells().take(header.width()).skip(left).collect();
    let has_corner = first_label.zip(cells.first()).is_some_and(|(label, &corner)| {
        let is_one_for_each_city = outline.has_diagonal && cells.len() == outline.cities && !corner.is_empty();
        cells.len() > outline.cities || !(is_one_for_each_city || same_text(label, corner))
    });
    cells[usize::from(has_corner)..].into()
}

/// Whether a program invented the heading, like MATLAB's `Var3` or R's `V3` for the third column.
fn is_made_up(heading: &str, city: usize) -> bool {
    ["Var", "V"].iter().any(|stem| heading.strip_prefix(stem).is_some_and(|number| number.parse() == Ok(city + 1)))
}
