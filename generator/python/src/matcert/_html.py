"""How results show in a notebook."""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape

from ._arguments import MAPS
from ._elements import Element

MOST_SHOWN = 24

_BRACKETS = (
    "display:inline-table;vertical-align:middle;width:auto;margin:.3em;border-collapse:separate;"
    "border:solid;border-width:0 1px;border-radius:.5em"
)


def _cell(entry: object) -> str:
    names: dict[object, str] = {math.inf: "∞", -math.inf: "−∞", None: "–"}
    return f'<td style="padding:0 .4em;text-align:right">{names.get(entry, entry)}</td>'


def matrix(rows: Sequence[Sequence[object]]) -> str:
    lines = (f'<tr style="background:none">{"".join(map(_cell, row))}</tr>' for row in rows)
    return f'<table style="{_BRACKETS}">{"".join(lines)}</table>'


def _element(element: Element, kind: str, first_point: int) -> str:
    if kind in MAPS:
        return matrix([range(first_point, first_point + len(element)), element])
    if kind == "bipartition":
        blocks = ("{" + ", ".join(map(str, block)) + "}" for block in element)
        return f'<span style="margin:.5em">{"".join(blocks)}</span>'
    return matrix(element)


def elements(first: Sequence[Element], count: int, kind: str, first_point: int) -> str:
    """The first few of `count` elements. A map is its points above their images."""
    shown = [_element(element, kind, first_point) for element in first[:MOST_SHOWN]]
    more = f" and {count - len(shown):,} more" if count > len(shown) else ""
    return f"<div>{' '.join(shown)}{more}</div>"


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"
