//! Shards that are kept, as the files of a bundle. A killed run resumes from its finished ones.

use crate::boolean::{self, Strategy};
use crate::bundle::{self, Draft, progress};
use anyhow::{Context, Result};
use matcert_certificates::{Digest, FileEntry, Monoid, Shard, Split};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::fs;
use std::path::Path;

/// The note that a finished shard leaves in the draft.
#[derive(Serialize, Deserialize)]
struct Finished {
    author: String,
    shard: Shard,
    digest: Digest,
    generators: u64,
}

/// Writes every shard, or only one. Gives the rank if the walk is whole.
///
/// `author` names whatever decides the bytes besides the shard. An interrupted run's shards are
/// kept only if theirs was the same.
pub fn write(
    monoid: &Monoid,
    split: Split,
    only: Option<u32>,
    strategy: Strategy,
    author: &str,
    folder: &Path,
) -> Result<(Draft, Option<u64>)> {
    let indices = only.map_or(0..split.shards, |index| index..index + 1);
    let wanted: Vec<_> = indices.map(|index| Shard { monoid: *monoid, split, index }).collect();
    let names: HashSet<_> = wanted.iter().flat_map(|s| [s.file_name(), note_name(s)]).collect();
    let part = only.map_or("all".into(), |index| format!("number {index}"));
    let work = format!("{monoid} ({part} of {} shards; {author})", split.shards);
    let draft = Draft::resume(folder, &work, |name| names.contains(name))?;

    let (mut counts, mut missing) = (Vec::new(), Vec::new());
    for shard in &wanted {
        match finished(draft.folder(), shard, author) {
            Some(Finished { digest, generators, .. }) => {
                draft.list(FileEntry::new(shard.file_name(), digest));
                counts.push(generators);
            }
            None => missing.push(shard),
        }
    }
    if !counts.is_empty() {
        note!("resuming: {} of {} shards are finished", counts.len(), wanted.len());
    }

    let bar = progress::bar("searching", missing.len());
    let written = missing.into_par_iter().with_max_len(1);
    let written = written.map(|shard| write_one(&draft, shard, strategy, author));
    counts.extend(written.inspect(|_| bar.inc(1)).collect::<Result<Vec<_>>>()?);
    let whole = wanted.len() == split.shards as usize;
    Ok((draft, whole.then_some(super::rank(monoid, counts)?)))
}

fn write_one(draft: &Draft, shard: &Shard, strategy: Strategy, author: &str) -> Result<u64> {
    let (generators, digest) =
        draft.file(&shard.file_name(), |writer| boolean::write_shard(shard, strategy, writer))?;
    let note = Finished { author: author.into(), shard: *shard, digest, generators };
    let path = draft.folder().join(note_name(shard));
    fs::write(&path, serde_json::to_vec(&note)?)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(generators)
}

fn note_name(shard: &Shard) -> String {
    format!(".finished-{:05}", shard.index)
}

/// The file is hashed again, since a power cut can leave a note on disk without its file.
fn finished(folder: &Path, shard: &Shard, author: &str) -> Option<Finished> {
    let note = bundle::read_small(&folder.join(note_name(shard))).ok()?;
    let note: Finished = serde_json::from_slice(&note).ok()?;
    let intact = bundle::has_hash(&folder.join(shard.file_name()), &note.digest.blake3);
    (intact && note.shard == *shard && note.author == author).then_some(note)
}
