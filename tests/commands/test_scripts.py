"""The scripts and the source, on systems other than the one that they were written on."""

import os
import re
import shutil
import unittest
from pathlib import Path

from support import FIB, ROOT, FolderTest, run


class Scripts(FolderTest):
    def build_with(self, **commands):
        """Runs a copy of scripts/build on a system that has these stand-ins for its commands."""
        shutil.copytree(ROOT / "scripts", "scripts")
        os.mkdir("bin")
        for name, body in {"apt_get": 'echo "$@" >> apt.log', "sudo": '"$@"', **commands}.items():
            os.chmod(self.write(f"bin/{name.replace('_', '-')}", f"#!/bin/sh\n{body}\n"), 0o755)
        result = run("scripts/build", env={"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"})
        self.assertNotIn("install", "".join(log.read_text() for log in Path().glob("apt.log")))
        self.assertEqual(result.status, 1)
        return result.err

    def test_not_linux(self):
        self.assertIn("it needs Linux, and this is Darwin", self.build_with(uname="echo Darwin"))

    def test_old_cmake(self):
        message = self.build_with(cmake="echo cmake version 3.9.1")
        self.assertIn("CMake 3.25 or later, and this system has 3.9.1", message)

    def test_no_llvm(self):
        message = self.build_with(dpkg_query="false", apt_cache='case $2 in llvm*) ;; *) echo "Candidate: 9" ;; esac')
        self.assertRegex(message, r"no package llvm-\d+-dev")

    def test_run_refuses_options_that_make_no_executable(self):
        for words in (["--check"], ["--emit=llvm"], ["--emit", "obj"], ["--dump-tokens"], ["-o", "x"], ["--run"]):
            self.assert_one_line(run(ROOT / "scripts" / "run", *words, FIB), 2, f"cannot take {words[0]}")

    def test_git_on_windows_leaves_the_line_ends(self):
        shutil.copytree(ROOT / "scripts", "ours/scripts")
        shutil.copy(ROOT / ".gitattributes", "ours")
        for words in (["init"], ["add", "."], ["checkout-index", "-a", "--prefix=../theirs/"]):
            self.output("git", "-C", "ours", "-c", "core.autocrlf=true", *words)
        self.assertEqual(Path("theirs/scripts/run").read_bytes(), (ROOT / "scripts" / "run").read_bytes())

    def test_fmt_is_included_as_its_later_versions_need(self):
        for folder in ("lexer", "parser", "codegen", "driver", "tests"):
            for path in (path for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".h")):
                text = path.read_text(encoding="utf-8")
                for use, header in ((r"fmt::format", "<fmt/format.h>"), (r"fmt::join", "<fmt/ranges.h>")):
                    self.assertTrue(header in text or not re.search(use, text), f"{path} needs {header}")


if __name__ == "__main__":
    unittest.main()
