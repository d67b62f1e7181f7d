use super::{full, max_plus, min_plus, reads, refuses, zmod};

const PAIR: &str = "1 1/0 1, 0 1/0 0";

#[test]
fn every_spelling_of_two_boolean_matrices_gives_the_same_two() {
    let files = [
        "1 1\n0 1\n\n0 1\n0 0\n",
        "1 1\n0 1\n0 1\n0 0",
        "\n\n 1\t1 \n\n0\u{a0}1\n\n\n0\t1\n\n0\t0\n\n",
        "11\n01\n\n01\n00\n",
        "11/01\nB = 0 1; 0 0\n",
        " 1 1\n . 1\n . 1\n . .\n",
        "1,1\n0,1\n,\n0,1\n0,0\n",
        "sep=;\n;1;1;;\n;0;1;;\n;;;;\n;0;1;;\n;0;0;;\n",
        "\"1\",\"1\"\n\"0\",\"1\"\n\"0\" \"1\"\n\"0 0\"\n",
        "| 1 | 1 |\n| 0 | 1 |\n\n| 0 | 1 |\n| 0 | 0 |\n",
        "TRUE,True\nFALSE,true\n\nfalse,1\n0,-0.0\n",
        "1.000000000000000000e+00 1.0\n0.000000000000000000e+00 1.\n0e0 1.000\n0 0\n",
        "1,00;1,000000e+00\n0,00;1\n0;1\n0;0,000\n",
        "# two\n1 1 # first row\n% between\n0 1\n// next\n0 1\n0 0\n",
        "Generators for n = 2\n\nV1,V2\n1,1\n0,1\n\n0,1\n0,0\n",
        "Report,,\n,,\na,b,\n1,1,\n0,1,\n0,1,\n0,0,\n",
        "```text\n1 1\n0 1\n0 1\n0 0\n```\n",
        "```json\n[[[1,1],[0,1]],[[0,1],[0,0]]]\n```\n",
        r#"{"about": {"by": "x"}, "A": [[1,1],[0,1]], "B": {"rows": [[0,1],[0,0]]}}"#,
        "A =\n1 1\n0 1\nMatrix 2:\n0 1\n0 0\n",
        "[[[1,1],[0,1]],[[0,1],[0,0]]]",
        "[[1,1],[0,1]]\n[[0,1],[0,0]]\n",
        "[[[1. 1.]\n  [0. 1.]]\n\n [[0. 1.]\n  [0. 0.]]]",
        "[array([[ True,  True],\n [False,  True]]), np.array([[0, 1], [0, 0]], dtype=uint8)]",
        "[1 1]\n[0 1]\n\n[0 1]\n[0 0]\n",
        "A = [1 1; 0 1];\nB = [0, 1; 0, 0;];",
        "{{{1, 1}, {0, 1}}, {{0, 1}, {0, 0}}}",
        "(((1, 1), (0, 1)), ((0, 1), (0, 0)),)",
        "[[\"11\", \"01\"], ['01', '00']]",
        r#"{"monoid": "full", "n": 2, "matrices": [[[true,1],[0,1]], [[0,1],[0,0]]]}"#,
        r#"{"A": [[1,1],[0,1]], "note": "[[0]]", "B": [[0,1],[0,0]]}"#,
        "Two matrices\ngens := [ Matrix(IsBooleanMat, [[1, 1], # ]\n [0, 1]])\n , BooleanMat([[0,1],[0,0]]) ];;",
        "\"[ Matrix(IsBoolea\\\nnMat, [ [ true, true ], [ fa\\\nlse, true ] ]), [[0,1],[0,0]] ]\"",
        "return Monoid( [ Matrix(IsBooleanMat, [[1, 1], [0, 1]]), [[0,1],[0,0]] ] );",
        "Matrix(MatrixKind.Boolean, [[1, 1],\n [0, 1]])\nMatrix(MatrixKind.Boolean, [[0, 1], [0, 0]])",
        "\\[ A = \\begin{pmatrix} 1 & 1 \\\\ % 0 & 0 \\\\\n 0 & \\mathbf{1} \\\\ \\end{pmatrix} \\]\n\
         and 5\\% of $\\left(\\begin{array}{c@{}c} 0&1\\\\[2pt] \\hline 0&0 \\end{array}\\right)$",
        "\\begin{array}{cc} A & B \\\\ \\begin{smallmatrix}1&1\\\\0&1\\end{smallmatrix} &\n\
         \\begin{bmatrix*}[r]0&1\\\\0&0\\end{bmatrix*} \\end{array}",
    ];
    for file in files {
        reads(file, full(2), PAIR);
        reads(file, None, PAIR);
    }
}

#[test]
fn a_bmat8_takes_its_dimension_from_the_command() {
    reads("13853072453791645696\n4611686018427387904\n", full(2), PAIR);
    reads("[BMat8([[1]]), BMat8(0)]", full(2), "1 0/0 0, 0 0/0 0");
    reads("9223372036854775808\n0\n", full(1), "1, 0");
    reads("0\n", full(2), "0 0/0 0");
    refuses("13853072453791645696\n", None, "does not record its dimension");
    refuses("BMat8([[1]])", None, "does not record its dimension");
    refuses(
        "0\n13853072453791645696\n",
        full(1),
        "line 2: the BMat8 13853072453791645696 has a one outside",
    );
    refuses("13853072453791645696\n", full(9), "at most 8 rows");
    refuses(
        "13853072453791645696\n0110\n",
        full(8),
        "line 2: something here is not a BMat8 integer",
    );
    refuses("99999999999999999999\n", full(8), "does not fit in 64 bits");
    refuses("1.38531E+19\n", full(2), "line 1");
    refuses("BMat8(0)", zmod(2), "the file is over the boolean semiring");
}

#[test]
fn rows_of_digits_are_never_taken_for_integers() {
    refuses("1100110\n".repeat(7), full(8), "the row has 7 entries");
    refuses("11001100\n".repeat(7) + "12001100\n", full(8), "line 8");
}

#[test]
fn infinities_are_read_with_their_signs() {
    for zero in ["-inf", "-Inf", "-∞", "−∞", "-infinity", "–inf", "-np.inf", "NEGATIVE_INFINITY"]
    {
        reads(format!("{zero} 0\n12 3"), max_plus(20), "-inf 0/12 3");
        reads(format!("[[{zero}, 0], [12, 3]]"), max_plus(None), "-inf 0/12 3");
        refuses(format!("0 0\n{zero} 0"), min_plus(20), "line 2");
    }
    for zero in ["inf", "∞", "+∞", "Infinity", "\"\\u221e\"", "float('inf')"] {
        reads(format!("[[{zero}, 0], [1, 3]]"), min_plus(3), "inf 0/1 3");
        refuses(format!("[[{zero}, 0], [1, 3]]"), max_plus(3), "whose zero is -inf");
    }
    reads(
        r"\begin{pmatrix}- \infty&1{,}000\\2\,000&0\end{pmatrix}",
        max_plus(None),
        "-inf 1000/2000 0",
    );
}

#[test]
fn numbers_are_exact_or_refused() {
    let with = |cell: &str| format!("{cell},0\n0,0");
    for cell in ["459153", "\"459,153\"", "\"459 153\"", "459\u{202f}153", "4.59153e5", "+459153"] {
        reads(with(cell), max_plus(None), "459153 0/0 0");
    }
    reads(with("1e18"), max_plus(None), "1000000000000000000 0/0 0");
    reads(with("18446744073709551614"), zmod(u64::MAX), "18446744073709551614 0/0 0");
    reads(with("12.000"), max_plus(20), "12 0/0 0");
    let cases = [
        ("12.000", "may mean 12 or 12000"),
        ("459 153", "one number or several"),
        ("459,153", "the row has 3 entries"),
        ("459.153", "not a whole number"),
        ("1e-1", "not a whole number"),
        ("1.23457E+11", "rounded"),
        ("1.000000000000000000e+18", "rounded"),
        ("1e30", "64 bits"),
        ("1e32767", "64 bits"),
        ("18446744073709551615", "greater than"),
        ("18446744073709551616", "64 bits"),
        ("−2", "negative"),
        ("nan", "no value"),
        ("TRUE", "not in the max-plus semiring"),
        (".", "not in the max-plus semiring"),
        (
            "#NAME?",
            "line 1: `#NAME?` is not in the max-plus semiring with no threshold: it is a spreadsheet's error",
        ),
    ];
    cases.iter().for_each(|(cell, reason)| refuses(with(cell), max_plus(None), reason));
    refuses(
        "0 0\n0 21",
        max_plus(20),
        "line 2: `21` is not in the max-plus semiring with threshold 20",
    );
    refuses("0 0\n0 6", zmod(6), "greater than 5");
    refuses("0 0\n0 2", full(2), "line 2: `2` is not in the boolean semiring");
    refuses("100 200;300 400\n100 200;300 400", zmod(1000), "one number or several");
    refuses("1,0;0,0\n0,0;1,0", full(2), "`1,0` is not an entry");
}

#[test]
fn gaps_residues_are_read() {
    let objects = "[ [ ZmodnZObj( 1, 6 ), ZmodnZObj( 2,\n 6 ) ], [ ZmodnZObj( 3, 6 ), 5 ] ]";
    reads(objects, zmod(6), "1 2/3 5");
    reads(
        format!("NewMatrix(IsPlistMatrixRep,(Integers mod 6),2,\n{objects})"),
        zmod(6),
        "1 2/3 5",
    );
    reads("matrix over Integers mod 6:\n[ [  1,  2 ],\n  [  3,  5 ] ]", zmod(6), "1 2/3 5");
    reads("Matrix(MatrixKind.NTP, 0, 6, [[1, 2], [3, 5]])", zmod(6), "1 2/3 5");
    reads("[ [ 0*Z(5), Z(5)^3 ], [ Z(5)^0, Z(5) ] ]", zmod(5), "0 3/1 2");
    reads("[ [ 0*Z(7), Z(7)^2 ], [ Z(7)^5, Z(7) ] ]", zmod(7), "0 2/5 3");
    reads("[ [ 0*Z(2), Z(2)^0 ], [ Z(2), Z(2)^0 ] ]", zmod(2), "0 1/1 1");
    refuses("[ [ Z(4), Z(4) ], [ Z(4), Z(4) ] ]", zmod(4), "over the field GF(4)");
    refuses("Matrix(GF(4), [[1, 0], [0, 1]])", zmod(4), "over the field GF(4)");
}

#[test]
fn what_a_file_states_must_agree_with_the_command() {
    let gap = "Matrix(IsTropicalMaxPlusMatrix, [[0, 1], [1, 0]], 20)";
    let python = "Matrix(MatrixKind.MaxPlusTrunc, 20, [[0, 1], [1, 0]])";
    let json = r#"{"monoid": {"family": "max-plus", "threshold": 20}, "matrix": [[0, 1], [1, 0]]}"#;
    for file in [gap, python, json] {
        reads(file, max_plus(20), "0 1/1 0");
        for other in [max_plus(21), max_plus(None), min_plus(20), full(2), zmod(20)] {
            refuses(file, other, "but the command is over");
        }
    }
    refuses("Matrix(IsMaxPlusMatrix, [[0, 1], [1, 0]])", max_plus(2), "with no threshold");
    refuses("[[ZmodnZObj(1, 6), 0], [0, 0]]", zmod(7), "modulus 6");
    refuses("[[Z(2)^0, 0], [0, 0]]", full(2), "modulus 2");
    refuses("ZmodnZ matrix:\n[[1, 0], [0, 0]]\nmodulo 65537", zmod(7), "line 3");
    refuses("Matrix(IsNTPMatrix, [[1, 0], [0, 0]], 1, 6)", zmod(6), "not a known kind");
    refuses("[Exec(\"ls\")]", full(2), "`Exec` is not a known name");
}

#[test]
fn of_several_lists_the_one_of_the_dimension_is_meant() {
    let (ones, twos) = ("[ [[1]], [[0]] ]", "[ [[1,1],[0,1]], [[0,1],[0,0]] ]");
    for file in [format!("{ones}\n{twos}"), format!("[{twos}, [], {ones}]")] {
        reads(&file, full(1), "1, 0");
        reads(&file, full(2), PAIR);
        refuses(&file, full(3), "but the command has dimension 3");
        refuses(&file, None, "there are lists of dimensions");
    }
    refuses(format!("{twos}\n{twos}"), full(2), "line 2: a second list of dimension 2");
    refuses(format!("{ones} [[1,1],[0,1]]"), full(2), "matrices of dimension 1");
    refuses("[ [[1,1],[0,1]], [[1]] ]", full(2), "dimension 1 is in a list of dimension 2");
    refuses("[[1,1],[0,1]]\n[[1]]", full(2), "line 2: the matrix has dimension 1");
}

#[test]
fn nothing_is_dropped_or_made_up() {
    let cases = [
        ("", "no matrix"),
        ("# only this\n[]", "no matrix"),
        ("a few words", "no matrix (line 1 is taken for a title)"),
        ("1 1\n0 1\n1 1\n", "the matrix that starts on line 3 ends after 1 of its 2 rows"),
        ("1 1\n0 1\n1 1\n\n0 0\n", "a blank line falls inside"),
        ("1 1\n\n0 1\n1 1\n0 0\n", "a blank line falls inside a matrix"),
        ("1 1\n0 1 1\n", "line 2: the row has 3 entries, but the command has dimension 2"),
        ("1 1 0 1\n", "the row has 4 entries"),
        ("1,,1\n0,1\n", "an entry is missing"),
        (",1,1\n0,1,\n", "line 1: an entry is missing"),
        ("E 10/11\n01/10\n", "line 1"),
        ("the swap 0 1; 1 0\n01/10\n", "line 1"),
        ("see 10/11 here\n01/10\n", "line 1"),
        ("one,1\n0,1\n", "line 1: `one` is not an entry"),
        ("l 1\n0 1\n", "1 of its 2 rows (line 1 is taken for a title)"),
        (",1\n0,1\n", "an entry is missing"),
        ("1 l\n0 1\n", "line 1: `l` is not an entry"),
        ("1 1\n0 1\nthe end\n", "line 3: `the` is not an entry"),
        ("[[1, 1], [0, 1]", "or `]`, but the file ends"),
        ("[[1, 1], [0, 1]]]", "but found `]`"),
        ("[[1, 1],\n [0]]", "line 2: a row has 1 entries"),
        ("[[1, 1], [0, 1], [0, 1]]", "more rows"),
        ("[[1, 1]]", "not square"),
        ("[1 1]\n[0 1]\n[0 1]", "not square"),
        ("[[1,,1], [0, 1]]", "expected an entry"),
        ("[[1, 1], 0]", "different depths"),
        ("[[1 ... 1]\n [0 ... 1]]", "`...` is not an entry"),
        ("[[1, 1], [0, 1]]^2", "`^2`; no operation"),
        ("[[1, 1], [0, 1]] 1", "expected the end of the element"),
        ("[[1, 1], # \\\n[0, 1], [fal\\\nse, 1],\n x]", "line 2: the matrix has more rows"),
        ("[ <2x2 boolean matrix> ]", "use its Print"),
        ("<2x2 boolean matrix>", "use its Print"),
        ("\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}^T", "a power or a transpose"),
        ("\\begin{pmatrix}1&1\\\\\n0&\\end{pmatrix}", "line 2: an entry is missing"),
        ("\\begin{pmatrix}1&1\\\\0&1\\end{pmatrix}\n\\mat{1&0\\\\0&1}", "line 2: a matrix here"),
        ("\\begin{pmatrix}1&1\\\\0&1", "not closed"),
    ];
    cases.iter().for_each(|(file, reason)| refuses(file, full(2), reason));
}
