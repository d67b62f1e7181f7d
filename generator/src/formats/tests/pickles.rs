use super::{full, max_plus, reads, refuses, zmod};
use crate::formats::read_bytes;

/// Here `:` stands for the byte that announces a length of one digit, and spaces are for the eye.
fn pickle(text: &str) -> String {
    text.replace(':', "\u{1}").replace(' ', "")
}

const BOOLEAN: &str = "MOSR MLIS:2 OPER ISTR:C IsBooleanMat";

#[test]
fn a_reference_counts_lists_from_the_start_of_its_top_level_object() {
    let first = format!("{BOOLEAN} MLIS:2 ILIS:2 FALS TRUE SREF:4");
    let second = format!("{BOOLEAN} MLIS:2 ILIS:2 TRUE TRUE SREF:4");
    let bare = format!("{BOOLEAN} MLIS:2 ILIS:2 TRUE FALS SREF:3");
    let file = pickle(&format!("MLIS:2 {first} {second} {bare}"));
    reads(&file, full(2), "0 1/0 1, 1 1/0 1, 1 0/1 0");
    reads(pickle("MLIS:2 MLIS:1 MLIS:1 INTG:11 SREF:2"), full(1), "1, 1");
    for k in [0, 1, 2, 9] {
        refuses(pickle(&format!("{BOOLEAN} MLIS:1 SREF:{k}")), full(1), "names no earlier row");
    }
}

#[test]
fn tropical_and_modular_entries_are_read() {
    let rows = "ILIS:2 CYCL:9-infinity INTG:10 ILIS:2 INTG:1C INTG:13";
    let file = pickle(&format!(
        "MOSR MLIS:2 OPER ISTR\u{2}17 IsTropicalMaxPlusMatrix MLIS:3 {rows} INTG:214"
    ));
    reads(&file, max_plus(20), "-inf 0/12 3");
    refuses(&file, max_plus(14), "with threshold 20");
    let field = "MLIS:2 MLIS:2 FFEL:4Z(5) FFEL:60*Z(5) MLIS:2 FFEL:6Z(5)^0 FFEL:6Z(5)^3";
    reads(pickle(field), zmod(5), "2 0/1 3");
    refuses(pickle("MLIS:1 MLIS:1 INTG:2-1"), max_plus(5), "negative");
}

#[test]
fn compressed_vectors_count_as_lists_and_ranges_do_not() {
    let matrix = "IF8M:2 IF8V:2 FFEL:4Z(3) FFEL:60*Z(3) SREF:3";
    reads(pickle(&format!("MLIS:2 {matrix} SREF:2")), zmod(3), "2 0/2 0, 2 0/2 0");
    reads(pickle("MF2M:2 MF2V:2 FFEL:6Z(2)^0 FFEL:60*Z(2) SREF:2"), zmod(2), "1 0/1 0");
    refuses(pickle("IF8M:1 IF8V:1 FFEL:6Z(2^2)"), zmod(4), "over the field GF(4)");
    let ranges = "MLIS:2 MLIS:2 MRNG:0:1:1 MLIS:2 INTG:11 INTG:11 MLIS:2 SREF:3 IRNG:1:0:0";
    reads(pickle(ranges), full(2), "0 1/1 1, 1 1/1 0");
    refuses(pickle("MLIS:1 MRNG:0:1\u{8}FFFFFFFF"), full(2), "longer than any element");
    refuses(pickle("MLIS:1 MRNG:1:2:0"), full(2), "holds no matrix");
}

#[test]
fn only_known_names_are_accepted() {
    refuses(
        pickle("MOSR MLIS:2 OPER ISTR:4 Exec MLIS:1 MLIS:1 TRUE"),
        full(1),
        "`Exec` is not a known kind",
    );
    refuses(pickle("MLIS:1 MLIS:1 CYCL:A Exec(\"ls\")"), full(1), "is not an entry");
    refuses(pickle("FUNC:4 Exec"), full(1), "byte 4 of the pickle: `FUNC` is not the tag");
    refuses(pickle("TRAN MLIS:1 INTG:11"), full(1), "Transformation gives no matrix");
}

#[test]
fn a_pickle_that_is_cut_short_or_misshapen_is_refused() {
    let file = pickle(&format!("{BOOLEAN} MLIS:2 ILIS:2 FALS TRUE ILIS:2 TRUE TRUE"));
    reads(&file, None, "0 1/1 1");
    assert!((0..file.len()).all(|length| read_bytes(&file.as_bytes()[..length], None).is_err()));
    refuses(file + "\n", None, "ends in the middle");
    refuses(pickle(&format!("{BOOLEAN} MLIS:1 ILIS:2 FALS TRUE")), None, "not square");
    refuses(pickle(&format!("{BOOLEAN} MLIS:2 ILIS:1 FALS ILIS:1 FALS")), None, "more rows");
    refuses(pickle(&format!("{BOOLEAN} MLIS:0")), None, "no rows");
    refuses(pickle("MLIS:1 TRUE"), None, "outside any matrix");
}

#[test]
fn a_stated_length_buys_no_memory_and_references_little_work() {
    refuses("MLIS\u{8}FFFFFFFF", None, "ends in the middle");
    refuses(pickle("MLIS:1 INTG\u{8}FFFFFFFF"), None, "limit of 64 characters");
    refuses(pickle(&"MLIS:1".repeat(100_000)), None, "nested past the limit");
    let matrix =
        format!("MLIS\u{3}400 MLIS\u{3}400 {} {}", "TRUE".repeat(1024), "SREF:3".repeat(1023));
    let bomb = pickle(&format!("MLIS\u{3}3E9 {matrix} {}", "SREF:2".repeat(1000)));
    refuses(bomb, full(2), "limit of 128000000 entries");
}
