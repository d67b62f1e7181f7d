"""Writes redundant generators of semigroups that are too large to list, for the benchmarks.

    large_semigroups.py FORM FAMILY NUMBER...

FORM is `json`, for matcert, or `gap`, for a GAP list.
"""

import itertools
import json
import math
import sys
from collections.abc import Callable, Iterable

Map = list[int]
Rows = list[list[int]]


def moving(n: int, changes: dict[int, int]) -> Map:
    """The map on n points that makes these changes, and fixes the rest."""
    return [changes.get(x, x) for x in range(1, n + 1)]


def swaps(n: int, points: Iterable[int]) -> list[Map]:
    """The transpositions of neighbours among some of n points."""
    return [moving(n, {x: y, y: x}) for x, y in itertools.pairwise(points)]


def symmetric(*degrees: int) -> list[Map]:
    """A direct product of symmetric groups."""
    ends = itertools.pairwise([0, *itertools.accumulate(degrees)])
    return [swap for a, b in ends for swap in swaps(sum(degrees), range(a + 1, b + 1))]


def alternating_power(count: int) -> list[Map]:
    """A direct power of A_5."""
    starts = [5 * copy + i for copy in range(count) for i in (1, 2, 3)]
    return [moving(5 * count, {x: x + 1, x + 1: x + 2, x + 2: x}) for x in starts]


def sylow(n: int) -> list[Map]:
    """The Sylow 2-subgroup of S_n, for a power of 2, by the swap at each node of a binary tree."""
    halves = [1 << depth for depth in range(n.bit_length() - 1)]
    blocks = [(start, half) for half in halves for start in range(0, n, 2 * half)]
    return [moving(n, {x + 1: (x ^ h) + 1 for x in range(s, s + 2 * h)}) for s, h in blocks]


def inversion(count: int) -> list[Map]:
    """A power of C_3, and the map that inverts it."""
    starts = range(1, 3 * count, 3)
    turns = [moving(3 * count, {x: x + 1, x + 1: x + 2, x + 2: x}) for x in starts]
    return [*turns, moving(3 * count, {x + i: x + 1 - i for x in starts for i in (0, 1)})]


def full(n: int) -> list[Map]:
    """All the maps."""
    return [*symmetric(n), moving(n, {1: 2}), moving(n, {1: 3, 2: 3}), [1] * n]


def partial(n: int) -> list[Map]:
    """All the partial maps on n points, with the point n + 1 for no image."""
    return [*swaps(n + 1, range(1, n + 1)), moving(n + 1, {1: 2}), moving(n + 1, {1: n + 1})]


def inverse(n: int) -> list[Map]:
    """All the partial permutations."""
    return [*symmetric(n), *(moving(n, {x: 0}) for x in range(1, n + 1))]


def proper_inverse(n: int) -> list[Map]:
    """The partial permutations that are not permutations."""
    pairs = itertools.product(range(1, n + 1), repeat=2)
    moves = [moving(n, {x: y, y: 0}) for x, y in pairs]
    return moves + [[*swap[:-1], 0] for swap in swaps(n, range(1, n))]


def monotone(n: int) -> list[Map]:
    """The order-preserving maps."""
    pairs = itertools.pairwise(range(1, n + 1))
    return [moving(n, step) for x, y in pairs for step in ({x: y}, {y: x})] + [moving(n, {})]


def ideal(n: int, values: int) -> list[Map]:
    """The maps with at most so many values, by the idempotents that have just so many."""
    points = range(1, n + 1)
    images = itertools.combinations(points, values)
    choices = ([[x] if x in image else image for x in points] for image in images)
    return [list(a) for choice in choices for a in itertools.product(*choice)]


def keeping_blocks(count: int, size: int) -> list[Map]:
    """The maps that take each of some equal blocks into a block."""
    n, first = count * size, range(1, size + 1)
    shifts = [{x + i: x + i + size for x in first} for i in range(0, n - size, size)]
    exchanges = [moving(n, shift | {y: x for x, y in shift.items()}) for shift in shifts]
    return [*swaps(n, first), *exchanges, moving(n, {1: 2}), moving(n, shifts[0])]


def diagram(n: int, *blocks: list[int]) -> Rows:
    """Some blocks, and a line through each point that they leave."""
    used = {abs(x) for block in blocks for x in block}
    return [*blocks, *([x, -x] for x in range(1, n + 1) if x not in used)]


def jones(n: int) -> list[Rows]:
    """The planar perfect matchings."""
    return [diagram(n)] + [diagram(n, [x, x + 1], [-x, -x - 1]) for x in range(1, n)]


def brauer(n: int) -> list[Rows]:
    """The perfect matchings."""
    return jones(n) + [diagram(n, [x, -x - 1], [x + 1, -x]) for x in range(1, n)]


def partitions(n: int) -> list[Rows]:
    """All the bipartitions."""
    return [*brauer(n), diagram(n, [1], [-1]), diagram(n, [1, 2, -1, -2])]


def motzkin(n: int) -> list[Rows]:
    """The planar matchings."""
    pairs = [pair for x in range(1, n) for pair in ((x, x + 1), (x + 1, x))]
    return jones(n) + [diagram(n, [x, -y], [y], [-x]) for x, y in pairs]


def matrices(k: int, m: int) -> list[Rows]:
    """All the k×k matrices over Z_m, by shears and diag(x, 1, …, 1) for the primes x ≤ m."""

    def changing(row: int, column: int, entry: int) -> Rows:
        cells = [[(i, j) for j in range(k)] for i in range(k)]
        return [[(entry if c == (row, column) else int(c[0] == c[1])) % m for c in r] for r in cells]

    primes = [x for x in range(2, m + 1) if all(x % d for d in range(2, math.isqrt(x) + 1))]
    shears = [changing(i, j, 1) for i, j in itertools.permutations(range(k), 2) if abs(i - j) == 1]
    return shears + [changing(0, 0, x) for x in [1, *primes]]


FAMILIES: dict[str, list[Callable[..., list[Map] | list[Rows]]]] = {
    "permutation": [symmetric, alternating_power, sylow, inversion],
    "transformation": [full, partial, monotone, ideal, keeping_blocks],
    "partial-permutation": [inverse, proper_inverse],
    "bipartition": [jones, brauer, partitions, motzkin],
    "zmod": [matrices],
}
IN_GAP = {
    "permutation": "PermList({})",
    "transformation": "Transformation({})",
    "partial-permutation": "PartialPerm({})",
    "bipartition": "Bipartition({})",
    "zmod": "{} * One(Integers mod {modulus})",
}


def main() -> None:
    """Prints the generators that the arguments name."""
    form, name, numbers = sys.argv[1], sys.argv[2], [int(word) for word in sys.argv[3:]]
    kind, family = next((k, f) for k, fs in FAMILIES.items() for f in fs if f.__name__ == name)
    generators, more = family(*numbers), {"modulus": numbers[-1]} if kind == "zmod" else {}
    if form == "gap":
        print("[" + ",\n".join(IN_GAP[kind].format(a, **more) for a in generators) + "]")
    else:
        print(json.dumps({"kind": kind, "generators": generators, **more}))


if __name__ == "__main__":
    main()
