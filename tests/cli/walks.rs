//! `--revisit`.

use serde_json::json;

use crate::desk::Desk;

const SOLVE: &str = "tourkit solve road-network.csv";

#[test]
fn a_network_with_a_dead_end_needs_revisits() {
    let desk = Desk::with_case("road-network.csv");
    assert_eq!(desk.json(SOLVE)["status"], "infeasible");
    desk.says(SOLVE, "give --revisit");
    let result = desk.json(&format!("{SOLVE} --revisit"));
    assert_eq!((&result["cost"], &result["status"]), (&json!(17), &json!("optimal")));
    assert_eq!((result["tour"].as_array().unwrap().len(), result["walk"].as_array().unwrap().len()), (4, 6));
}

#[test]
fn the_report_shows_first_visits_and_the_walk() {
    let desk = Desk::new();
    desk.write("in.csv", "from,to,cost\nHub,Ash,2\nAsh,Hub,3\nHub,Elm,4\nElm,Hub,5\nHub,Oak,6\n");
    let report = desk.run("tourkit solve in.csv --revisit --open --start Ash --end Oak");
    let walk = "   1      0      0  Ash\n   2      3      3  Hub\n   3      4      7  Elm\n   4      5     12  Hub\n   5      6     18  Oak\n";
    assert!(
        report.starts_with("order of first visits\n  Ash\n  Hub\n  Elm\n  Oak\n\nwalk\n") && report.contains(walk),
        "{report}"
    );
    desk.refuses("tourkit solve in.csv --revisit", "cannot be reached from \"Oak\"");
}

#[test]
fn a_path_may_pass_its_end_before_it_ends_there() {
    let desk = Desk::with_case("road-network.csv");
    for saved in ["out.csv", "out.tour"] {
        let result = desk.json(&format!("{SOLVE} --revisit --start Damson --end Alder -o {saved}"));
        assert_eq!((&result["cost"], &result["tour"][3], &result["walk"][4]), (&json!(13), &json!(1), &json!(1)));
        assert_eq!(desk.run(&format!("tourkit length road-network.csv {saved} --revisit --open")), "13\n");
    }
    desk.refuses("tourkit length road-network.csv out.csv --open", "twice; a walk needs --revisit");
}

#[test]
fn what_has_no_shortest_paths_is_refused_by_its_flags() {
    let desk = Desk::with_case("negative.csv");
    desk.refuses("tourkit solve five.csv --revisit --maximize", "'--revisit' cannot be used with '--maximize'");
    desk.refuses("tourkit solve negative.csv --allow-negative --revisit", "--revisit");
}
