"""Loops and nests that only count and calculate, with inputs on both sides of where they overflow."""

import random

LARGEST = 2 ** 63 - 1
HEADS = ("for i := a upto a + n do {{ {} }}", "i := a + n; while i >= a do {{ {}; i -= 1 }}",
         "i := a; while i < a + n do {{ i += 3; {} }}", "i := a; while i + b < a + n + b do {{ {}; i += 1 }}",
         "i := 0; while 3 * i + a <= a + n do {{ {}; i += 1 }}",
         "i := a; while b - 2 * (i - a) > b - n do {{ i += 1; {} }}",
         "for i := a upto a + n do {{ if i == a + 19 then break; {} }}",
         "i := a; while i != a + n do {{ {}; i += 1 }}", "i := n; while i != b && i > -60 do {{ {}; i -= 1 }}",
         "i := a; top := a + n; while i < top do {{ {}; i += 1; top -= 2 }}",
         "i := a; while (i - a) * (i - a) <= 9 * n do {{ {}; i += 1 }}",
         "i := 0; while b * i <= n && i < 30 do {{ {}; i += 1 }}",
         "i := a; while true do {{ {}; i += 2; if i > a + n then break }}")
# J is the inner counter. Of the last three, one has no counter, one a step that varies, and one runs away.
INNER = ("for J := 1 upto 6 do {{ {} }}", "for J := 0 upto n / 4 do {{ {} }}", "for J := i upto i + 2 do {{ {} }}",
         "J := 4; while J > -5 do {{ J -= 2; {} }}", "J := c; while J < c + 9 do {{ {}; J += 7 }}",
         "J := 0; while J * J <= n do {{ {}; J += 1 }}", "J := n; while J != -3 do {{ {}; J -= 1 }}",
         "J := 0; while 3 * J + i <= a + 9 && J < 9 do {{ {}; J += 1 }}",
         "J := 0; while J <= n && J > -9 do {{ if b == 0 then break; {}; J += b }}",
         "for J := 1 upto 9 / (n + 2) do {{ {} }}",
         "J := -9; while J < 0 do {{ {}; J += 1 }}", "J := 5; while J != 0 do {{ {}; J := J / 2 }}",
         "J := 0; while J < 9 do {{ {}; J += i % 3 + 3 }}",
         "J := 0; while J < 2 do {{ if J < -9 then break; {}; J -= 1 }}")


class Counting:
    def __init__(self, seed, mode):
        self.pick, self.mode = random.Random(seed), mode
        self.counters = []  # of the inner loops around the statement that is being made
        self.inner_loops = self.pick.choice((0, 0, 1, 1, 2))  # those still to be made

    def number(self, depth=2):
        pick = self.pick
        if depth == 0 or pick.random() < 0.25:
            return pick.choice("i i i b c s t 2 -3".split() + self.counters * 4)
        if pick.random() < 0.2:
            return f"({self.number(depth - 1)} {pick.choice('/%')} {pick.choice((2, 7, -5, 1000003))})"
        return f"({self.number(depth - 1)} {pick.choice('+-**')} {self.number(depth - 1)})"

    def statement(self):
        pick = self.pick
        if self.inner_loops and pick.random() < 0.7:
            return self.inner_loop()
        if pick.random() < 0.4:
            otherwise = f" else {self.statement()}" * (pick.random() < 0.3)
            test = f"{self.number()} {pick.choice(('<', '==', '>='))} {self.number(1)}"
            return f"if {test} then {{ {self.statement()} }}{otherwise}"
        forms = ("s += {}", "s += {}", "s -= {}", "s += 1", "t := {}", "t += {}", "write {}")
        return pick.choice(forms).format(self.number())

    def inner_loop(self):
        self.inner_loops -= 1
        counter = f"j{len(self.counters)}"
        self.counters.append(counter)
        loop = self.pick.choice(INNER).replace("J", counter).format(self.statement())
        self.counters.pop()
        return self.pick.choice(("{}", "{}", "{}", "t := 0; {}; s += t", "t := s; {}; s := t")).format(loop)

    def text(self):
        loop = self.pick.choice(HEADS).format("; ".join(self.statement() for _ in range(self.pick.randint(1, 2))))
        return f"read n; read a; read b; read c; read s; read t;\n{loop};\nwrite s; write t"

    def input(self):
        """All small but one or two, so that no other overflow hides theirs."""
        pick = self.pick
        n = pick.choice((-1, 0, 1, 5, 17, 40))
        values = [pick.randint(-3, 3) for _ in range(5)]
        for place in pick.sample(range(5), pick.randint(1, 2)):
            rounds = (abs(n) + 1) * pick.choice((1, 1, 3, 6, 9, 36))
            edge = pick.choice((LARGEST, LARGEST, LARGEST // 2, LARGEST // 3, LARGEST // rounds, LARGEST - rounds,
                                3037000499, 2 ** 31, 2097151, 55108))
            values[place] = max(-LARGEST - 1, min(LARGEST, pick.choice((1, -1)) * (edge + pick.randint(-45, 2))))
        return " ".join(map(str, [n, *values]))
