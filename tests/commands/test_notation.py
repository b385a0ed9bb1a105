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


class Doubts(FolderTest):
    def warns(self, *words, stdin=""):
        result = run(REXP, *words, stdin=stdin)
        self.assertIn(result.status, (0, 1), result)
        return "warning" in result.err

    def test_every_symbol_is_doubted_until_there_is_evidence(self):
        for symbol in "@#%_=<>/;`,-!§°→⨯☆😀":
            typed = f"a{symbol}b"
            self.assertTrue(self.warns("simp", COURSE, typed), typed)
            self.assertFalse(self.warns("simp", COURSE, f"a'{symbol}'b"), typed)
            self.assertFalse(self.warns("simp", COURSE, f"--alphabet=ab{symbol}", typed), typed)
            self.assertFalse(self.warns("match", COURSE, typed, typed), typed)
        self.assertFalse(self.warns("simp", COURSE, "é·α·ж·7"))
        rules = self.write("rules", "syntax course\nAT = @ + a")
        self.assertEqual([self.warns("lex", rules, "-", stdin=text) for text in "a@"], [True, False])

    def test_digits(self):
        for words in (
            ("match", "a + 0", "0"), ("simp", "0 + [1-9]·[0-9]*"), ("simp", "1·[01]*"), ("simp", "'1'·0*"),
            ("simp", "--alphabet=a1", "a·1·0"),
        ):
            self.assertIn("the regex that matches nothing", run(REXP, words[0], COURSE, *words[1:]).err, words)
        self.assertFalse(self.warns("match", COURSE, "(a + 1)·[b-z]", "b"))

    def test_dots_sets_and_latex(self):
        for typed in ("x.y.z", "(a + b)*.c", "[p, q]", "[p,q]", "[p..t]", "[p–t]", "[p - t]", "[+, *]", r"y\{3\}"):
            self.assertTrue(self.warns("simp", COURSE, typed), typed)
        for typed in ("a.*b", ".a", "a·.·b", "a(.)b", "[p-t]", r"[ \n]", "[,]", "[.,;]", r"[a\u{20}b]"):
            self.assertFalse(self.warns("simp", COURSE, typed), typed)
        self.assertFalse(self.warns("match", COURSE, "[a-z, ]*", "so, then"))
        for typed, is_doubted in ((r"[\d]+", True), (r"[\w.]", True), ("[p, q]", True), (r"[\\d]", False),
                                  ("[a-z ]", False)):
            self.assertEqual(self.warns("simp", typed), is_doubted, typed)

    def test_the_other_notation(self):
        for command, *rest in (("dfa",), ("simp",), ("der", "a"), ("match", "a"), ("trace", "bba"), ("growth",)):
            self.assertIn("--syntax=course", run(REXP, command, "(a+b)*a", *rest).err, command)
            self.assertFalse(self.warns(command, "--syntax=posix", "(a+b)*a", *rest), command)
        for command, *rest in (("dfa",), ("simp",), ("der", "a"), ("match", "ab1"), ("trace", "ab1")):
            self.assertIn("--syntax=posix", run(REXP, command, COURSE, "[a-z]+[0-9]*", *rest).err, command)
        self.assertIn("--syntax=posix", run(REXP, "equiv", COURSE, "a+b", "aa*b").err)
        for words in (("match", "a+b", "aab"), ("dfa", "[a-z]+[0-9]"), ("dfa", "a+b|c"), ("dfa", COURSE, "a+b")):
            self.assertFalse(self.warns(*words), words)

    def test_automata(self):
        for text, warning in (
            ("start P\naccept P\nP a R\nr b P", "two states"),
            ("start P\naccept R\nP a R\nS b R", "`S` cannot be reached"),
            ("start P\naccept R\nP e R\nR a R", "`e` is read as a letter"),
            ("start 0\naccept 1\n0 1 x\n1 0 y", "in the middle"),
            ("start 0\naccept 0\n0 0 x", "in the middle"),
        ):
            result = run(REXP, "draw", "-", stdin=text)
            self.assertEqual((result.status, result.err.count("warning")), (0, 1), result)
            self.assertIn(warning, result.err)
        self.assertIn("in the middle", run(REXP, "draw", "-", stdin="start Q0\nQ0 Q1 a\nQ1 Q0 b").err)
        self.assertFalse(self.warns("draw", "-", stdin=self.output(REXP, "dfa", "e")))

    def test_colons(self):
        compare = ["equiv", "--automaton", "-", "a|ab"]
        self.assertEqual(run(REXP, *compare, stdin="start: P\naccept: R, S\nP a R\nR b S"), EQUIVALENT)
        named_so = "start start:\naccept accept: S\nstart: a accept:\naccept: b S"
        self.assertEqual(run(REXP, *compare, stdin=named_so), EQUIVALENT)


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


class Homework(FolderTest):
    def test_every_value(self):
        self.assertEqual(
            self.output(REXP, "match", "--all", "(a|b|ab|[ab])*", "ab").splitlines()[:3],
            [
                "Stars[Right(Right(Left(Seq(Char(a), Char(b)))))]",
                "Stars[Left(Char(a)), Right(Left(Char(b)))]   loses by the longest match",
                "Stars[Left(Char(a)), Right(Right(Right(Char(b))))]   loses by the longest match",
            ],
        )
        self.assertEqual(
            self.output(REXP, "match", "--all", "a|a", "a"), "Left(Char(a))\nRight(Char(a))   loses by priority\n"
        )
        self.assertEqual(self.output(REXP, "match", "--all", "(a*)*", ""), "Stars[]\n")
        self.assertEqual(run(REXP, "match", "--all", "ab", "ac"), run(REXP, "match", "ab", "ac"))

    def test_the_list_stops(self):
        lines = self.output(REXP, "match", "--all", "(a*)*b?", "a" * 500).splitlines()
        self.assertEqual((len(set(lines)), lines[-1].split(",")[0]), (101, "stopped after 100 values"))
        self.assertNotIn("stopped", self.output(REXP, "match", "--all", "--max=4", "(a*)*", "aaa"))
        self.assertIn("stopped after 3", self.output(REXP, "match", "--all", "--max=3", "(a*)*", "aaa"))
        self.assert_one_line(run(REXP, "match", "--all", "(a?){1000000000}", ""), 2, "too long")

    def test_subsets(self):
        guessing = self.write("nfa", "start S\naccept U\nS a,b S\nS ε T\nT a U\nU a U")
        printed = self.output(REXP, "dfa", "--alphabet=ab", "--automaton", guessing)
        self.assertEqual([line for line in printed.splitlines() if "#" in line], ["# Q0: {S, T}", "# Q1: {S, T, U}"])
        for flags in ([], ["--minimise"]):
            printed = self.output(REXP, "dfa", *flags, "--automaton", guessing)
            self.assertIn(": {}\n", printed)
            self.assertEqual(run(REXP, "equiv", "--automaton", "-", "(a|b)*a", stdin=printed), EQUIVALENT)
        self.assertIn("{S, T}", self.output(REXP, "dfa", "--format=dot", "--automaton", guessing))
        printed = self.output(REXP, "dfa", "--automaton", "-", stdin="P = 1 + P ab\naccept P")
        self.assertEqual(run(REXP, "equiv", "--automaton", "-", "(ab)*", stdin=printed), EQUIVALENT)
        self.assert_one_line(run(REXP, "dfa"), 2, "PATTERN or --automaton")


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
