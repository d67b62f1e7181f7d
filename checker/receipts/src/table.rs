//! Generators counted by the fewest ones in a row and the fewest in a column.

use super::Receipt;
use matcert_certificates::Row;
use std::collections::BTreeMap;
use std::fmt;

const EMPTY: &str = "-";

/// A table of counts. Transposition exchanges its two indices, so a whole walk's is symmetric.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table(BTreeMap<Sparsest, u64>);

/// The fewest ones that a matrix has in a row, and in a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Sparsest {
    in_row: usize,
    in_column: usize,
}

impl Table {
    /// Counts a square matrix that stands for this many generators.
    pub fn add(&mut self, rows: &[Row], generators: u64) {
        let ones_in_row = |row: &Row| row.count_ones() as usize;
        let ones_in_column = |j: usize| rows.iter().filter(|&&row| (row >> j) & 1 == 1).count();
        let width = rows.len().min(Row::BITS as usize);
        let in_row = rows.iter().map(ones_in_row).min().unwrap_or(0);
        let in_column = (0..width).map(ones_in_column).min().unwrap_or(0);
        let entry = self.0.entry(Sparsest { in_row, in_column }).or_default();
        *entry = entry.saturating_add(generators);
    }

    /// The generators whose sparsest row and sparsest column have these numbers of ones.
    pub fn at(&self, in_row: usize, in_column: usize) -> u64 {
        self.0.get(&Sparsest { in_row, in_column }).copied().unwrap_or(0)
    }

    /// The entries that are not zero, in order: (ones in a row, ones in a column, generators).
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, u64)> + '_ {
        self.0.iter().map(|(place, &count)| (place.in_row, place.in_column, count))
    }

    /// The sum over a whole walk, which must be symmetric; nothing if some receipt has no table.
    pub fn of_walk(receipts: &[&Receipt]) -> Result<Option<Table>, String> {
        let mut sum = Table::default();
        for receipt in receipts {
            let Some(leaves) = &receipt.leaves else { return Ok(None) };
            for (&place, &count) in &leaves.table.0 {
                let entry = sum.0.entry(place).or_default();
                *entry = entry.checked_add(count).ok_or("the counts pass 2^64 in all")?;
            }
        }
        for (r, c, count) in sum.entries() {
            let mirrored = sum.at(c, r);
            if mirrored != count {
                return Err(format!(
                    "the table of generators by fewest ones in a row and in a column is not \
                     symmetric: it has {count} at ({r}, {c}) and {mirrored} at ({c}, {r})"
                ));
            }
        }
        Ok(Some(sum))
    }

    /// Reads a table as it is displayed.
    pub(super) fn parse(text: &str) -> Option<Table> {
        let mut table = Table::default();
        if text == EMPTY {
            return Some(table);
        }
        for entry in text.split(';') {
            let (place, count) = entry.split_once('=')?;
            let (in_row, in_column) = place.split_once(',')?;
            let place =
                Sparsest { in_row: in_row.parse().ok()?, in_column: in_column.parse().ok()? };
            table.0.insert(place, count.parse().ok()?);
        }
        Some(table)
    }

    /// Refuses a table that no shard of this dimension, with this many generators, could have.
    pub(super) fn admit(&self, n: usize, generators: u64) -> Result<(), String> {
        let mut sum = 0u128;
        for (r, c, count) in self.entries() {
            if !(1..=n).contains(&r) || !(1..=n).contains(&c) || count == 0 {
                return Err(format!("no table has the entry {r},{c}={count}"));
            }
            sum += u128::from(count);
        }
        if sum != u128::from(generators) {
            return Err(format!("the table adds up to {sum}, and not to {generators} generators"));
        }
        Ok(())
    }
}

/// As in a receipt: `2,2=40;2,3=5`, or `-` for an empty table.
impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let entries: Vec<_> = self.entries().map(|(r, c, n)| format!("{r},{c}={n}")).collect();
        out.write_str(&if entries.is_empty() { EMPTY.into() } else { entries.join(";") })
    }
}
