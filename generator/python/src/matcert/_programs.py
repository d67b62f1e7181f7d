"""Running and stopping the programs."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from . import _errors, _installation

Report = dict[str, Any]

SECONDS_TO_STOP = 5
SHELL = "/bin/sh"


class Run:
    """A running program."""

    def __init__(self, process: subprocess.Popen[str], log: IO[bytes]) -> None:
        assert process.stdout
        self.output = process.stdout
        self.wait = process.wait
        self._log = log

    def failure(self, reason: str | None = None) -> _errors.Error:
        """The exception for the program's exit status, by default with what it complained of."""
        status = self.wait()
        self._log.seek(0)
        return _errors.failure(status, self._log.read().decode(errors="replace"), reason)


@contextmanager
def start(
    command: str,
    operands: Sequence[object],
    options: Mapping[str, object],
    files: Mapping[str, str] | None = None,
    detached: bool = False,
) -> Iterator[Run]:
    """Runs a command, and stops it however the block is left. An option of None is left out.

    With `files`, it runs in a temporary folder that holds those texts under their names.
    A `detached` program does not get the terminal's signals.
    """
    program, *arguments = command.split()
    arguments += [f"--{name}={value}" for name, value in options.items() if value is not None]
    arguments += ["--", *(str(operand) for operand in operands if operand is not None)]
    with ExitStack() as stack:
        folder = None
        if files is not None:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="matcert-"))
            for name, text in files.items():
                Path(folder, name).write_text(text, encoding="utf-8")
        log = stack.enter_context(tempfile.TemporaryFile())
        process = subprocess.Popen(
            [_installation.find(program), *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=log,
            encoding="utf-8",
            start_new_session=detached,
        )
        stack.enter_context(process)
        stack.callback(_stop, process)
        if os.path.exists(SHELL):
            stack.enter_context(_watched(process, folder))
        yield Run(process, log)


def _stop(process: subprocess.Popen[str]) -> None:
    # Asked before it is killed, so that it removes its temporary bundle.
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()


@contextmanager
def _watched(process: subprocess.Popen[str], folder: str | None) -> Iterator[None]:
    """Stops the program and removes its folder if Python is killed, when no `finally` runs.

    A shell waits on a pipe from Python, which closes however Python ends.
    """
    script = 'read -r line; kill "$1"; [ -z "$2" ] || command -p rm -rf -- "$2"'
    with subprocess.Popen(
        [SHELL, "-c", script, "watcher", str(process.pid), folder or ""],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as watcher:
        try:
            yield
        finally:
            watcher.kill()


def report(
    command: str,
    operands: Sequence[object],
    options: Mapping[str, object],
    files: Mapping[str, str] | None = None,
) -> Report:
    """The report of a command, if its verdict is `verified` or `partial`."""
    with start(f"{command} --json", operands, options, files) as run:
        output = run.output.read()
        if run.wait() not in (0, 1, 2, 3) or not output:
            raise run.failure()
        fields: Report = json.loads(output)
        if fields["verdict"] not in ("verified", "partial"):
            raise run.failure(fields["statement"])
        return fields
