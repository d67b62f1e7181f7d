//! Running a walk shard by shard: on one machine, on a cluster, or on a sample.

pub mod attest;
mod clock;
pub mod estimate;
mod folder;
pub mod gathering;
pub mod issue;
pub mod merge;
mod pipe;
pub mod price;
pub mod receipts;
pub mod resigning;
pub mod roster;
pub mod slurm;
mod stored;
pub mod total;

pub use pipe::{Cost, stream};
pub use stored::write;

use crate::{boolean, monoid};
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::{Claim, Family, Method, Monoid, RankClaim, Split};

/// A manifest that lists this many files is still within the checker's limit.
pub const MAX_SHARDS: u32 = 1 << 16;
/// Past this dimension, a whole bundle is too large to keep.
const MAX_STORED: usize = 8;
/// With fewer, one shard would take days, and its file would have hundreds of gigabytes.
const FEWEST_SHARDS_AT_TEN: u32 = 1024;

/// How the walk will be divided. Refuses at once a walk that could not finish.
pub fn admit(monoid: &Monoid, shards: Option<u32>) -> Result<Split> {
    monoid::validate(monoid)?;
    let (name, n) = (monoid::family_name(monoid.family), monoid.n);
    let limit = match monoid.family {
        Family::Full | Family::Total => boolean::MAX_N,
        Family::Hall | Family::Reflexive => 8,
        _ => bail!("{name} has no walk and no shards: only full, hall, total and reflexive do"),
    };
    let beyond = if limit > MAX_STORED { format!(" ({limit} in shards)") } else { String::new() };
    ensure!(n <= limit, "n = {n} passes the limit of {MAX_STORED}{beyond} for {name}");
    let usual = usual_split(monoid);
    let shards = shards.unwrap_or(usual.shards);
    let possible = (1..=MAX_SHARDS).contains(&shards);
    ensure!(possible, "the number of shards must be from 1 to the limit of {MAX_SHARDS}");
    ensure!(
        n < boolean::MAX_N || shards >= FEWEST_SHARDS_AT_TEN,
        "a shard of {shards} passes the limit of size at n = {n}; use from {FEWEST_SHARDS_AT_TEN} \
         to {MAX_SHARDS} shards"
    );
    Ok(Split { shards, ..usual })
}

/// At n = 10 the nodes at depth 5 are too unequal to share out among the most shards.
fn usual_split(monoid: &Monoid) -> Split {
    match monoid.n {
        boolean::MAX_N => Split { depth: 6, shards: MAX_SHARDS },
        _ => boolean::usual_split(monoid),
    }
}

/// Refuses at once to keep every shard of a walk that is too large for that.
pub fn admit_whole_bundle(monoid: &Monoid) -> Result<()> {
    let (name, n) = (monoid::family_name(monoid.family), monoid.n);
    ensure!(
        n <= MAX_STORED,
        "n = {n} passes the limit of {MAX_STORED} for a whole bundle, which would be too large to \
         keep; add --receipts to keep only a receipt for each shard, certify one with --shard \
         I/{}, or sample them with `matcert estimate {name} {n}`",
        usual_split(monoid).shards
    );
    Ok(())
}

/// The rank that follows from the number of generators in each shard of a whole walk.
fn rank(monoid: &Monoid, counts: impl IntoIterator<Item = u64>) -> Result<u64> {
    let constant = boolean::constant_generators(monoid).len() as u64;
    counts.into_iter().try_fold(constant, u64::checked_add).context("the counts pass 2^64 in all")
}

fn claim(monoid: Monoid, split: Split, rank: u64) -> Claim {
    Claim::Rank(RankClaim { monoid, method: Method::Walk(split), rank: Some(rank) })
}
