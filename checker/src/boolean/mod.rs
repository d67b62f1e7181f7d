//! Ranks of boolean monoids, from a walk over the trim matrices.

pub mod rows;

use crate::bundle::{Bundle, Records};
use crate::{Options, Refusal, Result, Verdict};
use matcert_certificates::{RankClaim, Split};

pub fn check_walk(_: &Bundle, _: &RankClaim, _: Split, _: &Options) -> Result<Verdict> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}

pub fn check_stream(_: &mut Records) -> Result<Verdict> {
    Err(Refusal::Undecided("this kind of claim is not supported yet".into()))
}
