//! Arguments that several commands take.

use crate::monoid::{self, FAMILIES};
use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use matcert_certificates::{Family, Monoid};

/// `MONOID N [--threshold T] [--modulus M]`
#[derive(clap::Args)]
pub struct MonoidArguments {
    /// The family of monoids
    #[arg(value_parser = family_parser())]
    monoid: Family,
    /// The dimension
    n: usize,
    /// The greatest finite entry, for min-plus and max-plus
    #[arg(long, value_name = "T")]
    threshold: Option<u64>,
    /// The modulus, for zmod
    #[arg(long, value_name = "M")]
    modulus: Option<u64>,
}

impl MonoidArguments {
    pub fn monoid(&self) -> Result<Monoid> {
        let MonoidArguments { monoid: family, n, threshold, modulus } = *self;
        let monoid = Monoid { family, n, threshold, modulus };
        monoid::validate(&monoid)?;
        Ok(monoid)
    }
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    PossibleValuesParser::new(FAMILIES.map(|(name, _)| name))
        .map(|name| monoid::family_named(&name).expect("only listed names are possible"))
}
