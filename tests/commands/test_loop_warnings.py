"""A loop gets the same warnings however it is written."""

import json
import random
import unittest

from support import WHILEC, FolderTest, run, scaled

UPWARD = (
    "for i := {low} upto {high} do {{ {body} }}",
    "i := {low}; while i <= {high} do {{ {body}; i += 1 }}",
    "i := {low}; while {above} > i do {{ {body}; i := 1 + i }}",
    "i := {low}; k := 1; while !(i > {high}) do {{ {body}; i := i + 1 }}",
)
OTHERS = (
    "i := {high}; while i >= {low} do {{ {body}; i -= 1 }}",
    "i := {high}; while {below} < i do {{ {body}; i := i - 1 }}",
    "i := {above}; while i > {low} do {{ i -= 1; {body} }}",
    "i := {low}; while i != {above} do {{ {body}; i += 1 }}",
    "i := {low}; while true do {{ if i > {high} then break; {body}; i += 1 }}",
)


def plus(base, constant):
    if not base:
        return str(constant)
    return f"{base} {'+' if constant > 0 else '-'} {abs(constant)}" if constant else base


class LoopWarnings(FolderTest):
    def warnings(self, text, *flags):
        said = run(WHILEC, "--check", "--format=json", "-Wno-unused", *flags, "-", stdin=text)
        self.assertEqual(said.status, 0, said.err)
        return [json.loads(line) for line in said.out.splitlines()]

    def codes(self, text, *flags):
        return {warning["code"] for warning in self.warnings(text, *flags)}

    def test_a_counting_loop_is_warned_of_exactly_if_it_fails_at_an_end(self):
        pick = random.Random(1)
        for _ in range(scaled(60)):
            base, size = pick.choice((("", 6), ("n", 0)))
            low, high, shift = pick.randint(-1, 2), size + pick.randint(-2, 1), pick.choice((0, 0, 1, -1))
            body = pick.choice(("write a[{}]", "a[{}] := i", "if a[{}] > 0 then write i",
                                "for j := 1 upto a[{}] do write j", "read k; a[{}] += k")).format(plus("i", shift))
            fails = low + shift < 0 or high + shift >= size
            for form in UPWARD + OTHERS:
                text = f"read n; new(a[{plus(base, size)}]); read a[0];" + form.format(
                    low=low, below=low - 1, high=plus(base, high), above=plus(base, high + 1), body=body)
                self.assertEqual(self.codes(text), {"always-fails"} if fails else set(), text)

    def test_a_divisor_that_is_zero_at_an_end(self):
        for low, high, fails in ((0, 5, True), (-5, 0, True), (1, 5, False)):
            for form in UPWARD + OTHERS:
                text = form.format(low=low, below=low - 1, high=high, above=high + 1, body="write 60 / i")
                self.assertEqual(self.codes(text), {"always-fails"} if fails else set(), text)

    def test_a_body_that_moves_the_counter(self):
        pick, seen = random.Random(2), set()
        for _ in range(scaled(40)):
            low, high = pick.randint(0, 4), pick.randint(2, 12)
            body = pick.choice(("for i := 1 upto {} do write i", "i -= {}", "i := {}", "write i + {}",
                                "for j := 1 upto {} do write i")).format(pick.randint(1, 12))
            found = [self.codes(form.format(low=low, high=high, above=high + 1, body=body)) for form in UPWARD[:3]]
            self.assertEqual(found, [found[0]] * 3, (low, high, body))
            seen |= found[0]
        self.assertIn("endless-loop", seen)
        for text in ("for i := 1 upto 10 do for i := 1 upto 3 do write i", "for i := 1 upto 10 do i -= 1"):
            self.assertEqual(self.codes(text), {"endless-loop"}, text)

    def test_a_first_value_that_may_not_be_the_counters_gives_no_alarm(self):
        loop = "while i >= 1 do { write a[i]; i -= 1 }"
        for start in ("i := 0; if n > 5 then i := n", "i := n; i -= 1", "i := n; read i"):
            self.assertEqual(self.codes(f"read n; new(a[n]); {start}; {loop}"), set(), start)
        self.assertEqual(self.codes(f"read n; i := n; n += 1; new(a[n]); {loop}"), set())
        self.assertEqual(self.codes(f"read n; new(a[n]); i := 0; if n > 5 then i := n else {loop}") - {"dead-loop"},
                         set())

    def test_joined_numbers(self):
        text = 'read x; write "\\\\n"; if x < 0 then write "bad\\n"; write 12; write 34'
        [warning] = self.warnings(text)
        self.assertEqual((warning["code"], warning["column"]), ("joined-numbers", text.index("\\n\"; write 12") + 1))
        for setting in ("always", "never"):
            self.assertEqual(self.codes(text, f"--newline={setting}"), set())
        for harmless in ("write 1; write 2", 'write 1; write "\\n"; write 2', 'write 1; write char(10); write "\\n"'):
            self.assertEqual(self.codes(harmless), set())


if __name__ == "__main__":
    unittest.main()
