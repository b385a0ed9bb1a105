"""--emit=fixed makes the edits that --check reports, lists each, and makes no others."""

import json
import unittest

from commands.test_habits import C, PYTHON
from commands.test_layout import MISLEADING
from support import WHILEC, FolderTest, edited, run, sampled

MEANT = {
    "i := 0;\ndo {\n  i += 1;\n} while (i < 3);\nwrite i":
        "i := 0; while true do { i += 1; if !(i < 3) then break }; write i",
    "i := 0;\nrepeat\n  i += 1\nuntil i > 3;\nwrite i":
        "i := 0; while true do { i += 1; if i > 3 then break }; write i",
    "read n;\nif n > 0 then\n  write n;\n  n--": "read n; if n > 0 then { write n; n -= 1 }",
    "read x;\nif x > 9 then\n    write 1\n    else\n    write 2\n    write 3":
        "read x; if x > 9 then write 1 else { write 2; write 3 }",
    "read a; read b; read c; if a || b || c then skip":
        "read a; read b; read c; if a != 0 || b != 0 || c != 0 then skip",
    "read x;\nif (x > 0) if (x > 5) write 1;\nelse write 2":
        "read x; if x > 0 then { if x > 5 then write 1 } else write 2",
    "read ok; if!ok then skip": "read ok; if ok == 0 then skip",
}


def ways_to_break(text):
    """A C program on one line, in the styles in which people write it."""
    yield text
    for opener, closer, step in ((" {\n", "\n}\n", "  "), ("\n{\n", "\n}\n", "\t"), (" {\n", " }\n", "    "),
                                 (" {\n", "\n} ", "    "), (" {\n", "\n}\n", "")):
        head, *loops = text.split("for (")
        broken = "for (".join([head] + [loop.replace("; ", ";\0", 2) for loop in loops])
        broken = broken.replace(" { ", opener).replace(" } ", closer).replace(" }", closer).replace("; ", ";\n")
        broken = broken.replace("\nelse", " else")  # on a line of its own, its margin says whose it is
        lines, depth = [], 0
        for line in filter(str.strip, broken.replace("\0", " ").split("\n")):
            lines.append(step * (depth - line.startswith("}")) + line.strip())
            depth += line.count("{") - line.count("}")
        yield "\n".join(lines)


class Fixes(FolderTest):
    def found(self, text):
        return [json.loads(line) for line in run(WHILEC, "--check", "--format=json", "-", stdin=text).out.splitlines()]

    def tree(self, text):
        return self.output(WHILEC, "--emit=ast", "--format=course", "-", stdin=text)

    def fixed(self, text):
        """Also checks that it is what was shown."""
        shown = [each for each in self.found(text) if each["edits"]]
        made = run(WHILEC, "--emit=fixed", "-", stdin=text)
        self.assertEqual(made.out, edited(text, shown), text)
        listed = [line for line in made.err.splitlines() if line.startswith("<stdin>:")]
        self.assertEqual([line.split(" ")[0] for line in listed],
                         [f"<stdin>:{each['line']}:{each['column']}:" for each in shown], text)
        return made.out

    def test_what_is_made_is_what_was_shown(self):
        for text in sampled([text for _, text in PYTHON + C] + ["q = 1;\n" + text for text in MISLEADING]):
            self.fixed(text)

    def test_these_are_mended_as_they_were_meant(self):
        for text, meant in MEANT.items():
            fixed = self.fixed(text)
            self.assertEqual(self.tree(fixed), self.tree(meant), fixed)
            self.assertNotIn("misleading-indentation", [each["code"] for each in self.found(fixed)], fixed)

    def test_a_habit_means_the_same_however_it_is_broken_into_lines(self):
        for text in sampled([text for _, text in C]):
            results = {self.output(WHILEC, "--interpret", "--max-steps=999", "-", stdin=self.fixed(way)): way
                       for way in ways_to_break(text)}
            self.assertEqual(len(results), 1, results)

    def test_a_line_that_is_indented_under_nothing_makes_every_fix_a_guess(self):
        found = self.found('read n;\nwhile n > 0 do\n    write n\nwrite "here"\n    n := n - 1')
        self.assertEqual({each["fix"] for each in found}, {"guess"})

    def test_the_help_of_a_guess_is_a_sentence(self):
        found = self.found("read n;\nif n > 0 then\nwrite n\nendif;\n    skip")
        self.assertEqual(found[0]["help"], "maybe remove it, and put the body in `{ … }`?")


if __name__ == "__main__":
    unittest.main()
