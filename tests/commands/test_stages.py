"""whilec's command line, and what each --emit gives."""

import json
import os
import re
import unittest
from pathlib import Path

from support import FIB, PORTABLE, ROOT, WHILEC, FolderTest, needs_linux, run, skip_for_want_of_llvm

FIB_OUTPUT = "Fibonacci\n55\n"
LLVM_TOOLS = Path(os.environ["WHILEC_LLVM_TOOLS"])
# Large enough to be split into functions.
LARGE = "x := 0;\n" + "for i := 1 upto 3 do x += i;\nwrite x;\n" * 600


class Tokens(FolderTest):
    def dump(self, text, *flags):
        outputs = {
            self.output(WHILEC, "--dump-tokens", f"--lexer={engine}", *flags, "-", stdin=text)
            for engine in ("cached", "textbook", "bitcoded")
        }
        self.assertEqual(len(outputs), 1)
        return outputs.pop().splitlines()

    def test_env(self):
        self.assertEqual(
            " ".join(self.dump("if true then then 42 else +", "--all-tokens", "--format=env")),
            '(k, if) (w, " ") (i, true) (w, " ") (k, then) (w, " ") (k, then) (w, " ") (n, 42) '
            '(w, " ") (k, else) (w, " ") (o, +)',
        )

    def test_text(self):
        self.assertEqual(
            self.dump('write "é"; // c\n@'),
            ["1:1 KEYWORD(write)", '1:7 STRING("é")', "1:10 SEMI(;)", "2:1 ERROR(@)"],
        )
        self.assertEqual(
            self.dump("/*\n*/\t", "--all-tokens"), [r"1:1 COMMENT(/*\n*/)", r"2:3 WHITESPACE(\t)"]
        )

    def test_json(self):
        lines = self.dump('\n "\\"\x01é"', "--format=json")
        self.assertEqual(
            [json.loads(line) for line in lines],
            [{"record": "str", "text": '"\\"\x01é"', "line": 2, "column": 2}],
        )

    def test_value(self):
        self.assertEqual(
            self.output(WHILEC, "--emit=value", "-", stdin="x"),
            "Stars[Right(Left(Rec(i, Seq(Char(x), Stars[]))))]\n",
        )


class Trees(FolderTest):
    def test_text_needs_no_valid_names(self):
        self.assertEqual(
            self.output(WHILEC, "--emit=ast", "-", stdin="while x do write 1 - 2 - y"),
            """\
Program  <1:1-1:27>
  While  <1:1-1:27>
    condition: Variable x  <1:7-1:8>
    do: Write  <1:12-1:27>
      Binary -  <1:18-1:27>
        Binary -  <1:18-1:23>
          Number 1  <1:18-1:19>
          Number 2  <1:22-1:23>
        Variable y  <1:26-1:27>
""",
        )

    def test_json(self):
        tree = json.loads(self.output(WHILEC, "--emit=ast", "--format=json", "-", stdin='write "\\"é"'))
        self.assertEqual(
            tree["children"],
            [
                {
                    "kind": "WriteString",
                    "text": '"\\"é"',
                    "children": [],
                    "start": {"line": 1, "column": 1},
                    "end": {"line": 1, "column": 12},
                }
            ],
        )

    def test_graphviz_shows_text_as_text(self):
        dot = self.output(WHILEC, "--emit=ast", "--format=dot", "-", stdin=r'write "\N\"]; &lt;"')
        self.assertIn(r"&quot;\N\&quot;]; &amp;lt;&quot;", self.output("dot", "-Tsvg", stdin=dot))

    def test_a_syntax_error_gives_no_tree(self):
        self.assertEqual(run(WHILEC, "--emit=ast", "-", stdin="x :=")[:2], (1, ""))


class Code(FolderTest):
    @needs_linux("readelf")
    def test_default_is_an_executable_that_needs_only_libc(self):
        self.output(WHILEC, FIB)
        self.assertEqual(os.listdir(), ["fib"])
        self.assertEqual(self.output("./fib", stdin="10"), FIB_OUTPUT)
        needed = re.findall(r"NEEDED.*\[(.*)\]", self.output("readelf", "-d", "fib"))
        self.assertEqual(needed, ["libc.so.6"])
        self.assertRegex(self.output("readelf", "-lW", "fib"), r"GNU_STACK.* RW ")

    def test_each_file_stands_alone(self):
        if PORTABLE:
            skip_for_want_of_llvm()
        large = self.write("large.while", LARGE)
        for source, expected in ((FIB, FIB_OUTPUT), (large, "".join(f"{6 * n}\n" for n in range(1, 601)))):
            for flags in (["-O0"], ["-O1"], ["-O2", "-g"], ["-O3"]):
                with self.subTest(source=source, flags=flags):
                    for stage, file, builder in (
                        ("llvm", "p.ll", os.environ["WHILEC_CLANG"]),
                        ("asm", "p.s", "cc"),
                        ("obj", "p.o", "cc"),
                    ):
                        self.output(WHILEC, *flags, f"--emit={stage}", source, "-o", file)
                        self.output(builder, "-pie", file, "-o", "p")
                        self.assertEqual(self.output("./p", stdin="10"), expected)
                    self.assertEqual(self.output(LLVM_TOOLS / "lli", "p.ll", stdin="10"), expected)

    def test_a_second_optimiser_keeps_a_failing_allocation(self):
        self.output(WHILEC, "--emit=llvm", "-", "-o", "p.ll", stdin="new(a[9000000000000000]); write 1")
        self.output(os.environ["WHILEC_CLANG"], "-O2", "p.ll", "-o", "p")
        self.assert_one_line(run("./p"), 3, "out of memory")

    def test_unoptimised_ir_reads_like_the_source(self):
        ir = self.output(WHILEC, "-O0", "--emit=llvm", FIB)
        for text in ("%next = alloca i64", "while.test:", "while.body:", "while.end:"):
            self.assertIn(text, ir)
        self.assertNotIn("@piece", ir)

    def test_counting_loops_are_optimised_away(self):
        ir = self.output(WHILEC, "--emit=llvm", ROOT / "examples" / "loops.while")
        main = ir[ir.index("@main") :].split("\n}")[0]
        self.assertIn("i64 1000000000", main)
        self.assertNotIn(" br ", main)

    @needs_linux("linkers, which do not sign a file with its temporary name")
    def test_the_number_of_threads_changes_nothing(self):
        self.write("large.while", LARGE)
        for jobs in (1, 5):
            self.output(WHILEC, f"--jobs={jobs}", "large.while", "-o", f"with{jobs}")
        self.assertEqual(Path("with1").read_bytes(), Path("with5").read_bytes())

    @needs_linux("linkers' option -Map")
    def test_linking_through_cc_honours_its_setting(self):
        self.output(WHILEC, "--linker=cc", FIB, env={"CC": "cc -Wl,-Map=my.map"})
        self.assertEqual(self.output("./fib", stdin="10"), FIB_OUTPUT)
        self.assertIn("while_read", Path("my.map").read_text())

    @unittest.skipUnless(os.environ["WHILEC_HAS_LLD"] == "1", "built without lld")
    @unittest.skipIf(PORTABLE, "Node must be on the PATH")
    def test_the_built_in_linker_needs_no_other_program(self):
        self.output(WHILEC, FIB, env={"PATH": "/nowhere", "CC": "/nowhere"})
        self.assertEqual(self.output("./fib", stdin="10"), FIB_OUTPUT)


class CommandLine(FolderTest):
    def test_mistakes(self):
        for words, message in (
            ([], "no source file"),
            (["--nope", FIB], "unknown option '--nope'"),
            ([FIB, "b"], "'b' is a second"),
            (["-O7", FIB], "-O takes 0, 1, 2, 3"),
            (["--emit=c", FIB], "not 'c'"),
            ([FIB, "-o"], "-o"),
            (["--run", "--check", FIB], "cannot be used together"),
            (["--run", "-o", "x", FIB], "writes no file"),
            (["--dump-tokens", "--format=dot", FIB], "needs --emit=ast"),
            (["--all-tokens", FIB], "needs --dump-tokens"),
        ):
            self.assert_one_line(run(WHILEC, *words), 2, message)
        self.assertEqual(os.listdir(), [])

    def test_help_and_version(self):
        self.assertIn("--emit", self.output(WHILEC, "--help"))
        self.assertRegex(self.output(WHILEC, "--version"), r"^whilec \d.*(LLVM|WebAssembly)")

    def test_check_writes_nothing(self):
        self.assertEqual(run(WHILEC, "--check", FIB), (0, "", ""))
        self.assertEqual(os.listdir(), [])

    def test_time(self):
        stages = re.findall(r"^(\w+) .* ms$", run(WHILEC, "--time", FIB).err, re.MULTILINE)
        self.assertEqual(stages, ["read", "lex", "parse", "check", "codegen", "link", "write", "total"])


class Cfg(FolderTest):
    def test_graphviz_reads_the_graph_before_and_after_optimisation(self):
        self.write("p.while", 'read n; write "a\\"\\\\l:"; while n > 0 do n -= 1')
        before, after = (self.output(WHILEC, "--emit=cfg", level, "p.while") for level in ("-O0", "-O2"))
        self.assertIn("while.test:", self.output("dot", "-Tsvg", stdin=before))
        self.assertIn("[label=true]", before)
        self.assertNotIn("->", after)


if __name__ == "__main__":
    unittest.main()
