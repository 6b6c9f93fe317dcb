//! What each round of cutting does, and when cutting ends.

use crate::error::Result;
use crate::exact::meter::Meter;
use crate::memory;

/// Cutting ends when so many rounds together have closed less than this share of the gap.
const ROOT_TAIL: (usize, f64) = (5, 0.03);
const BRANCH_TAIL: (usize, f64) = (3, 0.1);
/// After that only subtours are cut, and for no more rounds than this: among ties there can always be another.
const MOST_LAST_ROUNDS: usize = 30;
/// Cutting goes on after all if new edges have widened the gap by this share.
const FALL_TO_RESUME: f64 = 0.1;
/// The root's bound is made close when there is work left for no more rounds than this, and whenever its work has
/// grown by `WORK_GROWTH`. A run that is stopped then loses little of what the program had reached.
const ROUNDS_IN_RESERVE: u64 = 3;
const WORK_GROWTH: u64 = 3;
/// The root's first rounds have subtours enough. Its late ones are near a tour, and are short of combs.
const FIRST_ROUNDS: usize = 8;
const FIRST_LATE_ROUND: usize = 10;
/// A late solution is rounded to a tour once in so many rounds.
const ROUNDS_PER_ROUNDING: usize = 3;

/// How near the safe bound must come to the program's optimum.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Care {
    /// One pricing will do.
    Rough,
    Close,
    /// Cutting ends here, so it also pays to list the outside edges that are still in question.
    Final,
}

#[derive(Default)]
pub(super) struct Schedule {
    is_root: bool,
    round: usize,
    /// The objective before the latest cuts, until the program is solved with them.
    before_cuts: Option<f64>,
    gains: Vec<f64>,
    pub(super) is_ending: bool,
    last_rounds: usize,
    /// The meter's readings when this round began, and at which the next close bound is due.
    round_began: u64,
    close_due: u64,
}

impl Schedule {
    pub(super) fn new(is_root: bool) -> Self {
        Self { is_root, ..Self::default() }
    }

    /// Takes note of a solved program, and says how carefully to bound it.
    pub(super) fn after_solving(&mut self, objective: f64, gap: f64, meter: &Meter) -> Result<Care> {
        memory::extend(&mut self.gains, self.before_cuts.take().map(|before| objective - before))?;
        let (rounds, share) = if self.is_root { ROOT_TAIL } else { BRANCH_TAIL };
        self.is_ending |= self.gains.len() >= rounds && self.gains.iter().rev().take(rounds).sum::<f64>() < share * gap;
        let round_work = meter.spent() - std::mem::replace(&mut self.round_began, meter.spent());
        let is_short = !meter.affords(ROUNDS_IN_RESERVE * round_work);
        let is_due = meter.spent() >= self.close_due && !self.is_early();
        Ok(if self.is_ending {
            self.last_rounds += 1;
            Care::Final
        } else if self.is_root && self.round > 0 && (is_short || is_due) {
            self.close_due = WORK_GROWTH * meter.spent();
            Care::Close
        } else {
            Care::Rough
        })
    }

    /// New edges have lowered the objective by `fall`.
    pub(super) fn after_pricing(&mut self, fall: f64, gap: f64) {
        if fall > FALL_TO_RESUME * gap && self.last_rounds <= MOST_LAST_ROUNDS {
            self.is_ending = false;
            self.gains.clear();
        }
    }

    pub(super) fn before_adding_cuts(&mut self, objective: f64) {
        self.before_cuts = Some(objective);
        self.round += 1;
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_ending && self.last_rounds > MOST_LAST_ROUNDS
    }

    pub(super) fn is_early(&self) -> bool {
        self.is_root && self.round < FIRST_ROUNDS
    }

    pub(super) fn is_late(&self) -> bool {
        !self.is_root || self.round >= FIRST_LATE_ROUND
    }

    pub(super) fn wants_a_tour(&self) -> bool {
        self.is_late() && !self.is_ending && (self.round + 1).is_multiple_of(ROUNDS_PER_ROUNDING)
    }
}
