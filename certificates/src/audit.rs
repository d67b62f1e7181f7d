//! Whether a given list is a minimal generating set.

use serde::{Deserialize, Serialize};

/// Whether a given list is a minimal generating set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AuditClaim {}
