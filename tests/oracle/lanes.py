"""Seeded programs with one loop over arrays, and inputs that try the vector loop at its limits.

A body has several reductions, results that nothing reads, and stores that may meet loads. An input has small
numbers, and then, late in the loop, numbers just either side of a bound that a pass relies on.

Each program leaves out most features, which is called swarm testing. With all of them, nearly every loop would
fail early or get no vectors, and none would push several totals the same way.
"""

import random
import sys
from itertools import chain

from pool import Pool

TOTALS = ("s", "t", "u", "v", "w")
LOOPS = (
    "for i := first upto last do {{ {} }}",
    "i := last; while i >= first do {{ {}; i := i - 1 }}",
    "i := first; while i < last + 1 do {{ {}; i += 1 }}",
    "i := first; while i != last + 1 do {{ {}; i += 1 }}",
    "i := last; while i != first - 1 do {{ {}; i -= 1 }}",
    "i := first; m := last; while m > 0 do {{ {}; i += 1; m -= 1 }}",
    "i := last; m := 0 - last; while i - 1 > m do {{ {}; i -= 1; m += 1 }}",
)
PROGRAM = """read n; read first; read last; read d; read k; read s; read t; u := 0; v := 0; w := 0; x := 0; y := 0;
new(a[n]); new(b[n]); new(c[n]); new(short[30]);
for j := 0 upto n - 1 do {{ read a[j]; read b[j]; read c[j] }};
for j := 0 upto 29 do short[j] := j * j % (n + 1);
{};
write i; write s; write t; write u; write v; write w; write y;
for j := 0 upto n - 1 do {{ write a[j]; write c[j] }}
"""


def as_text(scalars, rows):
    return " ".join(map(str, chain(scalars, *rows)))


def inputs_at_every_bound():
    """Each power of two, in several places. The loop is whole rounds, so no scalar loop comes after to notice."""
    iterations, n = 64, 76
    every, scalars = range(n), [n, 1, iterations, 0]
    for large in (value for bits in range(26, 64) for value in (2**bits - 1, -(2**bits))):
        for a, b in ((every, every), (every, ()), ((), every), (range(33, n), ()), ([iterations], ())):
            yield as_text([*scalars, 0, 0, 0], [[large * (j in a), large if j in b else 2, 0] for j in every])
        yield as_text([*scalars, large, large, large], [[1, 1, 1]] * n)
        yield as_text([n, 1, 32, 0, 0, large, large], [[large] * 3] * n)  # one round, on top of large sums
    for large in (2**56 - 1, 2**57 - 1, -(2**57)):  # what a round may add, for long enough to overflow
        yield as_text([300, 1, 256, 0, 0, 0, 0], [[large] * 3] * 300)
    for lone in range(iterations - 8, n):
        yield as_text([*scalars, 0, 0, 0], [[2**63 - 1 if j == lone else 1, 1, 1] for j in every])


class Lanes:
    def __init__(self, seed, mode):
        self.random = random.Random(seed)
        self.bits = 32 if mode == "wrap32" else 64
        self.richness = self.pick(0.02, 0.15, 0.3, 0.6)
        self.totals = TOTALS[: self.random.randint(1, len(TOTALS))]
        self.arrays = ["a", *self.some_of("b", "c")]
        self.indexes = ["i", "i", *self.some_of("i - 1", "i + 1", "i + d", "n - i", "d + 3")]
        self.divisors = [1, 2, 7, 8, 2**31 - 1, *self.some_of(*(2**k for k in (28, 31, 32, 57) if k < self.bits - 1))]
        self.scalars = self.some_of("k", "i", "1", "-3", str(2**30), str(2 ** (self.bits - 3)))
        self.signs = ["+", *self.some_of("-")]
        self.depth = len(self.some_of(1, 2))
        self.kinds = [0, *self.some_of(*range(1, 13))]
        self.nesting = len(self.some_of(1, 2, 3))
        self.pool = Pool(self.random, 2)

    def some_of(self, *features):
        return [feature for feature in features if self.random.random() < self.richness]

    def pick(self, *choices):
        return self.random.choice(choices)

    def element(self):
        return f"{self.pick(*self.arrays)}[{self.pick(*self.indexes)}]"

    def number(self, depth):
        if depth == 0 or self.random.random() < 0.4:
            return self.pick(*[self.element()] * 6, *self.scalars)
        return self.pool.draw(lambda: self.operation(1)) if depth == 1 else self.operation(depth)

    def operation(self, depth):
        if self.random.random() < 0.2:
            return f"({self.number(depth - 1)} {self.pick(*'/%')} {self.pick(*self.divisors)})"
        if self.random.random() < 0.3:  # two steps, whose checks are merged into one, or just the first
            scale, shift = self.pick(2, 3, 3, 7, 2**31 - 1), self.pick(1, -5, 2 ** (self.bits - 4))
            return f"({self.number(depth - 1)} * {scale}{self.pick('', f' + {shift}')})"
        return f"({self.number(depth - 1)} {self.pick(*'++--*')} {self.number(depth - 1)})"

    def test(self):
        one = f"{self.number(1)} {self.pick('<', '>=', '==', '!=', '>')} {self.number(0)}"
        return one if self.random.random() < 0.7 else f"{one} {self.pick('&&', '||')} {self.test()}"

    def unread_result(self):
        """Only its check is left, so it is easily forgotten."""
        terms = self.random.sample(self.totals, self.pick(1, len(self.totals), len(self.totals)))
        terms += self.pick([], [self.number(self.depth)])
        return "x := " + terms[0] + "".join(f" {self.pick(*self.signs)} {term}" for term in terms[1:])

    def absolute_difference(self, total):
        """LLVM rewrites this one on the strength of a promise that nothing wraps."""
        a, b = self.number(self.depth), self.number(0)
        assign = self.pick(f"{total} +=", "c[i] :=", "y :=")
        return f"if {a} > {b} then {assign} {a} - {b} else {assign} {b} - {a}"

    def statement(self, depth):
        value, total = self.number(self.depth), self.pick(*self.totals)
        if depth > 0 and self.random.random() < 0.3:
            otherwise = self.pick("", self.statement(depth - 1))
            return f"if {self.test()} then {{ {self.statement(depth - 1)} }} else {{ {otherwise} }}"
        return (
            self.unread_result(),
            f"x := {self.number(2)}",
            f"y := {value}",
            f"{total} {self.pick(*'+-')}= {value}",
            f"{total} := {value} - {total}",
            f"{total} += 1; {total} += 1",
            f"{self.element()} {self.pick(':=', '+=')} {value}",
            f"if {value} {self.pick(*'<>')} y then y := {value}",
            f"if {self.test()} then y := {self.pick('k', 1, 1)}",
            f"if y == 0 then y := {self.pick('k', 1)}",
            f"{{ {total} += y; y := {self.element()} }}",
            f"if {self.test()} then c[i] {self.pick(':=', '+=')} {value} else {self.element()} -= {self.number(0)}",
            self.absolute_difference(total),
        )[self.pick(*self.kinds)]

    def text(self):
        body = [f"{total} {self.pick(*self.signs)}= {self.number(self.depth)}" for total in self.totals]
        body += [self.statement(self.nesting) for _ in range(self.random.randint(1, 3))]
        if self.random.random() < 0.3:  # a total's tight bound would hide a fault in any other
            body = [f"c[i] := {self.operation(self.pick(1, 1, 2, 3))}"]
        self.random.shuffle(body)
        text = PROGRAM.format(self.pick(*LOOPS).format("; ".join(body)))
        for array in self.some_of(*"ab"):  # the ranges then bound its elements
            modulus = 2 ** min(self.pick(10, 25, 26, 28, 31, 32, 56), self.bits - 2)
            text = text.replace(f"read {array}[j]", f"read x; {array}[j] := x % {modulus}")
        return text

    def near_a_bound(self):
        """The bounds are the largest number, shared among some lanes or terms, and its square root."""
        top = 2 ** (self.bits - 1)
        shares = [top >> self.pick(0, 1, 1, 2, 2, 3, *range(11))] * 5 + [top // self.pick(3, 5, 48)]
        roots = [2 ** (self.bits // 2 - self.pick(0, 1, 1, 2, 3, 4, 5, 6))] * 2
        bound = self.pick(*shares, *roots, 2 ** self.random.randrange(self.bits))
        return max(-top, min(top - 1, self.pick(1, 1, -1) * (bound - self.pick(1, 1, 1, 1, 0, -1))))

    def quiet_input(self):
        """Zeros, and then the same large number in the last whole rounds. No scalar loop comes after to notice."""
        iterations = self.pick(32, 64, 64, 256)
        count = self.pick(8, 16, 32, iterations)
        rows = [[0] * 3] * (iterations + 1 - count) + [[self.near_a_bound()] * 3] * (count + 1)
        return [iterations + 2, 1, iterations, 0, 0, 0, 0], rows

    def noisy_input(self):
        iterations = self.pick(1, 26, 32, 41, 64, 70, 100)
        d = self.pick(0, 0, 1, -1, 2, 7, 8, 15, 16, 31, 32)
        n = iterations + 2 + self.pick(0, abs(d), abs(d))
        rows = [[self.random.randint(self.pick(0, -9), 9) for _ in "abc"] for _ in range(n)]
        large, start = self.near_a_bound(), self.random.randrange(n)
        for row in rows[start: start + self.pick(0, 1, 1, 2, 16, n)]:
            for column in self.pick([0], [1], [2], [0, 1, 2]):
                row[column] = large
        scalars = [self.pick(0, 2, 2, -3, -3, self.near_a_bound()) for _ in "kst"]
        return [n, 1, iterations + self.pick(*[0] * 9, 2), d, *scalars], rows

    def input(self):
        return as_text(*self.pick(self.quiet_input, self.noisy_input)())

    def program(self):
        """The program's text and an input."""
        return self.text(), self.input()


if __name__ == "__main__":
    print(Lanes(int(sys.argv[1]), sys.argv[2]).text(), end="")
