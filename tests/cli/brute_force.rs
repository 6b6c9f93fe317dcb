//! Random costs in each kind of file and with each flag, against every order of the cities.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::Value;

use crate::desk::Desk;

const CITIES: usize = 6;
const NO_LINK: f64 = f64::INFINITY;

type Costs = [[f64; CITIES]; CITIES];

/// A ring of links both ways keeps every city within reach. Other links may be missing.
fn random_costs(random: &mut impl Rng, is_directed: bool, lowest: i32) -> Costs {
    let mut costs = [[0.0; CITIES]; CITIES];
    for (from, to) in (0..CITIES).flat_map(|from| (0..CITIES).map(move |to| (from, to))).filter(|(from, to)| from != to)
    {
        let may_be_missing = ![1, CITIES - 1].contains(&from.abs_diff(to));
        costs[from][to] = match random.random_range(lowest..60) {
            _ if !is_directed && to < from => costs[to][from],
            _ if may_be_missing && random.random_bool(0.3) => NO_LINK,
            cost => f64::from(cost) + 0.5,
        };
    }
    costs
}

fn file(costs: &Costs, form: &str, marker: &str) -> String {
    let cell = |cost: f64| if cost == NO_LINK { marker.replace("empty", "") } else { cost.to_string() };
    let rows = |length: fn(usize) -> usize, comma: &str| -> String {
        let row = |from: usize| costs[from][..length(from)].iter().map(|&cost| cell(cost)).collect::<Vec<_>>();
        (0..CITIES).map(|from| row(from).join(comma) + "\n").collect()
    };
    match form {
        "square" => rows(|_| CITIES, ","),
        "triangle" => rows(|from| from + 1, ","),
        "tsplib" => {
            let header = "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION";
            format!("TYPE: ATSP\nDIMENSION: {CITIES}\n{header}\n{}", rows(|_| CITIES, " "))
        }
        _ => (0..CITIES * CITIES).fold("from,to,cost\n".into(), |text, index| {
            let (from, to) = (index / CITIES, index % CITIES);
            format!("{text}{},{},{}\n", from + 1, to + 1, cell(costs[from][to]))
        }),
    }
}

fn shortest_paths(mut costs: Costs) -> Costs {
    for via in 0..CITIES {
        for (from, to) in (0..CITIES).flat_map(|from| (0..CITIES).map(move |to| (from, to))) {
            costs[from][to] = costs[from][to].min(costs[from][via] + costs[via][to]);
        }
    }
    costs
}

fn orders(cities: usize) -> Vec<Vec<usize>> {
    let Some(last) = cities.checked_sub(1) else { return vec![Vec::new()] };
    let inserted =
        |order: Vec<usize>| (0..cities).map(move |place| [&order[..place], &[last], &order[place..]].concat());
    orders(last).into_iter().flat_map(inserted).collect()
}

fn sum(costs: &Costs, stops: &[usize]) -> f64 {
    stops.windows(2).map(|leg| costs[leg[0]][leg[1]]).sum()
}

fn closed(order: &[usize], open: bool) -> Vec<usize> {
    [order, &order[..usize::from(!open)]].concat()
}

fn from_zero(cities: &Value) -> Vec<usize> {
    cities.as_array().unwrap().iter().map(|city| city.as_u64().unwrap() as usize - 1).collect()
}

fn check(goal: &str, lowest: i32) {
    let (desk, random) = (Desk::new(), &mut Xoshiro256PlusPlus::seed_from_u64(3));
    let forms = [
        ("square", "empty"),
        ("square", "0"),
        ("triangle", "empty"),
        ("triangle", "-1"),
        ("edges", "empty"),
        ("edges", "-1"),
        ("tsplib", "-1"),
    ];
    let routes = [
        ("", None, None),
        ("--start 3", Some(2), None),
        ("--open", None, None),
        ("--open --start 4", Some(3), None),
        ("--open --end 2", None, Some(1)),
        ("--open --start 2 --end 3", Some(1), Some(2)),
    ];
    for ((form, marker), (route, start, end)) in forms.into_iter().flat_map(|form| routes.map(|route| (form, route))) {
        let costs = random_costs(random, form != "triangle", lowest);
        let (text, reading) = (file(&costs, form, marker), format!("--no-link {marker}"));
        desk.write("in.txt", &text);

        let (open, revisit) = (route.contains("--open"), goal.contains("--revisit"));
        let legs = if revisit { shortest_paths(costs) } else { costs };
        let has_ends = |stops: &[usize]| {
            start.is_none_or(|city| stops[0] == city) && end.is_none_or(|city| stops.ends_with(&[city]))
        };
        let totals =
            orders(CITIES).into_iter().filter(|order| has_ends(order)).map(|order| sum(&legs, &closed(&order, open)));
        let best = totals.filter(|total| total.is_finite()).reduce(if goal.contains("--maximize") {
            f64::max
        } else {
            f64::min
        });

        let solve = format!("tourkit solve in.txt {reading} {goal} {route}");
        for saved in ["out.csv", "out.tour"] {
            let result = desk.json(&format!("{solve} -o {saved}"));
            let context = format!("{solve} -o {saved}\n{text}{result}");
            let stops = if revisit { from_zero(&result["walk"]) } else { closed(&from_zero(&result["tour"]), open) };
            assert_eq!((result["cost"].as_f64(), Some(sum(&costs, &stops))), (best, best), "{context}");
            assert!(result["status"] == "optimal" && has_ends(&stops), "{context}");
            assert!((0..CITIES).all(|city| stops.contains(&city)), "{context}");

            let length = format!("tourkit length in.txt {saved} {reading} {goal} {}", if open { "--open" } else { "" });
            assert_eq!(desk.run(&length).trim().parse().ok(), best, "{context}");
            let again = desk.json(&format!("{solve} --initial {saved} --method lin-kernighan --time-limit 0"));
            assert_eq!(again["cost"].as_f64(), best, "{context}");

            if saved == "out.csv" {
                let rows: Vec<_> = desk.read(saved).lines().skip(1).map(String::from).collect();
                assert_eq!(rows.len(), stops.len(), "{context}");
                for (stop, row) in rows.iter().enumerate() {
                    let (leg, total) =
                        (sum(&costs, &stops[stop.saturating_sub(1)..=stop]) + 0.0, sum(&costs, &stops[..=stop]) + 0.0);
                    assert!(
                        row.starts_with(&format!("{},{},", stop + 1, stops[stop] + 1))
                            && row.ends_with(&format!(",{leg},{total}")),
                        "{row}\n{context}"
                    );
                }
            }
        }
    }
}

#[test]
fn shortest() {
    check("", 0);
}

#[test]
fn shortest_with_negative_costs() {
    check("--allow-negative", -60);
}

#[test]
fn longest() {
    check("--maximize --allow-negative", -30);
}

#[test]
fn shortest_with_revisits() {
    check("--revisit", 0);
}
