"""What the wheel installs."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path
from typing import get_args

import pytest

import matcert

SCRIPTS = sysconfig.get_path("scripts")


def run(*command: str) -> str:
    environment = {**os.environ, "PATH": SCRIPTS}
    return subprocess.check_output(command, env=environment, text=True)


def test_the_three_programs_work_together() -> None:
    run("matcert", "certify", "full", "4")
    assert "has rank 7" in run("matcert-check", "full-4.bundle", "--expect", "full-4=7")
    ledger = Path("claims.csv")
    ledger.write_text("monoid,n,threshold,modulus,rank,evidence,bundle\nfull,4,,,7,committed,\n")
    run("matcert-gate", "--refresh", "claims.csv")
    assert matcert.check("full-4.bundle").bundle in ledger.read_text()


@pytest.mark.parametrize("program", ["matcert-check", "matcert-gate"])
def test_the_trusted_programs_keep_their_overflow_checks(program: str) -> None:
    assert b"attempt to multiply with overflow" in Path(SCRIPTS, program).read_bytes()


def test_the_wheel_is_typed_and_for_every_python() -> None:
    assert "Tag: py3-none-" in metadata.distribution("matcert").read_text("WHEEL")
    assert Path(matcert.__file__).with_name("py.typed").exists()


def test_the_module_finds_its_programs_off_the_path(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    assert matcert.certify("full", 3).rank == 5


def test_the_module_finds_its_programs_after_pip_install_target() -> None:
    """That layout has the programs in a folder `bin` beside the module."""
    shutil.copytree(Path(matcert.__file__).parent, "target/matcert")
    Path("target/bin").symlink_to(SCRIPTS)
    script = "import matcert; print(matcert.certify('full', 3).rank)"
    environment = {"PATH": "", "PYTHONPATH": "target"}
    assert subprocess.check_output([sys.executable, "-S", "-c", script], env=environment) == b"5\n"


def test_the_version_is_the_programs() -> None:
    assert run("matcert", "--version").split() == ["matcert", matcert.__version__]


@pytest.mark.parametrize(
    ("names", "command"),
    [(matcert.Monoid, ["certify", "?", "1"]), (matcert.Method, ["certify", "--method=?"])],
)
def test_the_names_are_the_programs(names: object, command: list) -> None:
    said = subprocess.run([Path(SCRIPTS, "matcert"), *command], capture_output=True, text=True)
    [known] = re.findall(r"possible values: (.*)\]", said.stderr)
    assert set(get_args(names)) == set(known.split(", "))


def test_mypy_catches_a_misspelt_name() -> None:
    lines = [
        "import matcert",
        "rank: int = matcert.certify('full', 3).rank",
        "found = matcert.rank([[0]], 'permutation')",
        "matcert.rank(found.generators, found.kind)",
        "matcert.generators('any.bundle', first_point=1)",
        "matcert.certify('ful', 3)",
        "matcert.certify('full', 3, method='wlak')",
        "matcert.explain('min_plus', [[0]])",
        "matcert.generators('hal', 3)",
        "matcert.rank([[0]], 'partial_permutation')",
    ]
    command = [sys.executable, "-m", "mypy", "--strict", "-c", "\n".join(lines)]
    said = subprocess.run(command, capture_output=True, text=True).stdout
    assert set(re.findall(r":(\d+): error", said)) == {"6", "7", "8", "9", "10"}


def test_a_missing_program_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("matcert._installation.folders", list)
    with pytest.raises(matcert.Error, match="matcert-check is neither installed"):
        matcert.check("any")
