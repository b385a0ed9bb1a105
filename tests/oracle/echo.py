"""Seeded programs of a few lines that say the same few things again and again, and inputs at the limits.

Their guards give the ranges something to prove, so one expression is checked in one place, and in another promises
not to overflow. A program has several such parts, and its input picks one, since a run costs less than a compilation.
`echo.py SEED MODE` prints one.
"""

import random
import sys

PARTS = 8


class Echo:
    def __init__(self, seed, mode):
        self.random = random.Random(seed)
        self.top = 2 ** {"wrap32": 31, "big": 62}.get(mode, 63)
        self.largest = 2 ** 70 if mode == "big" else self.top
        self.limit = self.pick(100, 1000, self.top // 4)
        self.in_loop = False

    def choose_habits(self):
        """One expression that the loop does not change, one that it does, and a few kinds of statement."""
        self.fixed = self.operation(self.pick("x", "x", "x", "z"), self.pick("z", "n", *self.constants()))
        if self.pick(0, 0, 1):  # the ranges bound n if it is a size, but not enough for this
            self.fixed = f"n * {self.top // self.pick(3, 9, 50)}"
        self.moving = self.pick(f"{self.pick('x', 'x', self.fixed)} {self.pick(*'++-')} i",
                                f"x {self.pick(*'+-*')} i", self.operation("i", self.pick(*self.constants())))
        self.kinds = self.random.sample(range(10), self.pick(1, 2, 4))

    def pick(self, *choices):
        return self.random.choice(choices)

    def constants(self):
        return 1, 2, 3, self.pick(7, -1, 30000, self.top // 9)

    def operation(self, left, right):
        return f"{left} {self.pick(*'++--**')} {right}"

    def echo(self):
        return self.pick(self.fixed, self.moving) if self.in_loop else self.fixed

    def number(self):
        echo, constant = self.echo(), self.pick(*self.constants())
        return self.pick(echo, echo, self.operation(f"({echo})", constant), self.operation(f"({echo})", constant),
                         self.operation(self.pick("y", "z", "n"), constant), f"({echo}) {self.pick(*'/%')} {constant}",
                         f"{echo} + {self.pick('i', 'y', self.echo())}")

    def bounded(self, name):
        return self.pick(f"{name} < {self.limit}", f"{name} > -{self.limit} && {name} < {self.limit}", f"{name} > 0")

    def choice(self):
        """Its condition works an expression out under a guard, and an arm goes on from it."""
        echo = self.echo()
        arms = [f"y := {self.operation(left, self.pick(2, 3, 'z'))}" for left in (self.pick("z", "y"), f"({echo})")]
        return "if {} then {} else {}".format(self.test(echo), *self.pick(arms, arms[::-1]))

    def test(self, echo=None):
        name = self.pick("x", "x", "x", "z")
        compared = f"{echo or self.echo()} {self.pick('==', '!=', '<', '>')} {self.pick(7, 0, 'y', 'z')}"
        return self.pick(compared, self.bounded(name), f"{self.bounded(name)} && {compared}",
                         f"!({self.bounded(name)}) || {compared}", f"{name} >= {self.limit} || {compared}")

    def element(self):
        return f"a[{self.pick(*['i'] * 5, 'n - i', 'i + 1', 'n - 1', self.echo())}]"

    def statement(self):
        return (
            lambda: f"y := {self.number()}",
            lambda: f"s {self.pick(*'++-')}= {self.pick(self.number(), self.element(), 1)}",
            lambda: f"{self.element()} {self.pick(':=', ':=', '+=')} {self.number()}",
            lambda: f"{self.element()} := {self.echo()}",
            self.choice,
            self.choice,
            lambda: f"if {self.test()} then {{ {self.statement()} }}" if self.pick(0, 1) else "skip",
            lambda: f"write {self.pick('y', self.echo())}",
            lambda: f"if {self.test()} then break" if self.in_loop else "s += 1; s += 2",
            lambda: f"{self.element()} := {self.element()} + {self.number()}",
        )[self.pick(*self.kinds)]()

    def loop(self):
        self.in_loop = True
        body = "; ".join(self.statement() for _ in range(self.pick(1, 1, 2, 3)))
        self.in_loop = False
        last = self.pick("n - 1", "n - 1", "n", 69, 69, 5)
        return self.pick(f"for i := 0 upto {last} do {{ {body} }}", f"for i := 1 upto {last} do {{ {body} }}",
                         f"i := {last}; while i > 0 do {{ {body}; i -= 1 }}",
                         f"i := 0; while ({self.test()}) && i < {last} do {{ {body}; i += 1 }}",
                         f"i := 0; while true do {{ {self.statement()}; if i >= {last} then break; {body}; i += 1 }}",
                         f"i := 0; while i < {last} && ({self.test()}) do {{ {body}; i += {self.pick(1, 2)} }}")

    def part(self):
        self.choose_habits()
        before = self.pick("", f"write {self.echo()}; ", f"y := {self.echo()}; ", f"{self.statement()}; ")
        loop = before + self.loop()
        return self.pick(loop, loop, f"if {self.bounded(self.pick('x', 'z'))} then {{ {loop} }}",
                         f"for round := 1 upto 2 do {{ {loop}; x := {self.pick('x - 1', 'z', 'y')} }}")

    def text(self):
        parts = "\nelse ".join(f"if part == {k} then {{ {self.part()} }}" for k in range(PARTS))
        return (f"read part; read x; read z; read n; new(a[{self.pick('n', 'n + 2', 'n + 2', 80)}]);"
                " y := z; s := 0; i := 0;\n"
                f"{parts};\nwrite y; write s; write a[0]; write a[n / 2]\n")

    def value(self):
        edge = self.pick(self.top, self.top, self.top, self.top // 2, self.top // 3, int(self.top ** 0.5), self.limit)
        near = self.pick(1, 1, -1) * (edge - self.pick(0, 1, 1, 2, 3, 10, 40, -1))
        return max(-self.largest, min(self.largest - 1, self.pick(near, near, self.random.randint(-3, 9))))

    def input(self):
        numbers = (self.value(), self.pick(self.value(), 5, 1, 0), self.pick(0, 1, 2, 10, 10, 40, 70))
        return " ".join(map(str, (self.random.randrange(PARTS), *numbers)))

    def program(self):
        """The program's text and an input."""
        return self.text(), self.input()


if __name__ == "__main__":
    print(Echo(int(sys.argv[1]), sys.argv[2]).text(), end="")
