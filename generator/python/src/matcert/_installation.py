"""The version of this copy of the package, and where its programs are."""

from __future__ import annotations

import os
import shutil
from functools import cache
from importlib import metadata
from pathlib import Path

from ._errors import Error

_SITE = Path(__file__).absolute().parents[1]
_SCRIPTS = ("bin", "Scripts")


def _distribution() -> metadata.Distribution | None:
    """The record of the installation that this module came from, and of no other."""
    return next(iter(metadata.distributions(name="matcert", path=[str(_SITE)])), None)


def version() -> str:
    distribution = _distribution()
    return distribution.version if distribution else "0+unknown"


@cache
def folders() -> list[str]:
    """Those of the wheel's programs, which are not on the PATH unless its environment is active."""
    distribution = _distribution()
    files = (distribution.files if distribution else None) or []
    recorded = {str(_SITE / file.parent) for file in files if file.parent.name in _SCRIPTS}
    # `pip install --target` puts them beside the module, and records another place.
    return [*(str(_SITE / name) for name in _SCRIPTS), *recorded]


def find(program: str) -> str:
    found = shutil.which(program, path=os.pathsep.join([*folders(), *os.get_exec_path()]))
    if not found:
        raise Error(f"the program {program} is neither installed with this module nor on the PATH")
    return os.path.abspath(found)
