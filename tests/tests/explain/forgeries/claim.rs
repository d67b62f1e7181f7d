//! Forgeries of the claim, and of the record that heads each matrix.

use super::*;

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
        .accepted("large-matrix", "as 1 outside the monoid (1 in all)");
}
