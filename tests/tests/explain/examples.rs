//! Matrices whose answers are known.

use crate::oracle::{Grid, bits, setting};

#[test]
fn the_papers_reflexive_example_comes_out_as_printed() {
    let monoid = setting("reflexive", 5);
    let (a, b) = (bits("10001/01010/00111/10110/01101"), bits("10100/01010/00111/10011/01101"));
    let mut swapped = a.clone();
    swapped.iter_mut().for_each(|row| row.swap(2, 4));
    assert_eq!(swapped, b);
    let printed = [bits("10100/01000/00110/10010/00001"), bits("10000/01010/00100/00011/01101")];
    assert_eq!(monoid.product(&printed[0], &printed[1]), b);

    let answers = monoid.explain(&[a.clone(), b]);
    assert_eq!([&answers[0].kind, &answers[1].kind], ["indecomposable", "decomposable"]);
    assert_eq!(answers[0].letters, [("P1".to_string(), a)]);
}

#[test]
fn the_papers_two_breen_forms_get_the_same_kind() {
    let forms = [bits("00011/00101/01100/10010/11001"), bits("00011/00101/01010/10100/11001")];
    let answers = setting("full", 5).explain(&forms);
    assert_eq!([&answers[0].kind, &answers[1].kind], ["prime", "prime"]);
    let prime = |k: usize| answers[k].letters.iter().find(|(name, _)| name == "P1").unwrap();
    assert_eq!(prime(0), prime(1));
}

#[test]
fn the_kind_depends_on_the_monoid() {
    let cases = [
        ("110/011/101", ["prime", "prime", "prime", "indecomposable"]),
        ("010/010/001", ["decomposable", "indecomposable", "outside", "outside"]),
        ("000/010/001", ["decomposable", "outside", "outside", "outside"]),
    ];
    for (matrix, kinds) in cases {
        for (family, kind) in ["full", "total", "hall", "reflexive"].into_iter().zip(kinds) {
            assert_eq!(setting(family, 3).explain(&[bits(matrix)])[0].kind, kind);
        }
    }
}

#[test]
fn a_matrix_that_one_pass_does_not_diagonalise() {
    let grid = |rows: [[u128; 2]; 2]| -> Grid { rows.map(|row| row.map(Some).to_vec()).to_vec() };
    let answers =
        setting("zmod", 2).with(6).explain(&[grid([[4, 0], [2, 1]]), grid([[3, 0], [0, 2]])]);
    assert_eq!(answers[0].factors[1], grid([[2, 0], [0, 1]]));
    assert_eq!([&answers[0].kind, &answers[1].kind], ["indecomposable", "decomposable"]);
}

#[test]
fn each_member_of_the_infinite_families_is_its_own_word() {
    let large = 10u128.pow(18);
    let corner = vec![vec![Some(large), Some(0)], vec![Some(0), None]];
    let cross = vec![vec![Some(0), Some(7)], vec![Some(large), Some(0)]];
    let cases = [
        ("min-plus", &corner, format!("A({large})")),
        ("max-plus", &corner, format!("X({large})")),
        ("max-plus", &cross, format!("W(7,{large})")),
    ];
    for (family, matrix, name) in cases {
        let answer = setting(family, 2).explain(std::slice::from_ref(matrix)).remove(0);
        assert_eq!((answer.kind.as_str(), answer.powers), ("indecomposable", 1));
        assert_eq!(answer.letters, [(name, matrix.clone())]);
    }
    assert_eq!(setting("min-plus", 2).explain(&[cross])[0].kind, "decomposable");
}

#[test]
fn primes_of_dimension_ten_are_found() {
    // A cycle of each length, padded with fixed points, which give it many symmetries.
    for (family, kind) in [("full", "prime"), ("hall", "prime"), ("reflexive", "indecomposable")] {
        let monoid = setting(family, 10);
        let cycle = |k| monoid.grid(|i, j| Some((i == j || (i < k && j == (i + 1) % k)).into()));
        assert!(monoid.explain(&[3, 6, 10].map(cycle)).iter().all(|answer| answer.kind == kind));
    }
}
