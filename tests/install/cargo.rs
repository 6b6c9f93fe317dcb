//! tourkit as a crate.

use std::fs;

use tempfile::TempDir;

use crate::source::{cargo, output_of, snapshot};
use crate::support::{has_tool, project};

#[test]
fn the_package_builds() {
    output_of(cargo(&project("")).args(["package", "--locked", "--allow-dirty"]));
}

#[test]
fn a_crate_that_depends_on_it_by_git_url_solves_the_21_cities() {
    if !has_tool("git") {
        return;
    }
    let folder = TempDir::new().unwrap();
    let manifest = format!(
        r#"package = {{ name = "dependent", edition = "2024" }}
           bin = [{{ name = "dependent", path = "main.rs" }}]
           dependencies.tourkit = {{ git = "file://{}", default-features = false }}"#,
        snapshot().display()
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::copy(project("tests/install/programs/dependent.rs"), folder.path().join("main.rs")).unwrap();
    // Keeps the dependencies at versions that are already downloaded and built.
    fs::copy(project("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();

    let example = fs::read_to_string(project("c_examples/uk21.h")).unwrap();
    let distances = example.split_once("/ 2] = {").unwrap().1.split(',').map(str::trim).take(21 * 20 / 2);
    assert_eq!(output_of(cargo(folder.path()).args(["run", "--"]).args(distances)), "131580\n");
}
