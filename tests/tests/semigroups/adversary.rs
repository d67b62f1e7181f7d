//! For each J-class of a random semigroup, brute force finds what it needs. The checker must take an
//! honest search for that bound, and no step of any kind for one more.
//!
//! With `MATCERT_VERIFIED=1`, the checker that is proved in Coq must agree about a sample of them.

use crate::oracle::{SORTS, Small, mask, members, product};
use crate::proof::{Proof, Record};
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::semigroup::{Kind, Step};
use matcert_check::{Refusal, check};
use matcert_tests::verified;
use std::cell::RefCell;

struct Class<'a> {
    small: &'a Small,
    members: u64,
    /// The number of words, which are the first elements.
    words: usize,
}

impl Class<'_> {
    /// A search by cases. Where a case cannot be proved, a forger leaves it out or tries another step.
    fn cases(&self, held: u64, mut barred: u64, k: usize, rng: &mut Rng) -> Vec<Record> {
        if k <= 1 {
            return Vec::new();
        }
        let (mut records, mut count) = (Vec::new(), 0);
        for x in members(self.members & !self.small.closure(held)) {
            let reached = self.small.closure(held | 1 << x);
            let is_false = self.small.needs(reached, self.members) < k - 1;
            if barred >> x & 1 == 0 && !(is_false && rng.bool()) {
                records.push(Record::Case(vec![self.small.elements[x].clone()]));
                records.extend(match is_false && k > 2 && rng.bool() {
                    true => self.other_step(k - 1, rng),
                    false => self.cases(reached, barred, k - 1, rng),
                });
                (barred, count) = (barred | reached, count + 1);
            }
        }
        [vec![Record::Step(Step::Cases(count))], records].concat()
    }

    /// Two members for lemma `paths`, from the pairs that do not commute if there are any.
    fn paths(&self, rng: &mut Rng) -> Vec<Record> {
        let Small { kind, elements, .. } = self.small;
        let inside = members(self.members).map(|x| elements[x].clone()).collect_vec();
        let pairs = inside.iter().cartesian_product(&inside).filter(|(a, b)| {
            let [ab, ba] = [product(*kind, a, b), product(*kind, b, a)];
            ab != ba && inside.contains(&ab) && inside.contains(&ba)
        });
        let (a, b) = rng.choice(pairs.collect_vec()).unwrap_or((&inside[0], &inside[0]));
        vec![Record::Step(Step::Paths), Record::Pair([a.clone(), b.clone()])]
    }

    fn other_step(&self, k: usize, rng: &mut Rng) -> Vec<Record> {
        if rng.u8(..3) == 0 {
            return self.paths(rng);
        }
        let step =
            [Step::LeftSources, Step::RightSources, Step::Weights(rng.u32(2..=4))][rng.usize(..3)];
        let Step::Weights(modulus) = step else { return vec![Record::Step(step)] };
        let own = members(self.members & mask(0..self.words)).collect_vec();
        let leads = rng.choose_multiple(own.iter().copied(), k).into_iter().sorted();
        let row = |lead: usize| {
            let free = |g: usize| g > lead && own.contains(&g);
            let weight = |g| if free(g) { rng.u32(..modulus) } else { u32::from(g == lead) };
            Record::Weights((0..self.words).map(weight).collect())
        };
        [Record::Step(step)].into_iter().chain(leads.map(row)).collect()
    }
}

/// Maps that send each of two blocks of three points onto a block, or to a seventh point. Their
/// classes are those where lemma `paths` holds, or nearly holds.
fn over_s3(rng: &mut Rng) -> Small {
    loop {
        let count = rng.usize(2..=4);
        let mut block = || {
            let (start, mut points) = (3 * rng.u64(..3), [1, 2, 3]);
            rng.shuffle(&mut points);
            points.map(|point| (start + point).min(7))
        };
        let given = (0..count).map(|_| [&block()[..], &block(), &[7]].concat()).collect();
        if let Some(small) = Small::new(Kind::Transformations(7), given, 32) {
            return small;
        }
    }
}

#[test]
fn a_class_is_proved_to_need_what_it_does_and_no_more() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(14));
    let (mut needs, mut by_paths) = (std::collections::BTreeSet::new(), 0);
    let sampler = RefCell::new(Rng::with_seed(15));
    for sort in SORTS.iter().cycle().take(320).map(Some).chain([None; 200]) {
        let small = match sort {
            Some(sort) => Small::random(sort, 24, &mut rng),
            None => over_s3(&mut rng),
        };
        let given = small.given.iter().unique().cloned().collect_vec();
        let (size, classes) = (small.elements.len(), small.classes());
        let free = mask((0..rng.usize(..3)).map(|_| rng.usize(..size)));
        let subset = members(free).map(|x| small.elements[x].clone()).collect_vec();
        let saved = small
            .identity()
            .map(|e| usize::from(classes[e] & !free == 1 << e && classes[e].count_ones() == 1));
        let listed = classes[..given.len()].iter().copied().unique().collect_vec();
        let decide = |members: u64, k: usize, steps: Vec<Record>| {
            let records = listed.iter().flat_map(|&class| match class == members {
                true => [vec![Record::Class(class.count_ones(), k as u32)], steps.clone()].concat(),
                false => vec![Record::Class(class.count_ones(), 0)],
            });
            let proof = Proof::new(small.kind, &given, size, saved, records.collect());
            let proof = if free == 0 { proof } else { proof.relative_to(&subset) };
            proof.write(folder.path());
            if verified::is_wanted() && sampler.borrow_mut().u8(..8) == 0 {
                verified::agrees(folder.path());
            }
            (check(folder.path(), &Default::default()), proof)
        };
        let mut total = 0;
        for &members in &listed {
            let class = Class { small: &small, members, words: given.len() };
            let held = free | mask(0..given.len()) & !members;
            let k = small.needs(held, members);
            let (verdict, proof) = decide(members, k, class.cases(held, 0, k, &mut rng));
            assert!(verdict.is_ok(), "{verdict:?}: {proof:?}");
            by_paths += usize::from(k > 1 && decide(members, k, class.paths(&mut rng)).0.is_ok());
            for attempt in 0..if k == 0 { 1 } else { 10 } {
                let steps = match k == 0 || attempt < 3 {
                    true => class.cases(held, 0, k + 1, &mut rng),
                    false => class.other_step(k + 1, &mut rng),
                };
                let (verdict, proof) = decide(members, k + 1, steps);
                assert!(matches!(verdict, Err(Refusal::Rejected(_))), "{verdict:?}: {proof:?}");
            }
            total += k;
            needs.insert(k);
        }
        assert_eq!(total, small.needs(free, small.all()), "the rank is the sum over the classes");
    }
    assert!(needs.is_superset(&[0, 1, 2, 3].into()) && by_paths > 0);
}
