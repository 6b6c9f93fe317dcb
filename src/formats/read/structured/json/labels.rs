//! The names and positions of the cities, where lists of them stand beside the costs.

use std::borrow::Cow;

use super::keys::{self, has_word, is_one_of};
use super::value::{Json, Member, Object};
use crate::formats::read::error::{Fault, Result, counted};
use crate::formats::read::input::{Map, name_from};
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::structured::places::chosen;
use crate::memory::push;

/// The keys under which the rows and the columns are listed apart.
const SIDES: [[&str; 2]; 4] = [
    ["sources", "destinations"],
    ["sources", "targets"],
    ["origins", "destinations"],
    ["origin_addresses", "destination_addresses"],
];
const NAME_LISTS: &[&str] = &["names", "labels", "cities", "addresses"];
/// About 10 metres. A service may move a place to the road differently for leaving it and for arriving.
const SAME_PLACE_DEGREES: f64 = 1e-4;
/// How many records are looked at for the key of their names.
pub(super) const SAMPLE_RECORDS: usize = 1000;

#[derive(Default)]
pub(super) struct Labels<'a> {
    /// One for each city, or none. A city without a name has an empty one.
    pub(super) names: Vec<String>,
    pub(super) map: Option<Map>,
    /// Whether the file lists both the rows and the columns, so that they are known to be the same places.
    pub(super) are_paired: bool,
    /// The lists that they came from.
    pub(super) lists: Vec<Json<'a>>,
}

impl<'a> Labels<'a> {
    /// Looks among the members `around` the value `costs`.
    pub(super) fn beside(costs: Json, around: &Object<'a>, cities: usize, options: &ReadOptions) -> Result<Self> {
        let mut labels = Self::default();
        let choice = chosen(Role::Name, options);
        let sides = SIDES.iter().find_map(|[rows, columns]| Some([around.array(&[rows])?, around.array(&[columns])?]));
        if let Some([rows, columns]) = sides.map(|lists| lists.map(unwrapped)) {
            check_same_places(rows, columns, cities)?;
            labels = Self { are_paired: true, lists: vec![rows, columns], ..Self::of_list(rows, choice)? };
        }
        let lists = || around.0.iter().filter(|(_, list)| list.is_array() && !list.holds(costs));
        if let Some((_, list)) = lists().find(|(key, _)| choice.is_some_and(|choice| is_one_of(key, &[choice]))) {
            check_count(*list, cities)?;
            labels.names = Self::of_list(*list, None)?.names;
            labels.lists.push(*list);
        }
        for is_wanted in [lists_names as fn(&Member) -> bool, lists_cities, lists_text] {
            for member @ (key, list) in lists().filter(|member| is_wanted(member)) {
                let needs_names = labels.names.is_empty() && choice != Some("");
                if needs_names && choice.is_none() && is_one_of(key, NAME_LISTS) && lists_text(member) {
                    check_count(*list, cities)
                        .map_err(|fault| fault.advising("or give --columns name= to do without names"))?;
                }
                if (needs_names || labels.map.is_none()) && list.items().count() == cities {
                    labels.complete(Self::of_list(*list, choice)?, *list)?;
                }
            }
        }
        labels.check_chosen(choice)?;
        Ok(labels)
    }

    fn complete(&mut self, other: Self, list: Json<'a>) -> Result<()> {
        if (self.names.is_empty() && !other.names.is_empty()) || (self.map.is_none() && other.map.is_some()) {
            push(&mut self.lists, list)?;
        }
        if self.names.is_empty() {
            self.names = other.names;
        }
        self.map = self.map.take().or(other.map);
        Ok(())
    }

    pub(super) fn check_chosen(&self, choice: Option<&str>) -> Result<()> {
        match choice.filter(|choice| !choice.is_empty() && self.names.is_empty()) {
            Some(choice) => {
                Err(Fault::new(format_args!("--columns name={choice}: the file has no names under that key")))
            }
            None => Ok(()),
        }
    }

    /// From a list of names, of records or of pairs. `choice` is the key of the names in a record.
    pub(super) fn of_list(list: Json<'a>, choice: Option<&str>) -> Result<Self> {
        let usual = || keys::name_key(list.items().take(SAMPLE_RECORDS).flat_map(Json::members));
        let key = choice.map(Cow::Borrowed).or_else(usual).filter(|key| !key.is_empty());
        let mut names = Vec::new();
        for item in list.items() {
            let member = item.members().find(|(other, _)| key.as_ref().is_some_and(|key| is_one_of(other, &[key])));
            let name = member.map(|(_, name)| name).or(Some(item).filter(|_| choice.is_none()));
            push(&mut names, name_from(&name.map(Json::text).unwrap_or_default())?)?;
        }
        if names.iter().all(String::is_empty) {
            names.clear();
        }
        let map = match positions(list, degrees)? {
            Some(places) => Some(Map::Globe(places)),
            None => positions(list, x_and_y)?.map(Map::Plane),
        };
        Ok(Self { names, map, ..Self::default() })
    }
}

fn lists_names((key, _): &Member) -> bool {
    has_word(key, NAME_LISTS) || is_one_of(key, &["name", "label"])
}

fn lists_cities((key, _): &Member) -> bool {
    has_word(key, keys::CITY_LISTS) || has_word(key, keys::POSITIONS) || is_one_of(key, &["ids", "index", "sources"])
}

fn lists_text((_, list): &Member) -> bool {
    list.first().is_some_and(|first| first.is_string() && first.number().is_none())
}

/// Older versions of Valhalla put a list of places inside another.
fn unwrapped(list: Json) -> Json {
    list.first().filter(|inner| inner.is_array() && inner.first().is_some_and(Json::is_object)).unwrap_or(list)
}

fn check_count(list: Json, cities: usize) -> Result<()> {
    match list.items().count() {
        count if count == cities => Ok(()),
        count => {
            let found = counted(count, "entry", "entries");
            Err(list.fault(format_args!("has {found} for {}; list each city once", counted(cities, "city", "cities"))))
        }
    }
}

fn check_same_places(rows: Json, columns: Json, cities: usize) -> Result<()> {
    [rows, columns].into_iter().try_for_each(|list| check_count(list, cities))?;
    let is_same = |&(row, column): &(Json, Json)| match (degrees(row), degrees(column)) {
        (Some(a), Some(b)) => (0..2).all(|axis| (a[axis] - b[axis]).abs() <= SAME_PLACE_DEGREES),
        _ => {
            row.text() == column.text()
                && row.text_of("name") == column.text_of("name")
                && x_and_y(row) == x_and_y(column)
        }
    };
    rows.items().zip(columns.items()).find(|pair| !is_same(pair)).map_or(Ok(()), |(row, column)| {
        let advice = "a tour needs a table from each place to each, with both lists in one order";
        Err(row.fault(format_args!("is not the same place as {}; {advice}", column.place())))
    })
}

/// Nothing, unless every item has one.
fn positions(list: Json, position: fn(Json) -> Option<[f64; 2]>) -> Result<Option<Vec<[f64; 2]>>> {
    let mut places = Vec::new();
    for item in list.items() {
        let Some(place) = position(item) else { return Ok(None) };
        push(&mut places, place)?;
    }
    Ok(Some(places))
}

fn member_number(record: Json, known: &[&str]) -> Option<f64> {
    record.members().find(|(key, _)| is_one_of(key, known))?.1.number()
}

/// Two or three numbers, of which this gives the first two.
fn pair(array: Json) -> Option<[f64; 2]> {
    let mut numbers = array.items().map(Json::number);
    Some([numbers.next()??, numbers.next()??]).filter(|_| numbers.nth(1).is_none())
}

/// Latitude then longitude. OSRM and its like write `"location": [longitude, latitude]`.
fn degrees(record: Json) -> Option<[f64; 2]> {
    let named = |record| Some([member_number(record, keys::LATITUDES)?, member_number(record, keys::LONGITUDES)?]);
    let located = || record.get("location").and_then(|at| named(at).or(pair(at).map(|[lon, lat]| [lat, lon])));
    named(record).or_else(located).filter(|[lat, lon]| lat.abs() <= 90.0 && lon.abs() <= 360.0)
}

fn x_and_y(item: Json) -> Option<[f64; 2]> {
    let named = || Some([member_number(item, &["x"])?, member_number(item, &["y"])?]);
    let listed = || pair(item.members().find(|(key, _)| is_one_of(key, keys::POSITIONS))?.1);
    pair(item).or_else(named).or_else(listed).filter(|place| place.iter().all(|value| value.abs() <= 1e150))
}
