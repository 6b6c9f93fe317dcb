//! The command line. Doc comments here are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use crate::{Method, Options};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};

use super::failure::{Failure, Result};
use super::read_flags::ReadFlags;

/// Finds the shortest tour through a set of cities.
#[derive(Parser)]
#[command(name = "tourkit", version, max_term_width = 100)]
#[command(after_help = "Example:\n  tourkit solve places.csv --output route.csv --plot tour.svg")]
pub enum Command {
    /// Find a short tour. Ctrl-C ends the search and keeps the best tour so far
    Solve(Box<Solve>),
    /// Check that a tour visits every city once, and print its length
    Length(Box<Length>),
}

#[derive(Args)]
pub struct Solve {
    /// Points, distances or edges: a table, workbook, TSPLIB, JSON or GPX file; - for standard input
    pub file: PathBuf,
    /// Find a path that does not return to its first city
    #[arg(long)]
    pub open: bool,
    /// The first city, by name or by number from 1
    #[arg(long, value_name = "CITY")]
    pub start: Option<String>,
    /// The last city, which makes the tour an open path
    #[arg(long, value_name = "CITY")]
    pub end: Option<String>,
    /// Find the longest tour
    #[arg(long)]
    pub maximize: bool,
    /// Let the route pass a place again, so that each leg takes the shortest way
    #[arg(long, conflicts_with = "maximize")]
    pub revisit: bool,
    /// Write the tour: a TSPLIB tour (.tour), an itinerary (.csv), or for latitudes and longitudes .geojson or .gpx
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Draw the tour (.svg or .png)
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten, next_help_heading = "Search")]
    pub search: Search,
    #[command(flatten, next_help_heading = "Reading the file")]
    pub read: ReadFlags,
    #[command(flatten, next_help_heading = "Options of one method")]
    pub classics: Classics,
}

#[derive(Args)]
pub struct Search {
    /// How to search
    #[arg(long, value_name = "M", default_value_t, ignore_case = true, value_parser = method())]
    pub method: Method,
    /// Without a time limit, the same seed gives the same tour
    #[arg(long, value_name = "N", default_value_t = Options::default().seed, allow_negative_numbers = true)]
    pub seed: u64,
    /// The most threads to use [default: one on each processor]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub threads: Option<usize>,
    /// Search for this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop at a tour that costs this much or less; with --maximize, this much or more
    #[arg(long, value_name = "COST", allow_hyphen_values = true)]
    pub target: Option<f64>,
    /// Stop once the tour is proved within this fraction of the optimum, such as 0.01
    #[arg(long, value_name = "FRACTION", allow_negative_numbers = true)]
    pub gap: Option<f64>,
    /// Start from this TSPLIB tour or itinerary; repeat it to recombine several
    #[arg(long, value_name = "TOUR")]
    pub initial: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Classics {
    /// dynamic: optimise each string of K consecutive cities (4 to 24), not the whole tour
    #[arg(long, value_name = "K")]
    string_length: Option<usize>,
    /// three-opt: the number of rounds [default: 10]
    #[arg(long, value_name = "N")]
    rounds: Option<usize>,
    /// three-opt: the tours in each round [default: 10]
    #[arg(long, value_name = "N")]
    tours_per_round: Option<usize>,
    /// three-opt: do not commit to the links that all tours of a round share
    #[arg(long)]
    no_reduction: bool,
    /// three-opt: leave out the "almost 3-opt" pass
    #[arg(long)]
    no_almost_three_opt: bool,
    /// three-opt: estimate how many tours hold the optimum with this probability [default: 0.99]
    #[arg(long, value_name = "P")]
    probability: Option<f64>,
    /// traveler: the number of iterations [default: 10000]
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// traveler: stop after this many moves that shorten the tour
    #[arg(long, value_name = "N")]
    improvements: Option<u64>,
}

#[derive(Args)]
pub struct Length {
    /// Points, distances or edges: a table, workbook, TSPLIB, JSON or GPX file; - for standard input
    pub file: PathBuf,
    /// A TSPLIB tour or an itinerary; - for standard input
    pub tour: PathBuf,
    /// Leave out the leg back to the first city
    #[arg(long)]
    pub open: bool,
    /// Measure each leg by the shortest way, and let an itinerary pass a place again
    #[arg(long, conflicts_with = "maximize")]
    pub revisit: bool,
    /// Changes no length. It is accepted so that the flags of `solve` can be repeated
    #[arg(long, hide = true)]
    maximize: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten, next_help_heading = "Reading the file")]
    pub read: ReadFlags,
}

impl Solve {
    /// The options that do not depend on the file.
    pub fn options(&self) -> Result<Options> {
        let mut options = Options {
            open: self.open,
            maximize: self.maximize,
            revisit: self.revisit,
            method: self.search.method,
            seed: self.search.seed,
            threads: self.search.threads.unwrap_or(0),
            time_limit: self.search.time_limit,
            target: self.search.target,
            gap: self.search.gap,
            ..Options::default()
        };
        self.classics.apply(&mut options)?;
        Ok(options)
    }
}

impl Classics {
    fn apply(&self, options: &mut Options) -> Result<()> {
        let flags = [
            ("--string-length", Method::Dynamic, self.string_length.is_some()),
            ("--rounds", Method::ThreeOpt, self.rounds.is_some()),
            ("--tours-per-round", Method::ThreeOpt, self.tours_per_round.is_some()),
            ("--no-reduction", Method::ThreeOpt, self.no_reduction),
            ("--no-almost-three-opt", Method::ThreeOpt, self.no_almost_three_opt),
            ("--probability", Method::ThreeOpt, self.probability.is_some()),
            ("--iterations", Method::Traveler, self.iterations.is_some()),
            ("--improvements", Method::Traveler, self.improvements.is_some()),
        ];
        if let Some((flag, method, _)) = flags.iter().find(|&&(_, method, given)| given && method != options.method) {
            return Err(Failure::refusal(format_args!("{flag} needs --method {method}")));
        }
        options.string_length = self.string_length;
        options.rounds = self.rounds.unwrap_or(options.rounds);
        options.tours_per_round = self.tours_per_round.unwrap_or(options.tours_per_round);
        options.reduction = !self.no_reduction;
        options.almost_three_opt = !self.no_almost_three_opt;
        options.probability = self.probability.unwrap_or(options.probability);
        options.iterations = self.iterations.unwrap_or(options.iterations);
        options.improvements = self.improvements;
        Ok(())
    }
}

/// Standard input can be read only once.
pub fn check_one_standard_input<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    match paths.into_iter().filter(|path| path.as_os_str() == "-").count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::refusal("only one file can come from standard input")),
    }
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name())).try_map(|name| name.parse::<Method>())
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a finite number of seconds, zero or more")
}
