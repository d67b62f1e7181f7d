//! What a bundle claims, and about which monoid.

use crate::{Split, audit::AuditClaim, comparison::ComparisonClaim, explanation::ExplanationClaim};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The statement that a bundle sets out to prove.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    /// The size of a least generating set.
    Rank(RankClaim),
    /// What some matrices are, and words for them in the minimal generators.
    Explanation(ExplanationClaim),
    /// How two boolean matrices are related.
    Comparison(ComparisonClaim),
    /// Whether a given list is a minimal generating set.
    Audit(AuditClaim),
}

/// The rank of a monoid as a semigroup; for `zmod`, relative to its units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RankClaim {
    /// The monoid.
    pub monoid: Monoid,
    /// The kind of proof that the files hold.
    pub method: Method,
    /// The rank, or nothing in a bundle that holds only some shards of a walk.
    pub rank: Option<u64>,
}

/// A kind of proof of a rank.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// A step for each node of the tree of trim boolean matrices.
    Walk(Split),
    /// A lemma names the generators, and the checker confirms its hypotheses.
    Lemma,
    /// Every element, as a product of generators.
    Enumeration,
}

/// A family of matrix monoids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    /// All boolean matrices.
    Full,
    /// Boolean matrices that contain a permutation matrix.
    Hall,
    /// Boolean matrices with no zero row.
    Total,
    /// Boolean matrices that contain the identity.
    Reflexive,
    /// Upper triangular boolean matrices.
    Upper,
    /// Lower triangular boolean matrices.
    Lower,
    /// The identity, and the products of telephone calls.
    Gossip,
    /// Matrices over the natural numbers and ∞, with min and +.
    MinPlus,
    /// Matrices over the natural numbers and −∞, with max and +.
    MaxPlus,
    /// Matrices over the integers modulo m.
    Zmod,
}

/// One monoid of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Monoid {
    /// The family.
    pub family: Family,
    /// The number of rows, and of columns.
    pub n: usize,
    /// The greatest finite entry of a tropical monoid, if it has one.
    pub threshold: Option<u64>,
    /// The modulus of `zmod`.
    pub modulus: Option<u64>,
}

impl Monoid {
    /// Its name in a ledger: `full-8`, `max-plus-2-t5`, `zmod-3-m12`.
    pub fn name(&self) -> String {
        let family = match self.family {
            Family::Full => "full",
            Family::Hall => "hall",
            Family::Total => "total",
            Family::Reflexive => "reflexive",
            Family::Upper => "upper",
            Family::Lower => "lower",
            Family::Gossip => "gossip",
            Family::MinPlus => "min-plus",
            Family::MaxPlus => "max-plus",
            Family::Zmod => "zmod",
        };
        let mut name = format!("{family}-{}", self.n);
        if let Some(threshold) = self.threshold {
            name += &format!("-t{threshold}");
        }
        if let Some(modulus) = self.modulus {
            name += &format!("-m{modulus}");
        }
        name
    }
}

impl fmt::Display for Monoid {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let matrices = match self.family {
            Family::Full => "boolean matrices",
            Family::Hall => "Hall matrices",
            Family::Total => "boolean matrices with no zero row",
            Family::Reflexive => "reflexive boolean matrices",
            Family::Upper => "upper triangular boolean matrices",
            Family::Lower => "lower triangular boolean matrices",
            Family::Gossip => "gossip matrices",
            Family::MinPlus => "min-plus matrices",
            Family::MaxPlus => "max-plus matrices",
            Family::Zmod => "matrices",
        };
        write!(out, "the monoid of {n}x{n} {matrices}", n = self.n)?;
        if let Some(threshold) = self.threshold {
            write!(out, " with threshold {threshold}")?;
        }
        if let Some(modulus) = self.modulus {
            write!(out, " over Z_{modulus}")?;
        }
        Ok(())
    }
}

/// The entry ∞ of a min-plus matrix, and −∞ of a max-plus one.
pub const INFINITE: u64 = u64::MAX;

/// A square matrix over any of the semirings. Boolean entries are 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Matrix {
    /// The number of rows, and of columns.
    pub n: usize,
    /// The n² entries, row after row.
    pub entries: Vec<u64>,
}

impl Matrix {
    /// The matrix with `entry(i, j)` in row i and column j, counted from 0.
    pub fn from_fn(n: usize, mut entry: impl FnMut(usize, usize) -> u64) -> Matrix {
        let mut entries = Vec::with_capacity(n * n);
        for i in 0..n {
            for j in 0..n {
                entries.push(entry(i, j));
            }
        }
        Matrix { n, entries }
    }

    /// The entry in row i and column j, counted from 0.
    pub fn at(&self, i: usize, j: usize) -> u64 {
        self.entries[i * self.n + j]
    }
}

/// Names a list of matrices, whatever the form of the file that holds it.
#[derive(Clone, Debug, Default)]
pub struct MatricesDigest(blake3::Hasher);

impl MatricesDigest {
    /// Takes in the next matrix: n and then the entries, each as eight bytes, the lowest first.
    pub fn push(&mut self, matrix: &Matrix) {
        let mut bytes = (matrix.n as u64).to_le_bytes().to_vec();
        for entry in &matrix.entries {
            bytes.extend(entry.to_le_bytes());
        }
        self.0.update(&bytes);
    }

    /// The BLAKE3 hash of those bytes, as `b3sum` prints it.
    pub fn hash(&self) -> String {
        self.0.finalize().to_string()
    }
}
