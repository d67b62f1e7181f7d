//! A least generating set of a small monoid, found by going down the J-order.

use super::closure::Closure;
use super::small::{Code, Small};
use super::{cayley, named};
use crate::bundle::progress;
use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::ranks::{Enumeration, Product};
use matcert_certificates::{Family, Monoid};

/// The records that prove the rank of an admitted monoid.
pub fn find(monoid: &Monoid) -> Result<(Enumeration, Vec<Product>)> {
    let bar = progress::bar("enumerating", 3);
    let small = Small::new(monoid);
    let preferred = named::preferred(monoid).into_iter().map(|g| small.encode(g.entries.iter()));
    let mut candidates = preferred.chain(small.candidates()).collect_vec();

    // Any generating set gives the J-order, so a greedy one will do.
    let mut greedy = Closure::new(&small);
    candidates.iter().for_each(|&code| greedy.add(code));
    bar.inc(1);
    let classes = cayley::j_classes(&small, &greedy.generators);
    let class_of = |code: Code| classes[code as usize];
    bar.inc(1);

    // The sort is stable, so the preferred elements stay first in their classes.
    candidates.sort_by_key(|&code| class_of(code));
    let mut downwards = candidates.chunk_by(|&a, &b| class_of(a) == class_of(b));
    let mut closure = Closure::new(&small);
    downwards.next().into_iter().flatten().for_each(|&unit| closure.add(unit));
    let units = closure.generators.len();
    ensure!(
        units <= 2 || monoid.family == Family::Zmod,
        "the units of {monoid} took {units} generators, and an enumeration proves at most two needed"
    );
    for class in downwards {
        if !generate_with_one(&mut closure, class) {
            bail!("a J-class of {monoid} needs several generators, which no enumeration can prove");
        }
    }
    Ok(records(&small, &closure, units, class_of))
}

/// Brings a whole J-class into the closure with at most one more generator, if that can be done.
fn generate_with_one(closure: &mut Closure, class: &[Code]) -> bool {
    let missing = class.iter().copied().filter(|&code| !closure.contains(code)).collect_vec();
    for &choice in &missing {
        closure.add(choice);
        if missing.iter().all(|&code| closure.contains(code)) {
            return true;
        }
        closure.undo();
    }
    missing.is_empty()
}

fn records(
    small: &Small,
    closure: &Closure,
    units: usize,
    class_of: impl Fn(Code) -> u32,
) -> (Enumeration, Vec<Product>) {
    let (units, others) = closure.generators.split_at(units);
    let needed_classes = others.iter().map(|&g| class_of(g)).collect_vec();
    let mut products = Vec::new();
    // In the records the generators come first, so every element has a new position.
    let mut positions = Vec::new();
    for element in &closure.elements {
        let Some((earlier, generator)) = element.factors else {
            positions.push(positions.len() - products.len());
            continue;
        };
        positions.push(closure.generators.len() + products.len());
        let depth = needed_classes.partition_point(|&class| class <= class_of(element.code)) as u32;
        products.push(Product { earlier: positions[earlier as usize] as u32, generator, depth });
    }
    let decode = |codes: &[Code]| codes.iter().map(|&code| small.decode(code)).collect();
    let (units, others) = (decode(units), decode(others));
    (Enumeration { units, others, products: products.len() as u32 }, products)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With T and E, the 2×2 boolean matrices need F, or else both 00/11 and 01/01.
    #[test]
    fn a_choice_that_leaves_part_of_its_class_is_taken_back() {
        let small =
            Small::new(&Monoid { family: Family::Full, n: 2, threshold: None, modulus: None });
        let [t, e, row, column, f] =
            [[0, 1, 1, 0], [1, 0, 1, 1], [0, 0, 1, 1], [0, 1, 0, 1], [0, 0, 0, 1]]
                .map(|entries| small.encode(entries.iter()));
        let mut closure = Closure::new(&small);
        closure.add(t);
        closure.add(e);
        assert!(!generate_with_one(&mut closure, &[row, column]));
        assert_eq!(closure.elements.len(), 7);
        assert!(generate_with_one(&mut closure, &[row, column, f]));
        assert_eq!((closure.generators, closure.elements.len()), (vec![t, e, f], 16));
    }
}
