//! The flags that override what the readers would find out for themselves.

use clap::ValueEnum;
use clap::builder::BoolishValueParser;
use encoding_rs::Encoding;

use super::columns::Role;
use super::error::{Fault, Result};
use super::number::{Decimal, is_blank, rough_value};
use super::rows::Delimiter;

/// How to read the input.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading the file (all found from the file unless given)")]
pub struct ReadFlags {
    /// What the file holds
    #[arg(long, value_enum, ignore_case = true)]
    pub(super) kind: Option<Kind>,

    /// Columns by heading or number, as in name=Town,lat=3,lon=4. Roles: name, x, y, z, lat, lon, from, to, distance
    #[arg(long, value_name = "ROLE=COLUMN", value_delimiter = ',', value_parser = column_choice)]
    pub(super) columns: Vec<(Role, String)>,

    /// The unit of distances between latitudes and longitudes [default: km]
    #[arg(long, value_enum, ignore_case = true)]
    pub(super) units: Option<Units>,

    /// The encoding of a file with no byte-order mark, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,

    /// What separates the cells
    #[arg(long, value_enum, ignore_case = true)]
    pub(super) delimiter: Option<Delimiter>,

    /// The decimal mark
    #[arg(long, value_enum, ignore_case = true, value_name = "MARK")]
    pub(super) decimal: Option<Decimal>,

    /// Ignore the first N lines
    #[arg(long, value_name = "N")]
    pub(super) skip_lines: Option<usize>,

    /// Whether the first row holds headings
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub(super) header: Option<bool>,

    /// Whether each row of a matrix begins with a label
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub(super) labels: Option<bool>,

    /// Whether a triangular matrix includes its diagonal
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub(super) diagonal: Option<bool>,

    /// Each row of an edge list is one-way, and a square matrix is read as it stands, from row to column
    #[arg(long)]
    pub(super) directed: bool,

    /// What marks a missing link, such as -1, 0 or an empty cell
    #[arg(long, value_name = "VALUE|empty", value_parser = no_link, allow_hyphen_values = true)]
    pub(super) no_link: Option<NoLink>,

    /// Accept costs below zero
    #[arg(long)]
    pub(super) allow_negative: bool,
}

pub(super) const TABLE_FLAGS: [&str; 7] =
    ["--columns", "--delimiter", "--decimal", "--skip-lines", "--header", "--labels", "--diagonal"];

impl ReadFlags {
    /// Whether empty cells are missing links.
    pub(super) fn has_gaps(&self) -> bool {
        self.no_link == Some(NoLink::Empty)
    }

    /// Fails if one of the `unusable` flags was given, which would otherwise do nothing.
    pub(super) fn refuse(&self, unusable: &[&str], what: &str) -> Result<()> {
        let given = [
            !self.columns.is_empty(),
            self.delimiter.is_some(),
            self.decimal.is_some(),
            self.skip_lines.is_some(),
            self.header.is_some(),
            self.labels.is_some(),
            self.diagonal.is_some(),
            self.directed,
            self.no_link.is_some(),
        ];
        match TABLE_FLAGS
            .iter()
            .chain(&["--directed", "--no-link"])
            .zip(given)
            .find(|&(flag, is_given)| is_given && unusable.contains(flag))
        {
            Some((flag, _)) => Err(Fault::new(format_args!("{flag} does not apply to {what}"))),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Kind {
    Tsplib,
    Points,
    Matrix,
    Edges,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NoLink {
    Value(f64),
    /// Also what stands for an empty cell, such as `-` or `NaN`.
    Empty,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Units {
    #[default]
    #[value(aliases = ["kilometres", "kilometers"])]
    Km,
    #[value(alias = "mi")]
    Miles,
}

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
    let role = Role::from_str(role.trim(), true).map_err(|_| {
        let roles: Vec<_> = Role::value_variants().iter().map(|role| role.name()).collect();
        format!("the roles are {}", roles.join(", "))
    })?;
    Ok((role, column.trim().into()))
}

fn no_link(text: &str) -> Result<NoLink, &'static str> {
    if text.eq_ignore_ascii_case("empty") || is_blank(text) {
        return Ok(NoLink::Empty);
    }
    rough_value(text).map(NoLink::Value).ok_or("expected a number, or the word empty")
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("known encodings include utf-8, utf-16le, windows-1250 to windows-1258, macintosh, shift_jis and gbk")
}
