//! Ranks that are proved by a lemma or by enumeration.

mod brute_force;
mod enumeration_forgeries;
mod families;
mod lemma_forgeries;
mod limits;

use matcert_certificates::{Family, Monoid};

fn boolean(family: Family, n: usize) -> Monoid {
    Monoid { family, n, threshold: None, modulus: None }
}

fn tropical(family: Family, n: usize, threshold: u64) -> Monoid {
    Monoid { family, n, threshold: Some(threshold), modulus: None }
}

fn zmod(n: usize, modulus: u64) -> Monoid {
    Monoid { family: Family::Zmod, n, threshold: None, modulus: Some(modulus) }
}

/// The monoid as the command line names it.
fn arguments(monoid: &Monoid) -> String {
    let family = serde_json::to_value(monoid.family).unwrap();
    let threshold = monoid.threshold.map(|t| format!("--threshold {t}")).unwrap_or_default();
    let modulus = monoid.modulus.map(|m| format!("--modulus {m}")).unwrap_or_default();
    format!("{} {} {threshold} {modulus}", family.as_str().unwrap(), monoid.n)
}
