//! The searches against the definitions, by arithmetic that owes nothing to them.

use super::cover::{has_cover, is_indecomposable, is_prime};
use super::order::{automorphisms, key, sorted};
use super::rows::{has_matching, is_trim, is_unit, permute};
use crate::Refusal;
use matcert_certificates::Row;

fn all_matrices(n: usize) -> impl Iterator<Item = Vec<Row>> {
    let row = move |code: u32, i: usize| (code >> (n * i)) as Row % (1 << n);
    (0..1 << (n * n)).map(move |code| (0..n).map(|i| row(code, i)).collect())
}

fn permutations(n: usize) -> Vec<Vec<u8>> {
    let digits = |code: usize| (0..n as u32).map(|i| (code / n.pow(i) % n) as u8).collect();
    let lists = (0..n.pow(n as u32)).map(digits);
    lists.filter(|list: &Vec<u8>| (0..n as u8).all(|j| list.contains(&j))).collect()
}

fn is_permutation_matrix(a: &[Row]) -> bool {
    (0..a.len()).all(|j| a.contains(&(1 << j)))
}

/// Whether A = B·C for some B that is no unit and has in row i at least `least(i)`.
fn has_left_factor(a: &[Row], c: &[Row], least: impl Fn(usize) -> Row) -> bool {
    let n = a.len();
    let times_c = |b: Row| (0..n).filter(|j| b >> j & 1 == 1).fold(0, |row, j| row | c[j]);
    let choices = |i: usize| {
        (0..1 << n)
            .filter(|&b| b & least(i) == least(i) && times_c(b) == a[i])
            .collect::<Vec<Row>>()
    };
    // Changing one row of a unit spoils it, so two choices for some row give a B that is no unit.
    (0..n).all(|i| !choices(i).is_empty()) && {
        let b: Vec<Row> = (0..n).flat_map(choices).collect();
        b.len() > n || !is_permutation_matrix(&b)
    }
}

/// Every matrix to n = 3; at n = 4, each trim one with sorted rows and a sample of the rest.
fn cases(n: usize) -> impl Iterator<Item = Vec<Row>> {
    let wanted = move |(code, a): &(usize, Vec<Row>)| {
        n < 4 || code % 1009 == 0 || (is_trim(a) && sorted(a) == *a)
    };
    all_matrices(n).enumerate().filter(wanted).map(|(_, a)| a)
}

#[test]
fn primality_agrees_with_the_definition() {
    for (n, expected) in [(1, 0), (2, 0), (3, 6), (4, 11)] {
        // The order of a right factor's rows makes no difference.
        let right_factors: Vec<_> =
            all_matrices(n).filter(|c| c.is_sorted() && !is_permutation_matrix(c)).collect();
        let mut primes = 0;
        for a in cases(n) {
            let factors = right_factors.iter().any(|c| has_left_factor(&a, c, |_| 0));
            let by_definition = !is_permutation_matrix(&a) && !factors;
            assert_eq!(is_prime(&a), Ok(by_definition), "{a:?}");
            primes += usize::from(by_definition && (n < 4 || sorted(&a) == a));
        }
        assert_eq!(primes, expected);
    }
}

#[test]
fn indecomposability_agrees_with_the_definition() {
    for (n, expected) in [(2, 0), (3, 2), (4, 26)] {
        let is_reflexive = |a: &Vec<Row>| (0..n).all(|i| a[i] >> i & 1 == 1);
        let members: Vec<_> =
            all_matrices(n).filter(|a| is_reflexive(a) && !is_permutation_matrix(a)).collect();
        let mut found = 0;
        for a in &members {
            let inside = |c: &&Vec<Row>| (0..n).all(|i| c[i] & !a[i] == 0);
            let factors = members.iter().filter(inside).any(|c| has_left_factor(a, c, |i| 1 << i));
            assert_eq!(is_indecomposable(a), Ok(!factors), "{a:?}");
            found += usize::from(!factors);
        }
        assert_eq!(found, expected);
        assert_eq!(is_indecomposable(&(0..n).map(|i| 1 << i).collect::<Vec<_>>()), Ok(false));
    }
}

#[test]
fn least_forms_units_and_matchings_agree_with_the_definitions() {
    for n in 1..=4 {
        let permutations = permutations(n);
        for a in cases(n) {
            let keys = |rows: &[Row]| rows.iter().map(|&row| key(row)).collect::<Vec<_>>();
            let images = permutations.iter().map(|p| sorted(&permute(&a, p, n).unwrap()));
            let is_least = images.clone().all(|image| keys(&image) >= keys(&a)) && sorted(&a) == a;
            assert_eq!(automorphisms(&a).is_some(), is_least, "{a:?}");
            if is_least && is_trim(&a) {
                assert_eq!(automorphisms(&a), Some(images.filter(|i| *i == a).count() as u64));
            }
            let is_hall = permutations.iter().any(|p| (0..n).all(|i| a[i] >> p[i] & 1 == 1));
            assert_eq!(has_matching(&a, 0), is_hall, "{a:?}");
            let one = |i: usize, j: usize| a[i] >> j & 1 == 1;
            let pairs = || (0..n).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|(i, j)| i != j);
            let rows_differ = pairs().all(|(i, j)| (0..n).any(|k| one(i, k) && !one(j, k)));
            let columns_differ = pairs().all(|(i, j)| (0..n).any(|k| one(k, i) && !one(k, j)));
            assert_eq!(is_trim(&a), rows_differ && columns_differ && a != [0], "{a:?}");
            assert_eq!(is_unit(&a), is_permutation_matrix(&a), "{a:?}");
        }
    }
}

#[test]
fn a_search_that_runs_out_of_work_decides_nothing() {
    let cycle = [3, 6, 12, 24, 17];
    assert!(matches!(has_cover(&cycle, None, 30), Err(Refusal::Undecided(_))));
    // Without its pruning, the search would need several times as much.
    assert_eq!(has_cover(&cycle, None, 200), Ok(false));
}
