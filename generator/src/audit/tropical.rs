//! The tropical monoids with a threshold: each certified generator as a word in the members.

use super::{Base, List, Survey, dropped, identity_in, judge, write_members};
use crate::arithmetic::{identity, product, transpose};
use crate::bundle::FileWriter;
use anyhow::{Result, ensure};
use itertools::{Itertools, iproduct};
use matcert_certificates::audit::Finding;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// The checker's limit on the products in one search.
const MAX_PRODUCTS: usize = 1 << 22;

/// Indices of members.
type Word = Vec<usize>;

/// Writes the members and, if they generate, a word for each certified generator.
pub fn write(list: &List, base: &Base, file: &mut FileWriter) -> Result<Finding> {
    let mut generators = Vec::new();
    base.generators(&mut |generator| {
        generators.push(generator.clone());
        Ok(())
    })?;
    generators.sort();
    let members = list.members().collect_vec();
    write_members(list, file)?;
    let spell = |without| Speller::new(&list.monoid, &members, without).spell_all(&generators);
    let words = match spell(None)? {
        Ok(words) => words,
        Err(missing) => return Ok(Finding::Missing(missing)),
    };
    let first_identity = identity_in(list);
    let used: FxHashSet<usize> = words.iter().flatten().copied().collect();
    let candidates = (0..members.len()).filter(|&index| Some(index) != first_identity);
    let mut spare = None;
    // The least that generates as a monoid is the rank, less the identity if that is a generator.
    let least = generators.iter().filter(|&generator| *generator != identity(&list.monoid)).count();
    if candidates.clone().count() > least {
        for index in candidates.sorted_by_key(|index| used.contains(index)) {
            let speller = Speller::new(&list.monoid, &members, Some(index));
            if !used.contains(&index) || speller.spell(&members[index])?.is_some() {
                spare = Some(index);
                break;
            }
        }
    }
    let finding = judge(list, base, Survey::Generates { spare });
    let without = dropped(&finding);
    for word in spell(without)?.expect("the member that is dropped is a product of the others") {
        // The checker numbers only the members that are kept.
        let letter = |&index: &usize| index - usize::from(without.is_some_and(|gone| gone < index));
        file.push(&word.iter().map(letter).collect_vec())?;
    }
    Ok(finding)
}

/// Finds words in all members but one.
struct Speller<'a> {
    monoid: &'a Monoid,
    members: Vec<(usize, &'a Matrix)>,
    index_of: FxHashMap<&'a Matrix, usize>,
    /// The units that the members generate.
    units: Vec<(Matrix, Word)>,
}

impl<'a> Speller<'a> {
    fn new(monoid: &'a Monoid, members: &'a [Matrix], without: Option<usize>) -> Speller<'a> {
        let members = members.iter().enumerate().filter(|(i, _)| Some(*i) != without).collect_vec();
        let index_of = members.iter().rev().map(|&(index, member)| (member, index)).collect();
        let is_unit = |a: &Matrix| product(monoid, a, &transpose(a)) == identity(monoid);
        let is_sparse = |a: &Matrix| a.entries.iter().filter(|&&x| x != INFINITE).count() == a.n;
        let letters = members.iter().filter(|(_, a)| is_sparse(a) && is_unit(a)).collect_vec();
        let (mut units, mut next) = (vec![(identity(monoid), Word::new())], 0);
        while let Some((unit, word)) = units.get(next).cloned() {
            for (index, letter) in &letters {
                let longer = product(monoid, &unit, letter);
                if units.iter().all(|(known, _)| *known != longer) {
                    units.push((longer, [&word[..], &[*index]].concat()));
                }
            }
            next += 1;
        }
        Speller { monoid, members, index_of, units }
    }

    /// A word for each target, or else the first target that has none.
    fn spell_all(&self, targets: &[Matrix]) -> Result<std::result::Result<Vec<Word>, Matrix>> {
        let mut words = Vec::new();
        for target in targets {
            let Some(word) = self.spell(target)? else { return Ok(Err(target.clone())) };
            words.push(word);
        }
        Ok(Ok(words))
    }

    fn spell(&self, target: &Matrix) -> Result<Option<Word>> {
        if let Some((_, word)) = self.units.iter().find(|(unit, _)| unit == target) {
            return Ok(Some(word.clone()));
        }
        // Nearly always a member is similar to the target. A unit's inverse is its transpose.
        for ((p, before), (q, after)) in iproduct!(&self.units, &self.units) {
            let inner = product(self.monoid, &transpose(p), target);
            if let Some(&index) = self.index_of.get(&product(self.monoid, &inner, &transpose(q))) {
                return Ok(Some([&before[..], &[index], after].concat()));
            }
        }
        self.search(target)
    }

    /// Grows words leftwards. Every suffix of a word for the target is a right divisor of it.
    fn search(&self, target: &Matrix) -> Result<Option<Word>> {
        let mut found = FxHashSet::from_iter([identity(self.monoid)]);
        let mut pending = VecDeque::from([(identity(self.monoid), Word::new())]);
        while let Some((suffix, word)) = pending.pop_front() {
            ensure!(
                found.len() * self.members.len() <= MAX_PRODUCTS,
                "the search for a word in the members passes the limit of {MAX_PRODUCTS} products"
            );
            for &(index, member) in &self.members {
                let longer = product(self.monoid, member, &suffix);
                if self.divides(&longer, target) && found.insert(longer.clone()) {
                    let word = [&[index], &word[..]].concat();
                    if longer == *target {
                        return Ok(Some(word));
                    }
                    pending.push_back((longer, word));
                }
            }
        }
        Ok(None)
    }

    /// Whether each finite entry of A is reached by a multiple of a row of B that fits in its row.
    fn divides(&self, b: &Matrix, a: &Matrix) -> bool {
        let threshold = self.monoid.threshold.expect("an audit needs a threshold");
        let scaled = |s: u64, y: u64| if y == INFINITE { y } else { (s + y).min(threshold) };
        let fits = |y: u64, x: u64| match self.monoid.family {
            Family::MinPlus => y >= x,
            _ => y == INFINITE || (x != INFINITE && y <= x),
        };
        let is_reached = |row: &[u64], j: usize| {
            b.entries.chunks(b.n).any(|line| {
                [row[j].saturating_sub(line[j]), threshold].into_iter().any(|s| {
                    scaled(s, line[j]) == row[j]
                        && line.iter().zip(row).all(|(&y, &x)| fits(scaled(s, y), x))
                })
            })
        };
        a.entries.chunks(a.n).all(|row| (0..a.n).all(|j| row[j] == INFINITE || is_reached(row, j)))
    }
}
