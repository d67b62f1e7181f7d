"""Python's matrices, to and from the rows that the programs read and write.

The programs check every entry again. It is checked here so that an error gives Python's positions.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Union

from . import _arguments, _foreign
from ._errors import InputError

Matrix = tuple[tuple[Union[int, float], ...], ...]
Rows = list[list[Union[int, str]]]

_INFINITIES = {"min-plus": math.inf, "max-plus": -math.inf}


@dataclass(frozen=True)
class Semiring:
    kind: str
    threshold: int | None = None
    modulus: int | None = None

    def __str__(self) -> str:
        if self.kind == "zmod":
            return f"the integers modulo {self.modulus}"
        if self.kind not in _INFINITIES:
            return "the boolean semiring"
        bound = "no threshold" if self.threshold is None else f"threshold {self.threshold}"
        return f"the {self.kind} semiring with {bound}"

    def holds(self, entry: float) -> bool:
        if not isinstance(entry, int):
            return entry == _INFINITIES.get(self.kind)
        if self.modulus is not None:
            return entry < self.modulus
        if self.kind in _INFINITIES:
            return entry >= 0 and (self.threshold is None or entry <= self.threshold)
        return entry in (0, 1)

    def options(self) -> dict[str, int | None]:
        return {"threshold": self.threshold, "modulus": self.modulus}


def semiring(name: str, threshold: object, modulus: object, first: Any = None) -> Semiring:
    """That of a monoid or a kind. What is not given is taken from a matrix that tells it."""
    kind = name if name in _arguments.MATRICES else "boolean"
    stated = _arguments.optional("threshold", threshold), _arguments.optional("modulus", modulus, 1)
    if stated == (None, None) and _foreign.own_kind(first) == kind:
        stated = _foreign.own_parameters(first) or stated
    found = Semiring(kind, *stated)
    if found.threshold is not None and kind not in _INFINITIES:
        raise InputError(f"{name} takes no threshold")
    if found.modulus is not None and kind != "zmod":
        raise InputError(f"{name} takes no modulus")
    if found.modulus is None and kind == "zmod":
        raise InputError("zmod needs a modulus, as in modulus=6")
    return found


def least_dimension(matrices: Mapping[str, Any]) -> int | None:
    """The least dimension that holds the matrices, if all of them are BMat8."""
    n = 1
    for matrix in matrices.values():
        rows = _foreign.bmat8_rows(matrix)
        if rows is None:
            return None
        n = max([n, *(max(i, j) + 1 for i in range(8) for j in range(8) if rows[i][j])])
    return n


def written(matrices: Mapping[str, Any], over: Semiring, n: int | None) -> list[Rows]:
    """The rows of each matrix, which is under its name. All must have one dimension."""
    found = []
    reason = f"n is {n}"
    for what, matrix in matrices.items():
        rows = _rows(matrix, what, over, n)
        if n is None:
            n, reason = len(rows), f"{what} is {len(rows)}x{len(rows)}"
        if len(rows) != n:
            raise InputError(f"{what} is {len(rows)}x{len(rows)}, but {reason}")
        found.append(rows)
    return found


def _rows(matrix: Any, what: str, over: Semiring, n: int | None) -> Rows:
    if kind := _foreign.own_kind(matrix):
        if kind not in _arguments.MATRICES:
            raise TypeError(f"{what} is a {kind}, not a matrix")
        own = Semiring(kind, *(_foreign.own_parameters(matrix) or ()))
        if own != over:
            raise InputError(f"{what} is over {own}, not {over}")
    if padded := _foreign.bmat8_rows(matrix):
        matrix = _cropped(padded, what, n)
    rows = []
    for i, row in enumerate(_foreign.items(matrix, what)):
        place = f"row {i} of {what}"
        rows.append([_entry(value, place, over) for value in _foreign.items(row, place)])
    if not rows or any(len(row) != len(rows) for row in rows):
        raise InputError(f"{what} is not square: its rows have lengths {[*map(len, rows)]}")
    return rows


def _cropped(rows: list[list[int]], what: str, n: int | None) -> list[list[int]]:
    if n is None or n > 8:
        raise InputError(f"{what} is a BMat8, and needs its dimension: give n, from 1 to 8")
    cropped = [row[:n] for row in rows[:n]]
    if sum(map(sum, cropped)) != sum(map(sum, rows)):
        raise InputError(f"{what} has a 1 outside its first {n} rows and columns")
    return cropped


def _entry(value: Any, place: str, over: Semiring) -> int | str:
    entry = _foreign.number(value, place)
    if entry is None:
        raise TypeError(f"{place} has the entry {value!r}, which is no integer or infinity")
    if not over.holds(entry):
        raise InputError(f"{place} has the entry {entry}, which is not in {over}")
    return entry if isinstance(entry, int) else str(entry)


def read(rows: list[list[Any]]) -> Matrix:
    return tuple(tuple(float(x) if isinstance(x, str) else x for x in row) for row in rows)
