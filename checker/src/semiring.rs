//! The arithmetic of matrices over each semiring, by its definition.
//!
//! A decoded matrix is *admitted* once it is known to have the right size, and entries from the
//! semiring. Nothing is read from a matrix before that.

use crate::Result;
use crate::bundle::Records;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};

/// The greatest dimension of any claim.
const MAX_DIMENSION: usize = 256;

/// With no threshold, every finite result from this one upwards is represented by this one, which
/// is no entry of any member. Truncation is a homomorphism, so a product that equals a member here
/// equals it over the natural numbers (lemma `truncation`).
const TOO_LARGE: u64 = INFINITE - 1;

/// The arithmetic of a monoid whose parameters have been confirmed.
#[derive(Clone, Copy)]
pub struct Algebra {
    pub n: usize,
    pub family: Family,
    semiring: Semiring,
}

/// In a tropical semiring, a finite result above the threshold is replaced by the threshold.
#[derive(Clone, Copy)]
enum Semiring {
    Boolean,
    MinPlus { threshold: u64 },
    MaxPlus { threshold: u64 },
    Modular { modulus: u64 },
}

impl Semiring {
    /// The semiring of a monoid, if that has just the parameters which its family takes.
    fn of(monoid: &Monoid) -> Option<Semiring> {
        let has_threshold = monoid.threshold.is_some();
        let has_modulus = monoid.modulus.is_some();
        let threshold = monoid.threshold.unwrap_or(TOO_LARGE);
        match monoid.family {
            Family::Full
            | Family::Hall
            | Family::Total
            | Family::Reflexive
            | Family::Upper
            | Family::Lower
            | Family::Gossip => (!has_threshold && !has_modulus).then_some(Semiring::Boolean),
            Family::MinPlus => (!has_modulus).then_some(Semiring::MinPlus { threshold }),
            Family::MaxPlus => (!has_modulus).then_some(Semiring::MaxPlus { threshold }),
            Family::Zmod => {
                let modulus = monoid.modulus?;
                (!has_threshold && modulus >= 1).then_some(Semiring::Modular { modulus })
            }
        }
    }

    /// Whether a number stands for an element.
    fn contains(self, x: u64) -> bool {
        match self {
            Semiring::Boolean => x <= 1,
            Semiring::MinPlus { threshold } | Semiring::MaxPlus { threshold } => {
                x == INFINITE || (x <= threshold && x != TOO_LARGE)
            }
            Semiring::Modular { modulus } => x < modulus,
        }
    }

    /// x ⊕ y
    fn plus(self, x: u64, y: u64) -> u64 {
        match self {
            Semiring::Boolean => x | y,
            // `INFINITE` is the greatest number, as ∞ should be.
            Semiring::MinPlus { .. } => x.min(y),
            // Here it stands for −∞, which is the least.
            Semiring::MaxPlus { .. } if x == INFINITE => y,
            Semiring::MaxPlus { .. } if y == INFINITE => x,
            Semiring::MaxPlus { .. } => x.max(y),
            Semiring::Modular { modulus } => remainder(u128::from(x) + u128::from(y), modulus),
        }
    }

    /// x ⊗ y
    fn times(self, x: u64, y: u64) -> u64 {
        match self {
            Semiring::Boolean => x & y,
            Semiring::MinPlus { threshold } | Semiring::MaxPlus { threshold } => {
                if x == INFINITE || y == INFINITE {
                    INFINITE
                } else {
                    x.saturating_add(y).min(threshold)
                }
            }
            Semiring::Modular { modulus } => remainder(u128::from(x) * u128::from(y), modulus),
        }
    }
}

/// A place in a matrix, counted from 0.
#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

impl Algebra {
    /// Confirms the parameters of a monoid.
    pub fn new(monoid: &Monoid) -> Result<Algebra> {
        let n = monoid.n;
        require!(n >= 1, "the dimension is 0");
        limit!(n <= MAX_DIMENSION, "the dimension {n} passes the limit of {MAX_DIMENSION}");
        if let Some(threshold) = monoid.threshold {
            limit!(threshold < TOO_LARGE, "the threshold reaches the limit of {TOO_LARGE}");
        }
        let Some(semiring) = Semiring::of(monoid) else {
            reject!("{monoid} has a wrong threshold or modulus");
        };
        Ok(Algebra { n, family: monoid.family, semiring })
    }

    /// Whether the semiring is min-plus or max-plus.
    pub fn is_tropical(&self) -> bool {
        matches!(self.semiring, Semiring::MinPlus { .. } | Semiring::MaxPlus { .. })
    }

    /// The semiring's identity for ⊕.
    pub fn zero(&self) -> u64 {
        match self.semiring {
            Semiring::Boolean | Semiring::Modular { .. } => 0,
            Semiring::MinPlus { .. } | Semiring::MaxPlus { .. } => INFINITE,
        }
    }

    /// The semiring's identity for ⊗.
    pub fn one(&self) -> u64 {
        match self.semiring {
            Semiring::Boolean => 1,
            Semiring::MinPlus { .. } | Semiring::MaxPlus { .. } => 0,
            Semiring::Modular { modulus } => 1 % modulus,
        }
    }

    /// The number of elements of the semiring, or `u64::MAX` if there is no end to them.
    pub fn order(&self) -> u64 {
        match self.semiring {
            Semiring::Boolean => 2,
            // The numbers from 0 to the threshold, and an infinity.
            Semiring::MinPlus { threshold } | Semiring::MaxPlus { threshold } => {
                threshold.saturating_add(2)
            }
            Semiring::Modular { modulus } => modulus,
        }
    }

    /// x ⊕ y, for elements of the semiring.
    pub fn plus(&self, x: u64, y: u64) -> u64 {
        self.semiring.plus(x, y)
    }

    /// x ⊗ y, for elements of the semiring.
    pub fn times(&self, x: u64, y: u64) -> u64 {
        self.semiring.times(x, y)
    }

    /// The identity matrix.
    pub fn identity(&self) -> Matrix {
        Matrix::from_fn(self.n, |i, j| if i == j { self.one() } else { self.zero() })
    }

    /// The cells in which an admitted matrix differs from the identity, row after row.
    pub fn changes_from_identity(&self, a: &Matrix) -> Vec<Cell> {
        let identity = self.identity();
        let mut changes = Vec::new();
        for row in 0..self.n {
            for column in 0..self.n {
                if a.at(row, column) != identity.at(row, column) {
                    changes.push(Cell { row, column });
                }
            }
        }
        changes
    }

    /// A·B, for admitted matrices.
    pub fn product(&self, a: &Matrix, b: &Matrix) -> Matrix {
        Matrix::from_fn(self.n, |i, j| {
            let mut sum = self.zero();
            for k in 0..self.n {
                let term = self.semiring.times(a.at(i, k), b.at(k, j));
                sum = self.semiring.plus(sum, term);
            }
            sum
        })
    }

    /// The next record, which must be a matrix that can be admitted.
    pub fn read(&self, records: &mut Records) -> Result<Matrix> {
        let a: Matrix = records.read()?;
        self.admit(&a)?;
        Ok(a)
    }

    /// Confirms that a decoded matrix is n×n over the semiring.
    pub fn admit(&self, a: &Matrix) -> Result<()> {
        let n = self.n;
        require!(a.n == n && a.entries.len() == n * n, "a matrix is not {n}x{n}");
        for &x in &a.entries {
            require!(self.semiring.contains(x), "the entry {x} is outside the semiring");
        }
        Ok(())
    }
}

/// x modulo m. A sum or a product of two numbers of 64 bits needs up to 128.
pub fn remainder(x: u128, m: u64) -> u64 {
    (x % u128::from(m)) as u64
}

/// base^exponent, by repeated squaring, for an exponent of at least 1.
pub fn power<T: Clone>(base: &T, exponent: u64, times: &impl Fn(&T, &T) -> T) -> T {
    if exponent <= 1 {
        base.clone()
    } else if exponent.is_multiple_of(2) {
        power(&times(base, base), exponent / 2, times)
    } else {
        times(base, &power(base, exponent - 1, times))
    }
}
