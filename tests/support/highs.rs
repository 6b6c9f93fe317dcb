//! Python scripts that ask the HiGHS solver for a second opinion.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use super::{project, skip};

pub struct Highs {
    python: PathBuf,
}

impl Highs {
    /// If no Python has highspy, the test is reported as skipped and should return.
    pub fn find() -> Option<Self> {
        let has_highs = |python: &PathBuf| {
            Command::new(python).args(["-c", "import highspy"]).output().is_ok_and(|output| output.status.success())
        };
        let python = [project("target/venv/bin/python"), "python3".into()].into_iter().find(has_highs);
        if python.is_none() {
            skip("Python has no highspy");
        }
        Some(Self { python: python? })
    }

    /// The line that a script of the project prints for each line of `questions`.
    pub fn answers(&self, script: &str, questions: &str) -> Vec<String> {
        let input = tempfile::NamedTempFile::new().unwrap();
        fs::write(&input, questions).unwrap();
        let output =
            Command::new(&self.python).arg(project(script)).stdin(File::open(&input).unwrap()).output().unwrap();
        let answers = Vec::from_iter(String::from_utf8(output.stdout).unwrap().lines().map(String::from));
        assert_eq!(answers.len(), questions.lines().count(), "{}", String::from_utf8_lossy(&output.stderr));
        answers
    }
}
