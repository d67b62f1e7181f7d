//! What people paste from the programs that they use.

use super::{full, max_plus, min_plus, notes, reads, refuses, zmod};

const PAIR: &str = "1 1/0 1, 0 1/0 0";
const THREE: &str = "1 1 0/0 1 1/0 0 1";

#[test]
fn each_programs_way_of_showing_two_matrices_gives_the_same_two() {
    let files = [
        // Sage, Magma and sympy
        "[1 1]  [0 1]\n[0 1], [0 0]\n",
        "[\n[1 1]  [0 1]\n[0 1], [0 0]\n]\n",
        "(\n[1 1]  [0 1]\n[0 1], [0 0]\n)\n",
        "[ [1 1]  [0 1] ]\n[ [0 1], [0 0] ]\n",
        "[[1 1]\n[0 1], [0 1]\n[0 0]]\n",
        "[1 1]\n[0 1] [0 1]\n[0 0]\n",
        "[\n    [1 1]\n    [0 1],\n\n    [0 1]\n    [0 0]\n]\n",
        "⎛1 1⎞\n⎝0 1⎠\n\n⎛0 1⎞\n⎝0 0⎠\n",
        "⎡⎡1  1⎤  ⎡0  1⎤⎤\n⎢⎢    ⎥, ⎢    ⎥⎥\n⎣⎣0  1⎦  ⎣0  0⎦⎦\n",
        " [1  1]  [0  1] \n[[    ], [    ]]\n [0  1]  [0  0] \n",
        "[1  1]\n[    ]\n[0  1]\n[0  1]\n[    ]\n[0  0]\n",
        "[Matrix([\n[1, 1],\n[0, 1]]), Matrix(2, 2, [0, 1, 0, 0])]",
        "A = matrix(ZZ, [[1,1],[0,1]], sparse=True)\nB = matrix(QQ, 2, [0,1,0,0])",
        "M = MatrixSpace(ZZ, 2)\nA = M([1,1,0,1])\nB = MatrixSpace(ZZ, 2, 2)([[0,1],[0,0]])",
        "A := Matrix(Integers(), 2, 2, [1,1,\n0,1]);\nB := MatrixAlgebra(IntegerRing(), 2) ! [0,1,0,0];",
        "[1,1],[0,1]\n[0,1],[0,0]\n",
        "A = [1 1] [0 1]\nB = [0 1] [0 0]\n",
        // MATLAB, Julia and Mathematica
        "A = [1 1\n     0 1];\nB = [0, 1; ...\n 0, 0]; % 2",
        "A(:,:,1) =\n\n  1 1\n  0 1\n\nA(:,:,2) =\n\n  0 1\n  0 0\n",
        "2×2 Matrix{Bool}:\n 1  1\n 0  1\n\n2×2 BitMatrix:\n ⋅  1\n ⋅  ⋅\n",
        "2-element Vector{Matrix{Int64}}:\n [1 1; 0 1]\n Bool[0 1; 0 0]\n",
        "(* two\n of them *)\n{{1,1},{0,1}} // MatrixForm\nMatrixForm[{{0,1},(* a *){0,0}}]",
        // pandas, R and Markdown
        ",0,1\n0,1,1\n1,0,1\n,0,1\n0,0,1\n1,0,0\n",
        "i,0,1\n0,1,1\n1,0,1\n2,0,1\n3,0,0\n",
        "   0  1\n0  1  1\n1  0  1\n\n   a  b\nx  0  1\ny  0  0\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1,1\n\"2\",0,1\n\"1\",0,1\n\"2\",0,0\n",
        "0,1\n1,1\n0,1\n\n0,1\n0,1\n0,0\n",
        "a,b\n1,1\n0,1\na,b\n0,1\n0,0\n",
        "| a | b |\n|---|---|\n| 1 | 1 |\n| 0 | 1 |\n\n|   | 1 | 2 |\n|--:|--:|--:|\n| 1 | 0 | 1 |\n| 2 | 0 | 0 |\n",
        "| 1 | 1 |\n|:-:|:-:|\n| 0 | 1 |\n\n| 0 | 1 |\n|:-:|:-:|\n| 0 | 0 |\n",
        // People
        "No 9\n11/01\nNo 10\n01/00\n",
        "Generator 1\n1 1\n0 1\n\nGenerator 2\n0 1\n0 0\n\nThese are all.\n",
        "A\n11\n01\n---\nB\n01\n00\n",
        "**First**\n[[1,1],[0,1]]\n--- Second one ---\n[[0,1],[0,0]]\n",
        "[[1,1],[0,1]] and [[0,1],[0,0]].",
        r#"{"A": "11/01", "name": "10/01", "B": "[[0, 1], [0, 0]]"}"#,
        r#"["1 1; 0 1", "01/00"]"#,
        // GAP
        "[ BooleanMat([[1 .. 2], [2]]), BooleanMat([[2], [ ]]) ]",
        "[ [ [ 1, 1 ], [ 0 .. 1 ] ], [ [0..1], [ 0, 0 ] ] ]",
        "a := [[1,1],[0,1]];;\nb := [[0,1],[0,0]];;\ngens := [a, b];;\nS := Monoid(gens);\nSize(S);",
        // Transcripts
        "gap> S := Foo(2);\n<monoid of 2x2 boolean matrices with 2 generators>\ngap> Size(S);\n5\n\
         gap> GeneratorsOfMonoid(S);\n[ BooleanMat([[1, 1], [0, 1]]), \n  [[0, 1], [0, 0]] ]\ngap> ",
        "gap> a := BooleanMat([[1, 1],\n> [0, 1]]);\nMatrix(IsBooleanMat, [[1, 1], [0, 1]])\n\
         gap> b := [[0,1],[0,0]];;\ngap> Display(a);\n1 1\n0 1\n",
        "gap> for i in [1 .. 2] do\n> Display(gens[i]); od;\n1 1\n0 1\n0 1\n0 0\n",
        "sage: A = matrix([[1,1],\n....: [0,1]]); A\n[1 1]\n[0 1]\nsage: B = matrix([[0,1],[0,0]])\n",
        ">>> import numpy as np\n>>> A\narray([[1, 1],\n       [0, 1]])\n>>> print(B)\n[[0 1]\n [0 0]]\n",
        "In[1]:= a = {{1, 1}, {0, 1}}\n\nOut[1]= {{1, 1}, {0, 1}}\n\nIn[2]:= b = {{0, 1}, {0, 0}};\n",
        "Out[1]= {{1, 1}, {0, 1}}\nOut[2]//MatrixForm=\n 0 1\n 0 0\n",
        ">> A = [1 1\n0 1]\n\nA =\n\n  1  1\n  0  1\n\n>> B = [0 1; 0 0];\n",
        "> A := Matrix(2, [1,1,\n> 0,1]);\n> B := Matrix(2, [0,1,0,0]);\n> A;\n[1 1]\n[0 1]\n",
        // LaTeX
        "\\newcommand{\\Bold}[1]{\\mathbf{#1}}\\left(\\begin{array}{rr}1&1\\\\0&1\\end{array}\\right)\n\
         \\[\\setlength{\\arraycolsep}{2pt}\\textcolor{red}{\\begin{pmatrix}0&1\\\\0&0\\end{pmatrix}}\\qedhere\\]",
        "- Let $A = \\begin{pmatrix}1&1\\\\0&1\\end{pmatrix} \\in M_2$.\n- $\\begin{bmatrix}0&1\\\\0&0\\end{bmatrix}$ - its friend!",
        "\\[ S = \\left\\langle \\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}_{2 \\times 2} \\text{ and }\n\
         \\underbrace{\\begin{pmatrix}0&1\\\\0&0\\end{pmatrix}}_{B} \\right\\rangle. \\]",
        "Matrix 1\n\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}\n\\begin{pmatrix}0&1\\\\0&0\\end{pmatrix}\n",
    ];
    for file in files {
        reads(file, full(2), PAIR);
        reads(file, None, PAIR);
    }
}

#[test]
fn rows_side_by_side_are_kept_apart_for_any_number_of_matrices() {
    let rows = ["[1 1 0]", "[0 1 1]", "[0 0 1]"];
    for count in 1..8 {
        let band = |comma| {
            rows.map(|row| vec![row; count].join(if row == rows[2] { comma } else { "  " }))
        };
        let (listed, expected) = (band(", ").join("\n"), vec![THREE; count].join(", "));
        reads(&listed, full(3), &expected);
        let wrapped = format!("[\n{listed},\n\n{}\n]", rows.join("\n"));
        reads(wrapped, full(3), &format!("{expected}, {THREE}"));
        match count % 3 {
            0 => refuses(band("  ").join("\n"), full(3), "side by side"),
            _ => reads(band("  ").join("\n"), full(3), &expected),
        }
    }
}

#[test]
fn a_header_of_numbers_is_told_from_a_row() {
    reads("0,1,2\n1,1,0\n0,1,1\n0,0,1\n", full(3), THREE);
    reads("0,1\n2,3\n4,5\n", zmod(6), "2 3/4 5");
    reads("0,1\n2,3\n", zmod(6), "0 1/2 3");
    let appended = "0,1\n1,1\n0,1\n0,1\n0,1\n0,0\n";
    reads(appended, full(2), "0 1/1 1, 0 1/0 1, 0 1/0 0");
    assert!(notes(appended, full(2)).contains("if it is a header"));
    refuses("0,1\n1,1\n0,1\n1,1\n0,0\n", full(2), "ends after 1 of its 2 rows");
    refuses(",a,b\nb,1,1\na,0,1\n", full(2), "if the rows have names");
    refuses("0,1,1\n1,0,1\n", full(2), "if the rows have names or numbers");
    reads(
        "Two matrices\n0 1 1\n1 0 1\n0 1 1\n1 0 0\n0 1 0\n1 1 1\n",
        None,
        "0 1 1/1 0 1/0 1 1, 1 0 0/0 1 0/1 1 1",
    );
}

#[test]
fn a_bmat8_is_read_in_braces_in_lists_and_in_hexadecimal() {
    let files = [
        "BMat8({{1, 1}, {0, 1}})\nBMat8(0x4000000000000000ULL)",
        "[13853072453791645696, 4611686018427387904]",
        "13853072453791645696, 4611686018427387904",
        "0xc040000000000000\n0x4000000000000000\n",
    ];
    files.iter().for_each(|file| reads(file, full(2), PAIR));
    reads("[0, 0x4000000000000000]", full(2), "0 0/0 0, 0 1/0 0");
    refuses("2 4611686018427387904", full(8), "not a BMat8 integer");
}

#[test]
fn rings_residues_and_epsilon_are_read() {
    let files = [
        "[[2, 3], [4, -1]]",
        "-4 -9\n4 5",
        "R := Integers(6);\nA := Matrix(R, 2, 2, [2,3, 4,5]);",
        "R := Integers(6); A := Matrix(R, 2, [2,3, 4,5]);",
        "M := MatrixAlgebra(Integers(6), 2); A := M![2,3, 4,5]; IsUnit(A);",
        "sage: R = Zmod(6)\nsage: matrix(R, 2, [2,3,4,5])\n[2 3]\n[4 5]",
        "np.array([[2, 3], [4, 5]]) % 6",
        "[[2, 3], [4, 5]] (mod 6)",
        r"$\begin{pmatrix}2&3\\4&5\end{pmatrix} \pmod{6}$",
        r"\left(\begin{matrix}2&3\\4&5\end{matrix}\right) \quad \text{(mod 6)}",
    ];
    for file in files {
        reads(file, zmod(6), "2 3/4 5");
        if file.contains('6') {
            refuses(file, zmod(7), "modulus 6");
        }
    }
    assert!(notes(files[0], zmod(6)).contains("residue"));
    reads("ε ε\nε ε\n\n1 0\n1 ε", max_plus(None), "-inf -inf/-inf -inf, 1 0/1 -inf");
    reads(r"\begin{pmatrix}0&3\\ \varepsilon&2\end{pmatrix}", min_plus(3), "0 3/inf 2");
    reads("ε = -∞\n0 ε; ε 0", max_plus(None), "0 -inf/-inf 0");
}

#[test]
fn what_stays_refused_is_told_its_cause() {
    let cases = [
        ("A = [1 0; 1 1]';", "`'` is a transpose"),
        ("{{1,1},{0,1}} // Transpose // MatrixForm", "no operation is carried out"),
        ("[[[1 1]\n  [0 1]]\n\n ...\n\n [[1 1]\n  [0 1]]]", "shortened"),
        ("[1 1] [0 1]\n[0 1] [0 0]", "side by side"),
        ("1 1  0 1\n0 1  0 0", "side by side"),
        ("01 00\n00 01", "side by side"),
        ("      T\n⎡1  1⎤\n⎣0  1⎦", "`T` is above a matrix"),
        ("[1 1]\n[0 1]\n[1 1]\n\n[0 1]\n[1 1]\n[0 1]", "a blank line falls inside"),
        ("4×2 Matrix{Int64}:\n1 1\n0 1\n1 1\n0 1", "not a square matrix"),
        ("matrix(ZZ, 1, 4, [1,1,0,1])", "not a square matrix"),
        ("matrix(c(1,0,1,1), 2)", "`c` is not a known name"),
        ("BooleanMat([[1, 3], [2]])", "the successor 3"),
        ("a := [[1,1],[0,1]];\nb := [[0,1],[0,0]];\ngens := [a];", "stands beside others"),
        ("a := [[1,1],[0,1]];\nb := a^2;", "line 2"),
        (">>> A = np.array([[1,1],[0,1]])\n>>> A = A.T", "line 2"),
        ("sage: matrix([[1,1],[0,1]])\n[1 1]\n[0 1]\nsage: _.T\n[1 0]\n[1 1]", "line 4: `_.T`"),
        (
            "gap> gens;\n[ [[1,1],[0,1]], [[0,1],[0,0]] ]\ngap> last[1];\n[[1,1],[0,1]]",
            "several outputs",
        ),
        ("gap> x;\n<9x9 boolean matrix>\ngap> y;\n[[1,1],[0,1]]", "use its Print"),
        ("T F\nF T\n\n1 1\n0 1", "line 2: this line ends a block that has the shape of a matrix"),
        ("1 1\n0 1\n\nzero 1\nzero 0", "the shape of a matrix"),
        ("first row 1 0\nsecond row 0 1\n1 1\n0 1", "the shape of a matrix"),
        ("the first is 1 0 0 1\n1 1\n0 1", "line 1"),
        (r"$\begin{pmatrix}1&1\\0&1\end{pmatrix} \in M_2(\mathbb{Z}_{3})$", "modulus 3"),
        (
            r"\left(\begin{array}{cc}\begin{matrix}1&1\\0&1\end{matrix}&0\end{array}\right)",
            "blocks",
        ),
        ("g = Foo(2, [1,2,3,4]);\n[[1,1],[0,1]]", "line 1"),
        ("Let M be [1 0; 0 1]\n[1 1; 0 1]", "line 1"),
        ("\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix},\n\\mat{1}{0}{0}{1}", "line 2: a matrix here"),
        (
            "\\[\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}\n\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}\\]",
            "a product",
        ),
        (r#"{"rows": [[1,1],[0,1]], "transpose": true}"#, "the field `transpose` is set"),
        (r#"{"A": "2 * [[1,1],[0,1]]", "B": [[1,1],[0,1]]}"#, "the field `A` holds a matrix"),
    ];
    cases.iter().for_each(|(file, reason)| refuses(file, full(2), reason));
}

#[test]
fn whatever_is_skipped_is_reported() {
    let cases = [
        ("# a\n1 1 % b\n0 1", "a comment is skipped on lines 1 to 2"),
        ("1 1\n0 1\n# 10/01", "a matrix in a comment is skipped on line 3"),
        ("11/01\nSecond one\n11/01\nThird one\n11/01", "lines 2, 4 are skipped as a heading"),
        ("The list:\n[[1,1],[0,1]]", "line 1 is skipped as a heading"),
        (",0,1\n0,1,1\n1,0,1", "line 1 is taken for the names of the columns"),
        ("gap> Foo();\ntrue\ngap> x;\n11/01", "lines 1 to 3 of the transcript are skipped"),
        (r#"{"by": "me", "A": [[1,1],[0,1]]}"#, "these fields are skipped: `by`"),
        ("\nSee\n$\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}$", "the text on line 2 is skipped"),
        ("\\begin{vmatrix}1&1\\\\0&1\\end{vmatrix}", "not for a determinant"),
    ];
    for (file, note) in cases {
        assert!(notes(file, full(2)).contains(note), "{file:?}: {}", notes(file, full(2)));
    }
    assert_eq!(notes("A = [[1,1],[0,1]]\n", full(2)), "");
}
