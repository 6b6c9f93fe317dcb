//! When to stop, whom to tell, and how to share work between threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::problem::{Tariff, Weight};

/// More than a thread's stack.
const THREAD_ROOM: usize = 4 << 20;
/// The time between ticks while the caller's thread waits for the others.
const WAITING_TICK: Duration = Duration::from_millis(2);

/// The reasons to stop that all threads share.
#[derive(Default)]
pub(crate) struct Signals {
    cancelled: AtomicBool,
    /// Set once a search has been told to stop, by a cancel or by the time limit.
    interrupted: AtomicBool,
}

impl Signals {
    /// Any thread may call this, even before there is a first tour to report.
    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// Time has passed.
    Tick,
    /// There is a tour of this cost.
    Tour(f64),
    /// No tour costs less than this.
    Bound(f64),
    LocalOptimum,
}

/// Returns true to cancel.
pub(crate) type Listener<'a> = &'a dyn Fn(Event) -> bool;

/// One thread's view of a run. Only the caller's thread has the listener.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    signals: &'a Signals,
    listener: Option<Listener<'a>>,
    deadline: Option<Instant>,
    /// Turns weights into costs for the listener. There is none for a part of the problem, whose costs mean nothing.
    tariff: Option<Tariff>,
    pub(crate) threads: usize,
    /// A tour of this weight or less is good enough.
    pub(crate) target: Weight,
}

impl<'a> Watch<'a> {
    pub(crate) fn new(
        signals: &'a Signals,
        listener: Option<Listener<'a>>,
        deadline: Option<Instant>,
        threads: usize,
    ) -> Self {
        Self { signals, listener, deadline, tariff: None, threads, target: 0 }
    }

    /// A watch on one thread, which only a target or a cancel can stop.
    pub(crate) fn unlimited(signals: &'a Signals) -> Self {
        Self::new(signals, None, None, 1)
    }

    /// The watch for searches of a whole instance, whose tours the listener is to hear of.
    pub(crate) fn for_instance(self, tariff: Tariff, target: Weight) -> Self {
        Self { tariff: Some(tariff), target, ..self }
    }

    pub(crate) fn earlier_by(self, reserve: Duration) -> Self {
        Self { deadline: self.deadline.map(|deadline| deadline.checked_sub(reserve).unwrap_or(deadline)), ..self }
    }

    pub(crate) fn later_by(self, grace: Duration) -> Self {
        Self { deadline: self.deadline.map(|deadline| deadline.checked_add(grace).unwrap_or(deadline)), ..self }
    }

    /// The watch for one thread's work on a part of the problem.
    pub(crate) fn for_part(&self) -> Self {
        Self { tariff: None, threads: 1, target: 0, ..*self }
    }

    /// Whether time is up or the run was cancelled. Cheap enough to ask every few microseconds.
    pub(crate) fn interrupted(&self) -> bool {
        if self.was_interrupted() {
            return true;
        }
        self.tell(Event::Tick);
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || self.signals.cancelled.load(Relaxed) {
            self.signals.interrupted.store(true, Relaxed);
        }
        self.was_interrupted()
    }

    /// Whether `interrupted` has ever said yes.
    pub(crate) fn was_interrupted(&self) -> bool {
        self.signals.interrupted.load(Relaxed)
    }

    pub(crate) fn was_cancelled(&self) -> bool {
        self.signals.cancelled.load(Relaxed)
    }

    /// Forgets an interruption by a deadline earlier than this watch's. A cancel stays.
    pub(crate) fn resume(&self) {
        self.signals.interrupted.store(self.was_cancelled(), Relaxed);
    }

    /// Whether there is no reason to go on from a tour of this weight.
    pub(crate) fn is_done(&self, weight: Weight) -> bool {
        if let Some(tariff) = self.tariff.as_ref().filter(|_| self.listener.is_some()) {
            self.tell(Event::Tour(tariff.cost_at_most(weight)));
        }
        weight <= self.target || self.interrupted()
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn tell_local_optimum(&self) {
        self.tell(Event::LocalOptimum);
    }

    /// `cost` bounds the caller's whole problem. Only the caller's thread is heard.
    pub(crate) fn tell_bound(&self, cost: f64) {
        self.tell(Event::Bound(cost));
    }

    fn tell(&self, event: Event) {
        if !self.signals.cancelled.load(Relaxed) && self.listener.is_some_and(|listener| listener(event)) {
            self.signals.cancel();
        }
    }

    /// Runs `job` on every item that `take` yields, on one thread for each of `workers`, the caller's among them.
    /// All threads have ended on return. A result must not depend on which worker had the item.
    pub(crate) fn share<W: Send, S: Send, I>(
        &self,
        workers: &mut [W],
        items: S,
        take: impl Fn(&W, &mut S) -> Option<I> + Sync,
        job: impl Fn(&mut W, I, &Watch) -> Result<()> + Sync,
    ) -> Result<()> {
        let items = Mutex::new(items);
        let work = |worker: &mut W, watch: Watch| {
            while let Some(item) = items.lock().ok().and_then(|mut items| take(worker, &mut items)) {
                job(worker, item, &watch)?;
            }
            Ok(())
        };
        let (own, others) = workers.split_first_mut().expect("there is at least one worker");
        // Starting a thread makes small allocations that abort if they fail, so see first that there is room.
        let has_room = || std::hint::black_box(crate::memory::with_capacity::<u8>(THREAD_ROOM)).is_ok();
        if others.is_empty() || !has_room() {
            return work(own, self.for_part());
        }
        let (signals, deadline, work) = (self.signals, self.deadline, &work);
        let (caller, ended) = (&self.listener.map(|_| std::thread::current()), &AtomicUsize::new(0));
        std::thread::scope(|scope| {
            // If the system has no thread to give, the remaining ones do its share.
            let spawn = |worker| {
                let run = move || {
                    let result = work(worker, Watch::new(signals, None, deadline, 1));
                    ended.fetch_add(1, Relaxed);
                    caller.iter().for_each(std::thread::Thread::unpark);
                    result
                };
                std::thread::Builder::new().name("tourkit".into()).spawn_scoped(scope, run).ok()
            };
            let threads: Vec<_> = others.iter_mut().filter_map(spawn).collect();
            let mut result = work(own, self.for_part());
            // Only this thread can hear of a cancel. `is_finished` turns true too late for the unpark, but covers a panic.
            let all_ended =
                || ended.load(Relaxed) == threads.len() || threads.iter().all(|thread| thread.is_finished());
            while caller.is_some() && !all_ended() {
                std::thread::park_timeout(WAITING_TICK);
                self.tell(Event::Tick);
            }
            for thread in threads {
                result = result.and(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            result
        })
    }

    /// `share` for jobs that keep nothing between items.
    pub(crate) fn share_each<I>(
        &self,
        items: impl ExactSizeIterator<Item = I> + Send,
        job: impl Fn(I, &Watch) -> Result<()> + Sync,
    ) -> Result<()> {
        let mut workers = vec![(); self.threads.min(items.len()).max(1)];
        self.share(&mut workers, items, |(), items| items.next(), |(), item, watch| job(item, watch))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The caller's worker takes no item, so only its waiting can bring the cancel before the deadline.
    #[test]
    fn a_cancel_reaches_other_threads_while_the_caller_waits() {
        let (signals, cancel) = (Signals::default(), |_| true);
        let deadline = Instant::now() + Duration::from_secs(20);
        let watch = Watch::new(&signals, Some(&cancel), Some(deadline), 2);
        let take = |takes: &bool, item: &mut Option<()>| item.take_if(|()| *takes);
        let until_interrupted = |_: &mut bool, (), watch: &Watch| {
            while !watch.interrupted() {
                std::thread::yield_now();
            }
            Ok(())
        };
        watch.share(&mut [false, true], Some(()), take, until_interrupted).unwrap();
        assert!(watch.was_cancelled() && watch.was_interrupted() && Instant::now() < deadline);
    }
}
