//! How two boolean matrices are related.

use serde::{Deserialize, Serialize};

/// How two boolean matrices are related.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparisonClaim {}
