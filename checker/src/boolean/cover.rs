//! The exhaustive search for a factorisation of a trim n×n matrix (lemma `cover`).
//!
//! A *cover* is a set of at most n maximal rectangles that together hold every 1 of the matrix. It
//! gives a factorisation B·C, with a column of B and a row of C for each rectangle. It is *proper*
//! if some rectangle has two rows and some has two columns, and then neither factor is a unit.

use super::matchings::{Batch, Matching, Members};
use super::rectangles::{Incidence, Rectangle, maximal_rectangles};
use super::rows::{MAX_N, entries, is_single, is_trim, is_unit, positions};
use super::sets::Set;
use crate::Result;
use matcert_certificates::Row;

/// One search may look at this many rectangles, which takes about a second.
const MAX_WORK: usize = 1 << 27;

/// Whether a square matrix is prime (lemma `prime`).
pub fn is_prime(rows: &[Row]) -> Result<bool> {
    Ok(is_trim(rows) && !is_unit(rows) && !has_cover(rows, Wanted::Any, MAX_WORK)?)
}

/// Whether a reflexive matrix is a trim non-unit that is indecomposable.
pub fn is_indecomposable(rows: &[Row]) -> Result<bool> {
    are_indecomposable(rows, &[Matching::diagonal(rows.len())])
}

/// Whether a matrix is a trim non-unit, and no proper cover serves any of these matchings of it
/// (lemma `matchings`).
pub fn are_indecomposable(rows: &[Row], matchings: &[Matching]) -> Result<bool> {
    let batches = Batch::all_of(matchings);
    Ok(is_trim(rows) && !is_unit(rows) && !has_cover(rows, Wanted::Serving(&batches), MAX_WORK)?)
}

/// Which proper covers a search looks for.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    Any,
    /// One that *serves* some one of these matchings: its rectangles can be given distinct rows, so
    /// that each holds the matching's entry in its row.
    Serving(&'a [Batch]),
}

/// Whether a trim matrix has a wanted cover. It is left undecided if that takes `max_work` steps.
pub(super) fn has_cover(a: &[Row], wanted: Wanted, max_work: usize) -> Result<bool> {
    let rectangles = maximal_rectangles(a);
    let entry_count = entries(a).count_ones() as usize;
    let work = Work { done: 0, max: max_work };
    // The three searches differ only in how many words of 64 bits they give to a set of rectangles
    // or of entries. No two rectangles have the same columns, so the last has room for any matrix.
    // It alone would be correct, but would work on 16 words where most matrices need just one.
    const MOST_WORDS: usize = (1 << MAX_N) / 64;
    match rectangles.len().max(entry_count) {
        0..=64 => Search::<1>::run(a, rectangles, wanted, work),
        65..=128 => Search::<2>::run(a, rectangles, wanted, work),
        129.. => Search::<MOST_WORDS>::run(a, rectangles, wanted, work),
    }
}

/// The steps that a search has taken, and the number at which it must give up.
struct Work {
    done: usize,
    max: usize,
}

impl Work {
    fn add(&mut self, steps: usize) -> Result<()> {
        self.done += steps;
        limit!(self.done < self.max, "a search reaches the limit of {} steps", self.max);
        Ok(())
    }
}

/// A search for a wanted cover. Its sets hold the numbers that [`Incidence`] gives to rectangles
/// and to entries.
struct Search<'a, const W: usize> {
    rectangles: Vec<Rectangle>,
    incidence: Incidence<W>,
    wanted: Wanted<'a>,
    /// The rectangles that have been chosen so far.
    chosen: Vec<Rectangle>,
    work: Work,
}

/// The rectangles that may still be chosen.
#[derive(Clone, Copy)]
struct Allowed<const W: usize> {
    rectangles: Set<W>,
    /// The entries that lie in at least two of them, and in at least three. These only guide the
    /// search: any other sets would give the same answer.
    twice: Set<W>,
    thrice: Set<W>,
}

impl<const W: usize> Allowed<W> {
    /// Whether any of these entries leaves no choice, since at most one allowed rectangle holds it.
    fn forces_a_choice(&self, entries: Set<W>) -> bool {
        !entries.minus(self.twice).is_empty()
    }

    /// A member of a set of entries, if it has any, by preference in few allowed rectangles.
    fn rarest(&self, entries: Set<W>) -> Option<usize> {
        let in_at_most_one = entries.minus(self.twice);
        let in_at_most_two = entries.minus(self.thrice);
        in_at_most_one.least().or(in_at_most_two.least()).or(entries.least())
    }
}

/// Some entries of which no rectangle holds two, so that each needs a rectangle of its own.
struct Picked<const W: usize> {
    count: usize,
    /// The rectangles that hold any of them.
    rectangles: Set<W>,
}

impl<const W: usize> Search<'_, W> {
    /// Starts with no rectangle chosen, and all allowed.
    fn run(a: &[Row], rectangles: Vec<Rectangle>, wanted: Wanted, work: Work) -> Result<bool> {
        let incidence = Incidence::new(a, &rectangles);
        let all_entries = Set::below(incidence.through.len());
        let all_rectangles = Set::below(rectangles.len());
        let chosen = Vec::with_capacity(a.len());
        let mut search = Search::<W> { rectangles, incidence, wanted, chosen, work };
        let allowed = search.allow(all_rectangles);
        search.extend(all_entries, a.len(), allowed)
    }

    /// Whether at most `spare` more rectangles, all allowed, make the chosen ones into a wanted
    /// cover. `rest` has the entries that no chosen rectangle holds.
    fn extend(&mut self, rest: Set<W>, spare: usize, mut allowed: Allowed<W>) -> Result<bool> {
        if rest.is_empty() {
            return self.is_wanted();
        }
        if spare == 0 {
            return Ok(false);
        }
        loop {
            self.work.add(self.rectangles.len())?;

            // 1. Bound. It is not worth its time while a choice is forced.
            if !allowed.forces_a_choice(rest) {
                let picked = self.pick_apart(rest, &allowed);
                if picked.count > spare {
                    return Ok(false);
                }
                // If they need every spare rectangle, none can go anywhere else.
                let useful = allowed.rectangles.and(picked.rectangles);
                if picked.count == spare && useful != allowed.rectangles {
                    allowed = self.allow(useful);
                }
            }

            // 2. Branch. Some allowed rectangle must hold this entry, so try the first that does.
            let entry = allowed.rarest(rest).expect("the rest is not empty");
            let mut options = allowed.rectangles.and(self.incidence.through[entry]);
            let Some(r) = options.least() else { return Ok(false) };
            let rest_outside_r = rest.minus(self.incidence.held[r]);
            self.chosen.push(self.rectangles[r]);
            if self.extend(rest_outside_r, spare - 1, allowed)? {
                return Ok(true);
            }
            self.chosen.pop();
            options.remove(r);
            if options.is_empty() {
                return Ok(false);
            }

            // 3. Ban.
            allowed = self.ban(r, rest_outside_r, allowed.rectangles);
        }
    }

    /// Picks entries from the rest, each of which shares no rectangle with an earlier pick, for as
    /// long as that can be done.
    fn pick_apart(&self, rest: Set<W>, allowed: &Allowed<W>) -> Picked<W> {
        let mut picked = Picked { count: 0, rectangles: Set::EMPTY };
        let mut far = rest;
        while let Some(entry) = allowed.rarest(far) {
            picked.count += 1;
            picked.rectangles = picked.rectangles.or(self.incidence.through[entry]);
            far = far.minus(self.incidence.near[entry]);
        }
        picked
    }

    /// What stays allowed once choosing the rectangle r has led to no wanted cover.
    fn ban(&self, r: usize, rest_outside_r: Set<W>, mut rectangles: Set<W>) -> Allowed<W> {
        rectangles.remove(r);
        match self.wanted {
            // A rectangle that holds none of the rest outside r would do no better than r did.
            Wanted::Any => {
                let doing_more = rest_outside_r.union_of(&self.incidence.through);
                self.allow(rectangles.and(doing_more))
            }
            // Here it might, by serving a matching that r does not.
            Wanted::Serving(_) => self.allow(rectangles),
        }
    }

    /// Allows just these rectangles, and counts up to three how many of them hold each entry.
    fn allow(&self, rectangles: Set<W>) -> Allowed<W> {
        let mut once = Set::EMPTY;
        let mut twice = Set::EMPTY;
        let mut thrice = Set::EMPTY;
        for r in rectangles.members() {
            let held = self.incidence.held[r];
            thrice = thrice.or(twice.and(held));
            twice = twice.or(once.and(held));
            once = once.or(held);
        }
        Allowed { rectangles, twice, thrice }
    }

    /// Whether the chosen rectangles, which hold all the entries, are a wanted cover.
    fn is_wanted(&mut self) -> Result<bool> {
        let some_has_two_rows = self.chosen.iter().any(|r| !is_single(r.rows));
        let some_has_two_columns = self.chosen.iter().any(|r| !is_single(r.columns));
        if !(some_has_two_rows && some_has_two_columns) {
            return Ok(false);
        }
        match self.wanted {
            Wanted::Any => Ok(true),
            Wanted::Serving(batches) => {
                for batch in batches {
                    if serves(&self.chosen, 0, batch, Members::MAX, &mut self.work)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }
}

/// Whether the rectangles can be given distinct rows, none of them `taken`, so that each holds the
/// entry which one and the same of these members of the batch has in its row.
fn serves(
    rectangles: &[Rectangle],
    taken: Row,
    batch: &Batch,
    members: Members,
    work: &mut Work,
) -> Result<bool> {
    let Some((rectangle, later_rectangles)) = rectangles.split_first() else { return Ok(true) };
    work.add(1)?;
    for i in positions(rectangle.rows & !taken) {
        let suited = members & batch.sending(i, rectangle.columns);
        if suited != 0 && serves(later_rectangles, taken | (1 << i), batch, suited, work)? {
            return Ok(true);
        }
    }
    Ok(false)
}
