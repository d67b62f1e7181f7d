//! How a command ends.

use matcert_certificates::Outcome;
use matcert_check::{Refusal, Verdict};
use std::fmt;

/// The exit statuses, which both programs share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// Refused or refuted.
    Refused = 1,
    /// Wrong usage, unreadable input, or a limit passed.
    Undecided = 2,
    /// Only some shards were checked, or a total rests on receipts.
    Partial = 3,
}

/// An error that means "no" and not "could not tell", as a checker's rejection does.
#[derive(Debug)]
pub struct Refused(pub String);

impl fmt::Display for Refused {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Refused {}

impl Status {
    pub fn of_verdict(verdict: &Verdict) -> Status {
        match verdict.report().verdict {
            Outcome::Verified => Status::Success,
            Outcome::Partial => Status::Partial,
            Outcome::Rejected => Status::Refused,
            Outcome::Undecided => Status::Undecided,
        }
    }

    pub fn of_error(error: &anyhow::Error) -> Status {
        let rejected = matches!(error.downcast_ref(), Some(Refusal::Rejected(_)));
        if rejected || error.is::<Refused>() { Status::Refused } else { Status::Undecided }
    }
}
