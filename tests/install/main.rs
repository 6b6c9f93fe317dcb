//! tourkit as other projects get it: installed by `make install`, packaged by Cargo, as a git dependency, or by pip.
#![cfg(target_os = "linux")]

mod beside_nag;
mod cargo;
mod cmake;
mod files;
mod prefix;
mod python;
mod source;
#[path = "../support/mod.rs"]
mod support;
mod widths;

use prefix::{Prefix, assert_solves_uk21};
use support::has_tool;

const ANY_WIDTH: &str = "tests/install/programs/any_width.c";

#[test]
fn c_builds_through_pkg_config() {
    if !has_tool("pkg-config") {
        return;
    }
    let prefix = Prefix::install();
    let plain = prefix.build_and_run("cc", &["c_examples/uk21_plain.c"], "tourkit");
    assert_solves_uk21(&plain);
    let [narrow, wide] =
        ["tourkit-nag", "tourkit64-nag"].map(|package| prefix.build_and_run("cc", &[ANY_WIDTH], package));
    assert_solves_uk21(&wide);
    assert_eq!(wide.strip_prefix("64").unwrap(), narrow.strip_prefix("32").unwrap());
}

#[test]
fn a_wholly_static_c_program_builds_through_pkg_config() {
    if has_tool("pkg-config") && has_tool("cc -static") {
        let prefix = Prefix::install();
        // Not `succeeded`: glibc warns of the name lookups in Rust's standard library, which tourkit never calls.
        let built = prefix.build("cc -static", &[ANY_WIDTH], "--static tourkit64-nag");
        assert_eq!(built.exit_code, Some(0), "{built:#?}");
        assert_solves_uk21(&prefix.shell("LD_LIBRARY_PATH= ./program").succeeded());
    }
}

#[test]
fn nag_headers_are_found_only_on_request() {
    if has_tool("pkg-config") {
        let prefix = Prefix::install();
        let script = |package| {
            format!(
                "mkdir -p real && echo real_nag_header >real/nag.h && \
                 echo '#include <nag.h>' | eval cc -E $(pkg-config --cflags {package}) -Ireal -"
            )
        };
        assert!(prefix.shell(&script("tourkit")).succeeded().contains("real_nag_header"));
        assert!(prefix.shell(&script("tourkit-nag")).succeeded().contains("h03bbc"));
    }
}

#[test]
fn every_pkg_config_file_has_a_prefix_that_moves_its_paths() {
    if !has_tool("pkg-config") {
        return;
    }
    let prefix = Prefix::install();
    for package in ["tourkit", "tourkit64", "tourkit-nag", "tourkit64-nag", "tourkit-h03bb", "tourkit64-h03bb"] {
        let named = prefix.shell(&format!("eval echo $(pkg-config --variable=prefix {package})")).succeeded();
        assert_eq!(named.trim_end(), prefix.path.to_str().unwrap());
        let moved = prefix.shell(&format!("pkg-config --define-variable=prefix=/moved --cflags --libs {package}"));
        let moved = moved.succeeded();
        assert!(moved.contains("-L/moved/lib ") && !moved.contains("prefix"), "{package}: {moved}");
    }
}
