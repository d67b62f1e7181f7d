"""Python's maps and bipartitions, as the lists that the programs read, with points from 1."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Set
from typing import Any, Optional

from . import _foreign
from ._errors import InputError

# Points from 0, with None for no image.
Images = list[Optional[int]]


def degree(maps: Mapping[str, Any]) -> int:
    """That of the longest map."""
    return max(len(_listed(element, what)) for what, element in maps.items())


def written(maps: Mapping[str, Any], kind: str, first_point: int, n: int) -> list[list[int]]:
    """The images of each map on n points, with 0 for none."""
    _require_one_length(maps)
    found = []
    for what, element in maps.items():
        first = first_point if _foreign.own_images(element) is None else 0
        images = _images(element, what, kind, first, n)
        is_total = (_foreign.own_kind(element) or kind) != "partial-permutation"
        images = _resized(images, what, n, is_total)
        found.append([0 if image is None else image + 1 for image in images])
    return found


def _listed(element: Any, what: str) -> list[Any]:
    _foreign.require_points_in_order(element, what)
    own = _foreign.own_images(element)
    return _foreign.items(element, what) if own is None else own


def _require_one_length(maps: Mapping[str, Any]) -> None:
    """A short list may be a slip, or a cycle. Only a map whose type tells its kind is extended."""
    plain = {what: x for what, x in maps.items() if _foreign.own_kind(x) is None}
    lengths = [(what, len(_listed(element, what))) for what, element in plain.items()]
    for what, length in lengths:
        if length == 0:
            raise InputError(f"{what} is empty: a map lists an image, or None, for every point")
        if length != lengths[0][1]:
            raise InputError(
                f"{what} has {length} images, but {lengths[0][0]} has {lengths[0][1]}:"
                " a map lists an image for every point"
            )


def _images(element: Any, what: str, kind: str, first: int, n: int) -> Images:
    listed = _listed(element, what)
    points = [None if _foreign.is_missing(x) else _point(x, what) for x in listed]
    is_partial = kind == "partial-permutation"
    last = first - 1 + (max(n, len(points)) if is_partial else len(points))
    for place, point in enumerate(points):
        if point is None and not is_partial:
            raise InputError(f"{what} has no image for the point {place + first}, as a {kind} must")
        if point is not None and not first <= point <= last:
            advice = _advice(points, point, first, last, is_partial)
            raise InputError(
                f"{what} has the image {point}, but the points are {first} to {last}{advice}"
            )
    if kind != "transformation":
        for point, count in Counter(points).items():
            if point is not None and count > 1:
                raise InputError(f"{what} has the image {point} twice, so it is no {kind}")
    return [None if point is None else point - first for point in points]


def _advice(points: Images, stray: int, first: int, last: int, is_partial: bool) -> str:
    if first == 0 and stray == last + 1 and (is_partial or 0 not in points):
        return ": if they count from 1, give first_point=1"
    if is_partial:
        return ": None stands for no image" + (", and n gives more points" if stray > last else "")
    return ": if they count from 0, leave out first_point" if (first, stray) == (1, 0) else ""


def _resized(images: Images, what: str, n: int, is_total: bool) -> Images:
    """The map on n points, where it leaves alone the points that are added or removed."""
    idle: Images = [point if is_total else None for point in range(max(n, len(images)))]
    images = images + idle[len(images) :]
    if images[n:] != idle[n:] or any(image is not None and image >= n for image in images[:n]):
        raise InputError(f"{what} acts on {len(images)} points, but the degree is {n}")
    return images[:n]


def _point(value: Any, what: str) -> int:
    point = _foreign.number(value, what)
    if not isinstance(point, int):
        raise TypeError(f"{what} has the point {value!r}, which is no integer")
    return point


def bipartitions(elements: Mapping[str, Any], n: int | None) -> list[list[list[int]]]:
    """The blocks of each bipartition. All must have one degree."""
    found = []
    for what, element in elements.items():
        blocks = _blocks(element, what)
        points = Counter(point for block in blocks for point in block)
        if 0 in points:
            raise InputError(f"{what} has the point 0, but those of a bipartition are ±1, ±2, …")
        n = n or max(map(abs, points), default=1)
        expected = Counter([*range(1, n + 1), *range(-n, 0)])
        for wrong, fault in (points - expected, "has an extra"), (expected - points, "lacks the"):
            if wrong:
                raise InputError(
                    f"{what} {fault} point {next(iter(wrong))}:"
                    f" its blocks must hold each of ±1 to ±{n} once"
                )
        found.append(blocks)
    return found


def _blocks(element: Any, what: str) -> list[list[int]]:
    def unordered(value: Any, what: str) -> list[Any]:
        return list(value) if isinstance(value, Set) else _foreign.items(value, what)

    given = _foreign.own_blocks(element) or unordered(element, what)
    blocks = (unordered(block, f"a block of {what}") for block in given)
    return [[_point(point, what) for point in block] for block in blocks if block]
