//! The benchmark's arguments.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::common::Result;
use crate::solver::Solver;

pub const USAGE: &str = "\
cargo bench --bench h03bb -- [OPTION]...

  --sections LIST   tsplib, survey, scale (all)
  --efforts LIST    classic, default, best (default,classic)
  --seeds RANGE     5 for seeds 1 to 5, or 4..6 (3)
  --cities RANGE    200 for up to 200 cities, or 500..1500 (tsplib: 2392; the others: all)
  --only LIST       instances whose names begin so, such as kro,pr1002
  --no-plain        leave out the plain annealer
  --no-reference    leave out the run at effort best that random cities are compared with";

pub struct Options {
    pub folders: Vec<&'static str>,
    pub scale: bool,
    pub efforts: Vec<Solver>,
    pub seeds: RangeInclusive<u16>,
    pub plain: bool,
    pub reference: bool,
    cities: Option<RangeInclusive<usize>>,
    only: Vec<String>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self> {
        let mut options = Self {
            folders: vec!["tsplib", "survey"],
            scale: true,
            efforts: vec![Solver::Default, Solver::Classic],
            seeds: 1..=3,
            plain: true,
            reference: true,
            cities: None,
            only: Vec::new(),
        };
        while let Some(flag) = arguments.next() {
            let mut value =
                || arguments.next().filter(|value| !value.starts_with("--")).ok_or(format!("{flag} needs a value"));
            match flag.as_str() {
                "--sections" => {
                    let sections = chosen(&value()?, &["tsplib", "survey", "scale"], |name| name)?;
                    options.scale = sections.contains(&"scale");
                    options.folders = sections.into_iter().filter(|&section| section != "scale").collect();
                }
                "--efforts" => options.efforts = chosen(&value()?, &Solver::EFFORTS, Solver::name)?,
                "--seeds" => options.seeds = range(&value()?)?,
                "--cities" => options.cities = Some(range(&value()?)?),
                "--only" => options.only = value()?.split(',').map(String::from).collect(),
                "--no-plain" => options.plain = false,
                "--no-reference" => options.reference = false,
                // Cargo adds this one.
                "--bench" => {}
                _ => return Err(format!("unknown argument {flag}\n\n{USAGE}").into()),
            }
        }
        Ok(options)
    }

    /// Whether to run an instance. `usual` decides when neither names nor sizes were given.
    pub fn selects(&self, name: &str, cities: usize, usual: bool) -> bool {
        let named = self.only.is_empty() || self.only.iter().any(|start| name.starts_with(start));
        named && self.cities.as_ref().map_or(usual || !self.only.is_empty(), |range| range.contains(&cities))
    }
}

fn chosen<T: Copy>(list: &str, choices: &[T], name: impl Fn(T) -> &'static str) -> Result<Vec<T>> {
    let find = |word| choices.iter().copied().find(|&choice| name(choice) == word);
    list.split(',').map(|word| find(word).ok_or_else(|| format!("unknown choice {word:?}\n\n{USAGE}").into())).collect()
}

fn range<T: FromStr + PartialOrd + From<u8>>(text: &str) -> Result<RangeInclusive<T>> {
    let (first, last) = text.split_once("..").unwrap_or(("1", text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if T::from(1) <= first && first <= last => Ok(first..=last),
        _ => Err(format!("{text:?} is neither a count nor a range such as 4..6").into()),
    }
}
