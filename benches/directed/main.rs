//! Measures problems with one-way costs, and prints Markdown. `--help` lists the arguments.

mod case;
#[allow(dead_code)] // Each benchmark uses a part of it.
#[path = "../common/mod.rs"]
mod common;
mod families;
mod generated;
mod library;
mod settings;

use std::path::Path;
use std::process::ExitCode;

use common::Result;
use common::peers::Peers;
use settings::{Settings, USAGE};

const SECTIONS: [&str; 4] = ["tsplib", "generated", "alone", "doubled"];

fn main() -> ExitCode {
    common::start(USAGE, run)
}

fn run() -> Result<()> {
    let settings = Settings::parse(std::env::args().skip(1))?;
    if let Some(unknown) = settings.sections.iter().find(|name| !SECTIONS.contains(&name.as_str())) {
        return Err(format!("no section or flag {unknown:?}; see --help").into());
    }
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    std::fs::create_dir_all(&target)?;
    let peers = || Peers::install(&target.join("peers-venv"), &target, "elkai");
    for section in SECTIONS {
        match section {
            _ if !settings.sections.is_empty() && !settings.sections.iter().any(|name| name == section) => {}
            "tsplib" => library::report(&settings, &peers()?)?,
            "generated" => generated::beside_lkh(&settings, &peers()?)?,
            "alone" => generated::alone(&settings)?,
            _ => generated::beside_doubling(&settings)?,
        }
    }
    Ok(())
}
