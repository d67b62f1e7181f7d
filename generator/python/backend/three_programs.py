"""maturin's build backend, for a wheel that holds the programs of three crates.

maturin compiles one crate, and is given the checker's. The generator and the gate are compiled
first, and go in as the wheel's scripts. pip's `--config-settings` takes two settings:

- `profile=NAME`, for another profile than the workspace's `release`;
- `manylinux=true`, to link with zig against glibc 2.17 in place of the builder's C library.
  That needs the tools of .ci/release-tools.txt, and `--no-build-isolation`.
"""

from __future__ import annotations

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Optional

import maturin
import source_archive

Settings = Optional[Mapping[str, Any]]

PACKAGE = Path(__file__).resolve().parents[1]
WORKSPACE = PACKAGE.parents[1]
DATA = PACKAGE / "target/data"

get_requires_for_build_sdist = maturin.get_requires_for_build_sdist
get_requires_for_build_wheel = maturin.get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    wheel_directory = os.path.abspath(wheel_directory)
    settings = config_settings or {}
    profile = ["--profile", settings.get("profile", "release")]
    for_cargo = ["build", *profile]
    for_maturin = [*maturin.get_maturin_pep517_args(config_settings), *profile]
    if settings.get("manylinux") == "true":
        os.environ["CARGO_ZIGBUILD_PYTHON_PATH"] = sys.executable
        target = f"{platform.machine()}-unknown-linux-gnu"
        for_cargo = ["zigbuild", *profile, "--target", f"{target}.2.17"]
        for_maturin += ["--zig", "--target", target, "--compatibility", "manylinux_2_17"]
    programs = _compile(for_cargo, ["matcert", "matcert-gate"])
    with _ready_for_maturin():
        for program in programs:
            shutil.copy(program, DATA / "scripts")
        return str(maturin.build_wheel(wheel_directory, {"maturin.build-args": for_maturin}))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    with tempfile.TemporaryDirectory() as folder, _ready_for_maturin():
        metadata = Path(folder, maturin.prepare_metadata_for_build_wheel(folder))
        name, text = metadata.stem, (metadata / "METADATA").read_bytes()
    return source_archive.write(WORKSPACE, PACKAGE, name, text, Path(sdist_directory))


@contextmanager
def _ready_for_maturin() -> Iterator[None]:
    """maturin reads the pyproject.toml of the current folder, and needs the data that it names."""
    before = os.getcwd()
    (DATA / "scripts").mkdir(parents=True, exist_ok=True)
    os.chdir(PACKAGE)
    try:
        yield
    finally:
        os.chdir(before)
        shutil.rmtree(DATA)


def _compile(arguments: list[str], names: list[str]) -> list[str]:
    # --workspace resolves features as a plain `cargo build --release` does, whose work is reused.
    command = [_cargo(), *arguments, "--locked", "--workspace"]
    command += ["--message-format=json-render-diagnostics", *(f"--bin={name}" for name in names)]
    output = subprocess.run(command, cwd=WORKSPACE, stdout=subprocess.PIPE, check=True).stdout
    messages = map(json.loads, output.splitlines())
    return [message["executable"] for message in messages if message.get("executable")]


def _cargo() -> str:
    """Finds cargo or, as maturin would, fetches a toolchain for this build."""
    if not shutil.which("cargo") and not os.environ.get("MATURIN_NO_INSTALL_RUST"):
        from puccinialin import setup_rust

        os.environ.update(setup_rust())
    cargo = shutil.which("cargo")
    if not cargo:
        raise SystemExit("building matcert needs cargo: install Rust, or a wheel of matcert")
    return cargo
