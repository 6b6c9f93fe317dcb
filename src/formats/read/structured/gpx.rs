//! GPX 1.0 and 1.1. The cities are the waypoints, or failing those the points of a route, or else of a track.

use std::collections::HashSet;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

use super::places::{self, Places};
use super::xml::Document;
use crate::formats::read::error::{Fault, Result, counted, quoted};
use crate::formats::read::input::{Input, name_from};
use crate::formats::read::options::{ReadOptions, Role};

/// The elements of a point that hold text.
const NAME_ELEMENTS: [&str; 6] = ["name", "desc", "cmt", "sym", "type", "src"];

pub(super) fn read(document: Document, options: &ReadOptions) -> Result<Input> {
    places::refuse_flags("GPX", options)?;
    places::refuse_other_roles(&[Role::Name], "GPX", options)?;
    let name_element = places::chosen(Role::Name, options).filter(|choice| !choice.is_empty());
    if let Some(choice) = name_element.filter(|choice| !NAME_ELEMENTS.contains(choice)) {
        return Err(Fault::new(format_args!("--columns name={choice}: GPX has {}", NAME_ELEMENTS.join(", "))));
    }
    let mut gpx = Gpx { document, name_element: name_element.unwrap_or("name") };
    let Contents { title, waypoints, mut routes, mut tracks } = gpx.contents()?;

    let (form, cities, loop_remark) = if waypoints.positions.is_empty() {
        let (form, lines) = if routes.count > 0 { ("route", &mut routes) } else { ("track", &mut tracks) };
        let mut first = lines.take_first().ok_or(Fault::new("the GPX file has no waypoints, route or track points"))?;
        let remark = first.open_loop();
        (format!("the points of a GPX {form}"), first, remark)
    } else {
        ("GPX waypoints".into(), waypoints, None)
    };
    if let Some(choice) = name_element.filter(|_| cities.names.iter().all(String::is_empty)) {
        return Err(Fault::new(format_args!("--columns name={choice}: no point has that element")));
    }
    let strays = routes.first.as_ref().map_or(Ok(false), |route| has_other_places(route, &cities))?;
    let mut input = Input { title, ..cities.into_input(&form, true, options)? };
    loop_remark.into_iter().for_each(|remark| input.note(remark));
    for (lines, one, many) in [(&routes, "route", "routes"), (&tracks, "track", "tracks")] {
        if lines.count == 0 {
            continue;
        }
        let remark =
            format!("{} of {} left out", counted(lines.count, one, many), counted(lines.points, "point", "points"));
        // A route through the waypoints, or a track beside them, is no sign of a mistake.
        if lines.is_first_taken || (one == "route" && strays) {
            input.warnings.push(format!("{remark}; to solve one, save it in a file of its own"));
        } else {
            input.note(remark);
        }
    }
    Ok(input)
}

fn has_other_places(route: &Places, cities: &Places) -> Result<bool> {
    let bits = |position: &[f64; 2]| position.map(f64::to_bits);
    let mut known = HashSet::new();
    known.try_reserve(cities.positions.len())?;
    known.extend(cities.positions.iter().map(bits));
    Ok(route.positions.iter().any(|position| !known.contains(&bits(position))))
}

#[derive(Default)]
struct Contents {
    title: String,
    waypoints: Places,
    routes: Lines,
    tracks: Lines,
}

/// The routes, or the tracks, that have points.
#[derive(Default)]
struct Lines {
    first: Option<Places>,
    is_first_taken: bool,
    count: usize,
    points: usize,
}

impl Lines {
    fn add(&mut self, line: Places) {
        if !line.positions.is_empty() {
            (self.count, self.points) = (self.count + 1, self.points + line.positions.len());
            self.first.get_or_insert(line);
        }
    }

    fn take_first(&mut self) -> Option<Places> {
        let first = self.first.take()?;
        (self.count, self.points, self.is_first_taken) = (self.count - 1, self.points - first.positions.len(), true);
        Some(first)
    }
}

struct Gpx<'a> {
    document: Document<'a>,
    name_element: &'a str,
}

impl Gpx<'_> {
    fn contents(&mut self) -> Result<Contents> {
        let mut contents = Contents::default();
        while let Some(element) = self.document.child()? {
            match self.document.name(&element) {
                "wpt" => self.point(&element, &mut contents.waypoints)?,
                kind @ ("rte" | "trk") => {
                    let mut line = Places::default();
                    self.line(&mut line)?;
                    if kind == "rte" { &mut contents.routes } else { &mut contents.tracks }.add(line);
                }
                "name" => contents.title = name_from(&self.document.text()?)?,
                "metadata" => contents.title = self.child_text("name")?.0,
                _ => self.document.skip()?,
            }
        }
        match self.document.child()? {
            Some(_) => Err(self.document.fault("a second document follows the first; merge them, as gpsbabel does")),
            None => Ok(contents),
        }
    }

    /// The segments of a track are joined.
    fn line(&mut self, line: &mut Places) -> Result<()> {
        while let Some(element) = self.document.child()? {
            match self.document.name(&element) {
                "rtept" | "trkpt" => self.point(&element, line)?,
                "trkseg" => self.line(line)?,
                _ => self.document.skip()?,
            }
        }
        Ok(())
    }

    fn point(&mut self, element: &BytesStart, places: &mut Places) -> Result<()> {
        let position = [self.degrees(element, "lat", 90.0)?, self.degrees(element, "lon", 360.0)?];
        let (name, has_height) = self.child_text(self.name_element)?;
        places.has_heights |= has_height;
        places.add(position, name)
    }

    /// Reads the rest of the open element. Returns the text of its child `wanted`, and whether it has a height.
    fn child_text(&mut self, wanted: &str) -> Result<(String, bool)> {
        let (mut text, mut has_height) = (String::new(), false);
        while let Some(child) = self.document.child()? {
            has_height |= self.document.name(&child) == "ele";
            if self.document.name(&child) == wanted {
                text = name_from(&self.document.text()?)?;
            } else {
                self.document.skip()?;
            }
        }
        Ok((text, has_height))
    }

    fn degrees(&self, element: &BytesStart, axis: &str, limit: f64) -> Result<f64> {
        let fault = |cause: String| self.document.fault(format_args!("{} {cause}", self.document.name(element)));
        let attribute = element.try_get_attribute(axis).map_err(|error| fault(format!("is broken: {error}")))?;
        let attribute = attribute.ok_or_else(|| fault(format!("has no {axis}")))?;
        let text = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or(attribute.value.clone());
        let value = text.trim().parse().ok().filter(|value: &f64| value.abs() <= limit);
        value.ok_or_else(|| fault(format!("has {axis} {}, which is no number from -{limit} to {limit}", quoted(&text))))
    }
}
