//! Why a check ends without a verdict.
//!
//! Every function that can refuse returns a [`Result`], and a `?` after a call passes its refusal
//! on. So a line of a proof is reached only if every check before it has passed.

use std::{fmt, io};

/// The most characters of a reason that are shown.
const MAX_REASON: usize = 300;

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

/// The reason, with its place, why nothing was proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The bundle is damaged, or does not prove its claim.
    Rejected(String),
    /// The check could not be made: wrong usage, unreadable input, or a limit passed.
    Undecided(String),
}

/// Leaves the function, and rejects the bundle for this reason.
macro_rules! reject {
    ($($reason:tt)+) => {
        return Err($crate::Refusal::Rejected(format!($($reason)+)))
    };
}

/// Leaves the function, and leaves the claim undecided for this reason.
macro_rules! decline {
    ($($reason:tt)+) => {
        return Err($crate::Refusal::Undecided(format!($($reason)+)))
    };
}

/// Rejects the bundle unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            reject!($($reason)+)
        }
    };
}

/// Leaves the claim undecided unless the condition holds.
macro_rules! limit {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            decline!($($reason)+)
        }
    };
}

impl Refusal {
    /// The same refusal, with a place before its reason.
    pub(crate) fn at(self, place: impl fmt::Display) -> Refusal {
        match self {
            Refusal::Rejected(reason) => Refusal::Rejected(format!("{place}: {reason}")),
            Refusal::Undecided(reason) => Refusal::Undecided(format!("{place}: {reason}")),
        }
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Refusal {
        Refusal::Rejected(reason)
    }
}

impl From<io::Error> for Refusal {
    /// Invalid data is the bundle's fault. Any other error is the machine's, and decides nothing.
    fn from(error: io::Error) -> Refusal {
        if error.kind() == io::ErrorKind::InvalidData {
            Refusal::Rejected(error.to_string())
        } else {
            Refusal::Undecided(error.to_string())
        }
    }
}

impl From<&str> for Refusal {
    fn from(reason: &str) -> Refusal {
        Refusal::Rejected(reason.into())
    }
}

impl fmt::Display for Refusal {
    /// A reason may quote a bundle, which must not be able to start a new line, drive a terminal,
    /// or push the verdict off the screen.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (Refusal::Rejected(reason) | Refusal::Undecided(reason)) = self;
        let words: Vec<&str> = reason.split(' ').filter(|word| !word.is_empty()).collect();
        let mut shown = String::new();
        for character in words.join(" ").chars().take(MAX_REASON) {
            if character == ' ' || character.is_ascii_graphic() {
                shown.push(character);
            } else {
                shown.extend(character.escape_default());
            }
        }
        // Escapes may have made it longer again. It is all ASCII now, so it can be cut anywhere.
        shown.truncate(MAX_REASON);
        out.write_str(&shown)
    }
}

impl std::error::Error for Refusal {}
