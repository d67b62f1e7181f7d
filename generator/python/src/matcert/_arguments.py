"""Names, numbers and paths, checked before a program sees them."""

from __future__ import annotations

import difflib
import os
import reprlib
from typing import Any, Literal, Union, get_args

from ._errors import InputError

StrPath = Union[str, "os.PathLike[str]"]
Monoid = Literal[
    "full", "total", "hall", "reflexive", "upper", "lower", "gossip", "min-plus", "max-plus", "zmod"
]
MapKind = Literal["transformation", "permutation", "partial-permutation"]
MatrixKind = Literal["boolean", "min-plus", "max-plus", "zmod"]
Kind = Literal[MapKind, "bipartition", MatrixKind]
Method = Literal["walk", "lemma", "enumeration", "row-spaces", "embeddings", "intersections"]

MONOIDS: tuple[str, ...] = get_args(Monoid)
MAPS: tuple[str, ...] = get_args(MapKind)
MATRICES: tuple[str, ...] = get_args(MatrixKind)
KINDS: tuple[str, ...] = get_args(Kind)
METHODS: tuple[str, ...] = get_args(Method)


def choice(what: str, value: object, choices: tuple[str, ...]) -> str:
    """One of some names."""
    if isinstance(value, str) and value in choices:
        return choices[choices.index(value)]
    near = difflib.get_close_matches(value.lower(), choices, 1) if isinstance(value, str) else []
    advice = f'did you mean "{near[0]}"?' if near else f"it is one of {', '.join(choices)}"
    raise InputError(f"invalid value {reprlib.repr(value)} for {what}: {advice}")


def natural(what: str, value: object, least: int = 0) -> int:
    """A whole number of any type that prints as one: Python's, numpy's, sympy's or Sage's."""
    digits = str(value)
    if not (digits.isascii() and digits.isdigit() and int(digits) >= least):
        raise InputError(f"{what} must be an integer, at least {least}, not {reprlib.repr(value)}")
    return int(digits)


def optional(what: str, value: object, least: int = 0) -> int | None:
    return None if value is None else natural(what, value, least)


def first_point(value: object) -> int:
    if value not in (0, 1):
        raise InputError(f"first_point must be 0 or 1, not {value!r}")
    return int(value == 1)


def shard(value: Any) -> str | None:
    """The programs' spelling of a pair (i, k)."""
    if value is None:
        return None
    if isinstance(value, str) or not hasattr(value, "__len__") or len(value) != 2:
        raise InputError(f"shard must be a pair (i, k), not {value!r}")
    i, k = (natural("each number of shard", number) for number in value)
    if i >= k:
        raise InputError(f"in shard=(i, k), i counts from 0 and must be less than k, not {value!r}")
    return f"{i}/{k}"


def path(what: str, name: StrPath | None) -> str | None:
    """A path that no program takes for a stream or for the name of a monoid."""
    if name is None:
        return None
    if not isinstance(name, (str, os.PathLike)):
        advice = ": keep its bundle with out=FOLDER" if hasattr(name, "statement") else ""
        raise TypeError(f"{what} must be a path, not {type(name).__name__}{advice}")
    return os.path.abspath(name)


def bundle(name: StrPath | None, advice: str) -> str:
    """A bundle's folder. The advice is for one who names a monoid in its place."""
    folder = path("the bundle", name)
    if folder is None:
        raise TypeError("the bundle must be a path, not None")
    if name in MONOIDS and not os.path.exists(folder):
        raise InputError(f'"{name}" is a monoid, and no folder of that name exists: {advice}')
    return folder
