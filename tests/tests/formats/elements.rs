//! Layouts of maps that could be misread, and what the user is shown of a reading.

use itertools::Itertools;
use matcert_tests::{Run, Sandbox};

const MAPS: &str = "--kind transformation";
const PARTIAL: &str = "--kind partial-permutation";

pub fn convert(text: &str, options: &str) -> Run {
    Sandbox::default().feed("matcert", &format!("convert - {options}"), text.as_bytes())
}

#[track_caller]
fn reads(text: &str, options: &str, expected: &str) {
    let run = convert(text, options);
    assert_eq!(run.status, Some(0), "{text:?}: {}", run.stderr);
    assert_eq!(run.json()["generators"].to_string(), expected, "{text:?}");
}

#[track_caller]
fn refuses(text: &str, options: &str, cause: &str) {
    convert(text, options).exits(2).says(cause);
}

#[test]
fn an_index_is_never_read_as_images() {
    let tables = [
        ",p,q,r\n0,3,1,2\n1,2,2,3\n",
        ",0,1,2\n7,3,1,2\n1,2,2,3\n",
        "\tp\tq\tr\n0\t3\t1\t2\n1\t2\t2\t3\n",
        "   0  1  2\n0  3  1  2\n1  2  2  3\n",
        "   v1  v2  v3\n2   3   1   2\n0   2   2   3\n",
        "|    | p | q | r |\n|---:|--:|--:|--:|\n| 0 | 3 | 1 | 2 |\n| 1 | 2 | 2 | 3 |",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",3,1,2\n\"2\",2,2,3\n",
        ",Unnamed: 0,p,q,r\n0,0,3,1,2\n1,1,2,2,3\n",
        "id,p,q,r\n3,3,1,2\n1,2,2,3\n",
        ",p,q,r\n0,3,1,2\n\n,,,\n1,2,2,3\n",
        "0,1,2\n3,1,2\n2,2,3\n",
        "f 3 1 2\ng 2 2 3\n",
        "1. 3 1 2\n2. 2 2 3\n",
        "1) [3,1,2]\n2) [2,2,3]\n",
        "\\begin{tabular}{lrrr}\n & p & q & r \\\\ \\midrule\n0 & 3 & 1 & 2 \\\\\n1 & 2 & 2 & 3\n\\end{tabular}",
        "[3 1 2; 2 2 3]",
        "[[np.int64(2), np.int64(0), np.int64(1)], [np.uint8(1), np.uint8(1), np.uint8(2)]]",
    ];
    tables.iter().for_each(|table| reads(table, MAPS, "[[3,1,2],[2,2,3]]"));
    refuses("p,q,r,\n3,1,2,0\n2,2,3,1\n", MAPS, "an index must come first");
    let bare = "1,3,1,2\n2,2,2,3\n";
    refuses(bare, MAPS, "give --degree 3 or --degree 4");
    reads(bare, &format!("{MAPS} --degree 3"), "[[3,1,2],[2,2,3]]");
    reads(bare, &format!("{MAPS} --degree 4"), "[[1,3,1,2],[2,2,2,3]]");
}

#[test]
fn no_element_is_dropped() {
    for table in ["1,\n,\n,1", "1\t\n\t\n\t1", ",p,q\n0,1.0,\n1,,\n2,,1.0"] {
        reads(table, PARTIAL, "[[1,0],[0,0],[0,1]]");
    }
    reads("0,2\n,\n1,0", PARTIAL, "[[0,2],[1,0]]");
    refuses("1,0\n,", PARTIAL, "give --first-point");
    for word in ["id", "e", "Identity"] {
        refuses(&format!("{word}\n2 2 1"), MAPS, "may stand for a map");
    }
    refuses("b := c;\na := (1,2);", "", "line 1");
}

#[test]
fn the_end_of_a_line_between_cycles_is_never_guessed() {
    let (first, second) = ("( 1, 2, 3, 4, 5)", "( 6, 7, 8, 9,10)");
    let (one, two) =
        ("[[2,3,4,5,1,7,8,9,10,6]]", "[[2,3,4,5,1,6,7,8,9,10],[1,2,3,4,5,7,8,9,10,6]]");
    reads(&format!("x := {first}\n{second};"), "", one);
    reads(&format!("[ {first}\n  {second} ]"), "", one);
    reads(&format!("gap> x;\n{first}\n{second}\n"), "", one);
    reads(&format!("{first},\n{second}"), "", two);
    for gap in ["\n", "\t"] {
        let text = format!("{first}{gap}{second}");
        refuses(&text, "", "--line-breaks");
        reads(&text, "--line-breaks wrap", one);
        reads(&text, "--line-breaks separate", two);
    }
    reads("(1,2)\n(3,4)", "", "[[2,1,3,4],[1,2,4,3]]");
    let chains =
        |range: std::ops::Range<u64>| range.map(|k| format!("[{},{}]", 2 * k, 2 * k + 1)).join("");
    let wrapped = convert(&format!("{}\n{}", chains(5..16), chains(16..18)), "").exits(0);
    assert_eq!(wrapped.stdout, convert(&chains(5..18), "").stdout);
    refuses("(1,2)(3)\n(1,4)", "", "--kind permutation");
}

#[test]
fn scripts_and_sessions_of_other_programs_are_read() {
    let texts = [
        "return [ (1,2,3), (1,2) ];",
        "G := Group([(1,2,3), (1,2)], rec(acting := false));\nCentre(G);\n(1,3) in G;\nquit;",
        "gap> G := Group((1,2,3), (1,2));;\ngap> Elements(G);\n[ (), (2,3) ]\ngap> Length(last);\n2",
        "(0 1 2)\n(2)(0 1)",
        "PermutationGroup([\n    (0 1 2),\n    (2)(0 1)])",
        "[Permutation(0, 1, 2), Permutation([1, 0, 2])]",
        "PermutationGroup([[(1,2,3)], [(1,2)]])",
        "PermutationGroup(['(1,2,3)', '(1,2)'])",
        "Permutation Group with generators [(1,2,3), (1,2)]",
        "t132311221",
    ];
    texts.iter().for_each(|text| reads(text, "", "[[2,3,1],[2,1,3]]"));
    reads("IdentityTransformation(2)", "", "[[1,2]]");
    reads("p1220", "", "[[2,0]]");
    let shown =
        |query: &str, list: &str| format!("gap> S := SomeMonoid(2);;\ngap> {query}(S);\n{list}\n");
    reads(&shown("GeneratorsOfMonoid", "[ Transformation( [ 1, 1 ] ) ]"), "", "[[1,1],[1,2]]");
    reads(&shown("GeneratorsOfInverseSemigroup", "[ [1,2] ]"), "", "[[2,0],[0,1]]");
    reads(&shown("Generators", "[ Transformation( [ 2, 1 ] ) ]"), "", "[[2,1]]");
    refuses(&shown("Generators", "[ Transformation( [ 1, 1 ] ) ]"), "", "GeneratorsOfSemigroup");
    for text in [
        "ReesMatrixSemigroup(Group((1,2)), [[()]])",
        "S := Group((1,2));\nI := SemigroupIdeal(S, ());",
    ] {
        refuses(text, "", "GAP package");
    }
    refuses("G := Group((1,2));\nH := Stabilizer(G, 1);", "", "`Stabilizer`");
    let sage = "matrix(TropicalSemiring(ZZ, use_min=False), [[0, 2], [1, 5]])";
    Sandbox::default().feed("matcert", "explain max-plus -", sage.as_bytes()).exits(0);
    Sandbox::default().feed("matcert", "explain min-plus -", sage.as_bytes()).exits(2);
}

#[test]
fn each_command_says_what_it_read() {
    let sandbox = Sandbox::default();
    sandbox.write("T{2}.g", "Transformation([2,1]), Transformation([1,1])");
    sandbox.write("m", "10/11");
    sandbox.write("claims.csv", "file,rank\nT{2}.g,1\n");
    let (maps, matrix) =
        ("2 transformations of degree 2", "1 matrix of dimension 2 over the boolean semiring");
    for command in ["rank T{2}.g", "digest T{2}.g", "convert T{2}.g"] {
        assert!(
            sandbox
                .matcert(command)
                .exits(0)
                .stderr
                .contains(&format!("read {maps} from T{{2}}.g"))
        );
    }
    for command in ["explain full m", "compare m m", "audit generators full 2 m", "digest full 2 m"]
    {
        assert!(sandbox.matcert(command).stderr.contains(&format!("read {matrix} from m")));
    }
    let refuted = sandbox.matcert("audit claims claims.csv").exits(1);
    assert!(refuted.stdout.contains(&format!("the file is read as {maps}")), "{}", refuted.stdout);
}

#[test]
fn what_convert_prints_has_the_files_digest() {
    let files = [
        ("1 1 1", MAPS),
        ("(1,2), ()", "--degree 5"),
        ("[ [1,2][3,4], (1,2) ]", ""),
        ("Monoid(Bipartition([[1, 2], [-1], [-2]]))", ""),
        ("0 -inf; 2 1", "--threshold 3"),
        ("11/01", ""),
        ("[[Z(4), 0], [1, 1]]", ""),
        ("5 1\n0 2", "--modulus 6"),
    ];
    let digest = |text: &str, options: &str| {
        Sandbox::default()
            .feed("matcert", &format!("digest - {options}"), text.as_bytes())
            .exits(0)
            .stdout
    };
    for (text, options) in files {
        let json = convert(text, options).exits(0);
        assert_eq!(digest(&json.stdout, ""), digest(text, options), "{text}");
        let gap = convert(text, &format!("{options} --format gap")).exits(0).stdout;
        let degree = format!("--degree {}", json.json()["degree"]);
        assert_eq!(digest(&gap, &degree), digest(text, options), "{gap}");
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    refuses(&format!("[{}]", "1,".repeat(2_100_000)), MAPS, "limit of 2000000 items in a list");
    refuses(&"(1,4096),".repeat(10_000), "", "limit of 33554432 entries");
    let doubling = (0..40).map(|k| format!("a{} := [a{k}, a{k}];", k + 1)).join("\n");
    refuses(&format!("a0 := (1,2);\n{doubling}"), "", "past the limit");
}
