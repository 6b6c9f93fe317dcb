//! Large instances: quality, memory, growth and threads. One seed each.

use std::fs;
use std::ops::ControlFlow;

use tourkit::Method;

use crate::Bench;
use crate::case::Case;
use crate::common::peers::Run;
use crate::common::targets::Targets;
use crate::common::{Result, heap, instances, print_row, print_table_head};

const MEGABYTE: f64 = 1e6;
/// The largest gaps allowed, in percent.
const GOALS: [(&str, f64); 6] = [
    ("usa13509", 0.03),
    ("pla85900", 0.15),
    ("ch71009", 0.07),
    ("C100k.0", 0.2),
    ("mona-lisa100K", 0.08),
    ("sra104815", 0.25),
];

pub fn report_named(bench: &Bench) -> Result<()> {
    let (cap, seed) = (bench.settings.cap, bench.settings.seeds[0]);
    println!("## Large instances\n\n{cap} s, one thread, seed {seed}, with no target.\n");
    print_table_head(&["Instance", "Gap to the best known tour, %", "Seconds"]);
    let mut targets = Targets::default();
    for name in &bench.settings.large {
        let case = Case::named(name, seed)?;
        let run = case.solve(None, case.options(1, Some(cap)))?;
        println!("| {name} | {:.4} | {:.1} |", case.gap(&run), run.seconds);
        bench.record.add("large", &case, "tourkit", Some(cap), &run)?;
        if let Some(goal) = GOALS.iter().find(|goal| goal.0 == name) {
            targets.at_most(&format!("{name}: gap, %"), case.gap(&run), goal.1);
        }
    }
    println!();
    targets.print();
    Ok(())
}

/// length / sqrt(n x area), on uniform points.
fn quality(case: &Case, run: &Run) -> f64 {
    run.length / ((case.cities() as f64).sqrt() * instances::SIDE)
}

/// The result of `work`, and the most megabytes that the whole process had resident meanwhile. Needs Linux.
fn resident_peak_during<T>(work: impl FnOnce() -> T) -> Result<(T, f64)> {
    fs::write("/proc/self/clear_refs", "5").map_err(|error| format!("cannot reset the peak of memory: {error}"))?;
    let result = work();
    let status = fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: f64 = peak.ok_or("/proc/self/status has no VmHWM")?.trim().parse()?;
    Ok((result, kibibytes * 1024.0 / MEGABYTE))
}

pub fn report_million(bench: &Bench) -> Result<()> {
    let (cap, points) = (bench.settings.cap, bench.settings.points);
    println!("## Uniform points\n\n{cap} s, two threads.");
    println!("Memory is the whole process's, with the benchmark's own copy of the points.\n");
    print_table_head(&["Points", "Length / sqrt(n x area)", "Seconds", "Peak resident memory, MB"]);
    let case = Case::uniform(points, bench.settings.seeds[0]);
    let (run, memory) = resident_peak_during(|| case.solve(None, case.options(2, Some(cap))))?;
    let run = run?;
    bench.record.add("million", &case, "tourkit", Some(cap), &run)?;
    println!("| {points} | {:.5} | {:.1} | {memory:.0} |\n", quality(&case, &run), run.seconds);
    let mut targets = Targets::default();
    targets.at_most("Length / sqrt(n x area)", quality(&case, &run), 0.7148);
    targets.at_most("Peak resident memory, MB", memory, 500.0);
    targets.print();
    Ok(())
}

/// Returns the run, with the time at which the first descent ended.
fn first_local_optimum(case: &Case) -> Result<Run> {
    let mut options = case.options(1, None);
    options.method = Method::LinKernighan;
    let mut reached = None;
    let mut afterwards = 0.0;
    let mut run = case.solve_by(None, options, |problem, options| {
        let solution = tourkit::solve_with_progress(problem, options, |progress| {
            if !progress.local_optimum {
                return ControlFlow::Continue(());
            }
            reached.get_or_insert(progress.seconds);
            ControlFlow::Break(())
        })?;
        afterwards = solution.seconds - reached.unwrap_or(solution.seconds);
        Ok(solution)
    })?;
    reached.ok_or_else(|| format!("{}: the progress callback never heard of a local optimum", case.name))?;
    run.seconds -= afterwards;
    Ok(run)
}

pub fn report_scaling(bench: &Bench) -> Result<()> {
    println!("## To the first local optimum\n");
    println!("Uniform points, lin-kernighan, one thread. Memory is the most heap held, the `Problem` included.\n");
    print_table_head(&["Points", "Length / sqrt(n x area)", "Seconds", "Memory, MB"]);
    let measure = |points: usize| -> Result<(f64, f64)> {
        let case = Case::uniform(points, bench.settings.seeds[0]);
        let (run, bytes) = heap::peak_during(|| first_local_optimum(&case));
        let (run, memory) = (run?, bytes as f64 / MEGABYTE);
        bench.record.add("scaling", &case, "tourkit", None, &run)?;
        println!("| {points} | {:.5} | {:.3} | {memory:.1} |", quality(&case, &run), run.seconds);
        Ok((run.seconds, memory))
    };
    let (small, large) = (measure(bench.settings.points / 10)?, measure(bench.settings.points)?);
    println!();
    let mut targets = Targets::default();
    targets.at_most("Growth of time for ten times the points", large.0 / small.0, 15.0);
    targets.at_most("Growth of memory for ten times the points", large.1 / small.1, 11.0);
    targets.print();
    Ok(())
}

pub fn report_threads(bench: &Bench) -> Result<()> {
    let (settings, seed) = (&bench.settings, bench.settings.seeds[0]);
    println!("## Two threads\n\nNo time limit, so both runs do the same work and must give the same tour.\n");
    print_table_head(&["Instance", "Method", "Length", "One thread, s", "Two threads, s", "Same tour"]);
    let mut targets = Targets::default();
    let mut all_same = true;
    // One short run is at the mercy of the machine's noise, so its times are means of several, taken in turn.
    for (case, method, repeats) in [
        (Case::named(&settings.threads_on, seed)?, Method::Auto, 5),
        (Case::uniform(settings.points, seed), Method::LinKernighan, 1),
    ] {
        let solve = |threads: usize| -> Result<Run> {
            let mut options = case.options(threads, None);
            options.method = method;
            let run = case.solve(None, options)?;
            bench.record.add("threads", &case, &format!("tourkit {method} on {threads}"), None, &run)?;
            Ok(run)
        };
        let (mut one, mut two) = (solve(1)?, solve(2)?);
        for done in (1..repeats).map(f64::from) {
            one.seconds += (solve(1)?.seconds - one.seconds) / (done + 1.0);
            two.seconds += (solve(2)?.seconds - two.seconds) / (done + 1.0);
        }
        let same = one.tour == two.tour;
        let seconds = [&one, &two].map(|run| format!("{:.2}", run.seconds));
        let verdict = if same { "yes" } else { "**no**" };
        print_row(&[&case.name, method.name(), &one.length.to_string(), &seconds[0], &seconds[1], verdict]);
        // A speed-up over different work would mean nothing: it is then not a number, and not met.
        let speed_up = if same { one.seconds / two.seconds } else { f64::NAN };
        targets.at_least(&format!("{}: speed-up on two threads", case.name), speed_up, 1.7);
        all_same &= same;
    }
    println!();
    targets.print();
    if !all_same {
        eprintln!("warning: the tour depends on the number of threads");
    }
    Ok(())
}
