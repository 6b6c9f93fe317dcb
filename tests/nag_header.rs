//! The committed header is the one that cbindgen generates.

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/tourkit.h"));
const COMMITTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include/tourkit.h");

#[test]
fn the_committed_header_is_current() {
    if std::env::var_os("TOURKIT_UPDATE_HEADER").is_some_and(|value| value == "1") {
        std::fs::write(COMMITTED, GENERATED).unwrap();
    }
    let committed = std::fs::read_to_string(COMMITTED).unwrap();
    assert!(committed.lines().eq(GENERATED.lines()), "include/tourkit.h is out of date: run `make header`");
}
