//! A fresh signature must not hide that receipts were changed after they were signed.

use crate::bundle::keys::{Signer, Verifier};
use crate::status::Refused;
use anyhow::{Result, bail};
use matcert_certificates::hash;
use matcert_receipts::{Sheet, key_beside};
use minisign::{PublicKey, SignatureBox};

/// What to do with receipts whose signature is broken.
#[derive(Clone, Copy, clap::Args)]
pub struct BrokenSignatures {
    /// Sign receipts even though they were changed after they were last signed
    #[arg(long)]
    replace_broken_signature: bool,
}

impl BrokenSignatures {
    /// Refuses if a signature on these receipts is broken, unless the user has asked to replace it.
    pub fn admit(self, sheets: &[Sheet], signer: &Signer) -> Result<()> {
        for sheet in sheets.iter().filter(|sheet| is_broken(sheet, signer.verifier())) {
            let broken = format!("the signature of {} is broken", sheet.path.display());
            if !self.replace_broken_signature {
                bail!(Refused(format!(
                    "{broken}: it, or the receipts, changed after signing. Nothing was signed; to \
                     vouch for them as they now stand, add --replace-broken-signature"
                )));
            }
            note!("{broken}");
        }
        Ok(())
    }
}

/// A signature is verified if its key is the signer's, or lies beside it. Failing that, one that
/// matcert made names the hash of what it signed.
fn is_broken(sheet: &Sheet, own: &Verifier) -> bool {
    let Some(signature) = &sheet.signature else { return false };
    let Ok(parsed) = SignatureBox::from_string(&String::from_utf8_lossy(signature)) else {
        return true;
    };
    let made_it =
        |key: &str| PublicKey::from_base64(key).is_ok_and(|k| k.keynum() == parsed.keynum());
    if made_it(&own.base64()) {
        return own.check(signature, &sheet.text).is_err();
    }
    match key_beside(&std::path::absolute(&sheet.path).unwrap_or_default().with_file_name("")) {
        Ok(key) if made_it(&key.to_string()) => key.verify(&sheet.text, signature).is_err(),
        _ => {
            let comment = parsed.trusted_comment().unwrap_or_default();
            comment
                .trim_end()
                .strip_prefix("blake3:")
                .is_some_and(|signed| signed != hash(&sheet.text))
        }
    }
}
