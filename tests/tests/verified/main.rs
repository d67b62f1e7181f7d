//! The checker that is proved in Coq. Most of these tests need `MATCERT_VERIFIED=1`.
#![cfg(unix)]

mod bundles;
mod claims;
mod command;
mod damage;
mod generator;
mod kernel;
mod other_steps;

use matcert_tests::repository;
use std::path::PathBuf;

fn vector(name: &str) -> PathBuf {
    repository().join("tests/vectors/walk").join(name)
}
