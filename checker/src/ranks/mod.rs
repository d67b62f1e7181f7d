//! Ranks that are proved by a lemma or by enumeration.

mod enumeration;
mod modular;
mod named;
mod table;

pub use modular::is_prime_number;
pub use named::is_named_generator;

use crate::Result;
use crate::bundle::Bundle;
use crate::semiring::Algebra;
use crate::verdict::Proved;
use matcert_certificates::{Family, Matrix, Method, RankClaim};

/// What the check of such a rank gives.
pub struct Ranked {
    pub proved: Proved,
    /// A generating set of the least size, for an audit to build on. For `zmod` it is relative to
    /// the units, and the lemma lists none.
    pub generators: Vec<Matrix>,
}

/// Checks a rank whose method is not a walk.
pub fn check(bundle: &Bundle, claim: &RankClaim) -> Result<Ranked> {
    let algebra = Algebra::new(&claim.monoid)?;
    match (claim.method, algebra.family) {
        (Method::Enumeration, _) => {
            counted(claim, enumeration::prove(bundle, &algebra)?, vec!["enumeration", "depth"])
        }
        (Method::Lemma, Family::Upper | Family::Lower) => {
            counted(claim, named::prove(bundle, &algebra)?, vec!["triangular"])
        }
        (Method::Lemma, Family::Gossip) => {
            counted(claim, named::prove(bundle, &algebra)?, vec!["gossip"])
        }
        (Method::Lemma, Family::Zmod) => {
            let rank = bundle.witness(|records| modular::prove(&algebra, records))?;
            let proved = Proved::claimed_rank(claim, rank, vec!["strong-test", "zmod"])?;
            Ok(Ranked { proved, generators: Vec::new() })
        }
        (Method::Lemma, Family::Full | Family::Hall | Family::Total | Family::Reflexive)
        | (Method::Lemma, Family::MinPlus | Family::MaxPlus)
        | (Method::Walk(_), _) => reject!("no lemma gives the rank of {}", claim.monoid),
    }
}

/// The rank is the size of a generating set that has been proved to be least.
fn counted(
    claim: &RankClaim,
    generators: Vec<Matrix>,
    lemmas: Vec<&'static str>,
) -> Result<Ranked> {
    let proved = Proved::claimed_rank(claim, generators.len() as u64, lemmas)?;
    Ok(Ranked { proved, generators })
}
