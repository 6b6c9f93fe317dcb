//! Excel stores a time or a date as a number of days. Only the cell's format tells it from any other number.

use std::collections::HashMap;

use super::xml::{DOCUMENT, Xml};
use crate::formats::read::error::Result;
use crate::memory::push;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shown {
    Number,
    /// A time of day or a duration.
    Time,
    Date,
}

/// How each style of a workbook shows a number.
pub(super) fn of_styles(mut xml: Xml) -> Result<Vec<Shown>> {
    let (mut custom, mut styles) = (HashMap::new(), Vec::new());
    while xml.descendant(DOCUMENT)? {
        let (list, are_formats) = (xml.element(), xml.name() == "numFmts");
        if !are_formats && xml.name() != "cellXfs" {
            continue;
        }
        while xml.child(list)? {
            let id = xml.number::<u32>("numFmtId")?.unwrap_or(0);
            if are_formats {
                custom.try_reserve(1)?;
                custom.insert(id, of_code(&xml.attribute("formatCode")?.unwrap_or_default()));
            } else {
                push(&mut styles, custom.get(&id).copied().unwrap_or(built_in(id)))?;
            }
        }
    }
    Ok(styles)
}

fn built_in(id: u32) -> Shown {
    match id {
        18..=21 | 32 | 33 | 45..=47 => Shown::Time,
        14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Shown::Date,
        _ => Shown::Number,
    }
}

/// Goes by the letters of the code's first section, leaving out literal text, colours, conditions and locales.
fn of_code(code: &str) -> Shown {
    let (mut letters, mut has_month, mut has_time) =
        (code.chars().map(|letter| letter.to_ascii_lowercase()), false, false);
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            '\\' | '_' | '*' => _ = letters.next(),
            '"' => _ = letters.find(|&letter| letter == '"'),
            '[' => {
                let inside = String::from_iter(letters.by_ref().take_while(|&letter| letter != ']'));
                has_time |= !inside.is_empty() && inside.chars().all(|letter| "hms".contains(letter));
            }
            // Digits after a time are parts of a second. Letters after digits are a unit, as in 0.0 km.
            '0' | '#' | '?' | '@' if !has_time && !has_month => return Shown::Number,
            'y' | 'd' => return Shown::Date,
            'h' | 's' => has_time = true,
            'm' => has_month = true,
            _ => {}
        }
    }
    match (has_time, has_month) {
        (true, _) => Shown::Time,
        (false, true) => Shown::Date,
        (false, false) => Shown::Number,
    }
}
