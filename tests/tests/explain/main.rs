//! `matcert explain` end to end, held against the tests' own arithmetic, and its forgeries.

mod brute_force;
mod command;
mod examples;
mod forgeries;
mod oracle;
mod words;
