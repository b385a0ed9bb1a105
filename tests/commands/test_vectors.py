"""Vector loops change nothing that a program does, whatever its values and wherever they stand."""

import platform
import random
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from support import BUILD, GMP, IS_LINUX, ORACLE, ROOT, SANITIZED, WHILEC, FolderTest, scaled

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
    "if a[i] > a[20 + d] + b[i] then a[i] := a[20 + d] + b[i]",
    "if b[i] < 0 then a[i] := k; s += a[20 + d]",
    "if i < 30 then s += short[i]",
    "s += i * a[i] - k * i",
    "c[i] := (3 * a[i] + 5) * a[i] - b[i]",
    "if a[i] == k then t := 1; if b[i] > a[i] then s := d else if b[i] == 3 then s := d",
    "s += a[i] - t; t := a[i]",
    "c[i] := t * 3 + s; s := b[n - i]; t := a[i]",
    "if a[i] < 0 then c[i] := -a[i] else c[i] := a[i] + b[i] - c[i] - a[n - i]",
]
IS_X86 = platform.machine() == "x86_64"
HAS_AVX512 = IS_X86 and IS_LINUX and "avx512dq" in Path("/proc/cpuinfo").read_text()
MANY_RUNS = BUILD / "tests" / "many_runs.o"


class Vectors(FolderTest):
    def compare(self, text, mode, count, command=("./p",), flags=()):
        generator = Lanes(text, mode.removeprefix("--int="))
        self.compare_on([generator.input() for _ in range(count)], text, mode, command, flags)

    def compare_on(self, inputs, text, mode, command=("./p",), flags=()):
        """Each side takes all the inputs in one process."""
        self.output(WHILEC, "-w", mode, *flags, "--emit=obj", self.write("p.while", text), "-o", "p.o")
        self.output("cc", "p.o", MANY_RUNS, *[GMP] * (mode == "--int=big"), "-o", "p")
        options = {"stdin": "\n".join(inputs), "stderr": subprocess.STDOUT, "env": {"RUNS": str(len(inputs))}}
        ours = self.output(*command, **options).split("\f")
        oracle = self.output(ORACLE, mode, "--each-line", "p.while", **options).split("\f")
        self.assertEqual((len(ours), len(oracle)), (len(inputs) + 1,) * 2)
        for given, result, expected in zip(inputs, ours, oracle):
            self.assertTrue(result == expected, (mode, flags, text, given, result[-300:], expected[-300:]))

    def test_against_the_reference(self):
        loops = [form.format(body) for body in BODIES for form in LOOPS[:2]]
        for mode, count in (("checked", 80), ("wrap32", 25), ("wrap64", 15), ("big", 25)):
            for loop in random.Random(mode).sample(loops, len(loops) if mode == "checked" else scaled(len(loops))):
                self.compare(PROGRAM.format(loop), f"--int={mode}", scaled(count))

    def test_random_loops(self):
        for seed in range(scaled(150)):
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

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_range_across_zero_needs_no_test(self):
        ir = self.output(WHILEC, "-w", "--emit=llvm", "-", stdin="""read n; new(a[n]); new(c[n]);
            for i := 0 upto n - 1 do { read x; a[i] := x % 1001 }; s := 0;
            for i := 0 upto n - 1 do s += a[i]; write s""")
        added = map(int, re.findall(r"= add <4 x i64> %\S+, (?:<|splat \()i64 (\d+)", ir))
        self.assertEqual(sum(number >= 2**50 for number in added), 1)  # for the sum itself

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_long_program_gets_vectors_as_a_short_one_does(self):
        for count in (4, 28, 45):
            for own in ("", "{0}"):  # with the same arrays in every loop, and with its own
                loop = "new(aN[n]); new(bN[n]); read bN[1]; for iN := 0 upto n - 1 do sN += aN[iN] - bN[iN]; write sN;"
                text = "read n;" + "".join(loop.replace("N", own).format(k) for k in range(count))
                ir = self.output(WHILEC, "-w", "--emit=llvm", "-", stdin=text)
                self.assertEqual(len(re.findall(r"^define.*vectors", ir, re.M)), count, (count, own))

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_big_numbers_get_vectors_while_they_are_small(self):
        for body in BODIES[:4]:
            ir = self.output(WHILEC, "-w", "--int=big", "--emit=llvm", "-", stdin=PROGRAM.format(LOOPS[0].format(body)))
            self.assertIn("+avx2", ir, body)

    def test_for_this_processor_and_with_a_debugger(self):
        has_avx512 = IS_X86 and IS_LINUX and "avx512dq" in Path("/proc/cpuinfo").read_text()
        for flags in (["--cpu=native"], ["-g", "-O2"]):
            for body in BODIES if has_avx512 and "--cpu=native" in flags else BODIES[2:8:2]:
                self.compare(PROGRAM.format(LOOPS[0].format(body)), "--int=checked", scaled(25), flags=flags)

    @unittest.skipUnless(IS_X86 and shutil.which("qemu-x86_64") and not SANITIZED, "needs qemu-user")
    def test_on_a_processor_without_avx2(self):
        for processor in ("Nehalem", "max,-avx2", "max,-xsave"):
            text = PROGRAM.format(LOOPS[0].format(BODIES[2]))
            self.compare(text, "--int=checked", scaled(25), ("qemu-x86_64", "-cpu", processor, "./p"))


if __name__ == "__main__":
    unittest.main()
