"""Vector loops change nothing that a program does, whatever its values and wherever they stand."""

import platform
import random
import shutil
import unittest

from support import ORACLE, SANITIZED, WHILEC, FolderTest, agrees_with_oracle, run, scaled

BODIES = [
    "s += a[i]",
    "s := s - a[i] + b[i] * k",
    "s += a[i] * b[i]",
    "if a[i] < s then s := a[i]; if b[i] >= t then t := b[i]",
    "if a[i] > k && b[i] != 0 then s += 1 else t -= a[i]",
    "c[i] := 3 * a[i] + 1 - b[i]",
    "c[i] := (a[i - 1] + a[i] + a[i + 1]) / 3 + a[i] % 4",
    "t := a[i] + k; if t < c[i] then c[i] := t",
    "a[i + d] := a[i] + i",
    "if b[i] > 0 then a[i] := 1; s += a[i + d]",
    "c[i] := a[i]; c[i + d] := -b[i]",
    "a[i] := a[n - i] + a[20 + d]",
    "if i < 30 then s += short[i]",
]
FORMS = ["for i := 1 upto m do {{ {} }}", "i := m; while i > 0 do {{ {}; i := i - 1 }}"]
PROGRAM = """read n; read m; read d; read k; read s; t := 0;
new(a[n]); new(b[n]); new(c[n]); new(short[30]);
for j := 0 upto n - 1 do {{ read a[j]; read b[j]; read c[j] }};
for j := 0 upto 29 do short[j] := j;
{};
write i; write s; write t;
for j := 0 upto n - 1 do {{ write a[j]; write c[j] }}"""
IS_X86 = platform.machine() == "x86_64"


def inputs(pick, bits, count):
    """Small numbers, with a few near a limit. The place of the first goes through the array."""
    top = 2 ** (bits - 1)
    edges = [top - 1, -top, top - 5, top // 2, -top // 2, top // 32, -top // 32 - 1, top // 3 + 1, 2**31 - 1, -(2**31)]
    for case in range(count):
        n = pick.choice([3, 26, 41, 41, 70, 70])
        cells = [pick.randint(-9, 9) for _ in range(3 * n)]
        if case % 8 == 7:
            cells = [pick.choice(edges) // pick.choice([1, 4])] * len(cells)
        for place in [3 * case + pick.randrange(2), *pick.sample(range(3 * n), 3)][: pick.randrange(5)]:
            cells[place % len(cells)] = pick.choice(edges)
        d = pick.choice([0, 0, 1, -1, 2, 7, 8, 15, 16])
        head = [n, n - pick.choice([0, 2, 2, 2 + d, 2 + d]), d, *pick.choices([2, -3] * 20 + edges, k=2)]
        yield " ".join(map(str, head + cells))


def random_body(pick):
    def element():
        return f"{pick.choice('aabbc')}[{pick.choice(['i'] * 5 + ['i - 1', 'i + 1', 'i + d', 'n - i', 'd + 3'])}]"

    def number(depth=2):
        if depth == 0 or pick.random() < 0.4:
            return pick.choice([element()] * 6 + ["k", "i", "1", "-3", "4611686018427387904 / 4294967296"])
        if pick.random() < 0.2:
            return f"({number(depth - 1)} {pick.choice('/%')} {pick.choice([1, 2, 7, 8])})"
        return f"({number(depth - 1)} {pick.choice('++--*')} {number(depth - 1)})"

    def test():
        one = f"{number(1)} {pick.choice(['<', '>=', '==', '!=', '>'])} {number(0)}"
        return one if pick.random() < 0.7 else f"{one} {pick.choice(['&&', '||'])} {test()}"

    def statement(depth):
        x = number()
        simple = [f"s += {x}", f"s := {x} - s", f"s -= {x}", f"{element()} := {x}", f"{element()} += {x}", f"t := {x}"]
        if depth == 0 or pick.random() < 0.6:
            return pick.choice(simple + [f"if {x} {pick.choice('<>')} t then t := {x}", "s += 1; s += 1"])
        return f"if {test()} then {{ {statement(depth - 1)} }} else {{ {pick.choice(['', statement(depth - 1)])} }}"

    return "; ".join(statement(2) for _ in range(pick.randint(1, 3)))


class Vectors(FolderTest):
    def compare(self, text, mode, count, command=("./p",), flags=()):
        self.output(WHILEC, "-w", mode, *flags, self.write("p.while", text))
        for given in inputs(random.Random(text), 32 if mode == "--int=wrap32" else 64, count):
            ours, oracle = run(*command, stdin=given), run(ORACLE, mode, "p.while", stdin=given)
            self.assertTrue(agrees_with_oracle(ours, oracle), (mode, text, given, ours, oracle))

    def test_against_the_interpreter(self):
        loops = [form.format(body) for body in BODIES for form in FORMS]
        for mode, count in (("checked", 140), ("wrap32", 25), ("wrap64", 15), ("big", 25)):
            for loop in random.Random(mode).sample(loops, len(loops) if mode == "checked" else scaled(len(loops))):
                self.compare(PROGRAM.format(loop), f"--int={mode}", scaled(count))

    def test_random_loops(self):
        for seed in range(scaled(60)):
            pick = random.Random(seed)
            text = PROGRAM.format(pick.choice(FORMS).format(random_body(pick)))
            self.compare(text, pick.choice(["--int=checked"] * 3 + ["--int=big", "--int=wrap64"]), 12)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_these_loops_get_vectors(self):
        for body in BODIES:
            for form in FORMS:
                for mode in ("--int=checked", "--int=wrap32"):
                    text = PROGRAM.format(form.format(body)).replace("short[j] := j", "read short[j]")
                    with self.subTest(body=body, form=form, mode=mode):
                        self.assertTrue("+avx2" in self.output(WHILEC, "-w", mode, "--emit=llvm", "-", stdin=text))

    def test_for_this_processor_and_with_a_debugger(self):
        for flags in (["--cpu=native"], ["-g", "-O2"]):
            for body in BODIES[2:8:2]:
                self.compare(PROGRAM.format(FORMS[0].format(body)), "--int=checked", scaled(25), flags=flags)

    @unittest.skipUnless(IS_X86 and shutil.which("qemu-x86_64") and not SANITIZED, "needs qemu-user")
    def test_on_a_processor_without_avx2(self):
        for processor in ("Nehalem", "max,-avx2", "max,-xsave"):
            text = PROGRAM.format(FORMS[0].format(BODIES[2]))
            self.compare(text, "--int=checked", scaled(25), ("qemu-x86_64", "-cpu", processor, "./p"))


if __name__ == "__main__":
    unittest.main()
