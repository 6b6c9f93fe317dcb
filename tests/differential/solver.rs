//! The solvers under test, and which cases each of them gets.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::Method;

use crate::call::Matrix;
use crate::case::{Case, is_large};
use crate::promises::{check_h03bb, check_result};

#[derive(Clone, Copy)]
pub enum Solver {
    Method(Method),
    /// `Method::Dynamic` with a string length.
    Strings,
    /// At the effort that the process's environment holds.
    H03bb(&'static str),
}

impl Solver {
    pub fn name(self) -> String {
        match self {
            Self::Method(method) => method.name().into(),
            Self::Strings => "dynamic strings".into(),
            Self::H03bb(effort) => format!("h03bb {effort}"),
        }
    }

    /// `auto` gets every case. The others get a share, which keeps a long run to minutes.
    /// The large cases are for the two methods that prove by branch and cut.
    pub fn takes(self, seed: u64) -> bool {
        if is_large(seed) {
            return matches!(self, Self::Method(Method::Auto | Method::Exact));
        }
        let share = match self {
            Self::Method(Method::Auto) => 1.0,
            Self::Method(Method::Exact) => 0.5,
            Self::Method(Method::Dynamic) | Self::H03bb("default") => 0.25,
            _ => 0.1,
        };
        let mixed = self.name().bytes().fold(seed, |mixed, byte| mixed.wrapping_mul(257).wrapping_add(byte.into()));
        Random::seed_from_u64(mixed).random_bool(share)
    }

    /// The promises that a run broke, and its answer in words.
    pub fn check(self, case: &Case) -> (Vec<&'static str>, String) {
        catch_unwind(AssertUnwindSafe(|| self.run(case))).unwrap_or_else(|panic| {
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            (vec!["an error or a panic"], message.unwrap_or_default().into())
        })
    }

    fn run(self, case: &Case) -> (Vec<&'static str>, String) {
        let mut options = case.options.clone();
        match self {
            Self::Method(method) => (options.method, options.string_length) = (method, None),
            Self::Strings => options.method = Method::Dynamic,
            Self::H03bb(effort) => {
                let seed = 1 + (case.seed % 1_000_000) as i32;
                let answer = Matrix::new(case.problem.cities(), |a, b| case.problem.distance(a, b)).solve(seed);
                return (check_h03bb(case, effort, &answer), format!("g05kf's seed {seed}, {answer:?}"));
            }
        }
        let proves = matches!(self, Self::Method(Method::Auto | Method::Exact | Method::Dynamic));
        options.gap = options.gap.filter(|_| proves);
        let result = tourkit::solve(&case.problem, &options);
        (check_result(case, &options, &result), format!("{result:?}"))
    }
}
