//! The flags that say how to read the input. The library checks their values. Doc comments here are the text of `--help`.

use std::path::Path;

use super::streams;
use crate::formats::{Input, InputError, ReadOptions, read};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file (all found from the file unless given)")]
pub struct ReadFlags {
    /// What the file holds
    #[arg(long, value_name = "tsplib|points|matrix|edges")]
    kind: Option<String>,
    /// Columns by heading or number, as in name=Town,lat=3,lon=4. Roles: name, x, y, z, lat, lon, from, to, distance
    #[arg(long, value_name = "ROLE=COLUMN")]
    columns: Vec<String>,
    /// The unit of distances between latitudes and longitudes [default: km]
    #[arg(long, value_name = "km|miles")]
    units: Option<String>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "SHEET")]
    sheet: Option<String>,
    /// The encoding of a file with no byte-order mark, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// What separates the cells
    #[arg(long, value_name = "tab|semicolon|bar|comma|space")]
    delimiter: Option<String>,
    /// The decimal mark
    #[arg(long, value_name = "point|comma")]
    decimal: Option<String>,
    /// Ignore the first N lines
    #[arg(long, value_name = "N")]
    skip_lines: Option<String>,
    /// Whether the first row holds headings
    #[arg(long, value_name = "yes|no")]
    header: Option<String>,
    /// Whether each row of a matrix begins with a label
    #[arg(long, value_name = "yes|no")]
    labels: Option<String>,
    /// Whether a triangular matrix includes its diagonal
    #[arg(long, value_name = "yes|no")]
    diagonal: Option<String>,
    /// Each row of an edge list is one-way, and a square matrix is read as it stands, from row to column
    #[arg(long)]
    directed: bool,
    /// What marks a missing link, such as -1, 0 or an empty cell
    #[arg(long, value_name = "VALUE|empty", allow_hyphen_values = true)]
    no_link: Option<String>,
    /// Accept costs below zero
    #[arg(long)]
    allow_negative: bool,
}

impl ReadFlags {
    /// Reads a problem and says how, so that a wrong guess about the file is seen before the search.
    pub fn read_aloud(&self, path: &Path, is_for_longest_tour: bool) -> Result<Input, InputError> {
        let mut options = self.options()?;
        options.is_for_longest_tour = is_for_longest_tour;
        let input = read(path, &options)?;
        streams::tell(format_args!("read {}", input.how_read));
        input.warnings.iter().for_each(|warning| streams::tell(format_args!("warning: {warning}")));
        Ok(input)
    }

    fn options(&self) -> Result<ReadOptions, InputError> {
        let values = [
            ("kind", self.kind.as_deref()),
            ("units", self.units.as_deref()),
            ("sheet", self.sheet.as_deref()),
            ("encoding", self.encoding.as_deref()),
            ("delimiter", self.delimiter.as_deref()),
            ("decimal", self.decimal.as_deref()),
            ("skip-lines", self.skip_lines.as_deref()),
            ("header", self.header.as_deref()),
            ("labels", self.labels.as_deref()),
            ("diagonal", self.diagonal.as_deref()),
            ("directed", self.directed.then_some("yes")),
            ("no-link", self.no_link.as_deref()),
            ("allow-negative", self.allow_negative.then_some("yes")),
        ];
        let columns = self.columns.iter().map(|columns| ("columns", columns.as_str()));
        let mut options = ReadOptions::default();
        for (name, value) in values.into_iter().filter_map(|(name, value)| Some((name, value?))).chain(columns) {
            options.set(name, value)?;
        }
        Ok(options)
    }
}
