//! Bundles that differ from true ones only at an edge: in the first row, the first member, or the
//! least or greatest dimension.

use crate::fixture::{Fixture, monoid, rejected, undecided};
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::explanation::{
    Evidence, Explanation, ExplanationClaim, Kind, Letter, Power, Unit,
};
use matcert_certificates::ranks::{Enumeration, Product};
use matcert_certificates::{BASE, Claim, Family, MANIFEST, Matrix, Method, Monoid, RankClaim};
use matcert_certificates::{INFINITE, MatricesDigest, Reader, WITNESS, Writer, hash};
use matcert_check::{Refusal, Verdict};
use std::{fs, io, path::Path, path::PathBuf};

type Records<'a> = Writer<&'a mut Vec<u8>>;

fn bundle(claim: Claim, write: impl FnOnce(&mut Records) -> io::Result<()>) -> Fixture {
    let mut bytes = Vec::new();
    let mut records = Writer::new(&mut bytes);
    write(&mut records).unwrap();
    records.finish().unwrap();
    Fixture::with_file(claim, bytes)
}

/// A boolean matrix, from its rows as in `10/11`.
fn matrix(rows: &str) -> Matrix {
    let entries = rows.chars().filter_map(|digit| digit.to_digit(2)).map(u64::from).collect();
    Matrix { n: rows.split('/').count(), entries }
}

fn identity(n: usize) -> Matrix {
    Matrix::from_fn(n, |i, j| u64::from(i == j))
}

fn unit(n: usize) -> Unit {
    Unit { matrix: identity(n), inverse: identity(n) }
}

/// Checks the explanation of one matrix, whose word has at most one letter.
fn explain(
    monoid: Monoid,
    matrix: Matrix,
    (kind, evidence): (Kind, Evidence),
    letter: Option<Letter>,
) -> Result<Verdict, Refusal> {
    let claim = Claim::Explanation(ExplanationClaim { monoid, matrices: 1 });
    let written = bundle(claim, |records| {
        records.push(&Explanation { matrix, kind, evidence, powers: letter.is_some().into() })?;
        letter.map_or(Ok(()), |letter| records.push(&Power { letter, exponent: 1 }))
    });
    written.check()
}

#[test]
fn a_member_cannot_be_shown_to_be_outside() {
    let min_plus = Monoid { threshold: Some(1), ..monoid(Family::MinPlus, 2) };
    for (monoid, rows, evidence) in [
        (monoid(Family::Full, 2), "10/10", Evidence::CrowdedRows(0b11)),
        (monoid(Family::Full, 2), "10/10", Evidence::WrongEntry(1, 1)),
        (min_plus, "10/10", Evidence::WrongEntry(1, 1)),
        (monoid(Family::Total, 2), "10/10", Evidence::ZeroRow(1)),
    ] {
        let result = explain(monoid, matrix(rows), (Kind::Outside, evidence), None);
        rejected(result, "the reason for being outside is false");
    }
}

#[test]
fn of_the_total_matrices_with_a_zero_column_only_g_is_a_generator() {
    let as_generator = |rows| {
        let evidence = Evidence::Similar(unit(3), matrix(rows), unit(3));
        let letter = Some(Letter::Generator(matrix(rows)));
        explain(monoid(Family::Total, 3), matrix(rows), (Kind::Indecomposable, evidence), letter)
    };
    assert!(as_generator("010/010/001").unwrap().report().statement.contains("is indecomposable"));
    rejected(as_generator("010/010/010"), "is none");
}

#[test]
fn a_unit_is_explained_in_the_least_and_greatest_dimensions() {
    let zmod = Monoid { modulus: Some(6), ..monoid(Family::Zmod, 1) };
    for (monoid, letter) in [
        (monoid(Family::Reflexive, 1), Letter::Generator(identity(1))),
        (monoid(Family::Upper, 1), Letter::Generator(identity(1))),
        (zmod, Letter::Unit(unit(1))),
        (monoid(Family::Hall, 10), Letter::U),
    ] {
        let n = monoid.n;
        let cycle = Matrix::from_fn(n, |i, j| u64::from(j == (i + 1) % n));
        let inverse = Matrix::from_fn(n, |i, j| cycle.at(j, i));
        let left = Unit { matrix: cycle.clone(), inverse };
        let kind = (Kind::Unit, Evidence::Similar(left, identity(n), unit(n)));
        let verdict = explain(monoid, cycle.clone(), kind, Some(letter)).unwrap();
        assert!(verdict.report().statement.contains("] is invertible"), "{verdict}");
        let mut digest = MatricesDigest::default();
        digest.push(&cycle);
        assert_eq!(verdict.report().matrices_digest, Some(digest.hash()));
    }
    let infinite = Matrix::from_fn(3, |_, _| INFINITE);
    let outside = (Kind::Outside, Evidence::ZeroRow(0));
    undecided(explain(monoid(Family::MinPlus, 3), infinite, outside, None), "limits of 2 to 2");
}

#[test]
fn a_zero_row_embeds_as_the_zero_row() {
    let a = matrix("10/00");
    let below = |j| Orders { l: true, r: true, j };
    let (a_below_b, b_below_a) = (below(Some(false)), below(None));
    let claim = ComparisonClaim { a: a.clone(), b: a, similar: true, a_below_b, b_below_a };
    let written = bundle(Claim::Comparison(claim), |records| {
        // Two pairs of units for the similarity, and the multipliers for L and for R.
        (0..6).try_for_each(|_| records.push(&identity(2)))?;
        records.push(&vec![0u16, 1])?;
        (0..2).try_for_each(|_| records.push(&identity(2)))
    });
    rejected(written.check(), "the rows do embed");
}

/// The 2×2 Hall matrices have rank 2, since the swap and E generate the matrix of ones.
#[test]
fn a_product_of_the_first_generators_is_not_counted_as_another() {
    let claim =
        RankClaim { monoid: monoid(Family::Hall, 2), method: Method::Enumeration, rank: Some(3) };
    let written = bundle(Claim::Rank(claim), |records| {
        let (units, others) = (vec![matrix("01/10"), matrix("10/11")], vec![matrix("11/11")]);
        records.push(&Enumeration { units, others, products: 4 })?;
        let factors = [(0, 0), (0, 1), (1, 0), (4, 0)];
        let products = factors.map(|(earlier, generator)| Product { earlier, generator, depth: 0 });
        products.iter().try_for_each(|product| records.push(product))
    });
    rejected(written.check(), "element 2 is listed with a generator it does not need");
}

fn committed(monoid: Monoid) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../certificates/bundles").join(monoid.name())
}

/// Checks an audit that builds on the committed bundle of the monoid's rank.
fn audit(
    monoid: Monoid,
    members: usize,
    finding: Finding,
    write: impl FnOnce(&mut Records) -> io::Result<()>,
) -> Result<Verdict, Refusal> {
    let base = hash(&fs::read(committed(monoid).join(MANIFEST)).unwrap());
    let claim = AuditClaim { monoid, base, members: members as u64, finding };
    let written = bundle(Claim::Audit(claim), write);
    fs::create_dir(written.path(BASE)).unwrap();
    for entry in fs::read_dir(committed(monoid)).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), written.path(BASE).join(entry.file_name())).unwrap();
    }
    written.check()
}

#[test]
fn a_total_monoid_needs_e_and_g_from_two_rows_on() {
    let total = |n, list: &[&str], finding| {
        audit(monoid(Family::Total, n), list.len(), finding, |records| {
            for rows in list {
                records.push(&matrix(rows))?;
                records.push(&Vec::from_iter(0..n as u8))?;
            }
            Ok(())
        })
    };
    rejected(total(2, &["01/10", "10/11"], Finding::IdentityTooFew), "lacks a class");
    rejected(total(2, &["01/10", "10/10"], Finding::IdentityTooFew), "lacks a class");
    let verdict = total(2, &["11/11", "01/10", "10/11", "10/10"], Finding::LargerThanRank).unwrap();
    assert!(verdict.report().statement.contains("is larger than the rank"));
    let verdict = total(1, &[], Finding::IdentityTooFew).unwrap();
    assert!(verdict.report().statement.contains("is minimal as a monoid"));
}

#[test]
fn a_finding_may_name_the_first_member() {
    let write = |records: &mut Records| records.push(&matrix("10/11"));
    let verdict = audit(monoid(Family::Reflexive, 2), 1, Finding::Outside(1), write);
    rejected(verdict, "member 1 is in the monoid");
}

#[test]
fn a_tropical_list_gives_the_identity_without_holding_it() {
    let monoid = Monoid { threshold: Some(0), ..monoid(Family::MaxPlus, 2) };
    let base = fs::read(committed(monoid).join(WITNESS)).unwrap();
    let Enumeration { units, others, .. } = Reader::new(base.as_slice()).read().unwrap();
    let mut generators = [units, others].concat();
    generators.sort();
    let verdict = audit(monoid, generators.len(), Finding::Minimal, |records| {
        generators.iter().try_for_each(|generator| records.push(generator))?;
        (0..generators.len()).try_for_each(|letter| records.push(&vec![letter]))
    });
    assert!(verdict.unwrap().report().statement.contains("is a minimal generating set"));
}
