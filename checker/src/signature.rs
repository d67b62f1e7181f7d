//! Who signed a bundle. A signature adds nothing to the truth of a claim.

use crate::bundle::{Bundle, read_text};
use crate::{Refusal, Result};
use matcert_certificates::SIGNATURE;
use minisign_verify::{PublicKey, Signature};

/// Confirms that the given public key signed the manifest, and returns that key in base 64.
pub fn signer(bundle: &Bundle, key_file: &str) -> Result<String> {
    let signer = key_file.trim().lines().last().unwrap_or_default().trim();
    let key = PublicKey::from_base64(signer)
        .map_err(|error| Refusal::Undecided(format!("not a minisign public key: {error}")))?;
    let bytes = read_text(&bundle.folder, SIGNATURE)?;
    let text = String::from_utf8_lossy(&bytes);
    let whole = text.ends_with('\n') && text.lines().count() == 4;
    require!(whole, "{SIGNATURE} is not four whole lines");
    Signature::decode(&text)
        .and_then(|signature| key.verify(&bundle.manifest.to_bytes(), &signature, false))
        .map_err(|error| format!("{SIGNATURE} is not a signature by the given key: {error}"))?;
    Ok(signer.into())
}
