//! A JSON value as a slice of the checked file. No tree is built, since one takes many times the file's size and cannot
//! fail gently when memory runs out. Numbers stay text until they are wanted, so they are read exactly.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use super::syntax::{self, RECORD_SEPARATOR, value_len};
use crate::formats::read::error::{Fault, Result, quoted};
use crate::formats::read::number::is_blank;
use crate::formats::read::structured::position::line_of;
use crate::memory::push;

/// serde_json allocates without asking, so a longer string keeps its escapes.
const LONGEST_DECODED: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    file: &'a str,
    text: &'a str,
    /// Values that follow one another, as in JSON Lines, count as an array.
    is_sequence: bool,
}

impl<'a> Json<'a> {
    pub(super) fn parse(file: &'a str) -> Result<Self> {
        syntax::check(file)?;
        Ok(Self::root(file))
    }

    fn root(file: &'a str) -> Self {
        let text = file.trim_matches(|letter: char| letter.is_ascii_whitespace() || letter == RECORD_SEPARATOR);
        Self { file, text, is_sequence: value_len(text) < text.len() }
    }

    pub(super) fn is_array(self) -> bool {
        self.is_sequence || self.text.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        !self.is_sequence && self.text.starts_with('{')
    }

    pub(super) fn is_scalar(self) -> bool {
        !self.is_array() && !self.is_object()
    }

    pub(super) fn is_string(self) -> bool {
        self.is_scalar() && self.text.starts_with('"')
    }

    /// Whether it is `null`, `NaN`, or a string that stands for an empty cell.
    pub(super) fn is_blank(self) -> bool {
        self.is_scalar() && is_blank(&self.text())
    }

    pub(super) fn bytes(self) -> usize {
        self.text.len()
    }

    /// A string's contents, or a number or truth value as it is written. Anything else is empty.
    pub(super) fn text(self) -> Cow<'a, str> {
        if !self.is_string() {
            return if self.is_scalar() && !["null", "NaN"].contains(&self.text) { self.text } else { "" }.into();
        }
        let inside = &self.text[1..self.text.len() - 1];
        let has_escapes = inside.len() <= LONGEST_DECODED && inside.contains('\\');
        has_escapes.then(|| serde_json::from_str(self.text).ok()).flatten().map_or(inside.into(), Cow::Owned)
    }

    /// A number, which may be in a string. Infinity counts if it is spelled out; NaN does not.
    pub(super) fn number(self) -> Option<f64> {
        let text = self.text();
        let value: f64 = text.trim().parse().ok()?;
        (value.is_finite() || (value.is_infinite() && text.contains(['i', 'I']))).then_some(value)
    }

    /// The values between the brackets. In an object, keys and values take turns.
    fn parts(self) -> impl Iterator<Item = Self> + Clone {
        let mut rest = match self {
            _ if self.is_sequence => self.text,
            _ if self.is_scalar() => "",
            _ => &self.text[1..self.text.len() - 1],
        };
        std::iter::from_fn(move || {
            let start = rest.bytes().position(|byte| !matches!(byte, 0..=b' ' | b',' | b':'))?;
            let text;
            (text, rest) = rest[start..].split_at(value_len(&rest[start..]));
            Some(Self { file: self.file, text, is_sequence: false })
        })
    }

    /// None, unless it is an array.
    pub(super) fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.parts().take(if self.is_array() { usize::MAX } else { 0 })
    }

    /// None, unless it is an object.
    pub(super) fn members(self) -> impl Iterator<Item = Member<'a>> + Clone {
        let mut parts = self.parts().take(if self.is_object() { usize::MAX } else { 0 });
        std::iter::from_fn(move || Some((parts.next()?.text(), parts.next()?)))
    }

    /// The items of an array, or the values of an object.
    pub(super) fn values(self) -> impl Iterator<Item = Self> + Clone {
        let step = usize::from(self.is_object());
        self.parts().skip(step).step_by(step + 1)
    }

    pub(super) fn first(self) -> Option<Self> {
        self.values().next()
    }

    /// This passes over every member before the one it finds. See [`Object`].
    pub(super) fn get(self, key: &str) -> Option<Self> {
        self.members().find(|(other, _)| other == key).map(|(_, value)| value)
    }

    /// The keys of an object, for comparing with many others.
    pub(super) fn keys(self) -> Result<Vec<Cow<'a, str>>> {
        let mut keys = Vec::new();
        self.members().try_for_each(|(key, _)| push(&mut keys, key))?;
        Ok(keys)
    }

    pub(super) fn has_keys(self, keys: &[Cow<str>]) -> bool {
        self.members().map(|(key, _)| key).eq(keys.iter().map(|key| &**key))
    }

    /// The text of a member, which is empty if there is none.
    pub(super) fn text_of(self, key: &str) -> Cow<'a, str> {
        self.get(key).map(Self::text).unwrap_or_default()
    }

    fn offset(self) -> usize {
        self.text.as_ptr().addr() - self.file.as_ptr().addr()
    }

    /// Whether `other` is this value or lies inside it.
    pub(super) fn holds(self, other: Self) -> bool {
        self.offset() <= other.offset() && other.offset() + other.bytes() <= self.offset() + self.bytes()
    }

    /// The arrays and objects that hold this value, from the outermost.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        let inward = move |outer: &Self| outer.values().find(|value| value.holds(self));
        std::iter::successors(Some(Self::root(self.file)), inward).take_while(move |outer| !self.holds(*outer))
    }

    /// The way to this value, as in `rows[2].elements[0]`. It is found by a search, so it is only for messages.
    pub(super) fn path(self) -> String {
        let mut path = String::new();
        for outer in self.ancestors() {
            let index = outer.values().position(|value| value.holds(self)).unwrap_or(0);
            _ = match outer.members().nth(index) {
                None => write!(path, "[{index}]"),
                Some((key, _)) if !is_plain(&key) => write!(path, "[{}]", quoted(&key)),
                Some((key, _)) => write!(path, "{}{key}", if path.is_empty() { "" } else { "." }),
            };
        }
        path
    }

    /// The line and the path, either of which is left out if it says nothing.
    pub(super) fn place(self) -> String {
        let has_lines = self.file.trim_ascii_end().contains(['\n', '\r']);
        match (self.path(), line_of(self.file, self.offset())) {
            (path, _) if path.is_empty() => "the JSON".into(),
            (path, line) if has_lines => format!("{path} on line {line}"),
            (path, _) => path,
        }
    }

    /// `predicate` follows the value's place.
    pub(super) fn fault(self, predicate: impl Display) -> Fault {
        Fault::new(format_args!("{} {predicate}", self.place()))
    }

    /// A fault for a value that is not what it should be.
    pub(super) fn is_not(self, wanted: &str) -> Fault {
        let shown = match self {
            _ if self.is_array() => "an array".into(),
            _ if self.is_object() => "an object".into(),
            _ if self.is_string() || self.bytes() > 40 => quoted(&self.text()),
            _ => self.text.into(),
        };
        self.fault(format_args!("is {shown}, not {wanted}"))
    }
}

fn is_plain(key: &str) -> bool {
    key.len() <= 40
        && key.starts_with(char::is_alphabetic)
        && key.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}

pub(super) type Member<'a> = (Cow<'a, str>, Json<'a>);

/// An object's members, listed so that looking one up does not pass over the text of the others.
#[derive(Default)]
pub(super) struct Object<'a>(pub(super) Vec<Member<'a>>);

impl<'a> Object<'a> {
    pub(super) fn new(object: Json<'a>) -> Result<Self> {
        let mut members = Vec::new();
        object.members().try_for_each(|member| push(&mut members, member))?;
        Ok(Self(members))
    }

    /// The members of every object that holds `value`, from the innermost.
    pub(super) fn around(value: Json<'a>) -> Result<Self> {
        let mut members = Vec::new();
        for outer in Vec::from_iter(value.ancestors()).into_iter().rev() {
            outer.members().try_for_each(|member| push(&mut members, member))?;
        }
        Ok(Self(members))
    }

    pub(super) fn get(&self, key: &str) -> Option<Json<'a>> {
        self.0.iter().find(|(other, _)| other == key).map(|&(_, value)| value)
    }

    /// The first of these keys that holds an array.
    pub(super) fn array(&self, keys: &[&str]) -> Option<Json<'a>> {
        keys.iter().find_map(|key| self.get(key).filter(|value| value.is_array()))
    }

    /// The text of a member, which is empty if there is none.
    pub(super) fn text_of(&self, key: &str) -> Cow<'a, str> {
        self.get(key).map(Json::text).unwrap_or_default()
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(|(key, _)| &**key)
    }
}
