//! False walks, re-hashed and re-signed.

use crate::proof::{FILE, Proof, edit_claim};
use matcert_certificates::Step::{Descend, Factor, Prime, Skip};
use matcert_certificates::{Family, Method, Row, Shard, Split, Step};
use matcert_tests::forge;

fn identity(n: usize) -> Vec<Row> {
    (0..n).map(|j| 1 << j).collect()
}

#[test]
fn a_prime_cannot_be_left_out() {
    let proof = Proof::of("full 4");
    let at = proof.find(|step, _| *step == Prime);
    let rows = &proof.nodes[at];
    let refuses =
        |name, step: Step, reason| proof.refuses(name, &proof.with(at, &[step]), -1, reason);

    let mut wrong = rows.clone();
    wrong[3] &= wrong[3] - 1;
    refuses("prime-as-factorable", Factor(wrong), "a row is not a union");
    refuses(
        "left-factor-a-unit",
        Factor(rows.iter().rev().copied().collect()),
        "left factor is a unit",
    );
    refuses("right-factor-a-unit", Factor(identity(4)), "right factor is a unit");
    refuses("factor-with-a-row-too-many", Factor([&rows[..], &[0]].concat()), "is not 4x4");
    refuses("descend-at-a-leaf", Descend, "a leaf has no children");
    refuses("skip-to-an-equal-list", Skip(vec![0, 1, 2, 3]), "not lead to a lesser list");
    refuses("skip-to-a-greater-list", Skip(vec![3, 2, 1, 0]), "not lead to a lesser list");
    refuses("skip-that-merges-columns", Skip(vec![0, 0, 1, 2]), "not a permutation");
    refuses("skip-out-of-range", Skip(vec![0, 1, 2, 200]), "not a permutation");
    refuses("skip-with-a-place-too-many", Skip(vec![0, 0, 1, 2, 3]), "not a permutation");
}

#[test]
fn a_subtree_cannot_be_left_out() {
    let proof = Proof::of("full 4");
    let prime = proof.find(|step, _| *step == Prime);
    let top = (0..prime).rfind(|&index| proof.nodes[index].len() == 1).unwrap();
    let end = (prime..proof.steps.len()).find(|&index| proof.nodes[index].len() == 1).unwrap();
    let primes = proof.steps[top..end].iter().filter(|&step| *step == Prime).count() as i64;
    let instead = |steps: &[Step]| [&proof.steps[..top], steps, &proof.steps[end..]].concat();
    proof.refuses("subtree-left-out", &instead(&[]), -primes, "at node");
    let cut = Factor(proof.nodes[top].clone());
    proof.refuses("trivial-cut", &instead(&[cut]), -primes, "left factor is a unit");
    proof.refuses("prime-above-a-leaf", &instead(&[Prime]), 1 - primes, "only a leaf");
    let last = proof.steps.len() - 1;
    proof.refuses("last-step-left-out", &proof.with(last, &[]), 0, "ends before the proof does");
}

#[test]
fn nothing_else_can_be_counted_as_a_prime() {
    let proof = Proof::of("full 5");
    let at = proof.find(|step, is_leaf| is_leaf && matches!(step, Factor(_)));
    proof.refuses("non-prime-as-prime", &proof.with(at, &[Prime]), 1, "the leaf is not prime");
    let at = proof.find(|step, _| *step == Prime);
    proof.refuses("prime-step-repeated", &proof.with(at, &[Prime, Prime]), 1, "at node");
    let extra = [&proof.steps[..], &[Prime]].concat();
    proof.refuses("extra-step", &extra, 0, "extra data follows");
}

#[test]
fn a_prime_cannot_be_counted_twice() {
    // The search skips a leaf only when it has no factor, so this is a second form of a prime.
    let proof = Proof::of("full 6");
    let at = proof.find(|step, is_leaf| is_leaf && matches!(step, Skip(_)));
    proof.refuses("prime-counted-twice", &proof.with(at, &[Prime]), 1, "not its own least form");
}

#[test]
fn the_claim_must_be_the_one_proved() {
    let proof = Proof::of("full 4");
    proof.refuses("rank-too-high", &proof.steps, 1, "claims rank 8, but the proof gives 7");
    proof.refuses("rank-too-low", &proof.steps, -1, "claims rank 6, but the proof gives 7");
    proof.refuses_after("no-rank", 1, "claims no rank", |folder| {
        edit_claim(folder, |c| c.rank = None)
    });
    proof.refuses_after("wrong-n-in-the-manifest", 1, "the file is foreign", |folder| {
        edit_claim(folder, |claim| claim.monoid.n = 5)
    });
    let refuses = |name, status, reason, edit: fn(&mut Shard)| {
        let mut shard = proof.heading;
        edit(&mut shard);
        proof.refuses_after(name, status, reason, |folder| {
            forge::write_records(folder, FILE, &shard, &proof.steps);
            edit_claim(folder, |c| {
                (c.monoid, c.method) = (shard.monoid, Method::Walk(shard.split))
            });
        });
    };
    refuses("wrong-n", 1, "at node", |shard| shard.monoid.n = 5);
    refuses("dimension-0", 1, "the dimension is 0", |shard| shard.monoid.n = 0);
    refuses("dimension-11", 2, "limit of 10", |shard| shard.monoid.n = 11);
    refuses("reflexive-dimension-9", 2, "limit of 8", |shard| {
        (shard.monoid.family, shard.monoid.n) = (Family::Reflexive, 9)
    });
    refuses("hall-dimension-9", 2, "limit of 8", |shard| {
        (shard.monoid.family, shard.monoid.n) = (Family::Hall, 9)
    });
    refuses("family-with-no-walk", 1, "no walk proves", |s| s.monoid.family = Family::Upper);
    refuses("boolean-with-a-threshold", 1, "wrong threshold", |s| s.monoid.threshold = Some(1));
    refuses("depth-0", 1, "the depth 0", |shard| shard.split.depth = 0);
    refuses("depth-past-n", 1, "the depth 5", |shard| shard.split.depth = 5);
    refuses("no-shards", 1, "no shard of this walk", |shard| shard.split.shards = 0);
    refuses("too-many-shards", 2, "limit of 65536", |s| {
        s.split = Split { depth: 1, shards: 65537 }
    });
}

#[test]
fn hall_factors_must_be_hall() {
    let proof = Proof::of("hall 5");
    // Four rectangles cover the complement of a unit: give row i the i-th pair of them.
    let at = proof.nodes.iter().position(|rows| *rows == [15, 23, 27, 29, 30]).unwrap();
    let pairs = [0b0011, 0b0101, 0b0110, 0b1001, 0b1010];
    let columns = |t| (0..5).filter(|i| pairs[4 - i] >> t & 1 == 0).map(|j| 1 << j).sum();
    let with = |fifth| proof.with(at, &[Factor((0..4).map(columns).chain([fifth]).collect())]);
    proof.refuses("hall-right-factor", &with(0), 0, "not a Hall matrix");
    proof.refuses("hall-left-factor", &with(31), 0, "not a Hall matrix");
    proof.refuses("factor-with-a-column-too-many", &with(32), 0, "is not 5x5");

    let full = Proof::of("full 5");
    let at = full.find(|step, is_leaf| !is_leaf && matches!(step, Factor(_)));
    let same = proof.nodes.iter().position(|rows| *rows == full.nodes[at]).unwrap();
    proof.refuses("hall-cut", &proof.with(same, &full.steps[at..=at]), 0, "has no cuts");
}

#[test]
fn reflexive_matchings_are_all_accounted_for() {
    let proof = Proof::of("reflexive 5");
    let is_last_factor = |&at: &usize| {
        matches!(proof.steps[at..=at + 1], [Factor(_), Prime])
            && proof.nodes[at] == proof.nodes[at + 1]
    };
    let at = (0..proof.steps.len() - 1).find(is_last_factor).unwrap();
    proof.refuses("decomposable-matching", &proof.with(at, &[]), 0, "is decomposable");
    let Factor(mut c) = proof.steps[at].clone() else { unreachable!() };
    c.rotate_left(1);
    proof.refuses("left-factor-not-reflexive", &proof.with(at, &[Factor(c)]), 0, "not reflexive");
    // A true factor serves only the matchings inside it, so the leaf is not finished with.
    proof.refuses("unserved-matchings-dropped", &proof.with(at + 1, &[]), 0, "at node");
}
