//! Whether a given list is a minimal generating set.

use crate::{Matrix, Monoid};
use serde::{Deserialize, Serialize};

/// Whether the list in the certificate file is a minimal generating set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AuditClaim {
    /// The monoid.
    pub monoid: Monoid,
    /// The hash of the bundle that proves the monoid's rank.
    pub base: String,
    /// The length of the list, with any repeats.
    pub members: u64,
    /// What is true of the list.
    pub finding: Finding,
}

/// What is true of a list. Its members are numbered from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    /// It generates the monoid as a semigroup, and its length is the rank.
    Minimal,
    /// It would be minimal with the identity.
    IdentityTooFew,
    /// It would be minimal without this member, which is the identity.
    IdentityTooMany(u64),
    /// It generates the monoid, and this member is a product of the others.
    Redundant(u64),
    /// It generates the monoid, and is longer than the rank.
    LargerThanRank,
    /// This element of the monoid is neither the identity nor a product of members.
    Missing(Matrix),
    /// This member is not in the monoid.
    Outside(u64),
}
