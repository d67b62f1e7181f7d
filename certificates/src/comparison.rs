//! How two boolean matrices are related.

use crate::Matrix;
use serde::{Deserialize, Serialize};

/// How two boolean matrices are related in the monoid of all boolean matrices of their size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparisonClaim {
    /// The first matrix.
    pub a: Matrix,
    /// The second matrix.
    pub b: Matrix,
    /// Whether permuting rows and columns turns one into the other.
    pub similar: bool,
    /// The orders in which the first lies at or below the second.
    pub a_below_b: Orders,
    /// The orders in which the second lies at or below the first.
    pub b_below_a: Orders,
}

/// Whether a matrix A lies at or below a matrix B in each of Green's orders.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Orders {
    /// Whether A = X·B for some X.
    pub l: bool,
    /// Whether A = B·Y for some Y.
    pub r: bool,
    /// Whether A = X·B·Y for some X and Y, unless the bundle leaves that open.
    pub j: Option<bool>,
}
