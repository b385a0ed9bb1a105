"""All that can be checked for macOS without one: the build's settings, every source file against Apple's headers,
and the examples, linked. Nothing here runs a Mac's code. scripts/systems fetches the headers, and runs this."""

import json
import os
import re
import shlex
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, FIB, ROOT, WHILEC, FolderTest, run

CLANG = Path(os.environ["WHILEC_CLANG"]).resolve()
TOOLS = CLANG.parent
APPLE = BUILD / "systems" / "apple" / "libc"
TARGETS = ("arm64-apple-macos14", "x86_64-apple-macos14")
LIBRARIES = ("fmt", "CLI", "boost", "doctest", "gmp.h", "gmpxx.h", "httplib.h")


class MacOs(FolderTest):
    def setUp(self):
        """Lays out an SDK, and a folder like Homebrew's that has the libraries but not Linux's own headers."""
        super().setUp()
        self.sdk, self.brew = Path("sdk").resolve(), Path("brew/include").resolve()
        for folder in (self.sdk / "usr" / "lib", self.brew):
            folder.mkdir(parents=True)
        (self.sdk / "usr" / "include").symlink_to(APPLE / "include" / "any-darwin-any")
        shutil.copy(APPLE / "darwin" / "libSystem.tbd", self.sdk / "usr" / "lib")
        for name in LIBRARIES:
            (self.brew / name).symlink_to(next(path for folder in ("", "x86_64-linux-gnu")
                                               if (path := Path("/usr/include", folder, name)).exists()))

    def clang(self, target):
        return [CLANG, f"--target={target}", "-isysroot", self.sdk, f"-I{ROOT}", "-isystem", self.brew]

    def configure(self):
        llvm_dir = re.search(r"^LLVM_DIR:\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M)[1]
        settings = {
            "CMAKE_SYSTEM_NAME": "Darwin", "CMAKE_OSX_SYSROOT": self.sdk,
            "CMAKE_LIBRARY_ARCHITECTURE": "x86_64-linux-gnu",
            "CMAKE_C_COMPILER": CLANG, "CMAKE_CXX_COMPILER": TOOLS / "clang++",
            "CMAKE_C_COMPILER_TARGET": TARGETS[0], "CMAKE_CXX_COMPILER_TARGET": TARGETS[0],
            "CMAKE_INSTALL_NAME_TOOL": TOOLS / "llvm-install-name-tool",
            "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY",
            "LLVM_DIR": llvm_dir, "WHILEC_WERROR": "ON",
            **{f"WHILEC_{name}": self.brew for name in ("BOOST", "GMP_INCLUDE")},
        }
        self.output("cmake", "-S", ROOT, "-B", "mac", *(f"-D{name}={value}" for name, value in settings.items()))

    def test_the_build(self):
        self.configure()
        link = Path("mac/driver/native/CMakeFiles/whilec.dir/link.txt").read_text()
        self.assertIn("libLLVM", link)
        self.assertNotRegex(link, "start_up|gc-sections|as-needed|no-pie|lldELF")

        commands, compiled = [], set()
        for entry in json.loads(Path("mac/compile_commands.json").read_text()):
            if Path(entry["file"]).exists():  # the others are data, which the build writes out
                command = re.sub(r" -isystem /usr/include(?= )| -o \S+", "", entry["command"])
                commands.append(shlex.split(command))
                compiled |= {entry["file"], *re.findall(r'^#include "(/.*)"', Path(entry["file"]).read_text(), re.M)}
        for path in (ROOT / "driver" / "native" / "server").glob("*.cpp"):
            llvm = ["-isystem", TOOLS.parent / "include"]
            commands.append([*self.clang(TARGETS[0]), *llvm, "-std=c++20", '-DWHILEC_VERSION="0"', "-Werror", path])
            compiled.add(str(path))
        tops = ("lexer", "parser", "codegen", "driver")
        sources = {str(path) for top in tops for path in (ROOT / top).rglob("*.cpp")}
        self.assertEqual({path for path in sources - compiled if "/driver/wasm/" not in path}, set())

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = pool.map(lambda words: run(*words, "-isystem", self.brew, "-fsyntax-only"), commands)
        self.assertFalse(failures := "".join(result.err[:3000] for result in results if result.status), failures)

    def runtime(self, target):
        source = ROOT / "codegen" / "runtime"
        for name in ("runtime", "big"):
            flags = ["-std=gnu17", "-O2", "-Wall", "-Wextra", "-Werror"]
            self.output(*self.clang(target), *flags, "-c", source / f"{name}.c")

    def retarget(self, target, source, *flags):
        """Gives the program alone as the target's assembly, with lines for a debugger and no comments."""
        ir = self.output(WHILEC, *flags, "--emit=llvm", "--no-runtime", source)
        return self.output(TOOLS / "llc", f"-mtriple={target}", "--asm-verbose=false", "-o", "-", stdin=ir)

    def test_the_examples_link(self):
        for target in TARGETS:
            self.runtime(target)
            from_gmp = re.findall(r"___gmp\w+", self.output(TOOLS / "llvm-nm", "--undefined-only", "big.o"))
            modes = (("checked", ["runtime.o"]), ("big", ["big.o", *(f"-Wl,-U,{name}" for name in from_gmp)]))
            for source in sorted((ROOT / "examples").glob("*.while")):
                for mode, support in modes:
                    with self.subTest(target=target, source=source.name, mode=mode):
                        self.write("raw.s", self.retarget(target, source, f"--int={mode}"))
                        self.write("p.s", self.output(BUILD / "tests" / "back_end", "tidy", "raw.s"))
                        self.output(*self.clang(target), "-w", "-fuse-ld=lld", "p.s", *support, "-o", "p")
                        self.assertEqual(Path("p").read_bytes()[:4], b"\xcf\xfa\xed\xfe")  # Mach-O, 64 bits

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
        """whilec's linker is a stand-in, which links a Mac's objects in place of those that it is given."""
        target = TARGETS[0]
        self.runtime(target)
        self.with_debug_information(target)
        self.output(*self.clang(target), "-w", "-c", "main.s")
        link = shlex.join(map(str, [*self.clang(target), "-fuse-ld=lld", "main.o", "runtime.o"]))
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
