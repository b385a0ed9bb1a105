"""rexp reads what people type, or says that it does not."""

import unittest

from support import REXP, ROOT, FolderTest, run

COURSE = "--syntax=course"
ENDS_IN_AA = ROOT / "examples" / "rexp" / "ends-in-aa.dfa"
BINARY = "Q0 = {} + Q0 0 + Q1 0\nQ1 = Q0 1 + Q1 1\naccept Q1\n"
EQUIVALENT = (0, "equivalent\n", "")


class Symbols(FolderTest):
    def test_what_is_read(self):
        for typed, meant in {
            "a^2": "aa", "a²": "aa", "a¹²": "a{12}", "(ab)^{2}c": "ababc", "a^{?{3}}": "a{0,3}", "a^{2,3}": "aaa?",
            r"a^{\{2..3\}}": "aaa?", "a^{*}b^{+}": "a*bb*", r"a^\ast": "a*", "a ∪ b": "a + b", "a* ∩ a?": "a?",
            r"a \cdot b": "ab", r"\left(a \cup \varepsilon\right) b": "a?b", r"\neg\emptyset": ".*",
            r"\mathbf{1} + \mathbf{0}": "ε", "'⊕' \"ALL\" 'λ'": "[⊕][A][L][L][λ]", "ABC": "'ABC'", "a~b": "a(~b)",
        }.items():
            self.assertEqual(run(REXP, "equiv", COURSE, typed, meant), EQUIVALENT, typed)

    def test_what_gets_a_warning(self):
        for typed in (
            '"a" ~ "b"', '("k" : KEYWORD)', "ALL*", "r1 · r2", "r₁", "a^n", "$a$", "a - b", "a, b", "!a", "λ + a",
            "Ø", "a ⊕ b", "a ∘ b", "Σ*", '"a".%', "(0+1)*1", "a01", r"a\,b", r"\text a", "eps + a",
        ):
            result = run(REXP, "simp", COURSE, typed)
            self.assertEqual(result.status, 0, typed)
            self.assertRegex(result.err, "warning(.|\n)*help", typed)

    def test_what_is_refused(self):
        for typed, advice in (("a^{n}", "^{3}"), ("{a,b}*", "(r)"), (r"\overline{a}", "~(r)"), ("²", "'²'")):
            result = run(REXP, "simp", COURSE, typed)
            self.assertEqual(result.status, 2, typed)
            self.assertIn(advice, result.err)

    def test_the_slides_own_zero_and_one_are_no_cause_for_a_warning(self):
        for typed in ("(a + 1)·(b + 0)", "0*", "(0·b)·c + 1·c"):
            self.assertEqual(run(REXP, "simp", COURSE, typed).err, "")


class Alphabet(FolderTest):
    def test_digits_are_letters(self):
        result = run(REXP, "equiv", COURSE, "--alphabet", "01", "(0+1)*1", "(1+0)*")
        self.assertEqual(result, (1, 'different: only the second matches ""\n', ""))
        self.assertIn("result: ((ε·0*)·1) + ∅\n", self.output(REXP, "der", COURSE, "--alphabet=01", "0*1", "0"))
        self.assertIn("# Q2: ∅\n", self.output(REXP, "dfa", COURSE, "--alphabet=01", "0*1"))

    def test_it_bounds_the_complement_and_the_dot(self):
        self.assertEqual(run(REXP, "equiv", "--alphabet=ab", "~(a*)", ".*b.*"), EQUIVALENT)
        for command in ("match", "trace"):
            self.assertEqual([run(REXP, command, "--alphabet=ab", "~a", text).status for text in "bc"], [0, 1])
        self.assertEqual(self.output(REXP, "search", "--alphabet=ab", ".+", "cabc"), "(1,3)\n")
        self.assertIn("zeroable: yes", self.output(REXP, "simp", "--alphabet=ab", "~((a|b)*)"))
        self.assertEqual(run(REXP, "lex", "--alphabet=ab", self.write("r", "any = ."), "-", stdin="abc").status, 1)
        self.assertIn("[ab]", self.output(REXP, "draw", "--alphabet=ab", "-", stdin="start A\nA . A"))
        self.assertIn("not in the alphabet", run(REXP, "growth", "--alphabet=a", "--max=2", "a{n}b").err)

    def test_equations(self):
        self.assertIn("--alphabet 01", run(REXP, "arden", "-", stdin=BINARY.format(1)).err)
        self.assertIn("`ε`", run(REXP, "arden", "--alphabet=01", "-", stdin=BINARY.format(1)).err)
        solved = run(REXP, "arden", COURSE, "--alphabet=01", "-", stdin=BINARY.format("ε"))
        self.assertEqual((solved.out.splitlines()[-1], solved.err), ("(0 + 11*0)*11*", ""))


class Exercises(FolderTest):
    def test_an_automaton_against_a_pattern(self):
        self.assertEqual(run(REXP, "equiv", "--automaton", ENDS_IN_AA, "(a|b)*aa"), EQUIVALENT)
        result = run(REXP, "equiv", "--automaton", ENDS_IN_AA, "(a|b)*a")
        self.assertEqual(result, (1, 'different: only the pattern matches "a"\n', ""))
        equations = self.write("e", BINARY.format("ε"))
        self.assertEqual(run(REXP, "equiv", COURSE, "--alphabet=01", "--automaton", equations, "(0+1)*1"), EQUIVALENT)

    def test_two_automata(self):
        guessing = "start S\naccept C\nS a,b S\nS ε A\nA a B\nB a C\n"
        both = ["equiv", "--automaton", ENDS_IN_AA, "--automaton", "-"]
        self.assertEqual(run(REXP, *both, stdin=guessing), EQUIVALENT)
        self.assertEqual(run(REXP, *both, stdin=guessing + "C b C").out, 'different: only the second matches "aab"\n')
        self.assert_one_line(run(REXP, "equiv", "--automaton", ENDS_IN_AA), 2, "two things")


class Files(FolderTest):
    def lex(self, rules, text):
        return run(REXP, "lex", self.write("rules", rules), "-", stdin=text)

    def test_a_list_is_not_an_alternative(self):
        for rules in ("KEYWORD = if, then, else", "K = if,then,else", "syntax course\nK = if, then", "A = a·b"):
            self.assertIn("warning", self.lex(rules, "").err, rules)
        self.assertEqual(self.lex("K = a{1,2}|[,] x|,", "").err, "")

    def test_a_no_break_space_is_a_blank(self):
        self.assertEqual(self.lex("\u00a0A\u00a0=\u00a0a\nW = \u00a0", "a\u00a0").out, "1:1 A(a)\n1:2 W(\u00a0)\n")
        pasted = "start\u00a0A\naccept B\nA\u00a0a\u00a0B\nA \u00a0 B"
        self.assertEqual(run(REXP, "equiv", "--automaton", "-", "a|\u00a0", stdin=pasted), EQUIVALENT)

    def test_a_token_can_be_used_as_a_part(self):
        self.assertEqual(self.lex("NUM = [0-9]+\nREAL = {NUM}[.]{NUM}", "1.5"), (0, "1:1 REAL(1.5)\n", ""))


if __name__ == "__main__":
    unittest.main()
