//! Small bundles built record by record: valid ones, and then each with one thing wrong.

mod boolean;
mod claim;
mod numeric;

use matcert_certificates::explanation::Evidence::{self, *};
use matcert_certificates::explanation::Kind::{self, *};
use matcert_certificates::explanation::{self, Explanation, ExplanationClaim, Letter, Power};
use matcert_certificates::{Claim, Family, INFINITE, Matrix, Monoid, WITNESS};
use matcert_tests::{Sandbox, forge, vectors};

/// Reads `110/011/101`, or with spaces `12 0/0 1`; `-` is the tropical infinity.
fn m(text: &str) -> Matrix {
    let entries: Vec<String> = match text.contains(' ') {
        true => text.split([' ', '/']).map(Into::into).collect(),
        false => text.chars().filter(|&c| c != '/').map(Into::into).collect(),
    };
    let entries = entries.iter().map(|entry| entry.parse().unwrap_or(INFINITE)).collect();
    Matrix { n: text.split('/').count(), entries }
}

fn unit(matrix: &str, inverse: &str) -> explanation::Unit {
    explanation::Unit { matrix: m(matrix), inverse: m(inverse) }
}

fn power(letter: Letter, exponent: u64) -> Power {
    Power { letter, exponent }
}

fn letter(text: &str) -> Power {
    power(Letter::Generator(m(text)), 1)
}

fn product(left: &str, right: &str) -> Evidence {
    Product(m(left), m(right))
}

#[derive(Clone)]
struct Case {
    claim: ExplanationClaim,
    head: Explanation,
    word: Vec<Power>,
}

/// The claim that a matrix is of a kind by being itself the middle factor, and is its own word.
fn case(family: Family, matrix: &str, kind: Kind) -> Case {
    let (word, matrix) = (vec![letter(matrix)], m(matrix));
    let modulus = (family == Family::Zmod).then_some(12);
    let monoid = Monoid { family, n: matrix.n, threshold: None, modulus };
    let entries = match family {
        Family::MinPlus | Family::MaxPlus => [INFINITE, 0],
        _ => [0, 1],
    };
    let identity = Matrix::from_fn(matrix.n, |i, j| entries[usize::from(i == j)]);
    let identity = explanation::Unit { matrix: identity.clone(), inverse: identity };
    let evidence = Similar(identity.clone(), matrix.clone(), identity);
    let head = Explanation { matrix, kind, evidence, powers: 1 };
    Case { claim: ExplanationClaim { monoid, matrices: 1 }, head, word }
}

fn outside(family: Family, matrix: &str, evidence: Evidence) -> Case {
    case(family, matrix, Outside).by(evidence).spelt([])
}

impl Case {
    fn edit(&self, edit: impl FnOnce(&mut Case)) -> Case {
        let mut edited = self.clone();
        edit(&mut edited);
        edited
    }

    fn by(&self, evidence: Evidence) -> Case {
        self.edit(|case| case.head.evidence = evidence)
    }

    fn spelt<const K: usize>(&self, word: [Power; K]) -> Case {
        self.edit(|case| (case.word, case.head.powers) = (word.into(), K as u64))
    }

    fn write(&self) -> Sandbox {
        let sandbox = Sandbox::default();
        forge::create(&sandbox.path("bundle"), Claim::Explanation(self.claim.clone()));
        forge::write_records(&sandbox.path("bundle"), WITNESS, &self.head, &self.word);
        sandbox
    }

    #[track_caller]
    fn accepted(self, name: &str, said: &str) -> Case {
        let statement = vectors::accepts(&self.write().path("bundle"), &format!("explain/{name}"));
        assert!(statement.contains(said), "{statement}");
        self
    }

    #[track_caller]
    fn refused(&self, name: &str, reason: &str) {
        vectors::refuses(&self.write().path("bundle"), &format!("explain/{name}"), 1, reason);
    }

    #[track_caller]
    fn undecided(&self, name: &str) {
        vectors::refuses(&self.write().path("bundle"), &format!("explain/{name}"), 2, "limit");
    }
}

const NO_GENERATOR: &str = "is given as a minimal generator, and is none";
const NOT_DISSIMILAR: &str = "not shown to be dissimilar";
const NOT_MEMBER: &str = "a factor is outside the monoid";
const PRIME: &str = "110/101/011";
