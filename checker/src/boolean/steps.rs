//! What each step claims of a node, and how that is confirmed. A node is a list of k ≤ n rows.

use super::cover::{are_indecomposable, is_prime};
use super::matchings::Goal;
use super::order::{automorphisms, comes_before, sorted};
use super::rows::{first, greedy_left_multiplier, is_hall, is_inside, is_unit, permute};
use crate::Result;
use matcert_certificates::{Family, Monoid, Row};

/// No least form starts with these rows, since sending each column j to `places[j]` makes a lesser
/// list of them (lemma `least-form`).
pub fn skip(monoid: &Monoid, rows: &[Row], places: &[u8]) -> Result<()> {
    let image = sorted(&permute(rows, places, monoid.n)?);
    require!(comes_before(&image, rows), "the skip does not lead to a lesser list of rows");
    Ok(())
}

/// The rows are B·C, in a way that shows each matrix which has them to be no prime (lemma `cut`).
/// The certificate gives C, and the checker works out B.
pub fn factor(monoid: &Monoid, rows: &[Row], c: &[Row]) -> Result<()> {
    let n = monoid.n;
    let k = rows.len();
    let has_n_columns = c.iter().all(|&row| is_inside(row, first(n)));
    require!(c.len() == k && has_n_columns, "the factor is not {k}x{n}");
    let Some(b) = greedy_left_multiplier(rows, c) else {
        reject!("a row is not a union of rows of the factor");
    };
    require!(!is_unit(&b), "the factorisation is trivial: its left factor is a unit");
    // Above a leaf, the rows that are yet to come keep the right factor from being a unit.
    if k == n {
        require!(!is_unit(c), "the factorisation is trivial: its right factor is a unit");
    }
    if monoid.family == Family::Hall {
        require!(k == n, "the walk of a Hall monoid has no cuts");
        require!(is_hall(&b) && is_hall(c), "a factor is not a Hall matrix");
    }
    if monoid.family == Family::Reflexive {
        // B has a one at (i, i) just when row i of C is inside row i of the node.
        let is_reflexive = (0..k).all(|i| is_inside(c[i], rows[i]));
        require!(is_reflexive, "the left factor is not reflexive");
    }
    Ok(())
}

/// The node is a leaf in least form that has no factorisation beyond those given. Gives the number
/// of generators that it stands for.
pub fn prime(monoid: &Monoid, rows: &[Row], goal: &Goal) -> Result<u64> {
    require!(rows.len() == monoid.n, "only a leaf can be prime");
    let Some(automorphisms) = automorphisms(rows) else {
        reject!("the leaf is not its own least form");
    };
    match goal {
        Goal::OneFactor => {
            require!(is_prime(rows)?, "the leaf is not prime");
            Ok(1)
        }
        Goal::Serve(matchings) => {
            require!(
                are_indecomposable(rows, matchings)?,
                "a matching that is left is decomposable"
            );
            // Lemma `reflexive`: column permutations make n!/|Aut| distinct sets of rows from the
            // leaf, and each matching orders each of those into a generator.
            let sets_of_rows = factorial(monoid.n) / automorphisms;
            Ok(matchings.len() as u64 * sets_of_rows)
        }
    }
}

/// n!
pub fn factorial(n: usize) -> u64 {
    (1..=n as u64).product()
}
