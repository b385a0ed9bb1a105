"""The warning about indentation, and its fixes."""

import json
import unittest

from support import WHILEC, FolderTest, run

MISLEADING = {
    "for i := 1 upto 3 do\n  if i == 2 then { write 0 }\n  write i":
        "for i := 1 upto 3 do { if i == 2 then write 0; write i }",
    "if x == 2\nthen x := 3\nelse x := 5;\n     r := 10": "if x == 2 then x := 3 else { x := 5; r := 10 }",
    "if a > b then\n  t := a; a := b; b := t": "if a > b then { t := a; a := b; b := t }",
    "if n > 100 then\n  // write 1\nwrite n": "if n > 100 then skip; write n",
    "if x > 0 then { write 1 } { write 2 }": "if x > 0 then write 1 else write 2",
    "while x > 0 do {\n  x -= 1 };\n  write x": "while x > 0 do { x -= 1; write x }",
    "while x > 0 do {\n  x -= 1;\nwrite x }": "while x > 0 do x -= 1; write x",
    "if x > 0 then skip\nelse\n  if x < 0 then skip;\n  write x":
        "if x > 0 then skip else { if x < 0 then skip; write x }",
    "while x > 0 do\n\twrite x;\n\tx -= 1\n;\nskip": "while x > 0 do { write x; x -= 1 }; skip",
    "if x > 0 then x := 1; write x": "if x > 0 then { x := 1; write x }",
    "while x > 0 do\nx -= 1; write x": "while x > 0 do { x -= 1; write x }",
    "if x > 0 then\n\tskip;\n        write x": "if x > 0 then { skip; write x }",
}
UNTIDY = ["while x > 0 do\nx -= 1;\nwrite x", "while x > 0 do\n    x -= 1;\n write x", "skip;\n    skip;\n  skip",
          "while x > 0 do {\n  x -= 1;\nwrite x\n};\n  skip", "read x; if x > 0 then x := 1; write x",
          "if x > 0 then { x := 1 }; write x", "if x > 0 then {\n\tif x > 1 then\n\t\tskip;\n    skip\n}"]


class Layout(FolderTest):
    def warnings(self, text):
        found = map(json.loads, run(WHILEC, "--check", "--format=json", "-", stdin=text).out.splitlines())
        return [each for each in found if each["code"] == "misleading-indentation"]

    def tree(self, text):
        return self.output(WHILEC, "--emit=ast", "--format=course", "-", stdin=text)

    def test_the_fix_gives_what_the_layout_shows(self):
        for text, meant in MISLEADING.items():
            self.assertEqual(run(WHILEC, "-Werror", "--emit=fixed", "-", stdin=text).out, text)
            [warning] = self.warnings(text)
            self.assertEqual(warning["fix"], "guess")
            lines = text.split("\n")
            for edit in reversed(warning["edits"]):
                line = lines[edit["line"] - 1]
                lines[edit["line"] - 1] = line[:edit["column"] - 1] + edit["text"] + line[edit["end"]["column"] - 1:]
            self.assertEqual(self.tree("\n".join(lines)), self.tree(meant))
            self.assertEqual(self.warnings("\n".join(lines)), [])

    def test_in_a_file_with_errors(self):
        for text, meant in MISLEADING.items():
            self.assertEqual(len(self.warnings("q = 1;\n" + text)), 1, text)
            fixed = run(WHILEC, "--emit=fixed", "-", stdin="q = 1;\n" + text).out
            self.assertEqual(self.tree(fixed), self.tree("q := 1;" + meant))

    def test_untidy_is_not_misleading(self):
        for text in UNTIDY:
            self.assertEqual(self.warnings(text), [], text)

    def test_deep_indentation_is_refused_before_it_is_mended(self):
        text = "".join(f"{' ' * depth}if x > 0:\n{' ' * depth} x = 1\n" for depth in range(2560))
        found = run(WHILEC, "--check", "--format=json", "-", stdin=text).out.splitlines()
        self.assertEqual([json.loads(line)["code"] for line in found], ["too-deep"])

    def test_a_stray_character_is_not_swapped(self):
        self.assertNotIn("character ``", run(WHILEC, "--check", "-", stdin="x := 1 -\n};\né\n else\nwrite x").err)


if __name__ == "__main__":
    unittest.main()
