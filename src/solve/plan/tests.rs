//! The table of the architecture page, row by row.

use std::time::Duration;

use super::*;
use crate::candidates::Kind;
use crate::problem::Sizes;
use crate::solve::Method;

fn points(job: Job, cities: usize) -> Situation {
    Situation {
        job,
        pass: Pass::Only,
        cities,
        is_directed: false,
        is_matrix: false,
        kind: Kind::Map,
        has_penalties: false,
        has_slow_weights: false,
        has_starts: false,
        founders: 0,
        has_wide_candidates: false,
        matching_may_help: false,
        searches_agree: false,
        has_loose_bound: false,
        has_target: false,
        has_gap: false,
        string_length: None,
        threads: 1,
        time_left: None,
        timings: Timings::default(),
    }
}

fn auto(cities: usize) -> Situation {
    points(Job::Method(Method::Auto), cities)
}

fn general(situation: Situation) -> Situation {
    Situation { is_matrix: true, kind: Kind::General, has_penalties: true, matching_may_help: true, ..situation }
}

fn h03bb(effort: Effort, cities: usize) -> Situation {
    Situation { is_matrix: true, ..points(Job::H03bb { effort, bound: 0.0 }, cities) }
}

fn with_time(milliseconds: u64, timings: Timings, situation: Situation) -> Situation {
    Situation { time_left: Some(Duration::from_millis(milliseconds)), timings, ..situation }
}

/// The stages that search or prove, by short names, as far as the proof after the fourth population.
fn outline(situation: Situation) -> String {
    let stages = Phase::all().take(11).map_while(|phase| plan(phase, &situation)).flatten();
    let names = stages.filter_map(|stage| {
        Some(match stage {
            Stage::AnnounceFirstTour { .. } | Stage::EndGrace { .. } | Stage::NearestNeighbours => return None,
            Stage::Ascent { .. } | Stage::Recombine { .. } | Stage::Repair(_) | Stage::CheckLinks => return None,
            Stage::DirectionCandidates { is_wide: true, .. } | Stage::AlphaCandidates { is_wide: true, .. } => {
                "widen".into()
            }
            Stage::Directed(Directed::NearestNeighbour | Directed::Reorder { .. }) => return None,
            Stage::Directed(Directed::Kicks { work: u64::MAX }) => "endless".into(),
            Stage::Directed(stage) => format!("{stage:?}").split([' ', '(']).next()?.to_lowercase(),
            Stage::RegionalPopulations { .. } => "regional".into(),
            Stage::Population { size, bound, .. } => {
                format!("{}{}", size.founders, if bound.is_some() { "+bound" } else { "" })
            }
            Stage::Proof(budget) => if budget.may_branch { "branch" } else { "bound" }.into(),
            Stage::Kicks { work: u64::MAX, .. } => "endless".into(),
            other => format!("{other:?}").split(' ').next()?.trim_end_matches("Candidates").to_lowercase(),
        })
    });
    Vec::from_iter(names).join(" ")
}

/// The budget of the proof's turn after each population, if it has one.
fn turns(situation: Situation) -> Vec<Option<ProofBudget>> {
    let phases = Phase::all().take(11).map_while(|phase| Some((phase, plan(phase, &situation)?)));
    let budget = |stage| if let Stage::Proof(budget) = stage { Some(budget) } else { None };
    phases
        .filter(|phase| matches!(phase.0, Phase::Proof(_)))
        .map(|phase| phase.1.into_iter().find_map(budget))
        .collect()
}

#[test]
fn auto_without_a_time_limit() {
    let start = "direction greedy descent";
    assert_eq!(outline(auto(13)), "dynamicprogramme");
    assert_eq!(outline(auto(14)), format!("{start} kicks 24 branch dynamicprogramme 75"));
    assert_eq!(outline(auto(400)), format!("{start} kicks 24 branch 75"));
    assert_eq!(outline(auto(500)), format!("{start} 24 branch 75"));
    assert_eq!(outline(auto(501)), format!("{start} 24 75+bound"));
    assert_eq!(outline(auto(10_001)), format!("{start} 24 bound"));
    assert_eq!(outline(auto(120_000)), format!("{start} 24"));
    assert_eq!(outline(auto(120_001)), format!("{start} kicks"));
    assert_eq!(outline(Situation { has_target: true, ..auto(1000) }), format!("{start} 24 38 61 widen 98"));
    assert_eq!(outline(Situation { has_starts: true, ..auto(500) }), "direction descent 24 branch 75");
}

#[test]
fn small_problems_end_when_two_searches_agree() {
    let last = |cities| outline(Situation { searches_agree: true, ..auto(cities) }).ends_with("75");
    assert_eq!((last(130), last(131)), (false, true));
}

#[test]
fn general_matrices_get_penalties_and_the_matching_if_there_is_time() {
    assert_eq!(
        outline(general(auto(500))),
        "direction greedy penalties alpha greedy descent kicks matching 24 branch matching 75"
    );
    let timings = Timings { nearest: Duration::from_millis(10), ..Timings::default() };
    assert!(outline(with_time(160, timings, general(auto(2000)))).contains("penalties"));
    assert!(!outline(with_time(140, timings, general(auto(2000)))).contains("penalties"));
    let unmerged = Situation { is_matrix: true, pass: Pass::Unmerged, ..auto(500) };
    assert!(outline(unmerged).contains("penalties"));
}

#[test]
fn h03bb_is_its_two_stages_and_then_the_common_ones() {
    let annealing = "randomwalk direction anneal";
    assert_eq!(outline(h03bb(Effort::Classic, 13)), annealing);
    assert_eq!(outline(h03bb(Effort::Default, 13)), format!("{annealing} dynamicprogramme"));
    assert_eq!(outline(h03bb(Effort::Default, 1000)), format!("{annealing} descent 75"));
    assert_eq!(outline(h03bb(Effort::Best, 10_000)), format!("{annealing} descent 40 73 73"));
    assert_eq!(outline(h03bb(Effort::Default, 100)), format!("{annealing} descent 48"));
    let on_general = outline(general(h03bb(Effort::Default, 1000)));
    assert_eq!(on_general, "randomwalk penalties alpha anneal descent kicks matching 75");
    assert!(!outline(Situation { pass: Pass::Unmerged, ..h03bb(Effort::Default, 100) }).contains("anneal"));
}

#[test]
fn a_time_limit_sizes_the_population_or_leaves_only_kicks() {
    // With their margins of a fifth, a founder takes 6 ms and each of its copies 1.2 ms.
    let [founder, member] = [5, 1].map(|milliseconds| Some(Duration::from_millis(milliseconds)));
    let timings = Timings { founder, member, ..Timings::default() };
    let first = |milliseconds| {
        let stages = plan(Phase::Population(0), &with_time(milliseconds, timings, auto(1000))).unwrap();
        stages.into_iter().find_map(|stage| match stage {
            Stage::Population { size, .. } => Some((size.founders, size.copies)),
            _ => None,
        })
    };
    assert_eq!(
        [55, 75, 170, 1000, 1200].map(first),
        [None, Some((10, 1)), Some((20, 2)), Some((104, 3)), Some((24, 3))]
    );
    assert!(outline(with_time(55, timings, auto(1000))).contains("descent endless"));
    assert!(outline(with_time(1000, timings, auto(120_001))).contains("kicks regional"));
    let merged = Situation { pass: Pass::Merged, ..with_time(60_000, timings, auto(1000)) };
    assert!(outline(merged).ends_with("24 bound 75"));
}

#[test]
fn only_small_problems_with_time_to_fill_get_restarts() {
    let restarts = |situation| outline(situation).contains("61 restart");
    let timed = |cities| with_time(60_000, Timings::default(), auto(cities));
    assert_eq!(
        [timed(400), timed(401), Situation { has_target: true, ..auto(400) }].map(restarts),
        [true, false, false]
    );
}

#[test]
fn regions_share_the_time_whatever_the_first_guess() {
    // A founder really takes 10 µs a city, so 10 s buy 20 for 50,000 cities.
    for guess in [100, 500, 2500] {
        let wanted = PopulationSize { founders: 24, copies: 2 };
        let mut pace = RegionalPace::new(wanted, 50_000, 1, Duration::from_millis(guess));
        let mut left = Duration::from_secs(10);
        for _ in 0..50 {
            let size = pace.next(1000, Some(left)).0;
            let time = Duration::from_millis(10) * size.founders as u32;
            pace.record(1000, size, time);
            left = left.checked_sub(time).expect("the last region ends in time");
        }
        assert!(left < Duration::from_millis(100), "{left:?} after a guess of {guess}");
    }
}

#[test]
fn each_method_keeps_to_its_own_stages() {
    let of = |method, cities| outline(general(points(Job::Method(method), cities)));
    assert_eq!(of(Method::Anneal, 100), "randomwalk penalties alpha anneal");
    assert_eq!(of(Method::LinKernighan, 100), "direction greedy penalties alpha greedy descent kicks");
    assert_eq!(of(Method::Eax, 100), "direction greedy penalties alpha greedy descent 75");
    assert!(of(Method::Exact, 1000).starts_with("direction greedy penalties alpha greedy descent kicks matching 24 "));
    assert_eq!(of(Method::Exact, 13), "dynamicprogramme");
    assert_eq!(of(Method::Dynamic, 24), "dynamicprogramme");
    assert_eq!((of(Method::ThreeOpt, 9), of(Method::Traveler, 9)), ("threeopt".into(), "traveler".into()));
}

#[test]
fn a_run_that_must_prove_takes_turns_with_populations_and_ends_in_a_search_without_a_budget() {
    let (exact, with_gap) = (points(Job::Method(Method::Exact), 1000), Situation { has_gap: true, ..auto(1000) });
    for situation in [exact, with_gap, with_time(60_000, Timings::default(), exact), Situation { cities: 18, ..exact }]
    {
        let turns = Vec::from_iter(turns(situation).into_iter().map(Option::unwrap));
        let (last, earlier) = turns.split_last().unwrap();
        assert_eq!(*last, ProofBudget { work: u64::MAX, time: None, may_branch: true });
        // An endless search would keep the next population from finding a better tour.
        assert!(
            !earlier.is_empty() && earlier.iter().all(|turn| turn.work < u64::MAX || !turn.may_branch),
            "{turns:?}"
        );
        assert!(!outline(situation).contains("dynamicprogramme"));
    }
}

#[test]
fn up_to_17_cities_the_dynamic_programme_follows_a_search_with_a_budget() {
    let exact = points(Job::Method(Method::Exact), 17);
    assert!(turns(exact)[0].is_some_and(|turn| turn.work < u64::MAX));
    assert!(outline(exact).contains("branch dynamicprogramme"));
}

#[test]
fn exact_keeps_its_endless_search_for_the_pass_on_all_cities() {
    let merged = Situation { pass: Pass::Merged, ..points(Job::Method(Method::Exact), 100) };
    assert_eq!(outline(merged), outline(auto(100)));
    assert!(turns(merged).into_iter().flatten().all(|turn| turn.work < u64::MAX));
}

#[test]
fn under_a_time_limit_auto_gives_the_proof_a_share_and_more_turns_once_searches_agree() {
    let timed = with_time(60_000, Timings::default(), auto(1000));
    let shares = |situation| Vec::from_iter(turns(situation).into_iter().flatten().map(|turn| turn.time.unwrap()));
    let (unsure, agreed) = (shares(timed), shares(Situation { searches_agree: true, ..timed }));
    assert!(unsure.len() == 1 && agreed.len() > 1, "{unsure:?} and {agreed:?}");
    assert!(agreed.iter().all(|&time| Duration::ZERO < time && Some(time) < timed.time_left), "{agreed:?}");
}

#[test]
fn under_a_time_limit_a_large_problem_takes_its_one_bound_before_any_population() {
    let outline = outline(Situation { searches_agree: true, ..with_time(600_000, Timings::default(), auto(10_000)) });
    assert!(outline.contains("descent bound 24") && outline.matches("bound").count() == 1, "{outline}");
    assert!(!outline.contains("branch"), "{outline}");
}

#[test]
fn a_time_limit_too_short_for_a_useful_bound_goes_to_the_tour() {
    let takes_bound = |time| outline(with_time(time, Timings::default(), auto(10_000))).contains("bound");
    assert_eq!([100, 900, 1100].map(takes_bound), [false, false, true]);
}

#[test]
fn a_loose_bound_gets_more_turns_but_only_under_a_time_limit() {
    let loose = Situation { has_loose_bound: true, ..auto(10_000) };
    let timed = outline(with_time(600_000, Timings::default(), loose));
    assert!(timed.contains("descent bound 24 bound") && !timed.contains("branch"), "{timed}");
    assert_eq!(outline(loose), outline(auto(10_000)));
}

#[test]
fn links_are_checked_once_and_only_in_a_matrix() {
    let checks =
        |situation| [0, 1].map(|number| plan(Phase::Proof(number), &situation).unwrap().contains(&Stage::CheckLinks));
    assert_eq!([general(auto(100)), auto(100)].map(checks), [[true, false], [false, false]]);
}

#[test]
fn copies_are_merged_if_that_loses_nothing_or_they_fill_a_list() {
    assert_eq!([(2, 0.0), (5, 1.0), (6, 1.0)].map(|(class, loss)| merges(class, loss)), [true, false, true]);
    let (job, real) = (Job::Method(Method::Auto), Sizes { longest: 1.0, second_longest: 0.9, ..Sizes::default() });
    assert_eq!([0.0, 1e-15, 1e-6].map(|loss| needs_pass_on_all_cities(job, real, loss)), [false, false, true]);
    assert!(!needs_pass_on_all_cities(Job::Method(Method::Anneal), real, 1.0));
}

#[test]
fn a_directed_problem_takes_advice_before_its_populations() {
    let directed =
        |method, cities| Situation { is_directed: true, is_matrix: true, ..points(Job::Method(method), cities) };
    let (auto, first) = (|cities| directed(Method::Auto, cities), "assignment arcs descent");
    assert_eq!(outline(auto(13)), "dynamicprogramme");
    assert_eq!(outline(auto(300)), format!("{first} kicks bound arcs 36 branch arcs 112"));
    assert_eq!(outline(auto(1000)), format!("{first} kicks bound arcs 36 arcs 112"));
    assert_eq!(outline(auto(5000)), format!("{first} kicks bound arcs 36"));
    assert_eq!(outline(directed(Method::Eax, 1000)), format!("{first} arcs 112"));
    assert_eq!(outline(directed(Method::LinKernighan, 1000)), format!("{first} kicks"));
    let slow = Timings { nearest: Duration::from_millis(80), descent: Duration::from_millis(50), ..Timings::default() };
    assert_eq!(outline(with_time(500, slow, auto(5000))).split(" endless").next(), Some("arcs descent kicks"));
}
