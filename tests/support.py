"""What the Python tests share. CTest names the build folder in WHILEC_BUILD."""

import os
import re
import resource
import subprocess
import sys
import tempfile
import traceback
import unittest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("WHILEC_BUILD", ROOT / "build")).resolve()
# tests/portable/installed.py names the installed npm package's commands, to be tested in place of the native ones.
PORTABLE = "WHILEC_PORTABLE_BIN" in os.environ
# scripts/systems names the commands that it has built for ARM. They and their programs are run by qemu.
EMULATED = "WHILEC_EMULATED_BIN" in os.environ
BIN = Path(os.environ.get("WHILEC_PORTABLE_BIN") or os.environ.get("WHILEC_EMULATED_BIN") or BUILD / "bin")
WHILEC = BIN / "whilec"
REXP = BIN / "rexp"
NATIVE = BUILD / "bin" / "whilec"
ORACLE = BUILD / "tests" / "oracle"
FIB = ROOT / "examples" / "fib.while"
SANITIZED = os.environ.get("WHILEC_SANITIZED") == "1"
IS_LINUX = sys.platform == "linux"
# The sanitizers and Node reserve many gigabytes, and macOS does not keep to the limit.
CAN_CAP_ADDRESSES = IS_LINUX and not SANITIZED and not PORTABLE
GMP = os.environ.get("WHILEC_GMP", "-lgmp")
GMP_INCLUDE = os.environ.get("WHILEC_GMP_INCLUDE", ".")
LINKERS = ["cc"] if os.environ.get("WHILEC_HAS_LLD") == "0" else ["lld", "cc"]
SKIPPED = 77
ORACLE_GAVE_UP = 99
THOROUGH = os.environ.get("WHILEC_THOROUGH") == "1"


def needs_linux(what):
    return unittest.skipUnless(IS_LINUX, f"it needs Linux's {what}")


def scaled(count):
    """How many seeds to run, or how large an input to make: all of it only under WHILEC_THOROUGH=1."""
    return count if THOROUGH and not PORTABLE else count // 5


def sampled(cases):
    """Node is slow to start, so the npm package gets only some of a long list."""
    return cases[::15] if PORTABLE else cases


def within(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


class Result(NamedTuple):
    status: int
    out: str
    err: str


def skip_for_want_of_llvm():
    """Only a test that is on the list may be skipped, so that skips cannot grow unseen."""
    test = next(frame for frame in traceback.extract_stack() if frame.name.startswith("test_"))
    name = f"{Path(test.filename).name} {test.name}"
    listed = (ROOT / "tests" / "portable" / "needs_llvm.txt").read_text(encoding="utf-8").splitlines()
    assert name in listed, f"tests/portable/needs_llvm.txt lacks: {name}"
    raise unittest.SkipTest("the rest of this test needs the whole of LLVM")


def run(*command, stdin="", env=None, skips_llvm=True, **options):
    """The time-out only turns a hang into a failure. No test measures speed."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 600, **options}
    stdin = stdin if isinstance(stdin, bytes) else stdin.encode()
    if EMULATED and (command[0] in (WHILEC, REXP) or str(command[0]).startswith("./")):
        command = ("qemu-aarch64", *command)
    done = subprocess.run(
        [str(word) for word in command], input=stdin, env={**os.environ, **(env or {})}, **options
    )
    if PORTABLE and skips_llvm and re.search(b"needs LLVM|whilec: note: th", done.stderr or b""):
        skip_for_want_of_llvm()
    return Result(done.returncode, (done.stdout or b"").decode(), (done.stderr or b"").decode())


def every_back_end(folder, name, flags=(), stdin="", builds=("-O0", "-O2")):
    """A program's result as each of those executables, with --run and with --interpret."""
    if PORTABLE:
        return {"--run": run(WHILEC, *flags, "--run", name, stdin=stdin, cwd=folder)}
    results = {}
    for level in builds:
        results[level] = built = run(WHILEC, *flags, *level.split(), name, "-o", "program", cwd=folder)
        if built.status == 0:
            ran = run("./program", stdin=stdin, cwd=folder)
            results[level] = Result(ran.status, built.out + ran.out, built.err + ran.err)
    for goal in ("--run", "--interpret"):
        results[goal] = run(WHILEC, *flags, goal, name, stdin=stdin, cwd=folder)
    return results


def agrees_with_oracle(result, oracle):
    return result[:2] == oracle[:2] and oracle.err in result.err


class FolderTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def write(self, name, content):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def output(self, *command, **options):
        result = run(*command, **options)
        self.assertEqual(result.status, 0, result.out[-2000:] + result.err[-2000:])
        return result.out

    def assert_one_line(self, result, status, *parts):
        self.assertEqual((result.status, result.err.count("\n")), (status, 1), result.err)
        for part in parts:
            self.assertIn(part, result.err)


def edited(text, diagnostics):
    """The text with the edits of --check --format=json. Of two insertions at one place, the later's goes first."""
    starts = [0] + [i + 1 for i, character in enumerate(text) if character == "\n"]

    def offset(place):
        return starts[place["line"] - 1] + place["column"] - 1

    edits = [(offset(edit), offset(edit["end"]), edit["text"])
             for each in reversed(diagnostics) for edit in each["edits"]]
    result, done = "", 0
    for begin, end, new in sorted(edits, key=lambda edit: edit[:2]):
        result += text[done:begin] + new
        done = max(done, end)
    return result + text[done:]
