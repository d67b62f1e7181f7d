//! What a row of a ledger is about: a named monoid, or the semigroup that a file's elements generate.

use matcert_certificates::{Claim, Family, Monoid, Report};
use serde_json::{from_str, from_value};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const FAMILIES: &str = "full hall total reflexive upper lower gossip min-plus max-plus zmod";

/// What a row gives the rank of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// A monoid of one of the families.
    Named(Monoid),
    /// A file of generators.
    File(PathBuf),
}

impl Subject {
    /// The file that a cell names, from the folder of its table. No family has a dot or a slash.
    pub fn in_folder(folder: &Path, cell: &str) -> Option<Subject> {
        // A dot at the very end is only punctuation.
        if !cell.trim_end_matches('.').contains(['.', '/']) {
            return None;
        }
        // The leading dot keeps a name from being taken for an option.
        let folder = if folder.is_absolute() { folder.into() } else { Path::new(".").join(folder) };
        Some(Subject::File(folder.join(cell)))
    }

    /// The monoid with this family, dimension, threshold and modulus. The last two may be empty.
    pub fn named(family: &str, numbers: [&str; 3]) -> serde_json::Result<Subject> {
        let [n, threshold, modulus] = numbers;
        let optional = |cell: &str| if cell.is_empty() { Ok(None) } else { from_str(cell) };
        Ok(Subject::Named(Monoid {
            family: from_value(family.into())?,
            n: from_str(n)?,
            threshold: optional(threshold)?,
            modulus: optional(modulus)?,
        }))
    }

    /// Whether its rank is taken relative to its units.
    pub fn is_relative(&self) -> bool {
        self.monoid().is_some_and(|monoid| monoid.family == Family::Zmod)
    }

    /// The monoid, if it is a named one.
    pub fn monoid(&self) -> Option<Monoid> {
        if let Subject::Named(monoid) = self { Some(*monoid) } else { None }
    }

    /// The file, if it is one.
    pub fn file(&self) -> Option<&Path> {
        if let Subject::File(path) = self { Some(path) } else { None }
    }

    /// The name of its row and of its bundle: `full-8`, or `sing-5` for the file `gens/Sing_5.g`.
    /// A file never has a name that could pass for a family's.
    pub fn name(&self) -> String {
        match self {
            Subject::Named(monoid) => monoid.name(),
            Subject::File(path) => name_of_file(path),
        }
    }

    /// A verdict's statement about it, with what else must be believed.
    pub fn qualify(&self, statement: &str) -> String {
        match self {
            Subject::Named(_) => statement.into(),
            Subject::File(_) => {
                format!("{statement}; that these are the file's elements is matcert's word")
            }
        }
    }

    /// The arguments that have `matcert` prove its rank.
    pub fn command(&self) -> Vec<OsString> {
        let monoid = match self {
            Subject::Named(monoid) => monoid,
            Subject::File(path) => return vec!["rank".into(), path.into()],
        };
        // A family is spelled on the command line as it is in JSON.
        let family = serde_json::json!(monoid.family).to_string().replace('"', "");
        let mut words = vec!["certify".into(), family, monoid.n.to_string()];
        if let Some(threshold) = monoid.threshold {
            words.extend(["--threshold".into(), threshold.to_string()]);
        }
        if let Some(modulus) = monoid.modulus {
            words.extend(["--modulus".into(), modulus.to_string()]);
        }
        words.into_iter().map(OsString::from).collect()
    }

    /// The bounds that a verdict proves on its rank, which meet for a named monoid. A file is known
    /// by the digest of its elements.
    pub fn bounds(&self, report: &Report, digest: Option<&str>) -> Option<[u64; 2]> {
        match self {
            Subject::Named(monoid) => {
                let Some(Claim::Rank(claim)) = &report.claim else { return None };
                let rank = report.rank.or(report.relative_rank)?;
                if claim.monoid == *monoid { Some([rank, rank]) } else { None }
            }
            Subject::File(_) => {
                let claim = report.generated()?;
                let (_count, given_digest) = &claim.given;
                let [lower, upper] = claim.bounds;
                let is_its_rank = claim.relative_to.is_none() && digest == Some(given_digest);
                if is_its_rank { Some([lower as u64, upper as u64]) } else { None }
            }
        }
    }
}

fn name_of_file(path: &Path) -> String {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = Path::new(file_name.trim_end_matches(".gz")).file_stem().unwrap_or_default();
    let stem = stem.to_string_lossy().to_ascii_lowercase();
    let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    // `full-9` and `max-plus-2-t5` could, and so could `fu-9ll`: see `without_parameters`.
    let could_pass_for = |family| without_parameters(family) == without_parameters(&name);
    if name.is_empty() || FAMILIES.split(' ').any(could_pass_for) {
        format!("file-{name}")
    } else {
        name
    }
}

/// A name less all its digits and dashes, and each `t` and `m`: the characters of a part such as
/// `-8`, `-t5` or `-m12`. The column of a table is named by leaving out such a part, wherever it
/// stands. So two names that still differ can never share a column. Dropping too much does no harm.
fn without_parameters(name: &str) -> String {
    name.replace(|c: char| c.is_ascii_digit() || matches!(c, '-' | 't' | 'm'), "")
}
