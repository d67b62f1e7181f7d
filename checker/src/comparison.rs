//! Similarity and Green's orders for two boolean matrices. Each yes comes with its multipliers.

use crate::Result;
use crate::boolean::order::is_least_form;
use crate::boolean::rows::{MAX_N, from_matrix, greedy_left_multiplier, has, is_inside};
use crate::boolean::rows::{is_unit, row_space, show, transpose};
use crate::bundle::{Bundle, Records};
use crate::semiring::Algebra;
use crate::verdict::{Conclusion, Proved};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::{Family, Matrix, Monoid, Row};

/// The most images that one search for an embedding may try.
const MAX_STEPS: u32 = 10_000_000;

/// Checks a claim about two matrices A and B, in the monoid of all boolean matrices of their size.
pub fn check(bundle: &Bundle, claim: &ComparisonClaim) -> Result<Proved> {
    let ComparisonClaim { a, b, similar, a_below_b, b_below_a } = claim;
    let n = a.n;
    let algebra =
        Algebra::new(&Monoid { family: Family::Full, n, threshold: None, modulus: None })?;
    algebra.admit(a)?;
    algebra.admit(b)?;
    let pair = format!("A = {} and B = {}", show(&from_matrix(a)?, n), show(&from_matrix(b)?, n));

    bundle.witness(|records| {
        similarity(&algebra, records, claim)?;
        orders(&algebra, records, a, b, a_below_b)?;
        orders(&algebra, records, b, a, b_below_a)
    })?;

    let similar = if *similar { "similar" } else { "dissimilar" };
    let down = in_words(a_below_b);
    let up = in_words(b_below_a);
    Ok(Proved {
        conclusion: Conclusion::Comparison,
        statement: format!("{pair} are {similar}; A <= B: {down}; B <= A: {up}"),
        lemmas: vec!["least-form", "green-orders"],
    })
}

/// The certificate permutes each matrix. Similar matrices must come out equal, and dissimilar ones
/// as two least forms, of which a class has only one (lemma `least-form`).
fn similarity(algebra: &Algebra, records: &mut Records, claim: &ComparisonClaim) -> Result<()> {
    let form_of_a = permuted(algebra, records, &claim.a)?;
    let form_of_b = permuted(algebra, records, &claim.b)?;
    let are_equal = form_of_a == form_of_b;
    require!(are_equal == claim.similar, "the forms contradict the claim of similarity");
    if !claim.similar {
        require!(is_least_form(&form_of_a) && is_least_form(&form_of_b), "PAQ is not a least form");
    }
    Ok(())
}

/// Reads units P and Q, and gives P·A·Q.
fn permuted(algebra: &Algebra, records: &mut Records, a: &Matrix) -> Result<Vec<Row>> {
    let p = algebra.read(records)?;
    let q = algebra.read(records)?;
    require!(is_unit(&from_matrix(&p)?) && is_unit(&from_matrix(&q)?), "P or Q is no permutation");
    from_matrix(&algebra.product(&algebra.product(&p, a), &q))
}

/// Confirms in which orders A lies at or below B (lemma `green-orders`).
fn orders(
    algebra: &Algebra,
    records: &mut Records,
    a: &Matrix,
    b: &Matrix,
    claim: &Orders,
) -> Result<()> {
    let rows_a = from_matrix(a)?;
    let rows_b = from_matrix(b)?;
    let is_left_multiple = greedy_left_multiplier(&rows_a, &rows_b).is_some();
    let is_right_multiple =
        greedy_left_multiplier(&transpose(&rows_a), &transpose(&rows_b)).is_some();
    let agrees = claim.l == is_left_multiple && claim.r == is_right_multiple;
    require!(agrees, "the claim about the L or the R order is false");

    if claim.l {
        let x = algebra.read(records)?;
        require!(algebra.product(&x, b) == *a, "X is no left multiplier");
    }
    if claim.r {
        let y = algebra.read(records)?;
        require!(algebra.product(b, &y) == *a, "Y is no right multiplier");
    }
    match claim.j {
        Some(true) => {
            let x = algebra.read(records)?;
            let y = algebra.read(records)?;
            let xby = algebra.product(&algebra.product(&x, b), &y);
            require!(xby == *a, "X and Y do not multiply");
        }
        Some(false) => refute_embedding(&rows_a, &rows_b, records)?,
        None => {}
    }
    Ok(())
}

/// As in `L yes, R no, J yes`.
fn in_words(orders: &Orders) -> String {
    let word = |holds: bool| if holds { "yes" } else { "no" };
    let j = match orders.j {
        Some(holds) => word(holds),
        None => "not checked",
    };
    format!("L {}, R {}, J {j}", word(orders.l), word(orders.r))
}

/// If A = X·B·Y, the row space R(A) embeds in R(B). Confirms that it is too large for that, or else
/// that some rows of A, which the certificate chooses, cannot be given images there.
fn refute_embedding(a: &[Row], b: &[Row], records: &mut Records) -> Result<()> {
    let space: Vec<Row> = row_space(b).into_iter().collect();
    if row_space(a).len() > space.len() {
        return Ok(());
    }
    let rows: Vec<Row> = records.read()?;
    let are_rows_of_a = rows.len() <= a.len() && rows.iter().all(|row| a.contains(row));
    require!(are_rows_of_a, "the rows to embed are not among the matrix's");
    let mut search = Embedding { space, map: Vec::new(), steps: 0 };
    require!(!search.embeds(&rows)?, "the rows do embed");
    Ok(())
}

/// A search for images of some rows of A in R(B).
struct Embedding {
    /// R(B).
    space: Vec<Row>,
    /// The rows that have been given images so far.
    map: Vec<Mapped>,
    steps: u32,
}

struct Mapped {
    row: Row,
    image: Row,
}

impl Embedding {
    /// Whether these further rows can be given images, so that the map separates every column.
    fn embeds(&mut self, rows: &[Row]) -> Result<bool> {
        let Some((&row, later_rows)) = rows.split_first() else { return Ok(true) };
        for index in 0..self.space.len() {
            self.steps += 1;
            limit!(self.steps <= MAX_STEPS, "the search passes the limit of {MAX_STEPS} steps");
            self.map.push(Mapped { row, image: self.space[index] });
            if (0..MAX_N).all(|j| self.separates(j)) && self.embeds(later_rows)? {
                return Ok(true);
            }
            self.map.pop();
        }
        Ok(false)
    }

    /// Whether each row with a one in column j has an image that is not inside the union of the
    /// images of the rows with a zero there.
    fn separates(&self, j: usize) -> bool {
        let mut union = 0;
        for mapped in &self.map {
            if !has(mapped.row, j) {
                union |= mapped.image;
            }
        }
        let mut with_a_one = self.map.iter().filter(|mapped| has(mapped.row, j));
        with_a_one.all(|mapped| !is_inside(mapped.image, union))
    }
}
