//! Reads the user's files.

use std::io::Read;
use std::path::Path;

use tourkit::Problem;
use tourkit::formats::{ReadError, tsplib};

/// How to read the input.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadFlags {}

/// A problem, and what the file says about it besides distances.
#[derive(Debug)]
pub struct Input {
    pub title: String,
    pub problem: Problem<'static>,
    pub names: Option<Vec<String>>,
    pub map: Option<Map>,
    pub unit: Option<&'static str>,
    /// One line for the user, without the file's name.
    pub how_read: String,
}

/// Where to draw each city.
#[derive(Debug, PartialEq)]
pub enum Map {
    Plane(Vec<[f64; 2]>),
    /// Latitude then longitude, in degrees.
    Globe(Vec<[f64; 2]>),
}

/// Why a file could not be read. The message begins with the file's name.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct InputError {
    message: String,
    is_out_of_memory: bool,
}

impl InputError {
    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory
    }
}

fn parse_file<T>(path: &Path, parse: fn(Vec<u8>) -> Result<T, ReadError>) -> Result<T, InputError> {
    let error = |cause: String, is_out_of_memory| InputError {
        message: format!("{}: {cause}", path.display()),
        is_out_of_memory,
    };
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|cause| error(cause.to_string(), cause.kind() == std::io::ErrorKind::OutOfMemory))?;
    parse(bytes).map_err(|cause| error(cause.to_string(), cause.is_out_of_memory()))
}

/// Reads a problem. The path `-` is standard input.
pub fn read(path: &Path, _flags: &ReadFlags) -> Result<Input, InputError> {
    let instance = parse_file(path, tsplib::parse)?;
    let map = instance.coordinates.map(|places| match instance.is_geographic {
        true => Map::Globe(places.into_iter().map(|[x, y]| [y, x]).collect()),
        false => Map::Plane(places),
    });
    let how_read = format!("{} cities from a TSPLIB file", instance.problem.cities());
    Ok(Input { title: instance.name, problem: instance.problem, names: None, map, unit: None, how_read })
}

/// Reads a tour of `input`, and returns its cities counted from 0.
pub fn read_tour(path: &Path, _input: &Input) -> Result<Vec<usize>, InputError> {
    parse_file(path, tsplib::parse_tour)
}
