"""Automata and rules as people type them."""

import unittest

from support import REXP, FolderTest, run


class Automata(FolderTest):
    def rexp(self, command, text, *words):
        return run(REXP, command, "--automaton", self.write("m", text), *words)

    def test_lists_of_targets_letters_and_starts(self):
        cases = {f"start A\naccept B\nA a {targets}": "a+" for targets in ("A,B", "A, B", "{A, B}", "{ A , B } # c")}
        cases |= {f"start {starts}\naccept C\nA a C\nB b C": "a|b" for starts in ("A,B", "A, B", "{A, B}")}
        cases |= {f"start A\naccept B\nA {label} B": pattern for label, pattern in (
            ("a,ε", "a?"), ("a, b", "a|b"), ("eps, a", "a?"), ("a,,", "a|,"), (",", ","))}
        cases["start A\naccept B\nA a A,B\nA,B b B"] = "ab"
        cases["start {A}\naccept {A,B}\n{A} a {A,B}\n{A} b {}"] = "a"
        for text, pattern in cases.items():
            self.assertEqual(self.rexp("equiv", text, pattern), (0, "equivalent\n", ""), text)

    def test_arden_knows_every_start(self):
        self.write("m", "start A, B\naccept C\nA a C\nB b C")
        self.assertRegex(self.output(REXP, "arden", "m").splitlines()[-1], "a.*b|b.*a")

    def test_doubts(self):
        self.assertIn("`λ` is read as an ordinary", self.rexp("dfa", "start A\naccept B\nA a,λ B").err)
        self.assertIn("read as one state", self.rexp("dfa", "start A\naccept A,B\nA a A,B\nB a A").err)
        self.assertEqual(self.rexp("equiv", "start S\naccept T\nS ε T", "--alphabet=ab", "()"), (0, "equivalent\n", ""))
        self.assertEqual(run(REXP, "equiv", "--syntax=course", "--alphabet=ab", "(a·b)*·a", "a·(a·b)*").err, "")
        self.assertIn("the blank is a letter", run(REXP, "dfa", "--alphabet", "a b", "a").err)

    def test_a_hidden_rule(self):
        def warning(rules):
            return run(REXP, "lex", self.write("r", rules), "-", stdin="a").err

        self.assertIn("r:2:1: warning: `key` can never match, since `name`", warning("name = [a-z]+\nkey = if|do"))
        self.assertIn("together", warning("a = a\nb = b\nboth = [ab]?"))
        self.assertEqual(warning("key = if|do\nname = [a-z]+"), "")

    def test_the_states_after_each_letter(self):
        text = "start S\naccept T\nS a,b S\nS a T\nT ε U"
        self.assertEqual(self.rexp("match", text, "ba"), (0, "start {S}\nb     {S}\na     {S, T, U}\naccepted\n", ""))
        self.assertEqual(self.rexp("match", text, "c")[:2],
                         (1, "start {S}\nc     {}\nno match: none of these states accepts\n"))
        self.assertEqual(self.rexp("match", text, "a", "a").status, 2)


if __name__ == "__main__":
    unittest.main()
