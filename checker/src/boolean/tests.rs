//! The searches against the definitions, by arithmetic that owes nothing to them.

use super::cover::{Wanted, are_indecomposable, has_cover, is_indecomposable, is_prime};
use super::matchings::{Batch, Matching, extended};
use super::order::{automorphisms, key, sorted};
use super::rows::{is_hall, is_trim, is_unit, permute};
use super::{Primes, check, rectangles::maximal_rectangles, sets::Set, steps};
use crate::bundle::{Bundle, Claimed};
use crate::{Options, Refusal, semiring::Algebra};
use matcert_certificates::{Claim, Family, Matrix, Method, Monoid, Row};
use std::collections::BTreeSet;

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
            let contains_unit = permutations.iter().any(|p| (0..n).all(|i| a[i] >> p[i] & 1 == 1));
            assert_eq!(is_hall(&a), contains_unit, "{a:?}");
            let one = |i: usize, j: usize| a[i] >> j & 1 == 1;
            let pairs = || (0..n).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|(i, j)| i != j);
            let rows_differ = pairs().all(|(i, j)| (0..n).any(|k| one(i, k) && !one(j, k)));
            let columns_differ = pairs().all(|(i, j)| (0..n).any(|k| one(k, i) && !one(k, j)));
            assert_eq!(is_trim(&a), rows_differ && columns_differ && a != [0], "{a:?}");
            assert_eq!(is_unit(&a), is_permutation_matrix(&a), "{a:?}");
        }
    }
}

/// The column sets of the maximal rectangles.
fn intersections(a: &[Row]) -> BTreeSet<Row> {
    let meet = |set: usize| (0..a.len()).filter(|i| set >> i & 1 == 1).fold(!0, |m, i| m & a[i]);
    (1..1 << a.len()).map(meet).filter(|&columns| columns != 0).collect()
}

/// Whether some rows from the pool make C a wanted right factor of at most n rows. `rest` has the
/// ones that C does not give yet. The only pruning is by ones of which no rectangle holds two.
fn naive(
    a: &[Row],
    pool: &[Row],
    c: &[Row],
    rest: &[Row],
    wanted: &dyn Fn(&[Row]) -> bool,
) -> bool {
    let mut apart: Vec<(usize, Row)> = Vec::new();
    for (i, one) in (0..a.len()).flat_map(|i| (0..a.len()).map(move |j| (i, 1 << j))) {
        if rest[i] & one != 0
            && apart.iter().all(|&(k, other)| a[i] & other == 0 || a[k] & one == 0)
        {
            apart.push((i, one));
        }
    }
    let Some(&(i, one)) = apart.first() else { return wanted(c) };
    c.len() + apart.len() <= a.len()
        && pool.iter().filter(|&&part| part & one != 0 && part & !a[i] == 0).any(|&part| {
            let left =
                |(row, ones): (&Row, &Row)| if part & !row == 0 { ones & !part } else { *ones };
            let rest: Vec<Row> = a.iter().zip(rest).map(left).collect();
            naive(a, pool, &[c, &[part]].concat(), &rest, wanted)
        })
}

fn has_naive_cover(a: &[Row], wanted: impl Fn(&[Row]) -> bool) -> bool {
    let is_proper =
        |c: &[Row]| c.iter().any(|c| !a.contains(c)) && c.iter().any(|c| c.count_ones() > 1);
    naive(a, &Vec::from_iter(intersections(a)), &[], a, &|c| is_proper(c) && wanted(c))
}

/// A trim non-unit, with ones at least where `least` has them.
fn random_trim(random: &mut fastrand::Rng, n: usize, least: fn(usize) -> Row) -> Vec<Row> {
    loop {
        let density = 0.25 + 0.5 * random.f64();
        let mut a: Vec<Row> = Vec::new();
        for _ in 0..200 {
            let row =
                (0..n).fold(least(a.len()), |row, j| row | Row::from(random.f64() < density) << j);
            if a.len() < n && a.iter().all(|&other| other & !row != 0 && row & !other != 0) {
                a.push(row);
            }
        }
        if a.len() == n && is_trim(&a) && !is_unit(&a) {
            return a;
        }
    }
}

#[test]
fn the_search_for_a_cover_agrees_with_a_naive_one() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut seen = BTreeSet::new();
    for (n, count) in [(5, 200), (6, 400), (7, 400), (8, 200), (9, 40), (10, 8)] {
        for a in (0..count).map(|_| random_trim(&mut random, n, |_| 0)) {
            let is_product = has_naive_cover(&a, |_| true);
            assert_eq!(is_prime(&a), Ok(!is_product), "{a:?}");
            seen.insert((intersections(&a).len().div_ceil(64).min(3), is_product));
        }
    }
    // Primes with so many rectangles that a set of them takes two words are too rare to be drawn.
    let large = [960, 410, 301, 500, 824, 89, 590, 669, 747, 855];
    assert_eq!((is_prime(&large), has_naive_cover(&large, |_| true)), (Ok(true), false));
    seen.insert((intersections(&large).len().div_ceil(64), false));
    let wanted = [(1, false), (1, true), (2, false), (2, true), (3, true)];
    assert!(wanted.iter().all(|case| seen.contains(case)), "each width of set is met: {seen:?}");
}

/// Whether the rows of C can take distinct places, each inside that row of A and on the diagonal.
fn serves_diagonal(a: &[Row], c: &[Row], taken: Row) -> bool {
    let Some((part, c)) = c.split_first() else { return true };
    let fits = |&i: &usize| (part & !taken) >> i & 1 == 1 && part & !a[i] == 0;
    (0..a.len()).filter(fits).any(|i| serves_diagonal(a, c, taken | 1 << i))
}

#[test]
fn the_search_for_a_cover_that_serves_agrees_with_a_naive_one() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut seen = BTreeSet::new();
    for (n, count) in [(5, 300), (6, 300), (7, 100)] {
        for a in (0..count).map(|_| random_trim(&mut random, n, |i| 1 << i)) {
            let is_served = has_naive_cover(&a, |c| serves_diagonal(&a, c, 0));
            assert_eq!(is_indecomposable(&a), Ok(!is_served), "{a:?}");
            seen.insert((is_prime(&a).unwrap(), is_served));
        }
    }
    assert_eq!(seen.len(), 3, "some products have no cover that serves: {seen:?}");
}

/// A search that went on until it had n rectangles would call this matching indecomposable.
#[test]
fn a_cover_of_fewer_than_n_rectangles_is_taken_as_it_is() {
    let a = [1, 238, 62, 250, 214, 94, 252, 182];
    let columns = [0, 3, 1, 4, 6, 2, 7, 5];
    let (mut matchings, mut reflexive) = (vec![Matching::EMPTY], [0; 8]);
    for (i, j) in columns.into_iter().enumerate() {
        matchings = extended(&matchings, i, 1 << j);
        reflexive[j] = a[i];
    }
    assert!(has_naive_cover(&reflexive, |c| c.len() < 8 && serves_diagonal(&reflexive, c, 0)));
    assert!(is_trim(&a));
    assert_eq!(are_indecomposable(&a, &matchings), Ok(false));
}

#[test]
fn a_search_that_runs_out_of_work_decides_nothing() {
    let cycle = [3, 6, 12, 24, 17];
    assert!(matches!(has_cover(&cycle, Wanted::Any, 30), Err(Refusal::Undecided(_))));
    // Without its pruning, the search would need several times as much.
    assert_eq!(has_cover(&cycle, Wanted::Any, 200), Ok(false));
}

#[test]
fn each_maximal_rectangle_is_listed_once() {
    let mut random = fastrand::Rng::with_seed(3);
    for a in (3..=10).map(|n| random_trim(&mut random, n, |_| 0)) {
        let mut columns: Vec<Row> = maximal_rectangles(&a).iter().map(|r| r.columns).collect();
        columns.sort();
        assert_eq!(columns, Vec::from_iter(intersections(&a)), "{a:?}");
    }
}

#[test]
fn a_set_keeps_its_members_on_both_sides_of_each_word() {
    let members = [0, 63, 64, 65, 127, 128, 191];
    let mut set = Set::<3>::EMPTY;
    members.iter().for_each(|&x| set.insert(x));
    assert_eq!(Vec::from_iter(set.members().take(8)), members);
}

#[test]
fn no_matching_is_lost_between_two_batches() {
    let all = (0..6).fold(vec![Matching::EMPTY], |matchings, i| extended(&matchings, i, 0b111111));
    let sizes =
        Batch::all_of(&all).into_iter().map(|batch| batch.sending(0, 0b111111).count_ones());
    assert_eq!(Vec::from_iter(sizes), [128, 128, 128, 128, 128, 80]);
}

#[test]
fn a_permutation_must_fill_every_place() {
    for places in [[1, 1, 2], [0, 0, 2], [0, 1, 1], [3, 1, 2]] {
        assert!(permute(&[1, 2, 4], &places, 3).is_err(), "{places:?}");
    }
}

fn monoid(family: Family, n: usize) -> Monoid {
    Monoid { family, n, threshold: None, modulus: None }
}

#[test]
fn a_reflexive_left_factor_needs_every_one_of_its_diagonal() {
    let reflexive = monoid(Family::Reflexive, 4);
    let rows = [0b0011, 0b0101, 0b0110];
    assert_eq!(steps::factor(&reflexive, &rows, &[0b001, 0b100, 0b010]), Ok(()));
    // In each of these, just one row of the factor is not inside its row of the node.
    for c in [[0b100, 0b001, 0b010], [0b001, 0b010, 0b100], [0b010, 0b100, 0b001]] {
        let refusal = Refusal::Rejected("the left factor is not reflexive".into());
        assert_eq!(steps::factor(&reflexive, &rows, &c), Err(refusal), "{c:?}");
    }
}

#[test]
fn each_family_has_as_many_members_as_it_should() {
    for (family, expected) in [
        (Family::Total, 7 * 7 * 7),
        (Family::Hall, 247),
        (Family::Reflexive, 64),
        (Family::Upper, 64),
        (Family::Lower, 64),
    ] {
        let algebra = Algebra::new(&monoid(family, 3)).unwrap();
        let all = all_matrices(3).map(|a| Matrix::from_fn(3, |i, j| u64::from(a[i] >> j & 1)));
        assert_eq!(all.filter(|a| algebra.contains(a).unwrap()).count(), expected, "{family:?}");
    }
}

#[test]
fn the_primes_of_a_walk_are_listed_in_order() {
    let bundle = Bundle::open("../tests/vectors/walk/valid-three-shards".as_ref(), None).unwrap();
    let Claimed::Format1(Claim::Rank(claim)) = &bundle.claim else { panic!("it is of a rank") };
    let Method::Walk(split) = claim.method else { panic!("it is of a walk") };
    let walked = check(&bundle, claim, split, &Options::default(), Primes::List).unwrap();
    assert!(walked.primes.len() == 9 && walked.primes.is_sorted(), "{:?}", walked.primes);
}
