//! Shards that are not kept: each goes through a pipe into the checker.

use super::clock::timed;
use crate::boolean::{self, Edition, Strategy};
use crate::status::Refused;
use anyhow::{Context, Result, ensure};
use matcert_certificates::{Digest, Shard, Writer};
use matcert_receipts::{Program, Receipt};
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead, BufReader, Write};
use std::thread;

/// The processor time that a shard took, in seconds.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Cost {
    pub generating: f64,
    pub checking: f64,
}

impl std::ops::Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        let generating = self.generating + other.generating;
        Cost { generating, checking: self.checking + other.checking }
    }
}

/// Writes a shard's file to `sink`. Gives its digest, and its generators as the search counts them.
pub fn stream(shard: &Shard, sink: impl Write) -> Result<(Digest, u64)> {
    let mut writer = Writer::new(sink);
    let generators = boolean::write_shard(shard, Strategy::Search(Edition::CURRENT), &mut writer)?;
    Ok((writer.finish()?, generators))
}

/// What the checker counts in a file, which must be this shard.
pub fn count(shard: &Shard, file: impl BufRead) -> Result<Receipt> {
    let (count, _) = Receipt::check(file)?;
    ensure!(count.shard == *shard, Refused(format!("it holds {}, not {shard}", count.shard)));
    Ok(count)
}

/// Generates a shard, and has the checker read it on a second thread.
pub fn into_checker(shard: &Shard) -> Result<(Receipt, Cost)> {
    let (reader, writer) = io::pipe().context("cannot make a pipe")?;
    thread::scope(|scope| {
        let check = move || timed(|| count(shard, BufReader::new(reader)));
        let checker = thread::Builder::new().spawn_scoped(scope, check)?;
        let (written, generating) = timed(|| stream(shard, writer));
        let (counted, checking) = checker.join().expect("no input panics the checker");
        Ok((agreed(shard, written, counted)?, Cost { generating, checking }))
    })
}

/// Generates a shard for a checker that is a program apart, and gives that program's count.
pub fn into_program(shard: &Shard, checker: &Program) -> Result<u64> {
    let mut written = None;
    let counted = checker.count(shard, |input| written = Some(stream(shard, input)));
    match written {
        Some(Err(error)) if !is_cut_off(&error) => Err(error.context(*shard)),
        _ => Ok(counted?),
    }
}

fn is_cut_off(error: &anyhow::Error) -> bool {
    error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe)
}

/// When one end of a pipe fails, the other does too. This reports the one that failed first.
fn agreed(
    shard: &Shard,
    written: Result<(Digest, u64)>,
    counted: Result<Receipt>,
) -> Result<Receipt> {
    let written = match written {
        Err(error) if !is_cut_off(&error) => return Err(error.context(*shard)),
        written => written.ok(),
    };
    let receipt = counted.with_context(|| format!("the checker refuses {shard}"))?;
    let same = written == Some((receipt.digest.clone(), receipt.generators));
    ensure!(same, Refused(format!("the generator and the checker disagree about {shard}")));
    Ok(receipt)
}
