"""The elements of a semigroup, to and from the JSON that the programs read and write."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Set
from typing import Any

from . import _arguments, _foreign, _maps, _matrices
from ._arguments import KINDS, MAPS, MATRICES, MONOIDS
from ._errors import InputError

# A matrix, the images of a map, or the blocks of a bipartition.
Element = tuple[Any, ...]


def named(elements: Any, what: str, suffix: str = "") -> dict[str, Any]:
    """The members of a collection, under the names that an error gives them."""
    if isinstance(elements, (str, os.PathLike)):
        use = "certify() takes a monoid's name"
        use = use if elements in MONOIDS else "the command line reads files"
        raise TypeError(f"{what} must be a list, not {type(elements).__name__}: {use}")
    members = _foreign.members(elements, what)
    # An iterator can be read only once, and a map is read more often.
    return {
        f"element {i}{suffix}": list(x) if isinstance(x, Iterator) else x
        for i, x in enumerate(members)
    }


def require_several(elements: dict[str, Any], kind: str) -> None:
    """Refuses a lone element in the place of a list of them."""
    part = next(iter(elements.values()))
    if _foreign.own_kind(part):
        return
    if kind not in MAPS and not _is_scalar(part):
        parts = list(part) if isinstance(part, Set) else _foreign.items(part, "element 0")
        part = parts[0] if parts else parts
    if _is_scalar(part):
        one = "matrix" if kind in MATRICES else kind
        raise TypeError(f"this is one {one}, or a part of one, but a list is needed: put it in [ ]")


def _is_scalar(value: Any) -> bool:
    return _foreign.is_missing(value) or (
        not hasattr(value, "__len__") and _foreign.number(value, "element 0") is not None
    )


def _kind(elements: list[Any], stated: object) -> str:
    """The kind that is stated or that the types tell. A permutation is a map of every kind."""
    kinds = {kind for kind in map(_foreign.own_kind, elements) if kind}
    if stated is not None:
        kinds.add(_arguments.choice("kind", stated, KINDS))
    if len(kinds) == 2 and kinds < set(MAPS) and stated != "permutation":
        kinds.discard("permutation")
    if len(kinds) > 1:
        several = InputError if kinds <= set(MATRICES) else TypeError
        raise several(f"the elements are of several kinds: {', '.join(sorted(kinds))}")
    if not kinds:
        raise TypeError('plain lists need a kind, such as kind="transformation" or kind="boolean"')
    return kinds.pop()


def files(
    elements: Any,
    relative_to: Any,
    stated: object,
    n: int | None,
    threshold: object,
    modulus: object,
    first_point: int,
) -> dict[str, str]:
    """The text of the file `elements` and, unless the subset is empty, of `relative_to`."""
    given = named(elements, "the elements")
    if not given:
        raise InputError("a semigroup needs at least one element")
    subset = {} if relative_to is None else named(relative_to, "relative_to", " of relative_to")
    both = {**given, **subset}
    kind = _kind(list(both.values()), stated)
    for group in filter(None, (given, subset)):
        require_several(group, kind)

    heading: dict[str, object] = {"kind": kind}
    lists: list[Any]
    if kind in MATRICES:
        typed = next(filter(_foreign.own_kind, both.values()), None)
        over = _matrices.semiring(kind, threshold, modulus, typed)
        if kind.endswith("-plus") and over.threshold is None:
            raise InputError(f"{kind} matrices need a threshold, as in threshold=5")
        heading.update((name, x) for name, x in over.options().items() if x is not None)
        # Zero rows and columns that all the elements share do not change the semigroup.
        lists = _matrices.written(both, over, n or _matrices.least_dimension(both))
    elif threshold is not None or modulus is not None:
        raise InputError("only matrices take a threshold or a modulus")
    elif kind in MAPS:
        for maps, what in (elements, "the elements"), (relative_to, "relative_to"):
            if _foreign.is_a(maps, "pandas", "DataFrame"):
                _foreign.require_points_in_order(maps, what)
        n = n or _maps.degree(given)
        heading.update(degree=n, first_point=1)
        lists = [x for maps in (given, subset) for x in _maps.written(maps, kind, first_point, n)]
    else:
        lists = _maps.bipartitions(both, n)

    parts = {"elements": lists[: len(given)], "relative_to": lists[len(given) :]}
    return {name: json.dumps({**heading, "generators": x}) for name, x in parts.items() if x}


def read(element: list[Any], kind: str, first_point: int) -> Element:
    if kind in MAPS:
        return tuple(image - 1 + first_point if image else None for image in element)
    return _matrices.read(element)
