"""--passes and --emit=passes."""

import random
import re
import unittest

from oracle.generate import Generator
from oracle.lanes import Lanes
from support import FIB, ORACLE, ORACLE_GAVE_UP, WHILEC, FolderTest, agrees_with_oracle, run, scaled

OURS = "copy-variables merge-steps solve-loops hoist-loop-checks vectorise-loops hoist-arm-checks".split()
OTHERS = ("mem2reg sroa sroa sccp instcombine simplifycfg simplifycfg early-cse gvn loop-rotate licm adce textbook "
          "loop-simplify dse loop(indvars) jump-threading reassociate default<O1>").split()


class PassLists(FolderTest):
    def headings(self, *flags, source=FIB.read_text()):
        shown = self.output(WHILEC, "--emit=passes", *flags, "-", stdin=source)
        return re.findall(r"^=== \d+\. (\S+).*?(housekeeping|$)", shown, re.MULTILINE)

    def test_only_the_named_passes_run_on_the_plain_ir(self):
        self.assertEqual(self.headings("--passes=mem2reg"), [("mem2reg", "")])
        ir = self.output(WHILEC, "--passes=mem2reg", "--emit=llvm", "--no-runtime", FIB)
        self.assertNotIn("alloca", ir)
        self.assertIn("ssub.with.overflow", ir)  # the ranges would have dropped this check

    def test_every_goal_that_makes_code(self):
        for stage in ("llvm", "cfg", "asm", "obj", "html", "exe"):
            self.output(WHILEC, "--passes=textbook,function(merge-steps)", f"--emit={stage}", "-g", FIB, "-o", "out")
        self.assertEqual(self.output("./out", stdin="10"), "Fibonacci\n55\n")

    def test_the_ranges_are_a_step_and_housekeeping_is_folded(self):
        self.assertEqual(self.headings(source="k := 2 * 3 + 1; write k")[0], ("ranges", ""))
        self.assertIn(("lcssa", "housekeeping"), self.headings("--passes=textbook"))
        self.assertIn(("lcssa", ""), self.headings("--passes=mem2reg,lcssa"))
        self.assertIn("too long", self.output(WHILEC, "--emit=passes", "-", stdin="read x;" + "write x * x;" * 900))

    def test_wrong_lists(self):
        for passes, said in (("gnv", "the nearest is 'gvn'"), ("loop(solve-loop)", "'solve-loops'"),
                             ("gvn(", "brackets"),
                             ("gvn,,adce", "no name"), ("gvn<x>", "parameter"), ("function(" * 999, "too deep")):
            self.assert_one_line(run(WHILEC, f"--passes={passes}", "missing.while"), 2, said)
        self.assert_one_line(run(WHILEC, "--passes=gvn", "-O1", FIB), 2, "in place of -O")
        self.assert_one_line(run(WHILEC, "--passes=gvn", "--interpret", FIB), 2, "makes no IR")

    def test_any_list_keeps_the_meaning(self):
        """Our passes then meet IR that no level would give them."""
        for seed in range(scaled(250)):
            pick, generator = random.Random(seed), Generator(seed)
            text, stdin = pick.choice((generator, Lanes(seed, generator.mode))).program()
            passes = ",".join(pick.choice(pick.choice((OURS, OTHERS))) for _ in range(pick.randint(1, 9)))
            flags = [f"--int={generator.mode}", self.write("p.while", text)]
            oracle = run(ORACLE, *flags, stdin=stdin)
            if oracle.status != ORACLE_GAVE_UP:
                result = run(WHILEC, "-w", "--run", f"--passes={passes}", *flags, stdin=stdin)
                with self.subTest(seed=seed, passes=passes):
                    self.assertTrue(agrees_with_oracle(result, oracle), f"{result.status} {result.err[:200]}")


if __name__ == "__main__":
    unittest.main()
