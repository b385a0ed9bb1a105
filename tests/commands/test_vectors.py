"""Vector loops change nothing that a program does, whatever its values and wherever they stand."""

import platform
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from oracle.lanes import LOOPS, PROGRAM, Lanes, as_text, inputs_at_every_bound
from support import BUILD, GMP, IS_LINUX, ORACLE, SANITIZED, WHILEC, FolderTest, run, scaled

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
    "if b[i] > 0 then c[i] += a[i] else c[i] -= a[i]",
    "if a[i] > 0 then c[i] := 1 else if a[i] < k then c[i] := -1 else if b[i] > 0 then c[i] := c[i + d]",
    "if a[i] < 0 then c[i] := -a[i] else c[i] := a[i] + b[i] - c[i] - a[n - i]",
    "if a[i] < k && b[i] > t then t := b[i]",
    "if a[i] > 0 then c[i] := k; if a[i] < 0 then b[i] := k",
]
# One or two for each rule of vectors/bounds.h and vectors/doubt.cpp, with no other bound to hide a fault.
AT_THE_LIMITS = [
    "c[i] := a[i] + b[i]",
    "c[i] := a[i] + b[i] + a[i] + b[i] + a[i]",
    "c[i] := a[i] * b[i]",
    "c[i] := a[i] * 7",
    "c[i] := a[i] * (b[i] % 256)",
    "c[i] := a[i] % 4294967296 * (b[i] % 4)",
    "c[i] := a[i] % 2147483648 * (b[i] % 2147483648)",
    "c[i] := (a[i] % 2147483648 + b[i] % 2147483648) * (b[i] % 4)",
    "c[i] := a[i] / 7",
    "c[i] := (a[i] + b[i]) / 7",
    "c[i] := a[i] / 2 * 7",
    "c[i] := a[i] / 2 + b[i] / 2 + a[i] / 2",
    "c[i] := a[i] / 3 * (a[i] / 3) * 31",
    "s += a[i] / 4",
    "c[i] := (a[i] - b[i]) * (a[i] - b[i])",
    "s += a[i]",
    "if a[i] > 0 then s += 1; t -= b[i] % 1000",
    "s += a[i] % 2305843009213693952",
    "s += a[i] % 144115188075855872",
    "s += a[i] % 1000 + k",
    "s -= a[i]; t -= b[i]",
    "if a[i] == 0 then x := b[i] else x := a[i]; c[i] := x * 7",
    "if a[i] != 0 then c[i] := a[i] * 7",
    "if a[i] > 0 then c[i] := a[i] * 7 else if a[i] < 0 then c[i] := a[i] * 5",
    "c[i] := t * 7; t := a[i]",
    "if a[i] > b[i] then c[i] := a[i] - b[i] else c[i] := b[i] - a[i]",
    "c[i] := (k - 32 + i) * b[i]",
    *(f"c[i] := a[i] + a[i + {lead}]" for lead in (1, 4, 5, 8, 9)),
]
IS_X86 = platform.machine() == "x86_64"
HAS_AVX512 = IS_X86 and IS_LINUX and "avx512dq" in Path("/proc/cpuinfo").read_text()
EVERY_WIDTH = ["", "--cpu=native"] if HAS_AVX512 else [""]
MANY_RUNS = BUILD / "tests" / "many_runs.o"


class Vectors(FolderTest):
    def compare(self, text, mode, count, **options):
        generator = Lanes(text, mode.removeprefix("--int="))
        return self.compare_on([generator.input() for _ in range(count)], text, mode, **options)

    def compare_on(self, inputs, text, mode, command=("./p",), builds=("",), needs_vectors=True):
        """Each side takes all the inputs in one process. Says whether there was a vector loop to test."""
        options = {"stdin": "\n".join(inputs), "stderr": subprocess.STDOUT, "env": {"RUNS": str(len(inputs))}}
        oracle = self.output(ORACLE, mode, "--each-line", self.write("p.while", text), **options).split("\f")
        runtime = [BUILD / "codegen" / "big.o", GMP] if mode == "--int=big" else [BUILD / "codegen" / "runtime.o"]
        for flags in builds:
            self.output(WHILEC, "-w", mode, *flags.split(), "--emit=obj", "--no-runtime", "p.while", "-o", "p.o")
            asks_for_avx2 = b"while_has_avx2" in Path("p.o").read_bytes()
            has_vectors = not IS_X86 or asks_for_avx2 or ("native" in flags and self.count_loops(text, mode, flags))
            self.assertTrue(has_vectors or not needs_vectors, ("no vector loop", mode, flags, text))
            self.output("cc", "p.o", MANY_RUNS, *runtime, "-o", "p")
            ours = self.output(*command, **options).split("\f")
            self.assertEqual((len(ours), len(oracle)), (len(inputs) + 1,) * 2)
            for given, result, expected in zip(inputs, ours, oracle):
                self.assertTrue(result == expected, (mode, flags, text, given, result[-300:], expected[-300:]))
        return has_vectors

    def test_against_the_reference(self):
        loops = [form.format(body) for body in BODIES for form in LOOPS[:2]]
        for mode, count in (("checked", 140), ("wrap32", 25), ("wrap64", 15), ("big", 60)):
            for loop in random.Random(mode).sample(loops, len(loops) if mode == "checked" else scaled(len(loops))):
                builds = EVERY_WIDTH if mode == "checked" else [""]
                self.compare(PROGRAM.format(loop), f"--int={mode}", scaled(count), builds=builds)

    def test_each_bound_at_its_limit(self):
        inputs = list(inputs_at_every_bound())
        for body in AT_THE_LIMITS:
            with self.subTest(body):
                self.compare_on(inputs, PROGRAM.format(LOOPS[0].format(body)), "--int=checked", builds=EVERY_WIDTH)

    def test_each_kind_of_limit(self):
        """Nothing reads x, so only its check says where the loop fails."""
        rows = [[j, 1, 0] for j in range(130)]
        inputs = [as_text([130, 1, last, d, 0, 0, 0], rows) for last in (31, 32, 33, 63, 64, 65, 128)
                  for d in (-66, -65, -34, -33, -32, -2, -1, 0, 1, 65, 66, 97, 98)]
        for form in LOOPS:
            for body in ("s += a[i]; x := b[i + d]", "c[i] := i; if a[i] > 40 then x := b[2 * i + d]"):
                text = PROGRAM.format(form.format(body))
                for mode in ("--int=checked", "--int=wrap32", "--int=big"):
                    # A load of a large number cannot be left out, and that one has a stride.
                    self.compare_on(inputs, text, mode, needs_vectors=mode != "--int=big" or "2 * i" not in body)

    def test_random_loops(self):
        seeds, with_vectors = range(scaled(160)), 0
        for seed in seeds:
            mode = random.Random(seed).choice(["checked"] * 6 + ["big", "wrap32", "wrap64"])
            with self.subTest(seed=seed):
                with_vectors += self.compare(Lanes(seed, mode).text(), f"--int={mode}", 40,
                                             builds=EVERY_WIDTH[:1 + seed % 2], needs_vectors=False)
        self.assertGreater(with_vectors, len(seeds) / 2)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_these_loops_get_vectors(self):
        for body in BODIES:
            for form in LOOPS[:2]:
                for mode in ("--int=checked", "--int=wrap32"):
                    text = PROGRAM.format(form.format(body))
                    with self.subTest(body=body, form=form, mode=mode):
                        self.assertEqual(self.count_loops(text, mode), 1)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_loop_that_needs_the_true_value_of_a_reduction_gets_none(self):
        for body in ("s += a[i]; t += b[i]; x := s + t", "s += a[i]; c[i] := s", "if a[i] > t then t := k",
                     "if a[i] > 0 then t := 1 else if a[i] < 0 then t := 2"):
            self.assertEqual(self.count_loops(PROGRAM.format(LOOPS[0].format(body))), 0, body)

    def ir_of(self, text, *flags):
        return self.output(WHILEC, "-w", *flags, "--emit=llvm", "--no-runtime", "-", stdin=text)

    def count_loops(self, text, *flags):
        return len(re.findall(r"^define.*vectors", self.ir_of(text, *flags), re.M))

    def count_tests(self, text):
        """A round's first test of wide bounds: how many vectors of upper halves it takes, two to a register."""
        ir = self.ir_of(text)
        (first,) = re.findall(r"^vector.round:.*?^$", ir, re.M | re.S)
        return len(re.findall(r"= bitcast <4 x i64> %\S+ to <8 x i32>", first))

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_only_what_is_loaded_is_tested_and_only_once(self):
        """There are four copies of the body."""
        for body, tests in (("c[i] := a[i] + b[i] - k + i - 7", 8), ("c[i] := 3 * a[i] + 1", 4), ("c[i] := a[i]", 0),
                            ("c[i] := a[i - 1] + a[i] - a[i + 1]", 6), ("c[i] := (a[i] - b[i]) / 3", 4),
                            ("c[i] := a[i] / 3 * 1000", 0), ("c[i] := (a[i] + b[i]) / 2 * 7", 8),
                            ("if a[i] > b[i] then c[i] := a[i] - b[i] else c[i] := b[i] - a[i]", 8)):
            self.assertEqual(self.count_tests(PROGRAM.format(LOOPS[0].format(body))), tests, body)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_rounds_that_look_at_the_masks_take_over_only_where_an_arm_has_an_input(self):
        for body, kinds in (("if a[i] < k then c[i] := a[i] + 1", 2), ("if b[i] < k then c[i] := b[i]", 1),
                            ("if a[i] < k then c[i] := a[i] + 1 else c[i] := a[i] - 1", 1)):
            ir = self.ir_of(PROGRAM.format(LOOPS[0].format(body)))
            self.assertEqual(len(re.findall(r"^vector.round\d*:", ir, re.M)), kinds, body)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_only_what_no_test_needs_promises_not_to_wrap(self):
        for body, promises in (("c[i] := a[i] - b[i]", True), ("if a[i] > k then s += a[i] - b[i]", True),
                               ("if a[i] - b[i] > k then c[i] := 1", False), ("c[i] := (a[i] - b[i]) / 4 / 3", False)):
            ir = self.ir_of(PROGRAM.format(LOOPS[0].format(body)))
            self.assertEqual(set(re.findall(r"sub (nsw )?<4 x i64>", ir)), {"nsw " * promises}, body)
        body = "if a[i] > b[i] then s += a[i] - b[i] else s += b[i] - a[i]"
        for mode, is_absolute in (("--int=checked", True), ("--int=wrap64", False)):
            self.assertEqual("llvm.abs.v4i64" in self.ir_of(PROGRAM.format(LOOPS[0].format(body)), mode), is_absolute)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_range_across_zero_needs_no_test(self):
        for amount in ("a[i]", "a[i] / 4", "a[i] / 7 - a[i] % 8", "(a[i] - a[n - 1 - i]) * a[i]"):
            text = f"""read n; new(a[n]); for i := 0 upto n - 1 do {{ read x; a[i] := x % 1001 }};
                s := 0; for i := 0 upto n - 1 do s += {amount}; write s"""
            self.assertEqual(self.count_loops(text), 1)
            self.assertNotRegex(self.ir_of(text), r"icmp \w+ (i256|<\d+ x i\d+>)")
        self.assertRegex(self.ir_of(text.replace("% 1001", "")), r"icmp \w+ (i256|<\d+ x i\d+>)")

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_stores_in_both_arms_are_one_store(self):
        body = "if a[i] > 0 then c[i] := 1 else if a[i] < k then c[i] := k else c[i] := 0"
        ir = self.ir_of(PROGRAM.format(LOOPS[0].format(body)))
        self.assertEqual(ir.count("load <4 x i64>"), 4)  # of a, in each copy of the body, and none of c
        self.assertEqual(ir.count("store <4 x i64>"), 4)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_long_program_gets_vectors_as_a_short_one_does(self):
        for count in (4, 28, 45):
            for own in ("", "{0}"):  # with the same arrays in every loop, and with its own
                loop = "new(aN[n]); new(bN[n]); read bN[1]; for iN := 0 upto n - 1 do sN += aN[iN] - bN[iN]; write sN;"
                loops = "".join(loop.replace("N", own).format(k) for k in range(count))
                for text in (f"read n; {loops}", f"read n; for round := 1 upto n do {{ {loops} }}"):
                    self.assertEqual(self.count_loops(text), count, (count, own, text[:20]))

    def test_many_loops_in_one_loop(self):
        loops = "; ".join(LOOPS[k % 2].format(body) for k, body in enumerate(BODIES * 3))
        self.write("p.while", PROGRAM.format(f"for round := 1 upto 2 do {{ {loops}; s := s % 9; t := t % 9 }}"))
        self.output(WHILEC, "-w", "p.while")
        generator = Lanes(0, "checked")
        for given in (generator.input() for _ in range(scaled(60))):
            self.assertEqual(run("./p", stdin=given), run(ORACLE, "p.while", stdin=given), given)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_big_numbers_get_vectors_while_they_are_small(self):
        for body in BODIES[:8]:
            self.assertEqual(self.count_loops(PROGRAM.format(LOOPS[0].format(body)), "--int=big"), 1, body)

    @unittest.skipUnless(IS_X86, "vector loops are for x86-64")
    def test_a_loop_that_loads_what_it_has_just_stored_gets_none(self):
        for mode in ("--int=checked", "--int=big"):
            for body, count in (("a[i + 1] := a[i] + b[i]", 0), ("a[i] := a[i + 1] + b[i]", 1)):
                self.assertEqual(self.count_loops(PROGRAM.format(LOOPS[0].format(body)), mode), count, (mode, body))

    def test_for_this_processor_and_with_a_debugger(self):
        for body in BODIES[2:8:2]:
            text = PROGRAM.format(LOOPS[0].format(body))
            self.compare(text, "--int=checked", scaled(25), builds=("--cpu=native", "-g -O2"))

    @unittest.skipUnless(IS_X86 and shutil.which("qemu-x86_64") and not SANITIZED, "needs qemu-user")
    def test_on_a_processor_without_avx2(self):
        for processor in ("Nehalem", "max,-avx2", "max,-xsave"):
            text = PROGRAM.format(LOOPS[0].format(BODIES[2]))
            self.compare(text, "--int=checked", scaled(25), command=("qemu-x86_64", "-cpu", processor, "./p"))


if __name__ == "__main__":
    unittest.main()
