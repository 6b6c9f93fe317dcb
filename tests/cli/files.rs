//! `--output`, `--initial` and `tourkit length`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use serde_json::json;

use crate::desk::{Desk, FIVE};

#[test]
fn a_tour_file_is_in_tsplib_form() {
    let desk = Desk::new();
    desk.run("tourkit solve five.csv --output best.TOUR");
    let written = desk.read("best.TOUR");
    assert!(written.ends_with("TYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1\n5\n3\n2\n4\n-1\nEOF\n"), "{written}");
    assert_eq!(desk.files(), ["best.TOUR", "five.csv"]);
}

#[test]
fn an_itinerary_has_each_leg_and_the_running_total() {
    let desk = Desk::new();
    let path = "stop,city,name,leg,total\n1,1,Ash,0,0\n2,5,Yew,10,10\n3,3,Fir,20,30\n4,2,Elm,40,70\n5,4,Oak,30,100\n";
    desk.run("tourkit solve five.csv --output route.csv --start Ash --end Oak");
    assert_eq!(desk.read("route.csv"), path);
    desk.run("tourkit solve five.csv --output route.csv");
    assert_eq!(desk.read("route.csv"), format!("{path}6,1,Ash,40,140\n"));
}

#[test]
fn what_is_written_reads_back_at_the_same_cost() {
    let desk = Desk::new();
    desk.write("places.csv", include_str!("../../examples/places.csv"));
    for (file, open) in [("a.tour", ""), ("a.csv", ""), ("b.tour", "--open"), ("b.csv", "--open")] {
        let cost = desk.json(&format!("tourkit solve places.csv {open} --output {file}"))["cost"].take();
        assert_eq!(desk.json(&format!("tourkit length places.csv {file} {open}"))["cost"], cost);
        let resumed = format!("tourkit solve places.csv {open} --initial {file} --method traveler --iterations 0");
        assert!((desk.json(&resumed)["cost"].as_f64().unwrap() - cost.as_f64().unwrap()).abs() < 1e-6);
    }
}

#[test]
fn length_measures_a_tour_and_refuses_what_is_not_one() {
    let desk = Desk::new();
    desk.write("crossed.tour", "TOUR_SECTION\n1 2 4 3 5\n-1\n");
    assert_eq!(desk.run("tourkit length five.csv crossed.tour"), "160\n");
    assert_eq!(desk.json("tourkit length five.csv - --open < crossed.tour"), json!({"cities": 5, "cost": 150}));
    for (cities, why) in [("1 2 4 4 5", "city 4 twice"), ("1 2 3 4", "4 cities")] {
        desk.write("bad.tour", &format!("TOUR_SECTION\n{cities}\n-1\n"));
        desk.refuses("tourkit length five.csv bad.tour", why);
        desk.refuses("tourkit solve five.csv --initial bad.tour", "bad.tour");
    }
}

#[test]
fn names_stay_text_in_a_spreadsheet_and_on_a_terminal() {
    let desk = Desk::new();
    desk.write("odd.csv", "name,x,y\n=1+1,0,0\n+A1,1,0\n-B2,2,0\n@SUM(1),3,0\n\"Å, \"\"b\"\"\",4,0\nc\x1b[2Jd,5,0\n");
    assert!(!desk.run("tourkit solve odd.csv --start 1 --end 6 --output route.csv").contains('\x1b'));
    assert!(desk.read("route.csv").starts_with('\u{feff}'));
    let rows = csv::Reader::from_path(desk.path("route.csv")).unwrap().into_records();
    let names: Vec<_> = rows.map(|row| row.unwrap()[2].to_owned()).collect();
    assert_eq!(names, ["'=1+1", "'+A1", "'-B2", "'@SUM(1)", "Å, \"b\"", "c [2Jd"]);
}

#[test]
fn a_file_that_cannot_be_written_is_refused_before_the_search() {
    let desk = Desk::new();
    fs::create_dir(desk.path("folder.svg")).unwrap();
    symlink("five.csv", desk.path("link.csv")).unwrap();
    for (flags, why) in [
        ("--output route.xlsx", "must end in .tour or .csv"),
        ("--plot tour", "must end in .svg or .png"),
        ("--output absent/route.csv", "absent/route.csv: cannot be written"),
        ("--output route.csv/", "cannot be written"),
        ("--output route.csv --plot folder.svg", "not an ordinary file"),
        ("--output ./five.csv", "overwrite the input"),
        ("--output link.csv", "overwrite the input"),
    ] {
        desk.refuses(&format!("tourkit solve five.csv {flags}"), why);
    }
    assert_eq!(desk.files(), ["five.csv", "folder.svg", "link.csv"]);
    assert_eq!(desk.read("five.csv"), FIVE);
}

#[test]
fn a_write_that_fails_leaves_the_old_file_and_still_prints_the_tour() {
    let desk = Desk::new();
    desk.scatter(1000);
    desk.write("old.tour", "old");
    let line = "ulimit -f 1; tourkit solve random.tsp --time-limit 0 --output old.tour";
    let printed = desk.fails(line, 1, "old.tour was not written");
    assert_eq!(printed.split("\n\n").next().unwrap().split_whitespace().count(), 1000);
    assert_eq!(desk.read("old.tour"), "old");
    assert_eq!(desk.files(), ["five.csv", "old.tour", "random.tsp"]);
}

#[test]
fn links_and_permissions_are_kept() {
    let desk = Desk::new();
    desk.write("private.tour", "old");
    fs::set_permissions(desk.path("private.tour"), Permissions::from_mode(0o600)).unwrap();
    symlink("private.tour", desk.path("link.tour")).unwrap();
    desk.run("umask 022; tourkit solve five.csv --output link.tour --plot new.svg");
    assert!(desk.path("link.tour").is_symlink() && desk.read("private.tour").contains("TOUR_SECTION"));
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!([mode("private.tour"), mode("new.svg")], [0o600, 0o644]);
}

#[test]
fn length_refuses_a_tour_without_a_fixed_edge() {
    let desk = Desk::new();
    let header = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nFIXED_EDGES_SECTION\n3 1\n-1\n";
    desk.write("fixed.tsp", &format!("{header}NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n"));
    desk.write("around.tour", "TOUR_SECTION\n1 2 3 4\n-1\n");
    desk.write("across.tour", "TOUR_SECTION\n1 2 4 3\n-1\n");
    assert_eq!(desk.run("tourkit length fixed.tsp across.tour"), "16\n");
    for tour in ["around.tour", "across.tour --open"] {
        desk.refuses(&format!("tourkit length fixed.tsp {tour}"), "fixed edge between cities 1 and 3");
    }
}
