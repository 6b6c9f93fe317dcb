//! Splits TSPLIB text into keywords and words, and knows which line it is on.

use std::fmt::Display;

use crate::error::Error;
use crate::formats::{ReadError, quoted};

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
    line: usize,
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text.strip_prefix('\u{feff}').unwrap_or(text).trim_ascii_end(), line: 1 }
    }

    pub(super) fn line(&self) -> usize {
        self.line
    }

    pub(super) fn error(&self, cause: impl Display) -> ReadError {
        ReadError::new(self.line, cause)
    }

    pub(super) fn failure(&self, error: Error) -> ReadError {
        ReadError::from_error(self.line, error)
    }

    /// Says what stood, or that nothing did, in the place of what was `wanted`.
    pub(super) fn unexpected(&self, word: Option<&str>, wanted: impl Display) -> ReadError {
        let found = word.map_or_else(|| "the end of the file".into(), quoted);
        self.error(format_args!("expected {wanted}, but found {found}"))
    }

    /// An upper limit on the words still to come, which bounds what is worth allocating.
    pub(super) fn most_words_left(&self) -> usize {
        self.rest.len().div_ceil(2)
    }

    /// The next word, on this line or a later one.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.skip_blank_lines();
        self.word_on_line()
    }

    pub(super) fn word_on_line(&mut self) -> Option<&'a str> {
        self.skip_blanks();
        Some(self.take_until(|byte| byte.is_ascii_whitespace())).filter(|word| !word.is_empty())
    }

    /// The next keyword in upper case, without its colon. `EOF` ends the text.
    pub(super) fn keyword(&mut self) -> Option<String> {
        self.skip_blank_lines();
        if self.rest.is_empty() {
            return None;
        }
        let keyword = self.take_until(|byte| byte == b':' || byte.is_ascii_whitespace()).to_ascii_uppercase();
        self.skip_blanks();
        self.rest = self.rest.strip_prefix(':').unwrap_or(self.rest);
        Some(keyword).filter(|keyword| keyword != "EOF")
    }

    pub(super) fn rest_of_line(&mut self) -> &'a str {
        self.take_until(is_line_end).trim_ascii()
    }

    fn skip_blanks(&mut self) {
        self.take_until(|byte| is_line_end(byte) || !byte.is_ascii_whitespace());
    }

    fn skip_blank_lines(&mut self) {
        let blank = self.take_until(|byte| !byte.is_ascii_whitespace());
        let mut previous = b' ';
        for byte in blank.bytes() {
            self.line += usize::from(byte == b'\r' || (byte == b'\n' && previous != b'\r'));
            previous = byte;
        }
    }

    fn take_until(&mut self, stops: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.bytes().position(stops).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }
}
