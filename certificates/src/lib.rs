//! The formats of matcert's bundles: what is claimed, and how witnesses are stored.
//!
//! This crate holds no mathematics, and nothing that it decodes is to be believed until
//! `matcert-check` has accepted it. `docs/format.md` specifies the bytes. The types mirror
//! format 1 and are frozen with it: a later format gets new types beside these, as format 2
//! has in [`semigroup`].
//!
//! ```
//! use matcert_certificates::{Reader, Step, Writer};
//!
//! let mut bytes = Vec::new();
//! let mut writer = Writer::new(&mut bytes);
//! writer.push(&Step::Factor(vec![0b011, 0b110]))?;
//! let written = writer.finish()?;
//!
//! let mut reader = Reader::new(bytes.as_slice());
//! assert_eq!(reader.read::<Step>()?, Step::Factor(vec![0b011, 0b110]));
//! assert_eq!(reader.finish()?, written);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod audit;
mod chunk;
mod claim;
pub mod comparison;
pub mod explanation;
pub mod idempotents;
mod manifest;
pub mod orbits;
pub mod ranks;
mod report;
pub mod semigroup;
mod walk;
mod writer;

pub use chunk::{Digest, Reader};
pub use claim::{Claim, Family, INFINITE, MatricesDigest, Matrix, Method, Monoid, RankClaim};
pub use manifest::{BASE, FORMAT, FileEntry, MANIFEST, Manifest, SIGNATURE, WITNESS, hash};
pub use report::{Outcome, Report, ShardCount};
pub use walk::{Row, Shard, Split, Step};
pub use writer::Writer;
