//! tourkit as other projects get it: installed by `make install`, packaged by Cargo, or as a git dependency.
#![cfg(target_os = "linux")]

mod cargo;
mod files;
mod prefix;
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
    if has_tool("pkg-config") {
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
fn cpp_builds_through_cmake() {
    if !has_tool("cmake") || !has_tool("c++") {
        return;
    }
    let prefix = Prefix::install();
    prefix.copy_in(&["tests/install/programs/CMakeLists.txt", ANY_WIDTH, "c_examples/uk21.h"]);
    let configure = |version| format!(r#"cmake -S . -B build -DCMAKE_PREFIX_PATH="$PREFIX" -DWANTED={version}"#);
    let too_new = prefix.shell(&configure(concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".9999")));
    assert!(too_new.exit_code != Some(0) && too_new.stderr.contains("compatible"), "{too_new:#?}");
    prefix.shell(&format!("{} && cmake --build build", configure(env!("CARGO_PKG_VERSION")))).succeeded();
    for (target, bits) in [("tourkit", 32), ("tourkit_static", 32), ("tourkit64", 64), ("tourkit64_static", 64)] {
        let printed = prefix.shell(&format!("LD_LIBRARY_PATH= build/with_{target}")).succeeded();
        assert!(printed.starts_with(&format!("{bits}-bit Integer\n")), "{target}: {printed}");
        assert_solves_uk21(&printed);
    }
}
