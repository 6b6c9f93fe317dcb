//! The files of `--output` and `--plot`, in the format that their extension names.

mod tours;
mod whole_file;

use std::io;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::picture;
use crate::route::Route;

type Writer = fn(&Path, &Route) -> io::Result<()>;

/// A file that was found to be writable before the search.
pub struct Output {
    path: PathBuf,
    writer: Writer,
}

impl Output {
    pub fn tour(path: &Path, input: &Path) -> Result<Self> {
        let tsplib: Writer = |path, route| whole_file::write(path, |out| tours::tsplib(out, route));
        let itinerary: Writer = |path, route| whole_file::write(path, |out| tours::itinerary(out, route));
        Self::checked("--output", path, input, [("tour", tsplib), ("csv", itinerary)])
    }

    pub fn picture(path: &Path, input: &Path) -> Result<Self> {
        // Pictures are made before their files are begun, so that running out of memory leaves no draft.
        let svg: Writer = |path, route| {
            let picture = picture::compose(route, |_| true);
            whole_file::write(path, |out| picture::svg::write(out, &picture))
        };
        let png: Writer = |path, route| {
            let canvas = picture::png::draw(route)?;
            whole_file::write(path, |out| canvas.write(out))
        };
        Self::checked("--plot", path, input, [("svg", svg), ("png", png)])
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
        (self.writer)(&self.path, route)
            .map_err(|error| Failure::mishap(format_args!("{} was not written: {error}", self.path.display())))
    }
}
