//! The full, Hall and total monoids: a list generates when it generates the units and has a member
//! in each of certain classes of similar matrices (lemma `audit-classes`).

use super::list::{List, closure};
use crate::Result;
use crate::boolean::order::{automorphisms, sorted};
use crate::boolean::rows::{from_matrix, is_unit, permute};
use matcert_certificates::{Family, Row};
use std::collections::HashSet;

/// `primes` holds the least forms of the primes, in order.
pub fn test(list: &mut List, primes: &[Vec<Row>]) -> Result<String> {
    let n = list.algebra.n;
    let identity: Vec<Row> = (0..n).map(|j| 1 << j).collect();
    let (mut units, mut group) = (Vec::new(), HashSet::from([identity.clone()]));
    // How many members each prime class has, and the least forms of all other members.
    let (mut counts, mut forms) = (vec![0_u64; primes.len()], HashSet::new());
    while let Some(member) = list.next()? {
        let rows = from_matrix(&member)?;
        if is_unit(&rows) && !group.contains(&rows) {
            units.push(rows.clone());
            group = closure(identity.clone(), &units, |p, q| {
                Some(p.iter().map(|row| q[row.trailing_zeros() as usize]).collect())
            })?;
        }
        let form = sorted(&permute(&rows, &list.records.read::<Vec<u8>>()?, n)?);
        if let Ok(class) = primes.binary_search(&form) {
            counts[class] += 1;
        } else if !forms.contains(&form) {
            require!(automorphisms(&form).is_some(), "the permutation gives no least form");
            forms.insert(form);
        }
    }

    let mut gaps = other_classes(list.algebra.family, &identity, &forms);
    gaps.retain(|(form, _)| !forms.contains(form));
    let unmet = primes.iter().zip(&counts).filter(|(_, count)| **count == 0);
    gaps.extend(
        unmet.map(|(form, _)| (form.clone(), "no prime similar to the matrix in the claim")),
    );
    let (members, met) = (counts.iter().sum::<u64>(), counts.iter().filter(|&&k| k > 0).count());
    let remark =
        format!("; its primes number {members}, in {met} of the {} prime classes", primes.len());
    let Some(missing) = list.missing.map(from_matrix).transpose()? else {
        require!(group.len() == (1..=n).product::<usize>(), "the list does not generate the units");
        require!(gaps.is_empty(), "the list lacks a class that every generating set meets");
        return Ok(remark);
    };
    let reason = match gaps.iter().find(|(form, _)| *form == missing) {
        Some((_, reason)) => reason,
        None if is_unit(&missing) && !group.contains(&missing) => "too few permutation matrices",
        None => {
            return Err("the matrix in the claim is not one that the list lacks".to_string().into());
        }
    };
    Ok(format!(": {reason}{remark}"))
}

/// The least forms of E, and of F or G, where the list needs them.
fn other_classes(
    family: Family,
    identity: &[Row],
    forms: &HashSet<Vec<Row>>,
) -> Vec<(Vec<Row>, &'static str)> {
    let (&last, first) = identity.split_last().expect("the dimension is at least 1");
    let with_last_row = |row| sorted(&[first, &[row]].concat());
    let (e, f, g) = (with_last_row(last | 1), with_last_row(0), with_last_row(1));
    let g_transposed: Vec<Row> =
        f.iter().map(|&row| if 2 * row == last { row | last } else { row }).collect();
    let several = identity.len() > 1;
    let replaces_f = several && forms.contains(&g) && forms.contains(&g_transposed);
    let classes = [
        (several, e, "no elementary matrix"),
        (
            family == Family::Full && !replaces_f,
            f,
            "no matrix similar to F, nor a pair that gives F",
        ),
        (family == Family::Total && several, g, "no matrix similar to G"),
    ];
    classes.into_iter().filter(|class| class.0).map(|(_, form, reason)| (form, reason)).collect()
}
