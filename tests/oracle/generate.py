"""A seeded generator of valid While programs. `generate.py SEED` prints one.

Most run to their end. A program's `risk` is how often it does something that may fail at run time.
Loops take the shapes that the compiler proves things about, and near misses of them, and some
programs are large enough to be split in each of the three ways.
"""

import random
import sys

from pool import Pool

MODES = ("checked", "wrap32", "wrap64", "big")
VARIABLES = ("x", "y", "z", "main", "printf", "new", "end", "to")
ARRAYS = ("a", "b")
SIZE = 24


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.mode = MODES[seed % 4]
        self.largest = 2 ** (31 if self.mode == "wrap32" else 63) - 1
        self.is_large = seed % 51 == 49  # odd, so that it meets every mode
        self.risk = self.random.choice((0, 0, 0.0005) if self.is_large else (0, 0.003, 0.02, 0.08))
        self.counters = []
        self.pool = Pool(self.random)

    def pick(self, *choices):
        return self.random.choice(choices)

    def between(self, low, high):
        return self.random.randint(low, high)

    def chance(self, probability):
        return self.random.random() < probability

    def risky(self):
        return self.chance(self.risk)

    def atom(self):
        if self.mode == "big" and self.chance(0.08):
            return str(self.pick(1, -1) * 2 ** self.pick(31, 61, 62, 62, 63, 64, 130) + self.between(-2, 2))
        if self.risky() or (self.mode != "checked" and self.chance(0.05)):
            return str(self.pick(self.largest, -self.largest - 1, self.largest - 3, -1, 0, 2**30))
        if self.chance(0.35):
            return str(self.between(-9, 20))
        return self.pick(*VARIABLES, *self.counters)

    def element(self):
        if self.risky():
            index = self.number(1)
        elif self.counters and self.chance(0.7):
            i = self.counters[-1]
            index = self.pick(
                i,
                f"{i} + 1",
                f"2 * {i} + k",
                f"{SIZE - 1} - {i}",
                f"k * k + {i}",
                "k",
                f"{i} * ({i} - 4) + 4" if self.risk else f"{i} / 2",
            )
        else:
            index = f"({self.atom()} % {SIZE} + {SIZE}) % {SIZE}"
        return f"{self.pick(*ARRAYS)}[{index}]"

    def number(self, depth=3):
        if depth == 0 or self.chance(0.2):
            return self.element() if self.chance(0.3) else self.atom()
        return self.pool.draw(lambda: self.operation(1)) if depth == 1 else self.operation(depth)

    def operation(self, depth):
        left, right = self.number(depth - 1), self.number(depth - 1)
        operator = self.pick("+", "+", "-", "-", "*", "/", "%", "negate")
        if operator == "negate":
            return f"-({left})"
        if operator in "/%" and not self.risky():
            right = self.pick(f"(({right}) % 5 * 2 + 1)", "3", "-7", "-1", "2")
        if operator == "*" and self.mode == "checked" and not self.risky():
            return f"({left}) % 100 * (({right}) % 100)"
        return f"({left}) {operator} ({right})" if operator in "/%" else f"{left} {operator} {right}"

    def condition(self, depth=2):
        if depth == 0 or self.chance(0.5):
            if self.chance(0.05):
                return self.pick("true", "false")
            return f"{self.number(1)} {self.pick('==', '!=', '<', '<=', '>', '>=')} {self.number(1)}"
        left, right = self.condition(depth - 1), self.condition(depth - 1)
        return self.pick(f"{left} && {right}", f"{left} || {right}", f"!({left})", f"({left}) && !{right}")

    def place(self):
        return self.element() if self.chance(0.4) else self.pick(*VARIABLES)

    def loop(self, depth, length):
        i = f"i{len(self.counters)}"
        low, high = self.between(0, 3), self.between(2, 8)
        step = self.pick("1", "1", "2", "k")
        if self.risky():
            low, high = self.pick((-1, 4), (3, SIZE), (self.largest - 3, self.largest), (0, SIZE - 1))
        self.counters.append(i)
        body = [self.statement(depth - 1) for _ in range(length)]
        extra = f" && ({self.condition(0)} || {i} != 5)" if self.chance(0.3) else ""
        self.counters.pop()
        if self.risky():
            body.insert(
                self.between(0, length), self.pick(f"{i} += 9", "k += 1", f"new(a[{self.between(0, 30)}])")
            )

        shape = self.pick("for", "up", "down")
        if shape == "for":
            return f"for {i} := {low} upto {self.pick(high, f'{high} - k + 2')} do {self.block(body)}"
        if shape == "up":
            start, update = low, self.pick(f"{i} += {step}", f"{i} := {i} + {step}")
            test = self.pick(f"{i} < {high}", f"{i} <= {high}", f"{high} > {i}")
        else:
            start, update = high, self.pick(f"{i} -= {step}", f"{i} := {i} - {step}")
            test = self.pick(f"{i} > {low}", f"{i} >= {low}", f"{low} <= {i}")
        body.insert(self.between(0, length) if self.chance(10 * self.risk) else len(body), update)
        return f"{{ {i} := {start}; while {test}{extra} do {self.block(body)} }}"

    def block(self, statements):
        return "{\n" + ";\n".join(statements) + (";" if statements and self.chance(0.5) else "") + "\n}"

    def statements(self, depth, count):
        return [self.statement(depth) for _ in range(count)]

    def statement(self, depth):
        kind = self.between(0, 13 if depth > 0 else 8)
        if kind <= 3:
            keep_small = self.mode == "checked" and not self.risky()
            if self.mode == "big" and self.chance(0.5):
                return f"{self.place()} := ({self.number()}) % {2 ** self.pick(62, 64, 200) + 1}"
            return f"{self.place()} := " + (f"({self.number()}) % 1000" if keep_small else self.number())
        if kind == 4:
            operator = self.pick("+=", "-=", "*=") if self.risk or self.mode != "checked" else "+="
            return f"{self.place()} {operator} ({self.number(1)}) % 10"
        if kind <= 6:
            return f"write {self.number(2)}"
        if kind == 7:
            return self.pick(f"read {self.place()}", f"read({self.place()})", 'write "%d é\\t"', "skip")
        if kind == 8:
            if self.counters or self.risky():
                return f"{{ if {self.condition(0)} then break }}"
            return f"new({self.pick(*ARRAYS)}[{SIZE}])"
        if kind <= 10:
            arms = [
                f"if {self.condition()} then {self.block(self.statements(depth - 1, self.between(0, 3)))}"
                for _ in range(self.between(1, 3))
            ]
            return " else ".join(arms + self.statements(depth - 1, self.between(0, 1)))
        return self.loop(depth, self.between(1, 4))

    def large_statements(self):
        """Each is too heavy for one function."""
        self.counters.append("i9")
        arms = " else ".join(
            f"if (i9 * 7 + x % 3) % 70 == {n} then {self.block(self.statements(0, 1))}" for n in range(60)
        )
        terms = " ".join(f"{self.pick('+', '-')} {self.number(0)}" for _ in range(300))
        tests = " && ".join(f"({self.condition(0)} || i9 != {n})" for n in range(6, 70))
        self.counters.pop()
        return [
            self.loop(2, 30),
            f"for i9 := 0 upto 8 do {{ {arms}; write 0 {terms}; if {tests} then write i9 }}",
            *self.statements(2, 10),
        ]

    def program(self):
        """The program's text and its input."""
        lines = (
            ["k := 2"] + [f"read {name}" for name in VARIABLES] + [f"new({name}[{SIZE}])" for name in ARRAYS]
        )
        lines += self.statements(3, self.between(3, 8))
        if self.is_large:
            lines += self.large_statements()
        lines += [f"write {name}" for name in VARIABLES]
        lines += [f"for i0 := 0 upto {SIZE - 1} do write a[i0] - b[i0]"]
        numbers = [str(self.between(-99, 99)) for _ in range(20 if self.chance(0.03) else 3000)]
        return ";\n".join(lines) + "\n", " ".join(numbers)


if __name__ == "__main__":
    print(Generator(int(sys.argv[1])).program()[0], end="")
