"""compare.py FIRST COUNT: generated programs must behave the same in the oracle, at -O0, at -O2 and
with --run: output, exit status, and any run-time error. The seed picks the integer mode
and the generator. The oracle also checks each value against the range that the analysis gave it.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from creep import Creep
from echo import Echo
from generate import Generator
from lanes import Lanes
from support import ORACLE, ORACLE_GAVE_UP, agrees_with_oracle, every_back_end, run, scaled


def outcome(seed, folder):
    generator = Generator(seed)
    kind = (None, None, Creep, Creep, Lanes, Echo)[seed // 4 % 6]
    text, stdin = (kind(seed, generator.mode) if kind else generator).program()
    (folder / "p.while").write_text(text, encoding="utf-8")
    flags = [f"--int={generator.mode}"]
    oracle = run(ORACLE, *flags, "p.while", stdin=stdin, cwd=folder)
    if oracle.status == ORACLE_GAVE_UP:
        return "too long"
    for back_end, result in every_back_end(folder, "p.while", ["-w", *flags], stdin).items():
        if oracle.status not in (0, 3) or not agrees_with_oracle(result, oracle):
            print(
                f"seed {seed}, {flags[0]} {back_end}: status {result.status}, {result.err[-400:]!r};"
                f" the oracle has status {oracle.status}, {oracle.err!r}",
                flush=True,
            )
            return "wrong"
    return "finished" if oracle.status == 0 else "run-time error"


def main():
    first, count = map(int, sys.argv[1:3])
    if "--scaled" in sys.argv:
        count = scaled(count)
    with tempfile.TemporaryDirectory() as folder:
        outcomes = Counter(outcome(seed, Path(folder)) for seed in range(first, first + count))
    print(dict(outcomes))
    # A generator whose programs all die at once, or never do, would prove little.
    varied = outcomes["finished"] > count / 4 and outcomes["run-time error"] > count / 20
    return 0 if outcomes["wrong"] == 0 and varied else 1


if __name__ == "__main__":
    sys.exit(main())
