//! Shards that are not kept: each goes through a pipe into the checker.

use super::{clock::timed, receipt::Receipt};
use crate::boolean::{self, Strategy};
use crate::status::Refused;
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::{Digest, Outcome, Report, Shard, Writer};
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::{path::Path, thread};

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
    let generators = boolean::write_shard(shard, Strategy::Search, &mut writer)?;
    Ok((writer.finish()?, generators))
}

/// What the checker counts in a file, which must be this shard.
pub fn count(shard: &Shard, file: impl BufRead) -> Result<Receipt> {
    receipt_in(matcert_check::check_shard(file)?.report(), shard)
}

/// Generates a shard, and has the checker read it on a second thread.
pub fn through_library(shard: &Shard) -> Result<(Receipt, Cost)> {
    let (reader, writer) = io::pipe().context("cannot make a pipe")?;
    thread::scope(|scope| {
        let check = move || timed(|| count(shard, BufReader::new(reader)));
        let checker = thread::Builder::new().spawn_scoped(scope, check)?;
        let (written, generating) = timed(|| stream(shard, writer));
        let (counted, checking) = checker.join().expect("no input panics the checker");
        Ok((agreed(shard, written, counted)?, Cost { generating, checking }))
    })
}

/// Generates a shard, and has the separate `matcert-check` program read it.
pub fn through_program(shard: &Shard, program: &Path) -> Result<Receipt> {
    let mut command = Command::new(program);
    command.args(["-", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut checker =
        command.spawn().with_context(|| format!("cannot run {}", program.display()))?;
    let written = stream(shard, checker.stdin.take().expect("its input is a pipe"));
    let output = checker.wait_with_output()?;
    let counted = || {
        let report: Report = serde_json::from_slice(&output.stdout)
            .with_context(|| format!("{} gave no report ({})", program.display(), output.status))?;
        match output.status.code() {
            Some(3) => receipt_in(&report, shard),
            Some(2) => bail!("{}", report.statement),
            _ => bail!(Refused(format!("{} ({})", report.statement, output.status))),
        }
    };
    agreed(shard, written, counted())
}

fn receipt_in(report: &Report, shard: &Shard) -> Result<Receipt> {
    let (Outcome::Partial, [count]) = (report.verdict, report.shards.as_slice()) else {
        bail!(Refused("the checker did not report on exactly one shard".into()));
    };
    ensure!(count.shard == *shard, Refused(format!("it holds {}, not {shard}", count.shard)));
    Ok(Receipt::of(count))
}

/// When one end of a pipe fails, the other does too. This reports the one that failed first.
fn agreed(
    shard: &Shard,
    written: Result<(Digest, u64)>,
    counted: Result<Receipt>,
) -> Result<Receipt> {
    let cut_off = |error: &anyhow::Error| {
        error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe)
    };
    let written = match written {
        Err(error) if !cut_off(&error) => return Err(error.context(*shard)),
        written => written.ok(),
    };
    let receipt = counted.with_context(|| format!("the checker refuses {shard}"))?;
    let same = written == Some((receipt.digest.clone(), receipt.generators));
    ensure!(same, Refused(format!("the generator and the checker disagree about {shard}")));
    Ok(receipt)
}
