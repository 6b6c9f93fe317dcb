//! What the integration tests share: optional data and tools, and programs that call the C library.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

#[cfg(target_os = "linux")]
pub mod caller;
pub mod highs;
pub mod tools;

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, io, thread};

/// A path inside the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path inside `../shared`. If it is not there, the test is reported as skipped and should return.
pub fn shared(path: &str) -> Option<PathBuf> {
    let found = project("../shared").join(path);
    if !found.exists() {
        skip(&format!("../shared/{path} is missing"));
        return None;
    }
    Some(found)
}

/// Whether `tool` is installed and works. If not, the test is reported as skipped and should return.
pub fn has_tool(tool: &str) -> bool {
    tools::obstacle(tool).inspect(|obstacle| skip(obstacle)).is_none()
}

/// Says that the running test is skipped, now and in the summary of `make test`. With `CI=true`, fails it instead.
pub fn skip(reason: &str) {
    assert!(!env::var("CI").is_ok_and(|ci| ci == "true"), "no test may be skipped when CI=true, but {reason}");
    let line = format!("skipped {}::{}: {reason}\n", env!("CARGO_CRATE_NAME"), thread::current().name().unwrap_or("?"));
    // The test harness would swallow `eprintln!`.
    io::stderr().write_all(line.as_bytes()).unwrap();
    if let Some(list) = env::var_os("TOURKIT_SKIPPED_LIST") {
        OpenOptions::new().create(true).append(true).open(list).unwrap().write_all(line.as_bytes()).unwrap();
    }
}
