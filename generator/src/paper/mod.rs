//! The paper's own algorithms.

use crate::{boolean::Judge, certify::Route};
use anyhow::{Result, bail};
use matcert_certificates::Monoid;

/// Refuses at once, with the limit, a route that does not apply or could not finish.
pub fn admit(_: &Monoid, _: Route) -> Result<()> {
    bail!("not supported yet")
}

/// Runs the algorithm, and returns its answers in the form that the walk asks for.
pub fn judge(_: &Monoid, _: Route, _prefilter: bool) -> Result<Box<Judge>> {
    bail!("not supported yet")
}
