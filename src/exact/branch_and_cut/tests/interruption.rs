//! One solve of a large program can outlast a time limit, so it must stop between its pivots.

use std::cell::Cell;
use std::time::Instant;

use crate::exact::branch_and_cut::all_pairs::LightestEdges;
use crate::exact::branch_and_cut::cities::Cities;
use crate::exact::branch_and_cut::relaxation::Relaxation;
use crate::exact::branch_and_cut::subproblem::{CoreEdge, Outside, Subproblem, Use};
use crate::exact::cuts::Pool;
use crate::exact::meter::{Meter, Stop};
use crate::exact::tests::cases::{Case, nearest_neighbour_order};
use crate::lp::{Ending, State};
use crate::watch::{Signals, Watch};

const CITIES: u32 = 3000;

#[test]
fn a_solve_stops_part_of_the_way_for_any_reason_and_goes_on_to_the_same_optimum() {
    let case = Case::map(0, CITIES as usize);
    let (instance, signals) = (case.instance(), Signals::default());
    let unlimited = || Meter::new(Watch::unlimited(&signals), u64::MAX, None);
    let order = nearest_neighbour_order(&instance);
    let edges = (0..CITIES).flat_map(|b| (b.saturating_sub(8)..b).map(move |a| [a, b]));
    let core = Vec::from_iter(edges.map(|ends| CoreEdge { ends, usage: Use::Free }));
    let basis = [vec![State::AtLower; core.len()], vec![State::BASIC; order.len()]].concat();
    let problem =
        Subproblem { bound: 0, core, outside: Outside::Listed(Vec::new()), rows: Vec::new(), basis, depth: 0 };
    let (cities, lightest) = (Cities { instance: &instance, order: &order }, LightestEdges::default());
    let unit = instance.scale.weight(100.0);
    let unsolved =
        || Relaxation::new((cities, &lightest), &problem, &Pool::default(), unit, &mut unlimited()).ok().unwrap();

    let (mut whole, mut meter) = (unsolved(), unlimited());
    assert_eq!(whole.solve(f64::INFINITY, &mut meter).ok(), Some(Ending::Optimal));
    let optimum = whole.simplex.objective();

    let ([cancelled, late], ticks) = ([(); 2].map(|()| Signals::default()), Cell::new(0));
    let second_tick = |_| ticks.replace(ticks.get() + 1) == 1;
    let now = Some(Instant::now());
    for (reason, has_pivoted, mut meter) in [
        ("work", true, Meter::new(Watch::unlimited(&signals), meter.spent() / 3, None)),
        ("a cancel", true, Meter::new(Watch::new(&cancelled, Some(&second_tick), None, 1), u64::MAX, None)),
        ("the run's deadline", false, Meter::new(Watch::new(&late, None, now, 1), u64::MAX, None)),
        ("the turn's deadline", false, Meter::new(Watch::unlimited(&signals), u64::MAX, now)),
    ] {
        let mut relaxation = unsolved();
        assert!(matches!(relaxation.solve(f64::INFINITY, &mut meter), Err(Stop::Spent)), "{reason}");
        let reached = relaxation.simplex.objective();
        assert!(reached < optimum - 1.0 && (reached > 1.0) == has_pivoted, "{reason}: {reached} of {optimum}");
        assert_eq!(relaxation.solve(f64::INFINITY, &mut unlimited()).ok(), Some(Ending::Optimal), "{reason}");
        assert!((relaxation.simplex.objective() - optimum).abs() < 1e-6 * optimum, "{reason}");
    }
}
