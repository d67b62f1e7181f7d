//! Decides whether a matcert bundle proves its claim, trusting nothing that the bundle says.
//!
//! `docs/soundness.md` proves each lemma that the comments name, and `docs/checker.md` gives an
//! order in which to read the modules.
//!
//! ```
//! use matcert_check::{Options, check};
//!
//! let verdict = check("../certificates/bundles/full-4".as_ref(), &Options::default())?;
//! assert_eq!(verdict.report().rank, Some(7));
//! # Ok::<(), matcert_check::Refusal>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[macro_use]
mod refusal;

mod audit;
mod boolean;
mod bundle;
mod comparison;
mod explanation;
mod membership;
mod orbits;
mod ranks;
mod semigroup;
mod semiring;
mod signature;
mod verdict;

pub use boolean::{add_shards, attested_rank, check_shard_with};
pub use refusal::Refusal;
pub use signature::PublicKey;
pub use verdict::Verdict;

use boolean::Primes;
use bundle::{Bundle, Claimed};
use matcert_certificates::{Claim, Method, Row, SIGNATURE};
use refusal::Result;
use std::io::BufRead;
use std::path::Path;
use verdict::Proved;

/// What to ask of a bundle beyond the truth of its claim.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The text of a minisign public key file. The manifest must be signed by that key.
    pub key: Option<&'a str>,
    /// `(i, k)`: check only the shards whose number is i modulo k.
    pub shard: Option<(u32, u32)>,
    /// The manifest of a folder that does not hold one yet.
    pub manifest: Option<&'a [u8]>,
    /// Called each time that a shard has been checked.
    pub progress: Option<&'a (dyn Fn() + Sync)>,
}

/// Checks the bundle in `folder`, on the threads of the current rayon pool.
pub fn check(folder: &Path, options: &Options) -> Result<Verdict> {
    let bundle = Bundle::open(folder, options.manifest)?;
    let signer = match options.key {
        Some(key) => Some(confirm_signer(&bundle, key)?),
        None => None,
    };
    let proved = prove(&bundle, options)?;
    Ok(Verdict::on_bundle(proved, &bundle, signer))
}

/// Confirms that the key in this text signed the bundle's manifest, and gives that key.
fn confirm_signer(bundle: &Bundle, key: &str) -> Result<PublicKey> {
    let key = PublicKey::parse(key)?;
    let signature = bundle::read_text(&bundle.folder, SIGNATURE)?;
    key.verify(&bundle.manifest, &signature).map_err(|refusal| refusal.at(SIGNATURE))?;
    Ok(key)
}

/// Hands the bundle to the module that knows its kind of claim.
fn prove(bundle: &Bundle, options: &Options) -> Result<Proved> {
    if let Claimed::Format1(Claim::Rank(claim)) = &bundle.claim
        && let Method::Walk(split) = claim.method
    {
        return Ok(boolean::check(bundle, claim, split, options, Primes::Count)?.proved);
    }
    if options.shard.is_some() {
        decline!("only a walk has shards");
    }
    match &bundle.claim {
        Claimed::Format1(Claim::Rank(claim)) => Ok(ranks::check(bundle, claim)?.proved),
        Claimed::Format1(Claim::Explanation(claim)) => explanation::check(bundle, claim),
        Claimed::Format1(Claim::Comparison(claim)) => comparison::check(bundle, claim),
        Claimed::Format1(Claim::Audit(claim)) => audit::check(bundle, claim),
        Claimed::Format2(claim) => semigroup::check(bundle, claim),
        Claimed::Format3(claim) => orbits::check(bundle, claim),
        Claimed::Format4(claim) => semigroup::idempotents::check(bundle, claim),
    }
}

/// Checks one shard's file as it arrives, without keeping it. The verdict is always partial.
pub fn check_shard(file: impl BufRead) -> Result<Verdict> {
    let mut ignore_prime = |_rows: &[Row], _generators: u64| {};
    check_shard_with(file, &mut ignore_prime)
}

/// Is shown each prime leaf as it is accepted: its rows, and the number of generators that it
/// stands for. The shard may yet be refused.
pub type OnPrime<'a> = &'a mut dyn FnMut(&[Row], u64);
