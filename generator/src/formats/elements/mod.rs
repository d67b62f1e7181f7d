//! Files of the elements of a semigroup: matrices, maps or bipartitions.

mod around;
mod images;
mod looks;
mod maps;
mod matrices;
mod names;
mod pickled;
mod rows;
mod syntax;
mod term;
mod write;

pub use write::{Set, admit, json_element, json_fields, line};

use super::input::{self, Input};
use super::notes::Notes;
use super::{cannot_read, pickle, source_name, text};
use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use matcert_certificates::Family;
use matcert_certificates::semigroup::{Element, Kind};
use serde_json::Value;
use std::io::Read;
use std::path::Path;

/// A kind of element, less its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Sort {
    Transformation,
    Permutation,
    PartialPermutation,
    Bipartition,
    Boolean,
    MinPlus,
    MaxPlus,
    /// Also for a prime field
    Zmod,
}

impl Sort {
    /// The sort of a kind, and its degree or dimension.
    fn of(kind: Kind) -> (Sort, usize) {
        match kind {
            Kind::Transformations(n) => (Sort::Transformation, n),
            Kind::Permutations(n) => (Sort::Permutation, n),
            Kind::PartialPermutations(n) => (Sort::PartialPermutation, n),
            Kind::Bipartitions(n) => (Sort::Bipartition, n),
            Kind::Matrices(monoid) => match monoid.family {
                Family::MinPlus => (Sort::MinPlus, monoid.n),
                Family::MaxPlus => (Sort::MaxPlus, monoid.n),
                Family::Zmod => (Sort::Zmod, monoid.n),
                _ => (Sort::Boolean, monoid.n),
            },
            _ => unreachable!("the format is released with this program"),
        }
    }

    fn name(self) -> String {
        self.to_possible_value().expect("no sort is hidden").get_name().into()
    }

    fn is_matrix(self) -> bool {
        matches!(self, Sort::Boolean | Sort::MinPlus | Sort::MaxPlus | Sort::Zmod)
    }
}

/// What a command says of a file's elements. The file must not contradict it.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Hints {
    /// What the elements are [default: what the file says]
    #[arg(long, value_enum)]
    pub kind: Option<Sort>,
    /// The greatest finite entry, for min-plus and max-plus [default: the file's]
    #[arg(long, value_name = "T")]
    pub threshold: Option<u64>,
    /// The modulus, for zmod [default: the file's]
    #[arg(long, value_name = "M")]
    pub modulus: Option<u64>,
    /// The dimension of the matrices, or the degree of the maps [default: the file's]
    #[arg(long, visible_alias = "degree", value_name = "N", value_parser = clap::value_parser!(u64).range(1..=names::MAX_DEGREE as u64))]
    pub dimension: Option<u64>,
    /// The first point, in plain lists of images [default: 0 if it occurs, or else 1]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u64).range(0..=1))]
    pub first_point: Option<u64>,
}

/// The elements of a file, at least one, and their kind.
pub fn read(path: &Path, hints: &Hints) -> Result<(Kind, Vec<Element>)> {
    let mut bytes = Vec::new();
    let copied = Input::open(path).and_then(|mut input| Ok(input.bytes.read_to_end(&mut bytes)?));
    copied.with_context(|| cannot_read(path))?;
    read_bytes(&bytes, path, Some(&source_name(path)), *hints)
}

/// The same, and the elements of a second file, which must be of the same kind.
pub fn read_with_subset(
    path: &Path,
    subset: Option<&Path>,
    hints: &Hints,
) -> Result<(Kind, Vec<Element>, Option<Vec<Element>>)> {
    let (kind, given) = read(path, hints)?;
    Ok((kind, given, subset.map(|path| read_subset(path, kind, hints)).transpose()?))
}

fn read_subset(path: &Path, kind: Kind, hints: &Hints) -> Result<Vec<Element>> {
    let (sort, n) = Sort::of(kind);
    let mut hints = Hints { kind: Some(sort), dimension: Some(n as u64), ..*hints };
    if let Kind::Matrices(monoid) = kind {
        (hints.threshold, hints.modulus) = (monoid.threshold, monoid.modulus);
    }
    Ok(read(path, &hints)?.1)
}

/// Notes go to standard error under the name, if there is one.
pub fn read_bytes(
    bytes: &[u8],
    path: &Path,
    name: Option<&str>,
    mut hints: Hints,
) -> Result<(Kind, Vec<Element>)> {
    let mut notes = Notes::default();
    let found = match sniff(bytes, &mut hints, &mut notes).with_context(|| cannot_read(path))? {
        Content::Maps(terms, unit) => {
            maps::read(&terms, unit, &hints, &mut notes).with_context(|| cannot_read(path))?
        }
        Content::Matrices { list } => {
            let bytes = list.as_ref().map_or(bytes, String::as_bytes);
            let (kind, mut found, is_monoid) = matrices::read(bytes, path, name, &hints)?;
            if is_monoid {
                notes.remark(maps::IDENTITY_ADDED);
                found.push(matrices::identity(&kind));
            }
            (Kind::Matrices(kind), found)
        }
    };
    notes.all().for_each(|what| input::note(name, &what));
    Ok(found)
}

enum Content {
    /// With the word for a place in the file.
    Maps(Vec<term::Term>, &'static str),
    /// With the text of their list, if that is not the whole file.
    Matrices { list: Option<String> },
}

/// Tells matrices from the rest, and takes into the hints whatever a JSON object states.
fn sniff(bytes: &[u8], hints: &mut Hints, notes: &mut Notes) -> Result<Content> {
    let input = Input::new(bytes, None)?;
    if pickled::holds_maps(bytes) {
        return Ok(Content::Maps(pickled::read(bytes)?, maps::BYTE));
    } else if pickle::is_pickle(&input.head) {
        return Ok(Content::Matrices { list: None });
    }
    let mut skipped = Notes::default();
    let whole = text::code(input.text()?, &mut skipped);
    let list = object(&whole, hints, notes)?;
    let whole = list.as_ref().unwrap_or(&whole);
    ensure!(!whole.lines().all(text::is_blank), maps::EMPTY);
    looks::refuse_named(whole)?;
    let code = around::removed(whole, &mut skipped);
    let is_maps = match hints.kind {
        _ if looks::names_maps(whole) => true,
        Some(sort) => !sort.is_matrix(),
        None => match &code {
            Ok(code) => looks::starts_with_cycles(code) || looks::starts_with_chains(code),
            Err(_) => looks::has_cycle(whole) && !around::may_hold_matrix(whole),
        },
    };
    if !is_maps {
        return Ok(Content::Matrices { list });
    }
    let (code, unit) = (code?, if list.is_some() { "item" } else { "line" });
    let terms = if code.contains(['[', '(', '{', '<']) || code.contains(names::IDENTITY) {
        syntax::read(&code, hints.kind, &mut skipped)
    } else {
        rows::read(&code, hints.kind, &mut skipped)
    };
    match terms {
        Ok(terms) => {
            skipped.all().for_each(|what| notes.remark(&what));
            Ok(Content::Maps(terms, unit))
        }
        Err(error) => bail!("{error:#}{}", skipped.beside_error()),
    }
}

/// The list of a JSON object that has a `kind` or is said to hold maps, with an element to a line.
fn object(text: &str, hints: &mut Hints, notes: &mut Notes) -> Result<Option<String>> {
    let is_object = text.trim_start_matches(|c: char| c.is_whitespace() || c == text::FILLER);
    let is_of_maps = hints.kind.is_some_and(|sort| !sort.is_matrix()) && text.contains('"');
    if !is_object.starts_with('{') || !is_of_maps && !text.contains("\"kind\"") {
        return Ok(None);
    }
    let fields: serde_json::Map<String, Value> =
        serde_json::from_str(&text.replace(text::FILLER, " ")).context("it is not valid JSON")?;
    let mut list = None;
    for (key, value) in fields.iter().filter(|(_, value)| !value.is_null()) {
        let wrong = || format!("its {key} cannot be {:.40}", value.to_string());
        let hint = match key.as_str() {
            "kind" => {
                let sort = value.as_str().and_then(|name| Sort::from_str(name, true).ok());
                let sort = sort.with_context(wrong)?;
                let expected = *hints.kind.get_or_insert(sort);
                ensure!(expected == sort, "its kind is {}, not {}", sort.name(), expected.name());
                continue;
            }
            "generators" | "elements" => {
                let items = value.as_array().with_context(wrong)?.iter().map(Value::to_string);
                let text = format!("[{}]", items.collect::<Vec<_>>().join(",\n"));
                ensure!(list.replace(text).is_none(), "it has both generators and elements");
                continue;
            }
            "threshold" => &mut hints.threshold,
            "modulus" => &mut hints.modulus,
            "degree" | "dimension" => &mut hints.dimension,
            "first_point" => &mut hints.first_point,
            _ if write::FIELDS.contains(&key.as_str()) => continue,
            _ => {
                notes.skip_field(key);
                continue;
            }
        };
        let number = value.as_u64().with_context(wrong)?;
        if *hint.get_or_insert(number) != number {
            bail!("its {key} is {number}, not {}", hint.unwrap_or(0));
        }
    }
    list.context("it has no field `generators`").map(Some)
}
