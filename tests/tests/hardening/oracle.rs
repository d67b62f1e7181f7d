//! Whether what a bundle claims is true, by the definitions and whatever its proof says.

use crate::monoids::{Table, monoid, product};
use itertools::Itertools;
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::explanation::{Explanation, Kind, Letter, Power};
use matcert_certificates::{Claim, Family::*, INFINITE, Matrix, Monoid, Reader, WITNESS};
use std::{fs, path::Path};

type Records<'a> = Reader<&'a [u8]>;

pub fn is_true(claim: &Claim, folder: &Path) -> bool {
    let witness = fs::read(folder.join(WITNESS)).unwrap_or_default();
    let records = &mut Reader::new(witness.as_slice());
    match claim {
        Claim::Rank(claim) => claim.rank == Some(rank(&claim.monoid) as u64),
        Claim::Explanation(claim) => (0..claim.matrices).all(|_| explains(&claim.monoid, records)),
        Claim::Comparison(claim) => compares(claim),
        Claim::Audit(claim) => audits(claim, records),
    }
}

fn rank(monoid: &Monoid) -> usize {
    match (monoid.family, monoid.n, monoid.modulus) {
        // Too large for a table, so these are the published ranks, and the published theorem.
        (Full | Total, 4, _) => 7,
        (Hall, 4, _) => 6,
        (Reflexive, 4, _) => 39,
        (Zmod, n, Some(m)) if m.saturating_pow((n * n) as u32) > 256 => prime_divisors(m),
        (family, ..) => {
            let table = Table::of(monoid);
            table.generators().iter().filter(|g| family != Zmod || !table.units.contains(g)).count()
        }
    }
}

fn prime_divisors(mut m: u64) -> usize {
    let Some(p) = (2..=m).find(|&p| m.is_multiple_of(p)) else { return 0 };
    while m.is_multiple_of(p) {
        m /= p;
    }
    1 + prime_divisors(m)
}

fn explains(monoid: &Monoid, records: &mut Records) -> bool {
    let Explanation { matrix, kind, powers, .. } = records.read().unwrap();
    let word = (0..powers).map(|_| records.read::<Power>().unwrap());
    let word = word.map(|power| (letter(monoid.n, power.letter), power.exponent)).collect_vec();
    let table = table_for(monoid, &matrix);
    let Some(&a) = table.numbers.get(&matrix) else { return kind == Kind::Outside };
    let avoids = |avoided: &[usize]| {
        let factors = table.all().filter(|b| !avoided.contains(b)).collect_vec();
        factors.iter().any(|&b| factors.iter().any(|&c| table.products[b][c] == a))
    };
    let (is_unit, similar) = (table.units.contains(&a), Vec::from_iter(table.similar(a)));
    let is_of_kind = match kind {
        Kind::Unit => is_unit,
        Kind::Elementary => similar.iter().map(|&b| &table.elements[b]).any(|b| {
            b.entries.iter().filter(|&&x| x != 0).count() == b.n + 1
                && (0..b.n).all(|i| b.at(i, i) == 1)
        }),
        Kind::Prime => !is_unit && !avoids(&table.units),
        Kind::Indecomposable => !is_unit && !avoids(&similar),
        Kind::Decomposable => avoids(&similar),
        Kind::Outside => false,
    };
    let value = word.iter().map(|(letter, exponent)| power(monoid, letter, *exponent));
    is_of_kind
        && word.iter().all(|(letter, _)| is_in_a_needed_class(monoid, letter))
        && value.reduce(|x, y| product(monoid, &x, &y)) == Some(matrix)
}

/// A threshold above all of a matrix's entries tells its factorisations as any greater one does.
fn table_for(monoid: &Monoid, a: &Matrix) -> std::sync::Arc<Table> {
    let above = a.entries.iter().filter(|&&x| x != INFINITE).max().map_or(1, |x| x + 1);
    let is_tropical = matches!(monoid.family, MinPlus | MaxPlus);
    let threshold = is_tropical.then(|| monoid.threshold.unwrap_or(above).min(above));
    Table::of(&Monoid { threshold, ..*monoid })
}

/// Whether a least generating set meets the letter's J-class. No table holds the large members of
/// the tropical families of generators, so each is judged by a small one of the same shape.
fn is_in_a_needed_class(monoid: &Monoid, letter: &Matrix) -> bool {
    let shrink = |&x: &u64| if monoid.family == Zmod || x == INFINITE { x } else { x.min(2) };
    let letter = &Matrix { n: letter.n, entries: letter.entries.iter().map(shrink).collect() };
    let table = table_for(monoid, letter);
    let is_needed = |&a: &usize| table.generators().iter().any(|&g| table.same_class(a, g));
    table.numbers.get(letter).is_some_and(is_needed)
}

fn letter(n: usize, letter: Letter) -> Matrix {
    match letter {
        Letter::T => {
            Matrix::from_fn(n, |i, j| (j == if i < 2 && n > 1 { 1 - i } else { i }).into())
        }
        Letter::U => Matrix::from_fn(n, |i, j| (j == (i + 1) % n).into()),
        Letter::Generator(matrix) => matrix,
        Letter::Unit(unit) => unit.matrix,
    }
}

fn power(monoid: &Monoid, a: &Matrix, exponent: u64) -> Matrix {
    match exponent {
        0 => panic!("an exponent of 0 was accepted"),
        1 => a.clone(),
        _ if exponent % 2 == 1 => product(monoid, a, &power(monoid, a, exponent - 1)),
        _ => power(monoid, &product(monoid, a, a), exponent / 2),
    }
}

fn compares(claim: &ComparisonClaim) -> bool {
    let table = Table::of(&monoid(Full, claim.a.n));
    let (a, b) = (table.numbers[&claim.a], table.numbers[&claim.b]);
    let holds = |Orders { l, r, j }, a: usize, b: usize| {
        l == table.products.iter().any(|row| row[b] == a)
            && r == table.products[b].contains(&a)
            && j.is_none_or(|j| j == table.is_below(a, b))
    };
    claim.similar == table.similar(a).contains(&b)
        && holds(claim.a_below_b, a, b)
        && holds(claim.b_below_a, b, a)
}

fn audits(claim: &AuditClaim, records: &mut Records) -> bool {
    use Finding::*;
    let table = Table::of(&claim.monoid);
    let member = |number| {
        let member: Matrix = records.read().unwrap();
        let has_places = match claim.finding {
            Outside(_) => false,
            IdentityTooMany(named) | Redundant(named) => named != number,
            _ => true,
        };
        if has_places && matches!(claim.monoid.family, Full | Hall | Total) {
            records.read::<Vec<u8>>().unwrap();
        }
        table.numbers.get(&member).copied()
    };
    let members = (1..=claim.members).map(member).collect_vec();
    if let Outside(number) = claim.finding {
        return members[number as usize - 1].is_none();
    }
    let Some(list) = members.into_iter().collect::<Option<Vec<usize>>>() else { return false };
    let (rank, with_identity) = (table.generators().len(), [&list[..], &[table.identity]].concat());
    let generates = |list: &[usize]| !table.generated(list).contains(&false);
    let is_minimal = |list: &[usize]| list.len() == rank && generates(list);
    let named = |number: u64| list[number as usize - 1];
    let without = |number: u64| [&list[..number as usize - 1], &list[number as usize..]].concat();
    match &claim.finding {
        Minimal => is_minimal(&list),
        IdentityTooFew => is_minimal(&with_identity) && !generates(&list),
        &IdentityTooMany(k) => named(k) == table.identity && is_minimal(&without(k)),
        &Redundant(k) => generates(&with_identity) && table.generated(&without(k))[named(k)],
        LargerThanRank => generates(&list) && list.len() > rank,
        Missing(a) => table.numbers.get(a).is_some_and(|&a| !table.generated(&with_identity)[a]),
        Outside(_) => unreachable!(),
    }
}
