//! GeoJSON (RFC 7946), with the `crs` of its first edition. The cities are its points.

use std::borrow::Cow;

use super::keys::{self, is_one_of};
use super::labels::SAMPLE_RECORDS;
use super::value::{Json, Member};
use crate::formats::read::error::{Fault, Result, counted, quoted};
use crate::formats::read::input::{Input, name_from};
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::structured::places::{self, Places, chosen};

/// Each type, with the member that it must have.
const TYPES: [(&str, &str); 9] = [
    ("FeatureCollection", "features"),
    ("Feature", "geometry"),
    ("GeometryCollection", "geometries"),
    ("Point", "coordinates"),
    ("MultiPoint", "coordinates"),
    ("LineString", "coordinates"),
    ("MultiLineString", "coordinates"),
    ("Polygon", "coordinates"),
    ("MultiPolygon", "coordinates"),
];
const AS_PLANE: &str = "--columns x=1,y=2";
const AS_DEGREES: &str = "--columns lon=1,lat=2";

pub(super) fn is_geojson(object: Json) -> bool {
    let kind = object.text_of("type");
    TYPES.iter().any(|&(known, member)| known == kind && object.get(member).is_some())
}

/// `root` is a GeoJSON object, or an array of them.
pub(super) fn read(root: Json, options: &ReadOptions) -> Result<Input> {
    places::refuse_flags("GeoJSON", options)?;
    let mut survey = Survey::default();
    visit(root, None, &mut |kind, coordinates, feature| survey.add(kind, coordinates, feature))?;
    let crs = crs_name(root);
    let axes = Axes::new(crs.as_deref(), options)?;

    let choice = chosen(Role::Name, options).filter(|choice| !choice.is_empty());
    let name_key = choice.map(Cow::Borrowed).or_else(|| keys::name_key(survey.properties()));
    let mut cities = survey.places(root, &axes, name_key.as_deref())?;
    let left_out = survey.left_out();
    if cities.positions.is_empty() {
        let found = left_out.map_or(String::new(), |found| format!(", only {found}; export a point for each place"));
        return Err(Fault::new(format_args!("the GeoJSON has no points{found}")));
    }
    let has_names = cities.names.iter().any(|name| !name.is_empty());
    if let Some(choice) = choice.filter(|_| !has_names) {
        let known = keys::listed(survey.features.iter().take(1).flat_map(|&it| properties(it)).map(|(key, _)| key));
        let known = if known.is_empty() { known } else { format!("; the first has {known}") };
        return Err(Fault::new(format_args!("--columns name={choice}: no point has that property{known}")));
    }

    let is_line = survey.lone_line().is_some();
    let loop_remark = is_line.then(|| cities.open_loop()).flatten();
    let could_be_degrees = cities.positions.iter().all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0);
    let form = if is_line { "the vertices of a GeoJSON line" } else { "GeoJSON points" };
    let mut input = cities.into_input(form, axes.are_degrees, options)?;
    input.title = name_from(&root.text_of("name"))?;
    if let Some(key) = name_key.filter(|key| input.names.is_some() && key != "name") {
        input.note(format!("names from {} (see --columns name=)", quoted(&key)));
    }
    loop_remark.into_iter().for_each(|remark| input.note(remark));
    left_out.filter(|_| !is_line).into_iter().for_each(|found| input.note(format!("{found} left out")));
    if let Some(crs) = crs.filter(|_| !axes.are_degrees && !axes.are_chosen) {
        input.note(format!("in the units of the projection {}", quoted(&crs)));
        if could_be_degrees {
            input
                .warnings
                .push(format!("the coordinates are small for a projection; if they are degrees, give {AS_DEGREES}"));
        } else if matches!(epsg_code(&crs), Some(3857 | 3395 | 900_913)) {
            input
                .warnings
                .push("Mercator's projection stretches distances; convert with ogr2ogr -t_srs EPSG:4326".into());
        }
    }
    Ok(input)
}

fn shortened(name: &str) -> &str {
    name.char_indices().nth(100).map_or(name, |(end, _)| &name[..end])
}

/// A feature's properties, then its id.
fn properties(feature: Json) -> impl Iterator<Item = Member> {
    let id = feature.members().filter(|(key, _)| key == "id");
    feature.get("properties").into_iter().flat_map(Json::members).chain(id)
}

/// Takes a geometry's type, its coordinates and its feature. The type is empty if there is no geometry.
type Visit<'v, 'a> = &'v mut dyn FnMut(&str, Json<'a>, Option<Json<'a>>) -> Result<()>;

fn visit<'a>(object: Json<'a>, feature: Option<Json<'a>>, visitor: Visit<'_, 'a>) -> Result<()> {
    if object.is_array() {
        return object.items().try_for_each(|item| match item.is_array() {
            true => Err(item.is_not("a GeoJSON object")),
            false => visit(item, feature, visitor),
        });
    }
    if object.is_blank() {
        return visitor("", object, feature);
    }
    let kind = object.text_of("type");
    let Some(&(kind, key)) = TYPES.iter().find(|(known, _)| known.eq_ignore_ascii_case(&kind)) else {
        return Err(object
            .get("type")
            .map_or_else(|| object.fault("has no type"), |kind| kind.is_not("a GeoJSON type")));
    };
    match (object.get(key), key) {
        (Some(geometry), "geometry") => visit(geometry, Some(object), visitor),
        (None, "geometry") => visitor("", object, Some(object)),
        (None, _) => Err(object.fault(format_args!("has no {key}"))),
        (Some(list), _) if !list.is_array() && !list.is_blank() => Err(list.is_not("an array")),
        (Some(list), "coordinates") => visitor(if list.first().is_some() { kind } else { "" }, list, feature),
        (Some(list), _) => visit(list, feature, visitor),
    }
}

/// What a first pass finds.
#[derive(Default)]
struct Survey<'a> {
    points: usize,
    lines: usize,
    polygons: usize,
    empty: usize,
    /// The positions of the last line, unless it has several parts.
    line: Option<Json<'a>>,
    /// The first features that have points.
    features: Vec<Json<'a>>,
}

impl<'a> Survey<'a> {
    fn add(&mut self, kind: &str, coordinates: Json<'a>, feature: Option<Json<'a>>) -> Result<()> {
        match kind {
            "Point" | "MultiPoint" => {
                self.points += 1;
                let is_new = |feature: &Json| !self.features.last().is_some_and(|last| last.holds(*feature));
                self.features.extend(feature.filter(is_new).filter(|_| self.features.len() < SAMPLE_RECORDS));
            }
            "LineString" => (self.lines, self.line) = (self.lines + 1, Some(coordinates)),
            "MultiLineString" => {
                let only_part = coordinates.first().filter(|_| coordinates.items().nth(1).is_none());
                (self.lines, self.line) = (self.lines + coordinates.items().count(), only_part);
            }
            "" => self.empty += 1,
            _ => self.polygons += 1,
        }
        Ok(())
    }

    fn properties(&self) -> impl Iterator<Item = Member<'a>> {
        self.features.iter().flat_map(|&feature| properties(feature))
    }

    /// A second pass, which reads the points or else the lone line.
    fn places(&self, root: Json<'a>, axes: &Axes, name_key: Option<&str>) -> Result<Places> {
        let mut places = Places::default();
        let mut add = |position: Json, name: &str| {
            places.has_heights |= position.items().nth(2).is_some();
            places.add(axes.position(position)?, name_from(name)?)
        };
        if let Some(line) = self.lone_line() {
            line.items().try_for_each(|position| add(position, ""))?;
            return Ok(places);
        }
        let name_of =
            |feature| Some(properties(feature).find(|(key, _)| is_one_of(key, name_key.as_slice()))?.1.text());
        // A feature may have many points. Its name is looked up once, and a long one is cut before it is repeated.
        let (mut named, mut name) = (None::<Json>, Cow::default());
        visit(root, None, &mut |kind, coordinates, feature| {
            let is_repeat = named.is_some_and(|named| named.holds(coordinates));
            if !is_repeat {
                (named, name) = (feature, feature.and_then(name_of).unwrap_or_default());
            }
            match kind {
                "Point" => add(coordinates, if is_repeat { shortened(&name) } else { &name }),
                "MultiPoint" => coordinates.items().try_for_each(|position| add(position, shortened(&name))),
                _ => Ok(()),
            }
        })?;
        Ok(places)
    }

    /// The line, if the file has nothing else.
    fn lone_line(&self) -> Option<Json<'a>> {
        self.line.filter(|_| self.lines == 1 && self.points + self.polygons + self.empty == 0)
    }

    /// What the file has besides points.
    fn left_out(&self) -> Option<String> {
        let kinds = [
            (self.lines, "line", "lines"),
            (self.polygons, "polygon", "polygons"),
            (self.empty, "feature with no geometry", "features with no geometry"),
        ];
        let found =
            kinds.into_iter().filter(|&(count, ..)| count > 0).map(|(count, one, many)| counted(count, one, many));
        found.reduce(|first, second| format!("{first} and {second}"))
    }
}

/// The name of the coordinate reference system, if the file gives one.
fn crs_name(root: Json) -> Option<String> {
    let object = if root.is_array() { root.first()? } else { root };
    let first_feature = object.get("features").and_then(Json::first).unwrap_or(object);
    let holders = [Some(object), Some(first_feature), first_feature.get("geometry")];
    let crs = holders.into_iter().flatten().find_map(|holder| holder.get("crs").filter(|crs| !crs.is_blank()))?;
    let name = ["name", "code", "href"].into_iter().find_map(|key| crs.get("properties")?.get(key));
    Some(shortened(&name.unwrap_or(crs).text()).into())
}

fn epsg_code(crs: &str) -> Option<u32> {
    crs.rsplit([':', '/']).next()?.parse().ok()
}

/// What the first two numbers of a position are.
struct Axes {
    are_degrees: bool,
    /// Whether the second comes first in our order, which is latitude then longitude, or x then y.
    are_swapped: bool,
    are_chosen: bool,
}

impl Axes {
    fn new(crs: Option<&str>, options: &ReadOptions) -> Result<Self> {
        places::refuse_other_roles(&[Role::Name, Role::X, Role::Y, Role::Lat, Role::Lon], "GeoJSON", options)?;
        // EPSG numbers most geographic systems from 4000. A projection among them shows by its large coordinates.
        let is_geographic = |crs: &str| {
            ["CRS84", "CRS83", "CRS27", "CRS:84", "WGS84"].iter().any(|name| crs.to_uppercase().contains(name))
                || matches!(epsg_code(crs), Some(4000..5000 | 6318 | 6668 | 7844))
        };
        let (are_degrees, first) = match [Role::Lat, Role::Lon, Role::X, Role::Y].map(|role| chosen(role, options)) {
            [None, None, None, None] => {
                let are_degrees = crs.is_none_or(is_geographic);
                return Ok(Self { are_degrees, are_swapped: are_degrees, are_chosen: false });
            }
            [Some(lat), Some(lon), None, None] => (true, [lat, lon]),
            [None, None, Some(x), Some(y)] => (false, [x, y]),
            _ => (false, [""; 2]),
        };
        if first != ["1", "2"] && first != ["2", "1"] {
            let choices = format!("{AS_DEGREES}, --columns lat=1,lon=2 or {AS_PLANE}");
            return Err(Fault::new(format_args!("a position in GeoJSON has two numbers; give {choices}")));
        }
        Ok(Self { are_degrees, are_swapped: first[0] == "2", are_chosen: true })
    }

    fn position(&self, position: Json) -> Result<[f64; 2]> {
        let mut items = position.items();
        let mut number = || match items.next() {
            Some(item) => item.number().filter(|value| value.abs() <= 1e150).ok_or_else(|| item.is_not("a coordinate")),
            None => Err(position.fault("is not a position, which has a longitude and a latitude")),
        };
        let [first, second] = [number()?, number()?];
        let [north, east] = if self.are_swapped { [second, first] } else { [first, second] };
        // Rounding leaves some longitudes just past 180.
        let widest = if self.are_chosen { 360.0 } else { 180.001 };
        if !self.are_degrees || (north.abs() <= 90.0 && east.abs() <= widest) {
            return Ok([north, east]);
        }
        let advice = match self.are_chosen {
            false if north.abs() <= 90.0 && east.abs() <= 360.0 => {
                format!("if longitudes run to 360, give {AS_DEGREES}; ")
            }
            false if east.abs() <= 90.0 && north.abs() <= 360.0 => {
                "if the latitude comes first, give --columns lat=1,lon=2; ".into()
            }
            _ => String::new(),
        };
        let cause = format!("has the longitude {east} and the latitude {north}, which are out of range");
        Err(position.fault(format_args!("{cause}; {advice}if these are not degrees, give {AS_PLANE}")))
    }
}
