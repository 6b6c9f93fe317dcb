//! NAG's routines in safe Rust. NAG's conventions end here.
