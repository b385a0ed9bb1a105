"""--compare, and the programs in examples/coursework."""

import re
import unittest
from pathlib import Path

from oracle.student import printed
from support import ROOT, WHILEC, FolderTest, run, sampled

PROGRAMS = sorted((ROOT / "examples" / "coursework").glob("*.while"))
AGREES = "The tokens agree.\nThe tree agrees.\nThe variables agree.\n"
# The number of the program that is aimed at it, the place, and what is said there.
MISTAKES = {
    "first match": ("01", "2:1", "`T_KEYWORD(do)`.*longest match"),
    "names first": ("03", "2:1", "`T_ID(skip)`.*a keyword against a name"),
    "short operators": ("04", "3:6", "`T_OP(<)`.*longest match"),
    "one digit": ("05", "2:6", "longest match"),
    "letters only": ("06", "2:1", "longest match"),
    "greedy strings": ("09", "2:7", 'ours has `T_STRING("one")`'),
    "sums first": ("14", "2:6", "precedence: `*` holds tighter than `+`"),
    "loose remainder": ("15", "2:6", "precedence: `%` holds"),
    "or first": ("19", "3:4", "precedence: `&&` holds"),
    "greedy bodies": ("21", "4:16", "in this list too"),
    "reversed blocks": ("24", "4:17", "`Assign(b,Var(t))`"),
    "tests last": ("25", "4:20", "`n -> 105`, and ours have `n -> 5`"),
    "loops once": ("26", "4:18", "`i -> 1`, and ours have `i -> 4`"),
    "lax less": ("27", "3:27", "`x -> 1`, and ours have `x -> 0`"),
    "rounds down": ("28", "3:1", "`q -> -4`"),
    "long integers": ("31", "4:19", "`x -> 2147483648`"),
}


class Compare(FolderTest):
    def compare(self, output, text, *flags, stdin=""):
        Path("out").write_bytes(output if isinstance(output, bytes) else output.encode())
        return run(WHILEC, "--compare=out", *flags, self.write("p.while", text), stdin=stdin)

    def test_with_no_mistake_all_agree(self):
        self.assertGreaterEqual(len(PROGRAMS), 30)
        for path in sampled(PROGRAMS):
            text = path.read_text(encoding="utf-8")
            self.assertEqual(self.compare(printed(text), text), (0, AGREES, ""), path.name)
            self.assertEqual(run(WHILEC, "--check", path), (0, "", ""))

    def test_each_mistake_is_caught_at_its_place(self):
        for mistake, (number, place, said) in MISTAKES.items():
            [text] = [path.read_text(encoding="utf-8") for path in PROGRAMS if path.name.startswith(number)]
            result = self.compare(printed(text, mistake), text)
            self.assertEqual(result.status, 1, mistake)
            pattern = ".*".join(map(re.escape, said.split(".*")))
            self.assertRegex(result.err, f"(?s)^p.while:{place}: error: .*{pattern}")

    def test_grouping_to_the_right_is_a_note(self):
        for path in sampled(PROGRAMS):
            text = path.read_text(encoding="utf-8")
            self.assertEqual(self.compare(printed(text, "groups right"), text)[:2], (0, AGREES), path.name)
        text = "y := 1 + 2 + 3;\nx := (10 - 1) - 3 - (2 - 1 - 1) * 1"
        for output in (printed(text, "groups right"), "Map(x -> 8, y -> 6)"):
            result = self.compare(output, text)
            self.assertEqual(result.status, 0, result.err)
            self.assertRegex(result.err, "^p.while:2:6: note: .*`x` ends as 8, and not as 6")
        result = self.compare("List(Assign(x,Aop(-,Num(3),Aop(-,Num(2),Num(1)))))", "x := (3 - 2) - 1")
        self.assertRegex(result.err, "(?s)error: .*grouping")

    def test_what_the_course_leaves_free(self):
        text = 'x := -3; { x += 2 }; if true then write x else { write "a), (\\n" }'
        for number in ("Num(-3)", "Aop(-,Num(0),Num(3))"):
            for string in ('"a), (\\n"', "a), (\\n", "a), (\n"):
                tree = (f"Set(List(Assign(x,{number}), Assign(x,Aop(+,Var(x),Num(2))), "
                        f"If(True,WriteVar(x),List(WriteString({string})))))")
                self.assertEqual(self.compare(tree, text), (0, "The tree agrees.\n", ""), tree)
        tokens = "List(T_KEYWORD(write), T_PAREN((), T_NUM(-3), T_PAREN()), T_SEMI, T_KEYWORD(write), T_STRING(a))"
        self.assertEqual(self.compare(tokens, 'write (-3); write "a"').status, 0)
        self.assertEqual(self.compare("T_ID(x),T_NUM(-3)", "x-3").status, 1)

    def test_our_own_dumps_agree(self):
        for path in sampled(sorted((ROOT / "examples").glob("*.while"))):
            dumps = [self.output(WHILEC, goal, "--format=course", path) for goal in ("--emit=tokens", "--emit=ast")]
            self.assertEqual(self.compare("".join(dumps), path.read_text(encoding="utf-8"))[::2], (0, ""), path.name)

    def test_input_integers_and_encodings(self):
        text = "read n; k := n * n"
        output = "\x1b[32m[info]\x1b[0m 55\x1b[33mMap\x1b[0m(k -> 0, n -> 65536)\r\n"
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.assertEqual(self.compare(output.encode(encoding), text, stdin="65536").status, 0)
        self.assertIn("k -> 4294967296", self.compare(output, text, "--int=big", stdin="65536").err)
        self.assertIn("p.while:1:1: error: your interpreter comes to the end", self.compare(output, text).err)
        self.assertIn("no `k`", self.compare("Map(n -> 2)", text, stdin="2").err)

    def test_output_that_cannot_be_used(self):
        for output, said in (("Exception", "has no tokens"), ("List(Skip, Assign(x,", "line 1 is cut short"),
                             ("\nList(Assign(x," + "Neg(" * 100_000, "line 2 nests more than")):
            self.assert_one_line(self.compare(output, "skip"), 1, said)
        self.assertIn("finds no tree", self.compare("Set()", "skip").err)
        self.assertLess(len(self.compare("List(Write(" + "Var(x)," * 100_000 + "x))", "write 1").err), 400)


if __name__ == "__main__":
    unittest.main()
