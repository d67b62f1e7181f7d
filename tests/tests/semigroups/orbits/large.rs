//! Ranks that are known from theory, on semigroups that cannot be listed or that the list leaves open.

use crate::rank;
use itertools::Itertools;
use matcert_tests::{Sandbox, vectors};
use serde_json::{Value, json};

/// The permutation with one cycle, as images.
fn cycle(n: usize, points: std::ops::RangeInclusive<usize>) -> Vec<usize> {
    let next = |x| if x == *points.end() { *points.start() } else { x + 1 };
    (1..=n).map(|x| if points.contains(&x) { next(x) } else { x }).collect()
}

fn swaps(n: usize) -> Vec<Vec<usize>> {
    (1..n).map(|i| cycle(n, i..=i + 1)).collect()
}

/// The identity, but for the images of the first points.
fn starting(n: usize, images: &[usize]) -> Vec<usize> {
    images.iter().copied().chain(images.len() + 1..=n).collect()
}

/// Some blocks, and a line through each point that they leave.
fn diagram(n: i64, blocks: &[&[i64]]) -> Vec<Vec<i64>> {
    let lines = (1..=n).filter(|x| !blocks.iter().any(|block| block.contains(x)));
    blocks.iter().map(|block| block.to_vec()).chain(lines.map(|x| vec![x, -x])).collect()
}

/// The identity matrix, but for one entry.
fn elementary(n: usize, cell: (usize, usize), entry: u64) -> Vec<Vec<u64>> {
    let at = |i, j| if (i, j) == cell { entry } else { u64::from(i == j) };
    (0..n).map(|i| (0..n).map(|j| at(i, j)).collect()).collect()
}

/// With no method named, the rank is right, no size is claimed, and the bundle is frozen.
#[track_caller]
fn assert_rank(name: &str, options: &str, elements: Value, expected: usize) -> Value {
    let sandbox = Sandbox::default();
    sandbox.write("given", elements.to_string());
    let found = sandbox.matcert(&format!("rank given {options} --json --out b")).exits(0).json();
    assert_eq!((&found["size"], &found["rank"]), (&Value::Null, &json!(expected)), "{found}");
    vectors::accepts(&sandbox.path("b"), &format!("orbits/{name}"));
    found
}

#[test]
fn the_classical_monoids_of_maps() {
    let extra = vec![starting(12, &[2, 2]), vec![1; 12], (0..12).map(|x| 1 + x % 5).collect()];
    let found = assert_rank("t12", "--kind transformation", json!([swaps(12), extra].concat()), 3);
    assert_eq!(found["monoid_rank"], 3);
    let partial = [swaps(11), vec![starting(11, &[0]), starting(11, &[0, 0, 0])]].concat();
    assert_rank("i11", "--kind partial-permutation", json!(partial), 3);
    assert_rank("s14", "--kind permutation", json!(swaps(14)), 2);

    let step = |i: usize, to: usize| (1..=16).map(|x| if x == i { to } else { x }).collect_vec();
    let monotone = (1..16).flat_map(|i| [step(i, i + 1), step(i + 1, i)]).chain([step(1, 1)]);
    let found = assert_rank("o16", "--kind transformation", json!(monotone.collect_vec()), 17);
    assert_eq!(found["monoid_rank"], 16);
}

#[test]
fn monoids_of_diagrams_and_of_matrices() {
    let crossings = (1..8).map(|i| diagram(8, &[&[i, -i - 1], &[i + 1, -i]]));
    let others = [diagram(8, &[&[1], &[-1]]), diagram(8, &[&[1, 2, -1, -2]])];
    assert_rank("p8", "--kind bipartition", json!(crossings.chain(others).collect_vec()), 4);
    let hooks = (1..18).map(|i| diagram(18, &[&[i, i + 1], &[-i, -i - 1]]));
    assert_rank("jones18", "--kind bipartition", json!(hooks.collect_vec()), 17);

    let shears = [(0, 1), (1, 0), (1, 2), (2, 1)].map(|cell| elementary(3, cell, 1));
    let scalings = [5, 7, 2, 3].map(|entry| elementary(3, (0, 0), entry));
    assert_rank("m3-z12", "--kind zmod --modulus 12", json!([shears, scalings].concat()), 4);

    let matrix = |map: &Vec<usize>, one: Value, zero: Value| {
        let entry = |image, j| if image == j { one.clone() } else { zero.clone() };
        map.iter().map(|&image| (1..=10).map(|j| entry(image, j)).collect_vec()).collect_vec()
    };
    let maps = [cycle(10, 1..=10), cycle(10, 1..=2), cycle(10, 2..=3), starting(10, &[2, 2])];
    let all = |one: Value, zero: Value| {
        json!(maps.each_ref().map(|a| matrix(a, one.clone(), zero.clone())))
    };
    assert_rank("boolean", "--kind boolean", all(json!(1), json!(0)), 3);
}

/// The formula of `docs/semigroup-ranks.md`.
#[test]
fn all_the_matrices_over_z_m_have_the_rank_of_the_formula() {
    let is_prime = |p: &u64| (2..*p).all(|d| !p.is_multiple_of(d));
    for (k, m) in (2..=30).map(|m| (2, m)).chain([(3, 6), (3, 8), (3, 15), (4, 4), (4, 6)]) {
        let shears = (1..k).flat_map(|i| [(i - 1, i), (i, i - 1)]).map(|at| elementary(k, at, 1));
        let scalings = (2..=m).filter(is_prime).map(|p| elementary(k, (0, 0), p % m));
        let given = json!(shears.chain(scalings).collect_vec()).to_string();
        let options = format!("--kind zmod --modulus {m} --method orbits --json");
        let found = rank(&given, &options).exits(0).json();

        let divides = |d: u64| usize::from(m.is_multiple_of(d));
        let primes: usize = (2..=m).filter(is_prime).map(divides).sum();
        let units = primes - divides(2) + divides(4) + divides(8);
        let sign = if k == 2 { divides(2) } else { 0 };
        assert_eq!(found["rank"], primes + (units + sign).max(2), "k = {k}, m = {m}");
    }
}

#[test]
fn the_ideal_of_maps_with_three_values_needs_one_for_each_kernel() {
    let idempotents = (1..=6).combinations(3).flat_map(|image| {
        let choices = |x| if image.contains(&x) { vec![x] } else { image.clone() };
        (1..=6).map(choices).multi_cartesian_product()
    });
    assert_rank(
        "k6-3",
        "--kind transformation --method orbits",
        json!(idempotents.collect_vec()),
        90,
    );
}

#[test]
fn a_product_of_symmetric_groups_needs_one_for_each_sign() {
    let factors = [1..=5, 6..=11, 12..=18]
        .map(|points| [cycle(18, *points.start()..=points.start() + 1), cycle(18, points)]);
    let found = assert_rank("s5-s6-s7", "--kind permutation", json!(factors.concat()), 3);
    assert_eq!(found["classes"][0]["reason"], "it has 3 independent weights modulo 2");
}

/// A group V^k ⋊ H, for a faithful irreducible V of dimension d over its field of endomorphisms,
/// needs ⌈k/d⌉ + 1 generators if H is soluble and needs no more.
#[test]
fn twisted_weights_close_what_the_list_leaves_open() {
    let inversion =
        "Group((1,2,3), (4,5,6), (7,8,9), (10,11,12), (13,14,15), (1,3)(4,6)(7,9)(10,12)(13,15))";
    let sandbox = Sandbox::default();
    sandbox.write("given", inversion);
    let run = sandbox.matcert("rank given --out b --json --dot d").exits(0);
    let found = run.json();
    assert!(found["size"] == 486 && found["rank"] == 6 && found["classes"][0]["size"] == 486);
    assert_eq!(found["semigroup"], found["orbits"]);
    vectors::accepts(&sandbox.path("b"), "orbits/inversion");

    // Three copies of the Klein group under one S_3.
    let klein =
        "Group((1,2)(3,4), (5,6)(7,8), (9,10)(11,12), (1,2,3)(5,6,7)(9,10,11), (1,2)(5,6)(9,10))";
    rank(klein, "--method orbits").exits(0).says("has rank 3").says("modulo 2, of 2 entries each");
}

#[test]
fn a_bundle_by_orbits_serves_the_other_commands() {
    let sandbox = Sandbox::default();
    let t9 = [swaps(9), vec![starting(9, &[2, 2])]].concat();
    sandbox.write("t9", json!({"kind": "transformation", "generators": t9}).to_string());
    let found = sandbox.matcert("rank t9 --json --out b").exits(0).json();
    let digest = found["digest"].as_str().unwrap();
    assert!(found.get("semigroup").is_none() && found["orbits"]["given"][1] == digest);
    sandbox.check(&format!("b --expect {digest}=3")).exits(0).says(", has rank 3");
    sandbox.check(&format!("b --expect {digest}=2")).exits(1);
    let set = sandbox.matcert("generators b --format json").exits(0).json();
    assert_eq!((&set["words"], &set["generators"]), (&found["words"], &found["generators"]));
    assert_eq!(sandbox.matcert("rank t9 --json --threads 2").json()["bundle"], found["bundle"]);

    sandbox.write("even", "(1,2,3), (1,2,3,4,5,6,7,8,9)");
    let relative = sandbox.matcert("rank t9 --relative-to even --json").exits(0).json();
    assert!(relative["rank"].is_null() && relative["relative_rank"] == 2);
    sandbox
        .matcert("rank even --relative-to even --method orbits")
        .exits(0)
        .says("The subset generates");
    sandbox.write("odd", "(1,2,3), (8,9)");
    let run = sandbox.matcert("rank even --relative-to odd --method orbits").exits(2);
    run.says("element 2 of the subset is not in the semigroup");
    sandbox.matcert("rank t9 --method orbits --dot").exits(2).says("need the list");
    sandbox.matcert("rank t9 --max-size 100").exits(2).says("passes the limit of 100 elements");
}
