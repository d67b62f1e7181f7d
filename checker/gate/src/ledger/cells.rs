//! The values in a ledger's cells, as a person, a spreadsheet or pandas spells them.

use super::Evidence;
use crate::{Pattern, regex};
use anyhow::{Result, bail, ensure};

/// How pandas and R can write an empty cell.
const MISSING: [&str; 5] = ["", "nan", "na", "<na>", "none"];
/// Up to here a floating-point number holds every whole number exactly.
const EXACT_IN_A_FLOAT: u64 = 1 << 53;

/// `459154` or `459,154`, and then perhaps `.0` or `,00`. Three zeros would be thousands.
static NUMBER: Pattern = Pattern::new(|| {
    let grouped = r"[1-9]\d{0,2}(?:[,.' \x{a0}\x{202f}\x{2019}]\d{3})+";
    regex(&format!(r"^(?<whole>0|[1-9]\d*|{grouped})(?<fraction>[.,](?:00?|0000+))?$"))
});
/// `12.000` is twelve in one country, and twelve thousand in the next.
static AMBIGUOUS: Pattern = Pattern::new(|| regex(r"^\d{1,3}[.,]000$"));

fn is_missing(cell: &str) -> bool {
    MISSING.contains(&cell.to_lowercase().as_str())
}

/// The digits of a whole number; none for an empty cell.
pub fn digits(column: &str, cell: &str) -> Result<String> {
    if is_missing(cell) {
        return Ok(String::new());
    }
    let refusal =
        format!("expected {column} as a whole number in plain digits, but found {cell:?}");
    ensure!(!AMBIGUOUS.is_match(cell), "{refusal}, which can be read in two ways");
    let Some(number) = NUMBER.captures(cell) else { bail!(refusal) };
    let digits = number["whole"].replace(|c: char| !c.is_ascii_digit(), "");
    if number.name("fraction").is_some() {
        let is_exact = digits.parse().is_ok_and(|value: u64| value < EXACT_IN_A_FLOAT);
        ensure!(is_exact, "{refusal}, which may have been rounded; save the column as text");
    }
    Ok(digits)
}

pub fn evidence(cell: &str) -> Result<Evidence> {
    match cell.to_lowercase().as_str() {
        "committed" => Ok(Evidence::Committed),
        "regenerated" => Ok(Evidence::Regenerated),
        "attested" => Ok(Evidence::Attested),
        _ => bail!("expected committed, regenerated or attested as evidence, but found {cell:?}"),
    }
}

pub fn hash(cell: &str) -> Result<Option<String>> {
    if is_missing(cell) {
        return Ok(None);
    }
    let is_hash = cell.len() == 64 && cell.chars().all(|c| c.is_ascii_hexdigit());
    ensure!(is_hash, "expected a bundle's hash of 64 hexadecimal digits, but found {cell:?}");
    Ok(Some(cell.to_lowercase()))
}
