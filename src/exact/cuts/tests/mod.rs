//! Cuts against every tour of a few cities, and the searches for them against brute force.

mod separation;
mod solutions;
mod validity;
