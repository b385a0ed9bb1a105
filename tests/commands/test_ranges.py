"""The analysis as users see it: --emit=ranges, the warnings' options, and the checks that go."""

import re
import sys
import unittest

from support import ROOT, WHILEC, FolderTest, every_back_end, needs_linux, run

sys.path.append(str(ROOT / "tests" / "bench"))
import long_loops  # noqa: E402


class Ranges(FolderTest):
    def notes(self, text, *flags):
        return re.findall(r"// (.*)", self.output(WHILEC, "--emit=ranges", *flags, "-", stdin=text))

    def test_loops_are_widened_and_narrowed(self):
        self.assertEqual(
            self.notes("i := 0;\nwhile i < 10 do\n  i += 2;\nwrite i"),
            ["now i = 0", "i in 0..11", "i in 0..9; now i in 2..11", "i in 10..11"],
        )

    def test_a_check_that_has_passed_is_knowledge(self):
        notes = self.notes("read i; new(a[9]);\na[i] := 1;\nwrite 9 / (i + 1) + a[i]")
        self.assertEqual(notes[2], "i in min..max, size of a = 9; now a[] = 1; checks index of a")
        self.assertEqual(notes[3], "i in 0..8, size of a = 9, a[] in 0..1")

    def test_wrapping_loses_the_range_and_needs_no_check(self):
        notes = self.notes("x := 2147483647;\nx += 1", "--int=wrap32")
        self.assertEqual(notes[1], "x = 2147483647; now x in min..max")

    def test_code_that_is_never_reached(self):
        self.assertEqual(self.notes("x := 1;\nif x > 1 then\n  write x")[2], "never reached")

    def test_the_output_is_still_the_program(self):
        source = ROOT / "examples" / "mandelbrot.while"
        annotated = self.output(WHILEC, "--emit=ranges", source)
        self.assertEqual(self.output(WHILEC, "--run", "-", stdin=annotated), self.output(WHILEC, "--run", source))

    def test_an_array_that_is_filled_from_a_changing_seed(self):
        text = ("read n; new(a[n]); s := 1; for i := 0 upto n - 1 do { s := s * 7 % 9973; a[i] := s % 201 - 100 };\n"
                "write a[0]")
        self.assertIn("a[] in -100..100", self.output(WHILEC, "--emit=ranges", "-", stdin=text).split("write")[1])

    def test_proved_checks_and_runs_of_steps_leave_the_code(self):
        def checks(text):
            ir = self.output(WHILEC, "--emit=llvm", "-", stdin=text)
            return re.findall(r"call.*@while_(overflow\w*|bad_index)", ir[ir.index("@main") :].split("\n}")[0])

        self.assertEqual(checks("read x; x := x % 1000;" + "x := (x * 31 + 7) % 1000;" * 20 + "write x"), [])
        self.assertEqual(checks("read x;" + "x += 1;" * 20 + "write x"), ["overflow_in_steps"])

    def test_a_loop_that_only_counts_and_adds_need_not_run(self):
        self.write("p.while", "new(a[9]); read p; read a[p]; read m; r := 0;\n"
                              "while a[p] != 0 do { a[p] -= 1; p += 2; a[p] += 1; a[p] += 1; p -= 2;\nr += m };\n"
                              "write a[p]; write a[p + 2]; write r")
        self.output(WHILEC, "p.while")
        self.assertEqual(self.output("./p", stdin=f"1 {10**15} -3").split(), ["0", str(2 * 10**15), str(-3 * 10**15)])
        self.assertIn("p.while:3:3: ", run("./p", stdin=f"1 {10**15} {2**60}").err)
        self.assertIn("p.while:2:41: ", run("./p", stdin=f"7 {10**15} 1").err)

    def test_many_variables_in_deep_loops(self):
        steps = "".join(f"v{n} += {n % 7};\n" for n in range(50_000))
        loops = "".join(f"for i{n} := 1 upto 2 do {{\n" for n in range(250))
        chain = "".join(f"v{n} := v{n + 1};\n" for n in range(49_999))
        breaks = "".join(f"v{n} += 1; if v{n} > 9 then break;\n" for n in range(50_000))
        forever = "while true do {"
        for text in (loops + steps + "}" * 250, forever + chain + "v49999 += 1 }", forever + breaks + "}"):
            self.assertEqual(run(WHILEC, "--check", "-w", "-", stdin=text), (0, "", ""))

    @needs_linux("prlimit")
    def test_a_long_chain_of_pieces_needs_no_deep_stack(self):
        self.write("p.while", "read x;\n" + "if x > 0 then x += 1;\n" * 20_000 + "write x")
        self.output(WHILEC, "-O0", "p.while")
        self.assertEqual(self.output("prlimit", "--stack=65536", "./p", stdin="1"), "20001\n")

    def test_break_leaves_a_loop_that_is_cut(self):
        body = "".join(f"x += x % 3; if x > limit then break; write x * {n};\n" for n in range(700))
        self.write("p.while", f"read limit; x := 1; while true do {{ x += 1; {body} }}; write -x; break; write 0")
        results = every_back_end(".", "p.while", stdin="1500")
        self.assertEqual(len(set(results.values())), 1)
        self.assertTrue(results["--run"].out.endswith("\n-1501\n"))


class Warnings(FolderTest):
    def test_the_options(self):
        self.write("p.while", "x := 1; write 1 / 0")
        for flags, status, expected in (
            ([], 0, ["warning", "warning"]),
            (["-Wno-unused"], 0, ["warning"]),
            (["-w"], 0, []),
            (["-w", "-Werror"], 0, []),
            (["-Wno-unused", "-Wunused"], 0, ["warning", "warning"]),
            (["-Werror", "-Wno-always-fails"], 1, ["error"]),
        ):
            result = run(WHILEC, "--check", *flags, "p.while")
            self.assertEqual((result.status, re.findall(r": (warning|error):", result.err)), (status, expected), flags)
        self.assertEqual(run(WHILEC, "-Werror", "p.while").status, 1)
        self.assert_one_line(run(WHILEC, "-Wno-such", "p.while"), 2, "there is no warning 'such'", "unused")

    def test_the_examples_and_the_benchmarks_get_none(self):
        files = [*ROOT.glob("examples/*.while"), *ROOT.glob("tests/bench/programs/*.while")]
        files += [self.write(f"{kind}.while", long_loops.program(kind)) for kind in long_loops.KINDS]
        self.assertEqual(run(WHILEC, "--check", *files), (0, "", ""))


if __name__ == "__main__":
    unittest.main()
