//! True proofs written by hand, and a forgery for each check. `tests/vectors/orbits` keeps them.

use super::proof::Record::{Count, Link};
use super::proof::{Proof, Record, numbers};
use crate::oracle::matrices;
use matcert_certificates::Family;
use matcert_certificates::orbits::{Absence, Bound};
use matcert_certificates::semigroup::Element;
use matcert_certificates::semigroup::Kind::{self, *};
use matcert_tests::vectors;

type Map<'a> = &'a [u64];

const ONE: Map = &[1, 2, 3];
const TURN: Map = &[2, 3, 1];
const BACK: Map = &[3, 1, 2];
const SWAP: Map = &[2, 1, 3];
const OTHER_SWAP: Map = &[1, 3, 2];
const FOLD: Map = &[1, 1, 3];
const CONSTANTS: [Map; 3] = [&[1, 1, 1], &[2, 2, 2], &[3, 3, 3]];

const ZERO: Record = Record::Bound(Bound::Zero);
const ABSENT: Record = Record::Bound(Bound::Absent);
const L_SOURCES: Record = Record::Bound(Bound::LSources);
const R_SOURCES: Record = Record::Bound(Bound::RSources);
const BY_L: Record = Record::Absence(Absence::LValue);
const BY_R: Record = Record::Absence(Absence::RValue);

fn proof(kind: Kind, given: &[Map], free: usize, lower: usize, parts: &[Record]) -> Proof {
    let given: Vec<Element> = given.iter().map(|a| a.to_vec()).collect();
    Proof::new(kind, &given, free, lower, parts.into())
}

/// The same, for transformations.
fn maps(given: &[Map], free: usize, lower: usize, parts: &[Record]) -> Proof {
    proof(Transformations(given[0].len()), given, free, lower, parts)
}

#[track_caller]
fn accepts(name: &str, proof: Proof, ending: &str) {
    let folder = tempfile::tempdir().unwrap();
    proof.write(folder.path());
    let statement = vectors::accepts(folder.path(), &format!("orbits/{name}"));
    assert!(statement.ends_with(ending), "{statement}");
}

#[track_caller]
fn refuses(name: &str, proof: Proof, status: u8, reason: &str) {
    let folder = tempfile::tempdir().unwrap();
    proof.write(folder.path());
    vectors::refuses(folder.path(), &format!("orbits/{name}"), status, reason);
}

fn elements(list: &[Map]) -> Vec<Record> {
    list.iter().map(|a| Record::Element(a.to_vec())).collect()
}

fn cycle(b: &[u32], a: &[u32], c: &[u32]) -> Vec<Record> {
    vec![Record::Bound(Bound::Cycle), numbers(b), numbers(a), numbers(c)]
}

/// A move, what undoes it, and the two halves of its label.
type Move<'a> = (Map<'a>, Map<'a>, &'a [u32], &'a [u32]);

/// Each probe is the constant map to a point. The transports are in pairs.
fn frame(base: Map, moves: &[Move], probes: &[u64], transports: &[Map]) -> Vec<Record> {
    let mut records = [elements(&[base]), vec![Count(moves.len() as u32)]].concat();
    for (forward, backward, linear, shift) in moves {
        records.extend(elements(&[forward, backward]));
        records.extend([numbers(linear), numbers(shift)]);
    }
    records.push(Count(probes.len() as u32));
    records.extend(probes.iter().map(|&point| Record::Element(vec![point; base.len()])));
    [records, elements(transports)].concat()
}

/// The whole proof that the one member of a part is absent, with no lines in the program.
fn cover(starts: &[Map], links: &[(u32, &[u32])], frame: Vec<Record>) -> Vec<Record> {
    let head = vec![ABSENT, Record::Absence(Absence::Cover), Count(0), Count(starts.len() as u32)];
    let links = links.iter().map(|(row, word)| Link(*row, word.to_vec())).collect();
    [head, elements(starts), links, frame].concat()
}

/// The shifts are the potentials and then the weights.
fn twisted(shape: [u32; 3], frame: Vec<Record>, shifts: &[&[u32]]) -> Vec<Record> {
    let [modulus, dimension, count] = shape;
    let head = vec![Record::Bound(Bound::Twisted { modulus, dimension, count })];
    [head, frame, shifts.iter().map(|shift| numbers(shift)).collect()].concat()
}

fn t3() -> Proof {
    maps(&[TURN, SWAP, FOLD], 0, 3, &[cycle(&[0], &[0], &[1]), vec![ABSENT, BY_L]].concat())
}

#[test]
fn the_claim_must_be_what_the_records_give() {
    accepts("t3", t3().monoid(&[1, 1], 0), ", has rank 3, and as a monoid rank 3");
    accepts("no-word-of-an-identity", t3(), ", has rank 3");
    let gives = "but the proof gives ([3, 3], None)";
    refuses("false-lower-bound", t3().with(|p| p.claim.bounds[0] = 2), 1, gives);
    refuses("false-upper-bound", t3().with(|p| p.claim.bounds[1] = 4), 1, gives);
    refuses("false-monoid-rank", t3().monoid(&[1, 1], 1), 1, "gives ([3, 3], Some([3, 3]))");
    refuses("between", maps(&[TURN, SWAP], 0, 0, &[ZERO]), 3, "a rank between 0 and 2");
    refuses("other-list", t3().with(|p| p.given.swap(0, 1)), 1, "the claim's digest");
    refuses("missing-part", t3().with(|p| p.parts.truncate(4)), 1, "ends before the proof");
    refuses("part-twice", t3().with(|p| p.parts.extend([ABSENT, BY_L])), 1, "extra data");
    refuses("nothing-given", proof(Transformations(3), &[], 0, 0, &[]), 1, "no element is given");
    let fold = proof(Permutations(3), &[FOLD], 0, 1, &[ABSENT, BY_L]);
    refuses("not-a-permutation", fold, 1, "not of the claim's kind");

    let sized = |size| t3().monoid(&[1, 1], 0).with(|p| p.claim.size = Some(size));
    accepts("with-size", sized(27), "has size 27; it has rank 3, and as a monoid rank 3");
    refuses("false-size", sized(28), 1, "the semigroup has size 27");
    refuses("huge-size", sized(1 << 26), 2, "passes the limit of 33554432 elements");
    refuses("hidden-identity", t3().with(|p| p.claim.size = Some(27)), 1, "has an identity");
}

#[test]
fn the_words_must_generate() {
    let with_line = |line: &[u32]| {
        maps(&[TURN, BACK], 0, 1, &[ABSENT, BY_L]).with(|p| {
            (p.counted, p.claim.bounds) = (vec![Count(1), numbers(&[1, 1])], [1, 1]);
            p.from_generators = vec![Count(1), numbers(line), numbers(&[0]), numbers(&[1])];
        })
    };
    accepts("program", with_line(&[0, 0]), "has rank 1");
    refuses("wrong-line", with_line(&[0]), 1, "a word is not the given one");
    refuses("line-in-itself", with_line(&[0, 1]), 1, "the letter 1 has no value yet");
    refuses("empty-line", with_line(&[]), 1, "a word is empty");
    let long = t3().with(|p| p.from_generators[0] = Count(u32::MAX));
    refuses("endless-program", long, 2, "a program passes the limit");
    let many = t3().with(|p| p.counted[0] = Count((1 << 14) + 1));
    refuses("many-generators", many, 2, "pass the limit of 16384");

    let relative = || maps(&[TURN, SWAP, FOLD], 2, 1, &[ABSENT, BY_R]);
    accepts("relative", relative(), "has rank 1");
    accepts("subset-generates", maps(&[TURN, SWAP], 2, 0, &[]), "has rank 0");
    let outside = relative().with(|p| p.from_given[2] = numbers(&[0]));
    refuses("subset-outside", outside, 1, "a word is not the subset's element");
    refuses("counted-in-subset", maps(&[TURN, TURN], 1, 0, &[ZERO]), 1, "is in the subset");
    let tropical = proof(matrices(Family::MaxPlus, 1, 1024), &[&[0]], 0, 1, &[ABSENT, BY_L]);
    refuses("high-threshold", tropical, 2, "pass the limit of 1024");
}

#[test]
fn an_identity_is_saved_only_if_it_is_the_only_unit() {
    let parts = [ABSENT, BY_L, ABSENT, BY_L];
    let alone = |saved| maps(&[ONE, FOLD], 0, 2, &parts).monoid(&[0], saved);
    accepts("lone-identity", alone(1), "rank 2, and as a monoid rank 1");
    refuses("identity-not-saved", alone(0), 1, "Some([1, 1])");
    let beside = maps(&[ONE, SWAP], 0, 1, &[ABSENT, BY_L, BY_L]).monoid(&[0], 1);
    refuses("identity-in-a-group", beside, 1, "Some([1, 2])");
    let twice = maps(&[ONE, ONE], 0, 1, &[ABSENT, BY_L, BY_L]).monoid(&[0], 0);
    refuses("identity-twice", twice, 1, "gives ([1, 2], Some([0, 1]))");
    let free = maps(&[ONE, FOLD], 1, 1, &parts[..2]).monoid(&[0], 0);
    accepts("free-identity", free, "rank 1, and as a monoid rank 1");
    let left = maps(&CONSTANTS[..2], 0, 2, &[L_SOURCES, BY_L, BY_L]).monoid(&[0], 0);
    refuses("left-identity", left, 1, "is not an identity");
    let right = maps(&[FOLD, &[1, 3, 3]], 0, 2, &[R_SOURCES, BY_R, BY_R]).monoid(&[0], 0);
    refuses("right-identity", right, 1, "is not an identity");
}

#[test]
fn sources_are_counted_on_one_side() {
    let constants = |bound| maps(&CONSTANTS, 0, 3, &[bound, BY_L, BY_L, BY_R]);
    accepts("l-sources", constants(L_SOURCES), "has rank 3");
    refuses("wrong-side", constants(R_SOURCES), 1, "gives ([1, 3]");
    accepts("r-sources", maps(&[FOLD, &[1, 3, 3]], 0, 2, &[R_SOURCES, BY_R, BY_R]), "rank 2");
    let below = |m| maps(&[m, CONSTANTS[0], CONSTANTS[1]], 1, 2, &[L_SOURCES, BY_L, BY_L]);
    accepts("sources-below-a-multiplier", below(ONE), "has rank 2");
    refuses("entered-source", below(&[2, 2, 3]), 1, "gives ([1, 2]");
    refuses("joined-sources", below(SWAP), 1, "gives ([1, 2]");
    refuses("generated-source", below(&[1, 1, 2]), 1, "the others reach the value");
    let irregular = maps(&[&[1, 1, 2]], 0, 1, &[L_SOURCES, BY_L]);
    refuses("sources-of-no-group", irregular, 1, "not in a regular class");
}

#[test]
fn a_generator_must_be_absent() {
    let square = |reason| maps(&[&[1, 1, 2], CONSTANTS[0]], 0, 2, &[ABSENT, BY_L, ABSENT, reason]);
    refuses("l-value-reached", square(BY_L), 1, "the others reach the value");
    refuses("r-value-reached", square(BY_R), 1, "the others reach the value");
    // Both are in one class that is not regular, so neither is absent.
    let twins = maps(&[&[1, 1, 2], &[1, 1, 2]], 0, 2, &[ABSENT, BY_L, ABSENT, BY_R]);
    refuses("irregular-twins", twins, 1, "the others reach the value");

    let turns = |base| frame(base, &[(TURN, BACK, &[], &[])], &[1], &[ONE, ONE]);
    let links: &[(u32, &[u32])] = &[(0, &[]), (0, &[0])];
    let beside_turn = |g, links, frame| maps(&[TURN, g], 1, 1, &cover(&[TURN], links, frame));
    accepts("cover", beside_turn(SWAP, links, turns(SWAP)), "has rank 1");
    refuses("covered", beside_turn(BACK, links, turns(BACK)), 1, "the cover holds a generator");
    refuses("frame-elsewhere", beside_turn(BACK, links, turns(SWAP)), 1, "misses its generator");
    let small = frame(BACK, &[], &[], &[ONE, ONE]);
    refuses("frame-too-small", beside_turn(BACK, links, small), 1, "leads out of the frame");
    let false_link = beside_turn(SWAP, &[(0, &[]), (0, &[])], turns(SWAP));
    refuses("false-link", false_link, 1, "a word misses its product");
    refuses("link-to-nothing", beside_turn(SWAP, &[(1, &[])], vec![]), 1, "has no element 1");
    let endless = beside_turn(SWAP, links, vec![]).with(|p| p.parts[3] = Count(u32::MAX));
    refuses("endless-cover", endless, 2, "a cover passes the limit");
    let one: Element = (0..64 * 64).map(|cell| u64::from(cell % 65 == 0)).collect();
    let (zero, kind) = (vec![0; 64 * 64], matrices(Family::Zmod, 64, 2));
    let given = [vec![&zero[..]; 40], vec![&one[..]]].concat();
    let costly = proof(kind, &given, 40, 1, &cover(&[], &[], vec![]));
    let costly = costly.with(|p| p.parts[3] = Count(1 << 14));
    let folder = tempfile::tempdir().unwrap();
    costly.write(folder.path());
    let refusal = matcert_check::check(folder.path(), &Default::default()).unwrap_err();
    assert!(refusal.to_string().contains("a cover passes the limit of 274877906944 steps"));
    let fall = cover(&[&[1, 1, 2]], links, frame(CONSTANTS[0], &[], &[], &[ONE, ONE]));
    refuses(
        "link-that-falls",
        maps(&[&[1, 1, 2], CONSTANTS[0]], 1, 1, &fall),
        1,
        "leaves its R-class",
    );
}

#[test]
fn a_frame_must_be_a_group_carried_to_each_l_value() {
    let with_moves = |moves: &[Move], probes: &[u64]| {
        let frame = frame(SWAP, moves, probes, &[ONE, ONE]);
        maps(&[TURN, SWAP], 1, 1, &cover(&[TURN], &[(0, &[]), (0, &[0])], frame))
    };
    let turn: Move = (TURN, BACK, &[], &[]);
    refuses(
        "move-not-undone",
        with_moves(&[(TURN, TURN, &[], &[])], &[1]),
        1,
        "a move is not undone",
    );
    refuses(
        "move-that-falls",
        with_moves(&[(FOLD, ONE, &[], &[])], &[1]),
        1,
        "changes the L-value",
    );
    refuses("no-probe", with_moves(&[turn], &[]), 1, "a move fixes every probe");
    let open = with_moves(&[turn, (SWAP, SWAP, &[], &[])], &[1, 2]);
    refuses("open-chain", open, 1, "the chain is not closed at level 0");
    let endless = with_moves(&[], &[]).with(|p| p.parts[8] = Count(4097));
    refuses("endless-chain", endless, 2, "a chain passes the limit of 4096");

    // The swap takes one constant to the other, and each product of the subset is in the cover.
    let with_transports = |transports: &[Map]| {
        let links: &[(u32, &[u32])] =
            &[(0, &[]), (1, &[]), (0, &[0]), (1, &[0]), (1, &[]), (1, &[])];
        let parts = cover(&[SWAP, CONSTANTS[0]], links, frame(CONSTANTS[1], &[], &[], transports));
        maps(&[SWAP, CONSTANTS[0], CONSTANTS[1]], 2, 1, &parts)
    };
    refuses("two-l-values", with_transports(&[ONE, ONE, SWAP, SWAP]), 1, "the cover holds");
    refuses("transport-twice", with_transports(&[ONE; 4]), 1, "two transports reach one");
    refuses("one-way-transport", with_transports(&[SWAP, ONE]), 1, "a transport is not undone");
    refuses("stray-transport", with_transports(&[TURN, BACK]), 1, "leaves the component");
}

#[test]
fn a_cycle_needs_its_three_conditions() {
    refuses("commuting-words", maps(&[TURN, BACK], 0, 2, &cycle(&[0], &[0], &[1])), 1, "commute");
    let moved = maps(&[TURN, SWAP, OTHER_SWAP], 1, 2, &cycle(&[0], &[0], &[1]));
    refuses("cycle-with-a-multiplier", moved, 1, "a multiplier moves one");
    let forks = maps(&CONSTANTS[..2], 0, 3, &cycle(&[0], &[0], &[1]));
    refuses("cycle-that-forks", forks, 1, "stays at 2 L-values");
    let below = |b, a, c| {
        let parts = [cycle(b, a, c), vec![ZERO]].concat();
        maps(&[SWAP, ONE, CONSTANTS[0]], 0, 2, &parts)
    };
    refuses("first-word-falls", below(&[0], &[2], &[0]), 1, "a word changes the L-value");
    refuses("second-word-falls", below(&[0], &[0], &[2]), 1, "a word changes the L-value");
    refuses("base-below", below(&[2], &[2], &[0]), 1, "outside the component");

    // The Brandt semigroup of degree 2 over S_3.
    let given: [Map; 3] = [&[4, 5, 6, 0, 0, 0], &[0, 0, 0, 2, 3, 1], &[0, 0, 0, 2, 1, 3]];
    let brandt = proof(PartialPermutations(6), &given, 0, 3, &cycle(&[1], &[0, 1], &[0, 2]));
    accepts("brandt", brandt, "has rank 3");
}

#[test]
fn twisted_weights_must_be_consistent_and_independent() {
    // S_3 as the affine maps of Z_3. Its two weightings are a coboundary and one that is not.
    let moves =
        |shift| [(TURN, BACK, &[1][..], &[1, 0][..]), (OTHER_SWAP, OTHER_SWAP, &[2], shift)];
    let s3 = |free: usize, shape, shift, shifts: &[&[u32]]| {
        let parts = twisted(shape, frame(ONE, &moves(shift), &[1, 2], &[ONE, ONE]), shifts);
        maps(&[TURN, OTHER_SWAP], free, 2, &parts)
    };
    let (shape, weights): (_, &[&[u32]]) = ([3, 1, 2], &[&[0, 0], &[1, 0], &[0, 1]]);
    accepts("twisted", s3(0, shape, &[0, 1], weights), "has rank 2");
    accepts("potential", s3(0, shape, &[0, 0], &[&[0, 2], &[1, 0], &[0, 1]]), "has rank 2");
    refuses("inconsistent", s3(0, shape, &[0, 0], weights), 1, "the weights are not consistent");
    refuses("false-modulus", s3(0, [5, 1, 2], &[0, 1], weights), 1, "two labels disagree");
    refuses("heavy-multiplier", s3(1, shape, &[0, 1], &[&[0, 0], &[0, 1]]), 1, "not consistent");
    let zero = s3(0, shape, &[0, 0], &[&[0, 0], &[1, 0], &[0, 0]]);
    refuses("zero-weighting", zero, 1, "weighting 1 is 0");
    let lead = s3(0, shape, &[0, 2], &[&[0, 0], &[1, 0], &[0, 2]]);
    refuses("lead-not-one", lead, 1, "weighting 1 is not in echelon form");
    refuses("modulus-1", s3(0, [1, 1, 2], &[0, 1], weights), 1, "the modulus is 1");
    refuses("dimension-0", s3(0, [3, 0, 2], &[0, 1], weights), 1, "the dimension is 0");
    refuses("huge-dimension", s3(0, [3, 257, 2], &[0, 1], weights), 2, "limit of 256");
    refuses("huge-count", s3(0, [3, 2, 40_000], &[0, 1], weights), 2, "limit of 65536");
    let idle = twisted([2, 256, 0], frame(&[1], &[], &[1; 1000], &[]), &[]);
    refuses("costly-frame", maps(&[&[1][..]; 32], 0, 0, &idle), 2, "the sifting passes the limit");
    refuses("short-shift", s3(0, shape, &[0], weights), 1, "a matrix has 1 entries");
    refuses("large-entry", s3(0, shape, &[0, 3], weights), 1, "not below the modulus");

    let c2 = |shape, linear, shift, shifts: &[&[u32]]| {
        let frame = frame(ONE, &[(SWAP, SWAP, linear, shift)], &[1], &[ONE, ONE]);
        maps(&[SWAP, ONE], 0, 2, &twisted(shape, frame, shifts))
    };
    let twice = c2([2, 1, 2], &[1], &[1, 1], &[&[0, 0], &[1, 1], &[0, 0]]);
    refuses("weighting-twice", twice, 1, "weighting 1 is not in echelon form");
    let plane = c2([2, 2, 2], &[1, 0, 0, 1], &[1, 0, 0, 1], &[&[0; 4], &[1, 0, 0, 1], &[0; 4]]);
    refuses("dimension-forgotten", plane, 1, "gives ([1, 2]");
    let singular = c2([2, 1, 1], &[0], &[1], &[&[0], &[1], &[0]]);
    refuses("singular-label", singular, 1, "two labels disagree");
}
