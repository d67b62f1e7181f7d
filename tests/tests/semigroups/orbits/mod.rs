//! The method of orbits, and bundles of format 3.

mod adversary;
mod forgeries;
mod large;
mod listing;
mod proof;
