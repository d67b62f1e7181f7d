//! A forger who tries reasons at random on redundant generators never passes the true rank.

use super::proof::{Proof, Record, numbers};
use crate::oracle::{SORTS, Small, mask};
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::orbits::{Absence, Bound};
use matcert_check::{Options, check};

/// The records that may come next, each with any words that it takes.
fn guesses(letters: usize, rng: &mut Rng) -> Vec<Vec<Record>> {
    let mut word =
        || numbers(&(0..rng.usize(1..4)).map(|_| rng.u32(..letters as u32)).collect_vec());
    let mut guesses =
        (0..4).map(|_| vec![Record::Bound(Bound::Cycle), word(), word(), word()]).collect_vec();
    for bound in [Bound::LSources, Bound::RSources, Bound::Absent] {
        for (members, reason) in (1..=letters).cartesian_product([Absence::LValue, Absence::RValue])
        {
            guesses.push(
                [vec![Record::Bound(bound)], vec![Record::Absence(reason); members]].concat(),
            );
        }
    }
    rng.shuffle(&mut guesses[..4 + 4 * letters]);
    guesses.push(vec![Record::Bound(Bound::Zero)]);
    guesses
}

#[test]
fn no_accepted_lower_bound_passes_the_rank() {
    let folder = tempfile::tempdir().unwrap();
    // The claim is always false, so the checker says what the records give if it gets that far.
    let refusal = |proof: &Proof| {
        proof.write(folder.path());
        check(folder.path(), &Options::default()).unwrap_err().to_string()
    };
    let mut sharp = 0;
    for (sort, seed) in SORTS.into_iter().zip(100..) {
        let mut rng = Rng::with_seed(seed);
        for _ in 0..crate::cases(12) {
            let small = Small::random(sort, 24, &mut rng);
            let given = small.given.iter().unique().take(5).cloned().collect_vec();
            let small = Small::new(small.kind, given, 24).unwrap();
            let free = rng.usize(..small.given.len().min(2));
            let rank = small.needs(mask(0..free), small.all());
            let mut proof = Proof::new(small.kind, &small.given, free, 99, Vec::new());
            while !refusal(&proof).contains("the proof gives") {
                // A part is whole if the checker goes on to the next, and refuses a bad bound there.
                let is_whole = |longer: &Proof| {
                    let bad = Bound::Twisted { modulus: 0, dimension: 0, count: 0 };
                    let next = refusal(&longer.clone().with(|p| p.parts.push(Record::Bound(bad))));
                    let this = refusal(longer);
                    this.contains("the proof gives")
                        || this.contains("ends before")
                            && (next.contains("modulus is 0") || next.contains("regular class"))
                };
                let guesses = guesses(small.given.len(), &mut rng).into_iter();
                let mut longer = guesses.map(|part| proof.clone().with(|p| p.parts.extend(part)));
                proof = longer.find(is_whole).unwrap();
            }
            let text = refusal(&proof);
            let lower = text.split("gives ([").nth(1).unwrap().split(',').next().unwrap();
            let lower: usize = lower.parse().unwrap();
            assert!(lower <= rank, "{proof:?}");
            sharp += usize::from(lower == rank && rank > 0);
        }
    }
    assert!(sharp >= crate::cases(12), "the forger reaches the rank only {sharp} times");
}
