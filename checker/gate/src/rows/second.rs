//! A second checker's opinion of a whole bundle. It can fail a row, and never pass one.

use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::Report;
use matcert_receipts::Program;
use std::path::{Path, absolute};
use std::process::{Command, Output};

/// The exit status of a checker that can neither verify nor reject.
const UNDECIDED: i32 = 2;

/// Requires the program to verify what the built-in checker has reported of a bundle. It is asked
/// for a report in JSON, as `matcert-check` gives; if it gives none, for `matcert-verified`'s lines.
pub fn confirm(checker: &Program, bundle: &Path, first: &Report) -> Result<()> {
    let output = run(checker, &["--json", "--"], bundle)?;
    match serde_json::from_slice::<Report>(&output.stdout) {
        Ok(second) => {
            let is_same = second.claim == first.claim && second.generated() == first.generated();
            let agrees = output.status.success() && is_same;
            ensure!(agrees, "the second checker differs: {:?}", second.statement);
            Ok(())
        }
        Err(_) => confirm_lines(&run(checker, &[], bundle)?, first),
    }
}

/// The lines must name the same bundle, and give the same sentence.
fn confirm_lines(output: &Output, first: &Report) -> Result<()> {
    let bundle = format!("bundle: {}", first.bundle.as_deref().unwrap_or_default());
    let verdict = format!("VERIFIED: {} (signer not checked)", first.statement);
    let printed = String::from_utf8_lossy(&output.stdout);
    let has = |wanted: &str| printed.lines().any(|line| line == wanted);
    if output.status.success() && has(&bundle) && has(&verdict) {
        return Ok(());
    }
    let said = format!("{printed}{}", String::from_utf8_lossy(&output.stderr));
    match (output.status.code(), said.trim()) {
        (_, "") => bail!("the second checker gives no report ({})", output.status),
        (Some(UNDECIDED), said) => bail!("the second checker does not decide it: {said:?}"),
        (_, said) => bail!("the second checker differs: {said:?}"),
    }
}

fn run(checker: &Program, options: &[&str], bundle: &Path) -> Result<Output> {
    // An absolute path cannot be taken for an option.
    let output = Command::new(checker.path()).args(options).arg(absolute(bundle)?).output();
    output.with_context(|| format!("cannot run {}", checker.path().display()))
}
