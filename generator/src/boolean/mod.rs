//! Boolean matrices of dimension up to 10, and the walk over the trim ones.

mod cover;
pub mod descents;
mod edition;
mod factors;
mod generators;
mod incremental_least;
mod inherited_factors;
mod least;
mod matchings;
mod prove;
mod rows;
mod serve;
pub(crate) mod tree;

pub use edition::Edition;
pub use factors::right_factor;
pub use generators::{constant_generators, generators, shard_generators};
pub use least::least_form;
pub use prove::{Judge, Strategy, write_shard};
pub use rows::{
    MAX_N, has_matching, identity, left_multiplier, matrix_of, permute, rows_of, transpose,
};

use least::{Standing, standing};
use matcert_certificates::{Family, Monoid, Split};
use rayon::prelude::*;
use tree::{Next, Tree};

/// The depth at which a walk is divided, and the number of shards that suits it.
///
/// Every shard repeats the tree above that depth, so the depth is the least that gives shards of
/// like size. Neither number depends on the machine, because both are part of the claim.
pub fn usual_split(monoid: &Monoid) -> Split {
    match monoid.n {
        n @ ..=6 => Split { depth: n.min(4), shards: 1 },
        8 if monoid.family == Family::Reflexive => Split { depth: 4, shards: 256 },
        7 | 8 => Split { depth: 4, shards: 64 },
        _ => Split { depth: 5, shards: 4096 },
    }
}

/// The number of similarity classes of trim matrices of one shape that have no zero line.
pub fn count_trim_classes(height: usize, width: usize) -> u64 {
    let split = Split { depth: height.min(4), shards: 16 };
    let count = |index| {
        let mut leaves = 0;
        let walked = Tree::whole(height, width).part(split, index).walk(|rows| {
            let is_least = matches!(standing(rows, width), Standing::Least { .. });
            leaves += u64::from(is_least && rows.len() == height);
            Ok(if is_least { Next::Descend } else { Next::Leave })
        });
        walked.map(|()| leaves).expect("counting cannot fail")
    };
    // The tree leaves out the identity.
    (0..split.shards).into_par_iter().map(count).sum::<u64>() + u64::from(height == width)
}
