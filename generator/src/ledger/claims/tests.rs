use super::{Evidence, parse};

fn ranks(text: &str) -> Vec<(String, usize, u64)> {
    let table = parse(text).unwrap_or_else(|error| panic!("{text:?}: {error:#}"));
    table.rows.into_iter().map(|row| (row.family, row.n, row.rank)).collect()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let saved = [
        "monoid,n,rank\nfull,8,459153\nhall,3,4",
        "\u{feff}monoid,n,rank\r\nfull,8,\"459,153\"\r\nhall,3,4\r\n\u{1a}",
        "monoid,n,rank\rfull,8,459 153\rhall,3,4\r",
        "sep=;\nMonoid;N;Rank\nFull;8;459,153\n;;\nHALL;3,0;4\n",
        "Table 1: \"ranks\n\n\tmonoid\tn\trank\n0\tfull\t8\t459153\n1\thall\t3\t4\n",
        "monoid n rank\nrank , n , monoid\n \"459,153\" , 8 , full ,,\n4,3,hall\n",
        "| monoid | n | rank |\n|:--|--:|--:|\n| full | 8 | 459153 |\n| hall | 3 | 4 |\n",
        "monoid  n    rank\nfull    8  459153\nhall    3       4\n",
        "# monoid,n,rank\nfull,8,459153\n# full,7,\"1\nhall,3,4\n",
        "# rank,n,monoid\nmonoid,n,rank\nfull,8,459153\n\"# a, b\",,\nmonoid,n,rank\nhall,3,4\n",
        "monoid,n,rank,source\nfull,8,459153,\"two\nlines\"\nhall,3,4\n",
        "```csv\nmonoid,n,rank\nｆｕｌｌ,８,459153\nHall.,3E+00,4\n```\n",
        "monoid,n,rank,size\nfull,8,459153,1\nhall,3,4,247\n",
    ];
    for text in saved {
        assert_eq!(ranks(text), [("full".into(), 8, 459_153), ("hall".into(), 3, 4)], "{text:?}");
    }
}

#[test]
fn the_optional_columns_are_read() {
    let text = format!(
        "monoid,n,rank,threshold,modulus,source,Bundle hash,evidence,page\n\
         Max_Plus,2,9,2.0,NA,\"a \"\"b\"\",\nc\",{},Committed,7\n\nzmod,3,2,-,12\n",
        "AB".repeat(32)
    );
    let table = parse(&text).unwrap();
    let [tropical, zmod] = &table.rows[..] else { panic!("expected two rows") };
    assert_eq!((&*tropical.family, tropical.threshold), ("max-plus", Some(2)));
    assert_eq!(tropical.source.as_deref(), Some("a \"b\",\nc"));
    assert_eq!(tropical.bundle, Some("ab".repeat(32)));
    assert_eq!(tropical.evidence, Some(Evidence::Committed));
    assert_eq!((zmod.line, zmod.threshold, zmod.modulus), (5, None, Some(12)));
    assert_eq!(table.unused_columns, ["page"]);
}

#[test]
fn whatever_could_hide_or_change_a_claim_is_refused_with_its_line() {
    let cases = [
        ("", "the file is empty"),
        ("monoid,n,rank\n# full,1,2\n", "no claim below the header"),
        ("monoid,n\n", "no line is a header"),
        ("full,3,5\nmonoid,n,rank\nfull,4,7\n", "line 1: this claim needs a header"),
        ("monoid,n,rank,Rank\nfull,3,5,6\n", "line 1: the column \"Rank\" repeats"),
        ("monoid,n,rank\nfull,8,459,153\n", "line 2: the cell \"153\" is under no heading"),
        ("monoid,n,rank,source\nfull,8,459,153\n", "line 2: 459,153 may be one number"),
        ("monoid,n,rank,source\nfull,3,5,\"a\nfull,4,8,b\n", "line 2: a quotation mark is never"),
        ("monoid,n,rank,source\nfull,3,5,\"\nfull,4,8,\"\n", "line 2: a quotation that opens"),
        ("monoid,n,rank\nfull,3,\"5\"1\n", "line 2: text follows a closing"),
        ("source,monoid,n,rank\n#1,full,3,6\n", "line 2: this may be a comment or a claim"),
        ("monoid,n,rank\n\nfull,3\n", "line 3: the rank is missing"),
        ("monoid,n,rank\nfull,9,?\n", "line 2: the rank \"?\" is not a whole number"),
        ("monoid,n,rank\nfull,3,5\nfull;4;8\n", "line 3: the dimension n is missing"),
        ("monoid,n,rank,hash\nfull,3,5,abc\n", "line 2: the bundle hash \"abc\" is not 64"),
        ("monoid,n,rank,evidence\nfull,3,5,atested\n", "line 2: the evidence \"atested\""),
    ];
    for (text, expected) in cases {
        let error =
            format!("{:#}", parse(text).err().unwrap_or_else(|| panic!("{text:?} is read")));
        assert!(error.contains(expected), "{text:?}: {error}");
    }
}

#[test]
fn no_jumble_of_a_table_panics() {
    let pieces = [
        "monoid,n,rank\n",
        "source;monoid;n;rank\n",
        "monoid n rank\n",
        "full",
        "3",
        "000",
        ",",
        ";",
        " ",
        "\"",
        "\n",
        "\r",
        "#",
        "∞",
        "\u{feff}",
        ".",
        "\t",
        "full,3,5\n",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut read = 0;
    for _ in 0..20_000 {
        let length = random.usize(..10);
        let text: String = (0..length).map(|_| pieces[random.usize(..pieces.len())]).collect();
        read += usize::from(parse(&text).is_ok_and(|table| !table.rows.is_empty()));
    }
    assert!(read > 0);
}
