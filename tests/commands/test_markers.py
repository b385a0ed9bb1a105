"""--check on many files, its JSON, and --emit=fixed."""

import json
import re
import unittest
from pathlib import Path

from support import FIB, ROOT, WHILEC, FolderTest, edited, run, sampled


class Markers(FolderTest):
    def check(self, *files):
        result = run(WHILEC, "--check", "--format=json", *files)
        self.assertEqual(result.err, "")
        return result.status, [json.loads(line) for line in result.out.splitlines()]

    def test_the_fields(self):
        status, found = self.check(self.write('a"\n.while', 'write "é"; x = 1; write x'))
        expected = {
            "file": 'a"\n.while',
            "line": 1,
            "column": 14,
            "end": {"line": 1, "column": 15},
            "severity": "error",
            "code": "wrong-assignment",
            "message": "`=` is not assignment in While",
            "help": "write `:=`",
            "edits": [{"line": 1, "column": 14, "end": {"line": 1, "column": 15}, "text": ":="}],
            "fix": "safe",
        }
        self.assertEqual((status, found), (1, [expected]))

    def test_text_without_quotes_does_not_go_on_to_the_next_line(self):
        _, found = self.check(self.write("p.while", "write total\ny := 2"))
        self.assertIn("missing-semicolon", [diagnostic["code"] for diagnostic in found])

    def test_every_file_is_checked(self):
        files = [self.write("a.while", "write y"), "missing", FIB, "--", self.write("-b", 'write "\\q"')]
        status, found = self.check(*files)
        self.assertEqual(
            [(line["file"], line["severity"], line["code"]) for line in found],
            [("a.while", "error", "unknown-variable"), ("missing", "error", "unreadable-file")]
            + [("-b", "warning", "unknown-escape")],
        )
        as_text = run(WHILEC, "--check", *files)
        self.assertEqual((status, as_text.status, as_text.out, as_text.err.count("error:")), (1, 1, "", 2))
        self.assertEqual(self.check(FIB, FIB), (0, []))

    def test_fixed_prints_the_program_and_leaves_the_source(self):
        text = "x = 0\n" + "x = x + 1\n" * 100 + "print(x)\n"
        result = run(WHILEC, "--emit=fixed", self.write("p.while", text))
        self.assertEqual(result[:2], (0, "x := 0;\n" + "x := x + 1;\n" * 100 + "write(x)\n"))
        self.assertEqual([result.err.count(f": {kind}: ") for kind in ("fixed", "guess")], [202, 1])
        self.assert_one_line(run(WHILEC, "--emit=fixed", "p.while", "-o", "p.while"), 1, "it is the source file")
        self.assertEqual(Path("p.while").read_text(), text)
        self.assertEqual(self.output(WHILEC, "--emit=fixed", FIB), FIB.read_text())

    def test_fixed_lists_its_fixes_and_marks_the_guesses(self):
        result = run(WHILEC, "--emit=fixed", "-", stdin="x = 1;\nwrite (x + 1 / 2")
        listed = (
            "<stdin>:1:3: fixed: `=` is not assignment in While; write `:=`\n"
            "<stdin>:2:17: guess: unclosed `(`: expected `)`, but found the end of the file; "
            "did you mean `write (x + 1 / 2)`, or `write (x + 1) / 2`?\n"
        )
        self.assertEqual(result, (0, "x := 1;\nwrite (x + 1 / 2)", listed))

    def test_warnings_are_the_same_from_check_and_from_a_compile(self):
        overrun = "if n == {} then {{ i := 0; while i <= 3 do {{ a[i] := 1; i += 1 }} }};\n"
        for count in (19, 20, 21, 700):
            self.write("p.while", "read n; new(a[3]);\n" + "".join(map(overrun.format, range(count))))
            checked = run(WHILEC, "--check", "p.while").err
            self.assertEqual(checked, run(WHILEC, "--emit=llvm", "-O0", "p.while").err)
            self.assertEqual((checked.count("warning:"), checked.count("[-Walways-fails]")), (min(count, 20),) * 2)
            self.assertEqual("only the first 20" in checked, count > 20)

    def test_fixed_says_what_is_left(self):
        result = run(WHILEC, "--emit=fixed", "-", stdin="x = 1;\nwrite f(x)")
        self.assertEqual(result[:2], (1, "x := 1;\nwrite f(x)"))
        self.assertIn("<stdin> (fixed):2:7: error: While has no functions", result.err)

    def test_the_edits_make_the_fixed_program_and_every_code_is_documented(self):
        manual = (ROOT / "docs" / "diagnostics.md").read_text(encoding="utf-8")
        rows = (ROOT / "tests" / "unit" / "mistakes.txt").read_text(encoding="utf-8").splitlines()
        texts = [row.split(" │ ")[1].replace("⏎", "\n") for row in rows if " │ " in row]
        texts += [path.read_text(encoding="utf-8") for path in (ROOT / "tests" / "programs" / "errors").iterdir()]
        for text in sampled(texts):
            _, found = self.check(self.write("p.while", text))
            fixed = run(WHILEC, "--emit=fixed", "p.while")
            self.assertEqual(edited(text, found), fixed.out)
            self.assertEqual(len(re.findall(r"^p.while:\d+:\d+: (?:fixed|guess): ", fixed.err, re.MULTILINE)),
                             sum(bool(each["edits"]) for each in found), text)
            for diagnostic in found:
                self.assertIn(f"`{diagnostic['code']}`", manual)
                self.assertEqual("fix" in diagnostic, bool(diagnostic["edits"]))
                self.assertTrue(diagnostic.get("fix") != "guess" or diagnostic["help"].endswith("?"), diagnostic)


if __name__ == "__main__":
    unittest.main()
