//! The full, total, Hall and reflexive monoids: factor until only generators and units are left.

mod similarity;
mod split;

use super::permutation::Permutation;
use super::{Finding, itself, once};
use crate::boolean::{matrix_of, rows_of};
use matcert_certificates::explanation::{Evidence, Kind, Letter, Power};
use matcert_certificates::{Family, Matrix, Monoid, Row};
use similarity::Similarity;
use split::{Shape, shape};

pub fn explain(monoid: &Monoid, a: &Matrix) -> Finding {
    let (family, rows) = (monoid.family, rows_of(a));
    let product = |b: &[Row], c: &[Row]| Evidence::Product(matrix_of(b), matrix_of(c));
    let shape = shape(family, &rows);
    let (kind, evidence) = match &shape {
        Shape::Product(b, c) => (Kind::Decomposable, product(b, c)),
        // F is needed as a generator, and yet it is a product of matrices unlike it.
        Shape::Single(Kind::Decomposable) => {
            let (b, c) = split::around_zero_row(&rows);
            (Kind::Decomposable, product(&b, &c))
        }
        &Shape::Single(kind) if family == Family::Reflexive => (kind, itself(monoid, a)),
        &Shape::Single(kind) => {
            let Similarity { left, middle, right } = Similarity::of(kind, &rows);
            (kind, Evidence::Similar(left.unit(), matrix_of(&middle), right.unit()))
        }
    };
    let factors = unsplit_factors(family, rows, shape);
    let word = match family {
        Family::Reflexive => factors.iter().map(|(_, rows)| once(matrix_of(rows))).collect(),
        _ => word_with_units(monoid.n, &factors),
    };
    (kind, evidence, word)
}

/// Factors a matrix, from left to right, into units and matrices similar to generators.
fn unsplit_factors(family: Family, rows: Vec<Row>, first: Shape) -> Vec<(Kind, Vec<Row>)> {
    let mut factors = Vec::new();
    let mut waiting = vec![(first, rows)];
    while let Some((found, rows)) = waiting.pop() {
        match found {
            Shape::Single(kind) => factors.push((kind, rows)),
            Shape::Product(b, c) => waiting.extend([c, b].map(|rows| (shape(family, &rows), rows))),
        }
    }
    factors
}

/// The unit that is left over after one generator is absorbed into the next factor, so that a
/// single permutation stands between two generators.
fn word_with_units(n: usize, factors: &[(Kind, Vec<Row>)]) -> Vec<Power> {
    let mut word = Vec::new();
    let mut carried = Permutation::identity(n);
    for (kind, rows) in factors {
        let Similarity { left, middle, right } = Similarity::of(*kind, &carried.times(rows));
        if *kind == Kind::Unit {
            carried = left.then(&right);
        } else {
            word.extend(left.word());
            word.push(once(matrix_of(&middle)));
            carried = right;
        }
    }
    word.extend(carried.word());
    if word.is_empty() {
        word.push(Power { letter: Letter::T, exponent: n.min(2) as u64 });
    }
    word
}
