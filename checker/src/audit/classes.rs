//! The full, Hall and total monoids: a list generates when it generates the units and has a member
//! in each of certain classes of similar matrices (lemma `audit-classes`).
//!
//! A class is known by its least form.

use super::closure::closure;
use super::list::List;
use crate::Result;
use crate::boolean::factorial;
use crate::boolean::order::{is_least_form, sorted};
use crate::boolean::rows::{from_matrix, identity, is_unit, permute, show};
use matcert_certificates::{Family, Row};
use std::collections::HashSet;

/// What the test needs to know of the members.
struct Survey {
    /// The group that their permutation matrices generate.
    group: HashSet<Vec<Row>>,
    /// Their least forms.
    forms: HashSet<Vec<Row>>,
    /// How many of them are prime.
    prime_members: u64,
}

/// A class that the list would have to meet in order to generate.
struct Needed {
    form: Vec<Row>,
    name: Name,
}

/// E is the identity with a further one. F is the identity with a row made zero. G is the identity
/// with a row replaced by another.
#[derive(Clone, Copy)]
enum Name {
    E,
    F,
    G,
    Prime,
}

/// Confirms that the list generates, or that it misses the matrix in the claim. Gives a remark to
/// add to the statement. `primes` holds the least forms of the primes, sorted.
pub fn test(list: &mut List, primes: &[Vec<Row>]) -> Result<String> {
    let n = list.algebra.n;
    let Survey { group, forms, prime_members } = survey(list, primes)?;

    // The classes that are needed, and have no member in the list.
    let mut gaps = other_classes(list.algebra.family, n, &forms);
    gaps.retain(|class| !forms.contains(&class.form));
    let mut met = 0;
    for prime in primes {
        if forms.contains(prime) {
            met += 1;
        } else {
            gaps.push(Needed { form: prime.clone(), name: Name::Prime });
        }
    }

    let all = primes.len();
    let aside = if list.dropped.is_some() { ", that one aside" } else { "" };
    let tally =
        format!("prime members{aside}: {prime_members}, in {met} of the {all} prime classes");

    let Some(missing) = list.missing else {
        require!(group.len() as u64 == factorial(n), "the list does not generate the units");
        require!(gaps.is_empty(), "the list lacks a class that every generating set meets");
        return Ok(format!("; {tally}"));
    };
    let missing = from_matrix(missing)?;
    if let Some(gap) = gaps.iter().find(|gap| gap.form == missing) {
        return Ok(format!(": {}; {tally}", lack_in_words(gap)));
    }
    let lacks_unit = is_unit(&missing) && !group.contains(&missing);
    require!(lacks_unit, "the matrix in the claim is not one that the list lacks");
    Ok(format!(": its permutation matrices do not give all units; {tally}"))
}

/// Reads the list. Each member is followed by a column permutation that gives its least form.
fn survey(list: &mut List, primes: &[Vec<Row>]) -> Result<Survey> {
    let n = list.algebra.n;
    let mut units = Vec::new();
    let mut group = HashSet::from([identity(n)]);
    let mut forms = HashSet::new();
    let mut prime_members = 0;
    while let Some(member) = list.next()? {
        let rows = from_matrix(&member)?;
        if is_unit(&rows) && !group.contains(&rows) {
            units.push(rows.clone());
            group = closure(identity(n), &units, |p, q| Some(unit_times(p, q)))?;
        }

        let places: Vec<u8> = list.records.read()?;
        let form = sorted(&permute(&rows, &places, n)?);
        if primes.binary_search(&form).is_ok() {
            prime_members += 1;
        } else if !forms.contains(&form) {
            // The primes, and the forms of earlier members, are already known to be least.
            require!(is_least_form(&form), "the permutation gives no least form");
        }
        forms.insert(form);
    }
    Ok(Survey { group, forms, prime_members })
}

/// P·A for a unit P. If row i of P has its one in column j, then row i of P·A is row j of A.
fn unit_times(p: &[Row], a: &[Row]) -> Vec<Row> {
    let column_of_the_one = |row: Row| row.trailing_zeros() as usize;
    p.iter().map(|&row| a[column_of_the_one(row)]).collect()
}

/// Those of the classes of E, F and G that are needed by a list whose members have these forms.
fn other_classes(family: Family, n: usize, forms: &HashSet<Vec<Row>>) -> Vec<Needed> {
    let mut needed = Vec::new();
    if n >= 2 {
        needed.push(Needed { form: form_of_e(n), name: Name::E });
    }
    if family == Family::Total && n >= 2 {
        needed.push(Needed { form: form_of_g(n), name: Name::G });
    }
    // Gᵀ·G = F, so that pair can stand in for F.
    let has_pair =
        n >= 2 && forms.contains(&form_of_g(n)) && forms.contains(&form_of_transposed_g(n));
    if family == Family::Full && !has_pair {
        needed.push(Needed { form: form_of_f(n), name: Name::F });
    }
    needed
}

/// For n = 3 it is 100/010/101.
fn form_of_e(n: usize) -> Vec<Row> {
    let mut rows = identity(n);
    rows[n - 1] |= rows[0];
    sorted(&rows)
}

/// For n = 3 it is 000/100/010.
fn form_of_f(n: usize) -> Vec<Row> {
    let mut rows = identity(n);
    rows[n - 1] = 0;
    sorted(&rows)
}

/// For n = 3 it is 100/100/010.
fn form_of_g(n: usize) -> Vec<Row> {
    let mut rows = identity(n);
    rows[n - 1] = rows[0];
    sorted(&rows)
}

/// For n = 3 it is 000/100/011.
fn form_of_transposed_g(n: usize) -> Vec<Row> {
    let mut rows = identity(n);
    rows[n - 2] |= rows[n - 1];
    rows[n - 1] = 0;
    sorted(&rows)
}

/// What to say of a list that has no member in this class.
fn lack_in_words(class: &Needed) -> String {
    match class.name {
        Name::E => "no elementary matrix".to_string(),
        Name::F => "no matrix similar to F, nor a pair that gives F".to_string(),
        Name::G => "no matrix similar to G".to_string(),
        Name::Prime => format!("no prime similar to {}", show(&class.form, class.form.len())),
    }
}
