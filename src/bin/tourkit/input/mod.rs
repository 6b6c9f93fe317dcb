//! Reads the user's files: TSPLIB through the library, and tables here.
//!
//! A table goes through `source` (bytes to text), `rows` (text to cells) and `detect` (what the cells are), and then
//! to the reader of its kind. Whatever is guessed on the way is told in `Input::how_read`.

mod columns;
mod costs;
mod detect;
mod edges;
mod error;
mod flags;
mod gaps;
mod halves;
mod itinerary;
mod matrix;
mod memory;
mod number;
mod points;
mod records;
mod rows;
mod source;
mod triangle;

use std::collections::TryReserveError;
use std::path::Path;

use tourkit::Problem;
use tourkit::formats::tsplib;

use detect::Plan;
pub use error::InputError;
use error::{Fault, Result};
use flags::Kind;
pub use flags::ReadFlags;
use rows::Table;

/// The most cities of a matrix or an edge list, whose distances then take 1.6 GB, or twice that if directed.
const MAX_MATRIX_CITIES: usize = 20_000;

/// A problem, and what the file says about it besides distances.
#[derive(Debug)]
pub struct Input {
    pub title: String,
    pub problem: Problem<'static>,
    /// One for each city. They may repeat.
    pub names: Option<Vec<String>>,
    pub map: Option<Map>,
    pub unit: Option<&'static str>,
    /// One line for the user, without the file's name.
    pub how_read: String,
    /// Signs that the file may mean something else.
    pub warnings: Vec<String>,
}

/// Where to draw each city.
#[derive(Debug, PartialEq)]
pub enum Map {
    Plane(Vec<[f64; 2]>),
    /// Latitude then longitude, in degrees.
    Globe(Vec<[f64; 2]>),
}

impl Input {
    fn new(problem: Problem<'static>, names: Option<Vec<String>>, form: &str) -> Self {
        let how_read = format!("{} from {form}", error::counted(problem.cities(), "city", "cities"));
        Self { title: String::new(), problem, names, map: None, unit: None, how_read, warnings: Vec::new() }
    }

    /// A city in a message: its name in quotes, or else its number.
    pub fn mention(&self, city: usize) -> String {
        self.names.as_ref().map_or_else(|| format!("city {}", city + 1), |names| error::quoted(&names[city]))
    }

    fn note(&mut self, remark: impl AsRef<str>) {
        self.how_read.extend(["; ", remark.as_ref()]);
    }
}

/// Reads a problem. The path `-` is standard input.
pub fn read(path: &Path, flags: &ReadFlags) -> Result<Input, InputError> {
    let mut input = source::load(path).and_then(|bytes| parse(bytes, flags)).map_err(|fault| fault.in_file(path))?;
    if input.title.is_empty() && !source::is_standard_input(path) {
        input.title = path.file_stem().unwrap_or_default().to_string_lossy().into();
    }
    Ok(input)
}

/// Reads a TSPLIB tour or an itinerary of `input`, and returns its cities counted from 0, without the return to the
/// first. With `revisit`, an itinerary may repeat cities.
pub fn read_tour(path: &Path, input: &Input, revisit: bool) -> Result<Vec<usize>, InputError> {
    source::load(path).and_then(|bytes| parse_tour(bytes, input, revisit)).map_err(|fault| fault.in_file(path))
}

/// Reads a problem from the bytes of a file.
pub fn parse(bytes: Vec<u8>, flags: &ReadFlags) -> Result<Input> {
    let (text, encoding) = source::decode(bytes, flags.encoding)?;
    let is_tsplib = flags.kind.map_or_else(|| has_tsplib_keyword(&text), |kind| kind == Kind::Tsplib);
    let mut input = if is_tsplib { parse_tsplib(&text, flags)? } else { parse_table(&text, flags)? };
    if flags.units.is_some() && input.unit.is_none() {
        let cause = format!("--units is for a table of latitudes and longitudes, but this is {}", input.how_read);
        return Err(Fault::new(cause));
    }
    if let Some(encoding) = encoding {
        input.note(encoding);
    }
    Ok(input)
}

/// Reads a tour of `input` from the bytes of a file.
pub fn parse_tour(bytes: Vec<u8>, input: &Input, revisit: bool) -> Result<Vec<usize>> {
    let (text, _) = source::decode(bytes, None)?;
    let stops =
        if has_tsplib_keyword(&text) { tsplib::parse_tour(&text)? } else { itinerary::read(&text, input, revisit)? };
    input.problem.tour_length(&first_visits(&stops)?)?;
    Ok(stops)
}

/// Each city of a walk where it first appears.
pub fn first_visits(walk: &[usize]) -> Result<Vec<usize>, TryReserveError> {
    let (mut seen, mut order) = (Vec::new(), Vec::new());
    let cities = walk.iter().max().map_or(0, |last| last + 1);
    seen.try_reserve_exact(cities)?;
    seen.resize(cities, false);
    order.try_reserve_exact(walk.len())?;
    order.extend(walk.iter().filter(|&&city| !std::mem::replace(&mut seen[city], true)));
    Ok(order)
}

fn has_tsplib_keyword(text: &str) -> bool {
    const KEYWORDS: [&str; 4] = ["EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_SECTION", "NODE_COORD_SECTION", "TOUR_SECTION"];
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).take(1000).any(|line| {
        let line = line.trim_start_matches('"');
        let word = line.split(|letter: char| !letter.is_ascii_alphabetic() && letter != '_').next().unwrap_or("");
        let has_colon = line[word.len()..].trim_start().starts_with(':');
        KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word)) || (word == "DIMENSION" && has_colon)
    })
}

fn parse_tsplib(text: &str, flags: &ReadFlags) -> Result<Input> {
    flags.refuse(&flags::TABLE_FLAGS, "a TSPLIB file")?;
    let instance = tsplib::parse_directed(text, costs::rules(flags));
    let instance = instance.map_err(|error| costs::with_flags_named(error.into()))?;
    let map = instance.coordinates.map(|mut places| {
        if !instance.is_geographic {
            return Map::Plane(places);
        }
        places.iter_mut().for_each(|place| place.reverse());
        Map::Globe(places)
    });
    let mut input = Input { title: instance.name, map, ..Input::new(instance.problem, None, "a TSPLIB file") };
    let has_word = |word: &[u8]| text.as_bytes().windows(word.len()).any(|found| found.eq_ignore_ascii_case(word));
    if input.problem.is_directed() {
        costs::note_directed_matrix(&mut input);
        if !flags.directed && !has_word(b"ATSP") {
            halves::check_not_padded(&input.problem)?;
        }
    } else {
        flags.refuse(&["--directed"], "a symmetric TSPLIB file")?;
    }
    if has_word(b"EDGE_WEIGHT_SECTION") {
        costs::warn_of_zeros(&mut input, flags);
    } else {
        flags.refuse(&["--no-link"], "a TSPLIB file of points")?;
    }
    Ok(input)
}

fn parse_table(text: &str, flags: &ReadFlags) -> Result<Input> {
    let table = Table::new(text, flags)?;
    let (head, plan) = detect::plan(&table, flags)?;
    let mut input = match plan {
        Plan::Matrix { has_labels } => matrix::read(&table, &head, has_labels, flags)?,
        Plan::Records(columns) => {
            flags.refuse(&["--labels", "--diagonal"], "a table of points or edges")?;
            let records = records::Records::new(&table, &head, columns, flags)?;
            let mut input =
                if records.are_edges() { edges::read(&records, flags)? } else { points::read(&records, flags)? };
            records.numbers.describe(&mut input);
            input
        }
    };
    input.note(format!("separated by {}", table.delimiter.plural()));
    match &table.sample[..head.title_rows] {
        [] => {}
        [only] => input.note(format!("line {} skipped as a title", only.line)),
        [first, .., last] => input.note(format!("lines {} to {} skipped as a title", first.line, last.line)),
    }
    Ok(input)
}
