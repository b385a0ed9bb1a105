"""The npm package's LLVM says what the native one does, byte for byte."""

import itertools
import json
import subprocess
import unittest
from pathlib import Path

from file_tests import read_case
from oracle.creep import Creep
from oracle.generate import Generator
from oracle.lanes import Lanes
from support import FIB, NATIVE, ROOT, THOROUGH, WHILEC, FolderTest, run

MODES = ("checked", "wrap32", "wrap64", "big")
GOALS = (
    ["--emit=llvm", "--no-runtime", "-O0"],
    ["--emit=llvm", "--no-runtime", "--passes=textbook"],
    ["--emit=passes", "--passes=textbook"],
    ["--emit=cfg", "--passes=early-cse,licm,instsimplify,function(sroa,gvn),loop-rotate"],
)


def random_programs():
    """The longest come only in the other modes: with big numbers, LLVM's gvn takes minutes on one."""
    for seed in itertools.count():
        generator = Generator(seed)
        source, _ = (generator, Creep(seed, generator.mode), Lanes(seed, generator.mode))[seed // 4 % 3].program()
        if generator.mode != "big" or len(source) < 30_000:
            yield source, generator.mode


class SameAsNative(FolderTest):
    def compare(self, cases):
        """Node starts once, and answers each command line in a fresh copy of the installed module."""
        module = WHILEC.resolve().parent / "whilec-llvm.wasm"
        questions = [{"words": ["whilec", *flags, "p.while"], "source": source} for source, flags in cases]
        ours = subprocess.Popen(["node", ROOT / "tests/portable/ask_module.mjs", module,
                                 self.write("questions", json.dumps(questions))], stdout=subprocess.PIPE)
        with ours:
            for (source, flags), line in zip(cases, ours.stdout, strict=True):
                native = run(NATIVE, *flags, self.write("p.while", source))
                self.assertEqual(tuple(json.loads(line)), native, f"{flags}\n{source[:2000]}")

    def test_the_file_tests_programs(self):
        cases = []
        for n, path in enumerate(sorted(ROOT.glob("tests/programs/*/*.while"))):
            _, source, flags, _ = read_case(path)
            for k, goal in enumerate(GOALS if THOROUGH else [GOALS[n % 4]]):
                cases.append((source, [f"--int={MODES[(n // 4 + k) % 4]}", *flags, *goal]))
        self.compare(cases)

    def test_random_programs(self):
        programs = itertools.islice(random_programs(), 96 if THOROUGH else 24)
        self.compare([(source, [f"--int={mode}", *goal]) for source, mode in programs for goal in GOALS])

    def test_a_program_that_is_cut_into_pieces(self):
        source = "read x;" + "while x > 5 do { x := x / 2; write x * x };\n" * 400
        self.compare([(source, GOALS[0]), (source, GOALS[2])])


class Command(FolderTest):
    def test_with_no_level_it_says_what_it_gives(self):
        result = run(WHILEC, "--emit=llvm", "-", stdin=FIB.read_text(), skips_llvm=False)
        self.assert_one_line(result, 0, "the program alone, at -O0")
        self.assertEqual(result.out, self.output(NATIVE, *GOALS[0], "-", stdin=FIB.read_text()))
        self.assertIn("1. mem2reg", self.output(WHILEC, "--emit=passes", FIB, skips_llvm=False))
        self.output(WHILEC, "--emit=cfg", FIB, "-o", "fib.dot", skips_llvm=False)
        self.assertIn("while.body", Path("fib.dot").read_text())

    def test_what_it_cannot_make(self):
        for flags, advice in ((["--emit=llvm", "-O2"], "--passes=textbook"), (["--emit=cfg", "--passes=gnv"], "'gvn'"),
                              (["--run", "--passes=gvn"], "--emit=passes"), (["--emit=asm"], "--emit=llvm")):
            self.assert_one_line(run(WHILEC, *flags, FIB, skips_llvm=False), 2, "native whilec", advice)

    def test_the_licence_travels_with_it(self):
        self.assertIn("LLVM Exceptions", (WHILEC.resolve().parent / "THIRD_PARTY.txt").read_text())


if __name__ == "__main__":
    unittest.main()
