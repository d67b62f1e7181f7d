"""Certified ranks of matrix monoids and finite semigroups.

Each function runs the program `matcert` or `matcert-check`, and every verdict is the checker's.

>>> import matcert
>>> matcert.certify("full", 6).rank
68
"""

from . import _installation
from ._arguments import Kind, Method, Monoid
from ._commands import audit_generators, certify, check, compare, explain, idempotent_rank, rank
from ._errors import Error, InputError, RejectedError, UndecidedError
from ._generators import Generators, generators
from ._results import (
    Answer,
    Audit,
    Comparison,
    Explanation,
    IdempotentBounds,
    IdempotentRank,
    Orders,
    PartialCheck,
    RankBounds,
    RelativeRank,
    SemigroupBounds,
    SemigroupRank,
    SemigroupRelativeRank,
    VerifiedClaim,
    VerifiedRank,
)

__version__ = _installation.version()

__all__ = [
    "Answer",
    "Audit",
    "Comparison",
    "Error",
    "Explanation",
    "Generators",
    "IdempotentBounds",
    "IdempotentRank",
    "InputError",
    "Kind",
    "Method",
    "Monoid",
    "Orders",
    "PartialCheck",
    "RankBounds",
    "RejectedError",
    "RelativeRank",
    "SemigroupBounds",
    "SemigroupRank",
    "SemigroupRelativeRank",
    "UndecidedError",
    "VerifiedClaim",
    "VerifiedRank",
    "audit_generators",
    "certify",
    "check",
    "compare",
    "explain",
    "generators",
    "idempotent_rank",
    "rank",
]
