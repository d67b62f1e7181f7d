//! The semiring that a command expects, and what a file says of its own.

use super::entry::{Entry, is_epsilon, quoted};
use super::hints::Sort;
use super::names::{SHORTENED, UNEVALUATED, is_operator};
use super::notes::Notes;
use crate::primes::is_prime;
use crate::representation::Field;
use anyhow::{Context, Result, anyhow, bail, ensure};
use matcert_certificates::{Family, INFINITE, Monoid};
use std::fmt;

/// A tropical semiring carries its threshold, if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semiring {
    Boolean,
    MinPlus(Option<u64>),
    MaxPlus(Option<u64>),
    Zmod(u64),
    /// The field of this order, which is not prime. [`Field`] numbers its elements.
    Field(u64),
    /// Each is kept as an `i64` is.
    Integers,
}

impl Semiring {
    pub fn of(monoid: &Monoid) -> Semiring {
        match monoid.family {
            Family::MinPlus => Semiring::MinPlus(monoid.threshold),
            Family::MaxPlus => Semiring::MaxPlus(monoid.threshold),
            Family::Zmod => Semiring::Zmod(monoid.modulus.unwrap_or(1)),
            _ => Semiring::Boolean,
        }
    }

    pub fn field(order: u64) -> Result<Semiring> {
        if is_prime(order) {
            return Ok(Semiring::Zmod(order));
        }
        Field::degree(order).map(|_| Semiring::Field(order))
    }

    pub fn sort(self) -> Sort {
        match self {
            Semiring::Boolean => Sort::Boolean,
            Semiring::MinPlus(_) => Sort::MinPlus,
            Semiring::MaxPlus(_) => Sort::MaxPlus,
            Semiring::Zmod(_) | Semiring::Field(_) => Sort::Zmod,
            Semiring::Integers => Sort::Integer,
        }
    }

    /// All the matrices of this dimension, for a semiring that has a family.
    pub fn monoid(self, n: usize) -> Monoid {
        let family = match self {
            Semiring::Boolean => Family::Full,
            Semiring::MinPlus(_) => Family::MinPlus,
            Semiring::MaxPlus(_) => Family::MaxPlus,
            _ => Family::Zmod,
        };
        Monoid { family, n, threshold: self.threshold(), modulus: self.modulus() }
    }

    /// The semiring that GAP or libsemigroups means by a name and the numbers that go with it.
    pub fn named(name: &str, numbers: &[u64]) -> Result<Semiring> {
        let kind = name.strip_prefix("MatrixKind.").unwrap_or(name);
        Ok(match (kind, numbers) {
            ("IsBooleanMat" | "Boolean", []) => Semiring::Boolean,
            ("IsMinPlusMatrix" | "MinPlus", []) => Semiring::MinPlus(None),
            ("IsMaxPlusMatrix" | "MaxPlus", []) => Semiring::MaxPlus(None),
            ("IsTropicalMinPlusMatrix" | "MinPlusTrunc", &[t]) => Semiring::MinPlus(Some(t)),
            ("IsTropicalMaxPlusMatrix" | "MaxPlusTrunc", &[t]) => Semiring::MaxPlus(Some(t)),
            ("IsIntegerMatrix" | "Integer", []) => Semiring::Integers,
            // The natural numbers with threshold 0 and period m.
            ("IsNTPMatrix" | "NTP", &[0, m]) => Semiring::Zmod(m),
            (_, []) => bail!("{} is not a known kind of matrix", quoted(name)),
            _ => bail!("{} with {numbers:?} is not a known kind of matrix", quoted(name)),
        })
    }

    pub fn threshold(self) -> Option<u64> {
        match self {
            Semiring::MinPlus(threshold) | Semiring::MaxPlus(threshold) => threshold,
            _ => None,
        }
    }

    pub fn modulus(self) -> Option<u64> {
        if let Semiring::Zmod(modulus) = self { Some(modulus) } else { None }
    }

    /// The least semiring that holds both, if one holds the other or both are in one field.
    /// The integers say nothing, since every matrix is written with them.
    pub fn join(self, other: Semiring) -> Option<Semiring> {
        match (self, other) {
            _ if self == other || other == Semiring::Integers => Some(self),
            (Semiring::Field(q), Semiring::Field(r) | Semiring::Zmod(r))
            | (Semiring::Zmod(r), Semiring::Field(q)) => {
                Field::common_order(q, r).map(Semiring::Field)
            }
            _ => None,
        }
    }

    /// The greatest finite entry. The value just below `INFINITE` stands for an overflow.
    pub fn greatest(self) -> u64 {
        match self {
            Semiring::Boolean => 1,
            Semiring::Zmod(modulus) => modulus.saturating_sub(1),
            Semiring::Field(_) => 1,
            Semiring::Integers => i64::MAX as u64,
            _ => self.threshold().unwrap_or(INFINITE - 2),
        }
    }
}

impl fmt::Display for Semiring {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = match self {
            Semiring::Boolean => return write!(out, "the boolean semiring"),
            Semiring::Zmod(modulus) => return write!(out, "the integers with modulus {modulus}"),
            Semiring::Field(order) => return write!(out, "the field GF({order})"),
            Semiring::Integers => return write!(out, "the integers"),
            Semiring::MinPlus(_) => "min-plus",
            Semiring::MaxPlus(_) => "max-plus",
        };
        match self.threshold() {
            Some(threshold) => write!(out, "the {name} semiring with threshold {threshold}"),
            None => write!(out, "the {name} semiring with no threshold"),
        }
    }
}

/// Turns entries into elements of one semiring. Nothing is truncated or rounded, and only a
/// negative number is reduced.
pub struct Elements {
    pub semiring: Semiring,
    /// Whether the command gave the semiring, and not the file.
    is_given: bool,
    /// Its arithmetic, once an entry such as `Z(5)^3` needs it.
    field: Option<Field>,
    met_negative: bool,
    met_epsilon: bool,
}

impl Elements {
    pub fn of(semiring: Semiring, is_given: bool) -> Elements {
        Elements { semiring, is_given, field: None, met_negative: false, met_epsilon: false }
    }

    /// Holds what a file says against the semiring.
    pub fn confirm(&self, stated: Semiring) -> Result<()> {
        let (own, source) =
            (self.semiring, if self.is_given { "the command is" } else { "it starts" });
        ensure!(
            own.join(stated) == Some(own),
            "the file is over {stated}, but {source} over {own}"
        );
        Ok(())
    }

    pub fn report(&self, notes: &mut Notes) {
        if self.met_negative {
            notes.remark("a negative entry is read as its residue");
        }
        if self.met_epsilon {
            notes.remark("ε is read as the semiring's zero, which is infinite");
        }
    }

    /// The element that a word stands for, though the tokeniser saw no entry in it.
    pub fn word(&mut self, word: &str) -> Result<u64> {
        let is_tropical = matches!(self.semiring.sort(), Sort::MinPlus | Sort::MaxPlus);
        let is_sign = word.starts_with(|c| "+-−*/^.@~&%×·⋅∘⊗⊕".contains(c));
        let advice = match Entry::parse(word) {
            Some(Entry::Unfit(why)) => bail!("{} is not in {}: {why}", quoted(word), self.semiring),
            Some(entry) => return self.element(entry),
            None if word.is_empty() => bail!("an entry is missing"),
            None if is_epsilon(word) && is_tropical => {
                self.met_epsilon = true;
                return Ok(INFINITE);
            }
            None if word == "..." || word.starts_with(['…', '⋮', '⋯', '⋱']) => SHORTENED,
            None if is_operator(word) || is_sign => UNEVALUATED,
            None => bail!("{} is not an entry", quoted(word)),
        };
        bail!("{} is not an entry; {advice}", quoted(word))
    }

    #[inline]
    pub fn element(&mut self, entry: Entry) -> Result<u64> {
        match (entry, self.semiring) {
            (Entry::Truth(truth), Semiring::Boolean) => Ok(truth.into()),
            (Entry::Number(value), semiring) if value <= semiring.greatest() => Ok(value),
            _ => self.unusual(entry),
        }
    }

    fn unusual(&mut self, entry: Entry) -> Result<u64> {
        let (semiring, greatest) = (self.semiring, self.semiring.greatest());
        let outside = |why: &str| anyhow!("`{entry}` is not in {semiring}{why}");
        match (entry, semiring) {
            (Entry::Infinity, Semiring::MinPlus(_)) => Ok(INFINITE),
            (Entry::MinusInfinity, Semiring::MaxPlus(_)) => Ok(INFINITE),
            (Entry::Infinity, Semiring::MaxPlus(_)) => Err(outside(", whose zero is -inf")),
            (Entry::MinusInfinity, Semiring::MinPlus(_)) => Err(outside(", whose zero is inf")),
            (Entry::Dot, Semiring::Boolean | Semiring::Zmod(_) | Semiring::Field(_)) => Ok(0),
            (Entry::Pointed(value), _) if 1000 * value <= greatest => {
                bail!("`{entry}` may mean {value} or {value}000: write it without the point")
            }
            (Entry::Pointed(value), _) => self.element(Entry::Number(value)),
            (Entry::Number(value) | Entry::Negative(value), Semiring::Field(order)) => {
                let prime = self.field(order)?.prime;
                ensure!(value < prime, outside(": write it as GAP does, as a power of Z(q)"));
                Ok(if entry == Entry::Number(value) { value } else { prime - value })
            }
            (Entry::Number(_), _) => Err(outside(&format!(": it is greater than {greatest}"))),
            (Entry::Negative(value), Semiring::Zmod(modulus)) => {
                self.met_negative = true;
                Ok((modulus - value % modulus) % modulus)
            }
            (Entry::Negative(value), Semiring::Integers) if value <= greatest => {
                Ok(value.wrapping_neg())
            }
            (Entry::Negative(_), _) => Err(outside(": it is negative")),
            (Entry::Residue { value, modulus }, _) => {
                self.confirm(Semiring::Zmod(modulus))?;
                self.element(Entry::Number(value))
            }
            (Entry::Power { order, exponent }, _) => {
                self.confirm(Semiring::field(order)?)?;
                let own = if let Semiring::Field(own) = semiring { own } else { order };
                let field = self.field(own).with_context(|| format!("`{entry}` is not read"))?;
                Ok(exponent.map_or(0, |k| field.power(order, k)))
            }
            _ => Err(outside("")),
        }
    }

    fn field(&mut self, order: u64) -> Result<&Field> {
        let field = self.field.take().map_or_else(|| Field::new(order), Ok)?;
        Ok(self.field.insert(field))
    }
}
