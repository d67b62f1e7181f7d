//! Keys and signatures in minisign's format.

use anyhow::{Result, bail};
use std::path::Path;

/// A secret key, ready to sign.
pub struct Signer {}

impl Signer {
    /// Reads a secret key file, asking for its password if it has one.
    pub fn load(_: &Path) -> Result<Signer> {
        bail!("signing is not supported yet")
    }

    /// The text of a signature file for these bytes.
    pub fn sign(&self, _: &[u8]) -> Result<String> {
        bail!("signing is not supported yet")
    }
}

/// Writes the signature of `bytes` to `path`. Another key's signature there is never replaced.
pub fn add_signature(path: &Path, signer: &Signer, bytes: &[u8]) -> Result<()> {
    super::write_atomically(path, signer.sign(bytes)?.as_bytes())
}
