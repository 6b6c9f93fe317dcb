//! The points of a map file, and the problem that they make.

use crate::formats::read::error::{Fault, Result, counted};
use crate::formats::read::input::{Input, Map};
use crate::formats::read::options::{Kind, ReadOptions, Role};
use crate::memory::push;
use crate::{Metric, Problem};

#[derive(Default)]
pub(super) struct Places {
    /// Latitude then longitude, or x then y.
    pub(super) positions: Vec<[f64; 2]>,
    /// Empty for a point that has none.
    pub(super) names: Vec<String>,
    pub(super) has_heights: bool,
}

impl Places {
    pub(super) fn add(&mut self, position: [f64; 2], name: String) -> Result<()> {
        if self.positions.len() == Problem::MAX_CITIES {
            return Err(Fault::new(format_args!("there are more than the limit of {} cities", Problem::MAX_CITIES)));
        }
        push(&mut self.positions, position)?;
        Ok(push(&mut self.names, name)?)
    }

    /// Drops the last point of a line that returns to its first, and returns the remark that says so.
    pub(super) fn open_loop(&mut self) -> Option<&'static str> {
        let is_loop = matches!(self.positions[..], [first, _, .., last] if first == last);
        is_loop.then(|| {
            self.positions.pop();
            self.names.pop();
            "the last point, which repeats the first, is left out"
        })
    }

    /// `form` completes "6 cities from".
    pub(super) fn into_input(self, form: &str, are_degrees: bool, options: &ReadOptions) -> Result<Input> {
        let (unit, radius) = options.units.unwrap_or_default().name_and_earth_radius();
        let metric = if are_degrees { Metric::GreatCircle { radius } } else { Metric::Euclidean };
        let mut input = Input::new(Problem::from_points(self.positions.as_flattened(), 2, metric)?, None, form);
        if are_degrees {
            input.note(format!("great-circle distances in {unit}"));
            (input.map, input.unit) = (Some(Map::Globe(self.positions)), Some(unit));
        } else {
            input.note("straight-line distances");
            input.map = Some(Map::Plane(self.positions));
        }
        if self.has_heights {
            input.note("heights are ignored");
        }
        if chosen(Role::Name, options) != Some("") {
            give_names(&mut input, self.names)?;
        }
        Ok(input)
    }
}

/// Gives the cities their names, if any has one. The others are called by their numbers.
pub(super) fn give_names(input: &mut Input, mut names: Vec<String>) -> Result<()> {
    let unnamed = names.iter().filter(|name| name.is_empty()).count();
    if unnamed == names.len() {
        return Ok(());
    }
    for (name, number) in names.iter_mut().zip(1_usize..).filter(|(name, _)| name.is_empty()) {
        let digits = number.to_string();
        name.try_reserve_exact(digits.len())?;
        name.push_str(&digits);
    }
    if unnamed > 0 {
        input.note(format!("{} called by number", counted(unnamed, "city with no name is", "cities with no name are")));
    }
    input.names = Some(names);
    Ok(())
}

/// What --columns gives for the role.
pub(super) fn chosen(role: Role, options: &ReadOptions) -> Option<&str> {
    options.columns.iter().find(|(other, _)| *other == role).map(|(_, choice)| choice.as_str())
}

/// Fails if --columns gives a role other than these.
pub(super) fn refuse_other_roles(roles: &[Role], what: &str, options: &ReadOptions) -> Result<()> {
    match options.columns.iter().find(|(role, _)| !roles.contains(role)) {
        Some((role, _)) => Err(Fault::new(format_args!("--columns {}= does not apply to {what}", role.name()))),
        None => Ok(()),
    }
}

/// Fails if a flag was given that is for tables or for listed costs.
pub(super) fn refuse_flags(format: &str, options: &ReadOptions) -> Result<()> {
    if !options.allows(Kind::Points) {
        return Err(Fault::new(format_args!("{format} holds points; leave out --kind")));
    }
    options.refuse(&["--decimal", "--header", "--labels", "--diagonal", "--directed", "--no-link"], format)
}
