use super::{full, max_plus, reads, refuses};
use crate::formats::{for_each_matrix, input::Input, limits};
use crate::status::Refused;
use flate2::{Compression, write::GzEncoder};
use std::io::{self, Read, Write};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_matrix() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}−∞ 0{end}1 2{end}");
            let wide = [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)];
            for bytes in wide.into_iter().chain([text.into_bytes()]) {
                reads(gzip(&bytes), max_plus(2), "-inf 0/1 2");
                reads(bytes, max_plus(2), "-inf 0/1 2");
            }
        }
    }
    reads(b"# Gr\xf6\xdfe\n1\n\x1a", full(1), "1");
    reads("\u{feff}1\n\u{feff}0\u{200b}\n", full(1), "1, 0");
    reads([gzip(b"1\n"), gzip(b"0\n")].concat(), full(1), "1, 0");
}

#[test]
fn damaged_and_foreign_files_are_named() {
    let packed = gzip(b"1\n0\n");
    for length in 2..packed.len() {
        refuses(&packed[..length], full(1), "gzip");
    }
    refuses([&packed[..], b"1\n"].concat(), full(1), "gzip");
    refuses(gzip(&packed), full(1), "gzipped more than once");
    refuses(b"PK\x03\x04", full(1), "save it as CSV");
    refuses(b"\xff\xfe1\0\n", full(1), "UTF-16LE, but is damaged");
    refuses(b"\xef\xbb\xbf1\n\xff", full(1), "line 2 is not UTF-8");
    refuses("1\n".repeat(200) + "\0", full(1), "line 201 holds a zero byte");
}

#[test]
fn each_limit_gives_a_refusal() {
    refuses("[".repeat(100_000), full(1), "nested past the limit of 16");
    refuses("array(".repeat(100_000), full(1), "nested past the limit of 16");
    refuses("{\"a\":".repeat(100_000), full(1), "nested past the limit of 16");
    refuses("0 ".repeat(2000), None, "limit of 1024 entries");
    refuses("0,".repeat(2000), None, "limit of 1024 entries");
    refuses(format!("[[{}]]", "0,".repeat(2000)), None, "limit of 1024 entries");
    refuses("[]".repeat(limits::MATRICES + 1), None, "limit of 2000000 matrices");
}

#[test]
fn an_endless_source_is_cut_off_with_an_error() {
    let mut spaces = Input::new(io::repeat(b' '), None).unwrap().bytes;
    let error = io::copy(&mut spaces, &mut io::sink()).unwrap_err();
    assert!(error.to_string().contains("limit of 512 MiB"));

    let mut zeros = io::repeat(0).take(1 << 20);
    assert!(Input::new(&mut zeros, None).unwrap().text().is_err());
    assert!(zeros.limit() > 1 << 19, "a binary file is refused by its first bytes");
}

#[test]
fn a_visitors_error_is_not_blamed_on_the_file() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"1\n").unwrap();
    let result = for_each_matrix(file.path(), &full(1), &mut |_| Err(Refused("no".into()).into()));
    let error = result.unwrap_err();
    assert!(error.is::<Refused>());
    assert_eq!(format!("{error:#}"), "no");
}
