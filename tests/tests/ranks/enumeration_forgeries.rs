//! False enumerations, each as good as a forger could make it, so that one check alone refuses it.

use crate::brute_force::{closure, product};
use crate::{boolean, tropical, zmod};
use itertools::{Itertools, iproduct};
use matcert_certificates::Family::*;
use matcert_certificates::ranks::{Enumeration, Product};
use matcert_certificates::{Claim, INFINITE, Matrix, Method, Monoid, RankClaim, WITNESS};
use matcert_tests::vectors::{accepts, refuses};
use matcert_tests::{Sandbox, forge};

/// Matrices such as `10/01 11/01`, with `-` for the infinite entry.
fn matrices(text: &str) -> Vec<Matrix> {
    let entry = |c: char| c.to_digit(10).map_or(INFINITE, u64::from);
    let matrix = |word: &str| {
        let entries = word.chars().filter(|&c| c != '/').map(entry).collect();
        Matrix { n: word.split('/').count(), entries }
    };
    text.split_whitespace().map(matrix).collect()
}

/// The side on which a forger keeps the depth from falling.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    Both,
}

struct Forgery {
    monoid: Monoid,
    rank: u64,
    head: Enumeration,
    products: Vec<Product>,
}

impl Forgery {
    fn new(monoid: Monoid, units: &str, others: &str) -> Forgery {
        Forgery::sided(monoid, units, others, Side::Both)
    }

    /// Lists all that the generators generate, in stages, and claims that they are a least set.
    fn sided(monoid: Monoid, units: &str, others: &str, side: Side) -> Forgery {
        let (units, others) = (matrices(units), matrices(others));
        let generators = [units.clone(), others.clone()].concat();
        let all = closure(&monoid, &generators);
        let times = |a: &Matrix, b: &Matrix| product(&monoid, a, b);
        let divides = |g: &Matrix, x: &Matrix| match side {
            Side::Left => all.iter().any(|a| times(a, g) == *x),
            Side::Right => all.iter().any(|b| times(g, b) == *x),
            Side::Both => iproduct!(&all, &all).any(|(a, b)| times(&times(a, g), b) == *x),
        };
        let (mut list, mut products) = (generators.clone(), Vec::new());
        for count in 1..=generators.len() {
            let mut earlier = 0;
            while earlier < list.len() {
                let is_in_play = earlier < count || earlier >= generators.len();
                for generator in (0..count).filter(|_| is_in_play) {
                    let x = times(&list[earlier], &list[generator]);
                    if !list.contains(&x) {
                        let last = others.iter().rposition(|g| divides(g, &x));
                        let depth = last.map_or(0, |last| last as u32 + 1);
                        let (earlier, generator) = (earlier as u32, generator as u32);
                        products.push(Product { earlier, generator, depth });
                        list.push(x);
                    }
                }
                earlier += 1;
            }
        }
        let rank = if monoid.family == Zmod { others.len() } else { generators.len() } as u64;
        let head = Enumeration { units, others, products: products.len() as u32 };
        Forgery { monoid, rank, head, products }
    }

    /// A true proof, to be spoilt.
    fn full() -> Forgery {
        Forgery::new(boolean(Full, 2), "01/10", "10/11 00/01")
    }

    fn with(mut self, edit: impl FnOnce(&mut Forgery)) -> Forgery {
        edit(&mut self);
        self
    }

    fn without_last(mut self) -> Forgery {
        self.products.pop();
        self.head.products -= 1;
        self
    }

    fn write(&self) -> Sandbox {
        let (sandbox, monoid, rank) = (Sandbox::default(), self.monoid, Some(self.rank));
        let claim = RankClaim { monoid, method: Method::Enumeration, rank };
        forge::create(&sandbox.path("b"), Claim::Rank(claim));
        forge::write_records(&sandbox.path("b"), WITNESS, &self.head, &self.products);
        sandbox
    }

    #[track_caller]
    fn is_refused(&self, name: &str, status: u8, reason: &str) {
        refuses(&self.write().path("b"), &format!("enumeration/{name}"), status, reason);
    }
}

#[test]
fn the_forger_can_write_a_true_proof() {
    let statement = accepts(&Forgery::full().write().path("b"), "enumeration/other-depths");
    assert!(statement.ends_with("has rank 3"));
}

#[test]
fn the_claim_must_be_the_one_proved() {
    let claiming = |rank| Forgery::full().with(|f| f.rank = rank);
    claiming(2).is_refused("rank-too-low", 1, "the proof gives 3");
    claiming(4).is_refused("rank-too-high", 1, "the proof gives 3");
    let upper = Forgery::new(boolean(Upper, 2), "10/01", "11/01 00/01 10/00");
    upper.with(|f| f.monoid.family = Lower).is_refused(
        "other-family",
        1,
        "1 is outside the monoid",
    );
    let min_plus = Forgery::new(tropical(MinPlus, 1, 2), "0", "1 -");
    let raised = min_plus.with(|f| f.monoid.threshold = Some(3));
    raised.is_refused("other-threshold", 1, "the list has 4 elements, and the monoid has 5");
}

#[test]
fn generators_must_be_members() {
    let outside = |family, name, units, others| {
        Forgery::new(boolean(family, 1), units, others).is_refused(
            name,
            1,
            "0 is outside the monoid",
        )
    };
    outside(Hall, "no-matching", "0", "");
    outside(Total, "zero-row", "0", "");
    outside(Reflexive, "not-reflexive", "0", "");
    let lower = Forgery::new(boolean(Lower, 2), "10/01", "10/11 00/01 10/00");
    lower.with(|f| f.monoid.family = Upper).is_refused("not-upper", 1, "1 is outside the monoid");

    let replaced = |text| Forgery::full().with(|f| f.head.others[0] = matrices(text).remove(0));
    replaced("12/01").is_refused("entry-not-boolean", 1, "the entry 2 is outside");
    replaced("1").is_refused("other-dimension", 1, "not 2x2");
    Forgery::full().with(|f| f.head.units[0].n = 1).is_refused("false-dimension", 1, "not 2x2");
    Forgery::full().with(|f| f.head.units[0].entries.push(0)).is_refused(
        "extra-entry",
        1,
        "not 2x2",
    );
    let above = Forgery::new(tropical(MaxPlus, 1, 1), "0", "2 -");
    above.is_refused("entry-above-threshold", 1, "the entry 2 is outside");
    let unreduced = Forgery::new(zmod(1, 2), "1", "0").with(|f| f.head.others[0].entries[0] = 2);
    unreduced.is_refused("entry-is-modulus", 1, "the entry 2 is outside");
}

#[test]
fn the_list_must_hold_every_element_once() {
    let short = Forgery::new(boolean(Full, 2), "01/10", "10/11");
    short.is_refused("generator-missing", 1, "the list has 7 elements, and the monoid has 16");
    Forgery::full().without_last().is_refused("element-missing", 1, "the list has 15 elements");
    let repeated = Forgery::full().with(|f| f.products[12] = f.products[0]);
    repeated.is_refused("element-repeated", 1, "record 14: an element is repeated");
    let twice = Forgery::full().with(|f| f.head.others[1] = f.head.others[0].clone());
    twice.is_refused("generator-repeated", 1, "record 1: an element is repeated");
    Forgery::new(boolean(Hall, 1), "", "").is_refused(
        "no-generators",
        1,
        "the list has 0 elements",
    );
    let no_identity = Forgery::new(boolean(Reflexive, 2), "11/01", "10/11");
    no_identity.is_refused("free-identity", 1, "the list has 3 elements, and the monoid has 4");
    Forgery::full().with(|f| f.head.products += 1).is_refused("count-too-high", 1, "file ends");
    Forgery::full().with(|f| f.head.products -= 1).is_refused("count-too-low", 1, "extra data");
}

#[test]
fn factors_must_come_earlier() {
    let circular = Forgery::full().with(|f| f.products[0].earlier = 3);
    circular.is_refused("own-factor", 1, "record 2: the left factor 3 is not an earlier element");
    let beyond = Forgery::full().with(|f| f.products[1].generator = 3);
    beyond.is_refused("factor-no-generator", 1, "record 3: the right factor 3 is not a generator");
}

#[test]
fn gossip_is_all_that_its_calls_generate() {
    let reason = "not the identity and the calls";
    Forgery::new(boolean(Gossip, 2), "10/01", "11/11 00/00").is_refused("extra-call", 1, reason);
    Forgery::new(boolean(Gossip, 2), "10/01", "11/01").is_refused("one-way-call", 1, reason);
    let whole =
        Forgery::new(boolean(Gossip, 3), "100/010/001", "110/110/001 101/010/101 100/011/011");
    whole.without_last().is_refused("gossip-not-closed", 1, "is not in the list");
}

#[test]
fn a_padded_generating_set_is_refused() {
    let padded = Forgery::new(boolean(Full, 2), "01/10", "10/11 00/01 00/00");
    padded.is_refused("padded", 1, "is listed with a generator it does not need");
    let early = Forgery::new(tropical(MinPlus, 1, 2), "0", "2 1 -");
    early.is_refused("padded-before-its-factors", 1, "less deep than");
    let cyclic = Forgery::new(tropical(MaxPlus, 1, 3), "0", "1 2 -");
    cyclic.is_refused("padded-with-a-square", 1, "a generator it does not need");
}

/// None of these four can be left out, and yet three others generate.
#[test]
fn an_irredundant_set_may_not_put_two_in_a_class() {
    let sided = |side| Forgery::sided(boolean(Full, 2), "01/10", "10/11 00/11 01/01", side);
    let (right, left) = (sided(Side::Right), sided(Side::Left));
    right.is_refused("depth-falls-on-the-left", 1, "less deep than a right factor");
    left.is_refused("depth-falls-on-the-right", 1, "less deep than a left factor");
    sided(Side::Both).is_refused("two-in-a-class", 1, "less deep than");
}

#[test]
fn a_true_rank_with_a_false_depth_is_refused() {
    let deep_identity = Forgery::full().with(|f| f.products[0].depth = 1);
    deep_identity.is_refused("depth-too-great", 1, "less deep than");
    let shallow = Forgery::full().with(|f| f.products[12].depth = 0);
    shallow.is_refused("depth-too-small", 1, "less deep than");
}

#[test]
fn the_units_must_need_their_generators() {
    let commuting = Forgery::new(boolean(Hall, 2), "10/01 01/10", "10/11");
    commuting.is_refused("units-commute", 1, "may not need 2 generators");
    let units = "010/100/001 010/001/100 100/001/010";
    let three = Forgery::new(boolean(Hall, 3), units, "100/110/001 110/011/101");
    three.is_refused("three-units", 1, "may not need 3 generators");
    Forgery::new(zmod(1, 2), "", "1 0").is_refused("unit-counted", 1, "may not need 0 generators");
    Forgery::new(zmod(1, 6), "3 5", "2").is_refused("non-unit-first", 1, "is not a unit");
    Forgery::new(zmod(1, 6), "5 3", "2").is_refused("non-unit-not-counted", 1, "is not a unit");
}

#[test]
fn work_is_bounded() {
    let huge = |monoid, name| {
        Forgery::full().with(|f| f.monoid = monoid).is_refused(name, 2, "limit of 33554432")
    };
    huge(boolean(Upper, 6), "dimension-6");
    huge(boolean(Gossip, 256), "dimension-256");
    huge(boolean(MinPlus, 1), "no-threshold");
    huge(tropical(MaxPlus, 2, u64::MAX - 2), "huge-threshold");
    huge(zmod(1, (1 << 25) + 1), "huge-modulus");
    let edited = |edit: fn(&mut Forgery)| Forgery::full().with(edit);
    edited(|f| f.monoid = zmod(1, 1 << 25)).is_refused("greatest-modulus", 2, "times rows");
    edited(|f| f.monoid = zmod(1, 699_051)).is_refused("many-images", 2, "times rows");
    edited(|f| f.monoid = zmod(1, 699_050)).is_refused("most-images", 1, "not 1x1");
    edited(|f| f.monoid = boolean(Hall, 5)).is_refused("hall-5", 2, "limit of 4");
    edited(|f| f.monoid = boolean(Hall, 4)).is_refused("hall-4", 1, "not 4x4");
    edited(|f| f.head.products = (1 << 21) + 1).is_refused("many-products", 2, "limit of 2097152");
    edited(|f| f.head.products = 1 << 21).is_refused("most-products", 1, "file ends");
    let empty = |count| (0..count).map(|_| Matrix { n: 0, entries: Vec::new() }).collect_vec();
    let generators = |count| Forgery::full().with(|f| f.head.others = empty(count));
    generators(2048).is_refused("many-generators", 2, "limit of 2048");
    generators(2047).is_refused("most-generators", 1, "not 2x2");
}
