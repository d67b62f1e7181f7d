//! The lint's search for the checker's sentence, "the monoid of 5x5 Hall matrices has rank 12".
//!
//! It reads [prose](super::prose), which is lower-case ASCII.

use super::lint::{OPEN, Objection};
use crate::ledger::{Evidence, Row};
use crate::{Pattern, regex};
use regex_lite::{Captures, Regex};

/// "monoid of all 5x5 boolean matrices with no zero row". Its name has a number near the start, and
/// ends within the sentence.
const SUBJECT: &str = r"(?:monoid|semigroup) (?:[a-z]\d{0,3} )?of (?:all )?(?:the )?(?<name>(?:[a-z-]+\W+){0,3}?\d[^.;]*?matri(?:\([^()]*\)|[^.;])*?)";
const VERIFIED: &str = "(?<verified>verified (?:the )?)?";
const RANK: &str = "(?:relative |attested |semigroup )?rank";
/// The start of a number in digits or in words, or of a bound.
const QUANTITY: &str = r"(?:(?:exactly|precisely|equal|to|at|most|least|about|only|just|less|more|than) )*(?:\d|(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty)\b)";

/// In either form the group `due` starts where the number is due.
static HAS_RANK: Pattern = Pattern::new(|| {
    sentence(&format!(
        "{VERIFIED}{SUBJECT} (?:(?:has|is of) (?:the |an? )?{RANK}|; the rank is)(?<due>)"
    ))
});
static RANK_IS: Pattern = Pattern::new(|| {
    sentence(&format!(
        r"{VERIFIED}{RANK} of (?:the )?{SUBJECT}(?:\bis|equals|=)(?<due> {QUANTITY})"
    ))
});

/// In the pattern of a sentence, a space stands for any punctuation.
fn sentence(pattern: &str) -> Regex {
    regex(&pattern.replace(' ', r"\W*"))
}

/// A number with all that could change its value, as in `13 000`, `13^2` or `13 million`; and what
/// may stand on either side of it.
static NUMBER: Pattern = Pattern::new(|| {
    let lead = format!(r#"(?:[ :=|("\[{OPEN}]|exactly|equal to|of|is)*"#);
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
        if let Some(why) = Statement::new(&found, number, &prose[end..]).contradiction(rows) {
            let words =
                prose[start..prose.len().min(due + 24)].split(". ").next().unwrap_or_default();
            let reason = format!("{why}, against {:?}", words.replace(char::is_control, ""));
            objections.push(Objection { stretch: start..end, reason });
        }
    }
    objections
}

impl Statement {
    /// From the words before the number, the number, and the prose after it.
    fn new(words: &Captures, number: Option<Captures>, rest: &str) -> Statement {
        let says = |word| words[0].contains(word) || rest.starts_with(word);
        Statement {
            name: bare_name(&words["name"]),
            figure: number.map(|found| found["number"].replace([' ', '\''], ",")),
            is_relative: says("relative "),
            is_hedged: (says("attested") || says("on the word"))
                && words.name("verified").is_none(),
            is_as_monoid: rest.starts_with("as a monoid"),
        }
    }

    fn contradiction(&self, rows: &[Row]) -> Option<String> {
        /// A name that ends in a letter for any threshold or modulus, as in "threshold t ≥ 1".
        static GENERAL: Pattern = Pattern::new(|| regex(r"(?:threshold|overz)[a-z]?(?:geq?\d)?$"));
        let is_named = |row: &&Row| {
            row.subject.monoid().is_some_and(|monoid| bare_name(&monoid.to_string()) == self.name)
        };
        match rows.iter().find(is_named) {
            Some(row) if self.agrees_with(row) => None,
            Some(row) => Some(format!("the ledger says {}", row.quote(""))),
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
    /// A remark, a symbol such as B_5, or an adverb.
    static TAIL: Pattern = Pattern::new(|| {
        let adverb = "(?:thus|hence|therefore|then|also|indeed|now)";
        regex(&format!(
            r"(?<kept>matrices) [a-z]\d+ *$|(?<name>matrices.*?)(?:[,:]|\(see|\b{adverb}\b|$).*"
        ))
    });
    static TIMES: Pattern =
        Pattern::new(|| regex(r"(?<rows>\d)\W*(?:\*|times|by)\W*(?<columns>\d)"));
    let name = words.rsplit("monoid of").next().unwrap_or(words);
    let name = TAIL.replace(name, "${kept}${name}").to_lowercase();
    TIMES.replace(&name, "${rows}x${columns}").replace(|c: char| !c.is_ascii_alphanumeric(), "")
}
