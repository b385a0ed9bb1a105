"""whilec --interpret, beyond the programs that every back end runs."""

import random
import select
import subprocess
import unittest

from support import CAN_CAP_ADDRESSES, PORTABLE, REXP, WHILEC, FolderTest, needs_linux, run, within


class Interpret(FolderTest):
    def test_max_steps_counts_the_lines_of_a_trace(self):
        self.write("p.while", "for i := 1 upto 2 do if i > 1 || false then write i else skip;\nwhile true do break")
        self.assertEqual(self.output(WHILEC, "--trace", "p.while").split("\n").index(""), 9)
        self.assertEqual(run(WHILEC, "--interpret", "--max-steps=9", "p.while"), (0, "2\n", ""))
        for goal in ("--interpret", "--trace"):
            result = run(WHILEC, goal, "--max-steps=8", "p.while")
            self.assertEqual(result.status, 3)
            self.assertIn("p.while:2:15: runtime error: the program needs more than 8 steps", result.err)

    def test_numbers_on_the_command_line_are_decimal(self):
        for word in ("010", "+10"):
            result = run(WHILEC, "-w", "--interpret", f"--max-steps={word}", "-", stdin="while true do skip")
            self.assertIn("more than 10 steps", result.err)
        self.assertEqual(run(WHILEC, "--check", "-j", "08", "-", stdin="skip").status, 0)
        self.assertIn("\n10,", self.output(REXP, "growth", "a{n}", "--max=010", "--step=010"))
        for flag in ("--max-steps=0x10", "--max-steps=1e3", "--max-steps=+-0x", f"--max-steps={2**63}", "--jobs=0x2"):
            self.assert_one_line(run(WHILEC, "--interpret", flag, "p.while"), 2, "takes a decimal number from")

    def test_max_steps_ends_any_loop(self):
        for text in ("while true do {}", "while !false do skip", "for i := 0 upto i do {}"):
            self.assertEqual(run(WHILEC, "-w", "--interpret", "--max-steps=1000000", "-", stdin=text).status, 3)
        self.assertEqual(run(WHILEC, "--interpret", "--max-steps=0", "-", stdin=""), (0, "", ""))

    def test_a_wrong_command_line(self):
        for flags in (["--run", "--max-steps=1"], ["--interpret", "--max-steps=-1"], ["--interpret", "--max-steps=x"]):
            self.assert_one_line(run(WHILEC, *flags, "p.while"), 2, "--max-steps")

    def test_a_huge_array_that_is_nearly_empty(self):
        text = "n := 1000000000000; new(a[n]); a[n - 1] := 4; a[5] := 2; a[n - 1] += a[5] + a[6]; write a[n - 1]"
        for mode in ("--int=checked", "--int=big"):
            self.assertEqual(self.output(WHILEC, mode, "--interpret", "-", stdin=text), "6\n")

    def test_numbers_of_any_length_are_read_and_written(self):
        numbers = [sign * (base**power + end) for base, power in ((2, 32), (2, 63), (16, 90), (7, 2000))
                   for end in (-1, 0) for sign in (1, -1)]
        self.write("p.while", "read n; for i := 1 upto n do { read x; write x; write x * x - 1; write x % 7 }")
        expected = [y for x in numbers for y in (x, x * x - 1, abs(x) % 7 * (1 if x > 0 else -1))]
        given = " ".join(map(str, [len(numbers), *numbers]))
        written = self.output(WHILEC, "--int=big", "--interpret", "p.while", stdin=given)
        self.assertEqual(written.split(), list(map(str, expected)))

    def test_results_beside_the_limits_of_64_bits(self):
        least, root = -(2**63), 3037000499
        cases = [(root, "*", root), (root + 1, "*", root + 1), (2**62, "*", -2), (2**62, "*", 2), (least, "*", 1)]
        cases += [(least, "+", -1), (least, "+", ~least), (0, "-", least), (-1, "-", least), (~least, "-", -1)]
        for a, sign, b in cases:
            exact = {"*": a * b, "+": a + b, "-": a - b}[sign]
            self.write("p.while", f"read a; read b; write a {sign} b")
            result = run(WHILEC, "--interpret", "p.while", stdin=f"{a} {b}")
            self.assertEqual(result[:2], (0, f"{exact}\n") if least <= exact <= ~least else (3, ""))

    def test_a_new_array_forgets_the_old_one(self):
        text = "for i := 1 upto 2 do { new(a[99999999]); write a[7] + a[88888888]; a[7] := 1; a[88888888] := 2 }"
        self.assertEqual(self.output(WHILEC, "--interpret", "-", stdin=text), "0\n0\n")

    def test_output_shows_however_slow_the_steps_after_it_are(self):
        """Each loop would take minutes over the steps that plain ones are allowed between two flushes."""
        huge = "x := 3; for i := 1 upto 24 do x *= x; y := x; new(a[9]); a[0] := x; "
        for mode, before, step in (
            ("checked", "", "new(a[1000000]); a[999999] := 1"),
            ("checked", "", "new(a[9000000]); for i := 3 upto 7 do { j := 1; for k := 1 upto i do j *= 8; a[j] := 1 }"),
            ("checked", "x := 0; ", "x := 0" + " + x" * 300_000),
            ("big", "x := 3; ", "x := x * x % (x * x + 1)"),
            *(("big", huge, step) for step in ("y := x", "y := a[0]", "a[1] := x", "if x != y then break")),
        ):
            self.write("p.while", f"{before}write 7; while true do {{ {step} }}")
            command = [WHILEC, "-w", f"--int={mode}", "--interpret", "p.while"]
            with self.subTest(step[:50]), subprocess.Popen(command, stdout=subprocess.PIPE) as process:
                try:
                    self.assertTrue(select.select([process.stdout], [], [], 60)[0], "nothing has come")
                    self.assertEqual(process.stdout.readline(), b"7\n")
                finally:
                    process.kill()

    def test_the_size_limit(self):
        self.write("p.while", "write 1; x := 3; while true do x := x * x")
        result = run(WHILEC, "-w", "--int=big", "--interpret", "p.while")
        self.assertEqual(result.out, "1\n")
        self.assert_one_line(result, 3, "p.while:1:39: runtime error: the number is too large")

    def test_long_products_quotients_and_remainders(self):
        pick = random.Random(1)
        sizes = (1, 63, 64, 65, 128, 129, 700, 3100, 3200, 7000)
        numbers = [pick.choice((1, -1)) * pick.choice((pick.getrandbits(n) + 1, 2**n - 1, 2**n)) for n in sizes * 2]
        pairs = [(a, b) for a in numbers + [0] for b in numbers]
        self.write("p.while", "read n; for i := 1 upto n do { read a; read b; write a * b; write a / b; write a % b }")
        expected = []
        for a, b in pairs:
            quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
            expected += [a * b, quotient, a - quotient * b]
        given = " ".join(map(str, [len(pairs), *(number for pair in pairs for number in pair)]))
        written = self.output(WHILEC, "--int=big", "--interpret", "p.while", stdin=given)
        self.assertTrue(written.split() == list(map(str, expected)))

    def test_elements_survive_the_move_from_pages(self):
        size, pick = 300_001, random.Random(2)
        indexes = [size - 1, *(pick.randrange(size) for _ in range(3000)), *range(size - 1, 0, -97)]
        model = {index: order + 1 for order, index in enumerate(indexes)}
        self.write("p.while", f"new(a[{size}]); for k := 1 upto {len(indexes)} do {{ read i; a[i] := k }};"
                              f"s := 0; for i := 0 upto {size - 1} do s += i * a[i]; write s")
        for mode in ("--int=checked", "--int=big"):
            written = self.output(WHILEC, mode, "--interpret", "p.while", stdin=" ".join(map(str, indexes)))
            self.assertEqual(int(written), sum(index * value for index, value in model.items()))

    @unittest.skipUnless(CAN_CAP_ADDRESSES, "it needs a limit on addresses")
    def test_a_read_or_a_lone_store_takes_no_memory(self):
        text = "new(a[30000000]); write a[15000000]; a[29000000] := 4; write a[29000000]"
        self.assertEqual(self.output(WHILEC, "--interpret", "-", stdin=text, preexec_fn=within(200)), "0\n4\n")

    @unittest.skipUnless(CAN_CAP_ADDRESSES or PORTABLE, "it needs a limit on memory")
    def test_running_out_of_memory(self):
        self.write("p.while", "write 1; new(a[10000000000000]); i := 0; "
                              "while true do { a[100000000 + 64 * i] := 1; i += 1 }")
        result = run(WHILEC, "-w", "--interpret", "p.while", preexec_fn=None if PORTABLE else within(300))
        self.assertEqual(result.out, "1\n")
        self.assert_one_line(result, 3, "p.while:1:58: runtime error: out of memory")

    @needs_linux("/dev/full")
    def test_output_that_cannot_be_written(self):
        with open("/dev/full", "w") as full:
            result = run(WHILEC, "--interpret", "-", stdin="while true do write 1", stdout=full)
        self.assert_one_line(result, 3, "runtime error: cannot write the output: No space left on device")


if __name__ == "__main__":
    unittest.main()
