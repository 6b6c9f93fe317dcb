//! The `tourkit_*` functions: the solver's own C interface.
