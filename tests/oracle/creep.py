"""Seeded programs whose values creep up to the limit of an integer or an array, and mostly then fail.

Their bounds are partly written and partly read, so that the analysis proves some checks and not
others. They have the shapes that each tuning looks for, and some are large enough to be cut.
"""

import random
import sys

from pool import Pool

SCALARS = ("x", "y", "z", "w")


class Creep:
    def __init__(self, seed, mode):
        self.random = random.Random(seed)
        self.bits = self.pick(62, 63, 63, 64) if mode == "big" else 31 if mode == "wrap32" else 63
        self.size = self.random.randint(8, 60)
        self.is_large = seed % 41 == 7  # odd, so that it meets every mode
        self.input = []
        self.loops = 0
        self.pool = Pool(self.random, 2)

    def pick(self, *choices):
        return self.random.choice(choices)

    def small(self):
        return self.pick(1, 1, 1, 2, 3, 7)

    def constant(self):
        """Mostly small, and otherwise beside a size at which some pass stops trusting it."""
        if self.is_large or self.pick(0, 1):
            return self.small()
        return 2 ** min(self.pick(15, 20, 29, 31, 61), self.bits - 1) + self.pick(-1, -1, 0, 1)

    def start(self, name, value):
        """Sets the variable in a way that tells the analysis all, something or nothing."""
        way = self.random.randrange(3)
        if way == 0:
            return f"{name} := {value}"
        self.input.append(value)
        test = f"; if {name} {self.pick('<', '<=')} {min(value, value // 2)} then {name} := {value}"
        return f"read {name}" + (test if way == 1 else "")

    def near_limit(self):
        distance = self.random.randrange(20000 if self.is_large else self.pick(40, 400))
        limit = self.pick(2**self.bits, 2**self.bits, 2**self.bits // 3, int(2 ** (self.bits / 2)), 0)
        return self.pick(1, 1, -1) * (limit - 1 - distance)

    def index(self, counter):
        if self.is_large:
            return self.pick(f"{counter} + {self.small()}", "p", "p + 1")
        return self.pick("p", "p", f"p + {self.small()}", counter, f"{counter} - 1", f"2 * {counter} + p",
                         f"n - {counter}", f"{counter} * {counter}")

    def statement(self, counter, depth):
        v, other = self.random.sample(SCALARS, 2)
        place = self.pick(v, v, f"a[{self.index(counter)}]")
        tame = " % 5" if self.is_large else ""
        step = self.pool.draw(lambda: f"{v}{tame} {self.pick(*'+-*')} {self.small()}")
        simple = (
            lambda: "; ".join(f"{place} {self.pick('+', '+', '-')}= {self.small()}" for _ in range(4)),
            lambda: "; ".join([f"{place} := {place} {self.pick('+', '-')} 1"] * self.random.randint(1, 5)),
            lambda: f"t := {self.pick(2, 3)} * ({v}{tame}) + {self.small()} - {self.small()}",
            lambda: f"unread := ({v}{tame}) * {self.constant()} + {self.constant()} - {self.constant()}",
            lambda: f"unread := {v}{tame} {self.pick('+', '-')} {other}{tame} + {counter}",
            lambda: f"t := {v}{tame} * ({self.pick(v, other, counter)}{tame})",
            lambda: f"t := {v} {self.pick('/', '%')} {self.pick(3, -2, '(n + 1)', f'({other} % 2 * 2 + 1)')}",
            lambda: f"if {v} % 2 == 0 then {v} := {v} / 2 * 2 else {v} := {v} + {self.small()} + 2",
            lambda: f"if {v} {self.pick('<', '>', '!=')} {other} then {v} += {self.small()}",
            lambda: f"if p + 1 < {self.pick('n', self.size)} - 2 then p += 1 else p := p % 3",
            lambda: f"{v} := {other}" if self.pick(0, 0, 1) else f"a[{self.index(counter)}] := {other}",
            lambda: f"write {self.pick(place, 't', 'p', step)}",
            lambda: f"if {step} > {other} then t := {step} else t := ({step}) / 2",
            lambda: "skip" if self.is_large else self.pick("p += 1", "p -= 1", f"t := -{v}", f"t := 9 / ({counter}-5)"),
            lambda: f"if {v} % 97 == 3 && {counter} > 2 then break",
        )
        if depth > 0 and self.random.random() < 0.2:
            return self.loop(depth - 1, self.random.randint(1, 4))
        return self.pick(*simple)()

    def loop(self, depth, length, passes=None):
        self.loops += 1
        i = f"i{self.loops}"
        body = ";\n".join(self.statement(i, depth) for _ in range(length))
        last = passes or (3 if self.is_large else self.pick("n", "n - 1", "n / 2", 3, 6, self.size - 1))
        return self.pick(
            f"for {i} := {self.pick(0, 1)} upto {last} do {{\n{body}\n}}",
            f"{{ {i} := 1; while {i} {self.pick('<', '<=')} {last} do {{\n{body};\n{i} += {self.small()} }} }}",
            f"{{ {i} := {last}; while {i} {self.pick('>', '>=', '!=')} 1 do {{\n{body};\n{i} := {i} - 1 }} }}",
        )

    def adding_loop(self):
        """It only counts and adds, or very nearly."""
        counter = self.pick("c", "c", "a[p]")
        cells = (*SCALARS, "t", "a[p + 1]", "a[p + 2]", "a[p + 1]", self.pick("a[n / 2]", "a[p - 1]", "a[3]"))

        def add():
            cell, sign = self.pick(*cells), self.pick("+", "+", "-")
            amount = self.pick(1, 1, self.constant(), 100000, "n", "n * p", self.pick(*cells, counter))
            return self.pick(f"{cell} {sign}= {amount}", f"{cell} := {amount} {sign} {cell}",
                             f"{cell} {sign}= 1; {cell} {sign}= 2", f"{cell} += 5; {cell} -= {self.pick(2, 5)}",
                             f"unread := {cell} {sign} {self.pick(amount, *cells)}",
                             f"p += 1; p += 1; a[p] {sign}= {amount}; p -= 2")

        first = self.pick(0, 0, 5, -9, 2**self.bits - 40, 1 - 2**self.bits) if self.bits < 64 else 0
        span = self.pick(0, 1, self.random.randrange(40), 39)
        up, down = (first, first + span, "+", "<"), (first + span, first, "-", ">")
        start, limit, sign, before = self.pick(up, down, down)
        test = self.pick(before, before + "=", "!=")
        if test != "!=" and self.pick(0, 0, 0, 1):
            start, limit = limit, start
        body = [add() for _ in range(self.random.randrange(4))] + [f"{counter} {sign}= 1"]
        self.random.shuffle(body)
        setup = f"{self.start(counter, start)}; {self.start('last', limit)}"
        results = "; ".join(f"write {cell}" for cell in (counter, "t", "a[p + 1]", "a[p + 2]"))
        return f"{{ {setup}; while {counter} {test} last do {{ {'; '.join(body)} }}; {results} }}"

    def program(self):
        """The program's text and its input."""
        self.size += 20 if self.is_large else 0
        lines = [self.start("n", self.size), "new(a[n])", self.start("p", self.random.randrange(4)), "t := 0"]
        lines += [self.start(name, self.near_limit()) for name in SCALARS]
        if self.is_large:
            lines += [self.loop(2, self.pick(30, 100, 500), 12) for _ in range(3)]
        elif self.pick(0, 0, 1):
            lines += [self.adding_loop() for _ in range(self.random.randint(1, 6))]
        else:
            lines += [self.loop(2, self.pick(1, 2, 3, 5, 25)) for _ in range(self.random.randint(1, 3))]
        lines += [f"write {name}" for name in SCALARS]
        return ";\n".join(lines) + "\n", " ".join(map(str, self.input))


if __name__ == "__main__":
    print(Creep(int(sys.argv[1]), sys.argv[2]).program()[0], end="")
