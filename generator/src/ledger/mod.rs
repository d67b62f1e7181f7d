//! Tables of claimed ranks: reading them, deciding each row, and reporting the findings.

pub mod claims;
mod number;
mod records;
