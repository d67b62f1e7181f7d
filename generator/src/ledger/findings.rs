//! Decides each row of a table.

use super::claims::Row;
use super::support::{Backing, Holdings, Support};
use crate::boolean::Edition;
use crate::status::Status;
use anyhow::Error;
use matcert_receipts::Subject;
use std::collections::HashMap;
use std::io::{self, IsTerminal};

/// What became of a claim. Only the first three have the checker's word behind them.
#[derive(Clone)]
pub enum Finding {
    Confirmed { bundle: String },
    Refuted { rank: u64, bundle: String, reading: Option<String> },
    OutOfBounds { reason: String, bundle: String, reading: Option<String> },
    Attested { bundle: String },
    Unverified { reason: String, status: Status },
}

impl From<Error> for Finding {
    fn from(error: Error) -> Finding {
        Finding::Unverified { reason: format!("{error:#}"), status: Status::of_error(&error) }
    }
}

/// One finding for each row. Rows that rest on the same bundle share one check of it.
pub fn audit(rows: &[Row], holdings: &Holdings) -> Vec<Finding> {
    let mut known: HashMap<(Subject, Support), Result<Backing, Finding>> = HashMap::new();
    let mut decide = |row: &Row| {
        let subject = row.subject(&holdings.folder)?;
        let support = holdings.support(row, &subject)?;
        let mut find = |support: Support| {
            let backing = known.entry((subject.clone(), support.clone())).or_insert_with(|| {
                if io::stderr().is_terminal() {
                    note!("line {}: {}", row.line, subject.name());
                }
                Ok(support.backing(&subject)?)
            });
            backing.as_ref().map_or_else(Finding::clone, |backing| compare(row, &support, backing))
        };
        let finding = find(support.clone());
        // A stated hash may be that of the bundle which an earlier edition of the search writes.
        if let (Support::OnTheSpot(_), Some(_)) = (support, &row.bundle)
            && subject.monoid().is_some()
            && let Finding::Unverified { status: Status::Refused, .. } = finding
        {
            for edition in Edition::EARLIER {
                if let earlier @ Finding::Confirmed { .. } = find(Support::OnTheSpot(edition)) {
                    return Ok(earlier);
                }
            }
        }
        Ok(finding)
    };
    rows.iter().map(|row| decide(row).unwrap_or_else(|error: Error| error.into())).collect()
}

fn compare(row: &Row, support: &Support, backing: &Backing) -> Finding {
    let ([lower, rank], bundle) = (backing.bounds, backing.bundle.clone());
    let reading = backing.reading.clone();
    if lower < rank {
        let reason = format!("the certified bounds are {lower} and {rank}");
        return match (lower..=rank).contains(&row.rank) {
            true => Finding::Unverified { reason, status: Status::Undecided },
            false => Finding::OutOfBounds { reason, bundle, reading },
        };
    }
    let refused = |reason| Finding::Unverified { reason, status: Status::Refused };
    let attested = matches!(support, Support::Receipts(_));
    let as_stated = row.bundle.as_ref().is_none_or(|stated| *stated == bundle);
    match (rank == row.rank, attested) {
        // Whichever bundle proves another rank, the claim is false. Receipts prove nothing.
        (false, false) => Finding::Refuted { rank, bundle, reading },
        (false, true) => refused(format!("the receipts attest the rank {rank}")),
        _ if !as_stated => refused(format!("the bundle's hash is {bundle}, not the one stated")),
        (true, false) => Finding::Confirmed { bundle },
        (true, true) => Finding::Attested { bundle },
    }
}

/// The gravest status among the findings: success only if every row is confirmed.
pub fn status(findings: &[Finding]) -> Status {
    let status_of = |finding: &Finding| match finding {
        Finding::Confirmed { .. } => Status::Success,
        Finding::Refuted { .. } | Finding::OutOfBounds { .. } => Status::Refused,
        Finding::Attested { .. } => Status::Partial,
        Finding::Unverified { status, .. } => *status,
    };
    let by_gravity = [Status::Refused, Status::Undecided, Status::Partial, Status::Success];
    let found = |status: &Status| findings.iter().any(|finding| status_of(finding) == *status);
    by_gravity.into_iter().find(found).unwrap_or(Status::Undecided)
}
