//! Keeps the library's C functions out of the module's exports.

fn main() {
    // They have NAG's names, and the process may hold NAG's own library too.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,--exclude-libs,ALL");
    }
}
