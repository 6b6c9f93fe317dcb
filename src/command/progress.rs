//! The search, with a progress bar on a terminal and with Ctrl-C as a way to end it.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::formats::Input;
use crate::formats::for_command::amount;
use crate::{Options, Solution};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::failure::{Failure, Result};

/// The time between redrawings, and before the first: a quick search shows no bar.
const TICK: Duration = Duration::from_millis(100);
/// A second signal kills the command only after this many ticks, since `timeout` and others send each signal twice.
const TICKS_OF_GRACE: u32 = 10;
const BAR_STEPS: u64 = 1000;

pub fn solve(input: &Input, options: &Options) -> Result<Solution> {
    let state = State::listening()?;
    let (searching, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let state = &state;
        // The search can do without this thread if the system has none to give.
        let _ = thread::Builder::new().spawn_scoped(scope, move || state.show(&ended, options.time_limit, input.unit));
        let _searching = searching;
        let outcome = crate::solve_with_progress(&input.problem, options, |progress| {
            state.best_cost.store(progress.cost.to_bits(), Relaxed);
            state.bound.store(progress.lower_bound.or(progress.upper_bound).unwrap_or(f64::NAN).to_bits(), Relaxed);
            if state.stop_wanted.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        outcome.map_err(|error| Failure::of_problem(error, input))
    })
}

struct State {
    /// The bits of a double: NaN until there is a tour.
    best_cost: AtomicU64,
    /// Likewise: NaN until there is a bound.
    bound: AtomicU64,
    stop_wanted: Arc<AtomicBool>,
    next_signal_kills: Arc<AtomicBool>,
}

impl State {
    fn listening() -> Result<Self> {
        let [best_cost, bound] = [f64::NAN.to_bits(); 2].map(AtomicU64::new);
        let state = Self { best_cost, bound, stop_wanted: Arc::default(), next_signal_kills: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&state.next_signal_kills))
                .and_then(|_| signal_hook::flag::register(signal, Arc::clone(&state.stop_wanted)))
                .map_err(|error| Failure::mishap(format_args!("cannot listen for Ctrl-C: {error}")))?;
        }
        Ok(state)
    }

    /// Draws the bar until `ended` is hung up. It is hidden unless standard error is a terminal.
    fn show(&self, ended: &mpsc::Receiver<()>, time_limit: Option<Duration>, unit: Option<&str>) {
        let template = if time_limit.is_some() { "{bar:24} {wide_msg}" } else { "{spinner} {wide_msg}" };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
        let (began, mut ticks_since_signal) = (Instant::now(), 0);
        while ended.recv_timeout(TICK) == Err(mpsc::RecvTimeoutError::Timeout) {
            ticks_since_signal += u32::from(self.stop_wanted.load(Relaxed));
            self.next_signal_kills.store(ticks_since_signal > TICKS_OF_GRACE, Relaxed);

            let cost = f64::from_bits(self.best_cost.load(Relaxed));
            let best = if cost.is_nan() { "preparing".into() } else { format!("best {}", amount(cost, unit)) };
            let bound = f64::from_bits(self.bound.load(Relaxed));
            let bound = if bound.is_nan() { String::new() } else { format!("  bound {}", amount(bound, unit)) };
            let hint = match ticks_since_signal {
                0 => "Ctrl-C stops and keeps it",
                1..=TICKS_OF_GRACE => "stopping",
                _ => "stopping; Ctrl-C again loses the tour",
            };
            let elapsed = began.elapsed();
            bar.set_message(format!("{:.1} s  {best}{bound}  ({hint})", elapsed.as_secs_f64()));
            match time_limit {
                Some(limit) => bar.set_position((elapsed.div_duration_f64(limit).min(1.0) * BAR_STEPS as f64) as u64),
                None => bar.tick(),
            }
        }
    }
}
