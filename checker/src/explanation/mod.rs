//! Not built yet.

use crate::{Refusal, Result, Verdict, bundle::Bundle};
use matcert_certificates::explanation::ExplanationClaim;

pub fn check(_: &Bundle, _: &ExplanationClaim) -> Result<Verdict> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}
