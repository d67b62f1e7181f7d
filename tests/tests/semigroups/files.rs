//! The forms in which elements are read and written.

use crate::oracle::{SORTS, Small};
use crate::rank;
use matcert_tests::Sandbox;
use serde_json::json;

fn digest(bytes: &[u8], options: &str) -> String {
    Sandbox::default().feed("matcert", &format!("digest - {options}"), bytes).exits(0).stdout
}

/// Each text, with its options, holds what the first does.
fn agree(forms: &[(&str, &str)]) {
    let expected = digest(forms[0].0.as_bytes(), forms[0].1);
    for (text, options) in forms {
        assert_eq!(digest(text.as_bytes(), options), expected, "{text}");
    }
}

#[test]
fn transformations_and_permutations_have_many_spellings() {
    let kind = "--kind transformation";
    agree(&[
        (r#"{"kind": "transformation", "generators": [[2, 1, 1], [1, 2, 3]]}"#, ""),
        ("gens := [ Transformation( [ 2, 1, 1 ] ), # a comment\n IdentityTransformation, ];;", ""),
        ("[ Transformation( [ 2, \\\n1, 1 ] ), Transfor\\\nmation( [ 1 .. 3 ] ) ]", ""),
        ("Monoid( [ Transformation( [ 2, 1, 1 ] ) ] )", ""),
        ("a := Transformation([2,1,1]);;\nb := ();\nS := Semigroup(a, b);", ""),
        ("[Transf([1, 0, 0]), Transf([0, 1, 2])]", ""),
        ("2 1 1\r\n1 2 3\r\n", kind),
        ("\u{feff}1,0,0\n0,1,2", kind),
        ("[[2 1 1]\n [1 2 3]]", kind),
        ("np.array([[2., 1., 1.], [1.0, 2.0, 3.0]], dtype=float)", kind),
        ("{{2, 1, 1}, {1, 2, 3}}", kind),
        (r#"{"generators": [[2, 1, 1], [1, 2, 3]]}"#, kind),
        ("```json\n{\"kind\": \"transformation\", \"elements\": [[2,1,1], [1,2,3]]}\n```", ""),
        ("S = FroidurePin(Transf([1, 0, 0]), Transf([0, 1, 2]))", ""),
        ("Transformation([1, 2, 3], [2, 1, 1]), Transformation([], [])", ""),
        ("MLIS\x012TRANILIS\x013INTG\x0112INTG\x0111INTG\x0111TRANILIS\x010", ""),
    ]);
    agree(&[
        ("[[2, 3, 1, 4], [2, 1, 4, 3]]", "--kind permutation"),
        ("[ (1,2,3), (1,2)\n  (3,4) ]", ""),
        ("Group([ (1,2,3), (1,2)(3,4) ])", ""),
        ("(1 2 3)\n(1 2)(3 4)\n", ""),
        ("PermList([2,3,1]), Perm([1,0,3,2])", ""),
        ("PERM\x017(1,2,3)PERM\x01A(1,2)(3,4)", ""),
        ("PRMGILIS\x012PERM\x017(1,2,3)PERM\x01A(1,2)(3,4)INTG\x011CFAIL", ""),
    ]);
    agree(&[("2 2 2", kind), ("1 1 1", "--kind transformation --first-point 0")]);
    rank("1 1 1", kind).exits(0).says("points are counted from 1");
}

#[test]
fn partial_permutations_and_bipartitions_have_many_spellings() {
    let kind = "--kind partial-permutation";
    agree(&[
        ("[[2, 0, 1], [3, 1, 0]]", kind),
        ("[[1, None, 0], [2, 0, None]]", kind),
        ("[ PartialPerm( [ 1, 3 ], [ 2, 1 ] ), PartialPerm( [ 3, 1 ] ) ]", ""),
        ("InverseSemigroup( [ PartialPerm( [ 1, 3 .. 3 ], [ 2, 1 ] ) ] )", ""),
        ("[PPerm([0, 2], [1, 0], 3), PPerm([0, 1], [2, 0], 3)]", ""),
    ]);
    agree(&[
        ("[[0, 3, 0], [0, 2, 3]]", kind),
        ("Monoid(PartialPerm([2], [3]))", ""),
        (
            "MLIS\x012PPERILIS\x011INTG\x0112MLIS\x011INTG\x0113PPERIRNG\x012\x013\x013IRNG\x012\x013\x013",
            "",
        ),
    ]);
    agree(&[
        ("[[1], [1]]", kind),
        ("MLIS\x012PPERILIS\x011INTG\x0111SREF\x012PPERSREF\x012SREF\x012", ""),
    ]);
    agree(&[
        ("[[[1, -2], [2], [-1]], [[-1, 2], [1], [-2]]]", "--kind bipartition"),
        ("[[1, -2], [2], [-1]]\n[[1], [2, -1], [-2]]", "--kind bipartition"),
        ("InverseSemigroup(Bipartition( [ [ 1, -2 ], [ 2 ], [ -1 ] ] ))", ""),
    ]);
}

#[test]
fn what_gap_shows_at_its_prompt_is_read() {
    let kind = "--kind partial-permutation";
    agree(&[
        ("[[2, 3, 1, 0], [2, 0, 1, 0], [1, 2, 0, 0], [0, 0, 0, 0], [2, 1, 0, 3]]", kind),
        (
            "[ (1,2,3), [3,1,2], <identity partial perm on \n [ 1, 2 ]>, <empty partial perm>,
  [4,3]\n    (1,2) ]",
            "",
        ),
    ]);
    agree(&[("[[2, 3, 1], [0, 1, 2]]", kind), ("[ (1,2,3), [3,2,1] ]", "")]);
    agree(&[("[[2, 1, 0], [0, 0, 3]]", kind), ("[ (1,2), (3) ]", kind)]);
    agree(&[("[[2, 0, 4, 0]]", kind), ("[ [1,2][3,4] ]", "")]);
    agree(&[("[[2, 0, 1], [2, 1, 3]]", kind), ("[ [3,1,2], (1,2)(3) ]", "")]);
    rank("[ (1,2), (3) ]", "").exits(0).says("give --kind partial-permutation");
    rank("[ [2,1], [1,2] ]", kind).exits(2).says("give --first-point 1 if they are images");
    agree(&[("[[2, 1], [1, 2]]", kind), ("[ [2,1], [1,2] ]", &format!("{kind} --first-point 1"))]);
    agree(&[
        ("[[[1, -2], [2, -1]], [[1, 2], [-1, -2]]]", "--kind bipartition"),
        (
            "[ <block bijection: [ 1, -2 ], [ 2, -1 ]>, \n <bipartition: \n[ 1, 2 ]\n, [ -1, -2 ]> ]",
            "",
        ),
        ("[Bipartition([0, 1, 1, 0]), Bipartition([0, 0, 1, 1])]", ""),
    ]);
}

#[test]
fn a_session_or_a_script_gives_the_elements_that_it_types_or_else_prints() {
    let kind = "--kind transformation";
    agree(&[
        ("[[2, 3, 1], [1, 1, 3]]", kind),
        (
            "gap> a := Transformation([2,3,1]);\nTransformation( [ 2, 3, 1 ] )\ngap> a;
Transformation( [ 2, 3, 1 ] )\ngap> S := Semigroup(a,\n> Transformation([1,1]));
<transformation semigroup of degree 3 with 2 generators>\ngap> Size(S);\n24\ngap> ",
            "",
        ),
        (
            "gap> GeneratorsOfSemigroup(S);\n[ Transformation( [ 2, 3, 1 ] ), \n  \
             Transformation( [ 1, 1 ] ) ]\ngap> List(last, RankOfTransformation);\n[ 3, 2 ]",
            "",
        ),
        (">>> gens\n[Transf([1, 2, 0]), Transf([0, 0, 2])]\n>>> len(gens)\n2", ""),
        (">>> rows\n[[1, 2, 0], [0, 0, 2]]", kind),
        (
            "LoadPackage(\"semigroups\");\nS := Semigroup((1,2,3), Transformation([1,1]));\nSize(S);",
            "",
        ),
        ("Table 2: generators of S\n\n(1,2,3)\nTransformation([1,1])", ""),
    ]);
    agree(&[
        ("(1,2,3,4), (1,2)", ""),
        ("gap> GeneratorsOfGroup(SymmetricGroup(4));\n[ (1,2,3,4), (1,2) ]", ""),
    ]);
}

#[test]
fn a_table_of_images_keeps_each_cell_in_its_column() {
    let kind = "--kind partial-permutation";
    let tables = [
        "2 0 1\n0 3 0",
        "2;0;1\n0;3;0",
        "2 0 1; 0 3 0",
        "2,,1\n,3,",
        "2\t\t1\n\t3\t",
        "2,0,1,,\n0,3,0,,",
        "| 2 | - | 1 |\n| - | 3 | - |",
        "sep=;\n\"2\";\"0\";\"1\"\n\"0\";\"3\";\"0\"",
        "Two partial permutations\nx,y,z\n2.0,NaN,1.0\n,3.000e+00,",
        "a = 2 0 1\nb: 0 3 0",
    ];
    agree(&[&[("[[2, 0, 1], [0, 3, 0]]", kind)][..], &tables.map(|table| (table, kind))].concat());
    rank("0,1,2\n1,0,0", "--kind transformation").exits(0).says("line 1 is read as the identity");
}

#[test]
fn a_file_of_matrices_gives_its_semiring_where_it_says() {
    agree(&[
        ("0 1\n1 1\n\n1 0\n0 1\n", "--kind boolean"),
        ("Monoid([Matrix(IsBooleanMat, [[0, 1], [1, 1]])])", ""),
        ("gap> a := BooleanMat([[0, 1], [1, 1]]);;\ngap> M := Monoid(a);;", ""),
        ("[[[false, true], [true, true]], [[true, false], [false, true]]]", ""),
        (
            r"\begin{pmatrix}0&1\\1&1\end{pmatrix}, \begin{pmatrix}1&0\\0&1\end{pmatrix}",
            "--kind boolean",
        ),
    ]);
    agree(&[
        ("[[2, 0], [1, 1]]", "--modulus 3"),
        ("Group([ [ [ Z(3), 0*Z(3) ], [ Z(3)^0, Z(3)^0 ] ] ])", ""),
        ("Matrix(IsNTPMatrix, [[2, 0], [1, 1]], 0, 3)", "--kind zmod"),
        ("matrix(GF(3), [[2, 0], [1, 1]])", ""),
        ("[[2, 0],\n [1, 1]] * Z(3)^0", ""),
        ("Z(3)^0 * [[-1, 0], [1, 1]]", ""),
        ("gens := [[[2, 0], [1, 1]]] * One(GF(3));", ""),
        ("Group(One(Integers mod 3)*[[2, 0], [1, 1]])", ""),
        ("Semigroup(Matrix(GF(3), [[2, 0], [1, 1]]*Z(3)^0))", ""),
        (">>> a = np.array([[2, 0], [1, 1]])\n>>> print(shape)\n(4,)", "--modulus 3"),
        ("The Monoid (see below)\n2 0\n1 1", "--modulus 3"),
        (r#"{"name": "Monoid(a)", "generators": [[[2, 0], [1, 1]]]}"#, "--modulus 3"),
    ]);
    agree(&[
        ("[[-inf, 2], [0, 1]]", "--threshold 4"),
        ("Matrix(IsTropicalMaxPlusMatrix, [[-infinity, 2], [0, 1]], 4)", ""),
    ]);
    let sandbox = Sandbox::default();
    for (monoid, rank) in
        [("full 3", 5), ("min-plus 2 --threshold 2", 6), ("max-plus 2 --threshold 1", 6)]
    {
        for format in ["json", "gap", "pickle"] {
            let set = sandbox.matcert(&format!("generators {monoid} --format {format}")).bytes;
            assert_eq!(sandbox.feed("matcert", "rank - --json", &set).json()["rank"], rank);
        }
    }
}

#[test]
fn a_doubtful_or_damaged_file_is_refused_with_the_cause() {
    let (maps, partial) = ("--kind transformation", "--kind partial-permutation");
    let cases = [
        ("", "", "it holds no element"),
        ("[]", maps, "it holds no element"),
        ("[[2, 1], [1, 1]]", "", "give --kind"),
        ("[[2, 1, 3], [1, 1, 2]]", "", "give --kind"),
        ("[[1, 1], [0, 1]]", "--kind zmod", "give --modulus"),
        ("[[1, inf], [0, 1]]", "", "need a threshold"),
        ("Matrix(IsBooleanMat, [[1]])", "--kind zmod", "but the kind is zmod"),
        ("Matrix(IsNTPMatrix, [[1]], 0, 6)", "--modulus 5", "modulus 6"),
        (
            "Transformation([1, 1])",
            "--kind boolean",
            "it is a transformation, but the kind is boolean",
        ),
        ("Transformation([1, 1])", "--modulus 3", "only matrices take"),
        (
            "Transformation([1]),\nPartialPerm([1])",
            "",
            "line 2, element 2: it is a partial-permutation",
        ),
        ("1 2 3\n1 4 2", maps, "line 2, element 2: entry 2 of 3 has no image"),
        ("1 2 3\n1 2", maps, "line 2: a list has 2 images, but the one before has 3"),
        ("1 1 2", "--kind permutation", "two points have one image"),
        ("PartialPerm([1, 2], [3, 3])", "", "two points have one image"),
        ("PartialPerm([1, 1], [2, 3])", "", "a point is repeated"),
        ("(1,2)(2,3)", "", "a point is repeated"),
        ("[(2, 1, 3), (3, 1, 2)]", maps, "may hold cycles or lists of images"),
        ("Bipartition([[1, -1], [2]])", "", "is in no block"),
        ("Bipartition([[1, -1]]), Bipartition([[1, 2, -1, -2]])", "", "its degree is 1, not 2"),
        ("[<transformation of degree 40 and rank 40>]", "", "shortened for display"),
        ("[ (1,2), <partial perm on 200 pts with degree 200, codegree 200> ]", "", "shortened"),
        ("[ [1,2][2,3] ]", partial, "a point is repeated"),
        ("[ [1,3], [2,4] ]", partial, "line 1, element 1: an image lies outside the list's 2"),
        ("[[1, 0, 255], [2, 255, 0]]", partial, "give --degree"),
        (",2,1\n,1,2", partial, "the first column is empty"),
        (",0,1\n0,1,2\n1,2,0", partial, "may be a data frame's header"),
        ("(1,2), (1,2,3)", partial, "write Group(...)"),
        ("(123)\n(12)", "", "line 1: a cycle has one number in it"),
        ("[(2, 3, 1), (2, 1, 3)]", "", "may hold cycles or lists of images"),
        ("[(2, 1), (1, 2)]", maps, "may hold cycles or lists of images"),
        ("[[(1,2), (2,3)], [(3,4)]]", "", "stands beside others"),
        ("2 1 1\n1 x 3", maps, "line 2, element 2: `x` is not a point"),
        ("first map 2 1 1\n1 2 3", maps, "line 1: this line ends a block"),
        ("gens := [(1,2)];\nAdd(gens, (2,3));", "", "line 2: `Add` is not a known name"),
        ("gap> a := (1,2);;\ngap> a^2;\n()", "", "line 2: expected the end"),
        ("gap> a := (1,2);;\ngap> Random(G);\n(2,3)", "", "line 3: the transcript has other"),
        (
            "gap> a := BooleanMat([[1]]);;\ngap> b := PartialPerm([1]);;",
            "",
            "line 1: something else stands among maps",
        ),
        ("Group( ... )", "", "print its GeneratorsOfSemigroup"),
        ("SymmetricGroup( [ 1 .. 4 ] )", "", "lists no elements"),
        ("GLM(2, 2 ^ 1)", "", "lists no elements"),
        ("MATGILIS\x011", "", "pickle its GeneratorsOfGroup"),
        ("[[Z(6)]]", "", "no field has 6 elements"),
        ("[[1, 1], [0, 1]] * Z(3)", "", "no operation is carried out"),
        ("[[Z(3), 0*Z(3)], [0*Z(3), Z(5)]]", "", "but it starts over the integers with modulus 3"),
        ("[[0.5, 1], [1, 1]]", "--modulus 2", "it is not a whole number"),
        ("a := BooleanMat([[0]]); M := Monoid(a); S := Semigroup(a);", "", "both a monoid and"),
        ("Transformation([2, 1])^2", "", "line 1: expected the end of the element"),
        ("[Transformation([2, 1]),\n", "", "but the file ends"),
        ("Transformation([1 .. 99999999999])", "", "longer than any element"),
        ("Centraliser(Transformation([1]))", "", "not a known name"),
        ("a := (1,2); b := (2,3); gens := [a];", "", "stands beside others"),
        (r#"{"kind": "braid", "generators": []}"#, "", "its kind cannot be"),
        ("TRANILIS\x012INTG\x0111", "", "byte 17 of the pickle: the file ends"),
    ];
    for (text, options, cause) in cases {
        rank(text, options).exits(2).says(cause);
    }
}

#[test]
fn what_is_written_is_read_back() {
    let mut rng = fastrand::Rng::with_seed(3);
    for sort in SORTS.iter().cycle().take(24) {
        let (small, sandbox) = (Small::random(sort, 32, &mut rng), Sandbox::default());
        sandbox.write("given", small.file(sort, &small.given));
        let found = sandbox.matcert("rank given --out b --json").exits(0).json();
        let mut options = format!("--kind {sort} --degree {}", found["degree"]);
        for name in ["threshold", "modulus"].into_iter().filter(|name| !found[name].is_null()) {
            options += &format!(" --{name} {}", found[name]);
        }
        for format in ["json", "text", "gap", "pickle"] {
            if found["threshold"] == 0 && ["gap", "pickle"].contains(&format) {
                continue;
            }
            sandbox.matcert(&format!("generators b --format {format} --out {format}.gz")).exits(0);
            // Only cycles say that they are permutations.
            let options = options.replace("--kind permutation", "");
            let again =
                sandbox.matcert(&format!("rank {format}.gz --json {options}")).exits(0).json();
            let letters = again["semigroup"]["given"][0].clone();
            assert_eq!(
                json!([again["size"], letters]),
                json!([found["size"], found["rank"]]),
                "{found}"
            );
        }
    }
}
