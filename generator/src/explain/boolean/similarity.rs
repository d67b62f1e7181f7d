//! The permutations that turn a generator into a matrix similar to it.

use crate::boolean::{identity, least_form, permute, transpose};
use crate::explain::permutation::Permutation;
use itertools::{Itertools, iproduct};
use matcert_certificates::{Row, explanation::Kind};

/// A matrix as left·middle·right, where the middle is the identity or a listed generator.
pub struct Similarity {
    pub left: Permutation,
    pub middle: Vec<Row>,
    pub right: Permutation,
}

impl Similarity {
    /// For a unit, a prime, or a matrix similar to E, F or G.
    pub fn of(kind: Kind, a: &[Row]) -> Similarity {
        let found = match kind {
            Kind::Prime => to_least_form(a),
            Kind::Unit => align(a, identity(a.len()), (0..a.len()).collect()),
            _ => to_constant(a).map(|(_, similarity)| similarity),
        };
        found.expect("the matrix was found to be of this kind")
    }
}

/// Compares a matrix with E, F and G, and gives the kind of the one that it is similar to.
pub fn to_constant(a: &[Row]) -> Option<(Kind, Similarity)> {
    let n = a.len();
    let mut middle = identity(n);
    let kind = match a.iter().map(|row| row.count_ones() as usize).sum::<usize>() {
        ones if ones + 1 == n => {
            middle[0] = 0;
            if n == 1 { Kind::Indecomposable } else { Kind::Decomposable }
        }
        ones if ones == n && n >= 2 => {
            middle[0] = 0b10;
            Kind::Indecomposable
        }
        ones if ones == n + 1 => {
            middle[1] = 0b11;
            Kind::Elementary
        }
        _ => return None,
    };
    // Only the first two rows are special. The rest keep their cyclic order, for a short word.
    let mut orders = iproduct!(0..n, 1..n.max(2)).map(|(first, second)| {
        [0, second].into_iter().chain(0..n).map(|step| (first + step) % n).unique().collect()
    });
    orders.find_map(|order| align(a, middle.clone(), order)).map(|similarity| (kind, similarity))
}

fn to_least_form(a: &[Row]) -> Option<Similarity> {
    let n = a.len();
    let (least, places) = least_form(a, n);
    // A listed generator is its own word, whichever of its symmetries the search came upon.
    if least == a {
        return align(a, least, (0..n).collect());
    }
    let order = least.iter().map(|&line| a.iter().position(|&row| permute(row, &places) == line));
    let order = order.collect::<Option<_>>()?;
    align(a, least, order)
}

/// Matches the columns, given that row k of the middle is to be row `order[k]` of the matrix.
fn align(a: &[Row], middle: Vec<Row>, order: Vec<usize>) -> Option<Similarity> {
    let order = Permutation(order);
    let mut columns = transpose(&order.times(a)).into_iter().map(Some).collect_vec();
    let mut right = Vec::new();
    for wanted in transpose(&middle) {
        let place = columns.iter().position(|&column| column == Some(wanted))?;
        columns[place] = None;
        right.push(place);
    }
    Some(Similarity { left: order.inverse(), middle, right: Permutation(right) })
}
