//! From a monoid to a bundle for its rank, by whichever proof suits it.

use crate::boolean::{self, Edition};
use crate::bundle::{self, Draft, Sealed};
use crate::paper::{self, Algorithm};
use crate::{monoid, ranks, shards};
use anyhow::{Result, ensure};
use clap::ValueEnum;
use matcert_certificates::{Claim, Family, Method, Monoid, RankClaim, Shard, Split};
use std::path::Path;

/// How a rank is found. The paper's routes end in the same kind of proof as the walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Route {
    /// Walk the trim matrices (the default for full, hall, total and reflexive)
    Walk,
    /// Apply a lemma (the default for upper, lower, gossip and zmod)
    Lemma,
    /// List every element (the default for min-plus and max-plus; elsewhere a cross-check)
    Enumeration,
    /// The paper's filter by row spaces (full)
    RowSpaces,
    /// The paper's filter by embeddings of row-space graphs (full)
    Embeddings,
    /// The paper's test by intersections of rows (reflexive)
    Intersections,
}

impl Route {
    fn default_for(family: Family) -> Route {
        match family {
            Family::Full | Family::Hall | Family::Total | Family::Reflexive => Route::Walk,
            Family::Upper | Family::Lower | Family::Gossip | Family::Zmod => Route::Lemma,
            Family::MinPlus | Family::MaxPlus => Route::Enumeration,
        }
    }

    fn algorithm(self) -> Option<Algorithm> {
        match self {
            Route::RowSpaces => Some(Algorithm::RowSpaces),
            Route::Embeddings => Some(Algorithm::Embeddings),
            Route::Intersections => Some(Algorithm::Intersections),
            Route::Walk | Route::Lemma | Route::Enumeration => None,
        }
    }

    fn name(self) -> String {
        self.to_possible_value().expect("no route is hidden").get_name().into()
    }
}

/// What to certify, and how.
#[derive(Clone, Copy)]
pub struct Request {
    pub monoid: Monoid,
    pub route: Route,
    /// For the paper's filters: first discard what the extended primes account for.
    pub prefilter: bool,
    /// The number of shards of a walk, in place of the usual one.
    pub shards: Option<u32>,
    /// The depth at which a walk is divided, in place of the usual one.
    pub depth: Option<usize>,
    /// The only shard to write.
    pub only: Option<u32>,
    /// The edition of the search, which decides a walk's bytes.
    pub edition: Edition,
}

impl Request {
    /// The whole rank, by the usual route.
    pub fn new(monoid: Monoid) -> Request {
        let route = Route::default_for(monoid.family);
        Request {
            monoid,
            route,
            prefilter: false,
            shards: None,
            depth: None,
            only: None,
            edition: Edition::CURRENT,
        }
    }

    /// A name for the bundle, which tells it from one made by the usual route.
    pub fn name(&self) -> String {
        match self.route == Route::default_for(self.monoid.family) {
            true => monoid::slug(&self.monoid),
            false => format!("{}.{}", monoid::slug(&self.monoid), self.route_name()),
        }
    }

    fn route_name(&self) -> String {
        format!("{}{}", self.route.name(), if self.prefilter { "-prefilter" } else { "" })
    }

    /// The kind of proof that will be written. Refuses at once whatever could not finish.
    pub fn admit(&self) -> Result<Method> {
        let monoid = &self.monoid;
        monoid::validate(monoid)?;
        let filters = matches!(self.route, Route::RowSpaces | Route::Embeddings);
        ensure!(filters || !self.prefilter, "--prefilter needs --method row-spaces or embeddings");
        if let Some(algorithm) = self.route.algorithm() {
            paper::admit(monoid, algorithm, &self.route.name())?;
        }
        let method = match self.route {
            Route::Lemma => Method::Lemma,
            Route::Enumeration => Method::Enumeration,
            _ => return Ok(Method::Walk(self.split()?)),
        };
        ensure!(self.shards.is_none() && self.only.is_none(), "only a walk has shards");
        ranks::admit(monoid, method)?;
        Ok(method)
    }

    /// The shards to send straight to the checker, for a walk that need not fit on a disk.
    pub fn piped_shards(&self) -> Result<Vec<Shard>> {
        let (monoid, split) = (self.monoid, self.division()?);
        let plain = self.route == Route::Walk && !self.prefilter;
        ensure!(plain, "only --method walk can pipe a shard into the checker");
        self.edition.admit_pipe()?;
        let indices = self.only.map_or(0..split.shards, |index| index..index + 1);
        Ok(indices.map(|index| Shard { monoid, split, index }).collect())
    }

    fn division(&self) -> Result<Split> {
        let (split, n) = (shards::admit(&self.monoid, self.shards)?, self.monoid.n);
        let depth = self.depth.unwrap_or(split.depth);
        ensure!((1..=n).contains(&depth), "the depth of the shards must be from 1 to {n}");
        Ok(Split { depth, ..split })
    }

    fn split(&self) -> Result<Split> {
        let split = self.division()?;
        if let Some(index) = self.only {
            ensure!(index < split.shards, "there is no shard {index} of {}", split.shards);
        }
        if self.only.is_none() || split.shards == 1 {
            shards::admit_whole_bundle(&self.monoid)?;
        }
        Ok(split)
    }

    /// Writes the bundle's files, unless `folder` already holds such a bundle.
    pub fn write(&self, folder: &Path) -> Result<Sealed> {
        let (monoid, method) = (self.monoid, self.admit()?);
        if let Some(existing) = self.existing(folder, method) {
            note!("{folder:?} already holds this bundle, which is kept");
            return Ok(existing);
        }
        bundle::ensure_vacant(folder)?;
        let (draft, rank) = match method {
            Method::Walk(split) => {
                let run = |algorithm| paper::judge(monoid.n, algorithm, self.prefilter);
                let judge = self.route.algorithm().map(run);
                let search = boolean::Strategy::Search(self.edition);
                let edition = self.edition.remark();
                let strategy =
                    judge.as_deref().map_or(search, |judge| boolean::Strategy::Ask(judge));
                let version = env!("CARGO_PKG_VERSION");
                let author = format!("matcert {version}, method {}{edition}", self.route_name());
                shards::write(&monoid, split, self.only, strategy, &author, folder)?
            }
            Method::Lemma | Method::Enumeration => {
                let draft = Draft::begin(Some(folder))?;
                let rank = ranks::write_proof(&monoid, method, &draft)?;
                (draft, Some(rank))
            }
        };
        Ok(draft.seal(Claim::Rank(RankClaim { monoid, method, rank })))
    }

    /// The paper's routes and the earlier editions are run for their own sake, so no earlier bundle
    /// stands in for them.
    fn existing(&self, folder: &Path, method: Method) -> Option<Sealed> {
        let manifest = bundle::read_manifest(folder).ok()?;
        let Claim::Rank(claim) = manifest.claim else { return None };
        let same_part = match (method, self.only) {
            (Method::Walk(split), Some(index)) => {
                let name = Shard { monoid: self.monoid, split, index };
                manifest.files.iter().map(|file| &file.name).eq([&name.file_name()])
            }
            _ => claim.rank.is_some(),
        };
        let own_route = self.route.algorithm().is_none() && self.edition == Edition::CURRENT;
        let same = own_route && same_part && (claim.monoid, claim.method) == (self.monoid, method);
        let is_kept = same && bundle::first_damaged(folder, &manifest).is_none();
        is_kept.then(|| Sealed::existing(folder, manifest))
    }
}
