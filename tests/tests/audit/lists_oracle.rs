//! Findings about random lists, held against a multiplication table.

use crate::matrices::{all, file, from_json, identity, monoid, product};
use itertools::Itertools;
use matcert_certificates::audit::Finding;
use matcert_certificates::{Family, Family::*, Matrix, Monoid};
use matcert_tests::Sandbox;
use std::collections::HashMap;

/// A monoid whose elements are numbers.
struct Table {
    elements: Vec<Matrix>,
    products: Vec<Vec<usize>>,
    identity: usize,
}

impl Table {
    fn new(monoid: &Monoid) -> Table {
        let n = monoid.n;
        let cells = (0..n).cartesian_product(0..n).collect_vec();
        let is_element = |a: &Matrix| match monoid.family {
            Hall => (0..n).permutations(n).any(|p| (0..n).all(|i| a.at(i, p[i]) == 1)),
            Total => (0..n).all(|i| (0..n).any(|j| a.at(i, j) == 1)),
            Reflexive => (0..n).all(|i| a.at(i, i) == 1),
            Upper => cells.iter().all(|&(i, j)| i <= j || a.at(i, j) == 0),
            Lower => cells.iter().all(|&(i, j)| i >= j || a.at(i, j) == 0),
            _ => true,
        };
        let elements = all(monoid).into_iter().filter(is_element).collect_vec();
        let number: HashMap<_, _> = elements.iter().zip(0..).collect();
        let row = |a| elements.iter().map(|b| number[&product(monoid, a, b)]).collect();
        let (products, identity) = (elements.iter().map(row).collect(), number[&identity(monoid)]);
        Table { elements, products, identity }
    }

    /// Which elements are in the semigroup that the list generates.
    fn generated(&self, list: &[usize]) -> Vec<bool> {
        let (mut found, mut pending) = (vec![false; self.elements.len()], list.to_vec());
        while let Some(a) = pending.pop() {
            if !std::mem::replace(&mut found[a], true) {
                pending.extend(list.iter().map(|&b| self.products[a][b]));
            }
        }
        found
    }

    fn generates(&self, list: &[usize]) -> bool {
        !self.generated(list).contains(&false)
    }

    /// An irredundant generating set, which need not be of the least size.
    fn irredundant(&self, random: &mut fastrand::Rng) -> Vec<usize> {
        let (mut order, mut list) = ((0..self.elements.len()).collect_vec(), Vec::new());
        random.shuffle(&mut order);
        let mut found = self.generated(&list);
        for a in order {
            if !found[a] {
                list.push(a);
                found = self.generated(&list);
            }
        }
        for index in (0..list.len()).rev() {
            if self.generates(&without(&list, index)) {
                list.remove(index);
            }
        }
        list
    }
}

fn without(list: &[usize], index: usize) -> Vec<usize> {
    [&list[..index], &list[index + 1..]].concat()
}

fn audit_random_lists(family: Family, n: usize, threshold: Option<u64>, rank: usize) {
    let monoid = monoid(family, n, threshold);
    let (table, sandbox) = (Table::new(&monoid), Sandbox::default());
    let name = serde_json::to_value(family).unwrap();
    let option = threshold.map(|t| format!("--threshold {t}")).unwrap_or_default();
    let command = format!("audit generators {} {n} list --json {option}", name.as_str().unwrap());
    let mut random = fastrand::Rng::with_seed(rank as u64);
    for case in 0..if n == 1 { 6 } else { 12 } {
        let mut list = table.irredundant(&mut random);
        let (place, other) = (random.usize(..list.len()), random.usize(..table.elements.len()));
        match case % 6 {
            0 => list.push(table.identity),
            1 => list.push(other),
            2 => list[place] = other,
            3 if list.len() > 1 => list.retain(|&a| a != table.identity),
            4 if list.len() > 1 => list = without(&list, place),
            _ => {}
        }
        random.shuffle(&mut list);
        let members = list.iter().map(|&a| table.elements[a].clone()).collect_vec();
        sandbox.write("list", file(family, &members));
        let run = sandbox.matcert(&command);
        assert!(run.status < Some(2) && !run.stdout.is_empty(), "{members:?}: {run:?}");
        let report = run.json();
        let finding = serde_json::from_value(report["claim"]["audit"]["finding"].clone()).unwrap();

        let is_minimal = |list: &[usize]| list.len() == rank && table.generates(list);
        let with_identity = [&list[..], &[table.identity]].concat();
        let spare = |index| table.generated(&without(&list, index))[list[index]];
        let extra = |index| list[index] == table.identity && is_minimal(&without(&list, index));
        let is_true = match finding {
            Finding::Minimal => is_minimal(&list),
            Finding::IdentityTooFew => is_minimal(&with_identity) && !table.generates(&list),
            Finding::IdentityTooMany(number) => extra(number as usize - 1),
            Finding::Redundant(k) => table.generates(&with_identity) && spare(k as usize - 1),
            Finding::LargerThanRank => {
                let irredundant = (0..list.len()).all(|i| list[i] == table.identity || !spare(i));
                table.generates(&list) && list.len() > rank && irredundant
            }
            Finding::Missing(_) => {
                let shown = from_json(&report["matrix"]);
                let missing = table.elements.iter().position(|a| *a == shown).unwrap();
                !table.generated(&with_identity)[missing]
            }
            Finding::Outside(_) => false,
        };
        assert!(is_true, "{monoid}: {members:?}: {report}");
        let passes = is_minimal(&list) || is_minimal(&with_identity) || (0..list.len()).any(extra);
        run.exits(if passes { 0 } else { 1 });
    }
}

#[test]
fn boolean_findings_are_true() {
    for (family, ranks) in [
        (Full, [2, 3, 5]),
        (Hall, [1, 2, 4]),
        (Total, [1, 3, 5]),
        (Reflexive, [1, 3, 9]),
        (Upper, [2, 4, 7]),
        (Lower, [2, 4, 7]),
    ] {
        (1..).zip(ranks).for_each(|(n, rank)| audit_random_lists(family, n, None, rank));
    }
}

#[test]
fn tropical_findings_are_true() {
    for (family, ranks) in [(MinPlus, [3, 5, 6]), (MaxPlus, [3, 6, 9])] {
        (0..).zip(ranks).for_each(|(t, rank)| audit_random_lists(family, 2, Some(t), rank));
        audit_random_lists(family, 1, Some(3), 3);
        audit_random_lists(family, 3, Some(0), 5);
    }
}
