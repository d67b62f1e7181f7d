//! What the end-to-end tests share: running the two programs, and forging bundles.

pub mod forge;
mod run;
pub mod vectors;

pub use run::{Run, Sandbox, program, repository};
