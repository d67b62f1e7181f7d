//! The editions of the search, and all that differs between them.
//!
//! A walk has many valid bundles, and ledgers hold the hashes of those that were written. So any
//! change to the steps that are chosen makes a new edition, and the earlier ones stay obtainable.

use super::cover::Coverer;
use super::factors::Siblings;
use super::incremental_least::IncrementalLeast;
use super::inherited_factors::InheritedFactors;
use super::least::{Standing, standing};
use super::rows::Factor;
use anyhow::{Context, Result, ensure};
use matcert_certificates::{Family, Monoid, Row};

/// Decides the bytes of a walk. The two differ for the full and total monoids only.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Edition {
    First = 1,
    Second = 2,
}

impl Edition {
    pub const CURRENT: Edition = Edition::Second;
    pub const EARLIER: [Edition; 1] = [Edition::First];

    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn numbered(number: u8) -> Result<Edition> {
        let mut all = Edition::EARLIER.into_iter().chain([Edition::CURRENT]);
        all.find(|edition| edition.number() == number).context("there is no such edition")
    }

    /// An earlier edition is kept only so that the hash of a whole bundle can be had again.
    pub fn admit_pipe(self) -> Result<()> {
        let number = self.number();
        let is_current = self == Edition::CURRENT;
        ensure!(is_current, "--edition {number} writes only bundles; it cannot pipe a shard");
        Ok(())
    }

    /// What a draft adds to the name of its author, so that no other edition resumes it.
    pub fn remark(self) -> String {
        if self == Edition::CURRENT {
            String::new()
        } else {
            format!(", edition {}", self.number())
        }
    }
}

/// Finds the factors and tests the least forms of one walk, as an edition does it.
pub(super) enum Searcher {
    /// Tries the factors of a node's siblings and then searches afresh.
    Afresh { monoid: Monoid, siblings: Box<Siblings> },
    /// Takes over the work that was done for a node's relatives.
    Inheriting { factors: InheritedFactors, least: IncrementalLeast },
}

impl Searcher {
    pub fn new(edition: Edition, monoid: Monoid) -> Searcher {
        match (edition, monoid.family) {
            (Edition::Second, Family::Full | Family::Total) => Searcher::Inheriting {
                factors: InheritedFactors::new(monoid.n),
                least: IncrementalLeast::new(monoid.n),
            },
            _ => Searcher::afresh(monoid),
        }
    }

    pub fn afresh(monoid: Monoid) -> Searcher {
        Searcher::Afresh { monoid, siblings: Box::default() }
    }

    /// A right factor for a node. In a Hall monoid only a leaf may have one.
    pub fn factor(&mut self, coverer: &mut Coverer, rows: &[Row]) -> Option<Factor> {
        match self {
            Searcher::Afresh { monoid: Monoid { family: Family::Hall, n, .. }, .. }
                if rows.len() < *n =>
            {
                None
            }
            Searcher::Afresh { monoid, siblings } => siblings.factor(monoid.family, coverer, rows),
            Searcher::Inheriting { factors, .. } => factors.factor(coverer, rows),
        }
    }

    /// Whether a node that has no factor is its own least form.
    pub fn standing(&mut self, rows: &[Row]) -> Standing {
        match self {
            Searcher::Afresh { monoid, .. } => standing(rows, monoid.n),
            Searcher::Inheriting { least, .. } => least.standing(rows),
        }
    }

    /// Starts on the children of a node of k rows.
    pub fn descend(&mut self, k: usize) {
        match self {
            Searcher::Afresh { siblings, .. } => siblings.descend(k),
            Searcher::Inheriting { factors, .. } => factors.descend(k),
        }
    }
}
