//! Checks a bundle, and can freeze it with its verdict as a test vector.
//!
//! With `MATCERT_FREEZE=1`, a case that `tests/vectors` lacks is stored there. A stored case is
//! never replaced: it stands for the bundles that earlier releases wrote.

use crate::{forge, repository};
use matcert_certificates::Outcome;
use matcert_check::{Options, Refusal, check};
use std::{env, fs, path::Path};

/// Asserts that the checker verifies the bundle, and returns its statement.
#[track_caller]
pub fn accepts(folder: &Path, name: &str) -> String {
    let verdict = check(folder, &Options::default());
    let verdict = verdict.unwrap_or_else(|refusal| panic!("{name} is refused: {refusal}"));
    let report = verdict.report();
    assert_eq!(report.verdict, Outcome::Verified, "{name}");
    let lemmas = report.lemmas.join(", ");
    freeze(folder, name, &format!("0\n{}\n{lemmas}\n", report.statement));
    report.statement.clone()
}

/// Asserts the checker's exit status, 1, 2 or 3, and a part of the reason that it gives.
#[track_caller]
pub fn refuses(folder: &Path, name: &str, status: u8, reason: &str) {
    let (found, text) = match check(folder, &Options::default()) {
        Ok(verdict) if verdict.report().verdict == Outcome::Partial => (3, verdict.to_string()),
        Ok(verdict) => (0, verdict.to_string()),
        Err(refusal @ Refusal::Rejected(_)) => (1, refusal.to_string()),
        Err(refusal @ Refusal::Undecided(_)) => (2, refusal.to_string()),
    };
    assert!(found == status && text.contains(reason), "{name}: status {found}: {text}");
    freeze(folder, name, &format!("{status}\n{reason}\n"));
}

fn freeze(folder: &Path, name: &str, expected: &str) {
    let vector = repository().join("tests/vectors").join(name);
    if env::var_os("MATCERT_FREEZE").is_some() && !vector.exists() {
        forge::copy(folder, &vector);
        fs::write(vector.join("expected.txt"), expected).unwrap();
    }
}
