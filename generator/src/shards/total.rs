//! What the receipts of a whole walk add up to, and the tests of that sum.

use super::pipe;
use super::roster::Roster;
use crate::bundle::progress;
use crate::status::Refused;
use anyhow::{Context, Result, ensure};
use matcert_certificates::{Family, Monoid, Shard, Split};
use matcert_receipts::{Receipt, Table, bundle_hash, serves};
use rayon::prelude::*;

pub struct Total {
    pub monoid: Monoid,
    pub split: Split,
    pub rank: u64,
    /// The hash that the bundle would have, had its shards been kept.
    pub bundle_hash: String,
    /// The sum of the shards' tables, which is symmetric. Receipts in format 1 have none.
    pub table: Option<Table>,
    counts: Vec<u64>,
}

impl Total {
    pub fn of(roster: &Roster<Receipt>) -> Result<Total> {
        roster.require_whole()?;
        let Roster { monoid, split, .. } = *roster;
        let receipts: Vec<_> = roster.shards.values().map(|found| &found.item).collect();
        let counts: Vec<_> = receipts.iter().map(|receipt| receipt.generators).collect();
        let rank = super::rank(&monoid, counts.iter().copied())?;
        let table = Table::of_walk(&receipts).map_err(Refused)?;
        let bundle_hash = bundle_hash(&receipts, rank).context("there is no shard")?;
        Ok(Total { monoid, split, rank, bundle_hash, table, counts })
    }

    /// The rank of a monoid, if these receipts serve for it.
    pub fn rank_of(&self, monoid: &Monoid) -> Result<Option<u64>> {
        let rank = || matcert_check::attested_rank(monoid, self.split, &self.counts);
        Ok(serves(&self.monoid, monoid).then(rank).transpose()?)
    }

    /// Tests the table's entry (1, 1) against a checked walk of the dimension below, and gives it.
    ///
    /// A row with a single one has its column to itself in a trim matrix. Such a matrix is prime
    /// exactly when what is left without that row and column is.
    pub fn test_corner(&self) -> Result<Option<u64>> {
        let counts_primes = self.monoid.family != Family::Reflexive && self.monoid.n > 1;
        let Some(table) = self.table.as_ref().filter(|_| counts_primes) else { return Ok(None) };
        let n = self.monoid.n - 1;
        let monoid = Monoid { family: Family::Full, n, ..self.monoid };
        let split = super::admit(&monoid, None)?;
        let bar = progress::bar("testing the table", split.shards as usize);
        let count = |index| Ok(pipe::into_checker(&Shard { monoid, split, index })?.0.generators);
        let counts = (0..split.shards).into_par_iter().map(count).inspect(|_| bar.inc(1));
        let (primes, entry) = (counts.sum::<Result<u64>>()?, table.at(1, 1));
        let reason = format!(
            "the table has {entry} at (1, 1), but a checked walk finds {primes} primes at n = {n}"
        );
        ensure!(entry == primes, Refused(reason));
        Ok(Some(primes))
    }
}

/// The table of a whole walk, and the tests that it has passed.
pub fn describe(table: &Table, corner: Option<u64>, n: usize) -> String {
    let Some(most) = table.entries().map(|(in_row, ..)| in_row).max() else { return String::new() };
    let width = table.entries().map(|(.., count)| count.to_string().len()).max().unwrap_or(1);
    let line = |label: String, entry: &dyn Fn(usize) -> u64| {
        (1..=most).fold(label, |line, column| format!("{line}  {:>width$}", entry(column))) + "\n"
    };
    let rows = (1..=most).map(|row| line(format!("{row:>3}"), &|column| table.at(row, column)));
    let corner = corner.map(|_| format!(", and (1, 1) is the number of primes at n = {}", n - 1));
    format!(
        "the walk's generators, by fewest ones in a row (down) and in a column (across):\n\
         {}{}the table is symmetric{}\n",
        line("   ".into(), &|column| column as u64),
        rows.collect::<String>(),
        corner.unwrap_or_default()
    )
}
