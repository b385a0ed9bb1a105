"""file_tests.py [--update] FOLDER...: runs each .while file in tests/programs/FOLDER as executables
(-O0 and -O2 with the usual linker, and --cpu=native through cc), with --run, with --interpret, and in the oracle.

A file holds its own input and expected results, in comment lines at its end:

    //flags: --int=wrap32
    //source: examples/fib.while    the program, if it is not this file
    //< a line of input
    //> a line of output            or //>~ for a last line with no line end
    //! a line on standard error
    //status: 3                     if it is not 0

--update rewrites the last three kinds from what whilec does now. Read the difference.
"""

import sys
import tempfile
from pathlib import Path

from support import ORACLE, ORACLE_GAVE_UP, ROOT, agrees_with_oracle, every_back_end, run

BUILDS = ["-O0", "-O2", "--cpu=native --linker=cc"]
GIVEN = ("//flags:", "//source:", "//<")
EXPECTED = ("//>", "//!", "//status:")


def as_comments(result):
    lines = []
    for marker, text in (("//>", result.out), ("//!", result.err)):
        *whole, unfinished = text.split("\n")
        lines += [f"{marker} {line}" if line else marker for line in whole]
        lines += [f"{marker}~ {unfinished}"] if unfinished else []
    return lines + ([f"//status: {result.status}"] if result.status else [])


def read_case(path):
    lines = path.read_text(encoding="utf-8").removesuffix("\n").split("\n")

    def given(marker):
        return [line[len(marker) + 1 :] for line in lines if line.startswith(marker)]

    program = "".join(line + "\n" for line in lines if not line.startswith(GIVEN + EXPECTED))
    for source in given("//source:"):
        program = (ROOT / source).read_text(encoding="utf-8")
    return lines, program, " ".join(given("//flags:")).split(), "".join(line + "\n" for line in given("//<"))


def problems(path, update):
    lines, program, flags, stdin = read_case(path)
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / path.name).write_text(program, encoding="utf-8")
        results = every_back_end(folder, path.name, flags, stdin, BUILDS)
        oracle = run(ORACLE, *flags, path.name, stdin=stdin, cwd=folder)

    if update:
        lines = [line for line in lines if not line.startswith(EXPECTED)] + as_comments(results["-O0"])
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    expected = [line for line in lines if line.startswith(EXPECTED)]
    if not expected:
        yield "it expects nothing"
    for back_end, result in results.items():
        if as_comments(result) != expected:
            yield f"{back_end} gives\n" + "\n".join(as_comments(result))
    if oracle.status != ORACLE_GAVE_UP and not agrees_with_oracle(results["--run"], oracle):
        yield "the oracle gives\n" + "\n".join(as_comments(oracle))


def main():
    folders = [word for word in sys.argv[1:] if word != "--update"] or ["*"]
    paths = sorted(path for folder in folders for path in ROOT.glob(f"tests/programs/{folder}/*.while"))
    found = [f"{path}: {problem}" for path in paths for problem in problems(path, "--update" in sys.argv)]
    print("\n".join(found + [f"{len(paths)} files, {len(found)} problems"]))
    return 1 if found or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
