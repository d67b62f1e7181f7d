//! Do these shards cover one walk exactly once?

use crate::status::Refused;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::{Monoid, Shard, Split};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// A shard, where it was found, and what is known of it.
pub struct Found<T> {
    pub shard: Shard,
    pub place: PathBuf,
    pub item: T,
}

/// Distinct shards of one walk.
pub struct Roster<T> {
    pub monoid: Monoid,
    pub split: Split,
    pub shards: BTreeMap<u32, Found<T>>,
}

impl<T> Roster<T> {
    /// Refuses a foreign or repeated shard, by name. The walk that most belong to is the one meant.
    pub fn call(found: Vec<Found<T>>) -> Result<Roster<T>> {
        let walk = |shard: &Shard| (shard.monoid, shard.split.depth, shard.split.shards);
        let votes = found.iter().counts_by(|each| walk(&each.shard));
        let usual = found.iter().rev().max_by_key(|each| votes[&walk(&each.shard)]);
        let Found { shard: usual, place: usual_place, .. } = usual.context("there is no shard")?;
        if let Some(Found { shard, place, .. }) =
            found.iter().find(|f| walk(&f.shard) != walk(usual))
        {
            let (place, usual_place) = (place.display(), usual_place.display());
            bail!(Refused(format!(
                "{place} is foreign: it holds {shard}, but {usual_place} holds {usual}"
            )));
        }
        let mut roster =
            Roster { monoid: usual.monoid, split: usual.split, shards: BTreeMap::new() };
        for each in found {
            let index = each.shard.index;
            if let Some(earlier) = roster.shards.get(&index) {
                let (first, second) = (earlier.place.display(), each.place.display());
                bail!(Refused(format!("shard {index} is repeated: in {first} and in {second}")));
            }
            roster.shards.insert(index, each);
        }
        Ok(roster)
    }

    pub fn missing(&self) -> Vec<u32> {
        (0..self.split.shards).filter(|index| !self.shards.contains_key(index)).collect()
    }

    /// The share that is here and the shards that are not, in words; nothing if the walk is whole.
    pub fn shortfall(&self) -> Option<String> {
        let (here, all, missing) = (self.shards.len(), self.split.shards, self.missing());
        // Rounded down, so that a walk with a gap never reads as 100%.
        let share = (1000.0 * here as f64 / f64::from(all)).floor() / 10.0;
        let gaps = match missing.as_slice() {
            [] => return None,
            [index] => format!("shard {index} is missing"),
            _ => format!("shards {} are missing", ranges(&missing)),
        };
        Some(format!("{here} of {all} shards ({share:.1}%) of {} are here; {gaps}", self.monoid))
    }

    pub fn require_whole(&self) -> Result<()> {
        let shortfall = self.shortfall();
        ensure!(shortfall.is_none(), Refused(shortfall.unwrap_or_default()));
        Ok(())
    }
}

/// Ascending numbers, as in `0-3, 7`. A long list is cut short.
fn ranges(numbers: &[u32]) -> String {
    const SHOWN: usize = 50;
    let mut runs = numbers.chunk_by(|a, b| a + 1 == *b);
    let mut shown = runs.by_ref().take(SHOWN).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let shown = shown.join(", ");
    match runs.flatten().count() {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
}
