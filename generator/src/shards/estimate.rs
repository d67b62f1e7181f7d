//! Estimating a rank, and the cost of certifying it, from a random sample of its shards.

use super::total::Total;
use super::{Cost, folder::overwrite, issue::issue, receipts};
use crate::bundle::{self, keys::Signer};
use anyhow::{Context, Result, ensure};
use matcert_certificates::{Monoid, Shard, Split};
use rayon::prelude::*;
use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};
use statrs::statistics::Statistics;
use std::path::{Path, PathBuf};

pub const CONFIDENCE: f64 = 0.95;

/// Which shards of which walk to look at.
#[derive(Clone, Copy)]
pub struct Sample {
    pub monoid: Monoid,
    pub split: Split,
    pub seed: u64,
    pub size: u32,
}

/// An estimated rank, and its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Interval {
    pub estimate: u64,
    pub low: u64,
    pub high: u64,
}

/// How the estimator fared, over many seeds, on a walk whose every shard is known.
#[derive(Serialize)]
pub struct Accuracy {
    pub attested_rank: u64,
    pub trials: u32,
    /// The number of intervals that held the rank.
    pub covered: usize,
    /// The root mean square of the estimates' errors, as a share of the rank.
    pub relative_error: f64,
}

impl Sample {
    pub fn admit(&self) -> Result<()> {
        let (all, least) = (self.split.shards, self.split.shards.min(2));
        let possible = (least..=all).contains(&self.size);
        ensure!(
            possible,
            "the sample's size must be from {least} to {all}, the number of --shards"
        );
        Ok(())
    }

    /// The shards with the least BLAKE3 hashes of `SEED:INDEX`, both in decimal.
    ///
    /// Anyone can follow this rule with `b3sum`, and a larger sample contains a smaller one.
    pub fn indices(&self) -> Vec<u32> {
        let mut indices: Vec<u32> = (0..self.split.shards).collect();
        let hash =
            |index: &u32| *blake3::hash(format!("{}:{index}", self.seed).as_bytes()).as_bytes();
        indices.sort_by_cached_key(hash);
        indices.truncate(self.size as usize);
        indices.sort_unstable();
        indices
    }

    /// Generates and checks the sample, less the shards whose receipts are in the folder.
    ///
    /// Also projects the whole walk's cost in seconds, if any of these shards was timed.
    pub fn run(&self, folder: &Path, signer: Option<&Signer>) -> Result<(Interval, Option<Cost>)> {
        let Sample { monoid, split, .. } = *self;
        let indices = self.indices();
        let shards: Vec<_> = indices.iter().map(|&index| Shard { monoid, split, index }).collect();
        issue(&shards, folder, signer, |shard, cost| {
            overwrite(&cost_path(folder, shard.index), &serde_json::to_vec(&cost)?)
        })?;
        let kept = receipts::gather(folder, None)?.shards;
        let counts = indices.iter().map(|index| Some(kept.get(index)?.item.generators));
        let counts = counts.collect::<Option<Vec<_>>>();
        let interval = self.interval(&counts.context("a receipt was removed during the run")?)?;

        let costs: Vec<_> = indices.iter().filter_map(|&index| read_cost(folder, index)).collect();
        let scale = f64::from(split.shards) / costs.len() as f64;
        let projected = costs
            .into_iter()
            .reduce(|a, b| a + b)
            .map(|sum| Cost { generating: sum.generating * scale, checking: sum.checking * scale });
        Ok((interval, projected))
    }

    /// Tries this seed and the following ones on the receipts of a whole walk.
    pub fn accuracy(&self, folder: &Path, trials: u32) -> Result<Accuracy> {
        let roster = receipts::gather(folder, None)?;
        let Total { monoid, split, rank, .. } = Total::of(&roster)?;
        let (shown, shards) = (folder.display(), split.shards);
        let meant = (monoid, shards) == (self.monoid, self.split.shards);
        ensure!(meant, "{shown} holds the receipts of {monoid}, with --shards {shards}");
        let intervals = (0..trials).into_par_iter().map(|trial| {
            let sample = Sample { seed: self.seed.wrapping_add(trial.into()), ..*self };
            let count = |index| roster.shards[&index].item.generators;
            sample.interval(&sample.indices().into_iter().map(count).collect::<Vec<_>>())
        });
        let intervals = intervals.collect::<Result<Vec<_>>>()?;
        let errors = intervals.iter().map(|each| each.estimate as f64 / rank as f64 - 1.0);
        Ok(Accuracy {
            attested_rank: rank,
            trials,
            covered: intervals.iter().filter(|each| (each.low..=each.high).contains(&rank)).count(),
            relative_error: errors.quadratic_mean(),
        })
    }

    fn interval(&self, counts: &[u64]) -> Result<Interval> {
        let seen = super::rank(&self.monoid, counts.iter().copied())?;
        extrapolate(seen, counts, self.split.shards)
    }
}

/// Adds to what was `seen` the shards that were not, with Student's interval for a simple random
/// sample drawn without replacement.
fn extrapolate(seen: u64, counts: &[u64], shards: u32) -> Result<Interval> {
    let (size, all) = (counts.len() as f64, f64::from(shards));
    if size == all {
        return Ok(Interval { estimate: seen, low: seen, high: seen });
    }
    let values = || counts.iter().map(|&count| count as f64);
    let unseen = (all - size) * values().mean();
    let error = all * ((1.0 - size / all) * values().variance() / size).sqrt();
    let margin = error * quantile(size)?;
    // The cast turns a negative number into 0, so the interval never reaches below what was seen.
    let total = |unseen: f64| seen.saturating_add(unseen as u64);
    let (low, high) = (total((unseen - margin).floor()), total((unseen + margin).ceil()));
    Ok(Interval { estimate: total(unseen.round()), low, high })
}

/// The standard errors by which the interval for a mean of this many values reaches to either side.
pub fn quantile(size: f64) -> Result<f64> {
    Ok(StudentsT::new(0.0, 1.0, size - 1.0)?.inverse_cdf((1.0 + CONFIDENCE) / 2.0))
}

/// Times differ from run to run, so they lie beside the receipt and not in it.
fn cost_path(folder: &Path, index: u32) -> PathBuf {
    folder.join(format!("shard-{index:05}.seconds"))
}

fn read_cost(folder: &Path, index: u32) -> Option<Cost> {
    serde_json::from_slice(&bundle::read_small(&cost_path(folder, index)).ok()?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_the_textbook_one() {
        // Mean 25, variance 500/3, t = 3.1824 on 3 degrees of freedom:
        // 250 ± 3.1824 · 10 · sqrt(0.6 · 500/12) = 250 ± 159.12, and 4 more for the constants.
        let interval = extrapolate(104, &[10, 20, 30, 40], 10).unwrap();
        assert_eq!(interval, Interval { estimate: 254, low: 104, high: 414 });
        let interval = extrapolate(4104, &[1010, 1020, 1030, 1040], 10).unwrap();
        assert_eq!(interval, Interval { estimate: 10254, low: 10094, high: 10414 });
    }
}
