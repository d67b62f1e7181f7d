//! Matrices in every text form and encoding, gzipped or not.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| matcert_fuzz::read_matrices(file));
