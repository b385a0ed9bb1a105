"""All that can be checked for macOS without one, and without Apple's headers and libraries: the build's settings,
every source file with clang and libc++, and the examples as Mach-O objects. Nothing here runs a Mac's code."""

import json
import os
import re
import shlex
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, FIB, ROOT, WHILEC, FolderTest, run

CLANG = Path(os.environ["WHILEC_CLANG"]).resolve()
TOOLS = CLANG.parent
TARGETS = {"arm64-apple-macos14": "Mach-O arm64", "x86_64-apple-macos14": "Mach-O 64-bit x86-64"}
APPLE_SILICON = next(iter(TARGETS))

# Does what the <math.h> of macOS 27 does to libc++ 22: it leaves <float.h> marked as read, when it is not.
MATH_H = "#define _LIBCPP_FLOAT_H\n#include_next <math.h>\n"


class MacOs(FolderTest):
    def configure(self):
        os.mkdir("empty")
        llvm_dir = re.search(r"^LLVM_DIR:\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M)[1]
        os.symlink(Path(llvm_dir).parents[2], "opt")  # as Homebrew links to the version that it has now
        settings = {
            "CMAKE_SYSTEM_NAME": "Darwin", "CMAKE_OSX_SYSROOT": Path("empty").resolve(),
            "CMAKE_LIBRARY_ARCHITECTURE": "x86_64-linux-gnu",
            "CMAKE_C_COMPILER": CLANG, "CMAKE_CXX_COMPILER": TOOLS / "clang++",
            "CMAKE_C_COMPILER_TARGET": APPLE_SILICON, "CMAKE_CXX_COMPILER_TARGET": APPLE_SILICON,
            "CMAKE_INSTALL_NAME_TOOL": TOOLS / "llvm-install-name-tool",
            "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY", "CMAKE_HAVE_LIBC_PTHREAD": "ON",
            "LLVM_DIR": Path.cwd() / "opt/lib/cmake/llvm", "WHILEC_WERROR": "ON",
        }
        self.output("cmake", "-S", ROOT, "-B", "mac", *(f"-D{name}={value}" for name, value in settings.items()))

    def test_the_build(self):
        """Each file is compiled with the flags that a Mac would have, but for this system."""
        self.configure()
        link = Path("mac/driver/native/CMakeFiles/whilec.dir/link.txt").read_text()
        self.assertIn("libLLVM", link)
        paths = Path("mac/codegen/include/codegen/c_runtime_files.h").read_text()
        self.assertIn(f'"{Path.cwd()}/opt/bin/dsymutil"', paths)
        self.assertNotRegex(link, "start_up|gc-sections|as-needed|no-pie|lldELF")

        commands, compiled = [], set()
        for entry in json.loads(Path("mac/compile_commands.json").read_text()):
            if Path(entry["file"]).exists():  # the others are data, which the build writes out
                command = re.sub(r" -isystem /usr/include\S*| (-o |-isysroot |-arch |--target=)\S+", "",
                                 entry["command"])
                commands.append(shlex.split(command))
                compiled |= {entry["file"], *re.findall(r'^#include "(/.*)"', Path(entry["file"]).read_text(), re.M)}
        for path in (ROOT / "driver" / "native" / "server").glob("*.cpp"):
            llvm = ["-isystem", TOOLS.parent / "include"]
            commands.append([CLANG, f"-I{ROOT}", *llvm, "-std=c++20", '-DWHILEC_VERSION="0"', "-Werror", path])
            compiled.add(str(path))
        tops = ("lexer", "parser", "codegen", "driver")
        sources = {str(path) for top in tops for path in (ROOT / top).rglob("*.cpp")}
        self.assertEqual({path for path in sources - compiled if "/driver/wasm/" not in path}, set())

        os.mkdir("libc")
        self.write("libc/math.h", MATH_H)
        flags = ["-nostdinc++", "-isystem", TOOLS.parent / "include/c++/v1", "-isystem", "libc", "-fsyntax-only"]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = pool.map(lambda words: run(*words, *flags), commands)
        self.assertFalse(failures := "".join(result.err[:3000] for result in results if result.status), failures)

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
