"""The source distribution: every file that git tracks, in the repository's own layout.

maturin's would hold only the crates that the checker needs.
"""

from __future__ import annotations

import io
import subprocess
import tarfile
from pathlib import Path


def write(workspace: Path, package: Path, name: str, metadata: bytes, folder: Path) -> str:
    """Writes NAME.tar.gz into a folder, and returns the file's name."""
    if not (workspace / ".git").exists():
        raise SystemExit("matcert's source distribution is made from a git checkout")
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=workspace, encoding="utf-8")
    added = {"PKG-INFO": metadata, "pyproject.toml": _top_pyproject(workspace, package).encode()}
    file_name = f"{name}.tar.gz"
    # A link is stored as a copy, since Windows may be unable to unpack one.
    with tarfile.open(folder / file_name, "w:gz", dereference=True) as archive:
        for path in tracked.split("\0")[:-1]:
            archive.add(workspace / path, f"{name}/{path}", filter=_without_owner)
        for path, content in added.items():
            member = tarfile.TarInfo(f"{name}/{path}")
            member.size, member.mtime = len(content), (package / "pyproject.toml").stat().st_mtime
            archive.addfile(member, io.BytesIO(content))
    return file_name


def _top_pyproject(workspace: Path, package: Path) -> str:
    """pip looks for the backend at the top of the archive. The backend finds the rest."""
    build_system, _ = (package / "pyproject.toml").read_text(encoding="utf-8").split("[project]")
    backend = (package / "backend").relative_to(workspace).as_posix()
    return build_system.replace('["backend"]', f'["{backend}"]')


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member
