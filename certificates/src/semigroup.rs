//! Format 2: bounds on the rank of a finite semigroup that is given by generators.
//!
//! The records are the given [`Element`]s, then those of any subset that the rank is relative to;
//! a `u32` and that many words, each a `Vec<u32>`; and for each J-class that holds the value of a
//! word, one record `(u32, u32)` of its size and its lower bound, and then any [`Step`] that the
//! bound takes.

use crate::{FileEntry, Monoid, hash, manifest};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The number of this format.
pub const FORMAT: u64 = 2;

/// A list of numbers, which [`Kind`] gives a meaning.
pub type Element = Vec<u64>;

/// What the elements are. All but matrices hold their degree n, and count points from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// The image of each point.
    Transformations(usize),
    /// The image of each point, with none repeated.
    Permutations(usize),
    /// The same, with 0 for a point that has no image.
    PartialPermutations(usize),
    /// The block of each of 1, …, n, −1, …, −n. Blocks are numbered from 1 as they are met.
    Bipartitions(usize),
    /// The entries, row after row, of a member of `full`, `zmod`, or a truncated tropical monoid.
    Matrices(Monoid),
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Kind::Transformations(n) => write!(out, "transformations of degree {n}"),
            Kind::Permutations(n) => write!(out, "permutations of degree {n}"),
            Kind::PartialPermutations(n) => write!(out, "partial permutations of degree {n}"),
            Kind::Bipartitions(n) => write!(out, "bipartitions of degree {n}"),
            Kind::Matrices(monoid) => {
                // "The monoid of 2x2 boolean matrices" becomes "2x2 boolean matrices".
                out.write_str(&monoid.to_string().replace("the monoid of ", ""))
            }
        }
    }
}

/// Names a list of elements, whatever the form of the file that holds it.
pub fn digest(kind: Kind, elements: &[Element]) -> String {
    hash(&serde_json::to_vec(&(kind, elements)).expect("every key is a string"))
}

/// What a bundle claims of the semigroup that some elements generate. It is frozen with the format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SemigroupClaim {
    /// What the elements are.
    pub kind: Kind,
    /// How many are given, and their [`digest`].
    pub given: (usize, String),
    /// The same of the subset that the rank is relative to, if there is one.
    pub relative_to: Option<(usize, String)>,
    /// The number of elements of the semigroup.
    pub size: usize,
    /// A lower and an upper bound on its rank.
    pub bounds: [usize; 2],
    /// The bounds on its rank as a monoid, if it has an identity.
    pub monoid_bounds: Option<[usize; 2]>,
}

/// The contents of `manifest.json`. It is frozen with the format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SemigroupManifest {
    /// The format version.
    pub format: u64,
    /// What the file is to prove.
    pub semigroup: SemigroupClaim,
    /// The certificate file.
    pub files: Vec<FileEntry>,
}

impl SemigroupManifest {
    /// The canonical spelling.
    pub fn to_bytes(&self) -> Vec<u8> {
        manifest::spelling(self)
    }

    /// Reads the canonical spelling. A manifest in another format gives nothing.
    pub fn from_bytes(bytes: &[u8]) -> Result<Option<SemigroupManifest>, String> {
        if manifest::format_number(bytes)? != FORMAT {
            return Ok(None);
        }
        Ok(Some(manifest::read_canonical(bytes)?))
    }
}

/// Why a subsemigroup needs k ≥ 2 more elements of a J-class to generate all of that class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Step {
    /// At least k sets of L-classes cannot be entered from outside.
    LeftSources,
    /// The same of R-classes.
    RightSources,
    /// There are k independent ways to weigh the words, with this modulus. Each is a `Vec<u32>`.
    Weights(u32),
    /// This many larger subsemigroups cover the class, and each needs k − 1. Each is a
    /// `Vec<Element>` of what it adds, and then any step that it takes.
    Cases(u32),
    /// The class has k − 1 R-classes, and one element to each would make two others commute that
    /// do not. Those two are an `[Element; 2]`.
    Paths,
}
