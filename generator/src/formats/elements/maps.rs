//! What terms mean as transformations, permutations, partial permutations or bipartitions.

use super::images::Map;
use super::notation::{self, Notation, components};
use crate::formats::file::File;
use crate::formats::hints::{Hints, Sort};
use crate::formats::limits::{self, DEGREE, within};
use crate::formats::names::{Function, PERHAPS_MONOID};
use crate::formats::term::{List, Shape, Spacing, Term};
use crate::representation;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, Kind};

pub const IDENTITY_ADDED: &str = "it names a monoid, so the identity is added as the last element";
pub const VAGUE: &str =
    "GAP's Generators may leave out an identity or inverses: print GeneratorsOfSemigroup";

pub fn read(file: &mut File) -> Result<(Kind, Vec<Element>)> {
    let (hints, unit) = (file.hints, file.unit);
    ensure!(
        hints.threshold.or(hints.modulus).is_none(),
        "only matrices take a threshold or a modulus"
    );
    file.notes.confirm_no_doubt()?;
    let mut terms = Vec::new();
    let values =
        file.values.iter().copied().filter(|term| !matches!(term, Term::Break)).collect_vec();
    gather(&values, file, &mut terms)?;
    ensure!(!terms.is_empty(), "it holds no element");
    let notation = notation::of(&terms, file)?;
    let place = |number: usize| format!("{unit} {}, element {}", place(terms[number]), number + 1);
    let (mut maps, mut degree) = (Vec::new(), hints.n().unwrap_or(1));
    for (number, &term) in terms.iter().enumerate() {
        let map = map(term, &notation, file).with_context(|| place(number))?;
        degree = hints.n().unwrap_or(degree.max(map.degree()));
        within(degree.max(map.degree()) * terms.len(), limits::HELD_ENTRIES, "entries")?;
        maps.push(map);
    }
    ensure!((1..=DEGREE).contains(&degree), "the degree is not from 1 to {DEGREE}");
    file.notes.confirm_no_element(1, degree)?;

    let is_mixed =
        maps.iter().any(|map| map.sort == Sort::Transformation) && maps[0].sort.is_total();
    let sort = hints.kind.unwrap_or(if is_mixed { Sort::Transformation } else { maps[0].sort });
    for (number, map) in maps.iter_mut().enumerate() {
        let is_unit = file.names("Group") && map.sort == Sort::Permutation;
        let fitted = if is_unit { map.fit_unit(sort, degree) } else { map.fit(sort, degree) };
        fitted.with_context(|| place(number))?;
    }
    let has_identity = || sort.is_total() && maps.iter().any(Map::is_injective);
    ensure!(!file.names(PERHAPS_MONOID) || has_identity(), VAGUE);
    if file.names("Inverse") {
        let inverses: Vec<Map> = maps.iter().map(Map::inverse).try_collect()?;
        maps.extend(inverses);
        file.notes
            .remark("it names an inverse semigroup, so the inverses are added after the elements");
    }
    if file.names("Monoid") {
        maps.push(Map::identity(&maps));
        file.notes.remark(IDENTITY_ADDED);
    }
    let elements = maps.into_iter().map(|map| map.entries).collect_vec();
    let is_square =
        sort == Sort::Transformation && terms[0].list().is_some() && elements.len() == degree;
    if is_square
        && (2..=limits::DIMENSION).contains(&degree)
        && representation::is_associative(&elements)
    {
        file.notes
            .remark("its rows are read as maps; for a multiplication table, give --kind table");
    }
    let kind = match sort {
        Sort::Transformation => Kind::Transformations(degree),
        Sort::Permutation => Kind::Permutations(degree),
        Sort::PartialPermutation => Kind::PartialPermutations(degree),
        _ => Kind::Bipartitions(degree),
    };
    Ok((kind, elements))
}

fn place(term: Term) -> u32 {
    term.inside().map_or(0, |items| items.place)
}

/// Takes in the elements among some terms, or in the one list that they are.
fn gather<'a>(terms: &[Term<'a>], file: &File, found: &mut Vec<Term<'a>>) -> Result<()> {
    for &term in terms {
        within(found.len(), limits::MATRICES, "elements")?;
        let place = || format!("{} {}", file.unit, place(term));
        let Term::List(list) = term else {
            ensure!(
                term.call_of(Function::Map).is_some(),
                "{}: something else stands among maps",
                place()
            );
            found.push(term);
            continue;
        };
        if is_element(list, &file.hints) {
            found.push(term);
        } else if terms.len() == 1 || !file.wrappers.is_empty() && !list.is_empty() {
            gather(&list.to_vec(), file, found)?;
        } else {
            bail!(
                "{}: a list of elements stands beside others: join them, or keep what is meant",
                place()
            );
        }
    }
    Ok(())
}

fn is_element(list: List, hints: &Hints) -> bool {
    let has_points = |list: List| {
        list.shape == Shape::Square && list.get(0).is_some_and(|first| first.inside().is_none())
    };
    let first = list.members().get(0).and_then(Term::list);
    match list.shape {
        Shape::Round => list.is_flat(),
        // Rows that numpy prints have no commas between them either, nor in them.
        Shape::Run
            if list
                .iter()
                .any(|item| item.list().is_some_and(|item| item.shape == Shape::Round)) =>
        {
            true
        }
        Shape::Run => {
            hints.may_be_partial()
                && first.is_some_and(|chain| {
                    chain.spacing == Spacing::Tight && chain.iter().all(|x| x.natural() > Some(0))
                })
        }
        Shape::Square if hints.kind == Some(Sort::Bipartition) => first.is_some_and(has_points),
        Shape::Square => has_points(list),
    }
}

fn map(term: Term, notation: &Notation, file: &File) -> Result<Map> {
    let Term::List(list) = term else {
        return Map::of_call(term.call_of(Function::Map).context("expected a map")?);
    };
    if notation.has_chains || list.shape != Shape::Square {
        return Map::of_components(
            &components(list),
            notation.has_chains,
            notation.first_in_cycles,
        );
    }
    let sort = file.hints.kind.context("it does not say what it is: give --kind")?;
    let map = Map::of_list(list, sort, notation.first_in_lists)?;
    // GAP's chains, and the 255 that stands for no image, would pass for images.
    let (n, is_sized) = (list.len(), !list.is_flat() || file.hints.dimension.is_some());
    ensure!(
        is_sized || map.degree() <= n,
        "an image lies outside the list's {n} points: give --degree if that is meant"
    );
    Ok(map)
}
