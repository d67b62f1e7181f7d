//! Remarks on standard error.

/// Like `eprintln!`, but a remark that cannot be written is no reason to stop.
macro_rules! note {
    ($($text:tt)*) => {{
        use std::io::Write as _;
        let _ = writeln!(std::io::stderr(), $($text)*);
    }};
}
