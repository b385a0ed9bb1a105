"""hunt.py FIRST COUNT: no pass of ours may change what a generated program does, or leave it undefined.

Each program is run on many inputs, with poison tracked (poison.h): as -O2 has it before LLVM's own passes, and after
a random list of passes, in which ours meet IR that no level would give them. Each run must do what the reference does.
Then whilec itself runs that list, and -O2, and must do what it does at -O0.
"""

import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from counting import Counting  # noqa: E402
from creep import Creep  # noqa: E402
from echo import Echo  # noqa: E402
from generate import Generator  # noqa: E402
from lanes import Lanes  # noqa: E402
from support import BUILD, ORACLE, WHILEC, run, scaled  # noqa: E402

OURS = "copy-variables small-loops merge-steps solve-loops hoist-loop-checks vectorise-loops hoist-arm-checks".split()
TEXTBOOK = "sccp instcombine simplifycfg simplifycfg early-cse early-cse gvn loop-rotate licm licm adce".split()
OTHERS = ("textbook ours dse loop(indvars) jump-threading reassociate correlated-propagation default<O1> default<O2> "
          "loop(simple-loop-unswitch<nontrivial>) loop(loop-reduce) loop-unroll sink gvn-hoist reg2mem").split()


def pass_list(pick):
    """Most passes find nothing to do unless the variables are in registers, and the loops in their usual shape."""
    passes = [pick.choice(("sroa", "sroa", "sroa", "mem2reg", "simplifycfg"))]
    for _ in range(pick.randint(1, 3)):
        passes += [pick.choice(pick.choice((TEXTBOOK, TEXTBOOK, OTHERS))) for _ in range(pick.choice((1, 1, 2, 4)))]
        passes += ["loop-simplify"] * (pick.random() < 0.8) + pick.sample(OURS, pick.randint(1, 5))
    return passes


def generated(seed):
    """A mode, a program and its inputs. The negative seeds give loops that only count."""
    if seed < 0:
        counting = Counting(seed, "checked")
        return "checked", counting.text(), [counting.input() for _ in range(96)]
    pick = random.Random(seed)
    mode = pick.choice(["checked"] * 4 + ["big"] * 3 + ["wrap32", "wrap64"])
    kind = pick.choice([Echo] * 7 + [Lanes, Creep, Generator])
    if kind in (Echo, Lanes):
        generator = kind(seed, mode)
        return mode, generator.text(), [generator.input() for _ in range(96 if kind is Echo else 8)]
    generator = Creep(seed, mode) if kind is Creep else Generator(seed)
    text, stdin = generator.program()
    return getattr(generator, "mode", mode), text, [stdin]


def complaint(mode, text, inputs, passes, folder):
    (folder / "p.while").write_text(text, encoding="utf-8")

    def each_run(*command):
        return run(*command, "p.while", stdin="\n".join(inputs) + "\n", stderr=subprocess.STDOUT, cwd=folder).out

    results = each_run(ORACLE, f"--int={mode}", "--each-line").split("\f")
    cases = [(given, result) for given, result in zip(inputs, results) if not result.endswith("status 99")]
    if len(results) != len(inputs) + 1:
        return f"the reference says {results[-1]!r}"
    if not cases:
        return None
    inputs = [given for given, _ in cases]
    for listed in ("ours", ",".join(passes)):
        for (given, expected), found in zip(cases, each_run(BUILD / "tests" / "strictly", mode, listed).split("\f")):
            if found != expected:
                return f"strictly {mode} '{listed}' on {given[:80]!r}: {found[-200:]!r}, not {expected[-200:]!r}"

    longest = max(cases, key=lambda case: len(case[1]))[0]
    ways = ("-O0", "-O2", "--passes=" + ",".join(name for name in passes if name != "ours"))
    plain, *others = [run(WHILEC, "-w", "--run", f"--int={mode}", way, "p.while", stdin=longest, cwd=folder)
                      for way in ways]
    for way, found in zip(ways[1:], others):
        if found != plain:
            return f"whilec --int={mode} '{way}' on {longest[:80]!r}: {str(found)[-200:]}, not {str(plain)[-200:]}"
    return None


def main():
    first, count = map(int, sys.argv[1:3])
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + (scaled(count) if "--scaled" in sys.argv else count)):
            mode, text, inputs = generated(seed)
            problem = complaint(mode, text, inputs, pass_list(random.Random(-seed)), Path(folder))
            outcomes["wrong" if problem else "right"] += 1
            if problem:
                print(f"seed {seed}: {problem}\n{text if len(text) < 2000 else ''}", flush=True)
    print(dict(outcomes))
    return 1 if outcomes["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
