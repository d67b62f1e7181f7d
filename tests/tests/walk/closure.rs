//! The exported generating sets, tested by plain multiplication, which owes nothing to the walk.

use itertools::Itertools;
use matcert_tests::Sandbox;

/// A matrix of dimension at most 5: row i is the n bits from n·i.
type Code = usize;

fn row(n: usize, a: Code, i: usize) -> usize {
    (a >> (n * i)) % (1 << n)
}

fn exported(family: &str, n: usize) -> Vec<Code> {
    let sandbox = Sandbox::default();
    sandbox.matcert(&format!("certify {family} {n} --out b")).exits(0);
    let text = sandbox.matcert("generators b").exits(0).stdout;
    let code =
        |text: &str| text.split_whitespace().rev().fold(0, |a, x| 2 * a + usize::from(x == "1"));
    text.trim().split("\n\n").map(code).collect()
}

/// For each matrix, whether it is a product of one or more generators.
fn closure(n: usize, generators: &[Code]) -> Vec<bool> {
    let image = |g, v: usize| (0..n).filter(|j| v >> j & 1 == 1).fold(0, |u, j| u | row(n, g, j));
    let tables =
        generators.iter().map(|&g| (0..1 << n).map(|v| image(g, v)).collect_vec()).collect_vec();
    let mut reached = vec![false; 1 << (n * n)];
    generators.iter().for_each(|&g| reached[g] = true);
    let mut queue = generators.to_vec();
    while let Some(a) = queue.pop() {
        for table in &tables {
            let product = (0..n).map(|i| table[row(n, a, i)] << (n * i)).sum::<Code>();
            if !std::mem::replace(&mut reached[product], true) {
                queue.push(product);
            }
        }
    }
    reached
}

fn is_member(family: &str, n: usize, a: Code) -> bool {
    let has = |i, j: usize| row(n, a, i) >> j & 1 == 1;
    match family {
        "total" => (0..n).all(|i| row(n, a, i) != 0),
        "hall" => (0..n).permutations(n).any(|p| (0..n).all(|i| has(i, p[i]))),
        "reflexive" => (0..n).all(|i| has(i, i)),
        _ => true,
    }
}

fn generates_and_none_is_spare(family: &str, n: usize) {
    let generators = exported(family, n);
    let members = (0..1 << (n * n)).map(|a| is_member(family, n, a)).collect_vec();
    assert!(closure(n, &generators) == members, "{family} {n}");
    for index in 0..generators.len() {
        let mut others = generators.clone();
        let left_out = others.remove(index);
        assert!(!closure(n, &others)[left_out], "{family} {n}: generator {index} is spare");
    }
}

#[test]
fn the_sets_generate_and_no_member_can_be_left_out() {
    for (family, n) in ["full", "total", "hall", "reflexive"].into_iter().cartesian_product(1..=4) {
        generates_and_none_is_spare(family, n);
    }
}

#[test]
#[ignore = "closes 2^25 matrices fourteen times"]
fn so_does_the_full_set_at_dimension_5() {
    generates_and_none_is_spare("full", 5);
}

#[test]
fn the_reflexive_set_lists_each_conjugate_once() {
    let generators = exported("reflexive", 5);
    assert_eq!((generators.len(), generators.iter().unique().count()), (1415, 1415));
    assert!(generators.iter().all(|&a| is_member("reflexive", 5, a)));
}
