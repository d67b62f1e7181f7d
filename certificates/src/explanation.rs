//! What some matrices are, and words for them.

use serde::{Deserialize, Serialize};

/// What some matrices are, and words for them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExplanationClaim {}
