//! Seeded random matrices in every family. `Setting::explain` multiplies each word back.

use crate::brute_force::listed_generators;
use crate::oracle::{Answer, Grid, Setting, setting};
use fastrand::Rng;
use itertools::iproduct;
use std::collections::BTreeSet;

/// A member of a boolean monoid, of any density.
fn random_member(monoid: Setting, rng: &mut Rng) -> Grid {
    let density = 0.15 + 0.75 * rng.f64();
    let mut columns: Vec<_> = (0..monoid.n).collect();
    rng.shuffle(&mut columns);
    let kept = rng.usize(..monoid.n);
    monoid.grid(|i, j| {
        let entry = match monoid.family {
            "hall" if j == columns[i] => true,
            "total" if j == columns[i].max(kept) => true,
            "reflexive" if i == j => true,
            "upper" if i > j => false,
            "lower" if i < j => false,
            _ => rng.f64() < density,
        };
        Some(entry.into())
    })
}

/// Lines of equal weight make a trim matrix likely, and so call on the search.
fn random_even(monoid: Setting, rng: &mut Rng) -> Grid {
    let weight = rng.usize(2..monoid.n - 1);
    let others = |i| rng.choose_multiple((0..monoid.n).filter(|&j| j != i), weight - 1);
    let rows: Vec<_> = (0..monoid.n).map(others).collect();
    monoid.grid(|i, j| Some((i == j || rows[i].contains(&j)).into()))
}

fn sample(monoid: Setting, count: usize, make: fn(Setting, &mut Rng) -> Grid) -> Vec<Answer> {
    let mut rng = Rng::with_seed(monoid.n as u64);
    let matrices: Vec<_> = (0..count).map(|_| make(monoid, &mut rng)).collect();
    let answers = monoid.explain(&matrices);
    assert!(answers.iter().all(|answer| answer.kind != "outside"));
    answers
}

const SEARCHED: [&str; 4] = ["full", "total", "hall", "reflexive"];

#[test]
fn boolean_words_multiply_back() {
    for (family, n) in iproduct!(SEARCHED, 4..=10) {
        sample(setting(family, n), 8, random_member);
        sample(setting(family, n), 8, random_even);
    }
}

#[test]
#[ignore = "a far larger sample"]
fn many_boolean_words_multiply_back() {
    for (family, n) in iproduct!(SEARCHED, 4..=10) {
        sample(setting(family, n), 300, random_member);
        sample(setting(family, n), 300, random_even);
    }
}

#[test]
fn letters_are_the_listed_generators_and_each_prime_is_its_own_word() {
    for monoid in SEARCHED.map(|family| setting(family, 5)) {
        let listed = listed_generators(monoid);
        let answers = sample(monoid, 100, random_even);
        let letters = answers.into_iter().flat_map(|answer| answer.letters);
        assert!(BTreeSet::from_iter(letters.map(|(_, letter)| letter)).is_subset(&listed));
        let listed = Vec::from_iter(listed);
        for (answer, generator) in monoid.explain(&listed).iter().zip(&listed) {
            assert!(answer.letters.iter().any(|(_, letter)| letter == generator));
            assert!(answer.kind != "prime" || answer.powers == 1);
        }
    }
}

#[test]
fn triangular_words_multiply_back() {
    for (family, n) in iproduct!(["upper", "lower"], [4, 9, 17]) {
        sample(setting(family, n), 10, random_member);
    }
    let sparse = |monoid: Setting, rng: &mut Rng| {
        monoid.grid(|i, j| Some(u128::from(i <= j && (i == j) != (rng.u8(..) == 0))))
    };
    sample(setting("upper", 64), 1, sparse);
}

#[test]
fn tropical_words_multiply_back_and_stay_short() {
    let greatest = u128::from(u64::MAX - 2);
    let entries = |monoid: Setting, rng: &mut Rng| {
        let top = monoid.bound.unwrap_or(u128::from(u64::MAX - 2));
        monoid.grid(|_, _| match rng.u8(..6) {
            0 => None,
            1 => Some(rng.u128(..3)),
            2 => Some(top - rng.u128(..3)),
            3 => Some(rng.u128(..=top.min(10u128.pow(18)))),
            _ => Some(rng.u128(..=top)),
        })
    };
    for family in ["min-plus", "max-plus"] {
        for bound in [None, Some(5), Some(20), Some(10u128.pow(18)), Some(greatest)] {
            let answers = sample(Setting { family, n: 2, bound }, 300, entries);
            assert!(answers.iter().all(|answer| answer.powers <= 15));
        }
    }
}

#[test]
fn modular_words_multiply_back_through_a_smith_form() {
    // Multiples of small primes in some rows make the diagonal worth finding.
    let entries = |monoid: Setting, rng: &mut Rng| {
        let m = monoid.bound.unwrap();
        let scales: Vec<_> =
            (0..monoid.n).map(|_| [0, 1, 1, 2, 3, 4, 30][rng.usize(..7)]).collect();
        monoid.grid(|i, _| Some(rng.u128(..m) * scales[i] % m))
    };
    let top = u128::from(u64::MAX);
    let moduli = [1, 2, 6, 360, 1 << 63, top, top - 1, top - 58, 4294967291 * 4294967279];
    let cases = iproduct!([1, 2, 3, 7], moduli, [12]).chain([(24, top - 15, 1)]);
    for (n, m, count) in cases {
        for answer in sample(setting("zmod", n).with(m), count, entries) {
            let d = &answer.factors[1];
            assert!(iproduct!(0..n, 0..n).all(|(i, j)| i == j || d[i][j] == Some(0)));
            assert!((0..n).all(|i| d[i][i].is_some_and(|x| x == 0 || m.is_multiple_of(x))));
        }
    }
}
