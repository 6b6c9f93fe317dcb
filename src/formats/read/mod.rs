//! Reads a problem from a file in any format that we know. The content decides which, not the file's name.
//!
//! Whatever a reader guesses or leaves out is told in [`Input::how_read`], and whatever looks wrong in [`Input::warnings`].

mod costs;
mod encoding;
mod error;
mod foreign;
mod gzip;
mod input;
mod number;
mod options;
mod source;
mod structured;
mod table;
mod tours;
mod tsplib;
mod workbook;

use std::path::Path;

pub use error::InputError;
use error::{Fault, Result};
pub use input::{Input, Map};
use options::Kind;
pub use options::ReadOptions;
use source::Allowance;
#[cfg(feature = "cli")]
pub(crate) use {
    costs::{half_of, suspect_zero},
    tours::first_visits,
};

/// Reads a problem from a file. The path `-` is standard input.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Input, InputError> {
    let path = path.as_ref();
    let outcome = source::load(path).and_then(|bytes| problem(bytes, options));
    let mut input = outcome.map_err(|fault| fault.in_file(source::name(path)))?;
    if input.title.is_empty() && !source::is_standard_input(path) {
        input.title = source::title(path);
    }
    Ok(input)
}

/// Reads a problem from the contents of a file.
///
/// ```
/// use tourkit::formats::{ReadOptions, parse};
///
/// let input = parse("name,x,y\nAyr,0,0\nBath,3,0\nCork,0,4", &ReadOptions::default())?;
/// assert_eq!((input.problem.distance(1, 2), &*input.names.unwrap()[2]), (5.0, "Cork"));
/// # Ok::<(), tourkit::formats::InputError>(())
/// ```
pub fn parse(file: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Input, InputError> {
    Ok(problem(file.into(), options)?)
}

/// Reads a TSPLIB tour or an itinerary of `input`, and returns its cities counted from 0, without the return to the
/// first. With `revisit`, an itinerary may repeat cities. The path `-` is standard input.
pub fn read_tour(path: impl AsRef<Path>, input: &Input, revisit: bool) -> Result<Vec<usize>, InputError> {
    let outcome = source::load(path.as_ref()).and_then(|bytes| tour(bytes, input, revisit));
    outcome.map_err(|fault| fault.in_file(source::name(path.as_ref())))
}

/// [`read_tour`], from the contents of a file.
pub fn parse_tour(file: impl Into<Vec<u8>>, input: &Input, revisit: bool) -> Result<Vec<usize>, InputError> {
    Ok(tour(file.into(), input, revisit)?)
}

fn problem(bytes: Vec<u8>, options: &ReadOptions) -> Result<Input> {
    let mut allowance = Allowance::for_file(&bytes);
    let is_packed = gzip::is_gzip(&bytes);
    let bytes = gzip::unpacked(bytes, &mut allowance)?;
    let mut input = if workbook::is_zip(&bytes) {
        workbook::read(&bytes, &mut allowance, options)?
    } else {
        problem_from_text(bytes, options)?
    };
    if options.units.is_some_and(|units| input.unit != Some(units.name_and_earth_radius().0)) {
        let cause = format!("--units is for a table of latitudes and longitudes, but this is {}", input.how_read);
        return Err(Fault::new(cause));
    }
    if is_packed {
        input.note("unpacked from gzip");
    }
    Ok(input)
}

fn problem_from_text(bytes: Vec<u8>, options: &ReadOptions) -> Result<Input> {
    foreign::refuse_binary(&bytes)?;
    let (mut text, encoding) = encoding::decode(bytes, options.encoding)?;
    structured::remove_fence(&mut text);
    foreign::refuse_text(&text, options)?;
    options.refuse(&["--sheet"], "a text file")?;
    let mut input = if structured::is_structured(&text) {
        structured::read(&text, options)?
    } else if options.kind.map_or_else(|| tsplib::has_keyword(&text), |kind| kind == Kind::Tsplib) {
        tsplib::read(&text, options)?
    } else {
        table::read(&text, options)?
    };
    if let Some(encoding) = encoding {
        input.note(encoding);
    }
    Ok(input)
}

fn tour(bytes: Vec<u8>, input: &Input, revisit: bool) -> Result<Vec<usize>> {
    let mut allowance = Allowance::for_file(&bytes);
    let bytes = gzip::unpacked(bytes, &mut allowance)?;
    if workbook::is_zip(&bytes) {
        return workbook::read_tour(&bytes, &mut allowance, |text| tours::read(text, input, revisit));
    }
    foreign::refuse_binary(&bytes)?;
    let text = encoding::decode(bytes, None)?.0;
    foreign::refuse_text(&text, &ReadOptions::default())?;
    tours::read(&text, input, revisit)
}
