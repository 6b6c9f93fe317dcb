//! The `tourkit_*` functions and the Fortran module, called by real C, Fortran and MPI programs.
//!
//! The programs beside this file make their own checks and print nothing when they pass, so every run also shows that
//! the library is silent. `caller::run` checks that it leaves no file.
#![cfg(target_os = "linux")]

mod mpi;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::caller::{Caller, Linkage, run};
use support::{has_tool, project};
use tempfile::TempDir;

/// A square of side 10 whose tour must use a diagonal, and so costs 48.
const SQUARE: &str = "NAME: square\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nFIXED_EDGES_SECTION\n1 3\n-1\n\
    NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 10 10\n4 0 10\n";

fn c_test(name: &str) -> Caller {
    Caller::c(&format!("tests/api_callers/{name}.c"), Linkage::Shared)
}

/// Writes a file and gives its path.
fn file(folder: &TempDir, name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

/// A TSPLIB file of scattered points.
fn scattered(cities: u64) -> String {
    let points = (1..=cities).map(|k| format!("{k} {} {}\n", k * k * 7919 % 10_007, k * k * k * 31 % 10_009));
    format!("DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{}", String::from_iter(points))
}

fn assert_passes(caller: &Caller, arguments: &[&str], valgrind_arguments: &[&str]) {
    assert_eq!(caller.run(arguments).succeeded(), "");
    if has_tool("valgrind") {
        let suppressions = format!("--suppressions={}", project("tests/api_callers/rust_std.supp").display());
        let mut valgrind = caller.under_valgrind();
        assert_eq!(run(valgrind.env("VALGRIND_OPTS", suppressions).args(valgrind_arguments)).succeeded(), "");
    }
}

/// A test for each case of `hard_inputs.c`, with the side of its square of cities at full speed and under Valgrind.
macro_rules! hard_inputs {
    ($($test:ident: $case:literal, $side:literal, $small_side:literal;)+) => {$(
        #[test]
        fn $test() {
            assert_passes(&c_test("hard_inputs"), &[$case, $side], &[$case, $small_side]);
        }
    )+};
}

hard_inputs! {
    the_scale_of_distances_does_not_change_quality: "scales", "10", "4";
    missing_links_are_avoided_and_small_distances_stay_precise: "missing_links", "8", "4";
    grids_lines_and_equal_distances_end_at_the_optimum: "ties", "10", "4";
    up_to_twelve_cities_give_the_optimum: "few_cities", "4", "4";
    copies_of_a_point_are_each_visited_once: "copies", "6", "2";
    a_limit_shorter_than_the_preprocessing_gives_a_valid_tour: "no_time", "300", "20";
    ctrl_c_through_the_callback_gives_the_best_tour_so_far: "cancel", "50", "6";
    an_asymmetric_matrix_is_refused_with_its_first_pair: "asymmetry", "10", "4";
    open_paths_keep_their_ends_and_have_no_closing_leg: "paths", "8", "4";
    calls_from_many_threads_equal_calls_made_alone: "threads", "12", "4";
}

#[test]
fn every_kind_of_problem_option_and_result_works() {
    let folder = TempDir::new().unwrap();
    let utf16 = Vec::from_iter(format!("\u{feff}{SQUARE}").encode_utf16().flat_map(u16::to_le_bytes));
    let (plain, wide) = (file(&folder, "plain.tsp", SQUARE), file(&folder, "carré.tsp", utf16));
    assert_passes(&c_test("features"), &[&plain, &wide], &[&plain, &wide]);
}

#[test]
fn a_network_with_no_round_trip_is_infeasible() {
    assert_passes(&c_test("infeasible"), &[], &[]);
}

#[test]
fn one_way_costs_rules_and_walks_agree_with_brute_force() {
    assert_passes(&c_test("directed"), &[], &[]);
}

#[test]
fn bad_arguments_get_a_code_and_their_cause() {
    let folder = TempDir::new().unwrap();
    let bad = file(&folder, "bad.tsp", SQUARE.replace("EUC_2D", "EUC_9D"));
    assert_passes(&c_test("errors"), &[&bad], &[&bad]);
}

#[test]
fn under_a_memory_cap_oversized_input_is_a_clear_error() {
    let folder = TempDir::new().unwrap();
    let billion = file(&folder, "billion.tsp", SQUARE.replace("DIMENSION: 4", "DIMENSION: 1000000000"));
    let huge = file(&folder, "huge.tsp", SQUARE);
    // The rest is a hole, which takes no room on disk.
    fs::File::options().write(true).open(&huge).unwrap().set_len(2 << 30).unwrap();
    assert_eq!(c_test("memory_cap").run(&["oversized", &billion, &huge]).succeeded(), "");
}

#[test]
fn under_a_memory_cap_any_allocation_of_the_reader_may_fail() {
    let folder = TempDir::new().unwrap();
    assert_eq!(c_test("memory_cap").run(&["read", &file(&folder, "sound.tsp", scattered(2000))]).succeeded(), "");
}

#[test]
fn under_a_memory_cap_any_allocation_of_any_method_may_fail() {
    let caller = c_test("memory_cap");
    for threads in ["1", "2"] {
        for method in 0..tourkit::Method::ALL.len() {
            assert_eq!(caller.run(&["solve", &method.to_string(), threads]).succeeded(), "");
        }
    }
}

#[test]
fn under_a_memory_cap_any_allocation_for_a_directed_problem_may_fail() {
    let caller = c_test("memory_cap");
    for job in ["shortest", "longest", "walk"] {
        assert_eq!(caller.run(&["directed", job]).succeeded(), "");
    }
}

#[test]
fn a_directed_matrix_is_solved_with_no_room_for_a_copy() {
    assert_eq!(c_test("memory_cap").run(&["in_place"]).succeeded(), "");
}

#[test]
fn the_c_example_goes_round_europe() {
    let printed = Caller::c("c_examples/solve_places.c", Linkage::Static).run(&[]).succeeded();
    assert_eq!(
        printed,
        "9050 km (optimal)\nLondon\nParis\nLisbon\nMadrid\nRome\nAthens\nVienna\nWarsaw\nBerlin\nOslo\n"
    );
}

mod fortran {
    use super::*;

    fn program(source: &str) -> Option<Caller> {
        let sources = ["fortran/tourkit.f90", "fortran/uk21.f90", source];
        has_tool("gfortran").then(|| Caller::fortran(&sources, Linkage::Shared))
    }

    #[test]
    fn the_module_reaches_every_kind_of_problem_option_and_error() {
        let Some(caller) = program("tests/api_callers/module.f90") else { return };
        let folder = TempDir::new().unwrap();
        assert_eq!(caller.run(&[&file(&folder, "square.tsp", SQUARE)]).succeeded(), "");
    }

    #[test]
    fn a_network_with_no_round_trip_is_infeasible() {
        let Some(caller) = program("tests/api_callers/infeasible.f90") else { return };
        assert_eq!(caller.run(&[]).succeeded(), "");
    }

    #[test]
    fn one_way_costs_rules_and_walks_agree_with_brute_force() {
        let Some(caller) = program("tests/api_callers/directed.f90") else { return };
        assert_eq!(caller.run(&[]).succeeded(), "");
    }

    #[test]
    fn the_example_prints_the_optimum_and_a_path() {
        let Some(caller) = program("fortran/solve_example.f90") else { return };
        let printed = caller.run(&[]).succeeded();
        assert!(printed.starts_with("Round trip: 131580 (optimal)\n  Oxford\n"), "{printed}");
        assert!(printed.contains(")\n  Plymouth\n") && printed.ends_with("  Inverness\n"), "{printed}");
    }

    #[test]
    fn the_module_has_the_numbers_of_the_header() {
        let [header, module] =
            ["include/tourkit.h", "fortran/tourkit.f90"].map(|path| fs::read_to_string(project(path)).unwrap());
        let constants = header.lines().filter_map(|line| line.strip_prefix("#define TOURKIT_")?.split_once(' '));
        let is_shared = |name: &str| ["OK", "ERROR", "METHOD", "STATUS"].iter().any(|kind| name.starts_with(kind));
        let constants = Vec::from_iter(constants.filter(|(name, _)| is_shared(name)));
        assert!(constants.len() >= 19);
        for (name, value) in constants {
            let declaration = format!("tourkit_{} = {value}", name.to_lowercase());
            assert!([",", "\n"].iter().any(|end| module.contains(&format!("{declaration}{end}"))), "{declaration}");
        }
    }
}
