//! The arguments.

use crate::common::Result;
use crate::common::arguments::{list, seconds, within};
use crate::families::{FAMILIES, Family};

pub const USAGE: &str = "usage: cargo bench --bench directed -- [SECTION...] [FLAG VALUE...]

Sections, all by default:
  tsplib     TSPLIB's 27 asymmetric instances: default auto, the race with LKH to the optimum, and exact
  generated  one run of LKH, then auto in a third of its time
  alone      default auto without a peer: time, memory and the gap to its own bound
  doubled    default auto beside the symmetric engine on a doubled matrix

  --seeds LIST     1,2,3 for tsplib, and else 1. Tune on seeds from 101
  --families LIST  streets, changeover, recipes, random, roads, hills, towns, addresses, crane, flow-shop
  --stops LIST     100,500,2000 for generated, 5000 for alone and 1000 for doubled
  --cap SECONDS    for each run of LKH and of exact; 60";

pub struct Settings {
    pub sections: Vec<String>,
    pub families: Vec<Family>,
    pub cap: f64,
    seeds: Option<Vec<u32>>,
    stops: Option<Vec<usize>>,
}

impl Settings {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self> {
        let mut settings =
            Self { sections: Vec::new(), families: FAMILIES.into(), cap: 60.0, seeds: None, stops: None };
        let family = |name: &str| {
            Ok(FAMILIES.into_iter().find(|family| family.name == name).ok_or_else(|| format!("no family {name:?}"))?)
        };
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or_else(|| format!("{argument} needs a value"));
            match argument.as_str() {
                "--seeds" => settings.seeds = Some(list(&value()?, |seed| within(seed, 1, u32::MAX))?),
                "--families" => settings.families = list(&value()?, family)?,
                "--stops" => settings.stops = Some(list(&value()?, |stops| within(stops, 10, 20_000))?),
                "--cap" => settings.cap = seconds(&value()?)?,
                // Cargo passes it to every benchmark.
                "--bench" => {}
                _ => settings.sections.push(argument),
            }
        }
        Ok(settings)
    }

    pub fn seeds_or(&self, default: &[u32]) -> Vec<u32> {
        self.seeds.clone().unwrap_or_else(|| default.into())
    }

    /// Every family at every size with every seed.
    pub fn cases(&self, default_stops: &[usize]) -> Vec<(Family, usize, u32)> {
        let mut cases = Vec::new();
        for &family in &self.families {
            for &stops in self.stops.as_deref().unwrap_or(default_stops) {
                cases.extend(self.seeds_or(&[1]).into_iter().map(|seed| (family, stops, seed)));
            }
        }
        cases
    }
}
