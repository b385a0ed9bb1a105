"""The goals that show one stage each: the parser at work, the flow graph, the bytecode and linking."""

import json
import os
import re
import shlex
import shutil
import unittest

from oracle.generate import Generator
from support import FIB, GMP, GMP_INCLUDE, LINKERS, ROOT, WHILEC, FolderTest, run, sampled, scaled

KEYWORDS = {"if", "read", "write", "skip", "true", "false"}


def random_programs(count):
    return [Generator(seed).program()[0] for seed in sampled(range(scaled(count)))]


def reads_and_assigned(line):
    """Of one line of a block, from its text alone."""
    assigns = re.match(r"\w+ :=|read \w+$|new\(", line)
    line = re.sub(r'".*"|\b(char|new)(?=\()', "", line)
    names = [name for name in re.findall(r"[A-Za-z]\w*", line) if name not in KEYWORDS]
    if assigns:
        return names[1:], names[0]
    return names, None


def reachable(blocks, start, stops=lambda block: False):
    seen, waiting = set(), [start]
    while waiting:
        at = waiting.pop()
        if at not in seen:
            seen.add(at)
            waiting += [] if stops(at) else blocks[at]["next"]
    return seen


class Parse(FolderTest):
    def test_the_leaves_are_the_words(self):
        for text in random_programs(100):
            lines = self.output(WHILEC, "-w", "--emit=parse", "-", stdin=text).splitlines()
            tokens = self.output(WHILEC, "--dump-tokens", "--format=json", "-", stdin=text).splitlines()
            self.assertEqual([line.strip()[1:-1] for line in lines if line.endswith("'")],
                             [json.loads(token)["text"] for token in tokens])

    def test_a_broken_program_goes_as_far_as_the_error(self):
        result = run(WHILEC, "--emit=parse", "-", stdin="skip; while 1 < do write 5")
        self.assertEqual(result.status, 1)
        self.assertEqual(re.findall(r"^ +'(.*)'", result.out, re.M), ["skip", ";", "while", "1", "<"])
        self.assertIn("error: expected an expression, but found 'do'", result.out)
        self.assertIn("<stdin>:1:", result.err)


class Flow(FolderTest):
    def blocks(self, text):
        return [json.loads(line)
                for line in self.output(WHILEC, "-w", "--int=big", "--emit=flow", "--format=json", "-",
                                        stdin=text).splitlines()]

    def test_a_loop_with_an_if(self):
        blocks = self.blocks("read a;\nread b;\nwhile a != b do\n  if a < b then\n    b -= a\n"
                             "  else\n    a -= b;\nwrite a")
        self.assertEqual([[block[field] for field in ("lines", "next", "live", "dominator")] for block in blocks],
                         [[[1, 2], [1], [], None], [[3], [2, 5], ["a", "b"], 0], [[4], [3, 4], ["a", "b"], 1],
                          [[5], [1], ["a", "b"], 2], [[7], [1], ["a", "b"], 2], [[8], [], ["a"], 1]])

    def test_liveness_and_dominators_by_paths(self):
        for text in random_programs(300):
            blocks = self.blocks(text)
            everything = set(range(len(blocks)))
            self.assertEqual(reachable(blocks, 0), everything)
            first_access = [{} for _ in blocks]
            for block, access in zip(blocks, first_access):
                for reads, assigned in map(reads_and_assigned, block["code"]):
                    for name in reads:
                        access.setdefault(name, "read")
                    access.setdefault(assigned, "assigned")
            names = {name for access in first_access for name in access if name}
            # A dominates B if B cannot be reached once the paths stop at A.
            dominated = [everything - reachable(blocks, 0, a.__eq__) - {a} for a in range(len(blocks))]
            for b, block in enumerate(blocks):
                live = [name for name in sorted(names)
                        if any(first_access[at].get(name) == "read"
                               for at in reachable(blocks, b, lambda at: name in first_access[at]))]
                self.assertEqual(block["live"], live, text)
                dominators = [a for a in everything if b in dominated[a]]
                self.assertEqual(block["dominator"], min(dominators, key=lambda a: len(dominated[a]), default=None))

    @unittest.skipUnless(shutil.which("dot"), "it needs Graphviz")
    def test_a_string_stays_text(self):
        graph = self.output(WHILEC, "--emit=flow", "--format=dot", "-", stdin=r'write "\"]; B9 -> <b> \\N"')
        self.assertEqual(self.output("dot", "-Tsvg", stdin=graph).count('class="node"'), 1)

    def test_the_limit(self):
        text = "read x;" + "".join(f"if x > 0 then v{i} := 1;" for i in range(3300))
        result = run(WHILEC, "-w", "--emit=flow", "-", stdin=text)
        self.assert_one_line(result, 1, "the flow graph is too large")
        self.assertEqual(result.out, "")


class Bytecode(FolderTest):
    def test_every_jump_lands_on_an_instruction(self):
        jumps = 0
        for text in random_programs(100):
            listing = self.output(WHILEC, "-w", "--int=big", "--emit=bytecode", "-", stdin=text)
            numbers = re.findall(r"^(\d+) ", listing, re.M)
            self.assertEqual(numbers, [str(i) for i in range(listing.count("\n"))])
            targets = re.findall(r"^\d+ +Jump\w* +(\d+)", listing, re.M)
            self.assertLessEqual(set(targets), set(numbers))
            jumps += len(targets)
        self.assertGreater(jumps, 0)


class Linking(FolderTest):
    def test_the_command_is_printed(self):
        for linker in LINKERS:
            result = run(WHILEC, "-v", f"--linker={linker}", FIB)
            self.assertIn("-o", shlex.split(result.err))
            self.assertEqual(self.output("./fib", stdin="10"), "Fibonacci\n55\n")

    def test_by_hand(self):
        runtime = ROOT / "codegen" / "runtime"
        for mode, more in (("checked", [runtime / "runtime.c"]), ("big", [runtime / "big.c", "-I", GMP_INCLUDE, GMP])):
            self.output(WHILEC, "--emit=obj", "--no-runtime", f"--int={mode}", FIB)
            self.assertRegex(self.output("nm", "-u", "fib.o"), r"while_start")
            self.output(os.environ["WHILEC_CLANG"], "-I", ROOT, "fib.o", *more, "-o", "fib")
            self.assertEqual(self.output("./fib", stdin="10"), "Fibonacci\n55\n")


if __name__ == "__main__":
    unittest.main()
