//! The files of `--output` and `--plot`, in the format that their extension names.

mod tours;
mod whole_file;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::route::Route;

type Writer = fn(&mut dyn Write, &Route) -> io::Result<()>;

/// A file that was found to be writable before the search.
pub struct Output {
    path: PathBuf,
    writer: Writer,
}

impl Output {
    pub fn tour(path: &Path, input: &Path) -> Result<Self> {
        Self::checked("--output", path, input, [("tour", tours::tsplib), ("csv", tours::itinerary)])
    }

    pub fn picture(path: &Path, input: &Path) -> Result<Self> {
        Self::checked("--plot", path, input, [("svg", crate::picture::svg), ("png", crate::picture::png)])
    }

    fn checked(flag: &str, path: &Path, input: &Path, formats: [(&str, Writer); 2]) -> Result<Self> {
        let refuse = |why: String| Failure::refusal(format_args!("{flag} {}: {why}", path.display()));
        let extension = path.extension().unwrap_or_default();
        let Some(&(_, writer)) = formats.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)) else {
            return Err(refuse(format!("the name must end in .{} or .{}", formats[0].0, formats[1].0)));
        };
        // Where the system has it, this name leads to the file that standard input was redirected from.
        let input = if input.as_os_str() == "-" { Path::new("/dev/stdin") } else { input };
        if path.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path)) {
            return Err(refuse("this would overwrite the input".into()));
        }
        whole_file::check(path).map_err(|error| refuse(format!("cannot be written: {error}")))?;
        Ok(Self { path: path.into(), writer })
    }

    pub fn write(&self, route: &Route) -> Result<()> {
        whole_file::write(&self.path, |out| (self.writer)(out, route))
            .map_err(|error| Failure::mishap(format_args!("{} was not written: {error}", self.path.display())))
    }
}
