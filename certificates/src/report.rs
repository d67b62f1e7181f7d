//! The JSON in which the checker reports.

use crate::idempotents::IdempotentsClaim;
use crate::orbits::OrbitsClaim;
use crate::{Claim, Digest, Shard, semigroup::SemigroupClaim};
use serde::{Deserialize, Serialize};

/// How a check ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// The claim is proved.
    Verified,
    /// Some shards of a walk are correct, or bounds that do not meet are proved; no rank follows.
    Partial,
    /// The bundle is damaged, or does not prove its claim.
    #[default]
    Rejected,
    /// The check could not be made: wrong usage, unreadable input, or a limit passed.
    Undecided,
}

/// The checker's answer as plain data. Later releases may add fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// How the check ended.
    pub verdict: Outcome,
    /// What was derived, or why nothing was, in words.
    pub statement: String,
    /// The rank that the checker worked out.
    pub rank: Option<u64>,
    /// The rank relative to the units, for `zmod`, or to the subset that `semigroup` names.
    pub relative_rank: Option<u64>,
    /// The claim, once it is proved.
    pub claim: Option<Claim>,
    /// The hash of the manifest.
    pub bundle: Option<String>,
    /// The public key that signed the manifest, if one was given to check against.
    pub signer: Option<String>,
    /// The lemmas of `docs/soundness.md` that the statement rests on.
    pub lemmas: Vec<String>,
    /// The shards that were checked, when the verdict is partial.
    pub shards: Vec<ShardCount>,
    /// For each of those shards, the digest of its prime leaves, which no search can change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leaves: Vec<String>,
    /// The [digest](crate::MatricesDigest) of the matrices that were audited or explained.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub matrices_digest: Option<String>,
    /// In place of `claim`, what is proved of a semigroup that is given by generators.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub semigroup: Option<SemigroupClaim>,
    /// The same from a bundle of format 3. If it has a size, `semigroup` holds the claim too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orbits: Option<OrbitsClaim>,
    /// In place of both, what is proved of such a semigroup's idempotents.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idempotents: Option<IdempotentsClaim>,
    /// The fewest idempotents that generate it. This is never given as `rank`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idempotent_rank: Option<u64>,
    /// The elements that its upper bound counts, as the checker worked them out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub generating_set: Vec<Vec<u64>>,
}

/// What the checker counted in one shard.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShardCount {
    /// The shard.
    pub shard: Shard,
    /// The length and hash of its file.
    pub digest: Digest,
    /// The steps in its file.
    pub steps: u64,
    /// The generators that it adds to the rank.
    pub generators: u64,
}

impl Report {
    /// What is proved of the rank of a semigroup that is given by generators, in either format.
    pub fn generated(&self) -> Option<OrbitsClaim> {
        self.orbits.clone().or_else(|| self.semigroup.clone().map(OrbitsClaim::from))
    }

    /// The report as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string")
    }
}
