//! Who signed a file, in minisign's format. A signature adds nothing to the truth of a claim.
//!
//! A key is one line of base 64, for the bytes `Ed`, an identifier, and an Ed25519 key. A signature
//! is four lines:
//!
//! 1. a comment, which nothing signs;
//! 2. in base 64, the bytes `ED`, the key's identifier, and a signature on the file's BLAKE2b hash;
//! 3. `trusted comment: ` and some text;
//! 4. in base 64, a signature on the first signature followed by that text.

use crate::{Refusal, Result};
use ct_codecs::{Base64, Decoder};
use ed25519_compact as ed25519;
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The lengths of the parts, in bytes.
const IDENTIFIER_LENGTH: usize = 8;
const KEY_LENGTH: usize = 32;
const SIGNATURE_LENGTH: usize = 64;

/// No more of a key's file is read than this, in bytes.
const MAX_KEY_FILE: u64 = 1 << 16;

/// A minisign public key. It is displayed in base 64.
#[derive(Clone, Debug)]
pub struct PublicKey {
    line: String,
    identifier: Vec<u8>,
    key: Vec<u8>,
}

impl PublicKey {
    /// Reads the first key in the text of a key file, whatever comments stand before it.
    pub fn parse(text: &str) -> Result<PublicKey> {
        // A damaged first key must not give way to a second, so it is found by its looks alone.
        let looks_like_key = |line: &str| line.len() > 40 && !line.contains(' ');
        if let Some(line) = text.lines().map(str::trim).find(|line| looks_like_key(line))
            && let Some(bytes) = decode(line.as_bytes(), b"Ed", IDENTIFIER_LENGTH + KEY_LENGTH)
        {
            let identifier = bytes[..IDENTIFIER_LENGTH].to_vec();
            let key = bytes[IDENTIFIER_LENGTH..].to_vec();
            return Ok(PublicKey { line: line.to_string(), identifier, key });
        }
        Err(Refusal::Undecided("not a minisign public key".into()))
    }

    /// Reads the argument of `--key`: the key itself, or else the name of its file.
    pub fn load(argument: &Path) -> Result<PublicKey> {
        if let Ok(key) = PublicKey::parse(&argument.to_string_lossy()) {
            return Ok(key);
        }
        PublicKey::read_file(argument).map_err(|why| why.at(format!("the key {argument:?}")))
    }

    /// Reads the first key in a file.
    fn read_file(path: &Path) -> Result<PublicKey> {
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_KEY_FILE).read_to_end(&mut bytes)?;
        PublicKey::parse(&String::from_utf8_lossy(&bytes))
    }

    /// Confirms that `signature`, the contents of a `.minisig` file, is this key's on `bytes`.
    pub fn verify(&self, bytes: &[u8], signature: &[u8]) -> Result<()> {
        // The fifth piece is whatever follows the end of the fourth line.
        let pieces = signature.splitn(5, |&byte| byte == b'\n');
        let lines: Vec<&[u8]> = pieces.map(without_carriage_return).collect();
        let [_comment, file_line, comment_line, last_line, rest] = lines[..] else {
            reject!("not four whole lines");
        };
        require!(rest.trim_ascii().is_empty(), "not four whole lines");

        // The old kind starts with `Ed`, and signs the file itself in place of its hash.
        if decode(file_line, b"Ed", IDENTIFIER_LENGTH + SIGNATURE_LENGTH).is_some() {
            reject!("a legacy signature, which is refused: sign again without minisign's -l");
        }
        let start = [b"ED", self.identifier.as_slice()].concat();
        if let Some(on_file) = decode(file_line, &start, SIGNATURE_LENGTH)
            && let Some(comment) = comment_line.strip_prefix(b"trusted comment: ")
            && let Some(on_comment) = decode(last_line, b"", SIGNATURE_LENGTH)
            && self.has_signed(blake2b_simd::blake2b(bytes).as_bytes(), &on_file)
            && self.has_signed(&[on_file.as_slice(), comment].concat(), &on_comment)
        {
            return Ok(());
        }
        reject!("not a signature by the given key")
    }

    /// Whether these bytes are this key's Ed25519 signature on the message.
    fn has_signed(&self, message: &[u8], signature: &[u8]) -> bool {
        let Ok(key) = ed25519::PublicKey::from_slice(&self.key) else { return false };
        let Ok(signature) = ed25519::Signature::from_slice(signature) else { return false };
        key.verify(message, &signature).is_ok()
    }
}

/// A line that was written on Windows ends in a carriage return.
fn without_carriage_return(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

/// If a line of base 64 stands for the bytes `start` and then just `length` more, those others.
fn decode(line: &[u8], start: &[u8], length: usize) -> Option<Vec<u8>> {
    let bytes = Base64::decode_to_vec(line, None).ok()?;
    let rest = bytes.strip_prefix(start)?;
    if rest.len() == length { Some(rest.to_vec()) } else { None }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.line)
    }
}
