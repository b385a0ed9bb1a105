"""Runs one program in every way, and says which ways disagree with the reference. scripts/compare calls this."""

import argparse
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from support import ORACLE, ORACLE_GAVE_UP, WHILEC

RANGES_ARE_WRONG = 98
NOT_COMPILED = "not compiled"
MODES = ("checked", "wrap32", "wrap64", "big")


def outcome(command, stdin, seconds):
    """The lines of output, and then how it ended."""
    with tempfile.TemporaryFile() as out:
        try:
            done = subprocess.run(command, input=stdin, stdout=out, stderr=subprocess.PIPE, timeout=seconds)
        except subprocess.TimeoutExpired:
            return None, [], f"did not end in {seconds:g} seconds"
        out.seek(0)
        return done.returncode, out.read().decode(errors="replace").split("\n"), done.stderr.decode(errors="replace")


def every_way(words, stdin, seconds):
    with tempfile.TemporaryDirectory() as folder:
        program = str(Path(folder, "program"))
        for level in ("-O0", "-O2"):
            built = outcome([WHILEC, "-w", level, "-o", program, *words], b"", None)
            failure = NOT_COMPILED, [], ending(built[0], built[2])
            yield level, outcome([program], stdin, seconds) if built[0] == 0 else failure
    for goal in ("--run", "--interpret"):
        yield goal, outcome([WHILEC, "-w", goal, *words], stdin, seconds)


def ending(status, message):
    if status is None:
        return message
    how = f"is killed by signal {-status}" if status < 0 else f"exits with {status}"
    return f"{how}: {message.strip().splitlines()[0]}" if message.strip() else how


def difference(found, expected):
    if found[0] is not None and expected[0] is not None:
        for number, (ours, theirs) in enumerate(itertools.zip_longest(found[1], expected[1], fillvalue=""), 1):
            if ours != theirs:
                return f"line {number} of the output is {ours[:60]!r}, not {theirs[:60]!r}"
    ours, theirs = ending(found[0], found[2]), ending(expected[0], expected[2])
    return None if ours == theirs else f"it {ours}; the other {theirs}"


def compare(words, stdin, seconds):
    """Whether all agree, and the lines that say how."""
    results = dict(every_way(words, stdin, seconds))
    problems = [f"{way} cannot compile it: whilec {found[2]}" for way, found in results.items()
                if found[0] == NOT_COMPILED]
    if problems:
        return False, problems
    status, lines, message = outcome([ORACLE, *words], stdin, seconds)
    if status == RANGES_ARE_WRONG:
        message, _, complaint = message.rstrip("\n").rpartition("\n")
        problems.append(complaint)
        status = 3 if message else 0
    judge, expected, remarks = "the reference", (status, lines, message), []
    if status in (ORACLE_GAVE_UP, None):
        remarks = ["this run is too long for the reference, so the others are compared with -O0"]
        judge, expected = "-O0", results.pop("-O0")
    problems += [f"{way} disagrees with {judge}: {why}" for way, found in results.items()
                 if (why := difference(found, expected))]
    agreement = f"{', '.join(results)} and {judge} agree: it {ending(expected[0], expected[2])}"
    return not problems, remarks + (problems or [agreement])


def main():
    parser = argparse.ArgumentParser("scripts/compare", description="The program's input is standard input.")
    parser.add_argument("--int", choices=MODES, help="only this mode; without it, all four")
    parser.add_argument("--newline", default="auto", choices=("auto", "always", "never"))
    parser.add_argument("--seconds", type=float, default=20, help="how long each way may take")
    parser.add_argument("file")
    given = parser.parse_args()
    words = [f"--newline={given.newline}", "--", given.file]
    # What is valid in any mode is valid with big integers.
    checked = subprocess.run([WHILEC, "--check", f"--int={given.int or 'big'}", *words], stdin=subprocess.DEVNULL)
    if checked.returncode != 0:
        return 2
    reads = "KEYWORD(read)" in "".join(outcome([WHILEC, "--dump-tokens", *words], b"", None)[1])
    if reads and sys.stdin.isatty():
        print("Type the program's input, and then Ctrl-D.", file=sys.stderr)
    stdin = sys.stdin.buffer.read() if reads else b""

    status = 0
    for mode in [given.int] if given.int else MODES:
        refusal = outcome([WHILEC, "-w", "--check", f"--int={mode}", *words], b"", None)
        if refusal[0] == 1:
            agree, lines = True, [f"not valid in this mode: {refusal[2].splitlines()[0]}"]
        else:
            agree, lines = compare([f"--int={mode}", *words], stdin, given.seconds)
        for line in lines:
            print(line if given.int else f"--int={mode}: {line}", flush=True)
        status |= not agree
    return status


if __name__ == "__main__":
    sys.exit(main())
