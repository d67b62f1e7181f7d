//! Other tools' files, in and out.

pub mod escape;
