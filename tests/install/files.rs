//! What is installed, what the libraries export and need, and what `make uninstall` leaves.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::prefix::{MAJOR, Prefix, make, make_directory, make_install};
use crate::support::caller::Outcome;
use crate::support::has_tool;

fn files_under(root: &Path) -> BTreeSet<String> {
    let listed = Outcome::of(Command::new("find").current_dir(root).args([".", "!", "-type", "d"])).succeeded();
    listed.lines().map(|file| file["./".len()..].into()).collect()
}

#[test]
fn destdir_receives_every_file_and_uninstall_removes_only_those() {
    let (destdir, prefix) = (TempDir::new().unwrap(), "opt/tk");
    let root = destdir.path().join(prefix);
    fs::create_dir_all(root.join("include")).unwrap();
    fs::write(root.join("include/nag.h"), "NAG's own").unwrap();
    let settings = [&*format!("DESTDIR={}", destdir.path().display()), &*format!("PREFIX=/{prefix}")];
    // The second time is an upgrade.
    for _ in 0..2 {
        make_install(&settings).succeeded();
    }

    let files = files_under(&root);
    for name in ["tourkit", "tourkit64"] {
        let shared = ["so", &format!("so.{MAJOR}"), concat!("so.", env!("CARGO_PKG_VERSION"))]
            .map(|suffix| [format!("lib{name}.{suffix}"), format!("lib{name}-h03bb.{suffix}")]);
        for file in shared.into_iter().flatten().chain([format!("lib{name}.a")]) {
            assert!(root.join("lib").join(&file).is_file(), "{file} in {files:#?}");
        }
    }
    for file in ["bin/tourkit", "include/tourkit/nag/nagh03.h", "share/tourkit/fortran/tourkit.f90"] {
        assert!(files.contains(file), "{file} in {files:#?}");
    }
    for (file, libdir) in [
        ("lib/pkgconfig/tourkit64.pc", "prefix=/opt/tk\nlibdir=${prefix}/lib\n"),
        ("lib/cmake/tourkit/tourkit-config.cmake", "/opt/tk/lib"),
    ] {
        let text = fs::read_to_string(root.join(file)).unwrap();
        assert!(text.contains(libdir) && !text.contains(destdir.path().to_str().unwrap()), "{text}");
    }

    make(&[&["uninstall"], &settings[..]].concat()).succeeded();
    assert_eq!(Vec::from_iter(files_under(destdir.path())), ["opt/tk/include/nag.h"]);
    assert_eq!(fs::read_to_string(root.join("include/nag.h")).unwrap(), "NAG's own");
    assert!(!root.join("include/tourkit").exists());
}

#[test]
fn an_unusable_prefix_is_refused_before_anything_is_written() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("share"), "a file where a directory must go").unwrap();
    for (suffix, reason) in [("", "cannot write in"), ("/a;b", "Cannot use")] {
        let refused = make_install(&[&format!("PREFIX={}{suffix}", folder.path().display())]);
        assert!(refused.exit_code != Some(0) && refused.stderr.contains(reason), "{refused:#?}");
        assert_eq!(Vec::from_iter(files_under(folder.path())), ["share"]);
    }
}

#[test]
fn the_installed_command_runs() {
    let printed = Prefix::install().shell(r#"LD_LIBRARY_PATH= "$PREFIX/bin/tourkit" --version"#).succeeded();
    assert!(printed.contains(env!("CARGO_PKG_VERSION")), "{printed}");
}

#[test]
fn the_shared_libraries_export_exactly_the_listed_symbols() {
    if !has_tool("nm") {
        return;
    }
    let prefix = Prefix::install();
    let listed = concat!(include_str!("../released/symbols.txt"), include_str!("symbols.txt"));
    for (name, bits) in [("tourkit", 32), ("tourkit64", 64)] {
        let marker = format!("tourkit_library_with_{bits}_bit_integers");
        let intended = listed.lines().filter(|line| !line.starts_with('#')).map(String::from).chain([marker]).collect();
        let exported = prefix.exports(name);
        let differing: Vec<_> = exported.symmetric_difference(&intended).collect();
        assert!(differing.is_empty(), "lib{name}.so and the two symbols.txt differ in {differing:?}");
    }
}

#[test]
fn the_libraries_have_a_soname_and_need_only_the_system() {
    if !has_tool("objdump") {
        return;
    }
    let prefix = Prefix::install();
    for name in ["tourkit", "tourkit64", "tourkit-h03bb", "tourkit64-h03bb"] {
        let headers = prefix.shell(&format!(r#"objdump -p "$PREFIX/lib/lib{name}.so""#)).succeeded();
        let entries = |tag| headers.lines().filter_map(move |line| line.trim().strip_prefix(tag)).map(str::trim);
        assert_eq!(Vec::from_iter(entries("SONAME")), [format!("lib{name}.so.{MAJOR}")]);
        let system = ["libc.", "libm.", "libdl.", "libpthread.", "librt.", "libgcc_s.", "ld-"];
        for needed in entries("NEEDED") {
            assert!(system.iter().any(|start| needed.starts_with(start)), "lib{name}.so needs {needed}");
        }
    }
}

#[test]
fn no_c_library_holds_the_crates_of_the_readers_or_the_command() {
    if !has_tool("ar") {
        return;
    }
    let optional = include_str!("../../Cargo.toml").lines().filter(|line| line.contains("optional = true"));
    let crates = Vec::from_iter(optional.filter_map(|line| line.split(' ').next()).map(|name| name.replace('-', "_")));
    assert!(crates.iter().any(|name| name == "quick_xml"), "Cargo.toml no longer lists them one to a line");
    let prefix = Prefix::install();
    for name in ["tourkit", "tourkit64"] {
        let members = prefix.shell(&format!(r#"ar t "$PREFIX/lib/lib{name}.a""#)).succeeded();
        let holds = |name: &str| members.lines().any(|member| member.starts_with(&format!("{name}-")));
        assert!(holds("rand_mt"), "members are no longer named after their crates:\n{members}");
        let held = Vec::from_iter(crates.iter().filter(|name| holds(name)));
        assert!(held.is_empty(), "lib{name}.a holds {held:?}");
    }

    // The same libraries go to release/, with nothing built again, and building the command leaves them there.
    make(&["library", "CARGO=false"]).succeeded();
    let built = make(&[]);
    assert_eq!(built.exit_code, Some(0), "{}", built.stderr);
    for file in ["libtourkit.a", "libtourkit.so"] {
        let made = make_directory().join("release").join(file);
        let is_same = fs::read(made).unwrap() == fs::read(prefix.path.join("lib").join(file)).unwrap();
        assert!(is_same, "`make` and `make install` give different files {file}");
    }
}
