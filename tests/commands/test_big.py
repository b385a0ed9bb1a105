"""--int=big: its limits, its memory, each way to build it, and gdb. Then --trace."""

import math
import shutil
import unittest

from support import CAN_CAP_ADDRESSES, GMP, WHILEC, FolderTest, needs_linux, run, within

FACTORIAL = "read n; f := 1; for i := 2 upto n do f *= i;\nwrite f"


class BigTest(FolderTest):
    def build(self, text, *flags):
        self.output(WHILEC, "--int=big", "-w", *flags, self.write("p.while", text), "-o", "p")
        return "./p"

    def test_every_level_and_linker(self):
        for flag in ("-O1", "-O3", "--linker=cc", "-g"):
            self.assertEqual(self.output(self.build(FACTORIAL, flag), stdin="300"), f"{math.factorial(300)}\n")

    def test_objects_and_assembly_link_with_gmp(self):
        for stage, name in (("obj", "p.o"), ("asm", "p.s")):
            self.output(WHILEC, "--int=big", f"--emit={stage}", self.write("p.while", FACTORIAL), "-o", name)
            self.output("cc", name, GMP, "-o", "p")
            self.assertEqual(self.output("./p", stdin="30"), f"{math.factorial(30)}\n")

    @needs_linux("ldd")
    def test_only_this_mode_needs_gmp(self):
        self.assertIn("libgmp", self.output("ldd", self.build(FACTORIAL)))
        self.assertNotIn("libgmp", self.output("ldd", self.build(FACTORIAL, "--int=checked")))

    def test_known_ranges_need_no_tag_tests(self):
        self.write("p.while", "for i := 1 upto 100 do write i * i")
        self.assertNotIn("while_big_arithmetic", self.output(WHILEC, "--int=big", "--emit=llvm", "-o-", "p.while"))

    def test_a_loop_goes_between_small_and_large_numbers(self):
        text = ("read n; read x; new(a[7]); s := 0;\n"
                "for i := 0 upto n do { if x % 2 == 0 then x := x / 2 else x := 3 * x + 1;\n"
                "  a[i % 7] := x * x; s := (s + a[(i + 3) % 7]) % 1000003; if x == 1 then x := s * s * s * s };\n"
                "write x; write s")
        x, s, a = 27, 0, [0] * 7
        for i in range(20_001):
            x = x // 2 if x % 2 == 0 else 3 * x + 1
            a[i % 7] = x * x
            s = (s + a[(i + 3) % 7]) % 1000003
            x = s**4 if x == 1 else x
        self.assertEqual(self.output(self.build(text), stdin="20000 27"), f"{x}\n{s}\n")

    def test_the_size_limit(self):
        result = run(self.build('write "start"; x := 2;\nwhile true do x := x * x'))
        self.assertEqual(result.out, "start\n")
        self.assert_one_line(result, 3, "p.while:2:22: runtime error: the number is too large")

    @unittest.skipUnless(CAN_CAP_ADDRESSES, "it needs a limit on addresses")
    def test_running_out_of_memory(self):
        text = "x := 3; for i := 1 upto 20 do x *= x; new(a[100000]);\nfor i := 0 upto 99999 do a[i] := x + i"
        result = run(self.build(text), preexec_fn=within(100))
        self.assert_one_line(result, 3, "p.while:2:36: runtime error: out of memory")

    @unittest.skipUnless(CAN_CAP_ADDRESSES, "it needs a limit on addresses")
    def test_dead_numbers_are_freed(self):
        text = """x := 3; for i := 1 upto 14 do x *= x; new(kept[20000]);
            for i := 0 upto 19999 do {
              new(a[2]); a[0] := x + i; a[1] := a[0]; a[1] -= 1; y := a[1]; y := -y; y := 0;
              if x + 1 == 5 || x + i < x - 1 then write (x + 1) * 0;
              kept[i] := (x + i) % 100000000000000000000000
            };
            write kept[19999] - kept[0]"""
        for level in ("-O0", "-O2"):
            self.assertEqual(self.output(self.build(text, level), preexec_fn=within(30)), "19999\n")

    @unittest.skipUnless(shutil.which("gdb"), "there is no gdb")
    @needs_linux("ELF, for the script")
    def test_gdb_shows_the_numbers(self):
        self.build("new(a[2]); x := -5; y := x * 100000000000000000000000; a[1] := -y;\nwrite x", "-g")
        steps = [word for step in ("break 2", "run", "print x", "print y", "print a") for word in ("-ex", step)]
        shown = self.output("gdb", "-batch", "-nx", "-iex", "set auto-load safe-path .", *steps, "./p")
        self.assertIn(f"$1 = -5\n$2 = {-5 * 10**23}\n$3 = {{0, {5 * 10**23}}}\n", shown)


class TraceTest(FolderTest):
    def test_steps_and_final_variables(self):
        self.write("p.while", "read n; new(a[2]);\nwhile n > 0 do { n -= 1; a[1] := 7 };\nwrite n")
        lines = [" ".join(line.split()) for line in self.output(WHILEC, "--trace", "p.while", stdin="1").split("\n")]
        self.assertEqual(
            "|".join(lines),
            "1:1 read n n = 1|1:9 new(a[2]) a has 2 elements|2:7 while n > 0 true|2:18 n -= 1 n = 0|"
            '2:26 a[1] := 7 a[1] = 7|2:7 while n > 0 false|3:1 write n writes "0\\n"||'
            "Final variables:|n = 0|a = [0, 7]|",
        )

    def test_input_from_windows(self):
        for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
            stdin = "\ufeff-12\r\n".encode(encoding)
            self.assertIn("n = -12", self.output(WHILEC, "--trace", self.write("p.while", "read n"), stdin=stdin))

    def test_a_run_time_error(self):
        result = run(WHILEC, "--trace", self.write("p.while", "read n; write 1 / n"), stdin="0")
        self.assert_one_line(result, 3, "p.while:1:17: runtime error: division by zero")
        self.assertIn("n = 0", result.out)


if __name__ == "__main__":
    unittest.main()
