"""What can be checked for macOS without one, and without Apple's headers and libraries: the build's settings, and
the examples as Mach-O objects. scripts/lint reads the source with those settings. Nothing here runs a Mac's code."""

import os
import re
import unittest
from pathlib import Path

from mac_commands import APPLE_SILICON, CLANG, TOOLS, commands_in, configure
from support import BUILD, FIB, ROOT, WHILEC, FolderTest

TARGETS = {APPLE_SILICON: "Mach-O arm64", "x86_64-apple-macos14": "Mach-O 64-bit x86-64"}


class MacOs(FolderTest):
    def test_the_build(self):
        configure(Path("mac").resolve())
        link = Path("mac/driver/native/CMakeFiles/whilec.dir/link.txt").read_text()
        self.assertIn("libLLVM", link)
        paths = Path("mac/codegen/include/codegen/c_runtime_files.h").read_text()
        self.assertIn(f'"{Path.cwd()}/mac/opt/bin/dsymutil"', paths)
        self.assertNotRegex(link, "start_up|gc-sections|as-needed|no-pie|lldELF")

        compiled = set()
        for file in commands_in(Path("mac")):
            compiled |= {file, *re.findall(r'^#include "(/.*)"', Path(file).read_text(), re.M)}
        tops = ("lexer", "parser", "codegen", "driver")
        sources = {str(path) for top in tops for path in (ROOT / top).rglob("*.cpp")}
        self.assertEqual({path for path in sources - compiled if "/driver/wasm/" not in path}, set())

    def assemble(self, target, name):
        self.output(CLANG, f"--target={target}", "-w", "-c", f"{name}.s")
        self.assertIn(TARGETS[target], self.output(TOOLS / "llvm-readobj", f"{name}.o"))

    def retarget(self, target, source, *flags):
        """Gives the program alone as the target's assembly, with lines for a debugger and no comments."""
        ir = self.output(WHILEC, *flags, "--emit=llvm", "--no-runtime", source)
        return self.output(TOOLS / "llc", f"-mtriple={target}", "--asm-verbose=false", "-o", "-", stdin=ir)

    def test_the_examples_become_objects(self):
        for target in TARGETS:
            for source in sorted((ROOT / "examples").glob("*.while")):
                for mode in ("checked", "big"):
                    with self.subTest(target=target, source=source.name, mode=mode):
                        self.write("raw.s", self.retarget(target, source, f"--int={mode}"))
                        self.write("p.s", self.output(BUILD / "tests" / "back_end", "tidy", "raw.s"))
                        self.assemble(target, "p")

    def with_debug_information(self, target):
        """Fibonacci's IR at -g, without the run-time support that was compiled for Linux."""
        self.output(WHILEC, "-g", "--emit=llvm", FIB, "-o", "whole.ll")
        self.output(TOOLS / "llvm-extract", "--func=main", "--rglob=^text", "whole.ll", "-o", "main.bc")
        self.output(TOOLS / "llc", f"-mtriple={target}", "--asm-verbose=false", "-O0", "main.bc", "-o", "main.s")

    def test_assembly_is_tidied(self):
        for target in TARGETS:
            self.with_debug_information(target)
            needless = r"\.(cfi|loc|file|loh|p2align)|Ltmp|Lfunc|Lloh|DWARF"
            self.assertRegex(Path("main.s").read_text(), needless)
            tidied = self.output(BUILD / "tests" / "back_end", "tidy", "main.s")
            self.assertNotRegex(tidied, needless)
            self.assertRegex(tidied, r"(?s)_main:.*_while_read.*Fibonacci")

    def test_debug_information_outlives_the_objects(self):
        """whilec's linker is a stand-in, which links a Mac's object and leaves all that it calls undefined."""
        self.with_debug_information(APPLE_SILICON)
        self.assemble(APPLE_SILICON, "main")
        link = f"{TOOLS}/ld64.lld -arch arm64 -platform_version macos 14 14 -undefined dynamic_lookup main.o"
        os.chmod(self.write("mac-cc", f'#!/bin/bash\nexec {link} -o "${{@: -1}}"\n'), 0o755)
        for flags in ([], ["-g", "-o", "/dev/null"]):
            self.output(WHILEC, *flags, "--linker=cc", FIB, env={"CC": "./mac-cc"})
        self.assertEqual([*Path().glob("*.dSYM"), *Path("/dev").glob("*.dSYM")], [])
        self.output(WHILEC, "-g", "--linker=cc", FIB, env={"CC": "./mac-cc"})
        os.remove("main.o")
        self.assertIn('DW_AT_name\t("next")', self.output(TOOLS / "llvm-dwarfdump", "fib.dSYM"))
        uuids = [self.output(TOOLS / "llvm-dwarfdump", "--uuid", name).split()[1] for name in ("fib", "fib.dSYM")]
        self.assertEqual(*uuids)


if __name__ == "__main__":
    unittest.main()
