"""Past a limit comes a refusal that names it. Below the limits, every stage works."""

import json
import resource
import unittest

from support import CAN_CAP_ADDRESSES, WHILEC, FolderTest, every_back_end, run, scaled


def capped():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if CAN_CAP_ADDRESSES:
        resource.setrlimit(resource.RLIMIT_AS, (700 << 20, 700 << 20))


class Refusals(FolderTest):
    def test_a_million_levels(self):
        for text in (
            "write " + "(" * 10**6,
            "{" * 10**6,
            "write " + "-" * 10**6,
            "if " + "!" * 10**6,
            "if true then " * 10**6,
        ):
            result = run(WHILEC, "-", stdin=text, preexec_fn=capped)
            self.assertEqual((result.status, result.err.count("error:")), (1, 1), result.err)
            self.assertIn("nested more than 256 deep", result.err)
            self.assertLess(len(result.err), 1000)

    def test_a_million_mistakes(self):
        for text in ("(", ")", "}", ";", "@ ", "else ", "x ", "“", "-", "x = 1;", "do {", "write y;\n"):
            result = run(WHILEC, "-", stdin=text * scaled(10**6), preexec_fn=capped)
            self.assertEqual(result.status, 1, text)
            self.assertIn(result.err.count("error:"), range(1, 21), text)

    def test_too_much_source(self):
        with open("huge.while", "wb") as huge:
            huge.truncate((256 << 20) + 1)
        for name in ("huge.while", "/dev/zero"):
            self.assert_one_line(run(WHILEC, name, preexec_fn=capped), 1, "limit of 256 MiB")


class Extremes(FolderTest):
    def assert_works(self, text, expected, stdin="", has_json_reader_depth=True):
        self.write("p.while", text)
        for back_end, result in every_back_end(".", "p.while", ["-Wno-unused"], stdin).items():
            self.assertTrue(result == (0, expected, ""), f"{back_end}: {result.err[:500]}")
        for flags in (
            ["--dump-tokens", "--lexer=textbook"],
            ["--dump-tokens", "--lexer=bitcoded"],
            ["--emit=value"],
            ["--emit=ast"],
            ["--emit=ast", "--format=dot"],
            ["--emit=ranges"],
            ["--emit=llvm"],
            ["--emit=obj", "-g"],
            ["--emit=html"],
        ):
            self.assertEqual(run(WHILEC, "-Wno-unused", *flags, "p.while", "-o", "/dev/null"), (0, "", ""), flags)
        tree = self.output(WHILEC, "--emit=ast", "--format=json", "p.while")
        if has_json_reader_depth:
            self.assertEqual(json.loads(tree)["kind"], "Program")

    def test_a_sum_of_100000_terms(self):
        self.assert_works("read x; write 0" + " + x" * scaled(100_000), f"{3 * scaled(100_000)}\n", stdin="3")

    def test_a_long_condition(self):
        self.assert_works("read x; if x > 0" + " && x != 0" * scaled(20_000) + " then write 1", "1\n", stdin="3")

    def test_3000_else_ifs(self):
        arms = " else ".join(f"if x == {n} then write {2 * n}" for n in range(3000 - scaled(3000), 3000))
        self.assert_works(f"for x := 2999 upto 3000 do {arms} else write -1", "5998\n-1\n")

    def test_50000_variables(self):
        self.assert_works("".join(f"v{n} := {n};\n" for n in range(50_000 - scaled(50_000), 50_000)) + "write v49999", "49999\n")

    def test_a_10_megabyte_comment(self):
        self.assert_works("/*" + "*é\n" * scaled(2_500_000) + "*/ write 1", "1\n")

    def test_a_10_megabyte_string(self):
        self.assert_works('write "' + "x" * scaled(10**7) + '"', "x" * scaled(10**7) + "\n")

    def test_256_nested_loops(self):
        loops = "".join(f"for i{n} := 1 upto n do {{\n" for n in range(256))
        self.assert_works(
            f"read n; {loops} write i0 + i255" + "}" * 256, "2\n", stdin="1", has_json_reader_depth=False
        )

    def test_256_nested_expressions_in_256_nested_statements(self):
        text = (
            "read x;" + "if x > 0 then {" * 256 + "write " + "1 + x * -(" * 256 + "x" + ")" * 256 + "}" * 256
        )
        self.assert_works(text, "1\n", stdin="1", has_json_reader_depth=False)


if __name__ == "__main__":
    unittest.main()
