//! Comparisons that are written out in full, and a forgery for each check on them.

use crate::matrices::{Record, list, matrix};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::{Claim, Matrix, WITNESS};
use matcert_tests::{Sandbox, forge, vectors};
use std::path::PathBuf;

#[derive(Clone)]
struct Case {
    claim: ComparisonClaim,
    records: Vec<Record>,
}

const NO: Orders = Orders { l: false, r: false, j: Some(false) };

fn case(pair: &str, similar: bool, [a_below_b, b_below_a]: [Orders; 2], records: &str) -> Case {
    let [a, b] = list(pair).try_into().unwrap();
    let records = list(records).into_iter().map(Record::Matrix).collect();
    Case { claim: ComparisonClaim { a, b, similar, a_below_b, b_below_a }, records }
}

impl Case {
    fn write(&self, sandbox: &Sandbox) -> PathBuf {
        let folder = sandbox.path("bundle");
        forge::create(&folder, Claim::Comparison(self.claim.clone()));
        forge::write_records(&folder, WITNESS, &(), &self.records);
        folder
    }

    #[track_caller]
    fn accepted(&self, name: &str) -> String {
        vectors::accepts(&self.write(&Sandbox::default()), &format!("compare/{name}"))
    }

    #[track_caller]
    fn refused(&self, name: &str, status: u8, reason: &str, edit: impl FnOnce(&mut Case)) {
        let (sandbox, mut forged) = (Sandbox::default(), self.clone());
        edit(&mut forged);
        vectors::refuses(&forged.write(&sandbox), &format!("compare/{name}"), status, reason);
    }

    #[track_caller]
    fn refused_with(&self, name: &str, reason: &str, index: usize, record: &str) {
        self.refused(name, 1, reason, |case| case.records[index] = Record::Matrix(matrix(record)));
    }
}

#[test]
fn a_matrix_below_another_needs_each_of_its_multipliers() {
    let yes = Orders { l: true, r: true, j: Some(true) };
    let records = "10/01 10/01 10/01 10/01  10/11 10/11 10/01 10/11";
    let good = case("10/11 10/01", false, [yes, NO], records);
    assert_eq!(
        good.accepted("below"),
        "A = 10/11 and B = 10/01 are dissimilar; \
         A <= B: L yes, R yes, J yes; B <= A: L no, R no, J no"
    );
    good.refused_with("false-l-multiplier", "no left multiplier", 4, "11/11");
    good.refused_with("false-r-multiplier", "no right multiplier", 5, "11/11");
    good.refused_with("false-j-left", "do not multiply", 6, "01/10");
    good.refused_with("false-j-right", "do not multiply", 7, "10/01");
    good.refused_with("multiplier-of-another-size", "not 2x2", 4, "1");
    good.refused("l-denied", 1, "the L or the R order", |case| case.claim.a_below_b.l = false);
    good.refused("r-denied", 1, "the L or the R order", |case| case.claim.a_below_b.r = false);
    good.refused("l-invented", 1, "the L or the R order", |case| case.claim.b_below_a.l = true);
    good.refused("similarity-invented", 1, "contradict", |case| case.claim.similar = true);
    good.refused("entry-of-a", 1, "outside the semiring", |case| case.claim.a.entries[0] = 2);
    good.refused("size-of-b", 1, "not 2x2", |case| case.claim.b = matrix("1"));
    good.refused("dimension-11", 2, "limit of 10", |case| {
        case.claim.a = Matrix::from_fn(11, |_, _| 0);
        case.claim.b = case.claim.a.clone();
    });
    good.refused("j-denied", 1, "the rows do embed", |case| {
        case.claim.a_below_b.j = Some(false);
        case.records.splice(6.., [Record::Rows(vec![1, 3])]);
    });
    for (name, index) in [("p-is-no-unit", 2), ("q-is-no-unit", 3)] {
        good.refused(name, 1, "no permutation", |case| {
            case.claim.similar = true;
            case.records[index] = Record::Matrix(matrix("10/11"));
        });
    }
}

#[test]
fn similar_matrices_cannot_be_told_apart() {
    let open = Orders { j: None, ..NO };
    let good = case("00/10 01/00", true, [open; 2], "10/01 10/01 01/10 01/10");
    assert!(good.accepted("similar").contains("are similar; A <= B: L no, R no, J not checked"));
    good.refused("similarity-denied", 1, "contradict", |case| case.claim.similar = false);
    for (name, index, unit) in [("unsorted-form", 0, "01/10"), ("form-not-least", 3, "10/01")] {
        good.refused(name, 1, "not a least form", |case| {
            case.claim.similar = false;
            case.records[index] = Record::Matrix(matrix(unit));
        });
    }
    // Row spaces of one size are no ground for a no.
    good.refused("j-denied-at-equal-size", 1, "the rows do embed", |case| {
        case.claim.a_below_b.j = Some(false);
        case.records.push(Record::Rows(vec![1]));
    });
}

#[test]
fn the_checker_repeats_the_search_for_an_embedding() {
    // A chain and a square have four elements each, and neither embeds in the other.
    let units = ["100/010/001"; 4].join(" ");
    let mut good = case("100/110/111 000/100/010", false, [NO; 2], &units);
    good.records.extend([Record::Rows(vec![1, 3, 7]), Record::Rows(vec![1, 2])]);
    assert!(good.accepted("incomparable").ends_with("J no; B <= A: L no, R no, J no"));
    for (name, rows, reason) in [
        ("too-few-rows", vec![1, 3], "the rows do embed"),
        ("no-rows", vec![], "the rows do embed"),
        ("foreign-rows", vec![1, 2, 4], "not among the matrix's"),
        ("too-many-rows", vec![1, 3, 7, 7], "not among the matrix's"),
    ] {
        good.refused(name, 1, reason, |case| case.records[4] = Record::Rows(rows));
    }
    good.refused("endless-search", 2, "steps", |case| {
        let unit = Matrix::from_fn(8, |i, j| u64::from(i == j));
        case.claim.a = Matrix::from_fn(8, |i, j| u64::from(j <= i));
        case.claim.b = Matrix::from_fn(8, |i, j| u64::from(i == j + 1));
        case.records = vec![Record::Matrix(unit); 4];
        case.records.push(Record::Rows((1..=8).map(|ones| (1 << ones) - 1).collect()));
    });
}
