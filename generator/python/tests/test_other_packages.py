"""The objects of pandas, sympy and libsemigroups, and floats that may have been rounded."""

import io
from math import inf

import libsemigroups_pybind11 as ls
import numpy as np
import pandas as pd
import pytest
import sympy
from sympy.combinatorics import Cycle, DihedralGroup, Permutation

import matcert

QUIET = ls.ReportGuard(False)
MATRIX = ((1, 1, 0), (0, 1, 0), (0, 1, 1))
T3 = [[1, 2, 0], [1, 0, 2], [0, 0, 2]]


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(MATRIX),
        pd.DataFrame(MATRIX, index=[*"abc"], columns=[*"abc"], dtype=bool),
        pd.DataFrame(MATRIX).astype({0: "Int64", 1: float, 2: "boolean"}),
        # These labels are themselves the rows of a boolean matrix.
        pd.DataFrame(MATRIX, columns=pd.MultiIndex.from_tuples([(1, 0, 0), (0, 1, 0), (0, 0, 1)])),
        sympy.Matrix(MATRIX),
        sympy.ImmutableSparseMatrix(MATRIX),
        [[sympy.S(bool(entry)) for entry in row] for row in MATRIX],
    ],
)
def test_a_table_is_read_by_its_values(frame: object) -> None:
    assert matcert.explain("full", frame).matrix == MATRIX
    assert matcert.rank([frame], "boolean").generators == (MATRIX,)
    assert matcert.compare(frame, MATRIX).a_below_b.l
    assert matcert.audit_generators("upper", 3, [frame]).matrix == MATRIX


def test_a_frame_of_maps_has_one_to_a_row() -> None:
    assert matcert.rank(pd.DataFrame([*T3, [0, 0, 0]]), "transformation").size == 27
    assert matcert.rank(pd.Series(T3), "transformation").size == 27
    assert matcert.rank(map(pd.Series, T3), "transformation").size == 27
    partial = pd.DataFrame([[1, 0], [0, None]])
    for frame in partial, partial.astype("Int64"):
        assert matcert.rank(frame, "partial-permutation").size == 7


def test_a_frames_integers_stay_exact_beside_floats() -> None:
    frame = pd.DataFrame({"a": [10**18 + 1, 0], "b": [inf, 2.0]})
    assert matcert.explain("min-plus", frame).matrix == ((10**18 + 1, inf), (0, 2))


def test_labels_that_give_a_second_reading_are_refused() -> None:
    with pytest.raises(ValueError, match="in different orders"):
        matcert.explain("full", pd.DataFrame(MATRIX, index=[*"abc"], columns=[*"cab"]))
    saved = pd.read_csv(io.StringIO(pd.DataFrame(T3).to_csv()))
    for frame in saved, pd.DataFrame(T3).reset_index():
        with pytest.raises(ValueError, match="saved index"):
            matcert.rank(frame, "transformation")
    for maps in pd.DataFrame(T3[:2])[[2, 0, 1]], [pd.Series({0: 1, 2: 0})]:
        with pytest.raises(ValueError, match="not the points in order"):
            matcert.rank(maps, "transformation")


def test_a_table_that_iterates_over_columns_is_refused() -> None:
    class Table(list):
        columns = ("a", "b")

    with pytest.raises(TypeError, match="table of columns"):
        matcert.explain("full", Table([[1, 0], [1, 1]]))


@pytest.mark.parametrize(
    "matrix",
    [
        np.array([[10**18 + 1, inf], [0, 0]]),
        np.array([[2**24 + 1, inf], [0, 0]], np.float32),
        np.array([[2049, inf], [0, 0]], np.float16),
        pd.DataFrame([[2**24 + 1, inf], [0, 0]], dtype=np.float32),
        [[float(2**53 + 1), 0], [0, 0]],
        [[sympy.Float(10**18 + 1, 15), 0], [0, 0]],
    ],
)
def test_a_float_that_may_be_rounded_is_refused(matrix: object) -> None:
    with pytest.raises(matcert.InputError, match="row 0 of the matrix .* may have been rounded"):
        matcert.explain("min-plus", matrix)


def test_a_float_below_that_is_taken() -> None:
    matrix = ((2**53 - 1, inf), (0, 0))
    assert matcert.explain("min-plus", np.array(matrix)).matrix == matrix


def test_sympys_infinities() -> None:
    for monoid, sign in ("min-plus", 1), ("max-plus", -1):
        found = matcert.explain(monoid, sympy.Matrix([[sign * sympy.oo, 0], [2, 3]]))
        assert found.matrix == ((sign * inf, 0), (2, 3))
    with pytest.raises(TypeError, match="zoo"):
        matcert.explain("min-plus", [[sympy.zoo, 0], [0, 0]])


def test_sympys_permutations_need_neither_a_kind_nor_one_size() -> None:
    given = [Permutation(0, 1), Permutation(0, 1, 2, 3), Cycle(1, 2)]
    for first_point in 0, 1:
        assert matcert.rank(given, first_point=first_point).size == 24
    assert matcert.rank([*given, [0, 0, 2, 3]], "transformation").size == 256
    assert matcert.rank([*given, [None, 1, 2, 3]], "partial-permutation").size == 209
    assert matcert.rank(given, relative_to=given[:1]).relative_rank == 1
    assert matcert.rank([Permutation()]).size == 1
    found = matcert.rank(DihedralGroup(5))
    assert (found.kind, found.size, found.rank) == ("permutation", 10, 2)


@pytest.mark.parametrize(
    "generators",
    [
        [ls.Transf(images) for images in T3],
        [ls.PPerm([0, 1], [1, 0], 2), ls.PPerm([0], [0], 2)],
        [ls.Bipartition([[1, -2], [2, -1]]), ls.Bipartition([[1, 2], [-1, -2]])],
        [ls.BMat8([[0, 1], [1, 0]]), ls.BMat8([[1, 0], [0, 0]])],
        [ls.Matrix(ls.MatrixKind.Boolean, [[0, 1], [1, 0]])],
        [ls.Matrix(ls.MatrixKind.MaxPlusTrunc, 4, [[1, ls.NEGATIVE_INFINITY], [0, 2]])],
        [ls.Matrix(ls.MatrixKind.NTP, 0, 6, [[1, 1], [0, 1]])],
        # Too large for libsemigroups to print.
        [ls.Matrix(ls.MatrixKind.MinPlusTrunc, 4, [[1] * 40] * 40).one()],
    ],
)
def test_a_froidure_pin_stands_for_its_generators(generators: list) -> None:
    semigroup = ls.FroidurePin(generators)
    found = matcert.rank(semigroup)
    assert not semigroup.started()
    assert found == matcert.rank(generators)
    assert found.size == semigroup.size()


def test_other_semigroups_of_libsemigroups() -> None:
    given = [ls.Transf(images) for images in T3]
    units = ls.FroidurePin(given[:2])
    assert matcert.rank(ls.Konieczny(given), relative_to=units).relative_rank == 1
    for other in (ls.MatrixKind.NTP, 1, 6), (ls.MatrixKind.ProjMaxPlus,):
        with pytest.raises(ValueError, match="NTP with threshold 0"):
            matcert.rank([ls.Matrix(*other, [[1]])])
