//! The ways in which people and programs spell one entry.

use std::fmt;

/// What a word says, before any semiring is asked whether it has such an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Number(u64),
    /// Minus this number, which is not 0.
    Negative(u64),
    Truth(bool),
    Infinity,
    MinusInfinity,
    /// `.`, which GAP and Julia display for a zero.
    Dot,
    /// `12.000`: this number, or a thousand times it where a point separates thousands.
    Pointed(u64),
    /// GAP's `ZmodnZObj(value, modulus)`.
    Residue {
        value: u64,
        modulus: u64,
    },
    /// GAP's `Z(order)^exponent`, a power of that field's primitive element; `0*Z(order)` has none.
    Power {
        order: u64,
        exponent: Option<u32>,
    },
    /// In hexadecimal or with C's suffix, as only a `BMat8` is written.
    Bits(u64),
    /// Meant as an entry, but in none of the semirings, for this reason.
    Unfit(&'static str),
}

/// What may stand between groups of three digits.
const GROUPING: [char; 7] = [',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '_'];
/// The minus sign, and the dashes that word processors put for it.
pub const MINUS: [char; 4] = ['-', '−', '–', '‐'];
/// These are no comments. A spreadsheet makes the first of `-inf`, which it takes for a formula.
pub const SPREADSHEET_ERRORS: [&str; 6] =
    ["#NAME?", "#N/A", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!"];
const TOO_LARGE: Entry = Entry::Unfit("it does not fit in 64 bits");

impl Entry {
    pub fn parse(word: &str) -> Option<Entry> {
        if let [digit @ b'0'..=b'9'] = word.as_bytes() {
            return Some(Entry::Number((digit - b'0').into()));
        }
        // No spelling is this long, and a line with no spaces may be the whole file.
        if word.len() > 200 {
            return None;
        }
        let call = word.strip_suffix(')').and_then(|call| call.split_once('('));
        let wrapped = call.filter(|(name, _)| is_number_type(name));
        let word = wrapped.map_or(word, |(_, inner)| inner.trim_matches(['"', '\'', ' ']));
        match word.strip_prefix(MINUS) {
            Some(rest) => Some(match magnitude(rest)? {
                Entry::Infinity => Entry::MinusInfinity,
                Entry::Number(0) => Entry::Number(0),
                Entry::Number(value) => Entry::Negative(value),
                _ => Entry::Unfit("it is negative"),
            }),
            None => magnitude(word.strip_prefix('+').unwrap_or(word)).or_else(|| named(word)),
        }
    }

    /// An integer that fits in 64 bits and a sign.
    pub fn of_integer(integer: i128) -> Entry {
        let size = integer.unsigned_abs() as u64;
        if integer < 0 { Entry::Negative(size) } else { Entry::Number(size) }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Entry::Number(value) => write!(out, "{value}"),
            Entry::Negative(value) => write!(out, "-{value}"),
            Entry::Truth(truth) => write!(out, "{truth}"),
            Entry::Infinity => write!(out, "inf"),
            Entry::MinusInfinity => write!(out, "-inf"),
            Entry::Dot => write!(out, "."),
            Entry::Pointed(value) => write!(out, "{value}.000"),
            Entry::Residue { value, modulus } => write!(out, "ZmodnZObj({value}, {modulus})"),
            Entry::Power { order, exponent: Some(k) } => write!(out, "Z({order})^{k}"),
            Entry::Power { order, exponent: None } => write!(out, "0*Z({order})"),
            Entry::Bits(bits) => write!(out, "{bits:#x}"),
            Entry::Unfit(why) => write!(out, "{why}"),
        }
    }
}

/// Python's and Sage's wrappers around a number, which say nothing about its value.
fn is_number_type(name: &str) -> bool {
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    matches!(name, "float" | "int" | "Integer" | "np.float" | "np.int" | "np.uint" | "np.bool")
}

/// Whether a function's arguments are part of one entry, as in `ZmodnZObj( 1, 6 )`.
pub fn is_entry_call(name: &str) -> bool {
    matches!(name, "Z" | "ZmodnZObj" | "ZmodpZObj") || is_number_type(name)
}

/// Whether a word says that a point has no image.
pub fn is_undefined(word: &str) -> bool {
    matches!(
        word,
        "" | "null" | "None" | "UNDEFINED" | "-" | "nan" | "NaN" | "NA" | "<NA>" | "fail"
    )
}

/// The usual name for the zero of a tropical semiring.
pub fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | r"\varepsilon" | r"\epsilon" | "eps" | "epsilon")
}

/// Whether a word is meant as an entry, of any semiring.
pub fn is_entry(word: &str) -> bool {
    Entry::parse(word).is_some() || is_epsilon(word)
}

/// `8` or `2^3`, as the order of a field is written.
pub fn power(word: &str) -> Option<u64> {
    let (base, exponent) = word.split_once('^').unwrap_or((word, "1"));
    natural(base)?.checked_pow(natural(exponent)?.try_into().ok()?)
}

/// A word of decimal digits alone, if it fits in 64 bits.
pub fn natural(word: &str) -> Option<u64> {
    is_digits(word).then(|| word.parse().ok())?
}

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn magnitude(word: &str) -> Option<Entry> {
    if word.starts_with(|c: char| c.is_ascii_digit()) {
        return grouped(word).or_else(|| decimal(word)).or_else(|| bits(word));
    }
    let name = ["np.", "numpy.", "math.", "\\"].iter().find_map(|home| word.strip_prefix(home));
    let names = ["∞", "inf", "infty", "infinity", "oo", "positive_infinity"];
    let infinite = names.iter().any(|known| name.unwrap_or(word).eq_ignore_ascii_case(known));
    infinite.then_some(Entry::Infinity)
}

fn bits(word: &str) -> Option<Entry> {
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']);
    match word.strip_prefix("0x") {
        Some(digits) if !digits.starts_with('+') => u64::from_str_radix(digits, 16).ok(),
        _ => natural(word),
    }
    .map(Entry::Bits)
}

/// Digits, perhaps in groups of three.
fn grouped(word: &str) -> Option<Entry> {
    let Some(separator) = word.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(natural(word).map_or(TOO_LARGE, Entry::Number));
    };
    let (first, rest) = word.split_once(separator)?;
    let in_threes = rest.split(separator).all(|group| group.len() == 3 && is_digits(group));
    if !in_threes || first.len() > 3 || first.starts_with('0') {
        return None;
    }
    if separator == '.' {
        let why = "it is not a whole number, unless the point separates thousands: leave it out";
        return if rest == "000" {
            natural(first).map(Entry::Pointed)
        } else {
            Some(Entry::Unfit(why))
        };
    }
    GROUPING.contains(&separator).then(|| grouped(&word.replace(separator, "")))?
}

/// A whole number as floating point. It is read from its digits, and so exactly.
fn decimal(word: &str) -> Option<Entry> {
    let (digits, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let exponent = i32::from(exponent.parse::<i16>().ok()?);
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    // `1,0` is more likely two entries than a decimal comma.
    let is_pair = digits.contains(',') && fraction.len() < 2;
    if is_pair || !is_digits(whole) || !(fraction.is_empty() || is_digits(fraction)) {
        return None;
    }
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some(Entry::Number(0));
    }
    let unwritten = exponent - fraction.len() as i32;
    let Ok(zeros) = u32::try_from(unwritten + (digits.len() - significant.len()) as i32) else {
        return Some(Entry::Unfit("it is not a whole number"));
    };
    let value = natural(significant).and_then(|value| value.checked_mul(10u64.checked_pow(zeros)?));
    Some(match value {
        None => TOO_LARGE,
        Some(value) if word.contains(['.', ',']) && (value >= 1 << 53 || unwritten > 0) => {
            Entry::Unfit("floating point may have rounded it, so write out all its digits")
        }
        Some(value) => Entry::Number(value),
    })
}

fn named(word: &str) -> Option<Entry> {
    let is = |names: &[&str]| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    match word {
        "." | "⋅" => Some(Entry::Dot),
        _ if is(&["true", "np.true_"]) => Some(Entry::Truth(true)),
        _ if is(&["false", "np.false_"]) => Some(Entry::Truth(false)),
        _ if is(&["negative_infinity"]) => Some(Entry::MinusInfinity),
        _ if is(&["nan", "na", "n/a", "null", "none", "fail", "undefined"]) => {
            Some(Entry::Unfit("it is no value"))
        }
        _ if is(&SPREADSHEET_ERRORS) => Some(Entry::Unfit("it is a spreadsheet's error")),
        _ => residue(word),
    }
}

fn residue(word: &str) -> Option<Entry> {
    // GAP may wrap these at any of their signs.
    let word = word.contains('(').then(|| word.replace(char::is_whitespace, ""))?;
    let (name, rest) = word.split_once('(')?;
    let (arguments, raised) = rest.split_once(')')?;
    let exponent = match (name, raised) {
        ("ZmodnZObj" | "ZmodpZObj", "") => {
            let (value, modulus) = arguments.split_once(',')?;
            return Some(Entry::Residue { value: natural(value)?, modulus: natural(modulus)? });
        }
        ("0*Z", "") => None,
        ("Z", "") => Some(1),
        ("Z", _) => Some(natural(raised.strip_prefix('^')?)?.try_into().ok()?),
        _ => return None,
    };
    Some(Entry::Power { order: power(&arguments.replace(',', "^"))?, exponent })
}

/// A user's word in a message, cut short if it is long.
pub fn quoted(word: &str) -> String {
    match word.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &word[..end]),
        None => format!("`{word}`"),
    }
}
