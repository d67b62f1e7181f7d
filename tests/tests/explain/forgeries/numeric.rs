//! Forged words and evidence for tropical matrices, and for those over Z_m.

use super::*;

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
