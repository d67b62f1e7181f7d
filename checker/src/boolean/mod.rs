//! Ranks of boolean monoids, by a walk over the trim matrices.
//!
//! A walk counts the generators that are trim non-units. It is divided into *shards*, each of which
//! has a file of its own. This module checks those files, and `sum` adds up what they count.

pub mod cover;
mod matchings;
pub mod order;
mod rectangles;
pub mod rows;
mod sets;
mod steps;
mod sum;
#[cfg(test)]
mod tests;
mod walk;

pub use steps::factorial;
pub use sum::{SMALL_N, add_shards, attested_rank};

use crate::bundle::{self, Bundle, Records};
use crate::verdict::{CheckedShard, Conclusion, Proved};
use crate::{OnPrime, Options, Result, Verdict};
use matcert_certificates::{Digest, FileEntry, Monoid, RankClaim, Row, Shard, ShardCount, Split};
use rayon::prelude::*;
use std::io::BufRead;
use walk::Found;

/// A partial verdict names at most this many of the shards that were not checked.
const MAX_NAMED: usize = 8;

/// Whether the prime leaves are only counted, or are listed too, as an audit needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Primes {
    Count,
    List,
}

/// What the check of a walk gives.
pub struct Walked {
    pub proved: Proved,
    /// The prime leaves, sorted, if they were to be listed.
    pub primes: Vec<Vec<Row>>,
}

/// A shard, with the file that the manifest lists for it.
struct ShardFile<'a> {
    shard: Shard,
    entry: &'a FileEntry,
}

/// What the check of one such file gives.
struct WalkedShard {
    checked: CheckedShard,
    primes: Vec<Vec<Row>>,
}

/// Checks a bundle's shards in parallel, or those that the options choose.
pub fn check(
    bundle: &Bundle,
    claim: &RankClaim,
    split: Split,
    options: &Options,
    wanted: Primes,
) -> Result<Walked> {
    let lemmas = sum::admit_walk(&claim.monoid, split)?.lemmas;
    let mut files = listed(&bundle.files, claim.monoid, split)?;
    if let Some((i, k)) = options.shard {
        files.retain(|file| k != 0 && file.shard.index % k == i);
        limit!(!files.is_empty(), "the bundle holds no shard numbered {i} modulo {k}");
    }

    // The threads take the files one at a time. The results keep the order of the files.
    let one_at_a_time = files.par_iter().with_max_len(1);
    let results = one_at_a_time.map(|file| check_file(bundle, file, options, wanted));
    let mut checked = Vec::new();
    let mut primes = Vec::new();
    for walked in results.collect::<Result<Vec<WalkedShard>>>()? {
        checked.push(walked.checked);
        primes.extend(walked.primes);
    }
    primes.sort();

    if checked.len() < split.shards as usize {
        return Ok(Walked { proved: partial(checked, lemmas), primes });
    }
    let counts: Vec<u64> = checked.iter().map(|shard| shard.count.generators).collect();
    let rank = attested_rank(&claim.monoid, split, &counts)?;
    Ok(Walked { proved: Proved::claimed_rank(claim, rank, lemmas)?, primes })
}

/// The shards that the manifest lists: at least one, in order, none twice, and nothing else.
fn listed(entries: &[FileEntry], monoid: Monoid, split: Split) -> Result<Vec<ShardFile<'_>>> {
    require!(!entries.is_empty(), "the manifest lists no shard");
    let mut files = Vec::new();
    let mut least_index = 0;
    for entry in entries {
        let name = &entry.name;
        let mut later_shards =
            (least_index..split.shards).map(|index| Shard { monoid, split, index });
        let Some(shard) = later_shards.find(|shard| shard.file_name() == *name) else {
            reject!("{name:?} is repeated, out of order, or no shard of this walk");
        };
        files.push(ShardFile { shard, entry });
        least_index = shard.index + 1;
    }
    Ok(files)
}

/// Checks one shard of a bundle. Its file must start by naming that very shard.
fn check_file(
    bundle: &Bundle,
    file: &ShardFile,
    options: &Options,
    wanted: Primes,
) -> Result<WalkedShard> {
    let mut primes = Vec::new();
    let mut on_prime = |rows: &[Row], _generators: u64| {
        if wanted == Primes::List {
            primes.push(rows.to_vec());
        }
    };
    let found = bundle.read(file.entry, |records| {
        let heading: Shard = records.read()?;
        require!(heading == file.shard, "the file is foreign: it holds {heading}");
        walk::walk(&file.shard, records, &mut on_prime)
    })?;
    if let Some(report_progress) = options.progress {
        report_progress();
    }
    Ok(WalkedShard { checked: checked_shard(file.shard, file.entry.digest(), found), primes })
}

/// As [`check_shard`](crate::check_shard), for a caller who wants the prime leaves.
pub fn check_shard_with(mut file: impl BufRead, on_prime: OnPrime) -> Result<Verdict> {
    let finished =
        bundle::run("the shard", &mut file, |records| walk_any_shard(records, on_prime))?;
    let LoneShard { shard, lemmas, found } = finished.found;
    let checked = checked_shard(shard, finished.digest, found);
    Ok(Verdict::without_bundle(partial(vec![checked], lemmas)))
}

/// A shard that came without a manifest, and what was found in it.
struct LoneShard {
    shard: Shard,
    lemmas: Vec<&'static str>,
    found: Found,
}

/// Walks whichever shard the file starts by naming.
fn walk_any_shard(records: &mut Records, on_prime: OnPrime) -> Result<LoneShard> {
    let shard: Shard = records.read()?;
    let lemmas = sum::admit_walk(&shard.monoid, shard.split)?.lemmas;
    require!(shard.index < shard.split.shards, "there is no {shard}");
    let found = walk::walk(&shard, records, on_prime)?;
    Ok(LoneShard { shard, lemmas, found })
}

/// What a report says of a shard that was walked to the end of a file with this digest.
fn checked_shard(shard: Shard, digest: Digest, found: Found) -> CheckedShard {
    let Found { steps, generators, leaves } = found;
    CheckedShard { count: ShardCount { shard, digest, steps, generators }, leaves }
}

/// What one or more distinct shards of a walk prove without the others.
fn partial(checked: Vec<CheckedShard>, lemmas: Vec<&'static str>) -> Proved {
    let Shard { monoid, split, .. } = checked[0].count.shard;
    let shards = split.shards;
    let count = checked.len();
    let mut generators = 0;
    let mut is_checked = vec![false; shards as usize];
    for CheckedShard { count, .. } in &checked {
        generators += count.generators;
        is_checked[count.shard.index as usize] = true;
    }

    let unchecked = (0..is_checked.len()).filter(|&index| !is_checked[index]);
    let named: Vec<String> = unchecked.take(MAX_NAMED).map(|index| index.to_string()).collect();
    let named = if named.is_empty() { "none".to_string() } else { named.join(" ") };
    // Rounded down to two places, so that only a whole walk shows as 100%.
    let percent = (10_000 * count / shards as usize) as f64 / 100.0;
    let statement = format!(
        "{count} of {shards} shards ({percent:.2}%) of the walk for {monoid} were checked and hold \
         {generators} generators; no rank follows (first shards not checked: {named})"
    );
    Proved { conclusion: Conclusion::SomeShards(checked), statement, lemmas }
}
