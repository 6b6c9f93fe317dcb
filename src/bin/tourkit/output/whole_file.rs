//! Writes a file whole or not at all: a draft beside it takes its name once it is complete.

use std::fs::{self, File, OpenOptions};
use std::io::{BufWriter, Error, ErrorKind, Result, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// The most symbolic links that are followed, as on Linux.
const MOST_LINKS: usize = 40;

/// Fails if `write` would, as far as that can be known now. Leaves nothing behind.
pub fn check(path: &Path) -> Result<()> {
    draft_for(&follow_links(path)).map(drop)
}

pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let path = follow_links(path);
    let draft = draft_for(&path)?;
    let mut out = BufWriter::new(draft.as_file());
    contents(&mut out)?;
    out.into_inner()?.sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// Renaming onto a link would replace the link, and not the file that the user means.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(path.read_link().ok()?));
    std::iter::successors(Some(path.to_path_buf()), next).take(MOST_LINKS).last().expect("there is a first path")
}

fn draft_for(path: &Path) -> Result<NamedTempFile> {
    let existing = match fs::metadata(path) {
        Ok(existing) if existing.is_file() => Some(existing),
        Ok(_) => return Err(Error::other("it is not an ordinary file")),
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
            return Err(ErrorKind::IsADirectory.into());
        }
        Err(_) => None,
    };
    if existing.is_some() {
        // A rename would ignore the file's write protection.
        OpenOptions::new().write(true).open(path)?;
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened here, so that it has a new file's usual permissions and errors do not name it.
    let draft = tempfile::Builder::new().prefix(".tourkit-").make_in(folder, |path| File::create_new(path))?;
    if let Some(existing) = existing {
        // Not every file system has permissions.
        let _ = draft.as_file().set_permissions(existing.permissions());
    }
    Ok(draft)
}
