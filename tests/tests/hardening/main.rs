//! The checker against a forger who changes one field at a time, and against hostile sizes.

mod corpus;
mod forger;
#[cfg(target_os = "linux")]
mod limits;
mod monoids;
mod mutations;
mod oracle;
