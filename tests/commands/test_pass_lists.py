"""--passes and --emit=passes."""

import os
import re
import unittest
from pathlib import Path

from support import FIB, WHILEC, FolderTest, run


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

    def test_the_textbooks_words_lead_to_llvms_names(self):
        for word, name in (("constprop", "sccp"), ("cse", "early-cse"), ("loop-unswitch", "simple-loop-unswitch"),
                           ("O2", "default<O2>"), ("-O1", "default<O1>"), ("constant-propogation", "sccp")):
            self.assert_one_line(run(WHILEC, f"--passes={word}", FIB), 2, f"the nearest is '{name}'")
            self.output(WHILEC, f"--passes={name}", "--emit=llvm", FIB)

    def test_passes_for_machine_code_are_refused_and_never_offered(self):
        for name in ("dead-mi-elimination", "codegenprepare", "print<live-vars>", "require<live-vars>",
                     "function<eager-inv>(machine-function(print))"):
            self.assert_one_line(run(WHILEC, f"--passes={name}", FIB), 2, "machine code")
        self.assert_one_line(run(WHILEC, "--passes=trigger-crash-module", FIB), 2, "testing LLVM")
        for typo in ("dead-mi-eliminatio", "codegenprepar", "live-var", "a", "triger-crash-module"):
            offered = re.search("the nearest is '(.*)'", run(WHILEC, f"--passes={typo}", FIB).err)[1]
            self.output(WHILEC, f"--passes={offered}", "--emit=llvm", FIB)

    def test_what_opt_runs(self):
        opt = Path(os.environ["WHILEC_LLVM_TOOLS"], "opt")
        printed = [self.output(opt, f"-passes=default<{level}>", "-print-pipeline-passes", "-disable-output").strip()
                   for level in ("O1", "O2", "O3", "Oz")]
        typed = ("function<eager-inv>(mem2reg,loop-mssa(licm),loop(loop-rotate,indvars,loop-unroll-full))",
                 "mem2reg, loop(licm, loop-unroll-full)", "cgscc(function(textbook))", "instcombine<max-iterations=1>")
        for passes in (*printed, *typed):
            self.assertEqual(self.output(WHILEC, f"--passes={passes}", "--run", FIB, stdin="10"), "Fibonacci\n55\n")

    def test_help_lists_each_pass_with_its_note(self):
        listed = dict(re.findall(r"^  (\S+) +(.*)", self.output(WHILEC, "--passes=help"), re.M))
        self.assertLessEqual({"mem2reg", "licm", "solve-loops", "hoist-arm-checks"}, set(listed))
        self.assertNotIn("One of LLVM's passes.", listed.values())
        self.output(WHILEC, f"--passes={','.join(listed)}", FIB)

    def test_odd_loops(self):
        self.write("p.while", "read n; while n > 0 do n := n / -1; write n")
        flags = ("-w", "--run", "--int=big", "--passes=simplifycfg,small-loops")
        self.assertEqual(self.output(WHILEC, *flags, "p.while", stdin="4"), "-4\n")
        self.write("p.while", "read n; i := 0; while i < n do i := i" + " + 1" * 100_000 + "; write i")
        self.output(WHILEC, "--int=wrap64", "--passes=sroa,loop-simplify,solve-loops", "--emit=llvm", "p.while")

    def test_a_copy_that_is_moved_out_is_not_copied_again(self):
        self.write("p.while", "read n; new(a[n]); for i := 0 upto n do {" + "a[i] += n;" * 20 + "}")
        ir = self.output(WHILEC, "-w", "--passes=sroa,loop-simplify,hoist-loop-checks", "--emit=llvm", "--no-runtime",
                         "p.while")
        self.assertEqual(ir.count("\ndefine "), 2)


if __name__ == "__main__":
    unittest.main()
