//! What a command, or a JSON object, says of the elements in a file.

use super::limits::DEGREE;
use super::semiring::Semiring;
use clap::ValueEnum;
use matcert_certificates::{Monoid, semigroup::Kind};

/// A kind of element, less its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Sort {
    Transformation,
    Permutation,
    PartialPermutation,
    Bipartition,
    Boolean,
    MinPlus,
    MaxPlus,
    /// Also for a prime field
    Zmod,
    /// Matrices of integers that generate a finite semigroup
    Integer,
    /// One multiplication table
    Table,
}

impl Sort {
    /// The sort of a kind, and its degree or dimension.
    pub fn of(kind: Kind) -> (Sort, usize) {
        match kind {
            Kind::Transformations(n) => (Sort::Transformation, n),
            Kind::Permutations(n) => (Sort::Permutation, n),
            Kind::PartialPermutations(n) => (Sort::PartialPermutation, n),
            Kind::Bipartitions(n) => (Sort::Bipartition, n),
            Kind::Matrices(monoid) => (Semiring::of(&monoid).sort(), monoid.n),
            _ => unreachable!("the format is released with this program"),
        }
    }

    pub fn name(self) -> String {
        self.to_possible_value().expect("no sort is hidden").get_name().into()
    }

    pub(super) fn is_map(self) -> bool {
        self.is_total() || matches!(self, Sort::PartialPermutation | Sort::Bipartition)
    }

    pub(super) fn is_total(self) -> bool {
        matches!(self, Sort::Transformation | Sort::Permutation)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum LineBreaks {
    /// Each line is an element
    Separate,
    /// A line goes on with the element before it, unless they share a point
    Wrap,
}

/// What a command says of a file's elements. The file must not contradict it.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Hints {
    /// What the elements are [default: what the file says]
    #[arg(long, value_enum)]
    pub kind: Option<Sort>,
    /// The greatest finite entry, for min-plus and max-plus [default: the file's]
    #[arg(long, value_name = "T")]
    pub threshold: Option<u64>,
    /// The modulus, for zmod [default: the file's]
    #[arg(long, value_name = "M")]
    pub modulus: Option<u64>,
    /// The dimension of the matrices, or the degree of the maps [default: the file's]
    #[arg(long, visible_alias = "degree", value_name = "N", value_parser = clap::value_parser!(u64).range(1..=DEGREE as u64))]
    pub dimension: Option<u64>,
    /// The first point, in plain lists of images and in tables [default: 0 if it occurs, or else 1]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u64).range(0..=1))]
    pub first_point: Option<u64>,
    /// What the end of a line means between cycles, where the file leaves it in doubt
    #[arg(long, value_enum, value_name = "MEANING")]
    pub line_breaks: Option<LineBreaks>,
}

impl Hints {
    pub(super) fn of(monoid: &Monoid, n: Option<usize>) -> Hints {
        let Monoid { threshold, modulus, .. } = *monoid;
        let (kind, dimension) = (Some(Semiring::of(monoid).sort()), n.map(|n| n as u64));
        Hints { kind, threshold, modulus, dimension, ..Hints::default() }
    }

    pub(super) fn n(&self) -> Option<usize> {
        self.dimension.map(|n| n as usize)
    }

    /// Neither this nor [`Hints::are_square`] holds while the kind is left for the file to say.
    pub(super) fn are_maps(&self) -> bool {
        self.kind.is_some_and(Sort::is_map)
    }

    pub(super) fn is_partial(&self) -> bool {
        self.kind == Some(Sort::PartialPermutation)
    }

    pub(super) fn may_be_partial(&self) -> bool {
        self.kind.is_none() || self.is_partial()
    }

    /// Whether rows make up matrices or a multiplication table, and are not elements themselves.
    pub(super) fn are_square(&self) -> bool {
        self.kind.map_or(self.threshold.or(self.modulus).is_some(), |sort| !sort.is_map())
    }

    /// Whether `0110` is a row.
    pub(super) fn packs_bits(&self) -> bool {
        self.kind.map_or(!self.are_square(), |sort| sort == Sort::Boolean) && self.n() != Some(1)
    }

    /// The greatest finite entry, as far as it is known.
    pub(super) fn greatest(&self) -> u64 {
        let given = self.threshold.or(self.modulus.map(|modulus| modulus.saturating_sub(1)));
        if self.kind == Some(Sort::Boolean) { 1 } else { given.unwrap_or(u64::MAX) }
    }
}
