//! Ranks that are proved by a lemma or by enumeration.

mod enumeration;
mod modular;
mod named;
mod table;

pub use modular::is_prime_number;
pub use named::is_named_generator;

use crate::{Result, bundle::Bundle, semiring::Algebra};
use matcert_certificates::{Family::*, Matrix, Method, RankClaim};

/// A rank that the checker has worked out.
pub struct Proved {
    pub rank: u64,
    pub lemmas: Vec<&'static str>,
    /// A generating set of that size, for an audit to build on. The lemma `zmod` lists none.
    pub generators: Vec<Matrix>,
}

impl Proved {
    fn new(generators: Vec<Matrix>, lemmas: &[&'static str]) -> Proved {
        Proved { rank: generators.len() as u64, lemmas: lemmas.into(), generators }
    }
}

pub fn prove(bundle: &Bundle, claim: &RankClaim) -> Result<Proved> {
    let algebra = Algebra::new(&claim.monoid)?;
    match (claim.method, algebra.family) {
        (Method::Enumeration, _) => enumeration::prove(bundle, &algebra),
        (Method::Lemma, Upper | Lower) => named::prove(bundle, &algebra, "triangular"),
        (Method::Lemma, Gossip) => named::prove(bundle, &algebra, "gossip"),
        (Method::Lemma, Zmod) => bundle.witness(|file| modular::prove(&algebra, file.read()?)),
        _ => Err(format!("no lemma gives the rank of {}", claim.monoid).into()),
    }
}
