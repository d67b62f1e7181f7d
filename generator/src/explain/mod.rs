//! Single matrices: what each is, a factorisation, and a word in the minimal generators.

mod boolean;
mod modular;
mod names;
mod outside;
mod permutation;
mod render;
mod triangular;
mod tropical;

pub use render::{json, text};
pub use tropical::describe_infinite_family;

use crate::{arithmetic, bundle::FileWriter, monoid::family_name};
use anyhow::{Result, bail, ensure};
use matcert_certificates::explanation::{Evidence, Explanation, Kind, Letter, Power, Unit};
use matcert_certificates::{Family, Matrix, Monoid};

/// A matrix's records, which the checker has yet to accept.
pub struct Answer {
    explanation: Explanation,
    word: Vec<Power>,
}

impl Answer {
    pub fn write(&self, file: &mut FileWriter) -> Result<()> {
        file.push(&self.explanation)?;
        Ok(self.word.iter().try_for_each(|power| file.push(power))?)
    }
}

/// What each family finds out about a member.
type Finding = (Kind, Evidence, Vec<Power>);

/// Refuses at once, with the limit, a monoid whose matrices cannot be explained.
pub fn admit(monoid: &Monoid) -> Result<()> {
    let (name, n) = (family_name(monoid.family), monoid.n);
    let limit = match monoid.family {
        Family::Full | Family::Hall | Family::Total | Family::Reflexive => 10,
        Family::Upper | Family::Lower | Family::Zmod => 64,
        Family::MinPlus | Family::MaxPlus => {
            ensure!(n == 2, "explain takes {name} matrices of dimension 2 only, not {n}");
            2
        }
        Family::Gossip => bail!("explain takes every family but gossip"),
    };
    ensure!(n <= limit, "the dimension {n} passes the limit of {limit} for explaining {name}");
    Ok(())
}

/// Explains a matrix over the semiring of a monoid that has been admitted.
pub fn explain(monoid: &Monoid, matrix: &Matrix) -> Result<Answer> {
    let (kind, evidence, word) = match (outside::obstacle(monoid.family, matrix), monoid.family) {
        (Some(obstacle), _) => (Kind::Outside, obstacle, Vec::new()),
        (None, Family::Upper | Family::Lower) => triangular::explain(monoid, matrix),
        (None, Family::MinPlus | Family::MaxPlus) => tropical::explain(monoid, matrix)?,
        (None, Family::Zmod) => modular::explain(monoid, matrix),
        (None, _) => boolean::explain(monoid, matrix),
    };
    let powers = word.len() as u64;
    Ok(Answer { explanation: Explanation { matrix: matrix.clone(), kind, evidence, powers }, word })
}

fn once(generator: Matrix) -> Power {
    Power { letter: Letter::Generator(generator), exponent: 1 }
}

/// A unit that is its own inverse.
fn involution(matrix: Matrix) -> Unit {
    Unit { inverse: matrix.clone(), matrix }
}

/// The evidence for a matrix that needs no unit on either side.
fn itself(monoid: &Monoid, matrix: &Matrix) -> Evidence {
    let identity = involution(arithmetic::identity(monoid));
    Evidence::Similar(identity.clone(), matrix.clone(), identity)
}

/// The identity with one entry set.
fn identity_with(monoid: &Monoid, i: usize, j: usize, entry: u64) -> Matrix {
    let mut matrix = arithmetic::identity(monoid);
    matrix.entries[i * monoid.n + j] = entry;
    matrix
}
