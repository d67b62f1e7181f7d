//! Running a walk shard by shard.

use crate::boolean::{self, Strategy};
use crate::bundle::{Draft, progress};
use anyhow::Result;
use matcert_certificates::{Monoid, Shard, Split};
use rayon::prelude::*;
use std::path::Path;

/// How the walk will be divided. Refuses at once a walk that could not finish.
pub fn admit(monoid: &Monoid, shards: Option<u32>) -> Result<Split> {
    let usual = boolean::usual_split(monoid);
    Ok(Split { shards: shards.unwrap_or(usual.shards), ..usual })
}

/// Writes every shard, or only one. Gives the rank if the walk is whole.
pub fn write(
    monoid: &Monoid,
    split: Split,
    only: Option<u32>,
    strategy: Strategy,
    folder: &Path,
) -> Result<(Draft, Option<u64>)> {
    let draft = Draft::begin(Some(folder))?;
    let wanted = only.map_or(0..split.shards, |index| index..index + 1);
    let whole = wanted == (0..split.shards);
    let bar = progress::bar("searching", wanted.len());
    let counts = wanted.into_par_iter().with_max_len(1).map(|index| {
        let shard = Shard { monoid: *monoid, split, index };
        let written = draft.file(&shard.file_name(), |w| boolean::write_shard(&shard, strategy, w));
        bar.inc(1);
        Ok(written?.0)
    });
    let rank = counts.sum::<Result<u64>>()? + boolean::constant_generators(monoid).len() as u64;
    Ok((draft, whole.then_some(rank)))
}
