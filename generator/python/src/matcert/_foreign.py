"""The objects of numpy, pandas, sympy and libsemigroups, as plain lists and numbers.

They are told by the names of their types, so none of those packages need be installed.
"""

from __future__ import annotations

import importlib
import math
import numbers
import operator
import re
from collections.abc import Mapping, Set
from typing import Any

from ._errors import InputError

LIBSEMIGROUPS = "libsemigroups_pybind11"

_ELEMENTS = {
    (LIBSEMIGROUPS, "Transf"): "transformation",
    (LIBSEMIGROUPS, "Perm"): "permutation",
    (LIBSEMIGROUPS, "PPerm"): "partial-permutation",
    (LIBSEMIGROUPS, "Bipartition"): "bipartition",
    (LIBSEMIGROUPS, "BMat8"): "boolean",
    ("sympy", "Permutation"): "permutation",
    ("sympy", "Cycle"): "permutation",
}
# By the type of the C++ matrix. Those over the integers say no more than a list of rows does.
_MATRICES = {
    "BMat": "boolean",
    "IntMat": None,
    "MaxPlusMat": "max-plus",
    "MaxPlusTruncMat": "max-plus",
    "MinPlusMat": "min-plus",
    "MinPlusTruncMat": "min-plus",
    "NTPMat": "zmod",
}
# For a float of so many bytes, the power of two from which it cannot hold every integer.
_EXACT_BITS = {2: 11, 4: 24, 8: 53}


def is_a(value: object, package: str, *names: str) -> bool:
    """Whether a value has one of these types of a package."""
    return any(
        base.__name__ in names and base.__module__.lstrip("_").startswith(package)
        for base in type(value).__mro__
    )


def items(value: Any, what: str) -> list[Any]:
    """The members of something that has them in order. Those of a table are its rows."""
    if type(value) in (list, tuple):
        return list(value)
    if is_a(value, "pandas", "DataFrame"):
        return _rows_of_frame(value, what)
    if is_a(value, "pandas", "Series"):
        return list(value.array)
    if is_a(value, LIBSEMIGROUPS, "Matrix", *_MATRICES):
        columns = range(value.number_of_cols())
        return [[value[i, j] for j in columns] for i in range(value.number_of_rows())]
    if hasattr(value, "columns") and not callable(value.columns):
        # Such tables, as of polars or pyarrow, give their columns when they are iterated.
        raise TypeError(f"{what} is a table of columns: give a list of its rows")
    if is_a(value, "numpy", "ndarray") and value.dtype.kind == "f" and value.itemsize < 8:
        # A short float keeps its type, which says from where it may have been rounded.
        return _short_floats(value.tolist(), value.dtype.type, what)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, (str, bytes, Mapping, Set)):
        try:
            members = iter(value)
        except TypeError:
            pass
        else:
            return list(members)
    raise TypeError(f"{what} must be a list or an array, not {type(value).__name__}")


def _short_floats(nested: Any, short: type, what: str) -> list[Any]:
    return [
        _short_floats(x, short, what) if isinstance(x, list) else x and short(x)
        for x in items(nested, what)
    ]


def _rows_of_frame(frame: Any, what: str) -> list[Any]:
    rows, columns = list(frame.index), list(frame.columns)
    if columns and re.fullmatch(r"Unnamed: 0|index|level_0", str(columns[0])):
        raise InputError(
            f"the column {columns[0]!r} of {what} looks like a saved index:"
            " drop it, or read the file with index_col=0"
        )
    if len(set(rows)) == len(rows) and set(rows) == set(columns) and rows != columns:
        raise InputError(
            f"{what} has the same labels on its rows and its columns, in different orders:"
            " use frame[frame.index] to go by labels, or frame.to_numpy() to go by positions"
        )
    # Column by column, since the whole frame as an array may turn integers into floats.
    by_column = [list(frame.iloc[:, j].array) for j in range(len(columns))]
    return [[column[i] for column in by_column] for i in range(len(rows))]


def require_points_in_order(maps: Any, what: str) -> None:
    """Refuses pandas' maps whose labels name other points than their positions do."""
    if is_a(maps, "pandas", "DataFrame", "Series"):
        labels = [str(label) for label in maps.axes[-1]]
        if labels and all(label.isdecimal() for label in labels):
            points = [int(label) for label in labels]
            if points[0] > 1 or points != list(range(points[0], points[0] + len(points))):
                raise InputError(
                    f"the labels {points} of {what} are not the points in order:"
                    " use reindex() to go by labels, or to_numpy() to go by positions"
                )


def members(elements: Any, what: str) -> list[Any]:
    """The elements of a collection, which may be a set. A semigroup stands for its generators."""
    if is_a(elements, LIBSEMIGROUPS, "FroidurePin", "Konieczny", "SchreierSims"):
        return [elements.generator(i) for i in range(elements.number_of_generators())]
    if is_a(elements, "sympy", "PermutationGroup"):
        return list(elements.generators)
    if own_kind(elements):
        raise TypeError(f"{what} must be a list, not one {type(elements).__name__}: put it in [ ]")
    return list(elements) if isinstance(elements, Set) else items(elements, what)


def own_kind(element: Any) -> str | None:
    """The kind that an element's type tells."""
    if type(element) in (list, tuple):
        return None
    if is_a(element, LIBSEMIGROUPS, "Matrix", "ProjMaxPlusMat", *_MATRICES):
        name = _matrix_type(element)
        if name not in _MATRICES or (name == "NTPMat" and _parameter("threshold", element) != 0):
            raise InputError(
                "matrices of libsemigroups must be boolean, min-plus, max-plus or integer ones,"
                " or NTP with threshold 0"
            )
        return _MATRICES[name]
    return next((kind for type_, kind in _ELEMENTS.items() if is_a(element, *type_)), None)


def own_parameters(matrix: Any) -> tuple[int | None, int | None] | None:
    """The threshold and the modulus of a matrix whose type tells its semiring."""
    if not own_kind(matrix):
        return None
    name = _matrix_type(matrix)
    return (
        _parameter("threshold", matrix) if name.endswith("TruncMat") else None,
        _parameter("period", matrix) if name == "NTPMat" else None,
    )


def _matrix_type(matrix: Any) -> str:
    """A FroidurePin gives its matrices without the wrapper `Matrix`, which names their kind."""
    if not is_a(matrix, LIBSEMIGROUPS, "Matrix"):
        return type(matrix).__name__
    kind = matrix.py_template_params[0].name
    return {"Boolean": "BMat", "Integer": "IntMat"}.get(kind, f"{kind}Mat")


def _parameter(name: str, matrix: Any) -> int:
    return int(getattr(importlib.import_module(f"{LIBSEMIGROUPS}.matrix"), name)(matrix))


def bmat8_rows(matrix: Any) -> list[list[int]] | None:
    """All eight rows, if it is a BMat8."""
    if not is_a(matrix, LIBSEMIGROUPS, "BMat8"):
        return None
    bits = matrix.to_int()
    return [[bits >> (63 - 8 * i - j) & 1 for j in range(8)] for i in range(8)]


def own_images(element: Any) -> list[Any] | None:
    """The images, from 0, of a map whose type says that it is one."""
    if is_a(element, LIBSEMIGROUPS, "Transf", "Perm", "PPerm"):
        return [element[point] for point in range(element.degree())]
    if is_a(element, "sympy", "Permutation", "Cycle"):
        return list(element.list()) or [0]
    return None


def own_blocks(element: Any) -> list[list[int]] | None:
    if not is_a(element, LIBSEMIGROUPS, "Bipartition"):
        return None
    degree = element.degree()
    blocks: dict[int, list[int]] = {}
    for place in range(2 * degree):
        point = place + 1 if place < degree else degree - place - 1
        blocks.setdefault(element[place], []).append(point)
    return list(blocks.values())


def number(value: Any, what: str) -> int | float | None:
    """An integer where the value is one, or else a float; None for what is no real number."""
    if type(value) is int:
        return value
    bits = _EXACT_BITS[8]
    if hasattr(value, "dtype") and getattr(value, "size", None) == 1:
        is_float = value.dtype.kind == "f"
        bits = _EXACT_BITS.get(value.dtype.itemsize, bits)
        value = float(value.item()) if is_float else value.item()
    if is_a(value, LIBSEMIGROUPS, "PositiveInfinity") or is_a(value, "sympy", "Infinity"):
        return math.inf
    if is_a(value, LIBSEMIGROUPS, "NegativeInfinity") or is_a(value, "sympy", "NegativeInfinity"):
        return -math.inf
    if is_a(value, "sympy", "BooleanAtom"):
        return int(bool(value))
    if isinstance(value, numbers.Integral):
        return operator.index(value)
    if isinstance(value, numbers.Rational):
        return int(value.numerator) if value.denominator == 1 else None
    if not isinstance(value, float) and not is_a(value, "sympy", "Float"):
        is_integer = hasattr(value, "__index__") and not hasattr(value, "__len__")
        return operator.index(value) if is_integer else None
    real = float(value)
    if math.isfinite(real) and abs(real) >= 2**bits:
        raise InputError(
            f"{what} has the float {real!r}, which may have been rounded, as any from 2**{bits} up"
            " may be: use Python's integers, in lists or in an array with dtype=object"
        )
    return int(real) if real.is_integer() else real


def is_missing(value: Any) -> bool:
    """Whether a value stands for no image."""
    if value is None or is_a(value, LIBSEMIGROUPS, "Undefined") or is_a(value, "pandas", "NAType"):
        return True
    return isinstance(value, numbers.Real) and value != value
