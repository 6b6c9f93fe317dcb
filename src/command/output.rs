//! The files of `--output` and `--plot`, in the format that their extension names.

use std::path::Path;

use crate::formats::{Destination, Format, Input, Route};

use super::failure::{Failure, Result};
use super::streams;

/// A file that was found to be writable before the search.
pub struct Output<'a> {
    flag: &'static str,
    path: &'a Path,
    format: Format,
    destination: Destination,
}

impl<'a> Output<'a> {
    pub fn tour(path: &'a Path, input: &Path) -> Result<Self> {
        let formats = [Format::Tour, Format::Csv, Format::GeoJson, Format::Gpx];
        Self::checked("--output", path, input, &formats, ".tour or .csv, or for a map in .geojson or .gpx")
    }

    pub fn picture(path: &'a Path, input: &Path) -> Result<Self> {
        Self::checked("--plot", path, input, &[Format::Svg, Format::Png], ".svg or .png")
    }

    fn checked(flag: &'static str, path: &'a Path, input: &Path, formats: &[Format], endings: &str) -> Result<Self> {
        let refuse = |why: String| Failure::refusal(format_args!("{flag} {}: {why}", path.display()));
        let Some(format) = Format::of_path(path).ok().filter(|format| formats.contains(format)) else {
            return Err(refuse(format!("the name must end in {endings}")));
        };
        // Where the system has it, this name leads to the file that standard input was redirected from.
        let input = if input.as_os_str() == "-" { Path::new("/dev/stdin") } else { input };
        if path.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path)) {
            return Err(refuse("this would overwrite the input".into()));
        }
        let destination =
            Destination::new(path, format).map_err(|error| refuse(format!("cannot be written: {error}")))?;
        Ok(Self { flag, path, format, destination })
    }

    /// Fails if the format needs what the file does not give.
    pub fn check(&self, input: &Input) -> Result<()> {
        let checked = self.format.check(&input.problem, input.map.as_ref());
        checked.map_err(|error| Failure::from(error).about(format_args!("{} {}", self.flag, self.path.display())))
    }

    pub fn write(&self, route: &Route) -> Result<()> {
        let failure = |error| Failure::mishap(format_args!("{} was not written: {error}", self.path.display()));
        for note in self.destination.save(route).map_err(failure)? {
            streams::tell(format_args!("note: {note}"));
        }
        Ok(())
    }
}
