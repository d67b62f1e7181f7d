//! What there is to hold a claim against: a given bundle, one made on the spot, or receipts.

use super::claims::{Evidence, Row};
use crate::boolean::Edition;
use crate::bundle::{self, keys::Verifier};
use crate::certify::{Request, Route};
use crate::formats::elements;
use crate::monoid;
use crate::semigroup::{self, Question};
use crate::shards::{receipts, total::Total};
use crate::status::Refused;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::{Claim, Family, MANIFEST, Monoid, hash, semigroup::digest};
use matcert_check::{Options, Verdict};
use matcert_receipts::Subject;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// The bundles and receipts that come with a table.
pub struct Holdings {
    /// The table's folder, from which it names files.
    pub folder: PathBuf,
    bundles: PathBuf,
    receipts: PathBuf,
    /// Each given bundle, in order of name.
    given: Vec<Given>,
}

/// A bundle, and what its manifest says if that can be read.
struct Given {
    path: PathBuf,
    hash: Option<String>,
    /// The monoid whose rank it claims, or the digest of the generators whose rank it claims.
    monoid: Option<Monoid>,
    digest: Option<String>,
}

impl Given {
    fn new(path: PathBuf) -> Given {
        let monoid = match bundle::read_manifest(&path).map(|manifest| manifest.claim) {
            Ok(Claim::Rank(claim)) => Some(claim.monoid),
            _ => None,
        };
        let absolute = bundle::semigroup_claim(&path).filter(|claim| claim.relative_to.is_none());
        let hash = bundle::manifest_bytes(&path).ok().map(|bytes| hash(&bytes));
        Given { path, hash, monoid, digest: absolute.map(|claim| claim.given.1) }
    }
}

/// Where the rank of a monoid is to be had.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Support {
    Given(PathBuf),
    OnTheSpot(Edition),
    Receipts(PathBuf),
}

/// A lower and an upper bound on a rank, and the hash of the bundle for them.
pub struct Backing {
    pub bounds: [u64; 2],
    pub bundle: String,
    /// What a file of generators was read as.
    pub reading: Option<String>,
}

impl Holdings {
    /// What lies in the table's folder, with `bundles` in place of the usual subfolder.
    pub fn new(folder: &Path, bundles: Option<PathBuf>) -> Result<Holdings> {
        let expected = bundles.is_some();
        let bundles = bundles.unwrap_or_else(|| folder.join("bundles"));
        let mut paths = Vec::new();
        if is_present(&bundles.join(MANIFEST)) {
            paths.push(bundles.clone());
        } else if expected || is_present(&bundles) {
            let cannot = || format!("cannot read the folder {}", bundles.display());
            for entry in fs::read_dir(&bundles).with_context(cannot)? {
                paths.extend(Some(entry.with_context(cannot)?.path()).filter(|path| path.is_dir()));
            }
        }
        let given = paths.into_iter().sorted().map(Given::new).collect();
        Ok(Holdings { folder: folder.into(), bundles, receipts: folder.join("receipts"), given })
    }

    /// The given bundles on which no row rests, and which are therefore not checked.
    pub fn unused(&self, rows: &[Row]) -> Vec<&PathBuf> {
        let support = |row: &Row| self.support(row, &row.subject(&self.folder).ok()?).ok();
        let used: HashSet<Support> = rows.iter().filter_map(support).collect();
        let paths = self.given.iter().map(|given| &given.path);
        paths.filter(|&path| !used.contains(&Support::Given(path.clone()))).collect()
    }

    fn find(&self, test: impl Fn(&Given) -> bool) -> Option<PathBuf> {
        self.given.iter().find(|given| test(given)).map(|given| given.path.clone())
    }

    /// The first given bundle that claims a subject's rank.
    fn claiming(&self, subject: &Subject) -> Option<PathBuf> {
        let Some(file) = subject.file() else {
            return self.find(|given| given.monoid == subject.monoid());
        };
        self.find(|given| given.digest.is_some())?;
        let wanted = question(file).ok().map(|question| digest(question.kind, &question.given))?;
        self.find(|given| given.digest.as_ref() == Some(&wanted))
    }

    /// A bundle that is there is always used, whatever its state, so that no damage goes unseen.
    pub fn support(&self, row: &Row, subject: &Subject) -> Result<Support> {
        let slug = subject.name();
        if row.evidence == Some(Evidence::Attested) {
            let monoid = subject.monoid().context("a file of generators has no receipts")?;
            return Ok(Support::Receipts(matcert_receipts::folder_for(&self.receipts, &monoid)));
        }
        let hashed = row.bundle.as_ref().and_then(|_| self.find(|given| given.hash == row.bundle));
        let names = row.bundle.iter().cloned().chain([slug.clone(), format!("{slug}.bundle")]);
        let named = || names.map(|name| self.bundles.join(name)).find(|path| is_present(path));
        match hashed.or_else(named).or_else(|| self.claiming(subject)) {
            Some(path) => Ok(Support::Given(path)),
            None if row.evidence == Some(Evidence::Committed) => {
                let path = self.bundles.join(slug);
                bail!(Refused(format!("the committed bundle {} is missing", path.display())))
            }
            None => Ok(Support::OnTheSpot(Edition::CURRENT)),
        }
    }
}

impl Support {
    pub fn backing(&self, subject: &Subject) -> Result<Backing> {
        let question = subject.file().map(question).transpose()?;
        let digest = question.as_ref().map(|question| digest(question.kind, &question.given));
        let reading = question.as_ref().map(|read| elements::summary(read.kind, read.given.len()));
        let certified = |verdict: Verdict, name: &str| {
            let report = verdict.report();
            match subject.bounds(report, digest.as_deref()).zip(report.bundle.clone()) {
                Some((bounds, bundle)) => Ok(Backing { bounds, bundle, reading: reading.clone() }),
                None => {
                    bail!(Refused(format!("{name} proves another claim: {}", report.statement)))
                }
            }
        };
        let named = || subject.monoid().context("the row names no monoid");
        match (self, &question) {
            (Support::Given(folder), _) => {
                certified(bundle::check(folder, Options::default())?, &folder.display().to_string())
            }
            (Support::OnTheSpot(_), Some(question)) => {
                certified(semigroup::certify(question, None, None)?.1, "the new bundle")
            }
            (&Support::OnTheSpot(edition), None) => {
                certified(certify(&named()?, edition)?, "the new bundle")
            }
            (Support::Receipts(folder), _) => {
                let shown = folder.display();
                ensure!(is_present(folder), Refused(format!("the receipts {shown} are missing")));
                let key = matcert_receipts::key_beside(folder).map_err(Refused)?;
                let key = Verifier::parse(&key.to_string())?;
                let total = Total::of(&receipts::gather(folder, Some(&key))?)?;
                let Some(rank) = total.rank_of(&named()?)? else {
                    bail!(Refused(format!("{shown} holds receipts for {}", total.monoid)));
                };
                Ok(Backing { bounds: [rank; 2], bundle: total.bundle_hash, reading })
            }
        }
    }
}

fn certify(monoid: &Monoid, edition: Edition) -> Result<Verdict> {
    let request = Request { edition, ..Request::new(*monoid) };
    // One more dimension takes a walk from seconds to hours, which no table should start unasked.
    let most = if monoid.family == Family::Reflexive { 7 } else { 8 };
    ensure!(
        request.route != Route::Walk || monoid.n <= most,
        "no bundle is given, and one is made on the spot only up to n = {most}"
    );
    request.admit()?;
    let scratch = bundle::Scratch::new()?;
    request.write(&scratch.path().join(monoid::slug(monoid)))?.checked(None)
}

/// The elements of a file that a table names. It must be a regular one, since a pipe may never end.
fn question(file: &Path) -> Result<Question> {
    bundle::open(file)?;
    let (kind, given) = elements::read(file, &Default::default())?;
    Ok(Question::new(kind, given))
}

/// True of a broken link too, which `Path::exists` would take for a bundle that was never given.
fn is_present(path: &Path) -> bool {
    fs::symlink_metadata(path).is_ok()
}
