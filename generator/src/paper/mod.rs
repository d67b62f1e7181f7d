//! The paper's own algorithms: a second route to the ranks, and its tables of counts.
//!
//! Each algorithm runs to its end before the walk starts. The walk then only asks for the answer
//! at each leaf and writes it down, so the checker needs nothing new. Results are numbered as in
//! docs/paper.md.

mod breen;
mod census;
mod full;
mod reflexive;
mod square;
#[cfg(test)]
mod tests;
mod vectors;

pub use census::{Count, census};

use crate::{boolean::Judge, certify::Route, monoid::family_name};
use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use full::{Embeddings, Filtered, RowSpaces};
use matcert_certificates::{Family, Monoid};
use reflexive::Decomposed;
use square::{MAX_DIMENSION, Square};

/// Refuses at once, with the limit, a route that does not apply or could not finish.
pub fn admit(monoid: &Monoid, route: Route) -> Result<()> {
    let value = route.to_possible_value().expect("every route has a name");
    let method = value.get_name();
    let family = match route {
        Route::RowSpaces | Route::Embeddings => Family::Full,
        Route::Intersections => Family::Reflexive,
        _ => bail!("--method {method} is not one of the paper's algorithms"),
    };
    let (wanted, given) = (family_name(family), family_name(monoid.family));
    ensure!(monoid.family == family, "--method {method} applies to {wanted}, not to {given}");
    ensure!(
        monoid.n <= MAX_DIMENSION,
        "the dimension {} passes the limit of {MAX_DIMENSION} for --method {method}",
        monoid.n
    );
    Ok(())
}

/// Runs the algorithm, and returns its answers in the form that the walk asks for.
pub fn judge(monoid: &Monoid, route: Route, prefilter: bool) -> Result<Box<Judge>> {
    admit(monoid, route)?;
    let n = monoid.n;
    if route == Route::Intersections {
        let decomposed = Decomposed::new(n);
        report(&decomposed);
        return Ok(Box::new(move |leaf| {
            let factors = decomposed.right_factors(&Square::narrowed(n, leaf))?;
            Ok(factors.iter().map(Square::widened).collect())
        }));
    }
    let filtered = match route {
        Route::RowSpaces => Filtered::new::<RowSpaces>(n, prefilter),
        _ => Filtered::new::<Embeddings>(n, prefilter),
    };
    report(&filtered);
    Ok(Box::new(move |leaf| {
        let factor = filtered.right_factor(&Square::narrowed(n, leaf))?;
        Ok(factor.iter().map(Square::widened).collect())
    }))
}

/// Says what the algorithm found by itself, for comparison with the checker's count.
fn report(findings: &dyn std::fmt::Display) {
    note!("the paper's method found (uncertified): {findings}");
}
