//! 2×2 tropical matrices (lemma `tropical-words`).
//!
//! A word is found over the natural numbers. No parameter passes the matrix's greatest entry, so
//! the same word serves under any threshold.

use super::{Finding, involution};
use crate::arithmetic::{identity, product};
use crate::monoid::family_name;
use anyhow::{Context, Result, ensure};
use itertools::iproduct;
use matcert_certificates::explanation::{Evidence, Kind, Letter, Power};
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};

/// The entries of a matrix, row after row.
type Entries = [u64; 4];

/// A(∞), which max-plus calls X(−∞).
const SWAP: Entries = corner(INFINITE);
/// B, or Y.
pub const SHIFT: Entries = [1, INFINITE, INFINITE, 0];
/// C, or Z.
pub const ERASE: Entries = [INFINITE, INFINITE, INFINITE, 0];

/// A(i), or X(i).
const fn corner(i: u64) -> Entries {
    [i, 0, 0, INFINITE]
}

fn matrix(entries: Entries) -> Matrix {
    Matrix { n: 2, entries: entries.into() }
}

/// Letters with their exponents, among which no two swaps are neighbours.
#[derive(Default)]
struct Word(Vec<(Entries, u64)>);

impl Word {
    fn push(&mut self, letter: Entries) {
        if letter == SWAP && self.0.last() == Some(&(SWAP, 1)) {
            self.0.pop();
        } else {
            self.0.push((letter, 1));
        }
    }

    /// Appends the diagonal matrix with these entries.
    fn scale(&mut self, diagonal: [u64; 2]) {
        for (place, entry) in diagonal.into_iter().enumerate().filter(|&(_, entry)| entry != 0) {
            // B and C act on the first place.
            if place == 1 {
                self.push(SWAP);
            }
            self.0.push(if entry == INFINITE { (ERASE, 1) } else { (SHIFT, entry) });
            if place == 1 {
                self.push(SWAP);
            }
        }
    }

    /// Appends (0 j; k 0).
    fn cross(&mut self, family: Family, j: u64, k: u64) {
        if family == Family::MinPlus || j == INFINITE || k == INFINITE {
            // (0 ∞; k 0)·(0 j; ∞ 0), where an infinite parameter gives the identity.
            [SWAP, corner(k), corner(j), SWAP].into_iter().for_each(|letter| self.push(letter));
        } else if j > k {
            self.push(SWAP);
            self.cross(family, k, j);
            self.push(SWAP);
        } else if j == 0 {
            self.push(SWAP);
            self.push(corner(0));
            self.scale([0, k]);
            self.push(corner(0));
        } else {
            self.push([0, j, k, 0]);
        }
    }

    fn of(family: Family, [a, b, c, d]: Entries) -> Word {
        let mut word = Word::default();
        if [b, c] == [INFINITE; 2] {
            word.scale([a, d]);
        } else if [a, d] == [INFINITE; 2] {
            word.scale([b, c]);
            word.push(SWAP);
        } else {
            let [(top, [a, b]), (bottom, [c, d])] = [[a, b], [c, d]].map(scale_out);
            let [(left, [a, c]), (right, [b, d])] = [[a, c], [b, d]].map(scale_out);
            word.scale([top, bottom]);
            // Each line now holds a 0, so one of the two diagonals holds two.
            if [a, d] == [0; 2] {
                word.cross(family, b, c);
            } else {
                word.cross(family, a, d);
                word.push(SWAP);
            }
            word.scale([left, right]);
        }
        if word.0.is_empty() {
            word.0.push((SWAP, 2));
        }
        word
    }
}

/// A line as a scalar times a line whose least finite entry is 0.
fn scale_out(line: [u64; 2]) -> (u64, [u64; 2]) {
    match line[0].min(line[1]) {
        INFINITE => (INFINITE, [0, 0]),
        least => (least, line.map(|x| if x == INFINITE { x } else { x - least })),
    }
}

fn evaluate(monoid: &Monoid, word: &[(Entries, u64)]) -> Matrix {
    word.iter().fold(identity(monoid), |so_far, &(letter, exponent)| {
        let power = match letter {
            SHIFT => matrix([exponent, INFINITE, INFINITE, 0]),
            SWAP if exponent == 2 => identity(monoid),
            _ => matrix(letter),
        };
        product(monoid, &so_far, &power)
    })
}

/// The units P and Q with a = P·middle·Q, if there are any.
fn similarity(monoid: &Monoid, a: &Matrix, middle: &Matrix) -> Option<Evidence> {
    let units = [identity(monoid), matrix(SWAP)];
    let fits = |(p, q): &(&Matrix, &Matrix)| product(monoid, &product(monoid, p, middle), q) == *a;
    let (p, q) = iproduct!(&units, &units).find(fits)?;
    Some(Evidence::Similar(involution(p.clone()), middle.clone(), involution(q.clone())))
}

pub fn explain(monoid: &Monoid, a: &Matrix) -> Result<Finding> {
    let Word(word) = Word::of(monoid.family, a.entries[..].try_into()?);
    let non_units: Vec<_> = word.iter().filter(|(letter, _)| *letter != SWAP).collect();
    let (kind, evidence) = match non_units[..] {
        [] => (Kind::Unit, similarity(monoid, a, &identity(monoid))),
        [&(letter, 1)] if letter != ERASE => {
            (Kind::Indecomposable, similarity(monoid, a, &matrix(letter)))
        }
        _ => (Kind::Decomposable, proper_factors(monoid, a, &word)),
    };
    let evidence = evidence.context("no factorisation was found")?;
    let power = |(letter, exponent)| Power { letter: Letter::Generator(matrix(letter)), exponent };
    Ok((kind, evidence, word.into_iter().map(power).collect()))
}

/// Two factors unlike the matrix, from a cut in its word.
fn proper_factors(monoid: &Monoid, a: &Matrix, word: &[(Entries, u64)]) -> Option<Evidence> {
    let pieces = word.iter().flat_map(|&(letter, exponent)| match letter {
        SHIFT => vec![(SHIFT, exponent - exponent / 2), (SHIFT, exponent / 2)],
        // C is needed as a generator, and yet it is this product.
        ERASE => vec![([INFINITE, INFINITE, 0, 0], 1), ([INFINITE, 0, INFINITE, 0], 1)],
        _ => vec![(letter, exponent)],
    });
    let pieces: Vec<_> = pieces.collect();
    let cuts = (1..pieces.len()).map(|cut| pieces.split_at(cut));
    let mut products = cuts.map(|(head, tail)| [evaluate(monoid, head), evaluate(monoid, tail)]);
    let is_proper = |factor: &Matrix| similarity(monoid, a, factor).is_none();
    let [left, right] = products.find(|factors| factors.iter().all(is_proper))?;
    Some(Evidence::Product(left, right))
}

/// What can be said of the rank of a tropical monoid that has no threshold.
pub fn describe_infinite_family(monoid: &Monoid) -> Result<String> {
    let name = family_name(monoid.family);
    let family = match monoid.family {
        Family::MinPlus => {
            "  A(i) = [i 0; 0 inf]     for i = inf, 0, 1, 2, ...
  B    = [1 inf; inf 0]
  C    = [inf inf; inf 0]"
        }
        _ => {
            "  X(i)   = [i 0; 0 -inf]        for i = -inf, 0, 1, 2, ...
  Y      = [1 -inf; -inf 0]
  Z      = [-inf -inf; -inf 0]
  W(j,k) = [0 j; k 0]           for 1 <= j <= k"
        }
    };
    let described = crate::monoid::is_tropical(monoid.family) && monoid.threshold.is_none();
    ensure!(described, "only min-plus and max-plus with no threshold have an infinite family");
    ensure!(
        monoid.n == 2,
        "with no threshold {name} is described in dimension 2 only; give --threshold"
    );
    Ok(format!(
        "These matrices generate {monoid}, and none can be left out:
{family}
`matcert explain {name} 2 FILE` writes any matrix in them, and --threshold gives a finite monoid.
UNCERTIFIED: {monoid} is not finitely generated \
(no bundle certifies it, but Coq proves it: theorem `tropical_not_finitely_generated` \
of checker/verified/tropical/TropicalRanks.v)"
    ))
}
