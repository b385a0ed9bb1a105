"""rexp with the course's slides in hand: their notation, their files and their figures."""

import csv
import json
import resource
import unittest
from xml.etree import ElementTree

from support import CAN_CAP_ADDRESSES, FIB, REXP, ROOT, WHILEC, FolderTest, run

COURSE = "--syntax=course"


class Notation(FolderTest):
    def test_the_flag_and_the_environment(self):
        self.assertEqual(run(REXP, "equiv", COURSE, "a+b", "b+a"), (0, "equivalent\n", ""))
        self.assertEqual(run(REXP, "match", "a·(b·c)", "abc", env={"REXP_SYNTAX": "course"}).status, 0)
        self.assertEqual(run(REXP, "match", "--syntax=posix", "a+", "aa", env={"REXP_SYNTAX": "course"}).status, 0)
        self.assert_one_line(run(REXP, "match", "a", "a", env={"REXP_SYNTAX": "slides"}), 2, "REXP_SYNTAX")

    def test_posix_answers_stay_and_come_with_a_warning(self):
        for words, status in (
            (["equiv", "a+b", "b+a"], 1),
            (["match", "a·(b·c)", "abc"], 1),
            (["match", "a+b", "b"], 1),
            (["trace", "a+b", "b"], 1),
            (["search", "a+b", "xb"], 1),
            (["dfa", "(a + b)*"], 0),
        ):
            result = run(REXP, *words)
            self.assertEqual((result.status, result.err.count(COURSE)), (status, 1), words)
            self.assertEqual(run(REXP, words[0], "--syntax=posix", *words[1:]), (status, result.out, ""))
        for words in (["match", "a+b", "aab"], ["match", "a+b", "c"], ["match", r"[·ε]\·", "··"]):
            self.assertEqual(run(REXP, *words).err, "", words)

    def test_a_value_that_is_too_large_is_refused_before_it_is_built(self):
        def capped():
            if CAN_CAP_ADDRESSES:
                resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

        for words in (["match"], ["trace"], ["trace", "--bits"]):
            result = run(REXP, *words, "y?{100}{100}{100}{100}{100}", "y", preexec_fn=capped)
            self.assert_one_line(result, 2, "the value has more than")


class Files(FolderTest):
    def assert_means(self, text, pattern, warning=""):
        result = run(REXP, "arden", "-", stdin=text)
        self.assertEqual((result.status, bool(result.err)), (0, bool(warning)), result.err)
        self.assertIn(warning, result.err)
        self.assertEqual(self.output(REXP, "equiv", "--", pattern, result.out.splitlines()[-1]), "equivalent\n", text)

    def test_automata_as_people_type_them(self):
        moves = "start Q0 # here\nQ0 a Q1\nQ0 b Q2 # or there\n"
        for line in ("accept Q1, Q2", "accept {Q1,Q2}", "accept Q1 Q2 # not Q0"):
            self.assert_means(moves + line, "a|b")
        self.assert_means(moves + "accept Q1 Q3", "a", "`Q3` occurs nowhere else")
        self.assert_means("start A\naccept C\nA ε B\nB eps A\nB a,b C\nC () A\nC [ε] C", "([ab][ε]*)+")

    def test_files_of_version_1_keep_their_meaning(self):
        self.assert_means("start Q0\naccept Q2\nQ0 [^ε] Q1\nQ0 ε Q2\nQ1 . Q1\nQ2 . Q1\n", "[ε]")
        self.assert_means("start {0,1}\naccept #x a,\n{0,1} # #x\n{0,1} = a,\n{0,1} [,] a,", "[#=,]")
        self.write("rules", "let = let\nsyntax = [ ]+\nx = a{2}\\{b\n")
        lexed = run(REXP, "lex", "rules", "-", stdin="let aa{b", env={"REXP_SYNTAX": "course"})
        self.assertEqual(lexed, (0, "1:1 let(let)\n1:4 syntax( )\n1:5 x(aa{b)\n", ""))

    def test_equations(self):
        equations = "Q0 = 1 + Q0 b + Q1 b + Q2 b\nQ1 = Q0a\nQ2=(Q1 + Q2)·a  # the last\n"
        for ending, pattern in (("", "[ab]*aa"), ("accept Q1", "([ab]*b)?a"), ("answer = Q0 + Q1 + Q2", "[ab]*")):
            self.assert_means(equations + ending, pattern)
        lines = self.output(REXP, "arden", "-", stdin=equations + "accept Q1").splitlines()
        self.assertEqual(lines[-6], "The solution:")
        for line, expected in zip(lines[-5:-2], ("1 + (a+b)*b", "(1 + (a+b)*b)a", "(a+b)*aa")):
            self.assertEqual(self.output(REXP, "equiv", COURSE, line.split(" = ")[1], expected), "equivalent\n")
        for text, message in (("Q0 = 1 + a Q0", "must come first"), ("Q0 = 1 + Q3 a", "`Q3` has no equation")):
            result = run(REXP, "arden", "-", stdin=text)
            self.assertEqual(result.status, 2)
            self.assertIn(message, result.err)

    def test_named_parts_in_either_notation(self):
        for rules in (
            "let L = [a-z]\nlet D = [0-9]\nID = {L}({L}|{D})*\nW = [ ]\n",
            "syntax course\nlet L = [a-z]\nlet D = [0-9]\nID = L · ({L} + D)*\nW = ' '\n",
        ):
            lexed = run(REXP, "lex", "--skip", "W", "--format=env", self.write("rules", rules), "-", stdin="a1 b")
            self.assertEqual(lexed, (0, "(ID, a1)\n(ID, b)\n", ""))
        self.assertIn("there is no part `M`", run(REXP, "lex", self.write("rules", "x = {M}"), "-").err)

    def test_rules_that_do_not_say_what_they_seem_to(self):
        for rule, warning in (("k = if | then", "this blank is part"), ("k = if # note", "not a comment")):
            result = run(REXP, "lex", self.write("rules", rule), "-")
            self.assertEqual((result.status, result.err.count(warning)), (0, 1))
        self.assertEqual(run(REXP, "lex", self.write("rules", "k = else if|[ #]|\\ #"), "-").err, "")

    def test_lex_has_the_formats_of_whilec(self):
        rules = ROOT / "examples" / "rexp" / "while.rules"
        for form in ("--format=env", "--format=json"):
            expected = self.output(WHILEC, "--dump-tokens", form, FIB)
            self.assertEqual(self.output(REXP, "lex", form, "--skip=w,c", rules, FIB), expected)
        line = self.output(REXP, "lex", "--format=json", self.write("rules", 'a"b = x'), "-", stdin="x")
        self.assertEqual(json.loads(line)["record"], 'a"b')


class Figures(FolderTest):
    def test_der_and_simp_exit_with_0_whatever_the_result(self):
        self.assertTrue(self.output(REXP, "der", "ab", "b").endswith("result: 0·b\nnullable: no\nzeroable: yes\n"))
        self.assertIn("result: 0\n", self.output(REXP, "simp", COURSE, "a·0 + 0"))

    def test_the_diagram_and_the_table_keep_text_as_text(self):
        svg = self.output("dot", "-Tsvg", stdin=self.output(REXP, "trace", "--format=dot", r'"\\&', '"\\&'))
        self.assertEqual([svg.count(word) for word in (">der ", ">inj ", "mkeps")], [3, 3, 1])
        table = self.output(REXP, "trace", "--format=latex", r"&%_\\", "&%_\\")
        self.assertEqual([line.count("&") for line in table.splitlines()], [0, 3, 3, 3, 3, 3, 3, 0])
        self.assertNotIn("%", table)

    def test_growth(self):
        rows = list(csv.DictReader(self.output(REXP, "growth", "(a?){n}a{n}", "--max=28").splitlines()))
        self.assertGreater(int(rows[14]["backtracking"]), 2**15)
        self.assertEqual((rows[-1]["n"], rows[-1]["backtracking"]), ("28", ""))
        self.assertLess(int(rows[-1]["full"]), int(rows[-1]["none"]))
        svg = ElementTree.fromstring(self.output(REXP, "growth", "--format=svg", "--max=9", "(<*)*&", "<{n}"))
        self.assertEqual(len(svg.findall(".//{*}polyline")), 4)

    def test_an_alphabet_and_minimising(self):
        def states(*words):
            return self.output(REXP, "dfa", *words).count("\n# ")

        self.assertEqual([states("(a|b)*aa"), states("--alphabet=ab", "(a|b)*aa")], [4, 3])
        self.assertEqual(states("--minimise", "--alphabet={a,b}", "(a*b*)*"), 1)
        self.assertEqual(states("--minimise", "a{20000}|a{20000}b?b{0}"), 20003)

    def test_an_automaton_file_is_drawn(self):
        dot = self.output(REXP, "draw", "-", stdin='start "node\naccept start2\n"node ε start2')
        svg = self.output("dot", "-Tsvg", stdin=dot)
        for label in ("&quot;node", "start2", "ε"):
            self.assertIn(f">{label}</text>", svg)


if __name__ == "__main__":
    unittest.main()
