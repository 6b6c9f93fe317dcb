//! One-way and negative costs, the longest tour, and markers for missing links.

use serde_json::json;

use crate::desk::Desk;
use crate::support::shared;

const ATSP: &str = "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n\
                    EDGE_WEIGHT_SECTION\n9999 9 7 1\n2 9999 9 7\n7 3 9999 9\n9 7 4 9999\n";

#[test]
fn an_asymmetric_matrix_is_solved_and_its_differences_told() {
    let desk = Desk::with_case("asymmetric.csv");
    let result = desk.json("tourkit solve asymmetric.csv");
    assert_eq!((&result["cost"], &result["status"]), (&json!(1016), &json!("optimal")));
    desk.says("tourkit solve asymmetric.csv --json", "21 pairs differ between the two directions, by at most 89;");
    desk.refuses("tourkit solve asymmetric.csv --method anneal", "--method anneal reverses parts of a tour");
}

#[test]
fn halves_that_differ_in_the_last_bit_are_as_good_as_symmetric() {
    let desk = Desk::with_case("nearly-symmetric.csv");
    for method in ["auto", "three-opt"] {
        let result = desk.json(&format!("tourkit solve nearly-symmetric.csv --method {method}"));
        assert!((result["cost"].as_f64().unwrap() - 5.043948627).abs() < 1e-9, "{result}");
    }
    desk.says("tourkit solve nearly-symmetric.csv", "e-16, which is only rounding");
}

#[test]
fn negative_costs_need_their_flag() {
    let (desk, line) = (Desk::with_case("negative.csv"), "tourkit solve negative.csv");
    desk.refuses(
        line,
        "line 2: column 4 is -18, which is negative; give --allow-negative if it is a cost, or --no-link -18",
    );
    let result = desk.json(&format!("{line} --allow-negative"));
    assert_eq!([&result["cost"], &result["lower_bound"], &result["gap"]], [&json!(-77), &json!(-77), &json!(0)]);
    assert!(desk.run(&format!("{line} --allow-negative")).contains("cost         -77\nlower bound  -77\n"));
    for target in ["-77", "-1e-3"] {
        let result = desk.json(&format!("{line} --allow-negative --method traveler --target {target}"));
        assert!(result["status"] == "target_reached" && result["cost"].as_f64() <= target.parse().ok(), "{result}");
    }
}

#[test]
fn a_marker_stands_for_a_missing_link() {
    let desk = Desk::with_case("no-link-marker.csv");
    assert_eq!(desk.json("tourkit solve no-link-marker.csv --no-link -1")["cost"], 595);
    desk.refuses("tourkit solve no-link-marker.csv", "--no-link -1 if it marks a missing link");
    desk.refuses("tourkit solve no-link-marker.csv --no-link none", "a number, or the word empty");
    desk.refuses("tourkit solve five.csv --no-link -1", "--no-link does not apply to a table of points");
}

#[test]
fn many_zeros_bring_a_warning() {
    let (desk, line) = (Desk::with_case("zero-means-no-link.csv"), "tourkit solve zero-means-no-link.csv");
    assert_eq!(desk.json(&format!("{line} --no-link 0"))["cost"], 786);
    desk.says(line, "warning: many costs are 0, such as from city 1 to city 4");
    desk.says(line, "give --no-link 0");
}

#[test]
fn the_longest_tour_has_an_upper_bound() {
    let (desk, line) = (Desk::new(), "tourkit solve in.atsp --maximize");
    desk.write("in.atsp", ATSP);
    let result = desk.json(line);
    assert_eq!((&result["tour"], &result["cost"]), (&json!([1, 2, 3, 4]), &json!(36)));
    assert_eq!((&result["lower_bound"], &result["upper_bound"]), (&json!(null), &json!(36)));
    assert!(desk.run(line).contains("cost         36\nupper bound  36\nstatus       optimal\n"));
}

/// So loose a gap ends the search before its proof.
#[test]
fn a_gap_is_a_share_of_the_size_of_the_bound() {
    let desk = Desk::new();
    let points = desk.scatter(200);
    let cost = |a: &[f64; 2], b: &[f64; 2], sign: f64| sign * ((a[0] - b[0]).hypot(a[1] - b[1]).round() - 200_000.0);
    for (sign, flag, key, side) in
        [(1.0, "--allow-negative", "lower_bound", "above"), (-1.0, "--maximize", "upper_bound", "below")]
    {
        let row = |a| {
            points.iter().map(|b| format!("{} ", if a == b { 0.0 } else { cost(a, b, sign) })).collect::<String>()
                + "\n"
        };
        desk.write("in.txt", &points.iter().map(row).collect::<String>());
        let line = format!("tourkit solve in.txt {flag} --gap 0.005");
        let result = desk.json(&line);
        let [cost, bound, gap] = ["cost", key, "gap"].map(|key| result[key].as_f64().unwrap());
        assert!(gap > 0.0 && gap == sign * (cost - bound) / bound.abs(), "{result}");
        assert!(desk.run(&line).contains(&format!("% {side} the optimum")));
    }
}

#[test]
fn a_fixed_edge_of_an_atsp_file_has_a_direction() {
    let desk = Desk::new();
    desk.write("in.atsp", &format!("{ATSP}FIXED_EDGES_SECTION\n1 2\n-1\n"));
    desk.write("back.tour", "TOUR_SECTION\n1 4 3 2 -1\n");
    assert_eq!(desk.json("tourkit solve in.atsp -o best.tour")["tour"], json!([1, 2, 4, 3]));
    assert_eq!(desk.run("tourkit length in.atsp best.tour"), "27\n");
    desk.refuses("tourkit length in.atsp back.tour", "leaves out the fixed edge from city 1 to city 2");
}

#[test]
fn every_public_atsp_file_is_read() {
    let Some(folder) = shared("data/atsp") else { return };
    let desk = Desk::new();
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|path| path.extension().is_some_and(|end| end == "atsp")).collect();
    assert_eq!(files.len(), 27);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let words = text.split_once("EDGE_WEIGHT_SECTION").unwrap().1.split_whitespace();
        let costs: Vec<u64> = words.map_while(|word| word.parse().ok()).collect();
        let cities = costs.len().isqrt();
        desk.write("in.csv", &(1..=cities).fold("city\n".into(), |rows: String, city| format!("{rows}{city}\n")));
        let length: u64 = (0..cities).map(|from| costs[from * cities + (from + 1) % cities]).sum();
        assert_eq!(desk.run(&format!("tourkit length '{}' in.csv", file.display())), format!("{length}\n"));
    }
}

#[test]
fn of_parallel_links_the_best_for_the_goal_counts() {
    let desk = Desk::new();
    let links = [(0, 1, 5), (0, 1, 2), (0, 1, -1), (1, 2, 1), (2, 0, -1), (2, 0, 7), (2, 0, 9)];
    let edges = links.map(|(from, to, cost)| json!({"source": from, "target": to, "weight": cost}));
    for directed in [false, true] {
        let nodes = [0, 1, 2].map(|id| json!({"id": id}));
        let graph = json!({"directed": directed, "multigraph": true, "nodes": nodes, "edges": edges});
        desk.write("in.json", &graph.to_string());
        for (goal, cost) in [("", 2 + 1 + 7), ("--maximize", 5 + 1 + 9)] {
            let result = desk.json(&format!("tourkit solve in.json --no-link -1 {goal}"));
            assert_eq!((&result["cost"], &result["status"]), (&json!(cost), &json!("optimal")), "{graph} {goal}");
        }
    }
}
