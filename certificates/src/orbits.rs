//! Format 3: bounds on the rank of a finite semigroup, from orbits and not from a list.
//!
//! Elements and their kinds are those of [format 2](crate::semigroup). `docs/format-3.md` gives
//! the order of the records.

use crate::semigroup::{Kind, SemigroupClaim};
use crate::{FileEntry, manifest};
use serde::{Deserialize, Serialize};

/// The number of this format.
pub const FORMAT: u64 = 3;

/// No matrix over the Boolean or a tropical semiring counts as higher than this.
pub const MAX_HEIGHT: usize = 1 << 12;

/// What a bundle claims of the semigroup that some elements generate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OrbitsClaim {
    /// What the elements are.
    pub kind: Kind,
    /// How many are given, and their [digest](crate::semigroup::digest).
    pub given: (usize, String),
    /// The same of the subset that the rank is relative to, if there is one.
    pub relative_to: Option<(usize, String)>,
    /// The number of elements of the semigroup, if that is claimed.
    pub size: Option<usize>,
    /// A lower and an upper bound on its rank.
    pub bounds: [usize; 2],
    /// The bounds on its rank as a monoid. If there are none but there is a size, the claim is that
    /// it has no identity.
    pub monoid_bounds: Option<[usize; 2]>,
}

impl OrbitsClaim {
    /// A claim of these bounds on the rank, and of nothing else.
    pub fn new(kind: Kind, given: (usize, String), bounds: [usize; 2]) -> OrbitsClaim {
        OrbitsClaim { kind, given, relative_to: None, size: None, bounds, monoid_bounds: None }
    }

    /// With a size, the claim says just what one of format 2 does.
    pub fn listed(&self) -> Option<SemigroupClaim> {
        let OrbitsClaim { kind, given, relative_to, size, bounds, monoid_bounds } = self.clone();
        Some(SemigroupClaim { kind, given, relative_to, size: size?, bounds, monoid_bounds })
    }
}

impl From<SemigroupClaim> for OrbitsClaim {
    fn from(claim: SemigroupClaim) -> OrbitsClaim {
        let SemigroupClaim { kind, given, relative_to, size, bounds, monoid_bounds } = claim;
        OrbitsClaim { kind, given, relative_to, size: Some(size), bounds, monoid_bounds }
    }
}

/// The contents of `manifest.json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OrbitsManifest {
    /// The format version.
    pub format: u64,
    /// What the file is to prove.
    pub orbits: OrbitsClaim,
    /// The certificate file.
    pub files: Vec<FileEntry>,
}

impl OrbitsManifest {
    /// The manifest of this claim and these files.
    pub fn new(orbits: OrbitsClaim, files: Vec<FileEntry>) -> OrbitsManifest {
        OrbitsManifest { format: FORMAT, orbits, files }
    }

    /// The canonical spelling.
    pub fn to_bytes(&self) -> Vec<u8> {
        manifest::spelling(self)
    }

    /// Reads the canonical spelling. A manifest in another format gives nothing.
    pub fn from_bytes(bytes: &[u8]) -> Result<Option<OrbitsManifest>, String> {
        if manifest::format_number(bytes)? != FORMAT {
            return Ok(None);
        }
        manifest::read_canonical(bytes).map(Some)
    }
}

/// Why a part of the generators cannot be replaced by fewer than so many elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Bound {
    /// No reason is given, and the bound is 0.
    Zero,
    /// The other generators do not generate these, and the bound is 1.
    Absent,
    /// The same, and the bound is the number of sources among L-values that hold one of them.
    LSources,
    /// The same among R-values.
    RSources,
    /// One element to each L-value would make two others commute that do not.
    Cycle,
    /// There are many independent ways to weigh the words by vectors.
    Twisted {
        /// The modulus of the vectors' entries.
        modulus: u32,
        /// The length of a vector.
        dimension: u32,
        /// The number of ways. The bound is this divided by the dimension, and rounded up.
        count: u32,
    },
}

/// Why a generator is no product of those outside its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Absence {
    /// No such product has its L-value.
    LValue,
    /// No such product has its R-value.
    RValue,
    /// It is in none of the R-classes of such products.
    Cover,
}
