//! Computes the ranks of matrix monoids, and writes bundles that prove them.
//!
//! Nothing here is trusted: each verdict comes from the separate crate `matcert-check`. The
//! library is deliberately small, and the `matcert` command is the full interface.
//!
//! ```
//! use matcert::{Family, Monoid};
//!
//! let folder = tempfile::tempdir()?;
//! let monoid = Monoid { family: Family::Full, n: 5, threshold: None, modulus: None };
//! let verdict = matcert::certify(&monoid, &folder.path().join("full-5"))?;
//! assert_eq!(verdict.report().rank, Some(13));
//! # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
//! ```
#![warn(missing_docs)]
// Those macros panic when their stream is closed or full.
#![warn(clippy::print_stdout, clippy::print_stderr)]

#[macro_use]
mod note;

mod arithmetic;
mod audit;
mod boolean;
mod bundle;
mod certify;
mod cli;
mod compare;
mod components;
mod explain;
mod formats;
mod ledger;
mod monoid;
mod orbits;
mod paper;
mod picture;
mod primes;
mod ranks;
mod representation;
mod semigroup;
mod shards;
mod status;

#[doc(hidden)]
pub use cli::run;
pub use matcert_certificates::{Family, Monoid};
pub use matcert_check::Verdict;

use std::{error::Error, path::Path};

/// Writes a bundle for the rank of a monoid to `folder`, and returns the checker's verdict on it.
///
/// A folder that already holds a bundle for this rank is checked again and left as it is. Any
/// other folder must be new or empty.
pub fn certify(monoid: &Monoid, folder: &Path) -> Result<Verdict, Box<dyn Error + Send + Sync>> {
    Ok(certify::Request::new(*monoid).write(folder)?.checked(None)?)
}
