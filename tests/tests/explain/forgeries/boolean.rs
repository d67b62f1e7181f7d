//! Forged words and evidence for boolean matrices.

use super::*;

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
