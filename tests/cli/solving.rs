//! What the flags do to the tour, and what is printed.

use serde_json::json;

use crate::desk::Desk;
use crate::support;

#[test]
fn json_has_a_tour_from_one_and_its_true_cost() {
    let desk = Desk::new();
    let points = desk.scatter(60);
    let result = desk.json("tourkit solve - < random.tsp");
    let mut tour: Vec<usize> = serde_json::from_value(result["tour"].clone()).unwrap();
    let leg = |stop: usize| {
        let [from, to] = [stop, (stop + 1) % 60].map(|stop| points[tour[stop] - 1]);
        (from[0] - to[0]).hypot(from[1] - to[1]).round()
    };
    assert_eq!(result["cost"].as_f64(), Some((0..60).map(leg).sum()));
    tour.sort_unstable();
    assert!(tour.into_iter().eq(1..=60));
    assert_eq!(result["cities"], 60);
    assert!(result["seconds"].is_number() && result["status"].is_string() && result.get("lower_bound").is_some());
}

#[test]
fn the_route_is_listed_by_name_with_its_legs() {
    let printed = Desk::new().run("tourkit solve five.csv --method dynamic");
    let expected = "\
stop    leg  total  name
   1      0      0  Ash
   2     10     10  Yew
   3     20     30  Fir
   4     40     70  Elm
   5     30    100  Oak
   6     40    140  Ash

cities       5 (round trip)
cost         140
lower bound  140
status       optimal
";
    assert!(printed.starts_with(expected), "{printed}");
}

#[test]
fn the_capitals_take_10818_miles() {
    let Some(file) = support::shared("data/capitals48.csv") else { return };
    let printed = Desk::new().run(&format!("tourkit solve '{}' --units miles", file.display()));
    assert!(printed.contains("cost         10817.696 mi"), "{printed}");
    for row in std::fs::read_to_string(file).unwrap().lines().skip(1) {
        assert!(printed.contains(&format!("  {}\n", &row[..2])), "{row} is missing");
    }
}

#[test]
fn ends_are_given_by_name_in_any_case_or_by_number() {
    let desk = Desk::new();
    for ends in ["--start Oak --end Ash", "--start oak --end ' ASH'", "--start 4 --end 1"] {
        let result = desk.json(&format!("tourkit solve five.csv {ends}"));
        assert_eq!((&result["names"], &result["cost"]), (&json!(["Oak", "Elm", "Fir", "Yew", "Ash"]), &json!(100)));
    }
    assert_eq!(desk.json("tourkit solve five.csv --open")["cost"], 100);
    let round_trip = desk.json("tourkit solve five.csv --start Elm");
    assert_eq!((&round_trip["tour"][0], &round_trip["cost"]), (&json!(2), &json!(140)));
}

#[test]
fn a_name_comes_before_a_number_and_must_be_unique() {
    let desk = Desk::new();
    desk.write("odd.csv", "name,x,y\n3,0,0\nMill,1,0\nMill,1,1\nFord,0,1\n");
    assert_eq!(desk.json("tourkit solve odd.csv --start 3")["tour"][0], 1);
    desk.refuses("tourkit solve odd.csv --start Mill", "give the number of one: 2 or 3");
}

#[test]
fn bad_arguments_are_refused_with_their_cause() {
    let desk = Desk::new();
    desk.scatter(40);
    for (arguments, why) in [
        ("absent.tsp", "absent.tsp"),
        ("five.csv --start Elms", "--start: no city is named \"Elms\"; try \"Elm\""),
        ("five.csv --end 6", "--end: there is no city 6; the cities are numbered from 1 to 5"),
        ("five.csv --start 0", "there is no city 0"),
        ("random.tsp --start Elm", "the file has no names"),
        ("five.csv --open --start 2 --end 2", "cannot start and end at the same city"),
        ("five.csv --method magic", "lin-kernighan"),
        ("five.csv --time-limit -1", "zero or more"),
        ("five.csv --time-limit nan", "zero or more"),
        ("five.csv --target nan", "not a number"),
        ("five.csv --gap -0.1", "the gap is -0.1"),
        ("five.csv --gap 0.1 --method anneal", "anneal proves none"),
        ("five.csv --threads 99999", "limit"),
        ("five.csv --rounds 3", "--rounds needs --method three-opt"),
        ("random.tsp --method dynamic", "limit"),
        ("- --initial - < five.csv", "only one file"),
    ] {
        desk.refuses(&format!("tourkit solve {arguments}"), why);
    }
}

#[test]
fn the_seed_and_not_the_threads_decides_the_tour() {
    let desk = Desk::new();
    desk.scatter(80);
    let tour = |flags: &str| desk.json(&format!("tourkit solve random.tsp {flags}"))["tour"].take();
    assert_eq!(tour("--seed 5 --threads 1"), tour("--seed 5 --threads 3"));
    assert_ne!(tour("--method traveler --seed 5"), tour("--method traveler --seed 6"));
}

#[test]
fn a_target_or_a_time_limit_ends_the_search() {
    let desk = Desk::new();
    desk.scatter(3000);
    assert_eq!(desk.json("tourkit solve random.tsp --target 1e7")["status"], "target_reached");
    assert_eq!(desk.json("tourkit solve random.tsp --time-limit 0.01")["status"], "time_limit");
}

#[test]
fn a_proved_gap_ends_the_search() {
    let desk = Desk::new();
    desk.scatter(300);
    let result = desk.json("tourkit solve random.tsp --gap 0.05");
    assert!(result["status"] == "target_reached" && result["gap"].as_f64().unwrap() <= 0.05, "{result}");
}

#[test]
fn the_gap_is_measured_from_the_lower_bound() {
    let desk = Desk::new();
    desk.scatter(60);
    let proved = desk.json("tourkit solve random.tsp --method exact");
    assert_eq!((&proved["status"], &proved["gap"]), (&json!("optimal"), &json!(0)));
    assert_eq!(proved["lower_bound"], proved["cost"]);
    desk.scatter(300);
    let bounded = desk.json("tourkit solve random.tsp");
    let [cost, bound, gap] = ["cost", "lower_bound", "gap"].map(|key| bounded[key].as_f64().unwrap());
    assert!(gap > 0.0 && (bound * (1.0 + gap) / cost - 1.0).abs() < 1e-12, "{bounded}");
    let printed = desk.run("tourkit solve random.tsp");
    let percent: f64 = printed.split("at most ").nth(1).unwrap().split('%').next().unwrap().parse().unwrap();
    assert!((0.0..0.001).contains(&(percent - 100.0 * gap)), "{printed}");
    let unbounded = desk.json("tourkit solve random.tsp --method traveler");
    assert!(unbounded["lower_bound"].is_null() && unbounded["gap"].is_null());
}

#[test]
fn three_opt_reports_its_rounds() {
    let desk = Desk::new();
    desk.scatter(30);
    let line = "tourkit solve random.tsp --method three-opt --rounds 2 --tours-per-round 3 --no-reduction";
    let result = desk.json(line);
    let rounds = result["rounds"].as_array().unwrap();
    assert_eq!(rounds.iter().map(|round| [&round["cities"], &round["tours"]]).collect::<Vec<_>>(), [[30, 3], [30, 3]]);
    assert_eq!(rounds.iter().map(|round| round["best"].as_u64()).min().unwrap(), result["cost"].as_u64());
    let surer = desk.json(&format!("{line} --probability 0.999999"));
    assert!(surer["estimated_tours"].as_u64().unwrap() > result["estimated_tours"].as_u64().unwrap());

    let printed = desk.run(line);
    let row: Vec<_> =
        printed.lines().skip_while(|row| !row.starts_with("round")).nth(1).unwrap().split_whitespace().collect();
    let keys = ["cities", "tours", "distinct", "worst", "best"];
    assert_eq!(row[1..6], keys.map(|key| rounds[0][key].to_string()));
}

#[test]
fn traveler_and_dynamic_take_their_options() {
    let desk = Desk::new();
    desk.scatter(40);
    let cost = |flags: &str| desk.json(&format!("tourkit solve random.tsp {flags}"))["cost"].as_u64().unwrap();
    let random = cost("--method traveler --iterations 0 --output random.tour");
    let one_step = cost("--method traveler --initial random.tour --improvements 1");
    assert!(cost("--method traveler --initial random.tour") < one_step && one_step < random);
    assert!(cost("--method dynamic --initial random.tour --string-length 8") < random);
}
