"""Installing: cmake --install, the .deb, and the libraries in a project outside."""

import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from support import BUILD, IS_LINUX, ROOT, SANITIZED, SKIPPED, THOROUGH, FolderTest

NO_LLVM = "-DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON"


class Package(FolderTest):
    def assert_works(self, prefix):
        self.output(prefix / "bin" / "whilec", prefix / "share" / "whilec" / "examples" / "fib.while")
        self.assertEqual(self.output("./fib", stdin="10"), "Fibonacci\n55\n")
        self.assertEqual(self.output(prefix / "bin" / "rexp", "search", "b+", "abb"), "(1,3)\n")
        if (BUILD / "playground.html").exists():
            self.assertTrue((prefix / "share" / "whilec" / "playground.html").exists())
        if (BUILD / "bin" / "whilec-playground").exists():
            self.assertIn("--port", self.output(prefix / "bin" / "whilec-playground", "--help"))
        for command in ("whilec", "rexp") if IS_LINUX else ():  # the rest needs ldd and man-db
            self.assertNotIn(str(BUILD), self.output("ldd", prefix / "bin" / command))
            self.assertIn(
                "EXIT STATUS",
                self.output("man", "--warnings", "-l", prefix / "share" / "man" / "man1" / f"{command}.1"),
            )

    def assert_outside_project_works(self, *settings):
        self.output("cmake", "-S", ROOT / "tests" / "package", "-B", "outside", NO_LLVM, *settings)
        self.output("cmake", "--build", "outside", "--parallel", "2")
        self.assertEqual(self.output("outside/count"), "10 tokens, 2 statements\n")

    def test_install_and_find_package(self):
        self.output("cmake", "--install", BUILD, "--prefix", "first")
        prefix = Path("first").rename("moved").resolve()
        self.assert_works(prefix)
        self.assert_outside_project_works(f"-DCMAKE_PREFIX_PATH={prefix}")

        headers = prefix / "include" / "whilec"
        self.write("all.cpp", "".join(f'#include "{path}"\n' for path in headers.rglob("*.h")))
        for name in ("pattern", "dfa", "bitcoded", "arden", "unicode"):
            self.assertTrue((headers / "lexer" / "regex" / f"{name}.h").exists())
        self.output("c++", "-std=c++20", "-fsyntax-only", f"-I{headers}", "all.cpp")

    def test_fetch_content(self):
        # A repository of the files as they are now, committed or not.
        shutil.copytree(ROOT, "repository", ignore=shutil.ignore_patterns(".git", "build", "build-*", "node_modules"))
        for words in (
            ["init", "-b", "main"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "all"],
        ):
            self.output("git", "-C", "repository", *words)
        url = f"-DWHILEC_URL={Path('repository').resolve().as_uri()}"
        if THOROUGH:  # to compile the libraries again takes most of a minute
            # Optimised, and by another compiler if one is named, since a compiler's own faults show only so.
            tools = os.environ.get("WHILEC_OTHER_GCC")
            other = [f"-DCMAKE_CXX_COMPILER={tools}/bin/g++", f"-DCMAKE_PREFIX_PATH={tools}"] if tools else []
            self.assert_outside_project_works(url, *other, "-DCMAKE_CXX_FLAGS=-O2", "-DWITH_UNIT_TESTS=ON")
            self.assertIn("Status: SUCCESS", self.output("outside/unit/unit_tests"))
        else:
            self.output("cmake", "-S", ROOT / "tests" / "package", "-B", "outside", NO_LLVM, url)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "not a Debian system")
    def test_deb(self):
        self.output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", os.getcwd())
        (deb,) = Path().glob("whilec_*.deb")
        depends = set(
            re.findall(r"(?:^|, )([^ ,]+)", self.output("dpkg-deb", "--field", deb, "Depends").strip())
        )
        self.assertLessEqual({"libc6", "libc6-dev", "libstdc++6", "gcc"}, depends)
        self.output("dpkg-deb", "--extract", deb, "root")
        self.assert_works(Path("root/usr").resolve())


if __name__ == "__main__":
    if SANITIZED:
        print("a sanitized build is not one to install")
        sys.exit(SKIPPED)
    unittest.main()
