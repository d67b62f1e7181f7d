//! The full, Hall and total monoids, where only the units and each member's class matter.

use super::{Base, List, Survey, dropped, identity_in, judge};
use crate::boolean::{constant_generators, identity, least_form, matrix_of, rows_of, transpose};
use crate::bundle::FileWriter;
use anyhow::Result;
use itertools::Itertools;
use matcert_certificates::audit::Finding;
use matcert_certificates::{Family, Row};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The rows of a least form, a byte to each.
type Class = u64;

fn class_of(form: &[Row]) -> Class {
    form.iter().fold(0, |class, &row| class << 8 | Class::from(row))
}

/// Writes each member with the permutation that takes it to its least form.
pub fn write(list: &List, base: &Base, file: &mut FileWriter) -> Result<Finding> {
    let n = list.monoid.n;
    let classify = |index| {
        let rows = rows_of(&list.get(index));
        // A unit has n! ways to its least form, which a search would try in turn.
        let (form, places) = if is_unit(&rows) {
            (identity(n), (0..n as u8).collect())
        } else {
            least_form(&rows, n)
        };
        let mut padded = [0; super::MAX_WALK];
        padded[..n].copy_from_slice(&places);
        (class_of(&form), padded)
    };
    let (classes, places): (Vec<_>, Vec<_>) = (0..list.len()).into_par_iter().map(classify).unzip();
    let finding = judge(list, base, survey(list, base, &classes)?);
    for (index, member) in list.members().enumerate() {
        file.push(&member)?;
        if dropped(&finding) != Some(index) {
            file.push(&&places[index][..n])?;
        }
    }
    Ok(finding)
}

fn survey(list: &List, base: &Base, classes: &[Class]) -> Result<Survey> {
    let (monoid, n) = (&list.monoid, list.monoid.n);
    let unit_class = class_of(&identity(n));
    let units = classes.iter().positions(|&class| class == unit_class);
    let units = units.map(|index| (index, rows_of(&list.get(index)))).collect_vec();
    let (group, mut useful) = generate(n, units.iter());
    // In reverse, so that the first member of a class is the one that stays.
    let first: FxHashMap<_, _> = classes.iter().copied().zip(0..classes.len()).rev().collect();
    let member_like = |rows: &[Row]| first.get(&class_of(&least_form(rows, n).0)).copied();

    let constants = constant_generators(monoid);
    let (mut needed, mut missing) = (vec![false; list.len()], None);
    base.generators(&mut |generator| {
        let mut rows = rows_of(generator);
        if is_unit(&rows) {
            if !group.contains(&rows) {
                missing.get_or_insert(rows);
            }
            return Ok(());
        }
        if constants.contains(generator) {
            rows = least_form(&rows, n).0;
        }
        if let Some(&index) = first.get(&class_of(&rows)) {
            needed[index] = true;
            return Ok(());
        }
        // F, the one generator with a zero row, is a product of G's transpose and G.
        if monoid.family == Family::Full && n > 1 && rows.contains(&0) {
            let g = [&[1], &identity(n)[..n - 1]].concat();
            if let (Some(g), Some(transposed)) = (member_like(&g), member_like(&transpose(&g))) {
                (needed[g], needed[transposed]) = (true, true);
                return Ok(());
            }
        }
        missing.get_or_insert(rows);
        Ok(())
    })?;
    if let Some(rows) = missing {
        return Ok(Survey::Misses(matrix_of(&rows)));
    }
    // A unit that enlarged the group of those before it may yet be a product of those after it.
    let all = useful.clone();
    useful.retain(|unit| {
        generate(n, all.iter().copied().filter(|other| other != unit)).0.len() < group.len()
    });
    for index in useful.iter().map(|unit| unit.0).chain(identity_in(list)) {
        needed[index] = true;
    }
    Ok(Survey::Generates { spare: needed.iter().position(|is| !is) })
}

/// A unit's index in the list, and its rows.
type Unit = (usize, Vec<Row>);

/// The group of some units, and those of them that are not in the group of the earlier ones.
fn generate<'a>(
    n: usize,
    units: impl Iterator<Item = &'a Unit>,
) -> (FxHashSet<Vec<Row>>, Vec<&'a Unit>) {
    let (mut group, mut useful) = (FxHashSet::from_iter([identity(n)]), Vec::new());
    for unit in units {
        if group.contains(&unit.1) {
            continue;
        }
        useful.push(unit);
        let mut pending = group.iter().cloned().collect_vec();
        while let Some(p) = pending.pop() {
            for (_, q) in &useful {
                let product = p.iter().map(|row| q[row.trailing_zeros() as usize]).collect_vec();
                if group.insert(product.clone()) {
                    pending.push(product);
                }
            }
        }
    }
    (group, useful)
}

fn is_unit(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.is_power_of_two()) && rows.iter().all_unique()
}
