#!/usr/bin/env python3
"""Builds the files of a release in target/dist, and publishes nothing. See docs/releases.md."""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DIST = ROOT / "target/dist"
PROGRAMS = {"matcert", "matcert-check", "matcert-gate"}
VERSION_LINES = {
    "Cargo.toml": r'^version = "(.*)"',
    "CITATION.cff": r"^version: (\S*)",
    "generator/gap/PackageInfo.g": r'^  Version := "(.*)"',
}


def version() -> str:
    """The version, on which every file that states it must agree, as must a workflow's tag."""
    stated: dict[str, str] = {}
    for name, line in VERSION_LINES.items():
        text = (ROOT / name).read_text(encoding="utf-8")
        [stated[name]] = re.findall(line, text, re.MULTILINE)
    if os.environ.get("GITHUB_REF_TYPE") == "tag":
        stated["the tag"] = os.environ["GITHUB_REF_NAME"].removeprefix("v")
    if len(set(stated.values())) > 1:
        raise SystemExit(f"the versions differ: {stated}")
    return stated["Cargo.toml"]


def python(*arguments: object) -> None:
    """Runs this Python, with the tools that are installed beside it on the PATH."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    command = [sys.executable, *map(str, arguments)]
    subprocess.run(command, env={**os.environ, "PATH": path}, check=True)


def source() -> None:
    python("-m", "build", "--sdist", "--no-isolation", "--outdir", DIST, ROOT / "generator/python")


def programs(name: str, work: Path) -> None:
    """This platform's wheel, from the source distribution, and an archive of its programs."""
    sdist = DIST / f"{name}.tar.gz"
    if not sdist.exists():
        raise SystemExit(f"{sdist} is missing: the step `source` makes it")
    options = ["--no-deps", "--no-build-isolation", "--no-cache-dir", "--wheel-dir", str(work)]
    if sys.platform == "linux":
        options.append("--config-settings=manylinux=true")
    python("-m", "pip", "wheel", *options, sdist)
    [wheel] = work.glob("*.whl")
    shutil.copy(wheel, DIST)

    platform = wheel.stem.split("-")[-1].split(".")[0]
    folder = work / f"{name}-{platform}"
    folder.mkdir()
    with zipfile.ZipFile(wheel) as packed:
        for member in map(Path, packed.namelist()):
            if member.parent.name == "scripts":
                (folder / member.name).write_bytes(packed.read(member.as_posix()))
                (folder / member.name).chmod(0o755)
    found = {file.stem for file in folder.iterdir()}
    if found != PROGRAMS:
        raise SystemExit(f"{wheel.name} holds {sorted(found)}, not the three programs")
    for text in "LICENSE", "README.md", "CITATION.cff":
        shutil.copy(ROOT / text, folder)
    archive(folder, folder.name, "zip" if sys.platform == "win32" else "gztar")


def gap_package(name: str, work: Path, gap: list[str]) -> None:
    """The GAP package with its manual built. It is the same for every platform."""
    folder = work / name
    shutil.copytree(ROOT / "generator/gap", folder)
    command = [*gap, "-q", "-b", "-A", "-r", "--quitonbreak", "makedoc.g"]
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=True)
    # GAP exits 0 after a syntax error.
    if not (folder / "doc/manual.six").exists():
        raise SystemExit("GAP did not build the manual")
    (folder / "doc/.gitignore").unlink()
    archive(folder, f"{name}-gap", "gztar")


def archive(folder: Path, name: str, form: str) -> None:
    print(shutil.make_archive(str(DIST / name), form, folder.parent, folder.name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=["version", "source", "programs", "gap"])
    parser.add_argument("gap", nargs=argparse.REMAINDER, help="the command that runs GAP")
    arguments = parser.parse_args()
    name = f"matcert-{version()}"
    print(name, flush=True)
    if arguments.step == "version":
        return
    DIST.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        if arguments.step == "source":
            source()
        elif arguments.step == "programs":
            programs(name, Path(work))
        else:
            gap_package(name, Path(work), arguments.gap or ["gap"])


if __name__ == "__main__":
    main()
