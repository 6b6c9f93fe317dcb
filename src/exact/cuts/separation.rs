//! One round of the search for broken cuts.

use super::blossoms::add_cut_tree;
use super::cut::{Coefficients, Cut};
use super::dominoes::{Dominoes, find_dominoes};
use super::fingerprints::Fingerprints;
use super::forest::Forest;
use super::graph::{LEAST_VIOLATION, Support};
use super::handles::{add_blocks, add_components};
use super::parity::broken_circuits;
use super::shrinking::{Shape, Shrunk};
use super::stars::Stars;
use super::subtours::broken_subtours;
use super::teething::Teething;
use super::tightening::Tightening;
use super::windows::windows;
use crate::error::Result;
use crate::exact::meter::{Meter, Step};
use crate::lists::Lists;
use crate::memory;
use crate::search::Random;

/// A known cut with more slack than this seldom tightens to a broken one.
const MOST_SLACK_TO_TIGHTEN: f64 = 0.5;

pub(crate) struct Found {
    pub(crate) cut: Cut,
    pub(crate) violation: f64,
}

pub(crate) struct Separation<'a> {
    support: &'a Support,
    shrunk: Shrunk,
    coefficients: Coefficients<'a>,
    seen: Fingerprints,
    pub(crate) found: Vec<Found>,
}

impl<'a> Separation<'a> {
    pub(crate) fn new(support: &'a Support, meter: &mut Meter) -> Step<Self> {
        meter.spend(20 * support.values.len())?;
        let (shrunk, coefficients) = (Shrunk::for_combs(support)?, Coefficients::new(&support.graph)?);
        Ok(Self { support, shrunk, coefficients, seen: Fingerprints::default(), found: Vec::new() })
    }

    /// Finds one if there is any.
    pub(crate) fn find_subtours(&mut self, meter: &mut Meter) -> Step<()> {
        broken_subtours(&self.shrunk, meter)?.into_iter().try_for_each(|cut| self.offer(cut, meter))
    }

    /// Looks for broken ones among cuts that are known.
    pub(crate) fn check<'c>(&mut self, cuts: impl Iterator<Item = &'c Cut>, meter: &mut Meter) -> Step<()> {
        for cut in cuts {
            if self.violation(cut, meter)? > LEAST_VIOLATION {
                self.offer(cut.try_clone()?, meter)?;
            }
        }
        Ok(())
    }

    /// Looks for broken cuts that are close to known ones.
    pub(crate) fn tighten<'c>(&mut self, cuts: impl Iterator<Item = &'c Cut>, meter: &mut Meter) -> Step<()> {
        let shapes = cuts.filter(|cut| !cut.is_subtour()).map(|cut| self.shrunk.shape_of(cut));
        let cuts = tightened(&self.shrunk, shapes, MOST_SLACK_TO_TIGHTEN, meter)?;
        cuts.into_iter().try_for_each(|cut| self.offer(cut, meter))
    }

    /// Blossoms whose handles are components or blocks of the fractional edges. It takes linear time.
    pub(crate) fn find_simple_blossoms(&mut self, meter: &mut Meter) -> Step<()> {
        let mut handles = Lists::default();
        add_components(&self.shrunk.support, &mut handles)?;
        add_blocks(&self.shrunk.support, &mut handles)?;
        self.offer_blossoms(&handles, meter)
    }

    /// Finds a most broken blossom of the shrunk graph. It takes a flow for each node.
    pub(crate) fn find_all_blossoms(&mut self, meter: &mut Meter) -> Step<()> {
        let mut handles = Lists::default();
        add_cut_tree(&self.shrunk.support, &mut handles, meter)?;
        self.offer_blossoms(&handles, meter)
    }

    fn offer_blossoms(&mut self, handles: &Lists<u32>, meter: &mut Meter) -> Step<()> {
        let shapes = combs(&self.shrunk, handles, &Dominoes::default(), meter)?;
        let cuts = tightened(&self.shrunk, shapes.into_iter().map(Ok), f64::INFINITY, meter)?;
        cuts.into_iter().try_for_each(|cut| self.offer(cut, meter))
    }

    /// Blossoms, combs and other domino-parity cuts. The sets of `tight` cuts are tried as parts of new ones.
    pub(crate) fn find_combs(&mut self, tight: &[&Cut], random: &mut Random, meter: &mut Meter) -> Step<()> {
        for nodes in windows(&self.shrunk.support, random)?.iter() {
            meter.spend(self.support.nodes() + self.shrunk.nodes())?;
            let window = self.shrunk.window(nodes)?;
            let shapes = combs_in(&window, tight, random, meter)?;
            let cuts = tightened(&window, shapes.into_iter().map(Ok), f64::INFINITY, meter)?;
            cuts.into_iter().try_for_each(|cut| self.offer(cut, meter))?;
        }
        Ok(())
    }

    /// Stars that have one of these cuts, or nearly, as a deck.
    pub(crate) fn find_stars(&mut self, cuts: &[&Cut], meter: &mut Meter) -> Step<()> {
        let mut stars = Stars::new(self.support)?;
        for cut in cuts.iter().filter(|cut| !cut.is_subtour()) {
            let star = stars.grown_from(cut)?;
            meter.spend(stars.take_work() / 4)?;
            star.into_iter().try_for_each(|star| self.offer(star, meter))?;
        }
        Ok(())
    }

    fn violation(&mut self, cut: &Cut, meter: &mut Meter) -> Step<f64> {
        let slack = self.coefficients.slack(cut, self.support);
        meter.spend(std::mem::take(&mut self.coefficients.work) / 8)?;
        Ok(-slack)
    }

    fn offer(&mut self, cut: Cut, meter: &mut Meter) -> Step<()> {
        if self.seen.insert(cut.fingerprint())? {
            let violation = self.violation(&cut, meter)?;
            if violation > if cut.is_subtour() { 1e-5 } else { LEAST_VIOLATION } {
                memory::push(&mut self.found, Found { cut, violation })?;
            }
        }
        Ok(())
    }
}

fn combs_in(window: &Shrunk, tight: &[&Cut], random: &mut Random, meter: &mut Meter) -> Step<Vec<Shape>> {
    let (mut seeds, mut handles) = (Lists::default(), Lists::default());
    for cut in tight {
        if cut.is_subtour() { &mut seeds } else { &mut handles }.push(window.nodes_in(cut.handle()))?;
        for [first, second] in cut.dominoes().map(|halves| halves.map(|half| window.nodes_in(half))) {
            seeds.push(first.clone().chain(second.clone()))?;
            seeds.push(first)?;
            seeds.push(second)?;
        }
    }
    meter.spend(seeds.len() + seeds.items().len() / 4)?;
    let forest = Forest::new(&window.support)?;
    let dominoes = find_dominoes(window, &seeds, &forest.labels(&window.support)?, meter)?;
    add_components(&window.support, &mut handles)?;
    add_blocks(&window.support, &mut handles)?;
    let mut shapes = combs(window, &handles, &dominoes, meter)?;
    let wanted = window.nodes() / 2;
    memory::extend(&mut shapes, broken_circuits(&window.support, &forest, &dominoes, wanted, random, meter)?)?;
    Ok(shapes)
}

fn combs(shrunk: &Shrunk, handles: &Lists<u32>, dominoes: &Dominoes, meter: &mut Meter) -> Step<Vec<Shape>> {
    let (mut teething, mut shapes) = (Teething::new(shrunk, dominoes)?, Vec::new());
    for handle in handles.iter().filter(|handle| handle.len() >= 3) {
        meter.spend(50 + handle.len())?;
        memory::extend(&mut shapes, teething.comb(handle, -1e-3)?)?;
    }
    Ok(shapes)
}

fn tightened(
    shrunk: &Shrunk,
    shapes: impl Iterator<Item = Result<Shape>>,
    most_slack: f64,
    meter: &mut Meter,
) -> Step<Vec<Cut>> {
    let (mut tightening, mut cuts) = (Tightening::new(&shrunk.support)?, Vec::new());
    for shape in shapes {
        if let Some(shape) = tightening.tighten(&shape?, most_slack)? {
            meter.spend(50 + 2 * shape.items().len())?;
            memory::extend(&mut cuts, shrunk.cut_of(&shape)?)?;
        }
        meter.spend(std::mem::take(&mut tightening.work) / 4)?;
    }
    Ok(cuts)
}
