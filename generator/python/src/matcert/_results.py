"""What the functions return. Only a `VerifiedRank` has a field called `rank`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from html import escape
from numbers import Number
from typing import Any, ClassVar

from . import _html
from ._arguments import Kind
from ._elements import Element
from ._matrices import Matrix


@dataclass(frozen=True, eq=False)
class _Result:
    """Neither a truth value nor a number, so that a test which forgets the field is an error.

    `if check(bundle):` would pass a partial check, and `certify("full", 6) != 68` would be true.
    """

    _advice: ClassVar[str] = "test its type or a field"

    def __bool__(self) -> bool:
        raise TypeError(f"{type(self).__name__} is neither true nor false: {self._advice}")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Number):
            raise TypeError(f"{type(self).__name__} is not compared with {other}: {self._advice}")
        return vars(self) == vars(other) if type(self) is type(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(getattr(self, x.name) for x in fields(self) if x.hash is not False))


@dataclass(frozen=True, eq=False)
class _Verdict(_Result):
    statement: str
    """What the checker derived, in words."""
    bundle: str = field(repr=False)
    """The bundle's hash."""
    lemmas: tuple[str, ...] = field(repr=False)
    signer: str | None = field(repr=False)
    """The public key whose signature was checked, if any."""

    _label: ClassVar[str] = "VERIFIED"

    def __str__(self) -> str:
        return f"{self._label}: {self.statement}"

    def _repr_html_(self) -> str:
        return self._picture() + _html.paragraph(str(self))

    def _picture(self) -> str:
        return ""


@dataclass(frozen=True, eq=False)
class VerifiedRank(_Verdict):
    """A rank, as a semigroup, that the checker derived in full."""

    rank: int


@dataclass(frozen=True, eq=False)
class RelativeRank(_Verdict):
    """The verified number of generators that are needed beside the units, or beside a subset."""

    relative_rank: int


@dataclass(frozen=True, eq=False)
class RankBounds(_Verdict):
    """Verified bounds that do not meet."""

    lower: int
    upper: int
    is_relative: bool

    _label = "PARTIAL"


@dataclass(frozen=True, eq=False)
class PartialCheck(_Verdict):
    """The shards that were checked are right, and no rank follows."""

    _label = "PARTIAL"


@dataclass(frozen=True, eq=False)
class VerifiedClaim(_Verdict):
    """The verified claim of an audit, an explanation or a comparison. It may be of a fault."""

    claim: Mapping[str, Any] = field(repr=False, hash=False)


@dataclass(frozen=True, eq=False)
class _Semigroup(_Verdict):
    size: int | None
    """None if the semigroup was not listed."""
    kind: Kind
    first_point: int = field(repr=False)
    generators: tuple[Element, ...] = field(repr=False)
    words: tuple[tuple[int, ...], ...] = field(repr=False)
    """For each generator, the positions of the given elements that multiply to it."""

    def _picture(self) -> str:
        return _html.elements(self.generators, len(self.generators), self.kind, self.first_point)


@dataclass(frozen=True, eq=False)
class SemigroupRank(_Semigroup, VerifiedRank):
    """A verified rank, with a least generating set."""

    monoid_rank: int | None
    """The rank as a monoid, if there is an identity."""


@dataclass(frozen=True, eq=False)
class SemigroupRelativeRank(_Semigroup, RelativeRank):
    """A verified relative rank, with a least set that generates together with the subset."""


@dataclass(frozen=True, eq=False)
class SemigroupBounds(_Semigroup, RankBounds):
    """Bounds that do not meet, with a set of `upper` generators that is not proved least."""


@dataclass(frozen=True, eq=False)
class IdempotentRank(_Semigroup):
    """The verified least number of idempotents that generate a semigroup, with such a set."""

    idempotent_rank: int | None
    """None if it is verified that the idempotents do not generate the semigroup."""


@dataclass(frozen=True, eq=False)
class IdempotentBounds(_Semigroup):
    """Bounds on an idempotent rank that do not meet, with a set of `upper` idempotents."""

    lower: int
    upper: int

    _label = "PARTIAL"


@dataclass(frozen=True, eq=False)
class Explanation(_Verdict):
    """What kind of element a matrix is. Outside the monoid it has no factors and no word."""

    matrix: Matrix
    kind: str
    reason: str
    factors: tuple[Matrix, ...]
    word: tuple[tuple[str, int], ...]
    """Letters with their exponents, from left to right."""
    letters: Mapping[str, Matrix] = field(hash=False)

    def _picture(self) -> str:
        product = " · ".join(map(_html.matrix, self.factors))
        lines = [_html.matrix(self.matrix) + (f" = {product}" if product else "")]
        if self.word:
            powers = (escape(x) + (f"<sup>{k}</sup>" if k != 1 else "") for x, k in self.word)
            lines.append(f"= {' '.join(powers)}, where")
            lines.append(
                " ".join(f"{escape(x)} ={_html.matrix(m)}" for x, m in self.letters.items())
            )
        heading = _html.paragraph(f"{self.kind}: {self.reason}")
        return heading + "".join(f"<div>{line}</div>" for line in lines)


@dataclass(frozen=True, eq=False)
class Answer(_Result):
    """An answer of a comparison. It is true or false only if the checker confirmed it."""

    holds: bool | None
    """None unless the checker confirmed the answer."""
    uncertified: bool | None
    """The generator's own answer, where it has one that the checker did not confirm."""
    left: Matrix | None
    right: Matrix | None
    """With a yes, the multipliers; None on a side that has none."""

    def __bool__(self) -> bool:
        if self.holds is None:
            raise TypeError("this answer is not certified, and so is neither true nor false")
        return self.holds

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if isinstance(other, bool) else super().__eq__(other)

    __hash__ = _Result.__hash__


@dataclass(frozen=True, eq=False)
class Orders(_Result):
    """Whether one matrix is below another in each of Green's orders."""

    l: Answer  # noqa: E741
    r: Answer
    j: Answer

    _advice = "choose an order, by .l, .r or .j"


@dataclass(frozen=True, eq=False)
class Comparison(_Verdict):
    """How two boolean matrices are related."""

    similar: Answer = field(repr=False)
    a_below_b: Orders = field(repr=False)
    b_below_a: Orders = field(repr=False)


@dataclass(frozen=True, eq=False)
class Audit(_Verdict):
    """The verified finding on a list of generators, which may be a fault."""

    finding: str
    minimal: bool
    """Whether the list is a least generating set, as a semigroup or else as a monoid."""
    matrix: Matrix | None
    """The missing matrix, or the member that the finding names."""

    def _picture(self) -> str:
        return f"<div>{self.finding} {_html.matrix(self.matrix) if self.matrix else ''}</div>"
