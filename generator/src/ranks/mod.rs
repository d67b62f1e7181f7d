//! Ranks that are proved by a lemma or by enumeration.

mod cayley;
mod closure;
mod enumeration;
mod modular;
mod named;
mod small;

pub use modular::prime_factors;

use crate::bundle::{self, Draft};
use crate::monoid::family_name;
use anyhow::{Result, bail, ensure};
use matcert_certificates::ranks::Enumeration;
use matcert_certificates::{Family, Matrix, Method, Monoid, RankClaim, WITNESS};
use std::path::Path;

/// The checker's limits on the dimension in a proof by a lemma.
const MAX_NAMED: usize = 64;
const MAX_MODULAR: usize = 256;

/// Refuses at once, with the limit, a proof that does not apply or could not finish.
pub fn admit(monoid: &Monoid, method: Method) -> Result<()> {
    if method == Method::Enumeration {
        return small::admit(monoid);
    }
    let (name, n) = (family_name(monoid.family), monoid.n);
    let limit = match monoid.family {
        Family::Upper | Family::Lower | Family::Gossip => MAX_NAMED,
        Family::Zmod => MAX_MODULAR,
        _ => {
            bail!("no lemma gives the rank of {name}; only upper, lower, gossip and zmod have one")
        }
    };
    ensure!(n <= limit, "the dimension {n} passes the limit of {limit} for {name}");
    Ok(())
}

/// Writes the witnesses, and returns the rank that they prove.
pub fn write_proof(monoid: &Monoid, method: Method, draft: &Draft) -> Result<u64> {
    let rank = match (method, monoid.modulus) {
        (Method::Enumeration, _) => {
            let (head, products) = enumeration::find(monoid)?;
            draft.witness(|file| {
                file.push(&head)?;
                Ok(products.iter().try_for_each(|product| file.push(product))?)
            })?;
            counted(monoid, head).len()
        }
        (_, Some(modulus)) => {
            let primes = modular::primes(modulus);
            draft.witness(|file| Ok(file.push(&primes)?))?;
            primes.len()
        }
        (_, None) => named::generators(monoid).count(),
    };
    Ok(rank as u64)
}

/// Streams the minimal generating set that a checked bundle proves.
pub fn generators(
    folder: &Path,
    claim: &RankClaim,
    emit: &mut dyn FnMut(&Matrix) -> Result<()>,
) -> Result<()> {
    let monoid = &claim.monoid;
    match (claim.method, monoid.modulus) {
        (Method::Enumeration, _) => {
            let head = bundle::records(folder, WITNESS)?.read()?;
            counted(monoid, head).iter().try_for_each(emit)
        }
        (_, Some(modulus)) => modular::generators(monoid.n, modulus).iter().try_for_each(emit),
        (_, None) => named::generators(monoid).try_for_each(|g| emit(&g)),
    }
}

/// The generators that the rank counts: the units, unless it is relative to them, then the rest.
fn counted(monoid: &Monoid, Enumeration { units, mut others, .. }: Enumeration) -> Vec<Matrix> {
    // The order of the proof is that of a search, which would mean nothing to a reader.
    others.sort();
    if monoid.family == Family::Zmod { others } else { [units, others].concat() }
}
