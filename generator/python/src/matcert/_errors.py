"""The exceptions, and the programs' complaints put in Python's terms."""

from __future__ import annotations

import re
import signal


class Error(Exception):
    """A program gave no result. Unless a subclass says more, it is missing or was killed."""


class RejectedError(Error):
    """The checker refused a bundle. The message is its reason."""


class UndecidedError(Error):
    """Nothing was decided: the input is wrong or unreadable, or a limit was passed."""


class InputError(UndecidedError, ValueError):
    """An argument or an element has a value that it cannot have."""


_KEYWORDS = {
    "base": "base",
    "degree": "n",
    "dimension": "n",
    "effort": "effort",
    "expect": "expect",
    "key": "key",
    "kind": "kind",
    "max-size": "max_size",
    "modulus": "modulus",
    "out": "out",
    "threshold": "threshold",
}
# A flag, perhaps with the placeholder for its value. In a file's name it is no flag.
_FLAG = re.compile(r"""(?<![^\s'`(])'?--([a-z][a-z-]*)(?: <[^>]*>| [A-Z]\b)?'?""")


def failure(status: int, log: str, reason: str | None = None) -> Error:
    """The exception for an exit status, with the reason given or else the one in the log."""
    if status < 0:
        names = {int(number): number.name for number in signal.Signals}
        cause = names.get(-status, "a signal")
        return Error(f"the program was stopped by {cause}, with status {status} and no result")
    reason = reason or _complaint(log)
    if status == 1:
        return RejectedError(reason)
    if status == 2:
        return UndecidedError(_in_python(reason))
    return Error(f"the program ended with status {status} and no result. {reason}".strip())


def _complaint(log: str) -> str:
    """What a program last complained of, without the notes and the verdict that came before."""
    last = re.split(r"(?m)^(?:matcert|matcert-check|error): ", log)[-1]
    last = re.sub(r"(?m)^(?:note: |VERIFIED: |PARTIAL: |For more information).*", "", last)
    return last.strip()


def _in_python(reason: str) -> str:
    """Keywords in place of flags, and positions from 0."""
    reason = re.sub(r"--method ([a-z-]+)(?=$|[;,.]| or )", r'method="\1"', reason)
    reason = re.sub(
        r"element (\d+) of the subset",
        lambda found: f"element {int(found[1]) - 1} of relative_to",
        reason,
    )
    clauses: list[str] = []
    for clause in reason.split("; "):
        if clauses and any(flag not in _KEYWORDS for flag in _FLAG.findall(clause)):
            clauses.append("only the command line goes further")
            break
        clauses.append(_FLAG.sub(_keyword, clause))
    return "; ".join(clauses)


def _keyword(flag: re.Match[str]) -> str:
    return f"`{_KEYWORDS[flag[1]]}`" if flag[1] in _KEYWORDS else flag[0]
