//! A comparison that the checker has accepted, for people and for programs.

use super::embedding::MAX_STEPS;
use super::space::{basis, digits, row_space};
use super::{Comparison, OneSided, Side, TwoSided};
use itertools::Itertools;
use matcert_certificates::Row;
use serde_json::{Value, json};

/// Each answer, with its reason.
pub fn text(comparison: &Comparison) -> String {
    let (a, b) = (&comparison.a, &comparison.b);
    let mut text = beside(&[("A", &a.rows), ("B", &b.rows)]);
    text += &match comparison.similarity() {
        Some((p, q)) => {
            let (rows, columns) = (places(&p), places(&crate::boolean::transpose(&q)));
            let (rows, columns) = (rows.iter().join(" "), columns.iter().join(" "));
            format!("similar: yes, A is B with its rows in the order {rows} ")
                + &format!("and its columns in the order {columns}\n")
        }
        None => {
            let forms = beside(&[("of A", &a.form), ("of B", &b.form)]);
            format!("similar: no, their least forms differ\n{forms}")
        }
    };
    text + &orders(a, b, 'A', 'B') + &orders(b, a, 'B', 'A')
}

fn orders(side: &Side, other: &Side, a: char, b: char) -> String {
    let stray =
        |line, i: &usize| format!("no, {line} {} of {a} is not a union of {line}s of {b}\n", i + 1);
    let l = match &side.l {
        Ok(x) => format!("yes, {a} = X {b}\n{}", beside(&[("X", x)])),
        Err(i) => stray("row", i),
    };
    let r = match &side.r {
        Ok(y) => format!("yes, {a} = {b} Y\n{}", beside(&[("Y", y)])),
        Err(j) => stray("column", j),
    };
    let j = match &side.j {
        TwoSided::Embeds(f) => {
            let n = side.rows.len();
            let arrow = |v| format!("  {} -> {}\n", digits(v, n), digits(f.image(v), n));
            let arrows = basis(&side.rows).into_iter().map(|i| arrow(side.rows[i])).join("");
            let multipliers = beside(&[("X", &f.left), ("Y", &f.right)]);
            format!("yes, R({a}) embeds in R({b}), and {a} = X {b} Y\n{arrows}{multipliers}")
        }
        TwoSided::TooLarge => {
            let [large, small] = [side, other].map(|side| row_space(&side.rows).len());
            format!("no, R({a}) has {large} elements and R({b}) only {small}\n")
        }
        TwoSided::Refuted(_) => format!("no, a complete search embeds R({a}) nowhere in R({b})\n"),
        TwoSided::Uncertified => format!(
            "no (UNCERTIFIED), a complete search embeds R({a}) nowhere in R({b}), \
             but is too long for the checker to repeat\n"
        ),
        TwoSided::Undecided => {
            format!("undecided, the search passes its limit of {MAX_STEPS} steps\n")
        }
    };
    format!("\n{a} <=L {b}: {l}{a} <=R {b}: {r}{a} <=J {b}: {j}")
}

/// Matrices side by side under their names.
fn beside(matrices: &[(&str, &Vec<Row>)]) -> String {
    let n = matrices[0].1.len();
    let width = (2 * n - 1).max(4);
    let line = |cells: Vec<String>| {
        let padded = cells.iter().map(|cell| format!("{cell:width$}")).join("    ");
        format!("  {}\n", padded.trim_end())
    };
    let names = matrices.iter().map(|(name, _)| name.to_string()).collect();
    let row = |i: usize| matrices.iter().map(|(_, m)| digits(m[i], n).chars().join(" ")).collect();
    std::iter::once(names).chain((0..n).map(row)).map(line).collect()
}

/// Where each row of a permutation matrix has its one, from 1.
fn places(unit: &[Row]) -> Vec<u32> {
    unit.iter().map(|row| row.trailing_zeros() + 1).collect()
}

/// The answers and their witnesses, as fields to add to the checker's report.
pub fn json(comparison: &Comparison) -> [(&'static str, Value); 3] {
    let (a, b) = (&comparison.a, &comparison.b);
    let similar = match comparison.similarity() {
        Some((p, q)) => yes(Some(&p), Some(&q)),
        None => no("least_forms", json!([entries(&a.form), entries(&b.form)])),
    };
    [("similar", similar), ("a_below_b", json_orders(a, b)), ("b_below_a", json_orders(b, a))]
}

fn json_orders(side: &Side, other: &Side) -> Value {
    let stray = |line, answer: &OneSided| no(line, json!(answer.as_ref().err().map(|i| i + 1)));
    let l = side.l.as_ref().map_or(stray("row", &side.l), |x| yes(Some(x), None));
    let r = side.r.as_ref().map_or(stray("column", &side.r), |y| yes(None, Some(y)));
    let sizes = [side, other].map(|side| row_space(&side.rows).len());
    let j = match &side.j {
        TwoSided::Embeds(f) => yes(Some(&f.left), Some(&f.right)),
        TwoSided::TooLarge | TwoSided::Refuted(_) => no("row_space_sizes", json!(sizes)),
        TwoSided::Uncertified => json!({ "holds": false, "certified": false }),
        TwoSided::Undecided => json!({ "holds": null, "certified": false }),
    };
    json!({ "l": l, "r": r, "j": j })
}

fn yes(left: Option<&[Row]>, right: Option<&[Row]>) -> Value {
    json!({ "holds": true, "certified": true, "left": left.map(entries), "right": right.map(entries) })
}

fn no(name: &str, witness: Value) -> Value {
    json!({ "holds": false, "certified": true, name: witness })
}

fn entries(rows: &[Row]) -> Vec<Vec<Row>> {
    rows.iter().map(|row| (0..rows.len()).map(|j| row >> j & 1).collect()).collect()
}
