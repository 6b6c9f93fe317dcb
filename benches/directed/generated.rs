//! Generated problems, whose optima are not known.

use crate::case::Case;
use crate::common::heap::peak_during;
use crate::common::peers::{Lkh, Peers, Stop};
use crate::common::targets::Targets;
use crate::common::{Result, gap, print_row, print_table_head};
use crate::settings::Settings;

fn row_of(case: &Case, cells: impl IntoIterator<Item = String>) {
    print_row(&Vec::from_iter([case.name.clone(), case.stops.to_string()].into_iter().chain(cells)));
}

pub fn beside_lkh(settings: &Settings, peers: &Peers) -> Result<()> {
    let cap = settings.cap;
    println!(
        "## Beside LKH\n\nOne thread. LKH makes one run of at most {cap} s, by default and tuned. The shorter tour counts,"
    );
    println!("or of two equal ones the quicker. auto gets a third of that run's time, and is not told its length.\n");
    print_table_head(&[
        "Family",
        "Stops",
        "LKH",
        "Seconds",
        "auto",
        "Seconds",
        "Longer by, %",
        "Seconds to LKH's, if told",
    ]);
    let mut losses = 0;
    for (family, stops, seed) in settings.cases(&[100, 500, 2000]) {
        let case = Case::generated(family, stops, seed);
        let stop = Stop { first_run: cap, total: 0.0, grace: cap, target: None };
        let [default, tuned] =
            [peers.lkh_until(Lkh::DEFAULT, &case, stop)?, peers.lkh_until(Lkh::TUNED_DIRECTED, &case, stop)?];
        let lkh = if (default.length, default.seconds) < (tuned.length, tuned.seconds) { default } else { tuned };
        let ours = case.solve(&case.options(None, Some(lkh.seconds / 3.0)))?.0;
        let told = case.solve(&case.options(Some(lkh.length), Some(lkh.seconds)))?.0;
        losses += usize::from(ours.length > lkh.length);
        let runs = [&lkh, &ours].map(|run| [run.length.to_string(), format!("{:.3}", run.seconds)]).concat();
        let told = if told.length <= lkh.length { format!("{:.3}", told.seconds) } else { "-".into() };
        row_of(&case, runs.into_iter().chain([format!("{:.3}", gap(ours.length, lkh.length)), told]));
    }
    println!();
    let mut targets = Targets::default();
    targets.at_most("tours longer than LKH's", losses as f64, 0.0);
    targets.print();
    Ok(())
}

pub fn alone(settings: &Settings) -> Result<()> {
    println!("## Default auto\n\nOne thread. Memory is the most heap in use at once, beside the caller's matrix.\n");
    print_table_head(&["Family", "Stops", "Cost", "Above its bound, %", "Status", "Seconds", "MB"]);
    for (family, stops, seed) in settings.cases(&[5000]) {
        let case = Case::generated(family, stops, seed);
        let (result, bytes) = peak_during(|| case.solve(&case.options(None, None)));
        let (run, solution) = result?;
        let above = solution.lower_bound.map_or("-".into(), |bound| format!("{:.3}", gap(run.length, bound)));
        let cost = [format!("{:.3}", run.seconds), format!("{:.0}", bytes as f64 / 1e6)];
        row_of(&case, [run.length.to_string(), above, solution.status.to_string()].into_iter().chain(cost));
    }
    println!();
    Ok(())
}

pub fn beside_doubling(settings: &Settings) -> Result<()> {
    println!("## Beside doubling\n\nDefault auto on one thread.\n");
    print_table_head(&["Family", "Stops", "Seconds", "Doubled, seconds", "Doubled is longer by, %"]);
    for (family, stops, seed) in settings.cases(&[1000]) {
        let case = Case::generated(family, stops, seed);
        let options = case.options(None, None);
        let (native, doubled) = (case.solve(&options)?.0, case.solve_doubled(&options)?);
        row_of(
            &case,
            [native.seconds, doubled.seconds, gap(doubled.length, native.length)].map(|value| format!("{value:.3}")),
        );
    }
    println!();
    Ok(())
}
