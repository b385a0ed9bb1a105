"""What is particular to ARM Linux, with whilec and its programs under qemu. scripts/systems runs it."""

import os
import unittest

from support import FIB, REXP, ROOT, WHILEC, FolderTest


class Arm(FolderTest):
    def test_the_sieve_links_with_the_support_library(self):
        for flags in ([], ["--linker=cc"]):
            self.output(WHILEC, *flags, ROOT / "examples" / "sieve.while")
            self.assertEqual(self.output("./sieve", stdin="30"), "10 primes, of which the largest is 29\n")

    def test_the_program_alone_is_tidy_and_assembles(self):
        assembly = self.output(WHILEC, "--emit=asm", "--no-runtime", FIB)
        self.assertIn("\t// 7: next := a + b\n", assembly)
        self.assertNotRegex(assembly, r"\.(cfi|loc|file|size|Ltmp|Lfunc)|// [^0-9]")
        runtime = ROOT / "codegen" / "runtime" / "runtime.c"
        self.output(os.environ["CC"], f"-I{ROOT}", self.write("p.s", assembly), runtime, "-o", "p")
        self.assertEqual(self.output("./p", stdin="10"), "Fibonacci\n55\n")

    def test_the_whole_assembly_stands_alone(self):
        self.output(WHILEC, "--emit=asm", FIB, "-o", "p.s")
        self.output(os.environ["CC"], "p.s", "-o", "p")
        self.assertEqual(self.output("./p", stdin="10"), "Fibonacci\n55\n")

    def test_rexp_has_its_deep_stack(self):
        self.assertEqual(self.output(REXP, "search", "a" * 100_000, "b" + "a" * 100_000), "(1,100001)\n")


if __name__ == "__main__":
    unittest.main()
