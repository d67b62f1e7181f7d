//! GAP's pickles, gzipped or not.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // Anything else would go to the text readers, which have their own target.
    if [&b"MOSR"[..], b"MLIS", b"ILIS", b"\x1f\x8b"].iter().any(|start| file.starts_with(start)) {
        matcert_fuzz::read_matrices(file);
    }
});
