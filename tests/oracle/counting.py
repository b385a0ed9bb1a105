"""Loops that only count and calculate, with inputs on both sides of where their sums and products overflow."""

import random

LARGEST = 2 ** 63 - 1
HEADS = ("for i := a upto a + n do {{ {} }}", "i := a + n; while i >= a do {{ {}; i -= 1 }}",
         "i := a; while i < a + n do {{ i += 3; {} }}", "i := a; while i + b < a + n + b do {{ {}; i += 1 }}",
         "for i := a upto a + n do {{ if i == a + 19 then break; {} }}")


class Counting:
    def __init__(self, seed, mode):
        self.pick, self.mode = random.Random(seed), mode

    def number(self, depth=2):
        pick = self.pick
        if depth == 0 or pick.random() < 0.25:
            return pick.choice("i i i b c s t 2 -3".split())
        if pick.random() < 0.2:
            return f"({self.number(depth - 1)} {pick.choice('/%')} {pick.choice((2, 7, -5, 1000003))})"
        return f"({self.number(depth - 1)} {pick.choice('+-**')} {self.number(depth - 1)})"

    def statement(self):
        pick = self.pick
        if pick.random() < 0.4:
            otherwise = f" else {self.statement()}" * (pick.random() < 0.3)
            test = f"{self.number()} {pick.choice(('<', '==', '>='))} {self.number(1)}"
            return f"if {test} then {{ {self.statement()} }}{otherwise}"
        forms = ("s += {}", "s += {}", "s -= {}", "s += 1", "t := {}", "t += {}", "write {}")
        return pick.choice(forms).format(self.number())

    def text(self):
        loop = self.pick.choice(HEADS).format("; ".join(self.statement() for _ in range(self.pick.randint(1, 2))))
        return f"read n; read a; read b; read c; read s; read t;\n{loop};\nwrite s; write t"

    def input(self):
        """All small but one or two, so that no other overflow hides theirs."""
        pick = self.pick
        n = pick.choice((-1, 0, 1, 5, 17, 40))
        values = [pick.randint(-3, 3) for _ in range(5)]
        for place in pick.sample(range(5), pick.randint(1, 2)):
            edge = pick.choice((LARGEST, LARGEST, LARGEST // 2, LARGEST // 3, LARGEST // (abs(n) + 1), 3037000499,
                                2 ** 31, 2097151, 55108))
            values[place] = max(-LARGEST - 1, min(LARGEST, pick.choice((1, -1)) * (edge + pick.randint(-45, 2))))
        return " ".join(map(str, [n, *values]))
