//! Not built yet.

use crate::{Refusal, Result, Verdict, bundle::Bundle};
use matcert_certificates::comparison::ComparisonClaim;

pub fn check(_: &Bundle, _: &ComparisonClaim) -> Result<Verdict> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}
