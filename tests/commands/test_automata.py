"""Automata and rules as people type them."""

import itertools
import random
import re
import unittest

from support import REXP, WHILEC, FolderTest, run, sampled, scaled


def random_automaton(seed):
    """Its text, its starts, its accepting states and its edges. Some states are dead, and some are never reached."""
    pick = random.Random(seed)
    states = [f"q{i}" for i in range(pick.randint(1, 5) if seed % 4 else 9)]

    def some(least):
        return pick.sample(states, pick.randint(least, min(2, len(states))))

    def listed(names):
        return pick.choice(("{%s}", "%s") if names else ("{%s}",)) % ", ".join(names)

    starts, accepting = some(1), some(1)
    lines = [(source, letter, some(0)) for source in states for letter in "abε" if pick.random() < 0.5]
    text = f"start {listed(starts)}\naccept {' '.join(accepting)}\n" + "".join(
        f"{source} {letter} {listed(targets)}\n" for source, letter, targets in lines)
    return text, starts, accepting, {(source, letter, to) for source, letter, targets in lines for to in targets}


def accepts(starts, accepting, edges, subject):
    def closed(states):
        more = {to for source, letter, to in edges if source in states and letter == "ε"}
        return states if more <= states else closed(states | more)

    states = closed(set(starts))
    for character in subject:
        states = closed({to for source, letter, to in edges if source in states and letter == character})
    return bool(states & set(accepting))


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
        cases["start S\naccept T\nS a {}\nS b T"] = "b"
        cases["start {0}, q1\naccept {1}, q2\n{0} a {1}\nq1 b q2\nq1 c {0}, q2\n{1} d {1}"] = "c?ad*|b|c"
        for text, pattern in cases.items():
            self.assertEqual(self.rexp("equiv", text, pattern), (0, "equivalent\n", ""), text)

    def test_arden_knows_every_start(self):
        self.write("m", "start A, B\naccept C\nA a C\nB b C")
        self.assertRegex(self.output(REXP, "arden", "m").splitlines()[-1], "a.*b|b.*a")

    def test_one_automaton_has_one_language(self):
        subjects = ["".join(letters) for length in range(5) for letters in itertools.product("ab", repeat=length)]
        for seed in sampled(range(scaled(100))):
            text, *machine = random_automaton(seed)
            language = [subject for subject in subjects if accepts(*machine, subject)]
            for subject in random.Random(seed).sample(subjects, 2) + language[:1]:
                self.assertEqual(self.rexp("match", text, subject).status, subject not in language, (text, subject))
            pattern = self.output(REXP, "arden", "m").splitlines()[-1]
            self.assertEqual([subject for subject in subjects if re.fullmatch(pattern, subject)], language, text)
            self.assertEqual(self.rexp("equiv", text, pattern).out, "equivalent\n", text)
            for flags in ((), ("--minimise",)):
                made = self.rexp("dfa", text, "--alphabet=ab", *flags).out
                self.assertEqual(self.rexp("equiv", made, pattern).out, "equivalent\n", text)

            dot = self.output(REXP, "draw", self.write("m", text))
            names = dict(re.findall(r'^  (Q\d+) \[label="(\w+)"', dot, re.MULTILINE))
            drawn = [{names[state] for state in re.findall(mark, dot, re.MULTILINE)}
                     for mark in (r"start -> (Q\d+)", r"^  (Q\d+) \[.*peripheries")]
            edges = {(names[source], letter, names[to])
                     for source, to, letter in re.findall(r'(Q\d+) -> (Q\d+) \[label="(.)"', dot)}
            self.assertEqual((*drawn, edges), (set(machine[0]), set(machine[1]), machine[2]), text)

    def test_a_merged_state_shows_all_its_members(self):
        text = "start A\naccept B C\nA a B\nA b C\nB a,b B\nC a,b C"
        self.assertIn("# Q1: {B}, {C}\n", self.rexp("dfa", text, "--minimise", "--alphabet=ab").out)

    def test_rules_that_flex_would_read_otherwise(self):
        def warning(rules):
            return run(REXP, "lex", self.write("r", rules + "\nany = ."), "-", stdin="a").err

        for rules, said in (("c = //.*", "line end"), ('kw = "if"|"do"', "quotes"), ('op = "+"', "quotes"),
                            ("let DIGIT = [0-9]\nnum = DIGIT+", "{DIGIT}"), ("no = ~(.*)", "matches no token"),
                            ("tag = <(.)+?>", "lazy")):
            self.assertIn(said, warning(rules))
        for rules in ("c = //[^\\n]*", 's = "[^"]*"', 's = "(a|b)*"', "let DIGIT = [0-9]\nnum = {DIGIT}+"):
            self.assertEqual(warning(rules), "")

    def test_patterns_that_mean_something_else(self):
        self.assertIn("lazy", run(REXP, "match", r"/\*.*?\*/", "/**/").err)
        self.assertIn("one letter", run(REXP, "equiv", "--syntax=course", "(A&B)·C", "(A·C)&(B·C)").err)
        self.assertEqual(run(REXP, "equiv", "--syntax=course", "(A+B)·C", "A·C+B·C"), (0, "equivalent\n", ""))
        self.assertEqual(run(REXP, "match", "--syntax=course", '("k" : a*)', "aa"),
                         run(REXP, "match", "--syntax=course", "(k : a*)", "aa"))
        self.assertIn(r'"a\\n\"b', self.output(WHILEC, "--emit=bytecode", "-", stdin=r'write "a\\n\"b"').split("//")[0])

    def test_doubts(self):
        self.assertIn("none does", self.rexp("dfa", "start A\nA a B").err)
        self.assertIn("read as one state", self.rexp("dfa", "start q0\naccept q1,q2\nq0 a q1,q2\nq0 ε q1").err)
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
