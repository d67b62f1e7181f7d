//! Sets of small numbers, with a bit for each.

use std::array::from_fn;

/// A set of numbers below 64·W, held in W words. The number x is bit x mod 64 of word x / 64.
#[derive(Clone, Copy, PartialEq)]
pub struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    pub const EMPTY: Self = Set([0; W]);

    /// The set of the numbers below `count`.
    pub fn below(count: usize) -> Self {
        let mut set = Self::EMPTY;
        for x in 0..count {
            set.insert(x);
        }
        set
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn insert(&mut self, x: usize) {
        self.0[x / 64] |= 1 << (x % 64);
    }

    pub fn remove(&mut self, x: usize) {
        self.0[x / 64] &= !(1 << (x % 64));
    }

    /// The intersection.
    pub fn and(self, other: Self) -> Self {
        Set(from_fn(|w| self.0[w] & other.0[w]))
    }

    /// The union.
    pub fn or(self, other: Self) -> Self {
        Set(from_fn(|w| self.0[w] | other.0[w]))
    }

    /// The difference.
    pub fn minus(self, other: Self) -> Self {
        Set(from_fn(|w| self.0[w] & !other.0[w]))
    }

    /// The least member, if there is any.
    pub fn least(self) -> Option<usize> {
        let w = self.0.iter().position(|&word| word != 0)?;
        Some(64 * w + self.0[w].trailing_zeros() as usize)
    }

    /// The members, least first.
    pub fn members(self) -> impl Iterator<Item = usize> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let least = rest.least()?;
            rest.remove(least);
            Some(least)
        })
    }

    /// The union of `sets[x]` over the members x.
    pub fn union_of(self, sets: &[Self]) -> Self {
        let mut union = Self::EMPTY;
        for x in self.members() {
            union = union.or(sets[x]);
        }
        union
    }
}
