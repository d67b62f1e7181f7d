//! What the brackets of a file's maps mean, and where its points start. Chains have the look of
//! lists of images, and cycles that of tuples, so these are decided once for the whole file.

use super::images::point;
use crate::formats::file::File;
use crate::formats::hints::Sort;
use crate::formats::names::SHOWN_IDENTITY;
use crate::formats::pickle;
use crate::formats::term::{List, Shape, Spacing, Term};
use anyhow::{Result, bail, ensure};
use itertools::Itertools;

pub struct Notation {
    /// Whether these are partial permutations as GAP shows them.
    pub has_chains: bool,
    pub first_in_cycles: i64,
    pub first_in_lists: i64,
}

/// The cycles and chains of a run, or the one that a list is.
pub fn components(list: List<'_>) -> Vec<List<'_>> {
    if list.shape == Shape::Run { list.iter().filter_map(Term::list).collect() } else { vec![list] }
}

fn points(run: &[List]) -> Vec<u64> {
    run.iter().flat_map(|list| list.iter()).filter_map(Term::natural).collect()
}

pub fn of(elements: &[Term], file: &mut File) -> Result<Notation> {
    let lists = elements.iter().filter_map(|term| term.list());
    let (rows, runs): (Vec<_>, Vec<_>) = lists.partition(|list| list.shape == Shape::Square);
    let rows = rows.into_iter().filter(|row| row.is_flat()).collect_vec();
    let runs = runs.into_iter().map(components).collect_vec();
    let calls = elements
        .iter()
        .filter_map(|term| if let Term::Call(call) = term { Some(call.name) } else { None });
    let (sort, is_text) = (file.hints.kind, file.unit != pickle::UNIT);

    let counts_from_0 = runs.iter().any(|run| points(run).contains(&0));
    let has_fixed_point = runs.iter().flatten().any(|cycle| cycle.len() == 1);
    let are_tight = rows.iter().all(|row| row.spacing == Spacing::Tight);
    let shows_chains = runs.iter().flatten().any(|list| list.shape == Shape::Square)
        || !rows.is_empty() && (!runs.is_empty() || file.is_gaps_answer && are_tight)
        || calls.clone().count() > 0 && are_tight
        || has_fixed_point && (file.is_gaps_answer || sort.is_some());
    if shows_chains
        && file.hints.may_be_partial()
        && !counts_from_0
        && calls.clone().all(|name| name == SHOWN_IDENTITY)
    {
        file.notes.remark("it is read as GAP shows partial permutations, in chains and cycles");
        return Ok(Notation { has_chains: true, first_in_cycles: 1, first_in_lists: 1 });
    }
    if counts_from_0 {
        ensure!(
            file.hints.first_point != Some(1),
            "a cycle has the point 0, but the first point is 1"
        );
        file.notes.remark("the points of the cycles are counted from 0, since 0 is one");
    } else if has_fixed_point {
        confirm_fixed_points(&runs, file)?;
    }
    let first_in_cycles = i64::from(!counts_from_0);
    if is_text && file.wrappers.is_empty() && runs.len() == elements.len() {
        refuse_tuples(&runs, first_in_cycles as u64, sort)?;
    }
    let first_in_lists = if rows.is_empty() { 1 } else { first_point(&rows, file)? };
    Ok(Notation { has_chains: false, first_in_cycles, first_in_lists })
}

/// A cycle of one point may be `(123)`, or show where a partial permutation is defined.
fn confirm_fixed_points(runs: &[Vec<List>], file: &mut File) -> Result<()> {
    for run in runs.iter().filter(|run| run.iter().all(|cycle| cycle.len() == 1)) {
        let is_packed = points(run).iter().any(|&point| point > run.len().max(9) as u64);
        let advice = "put commas between its points, or write () for the identity";
        ensure!(!is_packed, "line {}: a cycle has one number in it: {advice}", run[0].place);
    }
    if file.hints.kind.is_none() {
        let is_gaps = |run: &Vec<List>| {
            run.iter().map(|cycle| cycle.len() == 1).dedup().count() > 1
                && run.iter().all(|cycle| cycle.spacing == Spacing::Tight)
        };
        let are_alike =
            runs.iter().map(|run| points(run).into_iter().sorted().collect_vec()).all_equal();
        let other = "if they have no image, give --kind partial-permutation";
        ensure!(
            are_alike || !file.wrappers.is_empty() || !runs.iter().any(is_gaps),
            "give --kind permutation if the points outside the cycles are fixed; {other}"
        );
        file.notes.remark(&format!("the points outside an element's cycles are fixed; {other}"));
    }
    Ok(())
}

/// Python's `(2, 1, 3)` has the look of a cycle. GAP and sympy start each with its least point.
fn refuse_tuples(runs: &[Vec<List>], first: u64, sort: Option<Sort>) -> Result<()> {
    let n = runs[0][0].len();
    let is_tuple = |run: &Vec<List>| {
        run.len() == 1 && run[0].len() == n && points(run).iter().all(|&x| x <= n as u64)
    };
    // With a kind, only the identity's images are taken for a cycle.
    let known = if sort.is_some() { n } else { 1 };
    let is_cycle =
        |run: &Vec<List>| points(run).into_iter().zip(first..).take(known).all(|(x, k)| x == k);
    let advice = "write images in square brackets, or cycles inside Group(...)";
    ensure!(
        !runs.iter().all(is_tuple) || runs.iter().all(is_cycle),
        "round brackets may hold cycles or lists of images: {advice}"
    );
    Ok(())
}

/// The number that the plain lists of images give to the first point.
fn first_point(rows: &[List], file: &mut File) -> Result<i64> {
    let (hints, n) = (file.hints, rows[0].len());
    ensure!(hints.kind.is_some(), "it does not say what its elements are: give --kind");
    if let Some(row) = rows.iter().find(|row| row.len() != n) {
        bail!(
            "{} {}: a list has {} images, but the one before has {n}",
            file.unit,
            row.place,
            row.len()
        );
    }
    if let Some(first_point) = hints.first_point {
        ensure!(first_point <= 1, "the first point is 0 or 1");
        return Ok(first_point as i64);
    }
    let images = || rows.iter().flat_map(|row| row.iter()).filter_map(|term| point(term).ok());
    let has = |image| images().contains(&image);
    let (has_gap, is_partial) = (has(Some(-1)) || has(None), hints.is_partial());
    if has(Some(0)) && (has_gap || !is_partial) {
        file.notes.remark("points are counted from 0, since 0 is an image");
        return Ok(0);
    }
    // GAP sets spaces inside the brackets of a list, and none in a chain.
    let is_padded = |term: &Term| {
        term.list().is_none_or(|list| list.is_flat() || list.spacing == Spacing::Padded)
    };
    let are_shown = n > 1
        && rows.iter().all(|row| row.spacing == Spacing::Tight)
        && file.values.iter().all(is_padded);
    let are_images = |image: Option<i64>| {
        image > Some(0) && (image <= Some(n as i64) || hints.dimension.is_some())
    };
    let advice = "give --first-point 1 if they are images, or else use GAP's Print";
    ensure!(
        !is_partial || !are_shown || !images().all(are_images),
        "these may be lists of images, or chains as GAP shows them: {advice}"
    );
    if !has(Some(n as i64)) {
        file.notes.remark("points are counted from 1; if they start at 0, give --first-point 0");
    }
    Ok(1)
}
