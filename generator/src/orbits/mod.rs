//! The rank of a finite semigroup from orbits and stabiliser chains, without listing it.
//!
//! `docs/soundness/orbits.md` has the mathematics, and `docs/semigroups.md` the search.

mod ambient;
mod chain;
mod class;
mod cocycles;
mod frame;
mod modules;
mod orbit;
mod row_spaces;
mod search;
mod span;
mod terms;
mod thinning;
mod witness;

pub use witness::Solution;

use crate::semigroup::Question;
use ambient::Ambient;
use anyhow::Result;
use itertools::Itertools;
use span::Span;
use terms::Terms;

/// The steps that one unit of effort allows each search for a smaller set or a greater bound. A
/// step takes about a nanosecond.
const SEARCH: u64 = 1 << 30;
/// The same for each search for an element among the products of others.
const MEMBERSHIP: u64 = 1 << 33;
/// The steps that may go on a guess at the size.
const GUESS: u64 = 1 << 29;

/// Finds a small generating set, and what the checker needs to bound the rank.
pub fn solve(question: &Question) -> Result<Solution> {
    let ambient = Ambient::new(question.kind, question.given[0].len())?;
    let budget = question.effort.max(1).saturating_mul(MEMBERSHIP);
    let subset = witness::subset_words(&ambient, question, budget)?;
    let search = question.effort.saturating_mul(SEARCH);
    let parts = thinning::parts(&ambient, question, budget, search)?;
    Solution::new(&ambient, question, subset, parts, budget)
}

/// A number of elements that the semigroup has at least, found quickly. The count stops once it
/// passes `enough`.
pub fn least_size(question: &Question, enough: u64) -> u64 {
    let Ok(ambient) = Ambient::new(question.kind, question.given[0].len()) else { return 0 };
    let generators = terms::inputs(question.given.iter().unique());
    let terms = Terms::new(&ambient, generators.len());
    let mut span = Span::new(&terms, generators, u128::MAX);
    // An orbit that passes a limit ends the count, which stands as far as it has come.
    let _ = span.list_downwards(ambient.work() + GUESS, enough);
    span.size
}
