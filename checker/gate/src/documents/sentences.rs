//! The lint's search for the checker's sentence, "the monoid of 5x5 Hall matrices has rank 12".
//!
//! It reads [prose](super::prose), which is lower-case ASCII.

use super::lint::{OPEN, Objection};
use crate::ledger::{Evidence, Row};
use crate::{Pattern, regex};
use regex_lite::{Captures, Regex};

/// As in "monoid of all the" and "semigroup B_5 of".
const MONOID_OF: &str = r"(?:monoid|semigroup) (?:[a-z]\d{0,3} )?of (?:all )?(?:the )?";
/// As in "upper triangular 5": at most three words, and then a digit.
const NAME_START: &str = r"(?:[a-z-]+\W+){0,3}?\d";
/// As in "x5 boolean matrices with no zero row". It has "matri", and as little else as will do. A
/// full stop or a semicolon ends it, unless that is in brackets.
const NAME_END: &str = r"[^.;]*?matri(?:\([^()]*\)|[^.;])*?";
/// A sentence that starts with "verified" claims more than an attested row bears out.
const VERIFIED: &str = "(?<verified>verified (?:the )?)?";
const RANK: &str = "(?:relative |attested |semigroup )?rank";
/// The start of a number in digits or in words, or of a bound.
const QUANTITY: &str = r"(?:(?:exactly|precisely|equal|to|at|most|least|about|only|just|less|more|than) )*(?:\d|(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty)\b)";

/// "The monoid of … has rank". Here and below, the group `due` starts where the number is due.
static HAS_RANK: Pattern = Pattern::new(|| {
    let verb = format!("(?:(?:has|is of) (?:the |an? )?{RANK}|; the rank is)");
    sentence(&format!("{VERIFIED}{} {verb}(?<due>)", subject()))
});
/// "The rank of the monoid of … is", and then some quantity.
static RANK_IS: Pattern = Pattern::new(|| {
    let verb = r"(?:\bis|equals|=)";
    sentence(&format!("{VERIFIED}{RANK} of (?:the )?{}{verb}(?<due> {QUANTITY})", subject()))
});

/// The pattern of "monoid of all 5x5 Hall matrices". Its group `name` is "5x5 Hall matrices".
fn subject() -> String {
    format!("{MONOID_OF}(?<name>{NAME_START}{NAME_END})")
}

/// In the pattern of a sentence, a space stands for any punctuation.
fn sentence(pattern: &str) -> Regex {
    regex(&pattern.replace(' ', r"\W*"))
}

/// A number with all that could change its value, as in `13 000`, `13^2` or `13 million`; and what
/// may stand on either side of it.
static NUMBER: Pattern = Pattern::new(|| {
    // What may stand between "rank" and its number.
    let lead = format!(r#"(?:[ :=|("\[{OPEN}]|exactly|equal to|of|is)*"#);
    // What may stand between two digits: a separator, or a sign of arithmetic.
    let joint = r"(?:[,.'e ]| ?(?:[-+*x/^]|times|cdot) ?)";
    let number = format!(r"\d(?:{joint}?\d)*\w*(?: (?:hundred|thousand|\w+illion))?");
    regex(&format!(r"^{lead}(?<number>{number})[^\w.|]*"))
});

/// What a sentence says.
struct Statement {
    /// The [bare name](bare_name) of its monoid.
    name: String,
    /// The number as it is written, with commas between thousands, if one could be read.
    figure: Option<String>,
    is_relative: bool,
    /// Whether it says that the rank is only attested.
    is_hedged: bool,
    is_as_monoid: bool,
}

/// One for each sentence about a particular monoid that the ledger does not bear out.
pub fn objections(prose: &str, rows: &[Row]) -> Vec<Objection> {
    let mut objections = Vec::new();
    for found in HAS_RANK.captures_iter(prose).chain(RANK_IS.captures_iter(prose)) {
        let start = found.get(0).expect("group 0 is the match").start();
        let due = found.name("due").expect("both forms have the group").start();
        let number = NUMBER.captures(&prose[due..]);
        let end = due + number.as_ref().map_or(0, |number| number[0].len());
        let statement = Statement::new(&found, number, &prose[end..]);
        if let Some(why) = statement.contradiction(rows) {
            let reason = format!("{why}, against {:?}", excerpt(prose, start, due));
            objections.push(Objection { stretch: start..end, reason });
        }
    }
    objections
}

/// The words of a sentence for a message: from its start, to a little past where the number is due.
fn excerpt(prose: &str, start: usize, due: usize) -> String {
    const PAST_THE_NUMBER: usize = 24;
    let words = &prose[start..prose.len().min(due + PAST_THE_NUMBER)];
    let within_sentence = words.split(". ").next().unwrap_or_default();
    // This drops the brackets around a quoted rank, which are control characters.
    within_sentence.replace(char::is_control, "")
}

impl Statement {
    /// From the words before the number, the number, and the prose after it.
    fn new(words: &Captures, number: Option<Captures>, rest: &str) -> Statement {
        // A qualifier counts anywhere before the number, or directly after it.
        let says = |qualifier| words[0].contains(qualifier) || rest.starts_with(qualifier);
        let says_verified = words.name("verified").is_some();
        Statement {
            name: bare_name(&words["name"]),
            figure: number.map(|found| found["number"].replace([' ', '\''], ",")),
            is_relative: says("relative "),
            is_hedged: (says("attested") || says("on the word")) && !says_verified,
            is_as_monoid: rest.starts_with("as a monoid"),
        }
    }

    /// Why the ledger does not bear the statement out, if it does not.
    fn contradiction(&self, rows: &[Row]) -> Option<String> {
        /// A name that ends in a letter for any threshold or modulus, as in "threshold t ≥ 1".
        static GENERAL: Pattern = Pattern::new(|| regex(r"(?:threshold|overz)[a-z]?(?:geq?\d)?$"));
        let is_named = |row: &&Row| {
            row.subject.monoid().is_some_and(|monoid| bare_name(&monoid.to_string()) == self.name)
        };
        match rows.iter().find(is_named) {
            Some(row) if self.agrees_with(row) => None,
            Some(row) => Some(format!("the ledger says {}", row.quote_in_digits())),
            None if GENERAL.is_match(&self.name) => None,
            None => Some("the ledger has no monoid of that name".into()),
        }
    }

    fn agrees_with(&self, row: &Row) -> bool {
        let is_its_figure =
            self.figure == Some(row.figure("")) || self.figure == Some(row.figure(","));
        is_its_figure
            && self.is_relative == row.subject.is_relative()
            && (self.is_hedged || row.evidence != Evidence::Attested)
            && !self.is_as_monoid
    }
}

/// The name of a monoid, less its spelling and any remark after it: `5x5hallmatrices`.
fn bare_name(words: &str) -> String {
    /// As in "5 by 5" and "5 \times 5".
    static TIMES: Pattern =
        Pattern::new(|| regex(r"(?<rows>\d)\W*(?:\*|times|by)\W*(?<columns>\d)"));
    let after_last_monoid_of = words.rsplit("monoid of").next().unwrap_or(words);
    let name = without_remark(after_last_monoid_of).to_lowercase();
    let name = TIMES.replace(&name, "${rows}x${columns}");
    name.replace(|c: char| !c.is_ascii_alphanumeric(), "")
}

/// A name, less any symbol or remark that comes after its word "matrices".
fn without_remark(name: &str) -> &str {
    /// A symbol such as B_5, and nothing more.
    static SYMBOL: Pattern = Pattern::new(|| regex(r"^ [a-z]\d+ *$"));
    /// What starts a remark: a comma, a colon, a reference or an adverb.
    static REMARK: Pattern =
        Pattern::new(|| regex(r"[,:]|\(see|\b(?:thus|hence|therefore|then|also|indeed|now)\b"));
    let Some(start) = name.find("matrices") else { return name };
    let end = start + "matrices".len();
    if SYMBOL.is_match(&name[end..]) {
        return &name[..end];
    }
    match REMARK.find_at(name, end) {
        Some(remark) => &name[..remark.start()],
        None => name,
    }
}
