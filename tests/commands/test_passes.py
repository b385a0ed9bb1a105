"""Each of our passes does its work on a program that calls for it, and the result is still right."""

import json
import platform
import re
import subprocess
import unittest

from support import BUILD, ROOT, WHILEC, FolderTest, every_back_end, run

# For each pass: a program, an input, and the output.
CASES = {
    "merge-steps": ("read x; x += 1; x += 2; write 3 * x - 1", "4", "20\n"),
    "solve-loops": ("read n; r := 0; while n > 0 do { r += 3; n -= 1 }; write r", "5", "15\n"),
    "hoist-loop-checks": ("read n; new(a[n]); for i := 1 upto n - 1 do a[i] := a[i - 1] * 2 + 1; write a[n - 1]",
                          "5", "15\n"),
    "hoist-arm-checks": ("read n; while n != 1 do if n % 2 == 0 then n := n / 2 else n := 3 * n + 1; write n",
                         "27", "1\n"),
    "vectorise-loops": ("read n; new(a[n]); for i := 0 upto n - 1 do a[i] := i; write a[n - 2]", "99", "97\n"),
}

# What each of them leaves in the final IR. The last is for --int=big.
TRACES = {
    "merge-steps": "call void @while_overflow_in_steps",
    "solve-loops": "\nloop.solve",
    "hoist-loop-checks": ".checked:",
    "hoist-arm-checks": "\narm.may.fail",
    "vectorise-loops": "\nvector.round",
    "small-loops": ".small:",
}

HOISTING = "--passes=sroa,simplifycfg,loop-simplify,hoist-loop-checks"


class Passes(FolderTest):
    def assert_prints(self, stdin, expected):
        self.assertEqual(set(every_back_end(".", "p.while", stdin=stdin).values()), {(0, expected, "")})

    def test_every_pass_has_a_case(self):
        names = re.findall(r'{"([a-z-]+)", \d, \w', (ROOT / "codegen" / "tuning" / "passes.h").read_text())
        self.assertEqual(set(names), {*CASES, "copy-variables", "small-loops"})

    def test_the_page_lists_what_each_changes_with_its_own_note(self):
        for name, (text, stdin, expected) in CASES.items():
            if name == "vectorise-loops" and platform.machine() != "x86_64":
                continue
            with self.subTest(name):
                stages = json.loads(self.output(WHILEC, "--emit=html", "--format=json", self.write("p.while", text)))
                notes = {change["name"]: change["note"] for change in stages["passes"]}
                self.assertRegex(notes.get(name, "it changed nothing"), "^Ours")
                self.assert_prints(stdin, expected)

    def test_steps_are_merged_in_both_copies_of_a_loop(self):
        text = "read n; read m; new(a[n]); for i := 1 upto m do a[i] := a[i - 1] * 3 + 1; write a[m]"
        ir = self.output(WHILEC, "--emit=llvm", "--no-runtime", self.write("p.while", text))
        self.assertNotIn("smul.with.overflow", ir)
        self.assert_prints("5 4", "40\n")

    def test_a_loop_may_count_by_its_second_test(self):
        """The element before that test keeps its check, which is the one that fails here."""
        text = "read n; new(a[n]); new(b[n]); i := 0; while a[i] == 0 && i < n do { b[i] := i; i += 1 }; a[0] := b[0]"
        self.assertIn(".checked:", self.output(WHILEC, "-w", "--emit=llvm", HOISTING, self.write("p.while", text)))
        self.assertRegex(run(WHILEC, "-w", "--run", HOISTING, "p.while", stdin="5").err, "1:45: .*index 5")

    def test_steps_are_merged_while_big_numbers_are_small(self):
        """That leaves the arm with one check. It is hoisted, and so the `if` needs no branch."""
        self.write("p.while", CASES["hoist-arm-checks"][0])
        for mode in ("--int=checked", "--int=big"):
            ir = self.output(WHILEC, mode, "--emit=llvm", "--no-runtime", "p.while")
            self.assertIn(" = select i1 ", ir, mode)
        self.write("p.while", "read n; for i := 1 upto 3 do if n % 2 == 0 then n += 1 else n := 3 * n + 2; write n")
        for n in [sign * (2**62 // share + near) for sign in (1, -1) for share in (3, 9) for near in range(-3, 4)]:
            result = n
            for _ in range(3):
                result = 3 * result + 2 if result % 2 else result + 1
            self.assertEqual(self.output(WHILEC, "--int=big", "--run", "p.while", stdin=str(n)), f"{result}\n")

    def test_a_loop_gets_the_same_passes_in_a_long_program(self):
        """The other loops get no pass of ours. They come before it, and all may stand in one outer loop."""
        others = "read z; while z > 1 do { write z * z; z := z / 3 };\n" * 400
        for name, trace in TRACES.items():
            if name == "vectorise-loops" and platform.machine() != "x86_64":
                continue
            text = CASES.get(name, CASES["hoist-arm-checks"])[0]
            mode = "--int=big" if name == "small-loops" else "--int=checked"
            for form in ("read m; for round := 1 upto m do {{ {1} }}", "{0} read m; for round := 1 upto m do {{ {1} }}",
                         "read m; for round := 1 upto m do {{ {0} {1} }}"):
                ir = self.output(WHILEC, mode, "--emit=llvm", "--no-runtime", "-", stdin=form.format(others, text))
                self.assertEqual(("@piece." in ir, trace in ir), ("{0}" in form, True), (name, form))
            self.assertFalse(trace in self.output(WHILEC, mode, "--emit=llvm", "--no-runtime", "-", stdin=others), name)

    def test_a_piece_gets_copies_of_its_variables(self):
        """A program that is cut is too long for the page's list. A copy is named `x`, and its global `var.x`."""
        self.write("p.while", "read x; read n;\n" + "x := x + n;\n" * 2000 + "while x > 9 do x := x / n;\nwrite x")
        copy = r"%x\.\d+ = phi"
        self.assertRegex(self.output(WHILEC, "--emit=llvm", "p.while"), copy)
        self.assertNotRegex(self.output(WHILEC, "--emit=llvm", "-g", "-O2", "p.while"), copy)
        self.assert_prints("0 2", "7\n")

    def strictly(self, mode, passes, text, stdin):
        return self.output(BUILD / "tests" / "strictly", mode, passes, self.write("p.while", text), stdin=stdin)

    def test_a_hoisted_check_branches_on_no_promise_of_the_arm(self):
        text = "read x; read z; y := 0; if x < 100 then if x + 1 != z then y := (x + 1) * z; write y"
        self.assertEqual(self.strictly("checked", "ours", text, f"{2**63 - 1} 5"), "0\nstatus 0\f")
        text = """read x; read z; t := z; if t > 0 && t < 100 then for c := 0 upto 69 do {
            if x >= 100 || x + c == 7 then y := z * 3 else y := (x + c) * 2; write x + c }"""
        self.assertEqual(self.strictly("checked", "ours", text, f"{2**63 - 1} 5"), f"{2**63 - 1}\nstatus 3\f")

    def test_a_check_whose_operation_is_outside_the_loop(self):
        text = """read n; new(a[n]); write n * 1000000000000000000;
            for i := 0 upto n - 1 do a[i] := n * 1000000000000000000 + i; write a[0]"""
        self.assertEqual(self.strictly("big", "ours", text, "10"), f"{10**19}\n" * 2 + "status 0\f")
        text = "read n; read x; new(a[n]); for i := 0 upto n - 1 do a[i] := x + 1; write a[0]"
        self.assertEqual(self.strictly("checked", "sroa,licm,hoist-loop-checks", text, f"3 {2**63 - 1}"), "status 3\f")

    def test_a_loop_of_no_iterations_uses_no_step(self):
        text = "read n; r := 5; i := 0; while i < n do { r += n - 1; i += 1 }; write r"
        self.assertEqual(self.strictly("checked", "sroa,licm,solve-loops", text, str(-2**63)), "5\nstatus 0\f")


class CountingLoops(FolderTest):
    TRIPLES = "read n; s := 0; for a := 1 upto n do for c := a upto n do if a * a + c * c == n then s += 1; write s"

    def test_a_loop_that_only_calculates_gets_vectors(self):
        ir = self.output(WHILEC, "-w", "--emit=llvm", "--no-runtime", "-", stdin=self.TRIPLES)
        self.assertRegex(ir, r"icmp eq <\d+ x i64>")

    def test_a_loop_may_count_with_a_sum(self):
        text = "read n; read k; s := 0; c := 0; while k + 2 * c <= n do { if c * c > k then s += 1; c += 1 }; write s"
        self.assertRegex(self.output(WHILEC, "--emit=llvm", "--no-runtime", "-", stdin=text), r"icmp \w+ <\d+ x i64>")

    def test_each_way_to_count_gets_one_test_for_its_nest(self):
        """That shows as a copy of the outer loop."""
        for inner in ("c := 0; while a + 2 * c <= n do {{ {}; c += 1 }}",
                      "c := 0; while c * c <= a do {{ {}; c += 1 }}",
                      "c := 1; while a * c <= n do {{ {}; c += 1 }}", "c := a; while c != 0 do {{ {}; c -= 1 }}",
                      "c := 0; top := a; while c < top do {{ {}; c += 1; top -= 1 }}",
                      "c := a; while c <= n do {{ {}; c += a }}", "for c := 1 upto n / a do {}",
                      "c := a; while true do {{ {}; if c > n then break; c += 1 }}",
                      "c := a; while s != 7 && c <= n do {{ {}; c += 1 }}"):
            loop = inner.format("if a * c > n then s += (a * a + c * c) / 2")
            self.write("p.while", f"read n; s := 0;\nfor a := 1 upto n do {{ {loop} }};\nwrite s")
            ir = self.output(WHILEC, "--emit=llvm", "--no-runtime", "p.while")
            self.assertRegex(ir, r"%a\.\w+\.checked\w* = phi", inner)
            self.assertEqual(*(self.output(WHILEC, "--run", level, "p.while", stdin="90") for level in ("-O0", "-O2")))

    def test_a_test_that_is_given_up_leaves_no_code(self):
        """Fibonacci numbers have no magnitude. A student who looks at this pass should not see half a test."""
        ir = self.output(WHILEC, "--emit=llvm", "--no-runtime", HOISTING, ROOT / "examples" / "fib.while")
        self.assertNotRegex(ir, "freeze|call .*@llvm.abs")

    def test_a_nest_of_short_loops_is_tested_once(self):
        """With a test before each inner loop, none of them could be written out in full, and so get vectors."""
        text = "read n; read m; s := 0; for k := 1 upto n do for a := 1 upto 4 do for b := 1 upto 4 do"
        text += " if a * k > b + m then s += 1; write s"
        self.assertRegex(self.output(WHILEC, "--emit=llvm", "--no-runtime", "-", stdin=text), r"icmp \w+ <\d+ x i64>")

    def test_a_nest_overflows_in_the_iteration_that_it_should(self):
        self.write("p.while", "read s; for a := 1 upto 40 do { write a; for b := a upto 40 do s += b }; write s")
        total = sum(b for a in range(1, 41) for b in range(a, 41))
        for room, status, last in ((10**9, 0, 2**63 - 1 - 10**9 + total), (total, 0, 2**63 - 1), (total - 1, 3, 40)):
            result = run(WHILEC, "--run", HOISTING, "p.while", stdin=str(2**63 - 1 - room))
            self.assertEqual((result.status, result.out.split()[-1]), (status, str(last)))

    def assert_overflows(self, text, stdin):
        said = self.output(BUILD / "tests" / "strictly", "checked", "ours", self.write("p.while", text),
                           stdin=f"{stdin}\n", stderr=subprocess.STDOUT)
        self.assertRegex(said, "(?s)overflow.*status 3", text)

    def test_each_rule_for_an_inner_loop_at_its_limit(self):
        """Each overflows only by what one rule allows for: a last step, a first value, or what an inner loop keeps."""
        for body, rounds, parts in (("j := 0; while j < 10 do { if j == a then s := 1; j += 9 }; s := j * d", 1, 12),
                                    ("j := z - 999; while j < 0 do { if j != -a then s += d; j += 1 }", 1, 500),
                                    ("j := z - 999; while j < 0 do { s := j * d; j += 1 }", 1, 500),
                                    ("j := z - 999; while 2 * j < -990 do { if j != -a then s += d; j += 1 }", 1, 400),
                                    ("for j := 1 upto 2 do if j != a then s += d", 999, 1500),
                                    ("s += d; for j := 1 upto z do s := j * a", 999, 500)):
            self.assert_overflows(f"read n; read z; read d; s := 0; for a := 1 upto n do {{ {body} }}; write s",
                                  f"{rounds} 0 {2**63 // parts}")

    def test_each_rule_for_a_counter_at_its_limit(self):
        """Each counter gets further than its test would let it, but for one condition of a rule."""
        for start, test, step in (
                ("j := 5", "j != z", "j += 1"), ("j := z - 1", "j != 0", "j += 2"),
                ("j := -20", "j != (j + 1) % 2", "j += 1"),
                ("j := 1", "z * j <= 9", "j += 1"), ("j := 1", "(a - 1) * j <= 9", "j += 1"),
                ("j := 1", "z * z * j <= 9", "j += 1"), ("j := -5", "j * j >= z", "j -= 1"),
                ("j := 1", "j < 9", "j += z - 1"), ("j := z", "j < n", "j -= a"), ("j := z", "j < n", "j -= 1"),
                ("j := 1; k := 9", "j < k", "j += 1; k += 1"), ("j := z; k := n", "j != k", "j += 1; k -= 1"),
                ("j := 1", "j < 9 || z == 0", "j += 1"), ("j := 1", "j + (z - 999) <= 9", "j += 1"),
                ("j := 1", "true", "if z != 0 then { write j; if j > 9 then break }; j += 1"),
                ("j := 1", "true", "if j > 9 && z != 0 then break; j += 1")):
            loop = f"{start}; while {test} do {{ s := j * d; if s == 1 then write j; {step} }}"
            self.assert_overflows(f"read n; read z; read d; for a := 1 upto n do {{ {loop} }}",
                                  f"1 0 {2**63 // 500}")

    def test_one_that_will_overflow_fails_where_it_did(self):
        self.write("p.while", "read n; s := 0; for c := n upto n + 99 do s += c * c % 2;\nwrite s")
        for start, result in ((3037000400, (0, "50\n")), (3037000401, (3, "")), (-3037000499, (0, "50\n"))):
            self.assertEqual(run(WHILEC, "-w", "--run", "--cpu=any", "p.while", stdin=str(start))[:2], result)


if __name__ == "__main__":
    unittest.main()
