//! Small bundles built record by record: valid ones, and then each with one thing wrong.

use matcert_certificates::explanation::Evidence::{self, *};
use matcert_certificates::explanation::Kind::{self, *};
use matcert_certificates::explanation::{self, Explanation, ExplanationClaim, Letter, Power};
use matcert_certificates::{Claim, Family, INFINITE, Matrix, Monoid, WITNESS};
use matcert_tests::{Sandbox, forge, vectors};

/// Reads `110/011/101`, or with spaces `12 0/0 1`; `-` is the tropical infinity.
fn m(text: &str) -> Matrix {
    let entries: Vec<String> = match text.contains(' ') {
        true => text.split([' ', '/']).map(Into::into).collect(),
        false => text.chars().filter(|&c| c != '/').map(Into::into).collect(),
    };
    let entries = entries.iter().map(|entry| entry.parse().unwrap_or(INFINITE)).collect();
    Matrix { n: text.split('/').count(), entries }
}

fn unit(matrix: &str, inverse: &str) -> explanation::Unit {
    explanation::Unit { matrix: m(matrix), inverse: m(inverse) }
}

fn power(letter: Letter, exponent: u64) -> Power {
    Power { letter, exponent }
}

fn letter(text: &str) -> Power {
    power(Letter::Generator(m(text)), 1)
}

fn product(left: &str, right: &str) -> Evidence {
    Product(m(left), m(right))
}

#[derive(Clone)]
struct Case {
    claim: ExplanationClaim,
    head: Explanation,
    word: Vec<Power>,
}

/// The claim that a matrix is of a kind by being itself the middle factor, and is its own word.
fn case(family: Family, matrix: &str, kind: Kind) -> Case {
    let (word, matrix) = (vec![letter(matrix)], m(matrix));
    let modulus = (family == Family::Zmod).then_some(12);
    let monoid = Monoid { family, n: matrix.n, threshold: None, modulus };
    let entries = match family {
        Family::MinPlus | Family::MaxPlus => [INFINITE, 0],
        _ => [0, 1],
    };
    let identity = Matrix::from_fn(matrix.n, |i, j| entries[usize::from(i == j)]);
    let identity = explanation::Unit { matrix: identity.clone(), inverse: identity };
    let evidence = Similar(identity.clone(), matrix.clone(), identity);
    let head = Explanation { matrix, kind, evidence, powers: 1 };
    Case { claim: ExplanationClaim { monoid, matrices: 1 }, head, word }
}

fn outside(family: Family, matrix: &str, evidence: Evidence) -> Case {
    case(family, matrix, Outside).by(evidence).spelt([])
}

impl Case {
    fn edit(&self, edit: impl FnOnce(&mut Case)) -> Case {
        let mut edited = self.clone();
        edit(&mut edited);
        edited
    }

    fn by(&self, evidence: Evidence) -> Case {
        self.edit(|case| case.head.evidence = evidence)
    }

    fn spelt<const K: usize>(&self, word: [Power; K]) -> Case {
        self.edit(|case| (case.word, case.head.powers) = (word.into(), K as u64))
    }

    fn write(&self) -> Sandbox {
        let sandbox = Sandbox::default();
        forge::create(&sandbox.path("bundle"), Claim::Explanation(self.claim.clone()));
        forge::write_records(&sandbox.path("bundle"), WITNESS, &self.head, &self.word);
        sandbox
    }

    #[track_caller]
    fn accepted(self, name: &str, said: &str) -> Case {
        let statement = vectors::accepts(&self.write().path("bundle"), &format!("explain/{name}"));
        assert!(statement.contains(said), "{statement}");
        self
    }

    #[track_caller]
    fn refused(&self, name: &str, reason: &str) {
        vectors::refuses(&self.write().path("bundle"), &format!("explain/{name}"), 1, reason);
    }

    #[track_caller]
    fn undecided(&self, name: &str) {
        vectors::refuses(&self.write().path("bundle"), &format!("explain/{name}"), 2, "limit");
    }
}

const NO_GENERATOR: &str = "is given as a minimal generator, and is none";
const NOT_DISSIMILAR: &str = "not shown to be dissimilar";
const NOT_MEMBER: &str = "a factor is outside the monoid";
const PRIME: &str = "110/101/011";

#[test]
fn the_claim_and_the_header() {
    let valid = case(Family::Full, PRIME, Prime)
        .accepted("prime", "[1 1 0; 1 0 1; 0 1 1] is prime; each word");
    valid.edit(|c| c.claim.matrices = 0).refused("no-matrix", "about no matrix");
    valid
        .edit(|c| c.claim.matrices = u64::MAX)
        .refused("too-few-matrices", "matrix 2: the file ends");
    valid.edit(|c| c.claim.monoid.n = 2).refused("wrong-dimension", "not 2x2");
    valid.edit(|c| c.claim.monoid.n = 11).undecided("boolean-dimension");
    valid.edit(|c| c.claim.monoid.family = Family::Gossip).refused("gossip", "has no explanations");
    valid.edit(|c| c.claim.monoid.family = Family::Upper).refused("wrong-family", NOT_MEMBER);
    valid
        .edit(|c| c.claim.monoid.threshold = Some(1))
        .refused("needless-threshold", "wrong threshold");
    valid
        .edit(|c| c.head.kind = Decomposable)
        .refused("wrong-kind", "said to be decomposable, but is prime");
    valid
        .edit(|c| c.head.matrix = m("110/101/111"))
        .refused("wrong-matrix", "three factors do not");
    valid.edit(|c| c.head.matrix.entries.truncate(8)).refused("short-matrix", "not 3x3");
    valid.edit(|c| c.head.powers = u64::MAX).refused("too-few-powers", "the file ends");
    valid.edit(|c| c.word.push(power(Letter::T, 2))).refused("too-many-powers", "extra data");
    case(Family::Upper, "1", Kind::Unit)
        .edit(|c| c.claim.monoid.n = 65)
        .undecided("upper-dimension");
    case(Family::Zmod, "2", Indecomposable)
        .edit(|c| c.claim.monoid.n = 65)
        .undecided("zmod-dimension");
    case(Family::MinPlus, "0", Kind::Unit).undecided("tropical-dimension");
}

#[test]
fn many_matrices_and_large_ones_are_counted() {
    let sandbox = Sandbox::default();
    sandbox.write("three", "01\n10\n\n01\n01\n\n10\n01\n");
    sandbox.matcert("explain hall 2 three --out bundle").exits(0);
    let statement = vectors::accepts(&sandbox.path("bundle"), "explain/three-matrices");
    assert!(statement.contains("2 invertible, 1 outside the monoid (3 in all); each word"));
    let zero = vec!["0".repeat(11); 11].join("/").replacen('0', "1", 2);
    outside(Family::Lower, &zero, WrongEntry(0, 1))
        .accepted("large-matrix", "kinds 1 outside the monoid (1 in all)");
}

#[test]
fn words() {
    let identity = case(Family::Full, "100/010/001", Kind::Unit);
    let turns = identity
        .spelt([power(Letter::U, 63), power(Letter::T, 64)])
        .accepted("identity", "is invertible");
    identity.spelt([]).refused("empty-word", "the word is empty");
    identity.refused("identity-as-a-letter", NO_GENERATOR);
    turns.edit(|c| c.word[0].exponent = 0).refused("exponent-zero", "an exponent is 0");
    turns.edit(|c| c.word[0].exponent = 66).undecided("exponent-too-large");
    turns.edit(|c| c.word[0].exponent = 62).refused("wrong-exponent", "word does not multiply");
    turns.edit(|c| c.word[1].letter = Letter::U).refused("wrong-letter", "word does not multiply");

    let swap = case(Family::Hall, "100/001/010", Kind::Unit);
    let swap = swap.by(Similar(
        unit("100/001/010", "100/001/010"),
        m("100/010/001"),
        unit("100/010/001", "100/010/001"),
    ));
    let valid =
        swap.spelt([power(Letter::T, 1), power(Letter::U, 2)]).accepted("t-and-u", "is invertible");
    valid.edit(|c| c.word.reverse()).refused("word-reversed", "word does not multiply");
    let any_unit = power(Letter::Unit(unit("100/001/010", "100/001/010")), 1);
    swap.spelt([any_unit]).refused("unit-as-a-boolean-letter", "another family");
    case(Family::Total, "1", Kind::Unit)
        .spelt([power(Letter::T, 1)])
        .accepted("dimension-one", "[1] is invertible");

    let reflexive =
        case(Family::Reflexive, "10/01", Kind::Unit).accepted("reflexive-identity", "invertible");
    reflexive.spelt([power(Letter::T, 2)]).refused("t-is-not-reflexive", "another family");
    reflexive.spelt([power(Letter::U, 2)]).refused("u-is-not-reflexive", "another family");
    reflexive.spelt([letter("1")]).refused("letter-too-small", "not 2x2");
}

#[test]
fn boolean_generators() {
    use Family::{Full, Hall, Lower, Reflexive, Total, Upper};
    case(Hall, "100/110/001", Elementary).accepted("e", "is elementary");
    case(Full, "00/01", Decomposable).accepted("f", "is decomposable");
    case(Full, "0", Indecomposable).accepted("f-in-dimension-one", "is indecomposable");
    case(Total, "010/010/001", Indecomposable).accepted("g", "is indecomposable");
    case(Reflexive, "101/010/001", Elementary).accepted("reflexive-elementary", "is elementary");
    case(Reflexive, "110/011/101", Indecomposable)
        .accepted("reflexive-generator", "is indecomposable");
    case(Upper, "11/01", Elementary).accepted("upper-elementary", "is elementary");
    case(Lower, "10/00", Indecomposable).accepted("lower-f", "is indecomposable");

    case(Full, "110/010/001", Elementary).refused("another-elementary", NO_GENERATOR);
    case(Full, "010/010/001", Indecomposable).refused("g-in-full", NO_GENERATOR);
    case(Hall, "00/01", Decomposable).refused("f-in-hall", NOT_MEMBER);
    case(Full, "110/011/101", Prime).refused("prime-with-rows-unsorted", NO_GENERATOR);
    case(Full, "1100/1010/0101/0011", Prime).accepted("prime-of-four", "is prime");
    case(Full, "1100/0110/1001/0011", Prime).refused("prime-not-in-least-form", NO_GENERATOR);
    case(Full, "1000/0110/0101/0011", Prime).accepted("prime-with-a-fixed-point", "is prime");
    let factorable = "11000/10100/01100/10011/01011";
    case(Full, factorable, Prime).refused("not-trim", NO_GENERATOR);
    let factorable = "110000/101000/011000/000110/000101/000011";
    case(Full, factorable, Prime).refused("factorable-as-prime", NO_GENERATOR);
    let decomposable = "10100/01010/00111/10011/01101";
    case(Reflexive, decomposable, Indecomposable).refused("decomposable-as-a-letter", NO_GENERATOR);
    case(Upper, "01/01", Indecomposable).refused("upper-product-as-a-letter", NO_GENERATOR);
    case(Upper, "10/11", Elementary).refused("lower-letter-in-upper", NOT_MEMBER);
}

#[test]
fn three_factors() {
    let (swap, identity) = (|| unit("01/10", "01/10"), || unit("10/01", "10/01"));
    let word = [power(Letter::T, 1), letter("10/11")];
    let valid = case(Family::Full, "11/10", Elementary).spelt(word).by(Similar(
        swap(),
        m("10/11"),
        identity(),
    ));
    let valid = valid.accepted("similar", "is elementary");
    let false_inverse = "inverse is false";
    valid
        .by(Similar(identity(), m("10/11"), swap()))
        .refused("units-exchanged", "three factors do not");
    valid
        .by(Similar(unit("01/10", "10/01"), m("10/11"), identity()))
        .refused("left-inverse", false_inverse);
    valid
        .by(Similar(swap(), m("10/11"), unit("10/01", "01/10")))
        .refused("right-inverse", false_inverse);
    valid
        .by(Similar(unit("01/10", "1"), m("10/11"), identity()))
        .refused("inverse-too-small", "not 2x2");
    valid.by(Similar(swap(), m("1"), identity())).refused("middle-too-small", "not 2x2");
    // In the reflexive monoid a permuted generator need not be one.
    let other_units = Similar(swap(), m("10/11"), swap());
    case(Family::Reflexive, "11/01", Elementary)
        .by(other_units)
        .refused("unit-outside", NOT_MEMBER);
}

#[test]
fn two_factors() {
    let word = [letter("10/11"), power(Letter::T, 1), letter("10/11")];
    let valid = case(Family::Hall, "11/11", Decomposable).spelt(word).by(product("10/11", "11/10"));
    let valid = valid.accepted("product", "is decomposable");
    valid.by(product("10/11", "10/11")).refused("false-product", "the factors do not multiply");
    valid.by(product("11/11", "11/10")).refused("left-factor-itself", NOT_DISSIMILAR);
    valid.by(product("10/11", "11/11")).refused("right-factor-itself", NOT_DISSIMILAR);
    valid.by(product("10/10", "11/10")).refused("factor-outside", NOT_MEMBER);
    valid.by(product("10/11", "1")).refused("factor-too-small", "not 2x2");
    let prime = case(Family::Full, PRIME, Decomposable);
    prime.by(product("010/100/001", "101/110/011")).refused("permuted-prime", NOT_DISSIMILAR);
    // First a factor that differs in its number of ones alone, then one in its row space alone.
    let zero_row =
        case(Family::Full, "00/11", Decomposable).spelt([letter("00/01"), letter("10/11")]);
    zero_row.by(product("00/01", "10/11")).accepted("fewer-ones", "is decomposable");
    let (e, f) = (|| letter("100/110/001"), || letter("000/010/001"));
    let word = [f(), e(), power(Letter::U, 1), f(), power(Letter::U, 2)];
    let sparse = case(Family::Full, "000/110/000", Decomposable).spelt(word);
    sparse
        .by(product("000/110/001", "100/010/000"))
        .accepted("larger-row-space", "is decomposable");

    let word = [letter("11/01"), letter("00/01")];
    let upper = case(Family::Upper, "01/01", Decomposable).spelt(word);
    upper.by(product("11/01", "00/01")).accepted("upper-product", "is decomposable");
    upper.by(product("01/01", "00/01")).refused("upper-factor-itself", NOT_DISSIMILAR);
}

#[test]
fn tropical() {
    use Family::{MaxPlus, MinPlus};
    case(MinPlus, "-0/0-", Kind::Unit).accepted("tropical-swap", "[inf 0; 0 inf] is invertible");
    let corner = case(MaxPlus, "70/0-", Indecomposable)
        .accepted("tropical-corner", "[7 0; 0 -inf] is indec");
    case(MinPlus, "1-/-0", Indecomposable).accepted("tropical-shift", "is indecomposable");
    case(MaxPlus, "--/-0", Decomposable).accepted("tropical-erase", "is decomposable");
    case(MaxPlus, "01/10", Indecomposable).accepted("w", "is indecomposable");
    case(MinPlus, "01/10", Indecomposable).refused("w-in-min-plus", NO_GENERATOR);
    case(MaxPlus, "02/10", Indecomposable).refused("w-out-of-order", NO_GENERATOR);
    case(MaxPlus, "00/10", Indecomposable).refused("w-with-zero", NO_GENERATOR);
    case(MaxPlus, "01/-0", Indecomposable).refused("w-with-infinity", NO_GENERATOR);
    case(MinPlus, "2-/-0", Indecomposable).refused("double-shift-as-a-letter", NO_GENERATOR);
    corner
        .edit(|c| c.claim.monoid.threshold = Some(6))
        .refused("past-the-threshold", "outside the semiring");

    let shift = |exponent| [power(Letter::Generator(m("1-/-0")), exponent)];
    let three = case(MinPlus, "3-/-0", Decomposable).spelt(shift(3)).by(product("1-/-0", "2-/-0"));
    let three = three.accepted("tropical-product", "is decomposable");
    three.spelt(shift(u64::MAX)).refused("exponent-past-the-matrix", "word does not multiply");
    let capped = three.edit(|c| c.claim.monoid.threshold = Some(3)).spelt(shift(u64::MAX));
    capped.accepted("exponent-at-a-threshold", "with threshold 3");
    three.by(product("-0/0-", "-0/3-")).refused("tropical-rows-swapped", NOT_DISSIMILAR);
    three.by(product("-3/0-", "-0/0-")).refused("tropical-columns-swapped", NOT_DISSIMILAR);
    // 2^63 + 2^63 + 3 is 3 in 64 bits.
    let half = "9223372036854775808 -/- 0";
    three
        .by(product(half, "9223372036854775811 -/- 0"))
        .refused("sum-wraps", "factors do not multiply");
    let beyond = case(MinPlus, "18446744073709551614 -/- 0", Decomposable).by(product(half, half));
    beyond.spelt(shift(u64::MAX)).refused("entry-too-large", "outside the semiring");
}

#[test]
fn modular() {
    use Family::Zmod;
    let x = |p: &str, exponent| power(Letter::Generator(m(&format!("{p} 0/0 1"))), exponent);
    let shear = || unit("1 1/0 1", "1 11/0 1");
    let identity = || unit("10/01", "10/01");
    case(Zmod, "30/01", Indecomposable).accepted("x-p", "is indecomposable; each word in units");
    case(Zmod, "00/01", Indecomposable)
        .edit(|c| c.claim.monoid.modulus = Some(5))
        .accepted("x-m", "Z_5");
    let four = case(Zmod, "40/01", Decomposable)
        .spelt([x("2", 2)])
        .accepted("prime-power", "is decomposable");
    let sheared = case(Zmod, "11/01", Kind::Unit).spelt([power(Letter::Unit(shear()), 1)]);
    let valid = sheared
        .by(Similar(shear(), m("10/01"), identity()))
        .accepted("modular-unit", "is invertible");

    sheared.refused("middle-not-diagonal", "not diagonal");
    case(Zmod, "10/11", Kind::Unit).refused("middle-not-upper", "not diagonal");
    let false_unit = power(Letter::Unit(unit("11/01", "11/01")), 1);
    valid.spelt([false_unit]).refused("letter-with-a-false-inverse", "inverse is false");
    case(Zmod, "50/01", Indecomposable).refused("unit-as-a-prime", "does not divide");
    four.edit(|c| c.head.kind = Indecomposable)
        .refused("prime-power-as-a-prime", "but is decomposable");
    four.spelt([x("4", 1)]).refused("x-4", NO_GENERATOR);
    four.spelt([x("5", 2), x("2", 2)]).refused("x-5", NO_GENERATOR);
    four.by(product("20/01", "20/01")).refused("modular-product", NOT_DISSIMILAR);
    case(Zmod, "20/02", Decomposable).refused("two-primes-as-a-letter", NO_GENERATOR);
    case(Zmod, "20/03", Indecomposable).refused("two-primes-as-one", "but is decomposable");
}

#[test]
fn reasons_for_being_outside() {
    use Family::{Full, Hall, Lower, Reflexive, Total, Upper};
    let said = "is outside the monoid";
    let zero_row = outside(Total, "11/00", ZeroRow(1)).accepted("zero-row", said);
    outside(Reflexive, "11/10", WrongEntry(1, 1)).accepted("zero-on-the-diagonal", said);
    outside(Upper, "00/10", WrongEntry(1, 0)).accepted("one-below", said);
    outside(Lower, "01/00", WrongEntry(0, 1)).accepted("one-above", said);
    outside(Hall, "010/111/010", CrowdedRows(0b101)).accepted("crowded-rows", said);
    zero_row.spelt([letter("10/11")]).refused("outside-with-a-word", "has a word");

    let false_reasons = [
        ("no-zero-row", Total, "01/00", ZeroRow(0)),
        ("zero-row-beyond", Total, "11/11", ZeroRow(2)),
        ("zero-row-in-full", Full, "11/00", ZeroRow(1)),
        ("one-on-the-diagonal", Reflexive, "11/10", WrongEntry(0, 0)),
        ("zero-off-the-diagonal", Reflexive, "10/01", WrongEntry(0, 1)),
        ("diagonal-beyond", Reflexive, "10/01", WrongEntry(2, 2)),
        ("zero-below", Upper, "11/01", WrongEntry(1, 0)),
        ("diagonal-is-not-below", Upper, "11/01", WrongEntry(1, 1)),
        ("below-beyond", Upper, "11/01", WrongEntry(2, 0)),
        ("zero-above", Lower, "10/11", WrongEntry(0, 1)),
        ("diagonal-is-not-above", Lower, "10/11", WrongEntry(1, 1)),
        ("above-beyond", Lower, "10/11", WrongEntry(0, 2)),
        ("rows-with-room", Hall, "01/10", CrowdedRows(0b11)),
        ("no-rows", Hall, "01/10", CrowdedRows(0)),
        ("rows-beyond", Hall, "01/10", CrowdedRows(0b111)),
    ];
    for (name, family, matrix, evidence) in false_reasons {
        outside(family, matrix, evidence).refused(name, "the reason for being outside is false");
    }
}
