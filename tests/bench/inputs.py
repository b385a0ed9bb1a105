"""Seeded inputs for the benchmarks."""

import random
import re

from oracle.generate import VARIABLES, Generator
from support import ROOT

VARIABLE_COUNT = 40


def large_program(lines):
    """Loops and branches over variables that it reads. Over half of its lines are in a loop."""
    pick = random.Random(1)

    def v():
        return f"v{pick.randrange(VARIABLE_COUNT)}"

    def assignment():
        return f"{v()} := ({v()} {pick.choice('+-*')} {v()} {pick.choice('+-')} {pick.randint(1, 99)}) % {pick.randint(100, 9999)};"

    def branch():
        return [
            f"if {v()} {pick.choice(('<', '>', '==', '!='))} {v()} then {{",
            assignment(),
            "} else {",
            assignment(),
            "};",
        ]

    text = [f"read v{i};" for i in range(VARIABLE_COUNT)]
    while len(text) < lines - VARIABLE_COUNT:
        kind = pick.randrange(4)
        if kind == 0:
            text += [f"i := {v()} % 8;", "while i > 0 do {", assignment(), *branch(), "i := i - 1", "};"]
        elif kind == 1:
            text += [f"for i := 1 upto {v()} % 8 do {{", assignment(), assignment(), "};"]
        else:
            text += branch() if kind == 2 else [assignment(), assignment()]
    return "\n".join(text + [f"write v{i};" for i in range(VARIABLE_COUNT)]) + "\n"


def after_other_loops(text, count):
    """A program of tests/bench/arrays/, with that many short loops over other arrays before its hot one."""
    bodies = ("p[j] := q[j] + {0}", "w += p[j] - q[j] * {0}", "if p[j] > q[j] + {0} then w += 1", "q[j] := (p[j] + j * {0}) % 100")
    others = "".join(f"for j := 0 upto n - 1 do {bodies[k % 4].format(k + 1)};\nwrite w + p[n / 2] - q[n / 3];\n" for k in range(count))
    return text.replace("for round", f"new(p[n]); new(q[n]); w := 0;\n{others}for round", 1)


def corpus(size):
    """The examples, the benchmark programs and 1,000 generated programs, with their own names,
    indentation and comments, drawn at random up to that many bytes."""
    pick = random.Random(1)
    written = [
        path.read_text()
        for folder in ("examples", "tests/bench/programs")
        for path in sorted((ROOT / folder).glob("*.while"))
    ]
    words = sorted(set(re.findall(r"[a-z]{3,}", " ".join(written))))

    def dressed(text):
        names = {
            name: pick.choice(words) + pick.choice(("1", "_of", "Count", "_"))
            for name in pick.sample(VARIABLES, 5)
        }
        lines, depth = [], 0
        for line in re.sub(r"\w+(?![\w(])", lambda word: names.get(word[0], word[0]), text).split("\n"):
            depth -= line.startswith("}")
            if pick.random() < 0.1:
                remark = " ".join(pick.choices(words, k=pick.randint(2, 9)))
                lines.append(
                    "  " * depth
                    + pick.choice((f"// {remark}", f"// {remark}", f"/* {remark}\n   {remark} */"))
                )
            lines.append("  " * depth + line)
            depth += line.endswith("{")
        return "\n".join(lines)

    generated = [dressed(Generator(seed).program()[0]) for seed in range(1000)]
    parts, total = [], 0
    while total < size:
        parts.append(pick.choice(pick.choice((written, generated))).encode())
        total += len(parts[-1])
    return b"".join(parts)
