//! Monoids small enough to list, with each matrix packed into one number.

use super::named;
use crate::arithmetic;
use crate::monoid::{family_name, is_tropical};
use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};

/// The greatest dimension of any enumeration.
pub const MAX_N: usize = 5;
/// The checker's limit on the length of a list.
const MAX_ELEMENTS: u64 = 1 << 21;
/// The most elements of a semiring. Each generator holds a table with an entry for every row.
const MAX_ENTRIES: u64 = 1 << 16;

/// A matrix or a line, whose entries are the digits of this number, lowest first.
pub type Code = u32;

/// Refuses at once, with the limit, a monoid that cannot be listed.
pub fn admit(monoid: &Monoid) -> Result<()> {
    let Monoid { family, n, threshold, modulus } = *monoid;
    let name = family_name(family);
    if is_tropical(family) && threshold.is_none() {
        bail!("{name} with no threshold is infinite, and cannot be enumerated; give a threshold");
    }
    let limit = match family {
        Family::Upper | Family::Lower | Family::Gossip => MAX_N,
        _ => MAX_N - 1,
    };
    ensure!(n <= limit, "the dimension {n} passes the limit of {limit} for enumerating {name}");
    let fits = |order: &u64| order.saturating_pow((n * n) as u32) <= MAX_ELEMENTS;
    let order = (1..=MAX_ENTRIES).take_while(fits).count() as u64;
    let (parameter, value, limit) = match (threshold, modulus) {
        (Some(threshold), _) => ("threshold", threshold, order - 2),
        (_, Some(modulus)) => ("modulus", modulus, order),
        _ => return Ok(()),
    };
    ensure!(
        value <= limit,
        "the {parameter} {value} passes the limit of {limit} for enumerating {name} at dimension {n}"
    );
    Ok(())
}

/// An admitted monoid. A tropical entry is its own digit, and the infinite one is the greatest.
pub struct Small {
    pub monoid: Monoid,
    /// How many entries there are, and how many lines.
    pub entries: Code,
    pub lines: Code,
}

impl Small {
    pub fn new(monoid: &Monoid) -> Small {
        let entries = monoid.threshold.map(|t| t + 2).or(monoid.modulus).unwrap_or(2) as Code;
        Small { monoid: *monoid, entries, lines: entries.pow(monoid.n as u32) }
    }

    /// One more than the greatest code of a matrix.
    pub fn codes(&self) -> usize {
        (self.lines as usize).pow(self.monoid.n as u32)
    }

    pub fn encode<'a>(&self, entries: impl DoubleEndedIterator<Item = &'a u64>) -> Code {
        let greatest = u64::from(self.entries - 1);
        entries.rev().fold(0, |code, &x| code * self.entries + x.min(greatest) as Code)
    }

    pub fn decode(&self, mut code: Code) -> Matrix {
        Matrix::from_fn(self.monoid.n, |_, _| {
            let digit = u64::from(code % self.entries);
            code /= self.entries;
            if self.monoid.threshold.is_some_and(|t| digit > t) { INFINITE } else { digit }
        })
    }

    pub fn rows(&self, mut code: Code) -> [Code; MAX_N] {
        let mut rows = [0; MAX_N];
        for row in &mut rows[..self.monoid.n] {
            (*row, code) = (code % self.lines, code / self.lines);
        }
        rows
    }

    pub fn columns(&self, mut code: Code) -> [Code; MAX_N] {
        let (mut columns, mut weight) = ([0; MAX_N], 1);
        for _ in 0..self.monoid.n {
            for column in &mut columns[..self.monoid.n] {
                *column += code % self.entries * weight;
                code /= self.entries;
            }
            weight *= self.entries;
        }
        columns
    }

    /// For each row v, the row v·g.
    pub fn row_images(&self, g: Code) -> Vec<Code> {
        let (n, g) = (self.monoid.n, self.decode(g));
        let product = |row| arithmetic::product(&self.monoid, &self.decode(row), &g);
        (0..self.lines).map(|row| self.encode(product(row).entries[..n].iter())).collect()
    }

    /// For each column v, the code of the matrix whose first column is g·v, its other digits 0.
    pub fn column_images(&self, g: Code) -> Vec<Code> {
        let (n, g) = (self.monoid.n, self.decode(g));
        let image = |column| {
            let v = self.decode(column);
            let gv = arithmetic::product(&self.monoid, &g, &Matrix::from_fn(n, |i, _| v.at(0, i)));
            self.encode(
                Matrix::from_fn(n, |i, j| if j == 0 { gv.at(i, 0) } else { 0 }).entries.iter(),
            )
        };
        (0..self.lines).map(image).collect()
    }

    /// Elements that are sure to generate the monoid, with those likely to divide others first.
    pub fn candidates(&self) -> Vec<Code> {
        let Monoid { family, n, .. } = self.monoid;
        if family == Family::Gossip {
            return named::generators(&self.monoid)
                .map(|g| self.encode(g.entries.iter()))
                .collect();
        }
        let allows = |i: usize, row: Code| match family {
            Family::Total => row != 0,
            Family::Reflexive => row >> i & 1 == 1,
            Family::Upper => row.trailing_zeros() as usize >= i,
            Family::Lower => row >> i <= 1,
            _ => true,
        };
        let mut codes = vec![0];
        for i in (0..n).rev() {
            let rows = (0..self.lines).filter(|&row| allows(i, row)).collect_vec();
            let pairs = codes.iter().cartesian_product(&rows);
            codes = pairs.map(|(code, row)| code * self.lines + row).collect();
        }
        if family == Family::Hall {
            let unit = |image: Vec<usize>| (0..n).map(|i| 1 << (i * n + image[i])).sum::<Code>();
            let units = (0..n).permutations(n).map(unit).collect_vec();
            codes.retain(|code| units.iter().any(|unit| unit & !code == 0));
        }
        codes.sort_by_cached_key(|&code| self.weight(code));
        codes
    }

    /// The sum of the finite entries, then the count of non-zero ones. Products tend to weigh more.
    fn weight(&self, code: Code) -> (u64, usize) {
        let zero = arithmetic::zero(&self.monoid);
        let entries = self.decode(code).entries.into_iter().filter(|&x| x != zero);
        entries.fold((0, 0), |(sum, count), x| (sum + x, count + 1))
    }
}
