//! Files as people save them give the same result as a clean one.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};

use crate::{distances, names, read, try_read};

const CLEAN: [&str; 4] = [
    "name,x,y\nKöln,0,0.5\nSão Tomé,3.25,0\nAyr,-1,4\n",
    "city,lat,lon\nKöln,50.938,6.96\nSão Tomé,0.336,6.727\nAyr,55.458,-4.629\n",
    ",Köln,São Tomé,Ayr\nKöln,0,1.5,2\nSão Tomé,1.5,0,3\nAyr,2,3,0\n",
    "from,to,distance\nKöln,São Tomé,1.5\nKöln,Ayr,2\nSão Tomé,Ayr,3\n",
];

fn assert_same<T: AsRef<[u8]>>(save: impl Fn(&str) -> T) {
    for clean in CLEAN {
        let (expected, found) = (read(clean, ""), read(save(clean), ""));
        assert_eq!(names(&found), "Köln|São Tomé|Ayr", "{clean}");
        assert_eq!((distances(&found), &found.map), (distances(&expected), &expected.map), "{clean}");
    }
}

fn each_cell(text: &str, delimiter: &str, write: fn(&str) -> String) -> String {
    text.lines().map(|line| line.split(',').map(write).collect::<Vec<_>>().join(delimiter) + "\n").collect()
}

#[test]
fn byte_order_mark() {
    assert_same(|text| format!("\u{feff}{text}"));
}

#[test]
fn utf16() {
    for mark in ["\u{feff}", ""] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same(|text| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>());
        }
    }
}

#[test]
fn windows_code_pages() {
    assert_same(|text| WINDOWS_1252.encode(text).0.into_owned());
    assert_eq!(names(&read(b"name,x,y\nK\xc3\xb6ln,1,2\nS\xc3\xa3o Tom\xe9,3,4", "")), "Köln|São Tomé");
    let polish = WINDOWS_1250.encode("name,x,y\nŁódź,1,2").0;
    assert_eq!(names(&read(&polish, "--encoding windows-1250")), "Łódź");
    assert_eq!(try_read(&polish, "--encoding utf-8").unwrap_err(), "line 2: the text is not valid UTF-8");
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r", "\r\r\n"] {
        assert_same(|text| text.replace('\n', end));
    }
    assert_same(|text| text.trim_end().to_owned());
    assert_same(|text| format!("{text}\x1a"));
}

#[test]
fn tabs_and_bars() {
    assert_same(|text| text.replace(',', "\t"));
    assert_same(|text| text.replace(',', "|"));
}

#[test]
fn decimal_commas() {
    assert_same(|text| text.replace(',', ";").replace('.', ","));
    assert_same(|text| format!("sep=;\n{}", text.replace(',', ";").replace('.', ",")));
    assert_same(|text| text.replace(',', "\t").replace('.', ","));
    assert_same(|text| each_cell(text, ",", |cell| format!("\"{}\"", cell.replace('.', ","))));
}

#[test]
fn quotes() {
    for delimiter in [",", ", ", ";", "  "] {
        assert_same(|text| each_cell(text, delimiter, |cell| format!("\"{cell}\"")));
    }
    let input = read("x,y,name\n1,2,\"a, \"\"b\"\"\"\n3,4, \"c, d\"\n5,6,\"e\r\nf\x1b\"", "");
    assert_eq!(names(&input), "a, \"b\"|c, d|e f");
}

#[test]
fn letter_case() {
    assert_same(|text| {
        text.split_once('\n').map(|(header, rows)| format!("{}\n{rows}", header.to_uppercase())).unwrap()
    });
}

#[test]
fn spaces() {
    assert_same(|text| each_cell(text, ",", |cell| format!("  {cell}\u{a0}")));
}

#[test]
fn empty_rows_and_columns() {
    assert_same(|text| format!("\n{}", text.replace('\n', "\n\n,,,\n  \n")));
    assert_same(|text| text.lines().map(|line| format!(",{line},,\n")).collect::<String>());
}

#[test]
fn a_title_above_the_header() {
    for title in [
        "Depots",
        "Depots, spring 2024; draft\n",
        "Depots,,\nYear,2024,\n,,",
        "Depots by lat, lon, x and y",
        "# 3 rows",
    ] {
        assert_same(|text| format!("{title}\n{text}"));
    }
}
