"""Laziness and Ctrl-C: no program runs before it is needed, or after."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import matcert


def children(parent: int, name: str = ".") -> list[int]:
    found = subprocess.run(["pgrep", "-P", str(parent), name], stdout=subprocess.PIPE, text=True)
    return [int(pid) for pid in found.stdout.split()]


def is_running(pid: int) -> bool:
    """An orphan that has ended stays a zombie where nothing collects it."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("stop", ["close", "drop"])
def test_generators_run_only_while_they_are_wanted(stop: str, scratch: Path) -> None:
    members = matcert.generators("upper", 30)
    assert children(os.getpid()) == []
    assert len(next(members)) == 30
    assert len(children(os.getpid(), "matcert")) == 1
    if stop == "close":
        members.close()
        with pytest.raises(matcert.Error, match="closed"):
            next(members)
    else:
        del members
    assert children(os.getpid()) == os.listdir(scratch) == []


def test_a_set_that_is_cut_short_never_just_ends() -> None:
    with matcert.generators("upper", 30) as members:
        next(members)
        [program] = children(os.getpid(), "matcert")
        os.kill(program, signal.SIGKILL)
        for _ in range(2):
            with pytest.raises(matcert.Error, match="SIGKILL, with status -9 and no result$"):
                list(members)


@pytest.mark.parametrize("call", ["certify('full', 8)", "generators('full', 8).__next__()"])
def test_ctrl_c_stops_the_program(call: str, scratch: Path) -> None:
    script = "import signal, matcert; signal.signal(signal.SIGINT, signal.default_int_handler); "
    command = [sys.executable, "-c", f"{script}matcert.{call}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as python:
        while not any(scratch.glob("*/*")):
            assert python.poll() is None
            time.sleep(0.01)
        [program] = children(python.pid, "matcert")
        # Only Python is signalled, as by a notebook. A terminal would signal the program too.
        python.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in python.communicate()[1]
    with pytest.raises(ProcessLookupError):
        os.kill(program, 0)
    assert os.listdir(scratch) == []


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_the_program_does_not_outlive_python(number: int, scratch: Path) -> None:
    script = "import matcert; matcert.certify('full', 8)"
    with subprocess.Popen([sys.executable, "-c", script]) as python:
        while not any(scratch.glob("*/*")) or not children(python.pid, "^sh$"):
            assert python.poll() is None
            time.sleep(0.01)
        [program] = children(python.pid, "matcert")
        python.send_signal(number)
    deadline = time.monotonic() + 30
    while is_running(program) or os.listdir(scratch):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_ctrl_c_between_two_members_does_not_end_the_set() -> None:
    script = """
import os, signal, matcert
signal.signal(signal.SIGINT, lambda *_: None)
members = matcert.generators("upper", 30)
next(members)
os.killpg(0, signal.SIGINT)
print(1 + len(list(members)))
"""
    said = subprocess.check_output([sys.executable, "-c", script], start_new_session=True)
    assert int(said) == 30 * 31 // 2 + 1
