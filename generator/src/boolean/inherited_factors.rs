//! Right factors that a node inherits from the searches at its relatives, in the full and total
//! monoids.
//!
//! Call a node G, u, v after its grandparent and its last two rows. Often it needs no search,
//! because a factor found below G, which gives all the rows of G, gives u and v as well. A factor of
//! its uncle G, v gives it one too, with u as one more row. If the uncle has none, then neither it
//! nor the parent G, u has a proper cover, and the search can do without the rectangles u and v.

use super::cover::{Coverer, Recent};
use super::rows::{Factor, MAX_N, weight};
use matcert_certificates::Row;

/// What is known below one node on the way from the root.
struct Below {
    /// Tells this node from the earlier ones of its depth.
    serial: u64,
    /// For each last row, the node under which that child was last settled, and its factor.
    settled: [(u64, Option<Factor>); 1 << MAX_N],
    /// The factors of its children. With one more row, which is u & v, one may suit a grandchild.
    children: Recent,
    grandchildren: Recent,
}

/// What is known below each node on the way from the root.
pub struct InheritedFactors(Vec<Below>);

impl InheritedFactors {
    pub fn new(n: usize) -> InheritedFactors {
        let below = |k| Below {
            serial: 1,
            settled: [(0, None); 1 << MAX_N],
            children: Recent::new(k + 1),
            grandchildren: Recent::new(k + 2),
        };
        InheritedFactors((0..n).map(below).collect())
    }

    /// Starts on the children of a node of k rows, which has no factor.
    pub fn descend(&mut self, k: usize) {
        let below = &mut self.0[k];
        below.serial += 1;
        below.children.clear();
        below.grandchildren.clear();
    }

    /// A right factor for a node on the way from the root with one of its candidates added.
    pub fn factor(&mut self, coverer: &mut Coverer, rows: &[Row]) -> Option<Factor> {
        let (k, last) = (rows.len() - 1, usize::from(rows[rows.len() - 1]));
        if rows.len() == self.0.len() {
            return self.settle(coverer, rows);
        } else if self.0[k].settled[last].0 != self.0[k].serial {
            let factor = self.settle(coverer, rows);
            factor.iter().for_each(|factor| self.0[k].children.push(factor));
            self.0[k].settled[last] = (self.0[k].serial, factor);
        }
        self.0[k].settled[last].1
    }

    fn settle(&mut self, coverer: &mut Coverer, rows: &[Row]) -> Option<Factor> {
        let &[ref grandparent @ .., u, v] = rows else { return None };
        let k = grandparent.len();
        if let Some(factor) = self.0[k].grandchildren.find(u, v, 0) {
            return Some(factor);
        }
        let with = |mut factor: Factor, row| {
            factor[k + 1] = row;
            factor
        };
        let mut uncle = [v; MAX_N];
        uncle[..k].copy_from_slice(grandparent);
        let is_no_unit = |factor: &Factor| factor[..k + 2].iter().any(|&row| weight(row) > 1);
        let lengthened = (u & v != 0).then(|| self.0[k].children.find(u, v, u & v));
        let factor = (lengthened.flatten().map(|factor| with(factor, u & v)).filter(is_no_unit))
            .or_else(|| self.factor(coverer, &uncle[..=k]).map(|factor| with(factor, u)))
            .or_else(|| coverer.first(rows))?;
        self.0[k].grandchildren.push(&factor);
        Some(factor)
    }
}
