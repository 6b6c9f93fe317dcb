//! A folder of its own for each test, and the command run inside it.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use rand::{Rng, SeedableRng};
use serde_json::Value;

/// A 30 by 40 rectangle with a fifth city on one side, out of order. The best round trip is 140 long.
pub const FIVE: &str = "name,x,y\nAsh,0,0\nElm,30,40\nFir,30,0\nOak,0,40\nYew,10,0\n";

pub struct Desk(tempfile::TempDir);

impl Desk {
    /// A folder that holds `five.csv`.
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("five.csv", FIVE);
        desk
    }

    /// A folder that also holds this file of `tests/cli/data`.
    pub fn with_case(name: &str) -> Self {
        let desk = Self::new();
        fs::copy(crate::support::project("tests/cli/data").join(name), desk.path(name)).unwrap();
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Writes `random.tsp`, and returns its points.
    pub fn scatter(&self, cities: usize) -> Vec<[f64; 2]> {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(7);
        let points: Vec<_> =
            (0..cities).map(|_| [(); 2].map(|()| f64::from(random.random_range(0..100_000)))).collect();
        let mut text = format!("NAME: random\nDIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n");
        (1..).zip(&points).for_each(|(city, [x, y])| writeln!(text, "{city} {x} {y}").unwrap());
        self.write("random.tsp", &text);
        points
    }

    /// A line for `sh`, in which `tourkit` is the command under test.
    pub fn shell(&self, line: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.current_dir(&self.0).env("TOURKIT", env!("CARGO_BIN_EXE_tourkit"));
        shell.arg("-c").arg(format!("tourkit() {{ exec \"$TOURKIT\" \"$@\"; }}; {line}"));
        shell
    }

    /// The standard output of a line that must succeed.
    pub fn run(&self, line: &str) -> String {
        succeeded(self.shell(line).output().unwrap())
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"))).unwrap()
    }

    /// Checks that a line ends with `status` and says `why`, and returns its standard output.
    pub fn fails(&self, line: &str, status: i32, why: &str) -> String {
        let output = self.shell(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && message.contains(why), "{line}: {}\n{message}", output.status);
        String::from_utf8(output.stdout).unwrap()
    }

    /// Checks that a line succeeds with this remark on standard error.
    pub fn says(&self, line: &str, remark: &str) {
        self.fails(line, 0, remark);
    }

    /// Checks that a line is refused before there is any tour.
    pub fn refuses(&self, line: &str, why: &str) {
        assert_eq!(self.fails(line, 2, why), "", "{line}");
    }
}

pub fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
