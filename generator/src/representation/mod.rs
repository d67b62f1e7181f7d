//! Faithful representations of what the checker has no kind for. Each keeps the order of the given
//! elements, so a word in the new ones is the same word in the old.

mod field;
mod integers;
mod table;

pub use field::Field;
pub use integers::Reduction;
pub use table::{Table, is_associative};

use anyhow::Result;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_certificates::{Family, Matrix, Monoid};

/// How matrices are made matrices over a prime field.
pub enum Conversion {
    /// Each entry, of a larger field, becomes a block.
    Blocks(Field),
    /// Each entry, an integer, becomes its residue.
    Residues(Reduction),
}

impl Conversion {
    /// What the matrices of this dimension become.
    pub fn monoid(&self, n: usize) -> Monoid {
        let (n, modulus) = match self {
            Conversion::Blocks(field) => (n * field.degree, field.prime),
            Conversion::Residues(reduction) => (n, reduction.modulus),
        };
        Monoid { family: Family::Zmod, n, threshold: None, modulus: Some(modulus) }
    }

    pub fn element(&self, matrix: &Matrix) -> Result<Element> {
        match self {
            Conversion::Blocks(field) => Ok(field.over_prime_field(matrix)),
            Conversion::Residues(reduction) => reduction.reduced(matrix),
        }
    }

    /// What the user is told.
    pub fn remark(&self, n: usize) -> String {
        let how = match self {
            Conversion::Blocks(_) => "with a block for each entry".into(),
            Conversion::Residues(Reduction { bound, .. }) => {
                format!("where no two products coincide: their entries are at most {bound} in size")
            }
        };
        format!("its matrices are converted to {}, {how}", Kind::Matrices(self.monoid(n)))
    }
}
