//! Numbers as spreadsheets write them: with either decimal mark, in groups of thousands, or as degrees and minutes.

use super::Input;
use super::error::{Fault, Result, quoted};
use super::flags::ReadFlags;
use super::rows::{Delimiter, Table};

/// More than any double needs, and it keeps the copies made here small.
const LONGEST_NUMBER: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Decimal {
    /// Infinity counts as a number if it is spelled out; NaN does not.
    pub(super) fn parse(self, cell: &str) -> Option<f64> {
        let plain = cell.parse().ok().filter(|_| self == Self::Point || !cell.contains('.'));
        let value: f64 = plain.or_else(|| self.parse_formatted(cell))?;
        (value.is_finite() || (value.is_infinite() && cell.contains(['i', 'I']))).then_some(value)
    }

    fn parse_formatted(self, cell: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let digits = cell.strip_prefix(['-', '\u{2212}', '+']).unwrap_or(cell);
        if cell.len() > LONGEST_NUMBER || !digits.starts_with(|first: char| first.is_ascii_digit() || first == mark) {
            return None;
        }
        let (whole, fraction) = digits.split_at(digits.find([mark, 'e', 'E']).unwrap_or(digits.len()));
        let separator = whole.chars().find(|letter| !letter.is_ascii_digit());
        if let Some(separator) = separator {
            let mut groups = whole.split(separator);
            let is_grouped = [other, ' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'].contains(&separator)
                && groups.next().is_some_and(|first| first.len() <= 3 && !first.starts_with('0'))
                && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
            if !is_grouped {
                return None;
            }
        }
        if fraction.contains(other) {
            return None;
        }
        let mut plain = [0; LONGEST_NUMBER];
        let kept = whole.bytes().filter(u8::is_ascii_digit).chain(fraction.bytes());
        let len = plain.iter_mut().zip(kept).map(|(slot, byte)| *slot = if byte == b',' { b'.' } else { byte }).count();
        let size: f64 = str::from_utf8(&plain[..len]).ok()?.parse().ok()?;
        Some(if cell.starts_with(['-', '\u{2212}']) { -size } else { size })
    }

    /// Degrees, as `-3.5`, `3.5° W` or `3°30'00"W`. `sides` are the letters of the positive and the negative side.
    pub(super) fn parse_angle(self, cell: &str, sides: [char; 2]) -> Option<f64> {
        if let Some(degrees) = self.parse(cell) {
            return Some(degrees);
        }
        let lettered = sides.into_iter().zip([1.0, -1.0]).find_map(|(side, sign)| {
            let side = [side, side.to_ascii_lowercase()];
            Some((cell.strip_suffix(side).or(cell.strip_prefix(side))?, sign))
        });
        let (size, sign) =
            lettered.unwrap_or(cell.strip_prefix(['-', '\u{2212}']).map_or((cell, 1.0), |rest| (rest, -1.0)));
        let part = |text: &str| self.parse(text.trim()).filter(|value| value.is_sign_positive());
        let Some((degrees, mut rest)) = size.split_once(['°', 'º']) else { return Some(sign * part(size)?) };
        let mut total = part(degrees)?;
        for (marks, per_degree) in [(['\'', '′', '’'], 60.0), (['"', '″', '”'], 3600.0)] {
            if let Some((count, after)) = rest.split_once(marks) {
                total += part(count).filter(|&count| count <= 60.0)? / per_degree;
                rest = after;
            }
        }
        rest.trim().is_empty().then_some(sign * total)
    }
}

/// The cell's value under whichever decimal mark gives it one. For looking a table over, not for reading it.
pub(super) fn rough_value(cell: &str) -> Option<f64> {
    [Decimal::Point, Decimal::Comma].into_iter().find_map(|decimal| {
        let angle = |sides| cell.contains(['°', 'º']).then(|| decimal.parse_angle(cell, sides)).flatten();
        decimal.parse(cell).or_else(|| angle(['N', 'S'])).or_else(|| angle(['E', 'W']))
    })
}

pub(super) fn is_number(cell: &str) -> bool {
    rough_value(cell).is_some()
}

/// Nothing, or what people put on the diagonal of a matrix in place of nothing.
pub(super) fn is_blank(cell: &str) -> bool {
    ["", "-", "--", "–", "—", "*", ".", "x", "na", "n/a", "nan"].iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

pub(super) fn is_text(cell: &str) -> bool {
    !is_blank(cell) && !is_number(cell)
}

/// The one decimal mark of a table.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    pub(super) decimal: Decimal,
    /// The line that showed which it is.
    shown_on: Option<usize>,
}

impl Numbers {
    /// The first number in a `wanted` column that only one mark can explain decides. `1,234` could be either, unless
    /// it is an angle.
    pub(super) fn detect(
        table: &Table,
        first_line: usize,
        wanted: impl Fn(usize) -> bool,
        are_angles: bool,
        flags: &ReadFlags,
    ) -> Result<Self> {
        let has_semicolons = table.delimiter == Delimiter::Semicolon;
        let may_have_commas = table.text.contains(if table.delimiter == Delimiter::Comma { '"' } else { ',' });
        if flags.decimal.is_some() || !(has_semicolons || may_have_commas) {
            return Ok(Self { decimal: flags.decimal.unwrap_or(Decimal::Point), shown_on: None });
        }
        let (mut found, mut first_comma, mut first_point) = (None, None, None);
        table.visit_while(first_line, |row| {
            for (_, cell) in
                row.cells().enumerate().filter(|&(column, cell)| wanted(column) && cell.contains(['.', ',']))
            {
                let has_comma = cell.contains(',');
                let decimal = match (Decimal::Point.parse(cell), Decimal::Comma.parse(cell)) {
                    _ if are_angles && has_comma => Decimal::Comma,
                    _ if are_angles => Decimal::Point,
                    (Some(_), None) => Decimal::Point,
                    (None, Some(_)) => Decimal::Comma,
                    (None, None) => continue,
                    (Some(_), Some(_)) => {
                        let first = if has_comma { &mut first_comma } else { &mut first_point };
                        first.get_or_insert_with(|| (row.line, quoted(cell)));
                        continue;
                    }
                };
                found = Some(Self { decimal, shown_on: Some(row.line) });
                break;
            }
            Ok(found.is_none())
        })?;
        // Spreadsheets turn to semicolons where the comma is the decimal mark, so there it is the point that is odd.
        let (usual, doubtful) =
            if has_semicolons { (Decimal::Comma, first_point) } else { (Decimal::Point, first_comma.take()) };
        match (found, doubtful) {
            (Some(numbers), _) => Ok(numbers),
            (None, None) => Ok(Self { decimal: usual, shown_on: first_comma.map(|(line, _)| line) }),
            (None, Some((line, cell))) => Err(Fault::at(
                line,
                format_args!("{cell} could hold decimals or thousands; give --decimal point or --decimal comma"),
            )),
        }
    }

    /// Why `cell`, which should hold `what`, gave no number.
    pub(super) fn fault(self, line: usize, cell: &str, what: impl std::fmt::Display) -> Fault {
        if cell.is_empty() {
            return Fault::at(line, format_args!("{what} is empty"));
        }
        let (mark, other) = match self.decimal {
            Decimal::Point => ("point", Decimal::Comma),
            Decimal::Comma => ("comma", Decimal::Point),
        };
        let why = match (other.parse(cell), self.shown_on) {
            (None, _) => "which is not a number".into(),
            (Some(_), Some(shown_on)) => format!("but line {shown_on} has a decimal {mark}"),
            (Some(_), None) => format!("which is not a number with a decimal {mark} (see --decimal)"),
        };
        Fault::at(line, format_args!("{what} is {}, {why}", quoted(cell)))
    }

    pub(super) fn describe(self, input: &mut Input) {
        if self.decimal == Decimal::Comma && self.shown_on.is_some() {
            input.note("decimal commas");
        }
    }
}
