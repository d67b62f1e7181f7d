//! How two boolean matrices are related: similarity, and Green's L, R and J orders.

pub mod dot;
mod embedding;
pub mod report;
mod space;

use crate::boolean::{least_form, left_multiplier, matrix_of, rows_of, transpose};
use crate::bundle::{Draft, FileWriter, keys::Signer};
use anyhow::Result;
use embedding::{Embedding, Search};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::{Claim, Matrix, Row};
use matcert_check::{Refusal, Verdict};
use space::{product, row_space};
use std::path::Path;

/// Everything that was found about two matrices, none of it checked yet.
pub struct Comparison {
    a: Side,
    b: Side,
}

/// One matrix, and where it lies with respect to the other.
struct Side {
    rows: Vec<Row>,
    /// P and Q, for which P·A·Q is the least form.
    units: (Vec<Row>, Vec<Row>),
    form: Vec<Row>,
    l: OneSided,
    r: OneSided,
    j: TwoSided,
}

/// The multiplier, or else the index of a line that is no union of the other matrix's lines.
type OneSided = std::result::Result<Vec<Row>, usize>;

/// Whether a row space embeds in the other matrix's.
enum TwoSided {
    Embeds(Embedding),
    /// It has more elements.
    TooLarge,
    /// These rows have no images, and the checker is asked to repeat the search.
    Refuted(Vec<Row>),
    /// The search found no embedding, but the checker cannot repeat it within its limit.
    Uncertified,
    /// The search passed its limit.
    Undecided,
}

impl Comparison {
    /// Compares two matrices of one dimension, at most `boolean::MAX_N`.
    pub fn new(a: &Matrix, b: &Matrix) -> Result<Comparison> {
        let (a, b) = (rows_of(a), rows_of(b));
        let mut comparison = Comparison { a: Side::new(&a, &b), b: Side::new(&b, &a) };
        comparison.a.j = comparison.search_below()?;
        comparison = Comparison { a: comparison.b, b: comparison.a };
        comparison.a.j = comparison.search_below()?;
        Ok(Comparison { a: comparison.b, b: comparison.a })
    }

    /// Whether a search passed its limit and left a question open.
    pub fn is_undecided(&self) -> bool {
        [&self.a, &self.b].iter().any(|side| matches!(side.j, TwoSided::Undecided))
    }

    /// Writes the bundle, and returns the checker's verdict on it.
    pub fn certify(&self, folder: Option<&Path>, signer: Option<&Signer>) -> Result<Verdict> {
        self.certify_with([&self.a.j, &self.b.j], folder, signer)
    }

    fn certify_with(
        &self,
        [down, up]: [&TwoSided; 2],
        folder: Option<&Path>,
        signer: Option<&Signer>,
    ) -> Result<Verdict> {
        let (a, b) = (&self.a, &self.b);
        let draft = Draft::begin(folder)?;
        let (a_below_b, b_below_a) = draft.witness(|file| {
            for unit in [&a.units.0, &a.units.1, &b.units.0, &b.units.1] {
                file.push(&matrix_of(unit))?;
            }
            Ok((a.write_orders(down, file)?, b.write_orders(up, file)?))
        })?;
        let (similar, a, b) = (a.form == b.form, matrix_of(&a.rows), matrix_of(&b.rows));
        let claim = ComparisonClaim { a, b, similar, a_below_b, b_below_a };
        draft.seal(Claim::Comparison(claim)).checked(signer)
    }

    /// Units P and Q with A = P·B·Q, if the matrices are similar.
    fn similarity(&self) -> Option<(Vec<Row>, Vec<Row>)> {
        let ((pa, qa), (pb, qb)) = (&self.a.units, &self.b.units);
        let units = (product(&transpose(pa), pb), product(qb, &transpose(qa)));
        (self.a.form == self.b.form).then_some(units)
    }

    /// Decides whether A lies at or below B in the J order.
    fn search_below(&self) -> Result<TwoSided> {
        let (a, b) = (&self.a.rows, &self.b.rows);
        // When A = X·B·Y is known already, the rows of X·B are the images of those of A.
        let images = match (&self.a.l, &self.a.r, self.similarity()) {
            (Ok(_), _, _) => Some(a.clone()),
            (_, Ok(_), _) => Some(b.clone()),
            (_, _, similarity) => similarity.map(|(p, _)| product(&p, b)),
        };
        if let Some(images) = images {
            return Ok(TwoSided::Embeds(Embedding::new(a, b, a.iter().copied().zip(images))));
        }
        if row_space(a).len() > row_space(b).len() {
            return Ok(TwoSided::TooLarge);
        }
        let refuted = match embedding::search(a, b) {
            Search::Found(embedding) => return Ok(TwoSided::Embeds(embedding)),
            Search::Abandoned => return Ok(TwoSided::Undecided),
            Search::Exhausted => TwoSided::Refuted(embedding::hardest_rows_first(a)),
        };
        // The checker's search is a plainer one, and only a trial tells whether it finishes.
        match self.certify_with([&refuted, &TwoSided::Undecided], None, None) {
            Ok(_) => Ok(refuted),
            Err(error) => match error.downcast_ref() {
                Some(Refusal::Undecided(_)) => Ok(TwoSided::Uncertified),
                _ => Err(error),
            },
        }
    }
}

impl Side {
    /// All but the J order, which takes a search.
    fn new(rows: &[Row], other: &[Row]) -> Side {
        let (form, places) = least_form(rows, rows.len());
        let q: Vec<Row> = places.iter().map(|&place| 1 << place).collect();
        let moved = product(rows, &q);
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&i| (moved[i].count_ones(), moved[i]));
        let p = order.iter().map(|&i| 1 << i).collect();
        let l = divide(rows, other);
        let r = divide(&transpose(rows), &transpose(other)).map(|y| transpose(&y));
        Side { rows: rows.into(), units: (p, q), form, l, r, j: TwoSided::Undecided }
    }

    fn write_orders(&self, j: &TwoSided, file: &mut FileWriter) -> Result<Orders> {
        for multiplier in [&self.l, &self.r].into_iter().flatten() {
            file.push(&matrix_of(multiplier))?;
        }
        let j = match j {
            TwoSided::Embeds(embedding) => {
                file.push(&matrix_of(&embedding.left))?;
                file.push(&matrix_of(&embedding.right))?;
                Some(true)
            }
            TwoSided::Refuted(rows) => {
                file.push(rows)?;
                Some(false)
            }
            TwoSided::TooLarge => Some(false),
            TwoSided::Uncertified | TwoSided::Undecided => None,
        };
        Ok(Orders { l: self.l.is_ok(), r: self.r.is_ok(), j })
    }
}

/// The greatest X with A = X·B.
fn divide(a: &[Row], b: &[Row]) -> OneSided {
    let x = left_multiplier(a, b);
    let stray = product(&x, b).iter().zip(a).position(|(found, wanted)| found != wanted);
    stray.map_or(Ok(x), Err)
}
