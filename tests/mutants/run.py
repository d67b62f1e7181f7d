"""Builds all the mutants of the trusted base at once, and tries each on the tests that reach it."""

import argparse
import json
import math
import os
import resource
import signal
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from rewrite import Mutant, Rewriter, blamed

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parent.parent
MAX_MEMORY = 4 << 30
# A mutant that waits for ever uses no processor time, so the clock must stop it.
MAX_WAIT = 300


@dataclass
class Test:
    """One test function, or one frozen bundle, with what it costs and reaches when nothing is mutated."""

    program: str
    name: str
    is_bundle: bool
    seconds: float
    reached: set[int]


def is_mutated(path: str) -> bool:
    is_trusted = path.startswith(("checker/src/", "certificates/src/")) and path.endswith(".rs")
    return is_trusted and not path.endswith(("tests.rs", "writer.rs"))


def write_copy(copy: Path, left_out: set[str]) -> list[Mutant]:
    """Copies the repository's tracked files, with the mutants in them. A file that is the same is not touched."""
    rewriter = Rewriter(left_out)
    files = {"certificates/src/switch.rs": (HERE / "switch.rs").read_bytes()}
    for path in subprocess.check_output(["git", "ls-files"], cwd=REPOSITORY, text=True).splitlines():
        files[path] = (REPOSITORY / path).read_bytes()
        if is_mutated(path):
            files[path] = rewriter.file(path, files[path].decode()).encode()
    files["certificates/src/lib.rs"] += b"extern crate self as matcert_certificates;\npub mod switch;\n"
    for path in ("certificates/src/lib.rs", "checker/src/lib.rs", "checker/src/main.rs"):
        files[path] = b"#![allow(warnings, arithmetic_overflow, unconditional_panic)]\n" + files[path]
    for path, content in files.items():
        target = copy / path
        if not target.exists() or target.read_bytes() != content:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    return rewriter.mutants


def build(folder: Path, left_out: set[str]) -> tuple[list[Mutant], dict[str, str]]:
    """Gives the mutants and the test programs. Each mutant that the compiler refuses is added to `left_out`."""
    copy = folder / "source"
    command = ["cargo", "test", "--no-run", "-p", "matcert-check", "--message-format=json"]
    while True:
        mutants = write_copy(copy, left_out)
        built = subprocess.run([*command, "--target-dir", folder / "target"], cwd=copy, stdout=subprocess.PIPE)
        lines = [json.loads(line) for line in built.stdout.splitlines()]
        if built.returncode == 0:
            tests = [line for line in lines if line.get("executable") and line["profile"]["test"]]
            return mutants, {line["target"]["name"]: line["executable"] for line in tests}
        errors = [line["message"] for line in lines if line.get("message", {}).get("level") == "error"]
        spans = [span for error in errors for span in error["spans"] if span["is_primary"]]
        refused = {
            mutants[number].name
            for span in spans
            for number in blamed((copy / span["file_name"]).read_bytes(), span["byte_start"], span["byte_end"])
        }
        if not refused:
            raise SystemExit("".join(error["rendered"] for error in errors) + "no mutant explains these errors")
        left_out |= refused


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def passes(tests: list[Test], variables: dict[str, str], seconds: float) -> bool:
    """Runs one test function, or some frozen bundles up to the first that fails."""

    def set_limits() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(seconds),) * 2)
        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    environment = os.environ | variables | {"RAYON_NUM_THREADS": "1", "RUST_BACKTRACE": "0"}
    command = [tests[0].program]
    if tests[0].is_bundle:
        environment["MATCERT_VECTORS"] = " ".join(test.name for test in tests)
    else:
        command += ["--exact", tests[0].name]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command,
        cwd=REPOSITORY / "checker",
        env=environment,
        stdin=quiet,
        stdout=quiet,
        stderr=quiet,
        preexec_fn=set_limits,
        process_group=0,
    ) as child:
        try:
            return child.wait(MAX_WAIT) == 0
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            return False


def survey(folder: Path, programs: dict[str, str], slowest: float) -> list[Test]:
    """Runs each test with no mutant on. Gives those that pass in the time allowed, the quickest first."""
    vectors = REPOSITORY / "tests/vectors"
    bundles = [str(path.parent.relative_to(vectors)) for path in vectors.glob("*/*/expected.txt")]
    tests = [Test(programs["vectors"], name, True, 0, set()) for name in sorted(bundles)]
    for program in (path for name, path in programs.items() if name != "vectors"):
        lines = subprocess.check_output([program, "--list", "--format=terse"], text=True).splitlines()
        tests += [Test(program, line.removesuffix(": test"), False, 0, set()) for line in lines]
    log, usable = folder / "reached.txt", []
    for test in tests:
        log.write_text("")
        start = processor_seconds()
        passed = passes([test], {"MUTANTS_REACHED": str(log)}, slowest)
        test.seconds = processor_seconds() - start
        test.reached = set(map(int, log.read_text().split()))
        if passed and test.seconds <= slowest:
            usable.append(test)
        else:
            print(f"not used, since it {'is slow' if test.seconds > 0.9 * slowest else 'FAILS'}: {test.name}")
    return sorted(usable, key=lambda test: test.seconds)


def fate(mutant: Mutant, tests: list[Test]) -> str:
    """A mutant is caught by a test that fails, or that takes three times as long and a second more."""
    reaching = [test for test in tests if mutant.number in test.reached]
    bundles = [test for test in reaching if test.is_bundle]
    runs = ([bundles] if bundles else []) + [[test] for test in reaching if not test.is_bundle]
    for run in runs:
        if not passes(run, {"MUTANT": str(mutant.number)}, 1 + 3 * sum(test.seconds for test in run)):
            return "caught"
    return "survived" if reaching else "unreached"


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/mutants.sh", description=__doc__)
    parser.add_argument("folder", type=Path, help="where the build and the results are kept")
    parser.add_argument("--only", default="", metavar="TEXT", help="try only mutants whose names hold this")
    parser.add_argument("--slowest", type=float, default=1, metavar="SECONDS", help="use no slower test [1]")
    parser.add_argument("--again", action="store_true", help="try again those that were not caught")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()

    results = folder / "results.txt"
    results.touch()
    fates = {name: found for found, name in (line.split(" ", 1) for line in results.read_text().splitlines())}
    left_out = {name for name, found in fates.items() if found == "unbuilt"}
    mutants, programs = build(folder, left_out)
    tests = survey(folder, programs, arguments.slowest)
    with results.open("a", buffering=1) as log:
        log.writelines(f"unbuilt {name}\n" for name in left_out - fates.keys())
        for mutant in mutants:
            is_due = mutant.name not in fates or (arguments.again and fates[mutant.name] != "caught")
            if is_due and arguments.only in mutant.name:
                fates[mutant.name] = fate(mutant, tests)
                log.write(f"{fates[mutant.name]} {mutant.name}\n")

    for mutant in mutants:
        if fates.get(mutant.name) in ("survived", "unreached"):
            print(f"{fates[mutant.name]}, line {mutant.line} of {mutant.name}")
    counts = Counter(fates.get(mutant.name, "untried") for mutant in mutants)
    print(f"{len(mutants)} mutants:", ", ".join(f"{count} {found}" for found, count in counts.items()), end="; ")
    print(f"{len(left_out)} more do not compile; {processor_seconds():.0f} processor seconds")


if __name__ == "__main__":
    main()
