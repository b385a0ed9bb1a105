"""The rexp command. docs/lexer.md, which test_docs.py runs, has the full text of each subcommand."""

import re
import unittest

from support import FIB, REXP, ROOT, WHILEC, FolderTest, needs_linux, run

RULES = ROOT / "examples" / "rexp" / "while.rules"


class Matching(FolderTest):
    def test_match(self):
        self.assertEqual(
            self.output(REXP, "match", "a(?<x>b|())*~(c)", "abé"),
            'Seq(Char(a), Seq(Stars[Rec(x, Left(Char(b)))], Not("é")))\n(x, b)\n',
        )
        self.assertEqual(
            run(REXP, "match", "abc", "abx")[:2], (1, "no match: the derivative dies at character 3, 'x'\n")
        )

    def test_operands_are_only_text(self):
        for text in ("match", "++", "-i", "--", "", "[a,b]"):
            self.assertEqual(self.output(REXP, "search", "--", ".*", text), f"(0,{len(text)})\n")
        self.assertEqual(self.output(REXP, "search", "-i", "--", "-A", "x-a"), "(1,3)\n")

    def test_a_subject_from_a_file(self):
        self.write("subject", "\ufeffé\r\n".encode("utf-16-le"))
        self.assertEqual(self.output(REXP, "search", "--file", "subject", r"\r\n$"), "(1,3)\n")
        self.assertEqual(run(REXP, "search", "b", "--file", "-", stdin="aaa")[:2], (1, "NOMATCH\n"))

    def test_a_long_subject_and_a_long_pattern(self):
        value = self.output(REXP, "match", "(a|aa)*", "--file", "-", stdin="a" * 10**6)
        self.assertEqual(value.count("Right(Seq(Char(a), Char(a)))"), 500_000)
        self.assertEqual(self.output(REXP, "match", "ab" * 20_000, "ab" * 20_000).count("Char"), 40_000)

    def test_errors(self):
        result = run(REXP, "match", "é(b", "x")
        self.assertEqual(
            (result.status, result.err.splitlines()),
            (2, ["pattern:1:2: error: this `(` is never closed", "    1 | é(b", "      |  ^"]),
        )
        for words, message in (
            ([], "no command"),
            (["grep"], "unknown command"),
            (["match", "a"], "STRING or --file"),
            (["lex", "missing", "x"], "cannot read 'missing'"),
            (["dfa", ".*a.{30}"], "budget of 100000 states"),
            (["equiv", ".*a.{30}", ".*a..{29}"], "budget of"),
        ):
            self.assert_one_line(run(REXP, *words), 2, message)

    @needs_linux("/dev/full")
    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            self.assert_one_line(run(REXP, "match", "a", "a", stdout=full), 2, "cannot write standard output")


class Tracing(FolderTest):
    def test_it_shows_where_the_derivative_dies(self):
        for level in ("none", "full"):
            result = run(REXP, "trace", f"--simp={level}", "x~(.*y.*)", "xayb")
            self.assertEqual(result.status, 1)
            self.assertIn("dies at character 3, 'y'", result.out)

    def test_an_explosion_stops_and_says_why(self):
        for level, reason in (("none", "Without simplification"), ("basic", "only merges equal neighbours")):
            self.assert_one_line(
                run(REXP, "trace", f"--simp={level}", "(a|aa)*", "a" * 40), 2, "size limit", reason
            )
        self.assertIn("(size 17)", self.output(REXP, "trace", "(a|aa)*", "a" * 40))


class Lexing(FolderTest):
    def test_the_example_rules_are_while_regs(self):
        header = (ROOT / "lexer" / "while_regs.h").read_text()
        records = re.findall(r'\{"(\w+)", +"(\w+)", +R"\((.*)\)"\}', header)
        self.assertEqual(
            re.findall(r"^(\w+) *= (.*)$", RULES.read_text(), re.MULTILINE),
            [(record, pattern) for record, _, pattern in records],
        )
        expected = self.output(WHILEC, "--dump-tokens", "--all-tokens", FIB)
        for record, name, _ in records:
            expected = expected.replace(f" {name}(", f" {record}(")
        self.assertEqual(self.output(REXP, "lex", RULES, FIB), expected)

    def test_it_says_where_it_got_stuck(self):
        self.write("rules", "# three rules\r\na = a\r\nab = ab\r\n\r\nbc = bc\r\n")
        result = run(REXP, "lex", "rules", "-", stdin="abc")
        self.assertEqual(result[:2], (1, "1:1 ab(ab)\n"))
        self.assertIn("<stdin>:1:3: error: stuck: no rule matches at `c`", result.err)

    def test_the_case_that_backs_up_to_every_token(self):
        self.write("rules", "short = abc\nlong = (abc)*d\n")
        self.assertEqual(
            self.output(REXP, "lex", "rules", "-", stdin="abc" * 300_000).count("short(abc)"), 300_000
        )

    def test_bad_rules(self):
        for rules, place in (
            ("a = a\nb = [b\n", "rules:2:5"),
            ("just words\n", "rules:1:1"),
            ("a =\n", "rules:1:4"),
            ("", "rules:1:1"),
        ):
            result = run(REXP, "lex", self.write("rules", rules), "-")
            self.assertEqual((result.status, result.err.split(": error")[0]), (2, place))


class Automata(FolderTest):
    def test_equiv(self):
        self.assertEqual(self.output(REXP, "equiv", "c(a|b)", "ca|cb"), "equivalent\n")
        self.assertEqual(run(REXP, "equiv", "aa", "a")[:2], (1, 'different: only the second matches "a"\n'))

    def test_arden_undoes_dfa(self):
        for pattern in (
            "(a|b)*abb",
            "~(.*ab.*)",
            r"[ #\]-]+\n",
            "(?!)",
            "()",
            "(a|b)*a(a|b){3}",
            "[[:alpha:]]é",
        ):
            answer = self.output(REXP, "arden", "-", stdin=self.output(REXP, "dfa", pattern)).splitlines()[-1]
            self.assertEqual(self.output(REXP, "equiv", "--", pattern, answer), "equivalent\n")

    def test_bad_automata(self):
        for text, place in (
            ("Q0 a Q1\n", "1:1"),
            ("start A\nA ab B\n", "2:3"),
            ("start A\nA B\n", "2:1"),
            ("start A\nstart B\n", "2:1"),
        ):
            result = run(REXP, "arden", "-", stdin=text)
            self.assertEqual((result.status, result.err.split(": error")[0]), (2, f"<stdin>:{place}"))

    def test_graphviz_shows_labels_as_text(self):
        svg = self.output("dot", "-Tsvg", stdin=self.output(REXP, "dfa", "--format=dot", r'"\n'))
        self.assertIn(">&quot;</text>", svg)
        self.assertIn(r">\n</text>", svg)


if __name__ == "__main__":
    unittest.main()
