//! `tourkit solve`. Whatever can be refused is refused before the search, so that no search is wasted.

use crate::formats::{self, Format, Input, Route};

use super::arguments::{Solve, check_one_standard_input};
use super::failure::{Failure, Result};
use super::output::Output;
use super::{progress, streams};

/// A longer tour is not also listed when it has gone to a file.
const LONGEST_REPEATED_TOUR: usize = 200;
/// The most names or numbers that a message offers.
const MOST_SUGGESTIONS: usize = 5;

pub fn run(arguments: &Solve) -> Result<()> {
    let mut options = arguments.options()?;
    check_one_standard_input(arguments.search.initial.iter().chain([&arguments.file]))?;
    let tour_file = arguments.output.as_ref().map(|path| Output::tour(path, &arguments.file)).transpose()?;
    let picture = arguments.plot.as_ref().map(|path| Output::picture(path, &arguments.file)).transpose()?;

    let input = arguments.read.read_aloud(&arguments.file, options.maximize)?;
    tour_file.iter().chain(&picture).try_for_each(|file| file.check(&input))?;
    let city = |flag, wanted: &Option<String>| {
        wanted.as_ref().map(|wanted| find_city(&input, wanted)).transpose().map_err(|failure| failure.about(flag))
    };
    options.start = city("--start", &arguments.start)?;
    options.end = city("--end", &arguments.end)?;
    for path in &arguments.search.initial {
        let mut tour = formats::first_visits(&formats::read_tour(path, &input, options.revisit)?)?;
        // A walk may pass its end before it ends there.
        if let Some(end) =
            options.end.filter(|_| options.revisit && options.is_open() && tour.first() != options.end.as_ref())
        {
            tour.retain(|&city| city != end);
            tour.push(end);
        }
        options.initial_tours.push(tour);
    }

    let solution = progress::solve(&input, &options)?;
    let route = Route::new(&input, &solution, &options)?;
    route.warnings().iter().for_each(|warning| streams::tell(format_args!("warning: {warning}")));

    // One destination's failure must not keep the tour from the others.
    let saved = tour_file.map(|file| file.write(&route));
    let list_tour = !matches!(saved, Some(Ok(()))) || solution.tour.len() <= LONGEST_REPEATED_TOUR;
    let for_people = if list_tour { Format::Report } else { Format::Summary };
    let printed =
        streams::print(|out| route.write(if arguments.json { Format::Json } else { for_people }, out).map(drop));
    let drawn = picture.map(|file| file.write(&route));
    let mut failures: Vec<_> = [saved, Some(printed), drawn].into_iter().flatten().filter_map(Result::err).collect();
    let last = failures.pop();
    failures.iter().for_each(streams::tell_failure);
    last.map_or(Ok(()), Err)
}

/// The city of that name; or else of that name in another letter case; or else of that number.
fn find_city(input: &Input, wanted: &str) -> Result<usize> {
    let (wanted, cities) = (wanted.trim(), input.problem.cities());
    let names = input.names.as_deref().unwrap_or_default();
    let named = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len()).filter(|&city| test(&names[city])).take(MOST_SUGGESTIONS).collect()
    };
    let lowercase = wanted.to_lowercase();
    let mut found = named(&|name| name == wanted);
    if found.is_empty() {
        found = named(&|name| name.to_lowercase() == lowercase);
    }
    let why = match (found.as_slice(), wanted.parse::<usize>()) {
        (&[city], _) => return Ok(city),
        ([], Ok(number)) if (1..=cities).contains(&number) => return Ok(number - 1),
        ([], Ok(number)) => format!("there is no city {number}; the cities are numbered from 1 to {cities}"),
        ([], _) if names.is_empty() => {
            format!("the file has no names, so {wanted:?} must be a number from 1 to {cities}")
        }
        ([], _) => {
            let beginning: String = lowercase.chars().take(3).collect();
            let similar = named(&|name| {
                let name = name.to_lowercase();
                name.contains(&lowercase) || name.starts_with(&beginning)
            });
            let similar: Vec<_> = similar.iter().map(|&city| format!("{:?}", names[city])).collect();
            let hint = if similar.is_empty() { String::new() } else { format!("; try {}", similar.join(" or ")) };
            format!("no city is named {wanted:?}{hint}")
        }
        _ => {
            let numbers: Vec<_> = found.iter().map(|city| (city + 1).to_string()).collect();
            format!("several cities are named {wanted:?}; give the number of one: {}", numbers.join(" or "))
        }
    };
    Err(Failure::refusal(why))
}
