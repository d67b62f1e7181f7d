//! The rank of a semigroup that is given by generators.

mod adversary;
mod brute_force;
mod command;
mod files;
mod forgeries;
mod idempotents;
mod known;
mod oracle;
mod orbits;
mod proof;

use matcert_tests::{Run, Sandbox};

/// How many random semigroups of each kind to try. `MATCERT_CASES` sets it.
fn cases(usual: usize) -> usize {
    std::env::var("MATCERT_CASES").map_or(usual, |count| count.parse().unwrap())
}

/// Runs `matcert rank` on a text.
fn rank(text: &str, options: &str) -> Run {
    Sandbox::default().feed("matcert", &format!("rank - {options}"), text.as_bytes())
}
