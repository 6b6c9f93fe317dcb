//! NAG's base generators and the state array.
