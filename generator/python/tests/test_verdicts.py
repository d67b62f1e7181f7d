"""Ranks, refusals, and the results that must not pass for a rank."""

import dataclasses
import os
import subprocess
import sysconfig
from pathlib import Path

import pytest

import matcert

MATCERT = Path(sysconfig.get_path("scripts"), "matcert")
TRANSPOSITIONS = [[1, 0, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]]


def assert_is_no_rank(result: object, kind: type) -> None:
    assert isinstance(result, kind)
    assert not isinstance(result, matcert.VerifiedRank)
    assert not hasattr(result, "rank")
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(result)


def test_a_rank_leaves_nothing_behind(scratch: Path) -> None:
    result = matcert.certify("full", 6)
    assert (type(result), result.rank) == (matcert.VerifiedRank, 68)
    assert str(result) == "VERIFIED: the monoid of 6x6 boolean matrices has rank 68"
    assert os.listdir() == os.listdir(scratch) == []


@pytest.mark.parametrize("folder", ["kept", "-", "--json", "é b", "full"])
def test_a_kept_bundle_checks(folder: str) -> None:
    result = matcert.certify("max-plus", 2, threshold=3, out=folder)
    assert matcert.check(Path(folder), expect="max-plus-2-t3=13") == result
    assert len(list(matcert.generators(folder))) == 13


def test_a_refusal_has_the_checkers_reason() -> None:
    matcert.certify("full", 4, out="b")
    with pytest.raises(matcert.RejectedError, match="not what was expected: .* has rank 7"):
        matcert.check("b", expect="full-4=6")
    manifest = Path("b/manifest.json")
    manifest.write_text(manifest.read_text().replace('"rank": 7', '"rank": 6'))
    for refused in (matcert.check, lambda bundle: next(matcert.generators(bundle))):
        with pytest.raises(matcert.RejectedError, match="claims rank 6, but the proof gives 7"):
            refused("b")


@pytest.mark.parametrize(
    ("monoid", "n", "reason"),
    [
        ("full", 99, "passes the limit"),
        ("--help", 2, "invalid value"),
        ("min-plus", 2, "threshold=5"),
    ],
)
def test_no_verdict_is_an_exception(monoid: str, n: int, reason: str) -> None:
    with pytest.raises(matcert.UndecidedError, match=reason):
        matcert.certify(monoid, n)


def test_a_relative_rank_is_no_rank() -> None:
    result = matcert.certify("zmod", 2, modulus=6, out="b")
    assert_is_no_rank(result, matcert.RelativeRank)
    assert result.relative_rank == 2
    assert matcert.check("b") == result
    beside = matcert.rank([[1, 0], [0, 0]], "transformation", relative_to=[[1, 0]])
    assert_is_no_rank(beside, matcert.RelativeRank)
    assert beside.relative_rank == 1
    with pytest.raises(matcert.UndecidedError, match="does not generate alone"):
        next(matcert.generators("b"))
    assert list(matcert.generators("b", relative=True)) == [((2, 0), (0, 1)), ((3, 0), (0, 1))]


def test_bounds_are_no_rank() -> None:
    result = matcert.rank(TRANSPOSITIONS, "permutation", effort=0, out="b")
    for bounds in (result, matcert.check("b")):
        assert_is_no_rank(bounds, matcert.RankBounds)
        assert bounds.lower <= 2 < bounds.upper
        assert "<p>PARTIAL: " in bounds._repr_html_()
    with pytest.raises(matcert.UndecidedError, match="no set is proved least"):
        next(matcert.generators("b"))
    assert matcert.rank(TRANSPOSITIONS, "permutation").rank == 2


def test_some_shards_are_no_rank() -> None:
    subprocess.run([MATCERT, "certify", "full", "5", "--shards=2", "--out=b"], check=True)
    assert_is_no_rank(matcert.check("b", shard=(0, 2)), matcert.PartialCheck)
    assert matcert.check("b").rank == 13


def test_receipts_are_refused() -> None:
    made = subprocess.run([MATCERT, "certify", "reflexive", "4", "--receipts", "--out=r"])
    assert made.returncode == 3
    with pytest.raises(matcert.RejectedError):
        matcert.check("r")


def test_a_verified_fault_is_no_rank() -> None:
    audit = matcert.audit_generators("full", 2, [[[0, 1], [1, 0]], [[1, 0], [0, 0]]], out="b")
    assert_is_no_rank(audit, matcert.Audit)
    assert (audit.finding, audit.minimal, audit.matrix) == ("missing", False, ((1, 0), (1, 1)))
    checked = matcert.check("b")
    assert_is_no_rank(checked, matcert.VerifiedClaim)
    assert "missing" in checked.claim["audit"]["finding"]


def test_a_test_that_forgets_the_field_is_an_error() -> None:
    found = matcert.compare([[1, 0], [0, 1]], [[0, 0], [0, 0]])
    with pytest.raises(TypeError, match="choose an order"):
        bool(found.a_below_b)
    result = matcert.certify("full", 3)
    for value, number in (result, 5), (found.a_below_b, True), (found, False):
        with pytest.raises(TypeError, match="is not compared with"):
            assert value != number
    assert (found.a_below_b.j, found.b_below_a.j) == (False, True)
    assert len({result, matcert.certify("full", 3), found, found.similar, found.a_below_b}) == 4


def test_no_result_is_true_for_want_of_a_truth_value() -> None:
    types = [getattr(matcert, name) for name in matcert.__all__]
    results = [type_ for type_ in types if dataclasses.is_dataclass(type_)]
    assert matcert.Orders in results
    assert all(hasattr(type_, "__bool__") for type_ in results)


@pytest.mark.parametrize("nothing", [[], set(), iter(())])
def test_a_rank_may_be_relative_to_nothing(nothing: object) -> None:
    result = matcert.rank(TRANSPOSITIONS, "permutation", relative_to=nothing)
    assert_is_no_rank(result, matcert.SemigroupRelativeRank)
    assert result.relative_rank == 2
    assert matcert.rank(TRANSPOSITIONS, "permutation", relative_to=[], effort=0).is_relative


@pytest.mark.parametrize("holds", [False, None])
def test_an_uncertified_answer_is_neither_true_nor_false(holds: object) -> None:
    answer = matcert._reports._answer({"certified": False, "holds": holds})
    assert (answer.holds, answer.uncertified) == (None, holds)
    with pytest.raises(TypeError, match="not certified"):
        bool(answer)
