//! The tropical monoids with a threshold: a word for each certified generator, or a search among
//! the right divisors of the one that is missed (lemma `audit-tropical`).
//!
//! Entries are compared in the order of the semiring, where x ≤ y means x ⊕ y = y. The infinite
//! entry is the least. In min-plus the finite ones are in the reverse of their usual order.

use super::closure::closure;
use super::list::List;
use crate::Result;
use crate::semiring::Algebra;
use matcert_certificates::{Family, INFINITE, Matrix};
use std::collections::BTreeSet;

/// Confirms that the list gives each of the certified generators, or that it misses the matrix in
/// the claim. Gives a remark to add to the statement.
pub fn test(list: &mut List, generators: &[Matrix], threshold: u64) -> Result<String> {
    let algebra = list.algebra;
    let mut members = Vec::new();
    while let Some(member) = list.next()? {
        members.push(member);
    }

    if let Some(missing) = list.missing {
        let is_product = is_product(&algebra, missing, &members, threshold)?;
        require!(!is_product, "the matrix in the claim is a product of members");
        return Ok(": the matrix in the claim is no product of its members".to_string());
    }

    // The words come in the order of their generators' entries. A letter is an index of a member.
    let in_order: BTreeSet<&Matrix> = generators.iter().collect();
    for generator in in_order {
        let word: Vec<usize> = list.records.read()?;
        let mut product = algebra.identity();
        for letter in word {
            require!(letter < members.len(), "the letter {letter} stands for no member");
            product = algebra.product(&product, &members[letter]);
        }
        require!(product == *generator, "the word does not give the next certified generator");
    }
    Ok(String::new())
}

/// Whether A is the identity or a product of members. The search builds words from the right, and
/// keeps only those whose value B could end a word for A, in that A = X·B for some X.
fn is_product(algebra: &Algebra, a: &Matrix, members: &[Matrix], threshold: u64) -> Result<bool> {
    let lengthen = |ending: &Matrix, member: &Matrix| {
        let b = algebra.product(member, ending);
        // If any X will do, the greatest that does not give too much will.
        let x = quotient(a, &b, algebra.family, threshold);
        if algebra.product(&x, &b) == *a { Some(b) } else { None }
    };
    let endings = closure(algebra.identity(), members, lengthen)?;
    Ok(endings.contains(a))
}

/// The greatest X with X·B ≤ A. Its entry (i, k) is the greatest s with s ⊗ B_kj ≤ A_ij for all j.
pub fn quotient(a: &Matrix, b: &Matrix, family: Family, threshold: u64) -> Matrix {
    Matrix::from_fn(a.n, |i, k| {
        let row_of_a = &a.entries[a.n * i..a.n * (i + 1)];
        let row_of_b = &b.entries[a.n * k..a.n * (k + 1)];
        if family == Family::MinPlus {
            min_plus_scalar(row_of_a, row_of_b)
        } else {
            max_plus_scalar(row_of_a, row_of_b, threshold)
        }
    })
}

/// The least number s, perhaps ∞, for which s + y is x or more, for each entry x of the row of A
/// and the entry y that matches it.
fn min_plus_scalar(row_of_a: &[u64], row_of_b: &[u64]) -> u64 {
    let mut s = 0;
    for (&x, &y) in row_of_a.iter().zip(row_of_b) {
        if y == INFINITE {
            continue;
        }
        if x == INFINITE {
            return INFINITE;
        }
        s = s.max(x.saturating_sub(y));
    }
    s
}

/// The greatest number s, perhaps −∞, for which s + y, once cut off at the threshold, is x or less,
/// for each entry x of the row of A and the entry y that matches it.
fn max_plus_scalar(row_of_a: &[u64], row_of_b: &[u64], threshold: u64) -> u64 {
    let mut s = threshold;
    for (&x, &y) in row_of_a.iter().zip(row_of_b) {
        if y == INFINITE || x == threshold {
            continue;
        }
        if x == INFINITE || x < y {
            return INFINITE;
        }
        s = s.min(x - y);
    }
    s
}
