//! Tables that hold a distance matrix. Only one triangle is kept in memory, unless the two differ.

use super::cell::{duration, is_blank};
use super::halves::{self, Halves};
use super::head::Head;
use super::labels;
use super::numbers::Numbers;
use super::rows::Table;
use super::triangle::{Outline, Run, Shape, too_many_cities};
use super::{account, gaps};
use crate::formats::read::costs;
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::input::{Input, MAX_MATRIX_CITIES, name_from};
use crate::formats::read::options::{Delimiter, Kind, ReadOptions};
use crate::memory::{filled, push};

pub(super) fn read(table: &Table, head: &Head, label_columns: usize, options: &ReadOptions) -> Result<Input> {
    options.refuse(&["--columns"], "a matrix")?;
    let left = gaps::left(head, label_columns, options);
    let (start, name_column) = (left + label_columns, labels::name_column(head, label_columns));
    let (mut runs, mut labels) = (Vec::new(), Vec::new());
    table.visit(head.first_line(), |row| {
        if runs.len() == MAX_MATRIX_CITIES {
            return Err(too_many_cities(row.line));
        }
        if let Some(stray) = row.cells().take(left).find(|cell| !cell.is_empty()) {
            return Err(Fault::at(row.line, format_args!("{} stands to the left of the matrix", quoted(stray))));
        }
        if let Some(column) = name_column {
            push(&mut labels, name_from(row.cell(column))?)?;
        }
        Ok(push(&mut runs, Run::new(row, start))?)
    })?;
    let outline = outline(table, &mut runs, options)?;
    let names = labels::names(head, label_columns, &outline, labels, &runs)?;
    let (has_labels_twice, remark) =
        names.as_ref().map_or((false, None), |names| (names.are_given_twice, names.remark));

    let numbers = Numbers::detect(table, head, |column| column >= start, false, options)?;
    let cells = Cells { table, runs: &runs, outline: &outline, start, numbers, options };
    let mut halves = Halves::new(&outline, options)?;
    cells.visit_while(|from, to, cost| halves.set(from, to, cost))?;
    let (padding, mut diagonal) = (halves.padding(), Vec::new());
    let problem = match halves.into_triangle() {
        Some(triangle) => costs::symmetric_problem(triangle, outline.cities, options)?,
        None => {
            let mut square = filled(0.0, outline.cities * outline.cities)?;
            diagonal = cells.visit_while(|from, to, cost| {
                square[from * outline.cities + to] = cost;
                true
            })?;
            costs::directed_problem(square, outline.cities, options)?
        }
    };

    let labelled = if names.is_some() { "labelled" } else { "unlabelled" };
    let mut input = Input::new(problem, names.map(|names| names.names), &format!("{}, {labelled}", outline.name()));
    remark.into_iter().for_each(|remark| input.note(remark));
    account::note_unused(
        head,
        &Vec::from_iter((left..start).filter(|&column| Some(column) != name_column)),
        &mut input,
    );
    padding.into_iter().for_each(|remark| input.note(remark));
    if input.problem.is_directed() {
        if !(has_labels_twice || options.directed || options.kind == Some(Kind::Matrix)) {
            halves::check_diagonal(&input.problem, &diagonal, &runs)?;
        }
        halves::check_no_totals(&input.problem, &runs)?;
        costs::note_directed_matrix(&mut input);
        if !options.directed {
            halves::warn_of_missing_half(&mut input);
        }
    } else if outline.shape != Shape::Square && options.has_gaps() {
        input.note("each link holds both ways (if the empty half means no way back, give --directed)");
    }
    costs::warn_of_zeros(&mut input, options);
    numbers.describe(&mut input);
    Ok(input)
}

fn outline(table: &Table, runs: &mut [Run], options: &ReadOptions) -> Result<Outline> {
    if options.has_gaps() {
        gaps::stretch(runs, runs.len(), options.directed);
        if table.delimiter == Delimiter::Space {
            gaps::check_none_left_out(runs)?;
        }
    }
    // A square of cells whose rows hold too few values has empty cells.
    let is_grid = runs.iter().all(|run| run.cells == runs.len());
    let may_have_gaps = !options.has_gaps() && is_grid && runs.iter().any(|run| run.count < runs.len());
    let advised = |fault: Fault| if may_have_gaps { fault.advising(costs::EMPTY_ADVICE) } else { fault };
    let outline = Outline::new(runs, runs.len(), options.diagonal).map_err(advised)?;
    if outline.shape != Shape::Square {
        options.refuse(&["--directed"], outline.name()).map_err(advised)?;
    }
    Ok(outline)
}

/// The cells of a matrix whose outline is known.
struct Cells<'a> {
    table: &'a Table<'a>,
    runs: &'a [Run],
    outline: &'a Outline,
    /// The matrix's first column.
    start: usize,
    numbers: Numbers,
    options: &'a ReadOptions,
}

impl Cells<'_> {
    /// Gives `visit` each row, column and cost off the diagonal while it returns true. Returns the diagonal so far.
    fn visit_while(&self, mut visit: impl FnMut(usize, usize, f64) -> bool) -> Result<Vec<Option<f64>>> {
        let Self { outline, numbers, .. } = *self;
        let (mut places, mut diagonal) = (self.runs.iter().zip(outline.first_city..), Vec::new());
        self.table.visit_while(self.runs[0].line, |row| {
            let (run, city) = places.next().expect("the rows of the first pass");
            for (other, column) in outline.others(city).zip(self.start + outline.first_column(run)..) {
                let (cell, number) = (row.cell(column), column + 1);
                if other == city {
                    let value = numbers.decimal.parse(cell).or_else(|| duration::minutes(cell));
                    if value.is_none() && !is_blank(cell) {
                        return Err(numbers.fault(row.line, cell, format_args!("column {number}, on the diagonal,")));
                    }
                    push(&mut diagonal, value)?;
                } else if !visit(
                    city,
                    other,
                    numbers.cost(self.options, row.line, cell, format_args!("column {number}"))?,
                ) {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok(diagonal)
    }
}
