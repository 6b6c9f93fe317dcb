//! Counts the work of a proof, and stops it.

use std::time::Instant;

use crate::error::Error;
use crate::watch::Watch;

/// A unit of work is about a look at one edge, and takes twenty to thirty nanoseconds.
const WORK_PER_SECOND: f64 = 4e7;
const WORK_BETWEEN_CHECKS: u64 = 20_000;

/// Why a proof ends early.
pub(super) enum Stop {
    /// Its work or time is used up, or the run has no more need of it.
    Spent,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Step<T> = Result<T, Stop>;

/// What a meter on another thread may spend.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    work: u64,
    deadline: Option<Instant>,
}

pub(crate) struct Meter<'a> {
    pub(super) watch: Watch<'a>,
    allowed: u64,
    deadline: Option<Instant>,
    spent: u64,
    next_check: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(watch: Watch<'a>, allowed: u64, deadline: Option<Instant>) -> Self {
        Self { watch, allowed, deadline, spent: 0, next_check: 0 }
    }

    pub(super) fn with(watch: Watch<'a>, allowance: Allowance) -> Self {
        Self::new(watch, allowance.work, allowance.deadline)
    }

    /// An equal share of the work that is left, for each of so many jobs.
    pub(super) fn allowance(&self, jobs: usize) -> Allowance {
        Allowance { work: self.allowed.saturating_sub(self.spent) / jobs as u64, deadline: self.deadline }
    }

    /// Whether so much work is likely to fit in what is left.
    pub(super) fn affords(&self, work: u64) -> bool {
        let own_time = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let mut times = own_time.into_iter().chain(self.watch.time_left());
        self.spent.saturating_add(work) <= self.allowed
            && times.all(|time| time.as_secs_f64() * WORK_PER_SECOND >= work as f64)
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Step<()> {
        self.spent += work as u64;
        if self.spent >= self.next_check {
            let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
            if self.spent > self.allowed || is_late || self.watch.interrupted() {
                return Err(Stop::Spent);
            }
            self.next_check = self.spent + WORK_BETWEEN_CHECKS;
        }
        Ok(())
    }
}
