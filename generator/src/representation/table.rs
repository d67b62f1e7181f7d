//! A multiplication table, in which row x holds the products x·y.

use anyhow::{Result, bail, ensure};
use matcert_certificates::Matrix;
use matcert_certificates::semigroup::{Element, Kind};
use std::fmt;

/// An associative table.
pub struct Table {
    /// With the elements numbered from 1.
    rows: Vec<Vec<u64>>,
    /// The number that the user gives to the first element.
    first: u64,
}

impl Table {
    /// If `first` is not given, it is 0 if that occurs, and otherwise 1.
    pub fn new(&Matrix { n, ref entries }: &Matrix, first: Option<u64>) -> Result<Table> {
        let first = first.unwrap_or(u64::from(!entries.contains(&0)));
        ensure!(first <= 1, "the first element is 0 or 1");
        if let Some(at) = entries.iter().position(|x| !(first..first + n as u64).contains(x)) {
            let (row, column, entry) = (at / n + 1, at % n + 1, entries[at] as i64);
            bail!("row {row}, column {column} holds {entry}, which is no element from {first} on");
        }
        let from_1 = |row: &[u64]| row.iter().map(|x| x + 1 - first).collect();
        let rows: Vec<Vec<u64>> = entries.chunks(n).map(from_1).collect();
        if let Some(triple) = failing_triple(&rows) {
            let product = |x: u64, y: u64| entries[(x - first) as usize * n + (y - first) as usize];
            let [a, b, c] = triple.map(|position| position as u64 + first);
            let (left, right) = (product(product(a, b), c), product(a, product(b, c)));
            bail!(
                "the table is not associative: ({a}*{b})*{c} = {left}, but {a}*({b}*{c}) = {right}"
            );
        }
        Ok(Table { rows, first })
    }

    /// The element a as the map x ↦ x·a. The last point is a new identity, whose image is a.
    /// Without it, the elements of a null semigroup would all be one map.
    pub fn map(&self, a: u64) -> Result<Element> {
        let position = a.wrapping_sub(self.first);
        ensure!(position < self.rows.len() as u64, "the table has no element {a}");
        Ok(self.rows.iter().map(|row| row[position as usize]).chain([position + 1]).collect())
    }

    /// All the elements as such maps.
    pub fn regular(&self) -> (Kind, Vec<Element>) {
        let n = self.rows.len();
        let maps = (self.first..).take(n).filter_map(|a| self.map(a).ok());
        (Kind::Transformations(n + 1), maps.collect())
    }
}

/// What the user is told.
impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (first, kind) = (self.first, Kind::Transformations(self.rows.len() + 1));
        write!(
            out,
            "its elements, numbered from {first}, are converted to {kind}: a1, a2, ... act by \
             right multiplication on the elements and on a new identity"
        )
    }
}

/// For a square of numbers from 1.
pub fn is_associative(rows: &[Vec<u64>]) -> bool {
    failing_triple(rows).is_none()
}

/// Positions x, g, y with (x·g)·y ≠ x·(g·y), if there are any.
///
/// This is Light's test. The g for which no x and y fail are closed under products, so it is enough
/// to try generators.
fn failing_triple(rows: &[Vec<u64>]) -> Option<[usize; 3]> {
    let position = |&product: &u64| (product - 1) as u16;
    let rows: Vec<Vec<u16>> = rows.iter().map(|row| row.iter().map(position).collect()).collect();
    let fails = |x: usize, g: usize| {
        let (of_x, of_g) = (&rows[x], &rows[g]);
        let of_xg = &rows[usize::from(of_x[g])];
        let y = of_xg.iter().zip(of_g).position(|(&left, &gy)| left != of_x[usize::from(gy)]);
        y.map(|y| [x, g, y])
    };
    generators(&rows).into_iter().find_map(|g| (0..rows.len()).find_map(|x| fails(x, g)))
}

/// Elements whose products, multiplied out from the left, are all the elements.
fn generators(rows: &[Vec<u16>]) -> Vec<usize> {
    let (mut generators, mut reached) = (Vec::new(), Vec::<usize>::new());
    let mut is_reached = vec![false; rows.len()];
    while let Some(g) = is_reached.iter().position(|&is_reached| !is_reached) {
        generators.push(g);
        let mut pending: Vec<usize> =
            reached.iter().map(|&x| rows[x][g].into()).chain([g]).collect();
        while let Some(x) = pending.pop() {
            if !is_reached[x] {
                is_reached[x] = true;
                reached.push(x);
                pending.extend(generators.iter().map(|&g| usize::from(rows[x][g])));
            }
        }
    }
    generators
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::{Itertools, iproduct};

    #[test]
    fn just_113_tables_of_three_elements_are_associative_and_the_others_fail_where_it_is_said() {
        let mut associative = 0;
        for entries in (0..9).map(|_| 1..=3_u64).multi_cartesian_product() {
            let rows = entries.chunks(3).map(<[u64]>::to_vec).collect_vec();
            let product = |x: usize, y: usize| rows[x][y] as usize - 1;
            if let Some([x, g, y]) = failing_triple(&rows) {
                assert_ne!(product(product(x, g), y), product(x, product(g, y)));
                continue;
            }
            associative += 1;
            let (_, maps) = Table::new(&Matrix { n: 3, entries }, None).unwrap().regular();
            assert!(maps.iter().all_unique());
            for (a, b) in iproduct!(0..3, 0..3) {
                let composed = maps[a].iter().map(|&x| maps[b][x as usize - 1]).collect_vec();
                assert_eq!(composed, maps[product(a, b)]);
            }
        }
        assert_eq!(associative, 113);
    }
}
