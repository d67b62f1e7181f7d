//! From the counts of a walk's shards to a rank: their sum, and the generators that no walk counts.

use super::rows::MAX_N;
use crate::semiring::Algebra;
use crate::verdict::Proved;
use crate::{Result, Verdict};
use matcert_certificates::{Family, Monoid, ShardCount, Split};

const MAX_SHARDS: u32 = 1 << 16;

/// Past this dimension a node's matchings, or a list of the primes, would not fit in memory; and
/// some trim matrices are not Hall, so that no step would suit them in the walk of a Hall monoid.
pub const SMALL_N: usize = 8;

/// How a monoid's rank follows from its walk.
pub struct Formula {
    /// The number of generators that are not trim non-units.
    uncounted: u64,
    /// The lemmas which say that the rank is that number plus what the walk counts.
    pub lemmas: Vec<&'static str>,
}

/// Confirms that the monoid can be walked, in these shards.
pub fn admit_walk(monoid: &Monoid, split: Split) -> Result<Formula> {
    let is_full_or_total = matches!(monoid.family, Family::Full | Family::Total);
    admit(monoid, split, if is_full_or_total { MAX_N } else { SMALL_N })
}

/// Confirms that counts of these shards can give the monoid's rank. Those for a Hall monoid may
/// come from the walk of the full one, which counts the same primes (lemma `hall-primes`).
fn admit_counts(monoid: &Monoid, split: Split) -> Result<Formula> {
    if monoid.family == Family::Hall {
        admit(monoid, split, MAX_N)
    } else {
        admit_walk(monoid, split)
    }
}

/// Confirms the parameters of the monoid and of the split, and gives the family's formula.
fn admit(monoid: &Monoid, split: Split, max_n: usize) -> Result<Formula> {
    let n = Algebra::new(monoid)?.n;
    let Split { depth, shards } = split;
    limit!(n <= max_n, "the dimension {n} passes this walk's limit of {max_n}");
    limit!(shards <= MAX_SHARDS, "{shards} shards pass the limit of {MAX_SHARDS}");
    require!(1 <= depth && depth <= n, "the depth {depth} of the shards is not from 1 to {n}");

    // How many generators each of these gives. F is the identity with a row made zero. E is the
    // identity with a further one, and G is the identity with a row repeated: they need two rows.
    let units = if n <= 2 { 1 } else { 2 };
    let f = 1;
    let e = if n >= 2 { 1 } else { 0 };
    let g = if n >= 2 { 1 } else { 0 };

    let mut lemmas = vec!["least-form", "cut", "cover", "walk", "shards"];
    let uncounted = match monoid.family {
        Family::Full => {
            lemmas.extend(["prime", "full-upper", "full-lower"]);
            units + e + f
        }
        Family::Total => {
            lemmas.extend(["prime", "full-upper", "full-lower", "total"]);
            units + e + g
        }
        Family::Hall => {
            lemmas.extend(["prime", "full-upper", "full-lower", "hall"]);
            units + e
        }
        Family::Reflexive => {
            lemmas.extend(["matchings", "indecomposables", "reflexive"]);
            // The identity, alone and with a further one in each place off the diagonal.
            (1 + n * (n - 1)) as u64
        }
        Family::Upper
        | Family::Lower
        | Family::Gossip
        | Family::MinPlus
        | Family::MaxPlus
        | Family::Zmod => reject!("no walk proves the rank of {monoid}"),
    };
    Ok(Formula { uncounted, lemmas })
}

/// The rank that follows if a walk's shards have these counts (lemma `shards`). It is proved only
/// if the caller has had each count from the checker. The counts of `full` serve for `total` and
/// for `hall` too.
pub fn attested_rank(monoid: &Monoid, split: Split, counts: &[u64]) -> Result<u64> {
    let mut rank = admit_counts(monoid, split)?.uncounted;
    require!(split.shards >= 1, "the walk has no shards");
    require!(counts.len() == split.shards as usize, "some shards of the walk are missing");
    for &count in counts {
        let Some(sum) = rank.checked_add(count) else { reject!("the counts pass 2^64 in all") };
        rank = sum;
    }
    Ok(rank)
}

/// The rank that follows from partial verdicts which hold each shard of one walk exactly once. The
/// walk of `full` is that of `total` too, and it also gives the rank of `hall`.
pub fn add_shards(monoid: &Monoid, verdicts: &[Verdict]) -> Result<Verdict> {
    let mut shards: Vec<&ShardCount> = Vec::new();
    for verdict in verdicts {
        shards.extend(&verdict.report().shards);
    }
    shards.sort_by_key(|count| count.shard.index);
    require!(!shards.is_empty(), "there is no shard");
    let first = shards[0].shard;

    let full = Monoid { family: Family::Full, ..*monoid };
    let by_hall_theorem = monoid.family == Family::Hall && walk_of(first.monoid) == full;
    let walked = if by_hall_theorem { full } else { walk_of(*monoid) };

    let mut counts = Vec::new();
    for (expected, ShardCount { shard, generators, .. }) in shards.into_iter().enumerate() {
        let belongs = walk_of(shard.monoid) == walked && shard.split == first.split;
        require!(belongs, "{shard} is foreign");
        let index = shard.index as usize;
        require!(index >= expected, "shard {index} is repeated");
        require!(index == expected, "shard {expected} is missing");
        counts.push(*generators);
    }

    let rank = attested_rank(monoid, first.split, &counts)?;
    let mut lemmas = admit_counts(monoid, first.split)?.lemmas;
    if by_hall_theorem {
        lemmas.extend(["hall-factors", "hall-primes"]);
    }
    Ok(Verdict::without_bundle(Proved::rank(monoid, rank, lemmas)))
}

/// The monoid that names this one's walk. No step tells the total monoid from the full one.
fn walk_of(monoid: Monoid) -> Monoid {
    if monoid.family == Family::Total { Monoid { family: Family::Full, ..monoid } } else { monoid }
}
