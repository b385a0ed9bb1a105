"""Vector loops change nothing that a program does, whatever its values and wherever they stand."""

import platform
import random
import re
import shutil
import sys
import unittest

from support import ORACLE, ROOT, SANITIZED, WHILEC, FolderTest, agrees_with_oracle, run, scaled

sys.path.append(str(ROOT / "tests" / "oracle"))
from lanes import LOOPS, PROGRAM, Lanes  # noqa: E402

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
    "s += i * a[i] - k * i",
    "c[i] := (3 * a[i] + 5) * a[i] - b[i]",
    "if a[i] < 0 then c[i] := -a[i] else c[i] := a[i] + b[i] - c[i] - a[n - i]",
]
IS_X86 = platform.machine() == "x86_64"


class Vectors(FolderTest):
    def compare(self, text, mode, count, command=("./p",), flags=()):
        self.output(WHILEC, "-w", mode, *flags, self.write("p.while", text))
        generator = Lanes(text, mode.removeprefix("--int="))
        for given in (generator.input() for _ in range(count)):
            ours, oracle = run(*command, stdin=given), run(ORACLE, mode, "p.while", stdin=given)
            self.assertTrue(agrees_with_oracle(ours, oracle), (mode, text, given, ours, oracle))

    def test_against_the_reference(self):
        loops = [form.format(body) for body in BODIES for form in LOOPS[:2]]
        for mode, count in (("checked", 80), ("wrap32", 25), ("wrap64", 15), ("big", 25)):
            for loop in random.Random(mode).sample(loops, len(loops) if mode == "checked" else scaled(len(loops))):
                self.compare(PROGRAM.format(loop), f"--int={mode}", scaled(count))

    def test_random_loops(self):
        for seed in range(scaled(120)):
            mode = random.Random(seed).choice(["checked"] * 6 + ["big", "wrap32", "wrap64"])
            with self.subTest(seed=seed):
                self.compare(Lanes(seed, mode).text(), f"--int={mode}", 40)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_these_loops_get_vectors(self):
        for body in BODIES:
            for form in LOOPS[:2]:
                for mode in ("--int=checked", "--int=wrap32"):
                    text = PROGRAM.format(form.format(body))
                    with self.subTest(body=body, form=form, mode=mode):
                        self.assertTrue("+avx2" in self.output(WHILEC, "-w", mode, "--emit=llvm", "-", stdin=text))

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_only_what_is_loaded_is_tested(self):
        """Each test adds half of its bound, once for each of the four copies of the body."""
        for body, tests in (("c[i] := a[i] + b[i] - k + i - 7", 2), ("c[i] := 3 * a[i] + 1", 1), ("c[i] := a[i]", 0)):
            ir = self.output(WHILEC, "-w", "--emit=llvm", "-", stdin=PROGRAM.format(LOOPS[0].format(body)))
            added = map(int, re.findall(r"= add <4 x i64> %\S+, (?:<|splat \()i64 (\d+)", ir))
            self.assertEqual(sum(number >= 2**50 for number in added), 4 * tests, body)

    def test_for_this_processor_and_with_a_debugger(self):
        for flags in (["--cpu=native"], ["-g", "-O2"]):
            for body in BODIES[2:8:2]:
                self.compare(PROGRAM.format(LOOPS[0].format(body)), "--int=checked", scaled(25), flags=flags)

    @unittest.skipUnless(IS_X86 and shutil.which("qemu-x86_64") and not SANITIZED, "needs qemu-user")
    def test_on_a_processor_without_avx2(self):
        for processor in ("Nehalem", "max,-avx2", "max,-xsave"):
            text = PROGRAM.format(LOOPS[0].format(BODIES[2]))
            self.compare(text, "--int=checked", scaled(25), ("qemu-x86_64", "-cpu", processor, "./p"))


if __name__ == "__main__":
    unittest.main()
