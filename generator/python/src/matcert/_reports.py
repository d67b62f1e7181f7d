"""The programs' JSON, as results."""

from __future__ import annotations

from typing import Any

from . import _elements, _matrices
from . import _results as results
from ._errors import Error
from ._matrices import Matrix
from ._programs import Report


def _verdict(report: Report) -> dict[str, Any]:
    fields = {name: report[name] for name in ("statement", "bundle", "signer")}
    return {**fields, "lemmas": tuple(report["lemmas"])}


def _verified(report: Report) -> dict[str, Any]:
    if report["verdict"] != "verified":
        raise Error(f"the result is only {report['verdict']}: {report['statement']}")
    return _verdict(report)


def _claim(report: Report) -> Any:
    """The claim about a semigroup, by whichever method, or None."""
    return report.get("semigroup") or report.get("orbits")


def _bounds(report: Report) -> dict[str, Any]:
    lower, upper = _claim(report)["bounds"]
    is_relative = _claim(report)["relative_to"] is not None
    return {**_verdict(report), "lower": lower, "upper": upper, "is_relative": is_relative}


def _matrix(rows: list[list[Any]] | None) -> Matrix | None:
    return None if rows is None else _matrices.read(rows)


def exact_rank(report: Report) -> results.VerifiedRank | results.RelativeRank:
    if report["rank"] is not None:
        return results.VerifiedRank(**_verified(report), rank=report["rank"])
    return results.RelativeRank(**_verified(report), relative_rank=report["relative_rank"])


def checked(
    report: Report,
) -> (
    results.VerifiedRank
    | results.RelativeRank
    | results.RankBounds
    | results.PartialCheck
    | results.VerifiedClaim
):
    if report["verdict"] == "partial":
        if _claim(report):
            return results.RankBounds(**_bounds(report))
        return results.PartialCheck(**_verdict(report))
    if report["rank"] is None and report["relative_rank"] is None:
        claim = report.get("idempotents") or report["claim"]
        return results.VerifiedClaim(**_verified(report), claim=claim)
    return exact_rank(report)


def _semigroup(report: Report, first_point: int) -> dict[str, Any]:
    kind = report["kind"]
    return {
        "size": report["size"],
        "kind": kind,
        "first_point": first_point,
        "generators": tuple(_elements.read(x, kind, first_point) for x in report["generators"]),
        "words": tuple(map(tuple, report["words"])),
    }


def idempotents(
    report: Report, first_point: int
) -> results.IdempotentRank | results.IdempotentBounds:
    fields = {**_semigroup(report, first_point), **_verdict(report)}
    if report["verdict"] == "partial":
        return results.IdempotentBounds(**fields, lower=report["lower"], upper=report["upper"])
    return results.IdempotentRank(**fields, idempotent_rank=report["idempotent_rank"])


def semigroup(
    report: Report, first_point: int, is_relative: bool
) -> results.SemigroupRank | results.SemigroupRelativeRank | results.SemigroupBounds:
    """A rank that is relative to no elements is reported as the rank itself."""
    fields = _semigroup(report, first_point)
    if report["verdict"] == "partial":
        fields.update(_bounds(report), is_relative=is_relative)
        return results.SemigroupBounds(**fields)
    fields.update(_verified(report))
    if is_relative:
        count = report["relative_rank"] if report["rank"] is None else report["rank"]
        return results.SemigroupRelativeRank(**fields, relative_rank=count)
    return results.SemigroupRank(**fields, rank=report["rank"], monoid_rank=report["monoid_rank"])


def explanation(report: Report) -> results.Explanation:
    [found] = report["explanations"]
    return results.Explanation(
        **_verified(report),
        matrix=_matrices.read(found["matrix"]),
        kind=found["kind"],
        reason=found["reason"],
        factors=tuple(map(_matrices.read, found["factors"])),
        word=tuple((power["letter"], power["exponent"]) for power in found["word"]),
        letters={name: _matrices.read(rows) for name, rows in found["letters"].items()},
    )


def _answer(answer: Report) -> results.Answer:
    return results.Answer(
        holds=answer["holds"] if answer["certified"] else None,
        uncertified=None if answer["certified"] else answer["holds"],
        left=_matrix(answer.get("left")),
        right=_matrix(answer.get("right")),
    )


def comparison(report: Report) -> results.Comparison:
    def orders(name: str) -> results.Orders:
        return results.Orders(*(_answer(report[name][order]) for order in "lrj"))

    return results.Comparison(
        **_verified(report),
        similar=_answer(report["similar"]),
        a_below_b=orders("a_below_b"),
        b_below_a=orders("b_below_a"),
    )


def audit(report: Report) -> results.Audit:
    finding = report["claim"]["audit"]["finding"]
    return results.Audit(
        **_verified(report),
        finding=finding if isinstance(finding, str) else next(iter(finding)),
        minimal=report["minimal"],
        matrix=_matrix(report["matrix"]),
    )
