//! The names that GAP, Python, Sage, Magma, Julia, MATLAB and Mathematica give to functions.

use super::entry::quoted;
use anyhow::{Error, anyhow};

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Function {
    /// Adds nothing to the list that it takes.
    Plain,
    /// Takes rows or a flat list, and perhaps a ring or a kind of matrix, and numbers.
    Matrix,
    /// Takes a ring and a shape, and is then applied to the entries.
    Space,
    /// The integers, or with a number the residues modulo it.
    Ring,
    Field,
    Tropical,
    /// The one of a ring.
    One,
    BooleanMat,
    BMat8,
    /// Makes a map or a bipartition.
    Map,
    /// Takes generators, in a list or one by one.
    Semigroup,
    /// GAP's record of options.
    Options,
    /// No language's own: a ring, and a term that a file says is over it.
    Over,
    /// No language's own: an argument such as `dtype=int`.
    Keyword,
}

pub const IDENTITY: &str = "IdentityTransformation";
pub const BLOCK_NUMBERS: &str = "BipartitionByIntRep";
/// No language's own: a partial identity that GAP has shown in angle brackets.
pub const SHOWN_IDENTITY: &str = "<identity partial perm>";
/// No language's own: what GAP's `Generators` shows, which for a monoid leaves out the identity.
pub const PERHAPS_MONOID: &str = "Perhaps";

pub fn function(name: &str) -> Option<Function> {
    let modules = ["np.", "numpy.", "sp.", "sympy."];
    Some(match modules.iter().find_map(|module| name.strip_prefix(module)).unwrap_or(name) {
        "array" | "asarray" | "Bool" | "Int" | "Int8" | "Int32" | "Int64" | "Float64"
        | "MatrixForm" | "TableForm" | "TraditionalForm" | "StandardForm" | "InputForm"
        | "OutputForm" | "Grid" | "Normal" => Function::Plain,
        "Matrix" | "matrix" | "NewMatrix" | "ImmutableMatrix" | "ImmutableDenseMatrix" => {
            Function::Matrix
        }
        "MatrixSpace" | "Mat" | "MatrixAlgebra" | "MatrixRing" | "RMatrixSpace"
        | "KMatrixSpace" => Function::Space,
        "Integers" | "IntegerRing" | "IntegerModRing" | "ResidueClassRing" | "Zmod" | "ZmodnZ"
        | "ZZ" | "QQ" | "RR" | "RDF" | "Rationals" | "RationalField" => Function::Ring,
        "GF" | "FiniteField" | "GaloisField" => Function::Field,
        "TropicalSemiring" => Function::Tropical,
        "One" => Function::One,
        "BooleanMat" => Function::BooleanMat,
        "BMat8" => Function::BMat8,
        IDENTITY | BLOCK_NUMBERS | "Transformation" | "TransformationNC" | "PermList"
        | "PartialPerm" | "PartialPermNC" | "EmptyPartialPerm" | "Bipartition"
        | "BipartitionNC" | "Transf" | "Perm" | "PPerm" | "Permutation" => Function::Map,
        "Semigroup"
        | "Monoid"
        | "Group"
        | "SemigroupByGenerators"
        | "MonoidByGenerators"
        | "GroupByGenerators"
        | "GroupWithGenerators"
        | "InverseSemigroup"
        | "InverseMonoid"
        | "FroidurePin"
        | "PermutationGroup"
        | "MatrixGroup" => Function::Semigroup,
        "rec" => Function::Options,
        // Where a query is not skipped, it is what it is asked of that matters.
        "Size" | "Order" | "Print" | "Display" | "print" => Function::Plain,
        _ => return None,
    })
}

pub fn is_among(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|known| known == word)
}

/// Whether a statement that starts so only shows or measures what it is given.
pub fn is_query(name: &str) -> bool {
    const QUERIES: &str = "Display Print View Size Length Order Elements AsList AsSet Idempotents \
        StructureDescription LoadPackage LogTo print pprint show disp display len";
    const STARTS: [&str; 6] = ["Is", "Nr", "Greens", "Generators", "RankOf", "DegreeOf"];
    let starts = |start: &&str| {
        name.strip_prefix(start).is_some_and(|rest| !rest.starts_with(char::is_lowercase))
    };
    is_among(QUERIES, name)
        || ["GeneratingSet", "Classes", "Table"].iter().any(|end| name.ends_with(end))
        || STARTS.iter().any(starts) && !name.starts_with("Isomorphism")
}

/// Whether a function that is not known gives a semigroup, as `SymmetricGroup` does.
pub fn makes_semigroup(name: &str) -> bool {
    let ends = ["group", "Group", "monoid", "Monoid", "Ideal", "IdealByGenerators", "Closure"];
    is_among("GL SL GLM SLM Sym Alt", name)
        || ends.iter().any(|end| name.ends_with(end)) && !is_query(name)
}

/// What to say of an operator.
pub const UNEVALUATED: &str = "no operation is carried out: write out its result";
pub const SHORTENED: &str = "it is shortened for display. In GAP, use its Print; in numpy, savetxt";
pub const LIST_THEM: &str = "for a semigroup of GAP's, print its GeneratorsOfSemigroup, or use \
    CertifiedRank in matcert's GAP package";

pub fn unknown(name: &str) -> Error {
    if makes_semigroup(name) {
        anyhow!("{} lists no elements that are read: {LIST_THEM}", quoted(name))
    } else {
        anyhow!("{} is not a known name; {UNEVALUATED}", quoted(name))
    }
}

/// Whether a word names something that is done to a matrix.
pub fn is_operator(word: &str) -> bool {
    const NAMES: &str = "transpose transposed transposedmat conjugatetranspose adjoint inverse \
        inverted inv times plus minus multiplied multiply squared cubed power negated negative \
        complement reverse reversed scale scaled scalar mod modulo dot det not";
    NAMES.split(' ').any(|name| word.eq_ignore_ascii_case(name))
}
