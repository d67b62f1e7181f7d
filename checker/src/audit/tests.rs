//! The two searches of an audit, at sizes that no small bundle reaches.

use super::{closure::closure, tropical::quotient};
use crate::{Refusal, semiring::Algebra};
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};

#[test]
fn a_closure_stops_at_its_limit() {
    let up_to = |last: u32| closure(0, &[1; 4096], |a, b| (*a < last).then_some(a + b));
    assert_eq!(up_to(1023).map(|found| found.len()), Ok(1024));
    assert!(matches!(up_to(1024), Err(Refusal::Undecided(_))));
}

#[test]
fn the_quotient_is_a_left_factor_whenever_there_is_one() {
    let entry = |code: usize, cell: usize| [0, 1, 2, INFINITE][code >> (2 * cell) & 3];
    let all: Vec<_> = (0..256).map(|c| Matrix::from_fn(2, |i, j| entry(c, 2 * i + j))).collect();
    for family in [Family::MinPlus, Family::MaxPlus] {
        let monoid = Monoid { family, n: 2, threshold: Some(2), modulus: None };
        let algebra = Algebra::new(&monoid).unwrap();
        for (x, b) in all.iter().step_by(7).flat_map(|x| all.iter().map(move |b| (x, b))) {
            let a = algebra.product(x, b);
            assert_eq!(algebra.product(&quotient(&a, b, family, 2), b), a, "{x:?} {b:?}");
        }
        let algebra = Algebra::new(&Monoid { n: 3, ..monoid }).unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let [x, b] = [(); 2].map(|()| Matrix::from_fn(3, |_, _| entry(random.usize(..4), 0)));
            let a = algebra.product(&x, &b);
            assert_eq!(algebra.product(&quotient(&a, &b, family, 2), &b), a, "{x:?} {b:?}");
        }
    }
}
