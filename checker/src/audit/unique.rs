//! The reflexive, triangular and gossip monoids: every generating set contains the one minimal set
//! (lemma `audit-unique`).

use super::list::List;
use crate::Result;
use crate::boolean::cover::is_indecomposable;
use crate::boolean::rows::from_matrix;
use crate::ranks::is_named_generator;
use crate::semiring::Algebra;
use matcert_certificates::{Family, Matrix};
use std::collections::HashSet;

/// Confirms that the list holds all of the minimal set but perhaps the identity, or that it lacks
/// the matrix in the claim, which is in that set. Gives a remark to add to the statement.
pub fn test(list: &mut List, rank: u64) -> Result<String> {
    let algebra = list.algebra;
    // The distinct generators in the list, and the identity, which comes free.
    let mut found = HashSet::from([compact(&algebra.identity())]);
    while let Some(member) = list.next()? {
        if is_generator(&algebra, &member)? {
            found.insert(compact(&member));
        }
    }
    if let Some(missing) = list.missing {
        let is_lacking = is_generator(&algebra, missing)? && !found.contains(&compact(missing));
        require!(is_lacking, "the matrix in the claim is not one that the list lacks");
        return Ok(": it lacks the matrix in the claim, which every generating set holds".into());
    }
    require!(found.len() as u64 == rank, "the list lacks one of the {rank} generators");
    Ok(String::new())
}

/// The entries of a boolean matrix, in an eighth of the memory. A list may have millions.
fn compact(a: &Matrix) -> Vec<bool> {
    a.entries.iter().map(|&entry| entry == 1).collect()
}

/// Whether an element is in the minimal generating set. For the identity the answer may be either,
/// and does not matter, since the test counts it from the start.
fn is_generator(algebra: &Algebra, a: &Matrix) -> Result<bool> {
    if algebra.family != Family::Reflexive {
        return Ok(is_named_generator(algebra, a));
    }
    let is_elementary = algebra.changes_from_identity(a).len() == 1;
    Ok(is_elementary || is_indecomposable(&from_matrix(a)?)?)
}
