"""A generating set, read while the program writes it."""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Generator, Iterator, Mapping, Sequence
from itertools import islice
from typing import Literal, overload

from . import _arguments, _elements, _html, _matrices
from ._arguments import MONOIDS, Monoid, StrPath
from ._elements import Element
from ._errors import Error, InputError, UndecidedError
from ._programs import Report, Run, start


class Generators(Iterator[Element]):
    """An iterator over a least generating set, as `generators` returns it.

    The program starts when the first member is asked for. It stops at the end, at `close`, when a
    `with` block is left, or when the iterator is dropped.
    """

    def __init__(self, heading: Report, members: Generator[Element, None, None]) -> None:
        self._heading = heading
        self._members = members
        self._shown: deque[Element] = deque()
        self._taken = 0
        self._failure: Error | None = None

    def __next__(self) -> Element:
        member = self._shown.popleft() if self._shown else next(self._read(1), None)
        if member is None:
            raise StopIteration
        self._taken += 1
        return member

    def _read(self, count: int) -> Iterator[Element]:
        # After a failure or an interrupt, the set must not look as if it had come to its end.
        if self._failure:
            raise self._failure
        try:
            return iter(list(islice(self._members, count)))
        except BaseException as failure:
            self._members.close()
            interrupted = Error("the generators were interrupted")
            self._failure = failure if isinstance(failure, Error) else interrupted
            raise

    def close(self) -> None:
        """Stops the program. To ask for a member afterwards is an error."""
        self._members.close()
        self._shown.clear()
        self._failure = Error("the generators are closed")

    def __enter__(self) -> Generators:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _repr_html_(self) -> str:
        self._shown.extend(self._read(_html.MOST_SHOWN - len(self._shown)))
        rank = self._heading.get("rank")
        count = self._heading["relative_rank"] if rank is None else rank
        sort = "relative " if rank is None else ""
        if "idempotent_rank" in self._heading:
            count, sort = self._heading["idempotent_rank"], "idempotent "
        caption = f"A least {sort}generating set, of size {count:,}"
        caption += f", less the {self._taken:,} already taken:" if self._taken else ":"
        kind, first_point = self._heading.get("kind", "matrix"), self._heading["first_point"]
        shown = _html.elements(list(self._shown), count - self._taken, kind, first_point)
        return _html.paragraph(caption) + shown


@overload
def generators(
    source: Monoid,
    n: int,
    *,
    threshold: int | None = None,
    modulus: int | None = None,
    relative: bool = False,
) -> Generators: ...
@overload
def generators(
    source: StrPath,
    n: None = None,
    *,
    key: StrPath | None = None,
    relative: bool = False,
    first_point: Literal[0, 1] = 0,
) -> Generators: ...
def generators(
    source: StrPath,
    n: int | None = None,
    *,
    threshold: int | None = None,
    modulus: int | None = None,
    key: StrPath | None = None,
    relative: bool = False,
    first_point: Literal[0, 1] = 0,
) -> Generators:
    """Lazily, a least generating set: of a named monoid with `n`, or else of a bundle's folder.

    The checker verifies the bundle before the first member comes. A set that generates only
    together with the units or a subset, as for `zmod`, must be asked for with `relative=True`.
    `key` is the file of the public key that must have signed the bundle.

    The points of a map count from `first_point`. A bundle does not record how `rank` was given
    them, so give both functions the same.
    """
    operands: list[object]
    options: dict[str, object] = {"format": "json", "key": _arguments.path("key", key)}
    if n is None:
        operands = [_arguments.bundle(source, f'give n, as in generators("{source}", 3)')]
        if threshold is not None or modulus is not None:
            raise InputError("a bundle states its own threshold and modulus: leave them out")
    else:
        monoid = _arguments.choice("the monoid", str(source), MONOIDS)
        operands = [monoid, _arguments.natural("n", n, 1)]
        options.update(_matrices.semiring(monoid, threshold, modulus).options())
        if key is not None:
            raise InputError("key is for a bundle's folder, and a named monoid has none")
    heading: Report = {"first_point": _arguments.first_point(first_point)}
    return Generators(heading, _stream(operands, options, relative, heading))


def _stream(
    operands: Sequence[object], options: Mapping[str, object], relative: bool, heading: Report
) -> Generator[Element, None, None]:
    """The members. `heading` gets the other fields before the first."""
    first_point = heading["first_point"]
    # Detached, so that Ctrl-C at a prompt between two members does not end the set.
    with start("matcert generators", operands, options, detached=True) as run:
        fields, members = _parse(run)
        heading.update(fields, first_point=first_point)
        if fields.get("relative_rank") is not None and not relative:
            raise UndecidedError("this set does not generate alone; relative=True asks for it")
        for member in members:
            yield _elements.read(member, fields.get("kind", "matrix"), first_point)
        _finish(run)


def _finish(run: Run) -> None:
    run.output.read()
    if run.wait() == 3:
        raise UndecidedError(
            "no set is proved least: shards are missing, or the bounds do not meet"
        )
    if run.wait() != 0:
        raise run.failure()


def _parse(run: Run) -> tuple[Report, Iterator[list[object]]]:
    """A named monoid's set has a member to a line. Any other is small, and comes on one line."""
    head = ""
    for line in run.output:
        head += line
        if line.endswith('"generators": [\n'):
            return json.loads(head + "]}"), _lines(run)
    _finish(run)
    fields = json.loads(head)
    return fields, iter(fields.pop("generators"))


def _lines(run: Run) -> Iterator[list[object]]:
    for line in run.output:
        if line.lstrip().startswith("[") and line.endswith("\n"):
            yield json.loads(line.rstrip(",\n"))
