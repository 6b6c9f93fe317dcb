//! The options that override what the readers would find out for themselves.

use encoding_rs::Encoding;

use super::error::{Fault, InputError, Result, quoted};
use super::number::{Decimal, is_blank, rough_value};

/// How to read a file. Whatever is not set is found from the file.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(super) kind: Option<Kind>,
    /// Each column is a heading or a number from 1. An empty one means that the role has none.
    pub(super) columns: Vec<(Role, String)>,
    pub(super) units: Option<Units>,
    pub(super) sheet: Option<String>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) delimiter: Option<Delimiter>,
    pub(super) decimal: Option<Decimal>,
    pub(super) skip_lines: Option<usize>,
    pub(super) header: Option<bool>,
    pub(super) labels: Option<bool>,
    pub(super) diagonal: Option<bool>,
    pub(super) directed: bool,
    pub(super) no_link: Option<NoLink>,
    pub(super) allow_negative: bool,
    /// Of a multigraph's parallel links, the dearest then counts.
    pub(crate) is_for_longest_tour: bool,
}

pub(super) const TABLE_FLAGS: [&str; 7] =
    ["--columns", "--delimiter", "--decimal", "--skip-lines", "--header", "--labels", "--diagonal"];

impl ReadOptions {
    /// Sets an option by the name and value of the command's flag, which is how the readers' messages speak of it.
    ///
    /// | Name | Value |
    /// |---|---|
    /// | `kind` | `tsplib`, `points`, `matrix` or `edges` |
    /// | `columns` | such as `name=Town,lat=3,lon=4`, added to those already set |
    /// | `units` | `km` or `miles` |
    /// | `sheet` | a workbook's sheet, by name or by number from 1 |
    /// | `encoding` | a WHATWG label, such as `windows-1250` |
    /// | `delimiter` | `tab`, `semicolon`, `bar`, `comma` or `space` |
    /// | `decimal` | `point` or `comma` |
    /// | `skip-lines` | a number |
    /// | `no-link` | a number, or `empty` |
    /// | `header`, `labels`, `diagonal`, `directed`, `allow-negative` | `yes` or `no` |
    ///
    /// ```
    /// let mut options = tourkit::formats::ReadOptions::default();
    /// options.set("kind", "edges")?.set("no-link", "-1")?;
    /// assert!(options.set("kind", "map").is_err());
    /// # Ok::<(), tourkit::formats::InputError>(())
    /// ```
    pub fn set(&mut self, name: &str, value: &str) -> Result<&mut Self, InputError> {
        self.parse(name, value).map_err(|expected| match expected {
            Some(expected) => Fault::new(format_args!("invalid value {} for --{name}: {expected}", quoted(value))),
            None => Fault::new(format_args!("there is no option {} for reading a file", quoted(name))),
        })?;
        Ok(self)
    }

    /// Fails with what was expected, or with nothing if the name is unknown.
    fn parse(&mut self, name: &str, value: &str) -> Result<(), Option<String>> {
        match name {
            "kind" => self.kind = Some(choose(value, &KINDS)?),
            "columns" => self.columns.extend(value.split(',').map(column_choice).collect::<Result<Vec<_>, _>>()?),
            "units" => self.units = Some(choose(value, &UNITS)?),
            "sheet" => self.sheet = Some(value.into()),
            "encoding" => self.encoding = Some(encoding(value)?),
            "delimiter" => self.delimiter = Some(choose(value, &DELIMITERS)?),
            "decimal" => self.decimal = Some(choose(value, &DECIMALS)?),
            "skip-lines" => self.skip_lines = Some(value.parse().map_err(|_| "expected a number of lines".to_owned())?),
            "header" => self.header = Some(choose(value, &ANSWERS)?),
            "labels" => self.labels = Some(choose(value, &ANSWERS)?),
            "diagonal" => self.diagonal = Some(choose(value, &ANSWERS)?),
            "directed" => self.directed = choose(value, &ANSWERS)?,
            "no-link" => self.no_link = Some(no_link(value)?),
            "allow-negative" => self.allow_negative = choose(value, &ANSWERS)?,
            _ => return Err(None),
        }
        Ok(())
    }

    /// Whether empty cells are missing links.
    pub(super) fn has_gaps(&self) -> bool {
        self.no_link == Some(NoLink::Empty)
    }

    /// Whether `kind` is unset or is this one.
    pub(super) fn allows(&self, kind: Kind) -> bool {
        self.kind.is_none_or(|wanted| wanted == kind)
    }

    /// Fails if one of the `unusable` flags was given, which would otherwise do nothing.
    pub(super) fn refuse(&self, unusable: &[&str], what: &str) -> Result<()> {
        let flags = [
            ("--columns", !self.columns.is_empty()),
            ("--sheet", self.sheet.is_some()),
            ("--encoding", self.encoding.is_some()),
            ("--delimiter", self.delimiter.is_some()),
            ("--decimal", self.decimal.is_some()),
            ("--skip-lines", self.skip_lines.is_some()),
            ("--header", self.header.is_some()),
            ("--labels", self.labels.is_some()),
            ("--diagonal", self.diagonal.is_some()),
            ("--directed", self.directed),
            ("--no-link", self.no_link.is_some()),
        ];
        match flags.into_iter().find(|(flag, is_given)| *is_given && unusable.contains(flag)) {
            Some((flag, _)) => Err(Fault::new(format_args!("{flag} does not apply to {what}"))),
            None => Ok(()),
        }
    }
}

/// Each value with its spellings, the usual one first.
type Choices<T, const N: usize> = [(T, &'static [&'static str]); N];

fn choose<T: Copy>(text: &str, choices: &[(T, &[&str])]) -> Result<T, String> {
    let found = choices.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(text)));
    found.map(|&(value, _)| value).ok_or_else(|| format!("possible values: {}", usual_names(choices)))
}

fn usual_names<T>(choices: &[(T, &[&str])]) -> String {
    Vec::from_iter(choices.iter().map(|(_, names)| names[0])).join(", ")
}

const ANSWERS: Choices<bool, 2> =
    [(true, &["yes", "y", "true", "t", "on", "1"]), (false, &["no", "n", "false", "f", "off", "0"])];
const DECIMALS: Choices<Decimal, 2> = [(Decimal::Point, &["point", "."]), (Decimal::Comma, &["comma", ","])];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Tsplib,
    Points,
    Matrix,
    Edges,
}

const KINDS: Choices<Kind, 4> =
    [(Kind::Tsplib, &["tsplib"]), (Kind::Points, &["points"]), (Kind::Matrix, &["matrix"]), (Kind::Edges, &["edges"])];

/// What a column of points or edges holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    X,
    Y,
    Z,
    Lat,
    Lon,
    From,
    To,
    Distance,
}

const ROLES: Choices<Role, 9> = [
    (Role::Name, &["name"]),
    (Role::X, &["x"]),
    (Role::Y, &["y"]),
    (Role::Z, &["z"]),
    (Role::Lat, &["lat", "latitude"]),
    (Role::Lon, &["lon", "longitude", "long", "lng"]),
    (Role::From, &["from"]),
    (Role::To, &["to"]),
    (Role::Distance, &["distance"]),
];

impl Role {
    pub(super) fn name(self) -> &'static str {
        ROLES[self as usize].1[0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Delimiter {
    Tab = b'\t',
    Semicolon = b';',
    Bar = b'|',
    Comma = b',',
    Space = b' ',
}

/// In order of preference: a comma or a space is often part of a cell, and a tab hardly ever.
const DELIMITERS: Choices<Delimiter, 5> = [
    (Delimiter::Tab, &["tab", "\t", "\\t"]),
    (Delimiter::Semicolon, &["semicolon", ";"]),
    (Delimiter::Bar, &["bar", "|"]),
    (Delimiter::Comma, &["comma", ","]),
    (Delimiter::Space, &["space", " "]),
];

impl Delimiter {
    pub(super) fn all() -> [Self; 5] {
        DELIMITERS.map(|(delimiter, _)| delimiter)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        choose(name, &DELIMITERS).ok()
    }

    pub(super) fn plural(self) -> &'static str {
        match self {
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Bar => "bars",
            Self::Comma => "commas",
            Self::Space => "spaces",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NoLink {
    Value(f64),
    /// Also what stands for an empty cell, such as `-` or `NaN`.
    Empty,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Units {
    #[default]
    Km,
    Miles,
}

const UNITS: Choices<Units, 2> = [(Units::Km, &["km", "kilometres", "kilometers"]), (Units::Miles, &["miles", "mi"])];

impl Units {
    pub(super) fn name_and_earth_radius(self) -> (&'static str, f64) {
        match self {
            Self::Km => ("km", 6371.0),
            Self::Miles => ("miles", 3959.0),
        }
    }
}

fn column_choice(text: &str) -> Result<(Role, String), String> {
    let (role, column) = text.split_once('=').ok_or("write ROLE=COLUMN, as in x=2 or name=Town")?;
    let role = choose(role.trim(), &ROLES).map_err(|_| format!("the roles are {}", usual_names(&ROLES)))?;
    Ok((role, column.trim().into()))
}

fn no_link(text: &str) -> Result<NoLink, String> {
    if text.eq_ignore_ascii_case("empty") || is_blank(text) {
        return Ok(NoLink::Empty);
    }
    rough_value(text).map(NoLink::Value).ok_or("expected a number, or the word empty".into())
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "known encodings include utf-8, utf-16le, windows-1250 to windows-1258, macintosh, shift_jis and gbk".into(),
    )
}
