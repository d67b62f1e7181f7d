//! Ranks that are proved by a lemma or by enumeration.

mod modular;
mod named;

pub use modular::is_prime_number;
pub use named::is_named_generator;

use crate::{Refusal, Result, bundle::Bundle};
use matcert_certificates::{Matrix, RankClaim};

/// A rank that the checker has worked out.
pub struct Proved {
    pub rank: u64,
    pub lemmas: Vec<&'static str>,
    /// A generating set of that size, where the proof lists one.
    pub generators: Vec<Matrix>,
}

pub fn prove(_: &Bundle, _: &RankClaim) -> Result<Proved> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}
