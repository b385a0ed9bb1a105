"""-g, in real gdb and lldb."""

import os
import re
import shutil
import unittest

from support import FIB, WHILEC, FolderTest, needs_linux, run

LLDB = shutil.which("lldb", path=f"{os.environ['WHILEC_LLVM_TOOLS']}:{os.environ['PATH']}")
TWO_ARRAYS = "new(a[3]); new(b[1]);\na[0] := 11; a[1] := 22; a[2] := 33;\nnew(b[2]); b[1] := -5;\nwrite a[1] + b[1]\n"


@needs_linux("gdb")
@unittest.skipUnless(shutil.which("gdb"), "it needs gdb")
class Debugger(FolderTest):
    def debug(self, source, *commands, flags=()):
        self.output(WHILEC, "-g", *flags, source, "-o", "program")
        self.write("input", "10\n")
        script = [word for command in commands for word in ("-ex", command)]
        return self.output("gdb", "-nx", "-batch", *script, "./program")

    def lines(self, transcript):
        return [int(line) for line in re.findall(r"^(\d+)\t", transcript, re.MULTILINE)]

    def printed(self, transcript):
        return re.findall(r"^\$\d+ = (.*)", transcript, re.MULTILINE)

    def test_breaks_steps_by_statement_and_prints_variables(self):
        transcript = self.debug(
            FIB, "break fib.while:6", "run < input", "print n", *["step"] * 6, "print n", "print a + b"
        )
        self.assertEqual(self.lines(transcript), [6, 7, 8, 9, 10, 6, 7])
        self.assertEqual(self.printed(transcript), ["10", "9", "1"])

    def test_steps_through_branches_and_prints_arrays(self):
        self.write(
            "p.while",
            "new(a[3]);\nfor i := 1 upto 2 do\n  if i == 1 then\n    a[i] :=\n      7\n  else\n    a[i] := -1;\nwrite a[1]\n",
        )
        for flags in ([], ["--int=wrap32"]):
            transcript = self.debug(
                "p.while", "break p.while:1", "run", *["step"] * 8, "print a", "print a[i - 2]", flags=flags
            )
            self.assertEqual(self.lines(transcript), [1, 2, 3, 4, 2, 3, 7, 2, 8])
            self.assertEqual(self.printed(transcript), ["{0, 7, -1}", "7"])

    def test_a_program_that_is_split_into_functions(self):
        self.write("p.while", "x := 0;\n" + "x += 1;\n" * 3000)
        transcript = self.debug("p.while", "break p.while:2500", "run", "print x", "step", "print x")
        self.assertEqual((self.lines(transcript), self.printed(transcript)), ([2500, 2501], ["2498", "2499"]))

    def test_one_breakpoint_stops_at_every_run_time_error(self):
        for failing in ("x := x / (x - 10)", "a[x] := 1", "new(a[-x])", "read x", "write char(-x)"):
            self.write("p.while", f"read x; new(a[1]);\n{failing};\nwrite x + a[0]")
            for flags in (["-O0"], ["-O2"], ["--int=big"]):
                transcript = self.debug("p.while", "break while_fail", "run < input", "backtrace", flags=flags)
                self.assertRegex(transcript, r"#\d+ .* main \(\) at p.while:2", failing)

    def test_next_from_main(self):
        transcript = self.debug(FIB, "break main", "run < input", "next", "next")
        self.assertEqual(self.lines(transcript), [2, 3, 4])

    def test_next_and_breakpoints_in_a_long_program(self):
        self.write("p.while", "x := 0;\n" + "x += 1;\n" * 600)
        transcript = self.debug("p.while", "break main", "run", *["next"] * 600)
        self.assertEqual(self.lines(transcript), list(range(1, 602)))
        self.write("p.while", "read x;\n" + "write x;\n" * 1000)
        for flags in ([], ["-O2"]):
            every = [f"break p.while:{line}" for line in range(2, 252)]
            transcript = self.debug("p.while", *every, "run < input > /dev/null", *["continue"] * 249, flags=flags)
            self.assertEqual(self.lines(transcript), list(range(2, 252)))
            self.assertEqual(run("gdb", "-nx", "-batch", "-ex", "break main", "./program").err, "")

    def test_optimised_code_has_lines_too(self):
        self.assertIn(
            "fib.while:7",
            self.debug(FIB, "break fib.while:7", "run < input", flags=["-O2"]).split("Breakpoint 1")[-1],
        )

    def test_arrays_of_a_program_in_pieces(self):
        self.write("p.while", TWO_ARRAYS + "; read x; write a[x % 3]; write b[x % 2]\n" * 1500)
        transcript = self.debug("p.while", "break p.while:4", "run < input", "print a", "print b", flags=["-O2"])
        self.assertEqual(self.printed(transcript), ["{11, 22, 33}", "{0, -5}"])


@needs_linux("leave to debug, which a Mac asks its user for")
@unittest.skipUnless(LLDB, "it needs lldb")
class Lldb(FolderTest):
    def test_prints_arrays(self):
        self.write("p.while", TWO_ARRAYS)
        commands = ("settings set target.disable-aslr false", "b p.while:3", "b p.while:4", "run", "v b", "continue",
                    "v a", "p b", "p a[2]")
        for flags in ([], ["--int=wrap32"]):
            self.output(WHILEC, "-g", *flags, "p.while")
            transcript = self.output(LLDB, "-x", "-b", *(word for line in commands for word in ("-o", line)), "./p")
            elements = re.findall(r"\[\d\] = (-?\d+)", transcript)
            self.assertEqual(elements, ["0", "11", "22", "33", "0", "-5"], transcript)
            self.assertRegex(transcript, r"p a\[2\]\n.* 33\n")


if __name__ == "__main__":
    unittest.main()
