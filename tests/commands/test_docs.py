"""The README, the docs and the man pages say what the commands do.

Every `console` block is a transcript: its `$` lines are run, in order, in a folder that has the
examples, and must print what follows them.
"""

import os
import platform
import re
import shutil
import subprocess
import unittest

from support import BUILD, IS_LINUX, REXP, ROOT, WHILEC, FolderTest, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


class Docs(FolderTest):
    def test_transcripts(self):
        shutil.copytree(ROOT / "examples", "examples")
        env = {"PATH": f"{BUILD / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        steps = [
            (page, *step.split("\n", 1))
            for page in PAGES
            for block in blocks(page, "console")
            for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
        ]
        self.assertGreater(len(steps), 20)
        is_as_in_the_docs = IS_LINUX and platform.machine() == "x86_64" and "LLVM 19" in self.output(WHILEC, "--version")
        for page, command, expected in steps:
            if re.search("--emit=asm|--emit=passes|llc-19", command) and not is_as_in_the_docs:
                continue
            if "gdb " in command and not (IS_LINUX and shutil.which("gdb")):
                continue
            with self.subTest(page=page.name, command=command):
                # The shell is the point here: these are the lines that a reader types into one.
                printed = run("bash", "-c", command, env=env, stderr=subprocess.STDOUT).out
                self.assertEqual(printed.expandtabs(), expected)

    def test_the_reference_is_true(self):
        text = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8").replace("\\|", "|")
        statements, _, patterns, _ = [re.findall(r"^\| `(.*?)`(?: \| `(.*?)`)?", table, re.M) for table in text.split("|---|\n")[1:]]
        for statement, _ in statements:
            self.output(WHILEC, "--emit=ast", "-", stdin=statement)
        self.assertGreater(len(patterns), 10)
        for course, posix in patterns:
            self.write("course.dfa", self.output(REXP, "dfa", "--syntax=course", course))
            self.output(REXP, "equiv", "--automaton=course.dfa", posix)

    def test_links_and_paths_exist(self):
        for page in PAGES:
            text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
            for link in re.findall(r"\]\((?!http)([^)#]+)", text):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
            for path in re.findall(
                r"`((?:lexer|parser|codegen|driver|tests|scripts|examples|cmake)/[\w./-]*)`", text
            ):
                self.assertTrue((ROOT / path).exists(), f"{page.name}: {path}")

    def test_every_option_is_documented(self):
        subcommands = re.findall(r"^  rexp (\w+) ", self.output(REXP, "--help"), re.M)
        self.assertGreater(len(subcommands), 10)
        rexp_help = "".join(self.output(REXP, command, "--help") for command in subcommands)
        for command, help_text in (("whilec", self.output(WHILEC, "--help")), ("rexp", rexp_help)):
            for page in (f"{command}.md", f"man/{command}.1"):
                text = (ROOT / "docs" / page).read_text(encoding="utf-8").replace("\\-", "-")
                for option in re.findall(r"--[a-z-]+", help_text):
                    self.assertIn(option, text, page)


if __name__ == "__main__":
    unittest.main()
