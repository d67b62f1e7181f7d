//! The paper's own algorithms and tables, through the command line.

mod census;
mod methods;
