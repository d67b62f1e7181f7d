"""The commands that give one result.

Each raises `RejectedError` if the checker refuses, and `UndecidedError` for input that the program
cannot take. `out` is a folder in which to keep the bundle, which is otherwise thrown away.
"""

from __future__ import annotations

import json
import os
from typing import Any, Literal, overload

from . import _arguments, _elements, _matrices, _reports
from ._arguments import METHODS, MONOIDS, Kind, Method, Monoid, StrPath, choice, optional, path
from ._errors import InputError
from ._programs import report
from ._results import (
    Audit,
    Comparison,
    Explanation,
    IdempotentBounds,
    IdempotentRank,
    PartialCheck,
    RankBounds,
    RelativeRank,
    SemigroupBounds,
    SemigroupRank,
    SemigroupRelativeRank,
    VerifiedClaim,
    VerifiedRank,
)


@overload
def certify(
    monoid: Monoid,
    n: int,
    *,
    threshold: int | None = None,
    method: Method | None = None,
    out: StrPath | None = None,
) -> VerifiedRank: ...
@overload
def certify(
    monoid: Monoid,
    n: int,
    *,
    modulus: int,
    method: Method | None = None,
    out: StrPath | None = None,
) -> RelativeRank: ...
def certify(
    monoid: Monoid,
    n: int,
    *,
    threshold: int | None = None,
    modulus: int | None = None,
    method: Method | None = None,
    out: StrPath | None = None,
) -> VerifiedRank | RelativeRank:
    """The rank of a named monoid of n×n matrices. For `zmod` it is relative to the units."""
    name = choice("monoid", monoid, MONOIDS)
    n = _arguments.natural("n", n, 1)
    over = _matrices.semiring(name, threshold, modulus)
    if name.endswith("-plus") and threshold is None:
        raise InputError(f"{name} needs a threshold, as in threshold=5: without one it is infinite")
    options = {
        **over.options(),
        "method": None if method is None else choice("method", method, METHODS),
        "out": path("out", out),
    }
    # Without `out` the bundle is written in the current folder, which is then a temporary one.
    return _reports.exact_rank(report("matcert certify", [name, n], options, files={}))


def check(
    bundle: StrPath,
    *,
    key: StrPath | None = None,
    expect: str | None = None,
    shard: tuple[int, int] | None = None,
) -> VerifiedRank | RelativeRank | RankBounds | PartialCheck | VerifiedClaim:
    """What the checker, run by itself, derives from a bundle's folder.

    `key` is a minisign public key or its file. With `expect`, such as "full-6=68", any other result
    is rejected. `shard=(i, k)` checks only the shards whose number is i modulo k.
    """
    options = {
        "key": None if key is None else os.fspath(key),
        "expect": expect,
        "shard": _arguments.shard(shard),
    }
    if expect is not None and "=" not in str(expect):
        raise InputError(
            f'expect must name a monoid and a rank, as "full-6=68" does, not {expect!r}'
        )
    folder = _arguments.bundle(bundle, "certify() computes its rank")
    return _reports.checked(report("matcert-check", [folder], options))


def rank(
    elements: Any,
    kind: Kind | None = None,
    *,
    n: int | None = None,
    threshold: int | None = None,
    modulus: int | None = None,
    first_point: Literal[0, 1] = 0,
    relative_to: Any = None,
    method: Literal["list", "orbits"] | None = None,
    effort: int | None = None,
    max_size: int | None = None,
    out: StrPath | None = None,
) -> SemigroupRank | SemigroupRelativeRank | SemigroupBounds:
    """The rank of the finite semigroup that the elements generate, or else bounds on it.

    Lists and arrays need a `kind`: transformation, permutation, partial-permutation, bipartition,
    boolean, min-plus, max-plus or zmod. A map is its list of images, with points from `first_point`
    and None for no image. The elements of libsemigroups and sympy tell their own kind, and a
    `FroidurePin` or a `PermutationGroup` stands for its generators.
    """
    first = _arguments.first_point(first_point)
    n = optional("n", n, 1)
    files = _elements.files(elements, relative_to, kind, n, threshold, modulus, first)
    options = {
        "relative-to": "relative_to" if "relative_to" in files else None,
        "method": None if method is None else choice("method", method, ("list", "orbits")),
        "effort": optional("effort", effort),
        "max-size": optional("max_size", max_size, 1),
        "out": path("out", out),
    }
    found = report("matcert rank", ["elements"], options, files)
    return _reports.semigroup(found, first, is_relative=relative_to is not None)


def idempotent_rank(
    elements: Any,
    kind: Kind | None = None,
    *,
    n: int | None = None,
    threshold: int | None = None,
    modulus: int | None = None,
    first_point: Literal[0, 1] = 0,
    effort: int | None = None,
    max_size: int | None = None,
    out: StrPath | None = None,
) -> IdempotentRank | IdempotentBounds:
    """The fewest idempotents that generate what the elements do. They are given as for `rank`."""
    first = _arguments.first_point(first_point)
    files = _elements.files(elements, None, kind, optional("n", n, 1), threshold, modulus, first)
    options = {
        "effort": optional("effort", effort),
        "max-size": optional("max_size", max_size, 1),
        "out": path("out", out),
    }
    found = report("matcert rank --idempotent", ["elements"], options, files)
    return _reports.idempotents(found, first)


def explain(
    monoid: Monoid,
    matrix: Any,
    *,
    n: int | None = None,
    threshold: int | None = None,
    modulus: int | None = None,
    out: StrPath | None = None,
) -> Explanation:
    """What a matrix is in a named monoid, and a word for it. A `BMat8` needs the dimension `n`."""
    name = choice("monoid", monoid, MONOIDS)
    over = _matrices.semiring(name, threshold, modulus, matrix)
    [rows] = _matrices.written({"the matrix": matrix}, over, optional("n", n, 1))
    options = {**over.options(), "out": path("out", out)}
    found = report("matcert explain", [name, len(rows), "a"], options, {"a": json.dumps(rows)})
    return _reports.explanation(found)


def compare(a: Any, b: Any, *, n: int | None = None, out: StrPath | None = None) -> Comparison:
    """Similarity and Green's orders, for boolean matrices. A `BMat8` needs the dimension `n`."""
    both = _matrices.written({"a": a, "b": b}, _matrices.Semiring("boolean"), optional("n", n, 1))
    options = {"dimension": len(both[0]), "out": path("out", out)}
    files = {"a": json.dumps(both[0]), "b": json.dumps(both[1])}
    return _reports.comparison(report("matcert compare", ["a", "b"], options, files))


def audit_generators(
    monoid: Monoid,
    n: int,
    matrices: Any,
    *,
    threshold: int | None = None,
    base: StrPath | None = None,
    out: StrPath | None = None,
) -> Audit:
    """Whether the matrices are a least generating set of a named monoid.

    `base` is a bundle of the monoid's rank, which is then not computed again.
    """
    name = choice("monoid", monoid, MONOIDS)
    n = _arguments.natural("n", n, 1)
    if name == "zmod":
        raise InputError("there is no audit for zmod")
    given = _elements.named(matrices, "the matrices")
    if not given:
        raise InputError("an audit needs at least one matrix")
    over = _matrices.semiring(name, threshold, None, given["element 0"])
    _elements.require_several(given, over.kind)
    options = {"threshold": over.threshold, "base": path("base", base), "out": path("out", out)}
    files = {"matrices": json.dumps(_matrices.written(given, over, n))}
    return _reports.audit(report("matcert audit generators", [name, n, "matrices"], options, files))
