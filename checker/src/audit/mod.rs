//! Not built yet.

use crate::{Refusal, Result, Verdict, bundle::Bundle};
use matcert_certificates::audit::AuditClaim;

pub fn check(_: &Bundle, _: &AuditClaim) -> Result<Verdict> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}
