//! Ranks that are proved by a lemma or by enumeration.

mod modular;

pub use modular::prime_factors;

use crate::bundle::Draft;
use anyhow::{Result, bail};
use matcert_certificates::{Matrix, Method, Monoid, RankClaim};
use std::path::Path;

/// Refuses at once, with the limit, a proof that does not apply or could not finish.
pub fn admit(_: &Monoid, _: Method) -> Result<()> {
    bail!("not supported yet")
}

/// Writes the witnesses, and returns the rank that they prove.
pub fn write_proof(_: &Monoid, _: Method, _: &Draft) -> Result<u64> {
    bail!("not supported yet")
}

/// Streams the minimal generating set that a checked bundle proves.
pub fn generators(_: &Path, _: &RankClaim, _: &mut dyn FnMut(&Matrix) -> Result<()>) -> Result<()> {
    bail!("not supported yet")
}

/// The generating set that the bundle for a tropical monoid with a threshold would prove minimal.
pub fn tropical_generators(_: &Monoid) -> Result<Vec<Matrix>> {
    bail!("not supported yet")
}
