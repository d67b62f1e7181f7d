"""Ranks by orbits, and idempotent ranks."""

import pytest

import matcert

MONOTONE = [[0, 0, 2], [1, 1, 2], [0, 1, 1], [0, 2, 2]]


def test_a_semigroup_too_large_to_list_has_a_rank_and_no_size() -> None:
    rest = list(range(2, 12))
    result = matcert.rank([[1, 0, *rest], [1, *rest, 0], [1, 1, *rest]], "transformation", out="b")
    assert (result.rank, result.size) == (3, None)
    assert matcert.check("b").rank == 3
    assert tuple(matcert.generators("b")) == result.generators


def test_the_method_may_be_named() -> None:
    assert matcert.rank(MONOTONE, "transformation", method="orbits").size is None
    assert matcert.rank(MONOTONE, "transformation", method="list").size == 9
    with pytest.raises(matcert.InputError, match='did you mean "orbits"'):
        matcert.rank(MONOTONE, "transformation", method="orbit")


def test_an_idempotent_rank_is_no_rank() -> None:
    result = matcert.idempotent_rank(MONOTONE, "transformation", out="b")
    assert (result.idempotent_rank, len(result.generators)) == (4, 4)
    assert not hasattr(result, "rank")
    assert matcert.check("b").claim["bounds"] == [4, 4]
    assert "idempotent generating set, of size 4" in matcert.generators("b")._repr_html_()
    bounds = matcert.idempotent_rank(MONOTONE, "transformation", effort=0)
    assert (bounds.lower, bounds.upper) == (3, 4)
    assert matcert.idempotent_rank([[1, 0]], "permutation").idempotent_rank is None
