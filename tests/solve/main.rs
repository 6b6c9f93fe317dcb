//! The Rust API: optimal on small problems, valid on larger ones, and the same on any number of threads.

mod case;

use std::ops::ControlFlow;
use std::time::Duration;

use case::{Case, at_most, scattered};
use tourkit::{Method, Options, Status};

fn agrees_with_brute_force(method: Method) {
    for seed in 0..320 {
        let cities = 1 + seed as usize % 8;
        let (case, label) = (Case::new(cities, method, seed), format!("{method}, {cities} cities, seed {seed}"));
        let (solution, optimum) = (case.solve(&label), case.optimum());
        assert!(at_most(solution.cost, optimum), "{label}: {solution:?}, but the optimum is {optimum}");
        let proved = if optimum.is_finite() { Status::Optimal } else { Status::Infeasible };
        assert!(method != Method::Auto || solution.status == proved, "{label}: {solution:?}");
    }
}

fn keeps_every_constraint(method: Method) {
    let sizes = (14..50).chain([64, 65, 100, 129, 200, 300]);
    for (seed, cities) in (1000..).zip(sizes) {
        let mut case = Case::new(cities, method, seed);
        case.solve(&format!("{method}, {cities} cities, seed {seed}"));
        // Wherever the run is cut short.
        case.options.time_limit = Some(Duration::from_micros(seed % 4 * seed % 7 * 500));
        case.solve(&format!("{method}, {cities} cities, seed {seed}, cut short"));
    }
}

fn assert_same_on_any_threads(mut solve: impl FnMut(usize) -> Vec<usize>, label: &str) {
    let alone = solve(1);
    for threads in [2, 3] {
        assert!(solve(threads) == alone, "{label}: another tour on {threads} threads");
    }
}

fn ignores_the_number_of_threads(method: Method) {
    for (seed, cities) in (2000..).zip([20, 40, 60, 90, 120, 250]) {
        let (mut case, label) = (Case::new(cities, method, seed), format!("{method}, {cities} cities, seed {seed}"));
        let solve = |threads| {
            case.options.threads = threads;
            case.solve(&label).tour
        };
        assert_same_on_any_threads(solve, &label);
    }
}

fn ends_when_asked(method: Method) {
    let (problem, mut options) = (scattered(500, 1), Options::default());
    options.method = method;
    let mut heard = Vec::new();
    let cancel = |progress: &tourkit::Progress| {
        heard.push(progress.cost);
        ControlFlow::Break(())
    };
    let cancelled = tourkit::solve_with_progress(&problem, &options, cancel).unwrap();
    assert_eq!((cancelled.status, heard.len()), (Status::Cancelled, 1));
    assert_eq!(problem.tour_length(&cancelled.tour), Ok(cancelled.cost));
    assert!(cancelled.cost <= heard[0] * 1.0001);

    // Some 15% above the optimum.
    options.target = Some(19.0);
    let reached = tourkit::solve(&problem, &options).unwrap();
    assert!(reached.status == Status::TargetReached && reached.cost <= 19.0, "{reached:?}");
}

macro_rules! for_methods {
    ($($module:ident: $method:ident),+) => {$(
        mod $module {
            for_methods!(@tests $method: agrees_with_brute_force, keeps_every_constraint, ignores_the_number_of_threads,
                ends_when_asked);
        }
    )+};
    (@tests $method:ident: $($property:ident),+) => {$(
        #[test]
        fn $property() {
            super::$property(super::Method::$method);
        }
    )+};
}

for_methods!(auto: Auto, anneal: Anneal, lin_kernighan: LinKernighan, eax: Eax);

#[test]
fn thirty_thousand_points_ignore_the_number_of_threads() {
    let (problem, mut options) = (scattered(30_000, 1), Options::default());
    options.method = Method::LinKernighan;
    let solve = |threads| {
        options.threads = threads;
        let solution = tourkit::solve(&problem, &options).unwrap();
        assert_eq!(problem.tour_length(&solution.tour), Ok(solution.cost));
        solution.tour
    };
    assert_same_on_any_threads(solve, "30,000 points");
}

/// The greedy tour's last legs leave every region. A descent alone keeps one of them now and then.
#[test]
fn no_leg_across_a_large_map_is_left() {
    use rand::{Rng, SeedableRng};
    for seed in 7..=12 {
        let random = &mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
        let points = Vec::from_iter((0..60_000).map(|_| random.random::<[f64; 2]>()));
        let problem = tourkit::Problem::from_points(points.as_flattened(), 2, tourkit::Metric::Euclidean).unwrap();
        let mut options = Options::default();
        (options.method, options.threads) = (Method::LinKernighan, 2);
        let stop = |progress: &tourkit::Progress| {
            if progress.local_optimum { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let tour = tourkit::solve_with_progress(&problem, &options, stop).unwrap().tour;
        let legs = tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| (points[a], points[b]));
        let longest = legs.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).fold(0.0, f64::max);
        // The points are about 0.004 apart.
        assert!(longest < 0.03, "seed {seed}: a leg of {longest}");
    }
}

/// Hougardy and Zhong's Tnm112. Its best tours have legs between rows that are far longer than any candidate.
#[test]
fn kicks_move_long_legs_along_rows() {
    const BEST_KNOWN: f64 = 1_585_157.0;
    let corners = [[0.0, 0.0], [290_000.0, 0.0], [145_000.0, 145_000.0 * 3f64.sqrt()]];
    let centre = [145_000.0, corners[2][1] / 3.0];
    let row = |from: [f64; 2], to: [f64; 2], steps: u32| {
        let along = move |step| [0, 1].map(|i| from[i] + (to[i] - from[i]) * f64::from(step) / f64::from(steps));
        (1..steps).map(along)
    };
    let rows = (0..3).flat_map(|i| row(corners[i], corners[(i + 1) % 3], 29).chain(row(corners[i], centre, 9)));
    let coordinates = Vec::from_iter(rows.chain(corners).chain([centre]).flatten().map(f64::round));
    let problem = tourkit::Problem::from_points(&coordinates, 2, tourkit::Metric::TsplibEuclidean).unwrap();
    let costs = Vec::from_iter((0..20).map(|seed| {
        let mut options = Options::default();
        (options.method, options.seed) = (Method::LinKernighan, seed);
        tourkit::solve(&problem, &options).unwrap().cost
    }));
    // Mirror images of the best tour differ from it by rounding.
    let hits = costs.iter().filter(|&&cost| (BEST_KNOWN..BEST_KNOWN + 10.0).contains(&cost)).count();
    assert!(hits >= 16, "{costs:?}");
}

#[test]
fn copies_of_points_add_nothing_to_the_cost() {
    use rand::{Rng, SeedableRng};
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let once: Vec<f64> = (0..2 * 60).map(|_| random.random()).collect();
    let mut options = Options::default();
    for (start, end) in [(None, None), (Some(7), None), (Some(7), Some(30))] {
        (options.start, options.end) = (start, end);
        let solve = |coordinates: &[f64]| {
            let problem = tourkit::Problem::from_points(coordinates, 2, tourkit::Metric::Euclidean).unwrap();
            let solution = tourkit::solve(&problem, &options).unwrap();
            problem.path_length(&solution.tour).expect("every city is visited once");
            assert_eq!(solution.tour[0], start.unwrap_or(0));
            assert!(end.is_none_or(|end| solution.tour.last() == Some(&end)));
            solution.cost
        };
        let (alone, copied) = (solve(&once), solve(&once.repeat(50)));
        assert!((copied / alone - 1.0).abs() < 1e-12, "{copied} with copies, {alone} without");
    }
}
