"""Lists, arrays and libsemigroups' elements going in, and what comes back."""

from functools import reduce
from math import inf, nan

import libsemigroups_pybind11 as ls
import numpy as np
import pytest

import matcert

PRIME = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
T3 = [[1, 2, 0], [1, 0, 2], [0, 0, 2], [0, 0, 0]]


def product(*matrices: object) -> list:
    return reduce(np.matmul, (np.array(matrix, bool) for matrix in matrices)).tolist()


@pytest.mark.parametrize(
    "matrix",
    [
        PRIME,
        np.array(PRIME),
        np.array(PRIME, bool),
        np.array(PRIME, np.float32),
        [list(row) for row in np.array(PRIME, bool)],
        ls.BMat8(PRIME),
        ls.Matrix(ls.MatrixKind.Boolean, PRIME),
    ],
)
def test_a_word_multiplies_to_its_matrix(matrix: object) -> None:
    found = matcert.explain("full", matrix, n=3)
    assert (found.kind, found.matrix) == ("prime", tuple(map(tuple, PRIME)))
    letters = [found.letters[letter] for letter, power in found.word for _ in range(power)]
    assert product(*letters) == product(*found.factors) == PRIME


@pytest.mark.parametrize(
    "matrix",
    [
        [[-inf, 0], [2, 3]],
        np.array([[-inf, 0], [2, 3]]),
        [[ls.NEGATIVE_INFINITY, 0], [2, 3]],
        ls.Matrix(ls.MatrixKind.MaxPlusTrunc, 5, [[ls.NEGATIVE_INFINITY, 0], [2, 3]]),
    ],
)
def test_infinities_come_back_as_floats(matrix: object) -> None:
    assert matcert.explain("max-plus", matrix, threshold=5).matrix == ((-inf, 0), (2, 3))


def test_large_entries_stay_exact() -> None:
    matrix = ((3, 2**63 + 1), (0, 7))
    assert matcert.explain("min-plus", np.array(matrix, np.uint64)).matrix == matrix


@pytest.mark.parametrize(
    ("matrix", "error", "reason"),
    [
        ([[1, 0], [1]], ValueError, r"lengths \[2, 1\]"),
        ([], ValueError, "not square"),
        ([1, 0], TypeError, "row 0 of the matrix must be a list"),
        ("10/01", TypeError, "not str"),
        ([[1, 0], {0, 1}], TypeError, "row 1 of the matrix must be a list"),
        ([[1, 0], [0, "1"]], TypeError, "row 1 of the matrix has the entry '1'"),
        ([[1, 0], [0, 2]], matcert.UndecidedError, "2"),
        ([[1, 0], [0, 0.5]], matcert.UndecidedError, "0.5"),
        ([[1, 0], [0, nan]], matcert.UndecidedError, "nan"),
        (ls.BMat8(PRIME), matcert.UndecidedError, "dimension"),
        (ls.Matrix(ls.MatrixKind.MaxPlusTrunc, 5, PRIME), matcert.UndecidedError, "max-plus"),
    ],
)
def test_a_bad_matrix_is_named(matrix: object, error: type, reason: str) -> None:
    with pytest.raises(error, match=reason):
        matcert.explain("full", matrix)


@pytest.mark.parametrize(
    ("elements", "options", "size", "rank"),
    [
        (T3, {"kind": "transformation"}, 27, 3),
        (np.array(T3) + 1, {"kind": "transformation", "first_point": 1}, 27, 3),
        ([ls.Perm(T3[0]), *map(ls.Transf, T3[1:])], {}, 27, 3),
        ([ls.Perm([*range(1, 300), 0])], {}, 300, 1),
        ([[1, 0], [0, None]], {"kind": "partial-permutation"}, 7, 2),
        ([ls.PPerm([0, 1], [1, 0], 2), ls.PPerm([0], [0], 2)], {}, 7, 2),
        ([[[1, -2], [2, -1]], [[1, 2], [-1, -2]]], {"kind": "bipartition"}, 3, 2),
        ([ls.Bipartition([[1, -2], [2, -1]]), ls.Bipartition([[1, 2], [-1, -2]])], {}, 3, 2),
        ([ls.BMat8([[0, 1], [1, 0]]), ls.BMat8([[1, 0], [0, 0]])], {"n": 2}, 7, 2),
        ([ls.Matrix(ls.MatrixKind.MinPlusTrunc, 4, [[1]])], {}, 4, 1),
        (np.array([[[1, 1], [0, 1]]]), {"kind": "zmod", "modulus": 6}, 6, 1),
        ([ls.Matrix(ls.MatrixKind.NTP, 0, 6, [[1, 1], [0, 1]])], {}, 6, 1),
    ],
)
def test_each_kind_has_its_rank(elements: list, options: dict, size: int, rank: int) -> None:
    result = matcert.rank(elements, **options)
    assert isinstance(result, matcert.VerifiedRank)
    assert (result.size, result.rank, len(result.generators)) == (size, rank, rank)
    again = matcert.rank(result.generators, **{**options, "kind": result.kind, **semiring(result)})
    assert again.size == size


def semiring(result: matcert.SemigroupRank) -> dict:
    return {"min-plus": {"threshold": 4}, "zmod": {"modulus": 6}}.get(result.kind, {})


def test_generators_and_words_agree_in_libsemigroups() -> None:
    given = [ls.Transf(images) for images in ([1, 0, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2])]
    result = matcert.rank(given, out="b")
    products = [reduce(lambda x, y: x * y, (given[i] for i in word)) for word in result.words]
    assert products == [ls.Transf(list(images)) for images in result.generators]
    assert (len(products), result.monoid_rank) == (2, 2)
    assert tuple(matcert.generators("b")) == result.generators


def test_a_bundles_points_count_as_asked() -> None:
    result = matcert.rank([[2, None], [2, 1]], "partial-permutation", first_point=1, out="b")
    assert tuple(matcert.generators("b", first_point=1)) == result.generators
    assert set(result.generators) == {(2, None), (2, 1)}
    assert set(matcert.generators("b")) == {(1, None), (1, 0)}


def test_iterators_and_sets_serve_as_lists() -> None:
    assert matcert.rank(map(iter, T3), "transformation").size == 27
    assert matcert.rank([{frozenset({1, -2}), frozenset({2, -1})}], "bipartition").size == 2


def test_n_adds_or_removes_idle_points() -> None:
    assert matcert.rank([[1, 0]], "permutation", n=3).generators == ((1, 0, 2),)
    assert matcert.rank([[1, 0, 2]], "permutation", n=2).generators == ((1, 0),)
    assert matcert.rank([[2]], "partial-permutation", n=3).generators == ((2, None, None),)


def test_points_are_never_guessed() -> None:
    assert matcert.rank([[1, 1, 2]], "transformation").size == 1
    assert matcert.rank([[1, 1, 2]], "transformation", first_point=1).size == 2


@pytest.mark.parametrize(
    ("elements", "kind", "error", "reason"),
    [
        (T3, None, TypeError, "need a kind"),
        ([], "boolean", ValueError, "at least one"),
        ([ls.Transf([0]), ls.PPerm([0], [0], 1)], None, TypeError, "several kinds"),
        ([[0, -1]], "partial-permutation", ValueError, "element 0 has the image -1"),
        ([[0, 1], [0, 1.5]], "transformation", TypeError, "element 1 has the point 1.5"),
        ([[0, None]], "transformation", matcert.UndecidedError, "element 0 has no image"),
        ([[0, 1], [0, 0]], "permutation", matcert.UndecidedError, "element 1 has the image 0"),
    ],
)
def test_bad_elements_are_named(elements: list, kind: str, error: type, reason: str) -> None:
    with pytest.raises(error, match=reason):
        matcert.rank(elements, kind)


def test_a_comparison_has_its_multipliers() -> None:
    a = [[1, 1, 0], [0, 1, 0], [0, 0, 0]]
    found = matcert.compare(np.array(a), ls.BMat8(PRIME), n=3)
    assert found.a_below_b.j
    assert not any([found.similar, found.a_below_b.l, found.a_below_b.r, found.b_below_a.j])
    assert product(found.a_below_b.j.left, PRIME, found.a_below_b.j.right) == a


def test_the_generators_pass_their_audit() -> None:
    audit = matcert.audit_generators("full", 4, matcert.generators("full", 4))
    assert (audit.finding, audit.minimal, audit.matrix) == ("minimal", True, None)
    twice = [ls.BMat8([list(row) for row in m]) for m in matcert.generators("hall", 3)] * 2
    assert matcert.audit_generators("hall", 3, twice).finding == "redundant"
