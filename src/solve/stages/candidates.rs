//! The stages that choose candidate edges. One that is interrupted leaves nothing, and then no later stage runs.

use std::time::{Duration, Instant};

use crate::candidates::{
    Kind, Nearest, Width, by_alpha_nearness, by_direction, two_matching, under_held_karp_penalties,
};
use crate::error::Result;
use crate::solve::run::Run;

impl Run<'_> {
    pub(super) fn find_nearest(&mut self) -> Result<()> {
        let began = Instant::now();
        self.nearest = Nearest::of_all(&self.instance, &self.watch)?;
        self.timings.nearest = began.elapsed();
        self.kind = self.nearest.as_ref().map_or(Kind::Map, |nearest| Kind::of(&self.instance, nearest));
        Ok(())
    }

    pub(super) fn choose_by_direction(&mut self, width: Width, is_wide: bool) -> Result<()> {
        let Some(nearest) = self.nearest.take() else { return Ok(()) };
        self.candidates = None;
        (self.candidates, self.has_wide_candidates) =
            (by_direction(&self.instance, nearest, width, &self.watch)?, is_wide);
        Ok(())
    }

    pub(super) fn find_penalties(&mut self, time: Option<Duration>) -> Result<()> {
        self.nearest = None;
        let Some(matching) = two_matching(&self.instance, time, &self.watch)? else { return Ok(()) };
        self.matched = matching.neighbours;
        self.penalise(matching.penalties)
    }

    pub(super) fn ascend(&mut self, steps: usize) -> Result<()> {
        let Some(candidates) = &self.candidates else { return Ok(()) };
        self.founders_candidates = None;
        self.founders_candidates = under_held_karp_penalties(&self.instance, candidates, steps, &self.watch)?;
        Ok(())
    }

    pub(super) fn choose_by_alpha(&mut self, counts: (usize, usize), is_wide: bool) -> Result<()> {
        self.candidates = by_alpha_nearness(&self.instance, counts, &self.matched, &self.watch)?;
        (self.has_wide_candidates, self.matching_may_help) = (is_wide, true);
        Ok(())
    }
}
