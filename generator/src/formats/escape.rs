//! Keeps a user's text as text, wherever it is printed.

/// Text that cannot start a new line or drive a terminal.
pub fn terminal(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
        .collect()
}
