"""whilec-plain: docs/architecture.md lists just the files that it is built from, and it is a whole compiler."""

import json
import os
import re
import shlex
import unittest
from pathlib import Path

from file_tests import read_case
from oracle.generate import Generator
from support import BUILD, FIB, ROOT, WHILEC, FolderTest, run

PLAIN = BUILD / "bin" / "whilec-plain"
ARCHITECTURE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
CLEVERNESS = ("cached|automata|bitcoded|lecture|course_|repair|layout|ranges|arithmetic|suggestions|big|tagged|dwarf|"
              "tuning|fast_")


def listed_files():
    section = ARCHITECTURE.split("## What to read first")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", section, re.M)
    names = [name for cell in cells for name in re.findall("`(.*?)`", cell)]
    return [stem + end for name in names for stem in [name.removesuffix(".{h,cpp}")]
            for end in ((".h", ".cpp") if stem != name else ("",))]


class Plain(FolderTest):
    def files_read(self):
        commands = [shlex.split(re.sub(r" -o \S+| -M[TF] \S+| -MD| -c(?= )", "", entry["command"]))
                    for entry in json.loads((BUILD / "compile_commands.json").read_text())
                    if "/whilec-plain.dir/" in entry["command"]]
        commands.append([os.environ["WHILEC_CLANG"], f"-I{ROOT}", ROOT / "codegen/runtime/runtime.c"])
        paths = [Path(word).resolve() for command in commands
                 for word in shlex.split(self.output(*command, "-MM").replace("\\\n", " ")) if word.startswith("/")]
        return {str(path.relative_to(ROOT)) for path in paths if ROOT in path.parents and BUILD not in path.parents}

    def test_the_reading_list_is_what_the_build_reads(self):
        files = listed_files()
        self.assertCountEqual(files, self.files_read())
        self.assertEqual([name for name in files if re.search(CLEVERNESS, name)], [])
        lines = sum((ROOT / name).read_text(encoding="utf-8").count("\n") for name in files)
        said = int(re.search(r"about ([\d,]+) lines", ARCHITECTURE)[1].replace(",", ""))
        self.assertAlmostEqual(lines, said, delta=said / 20)

    def test_the_file_tests(self):
        """Those that need no option. Of whilec's messages, it gives only the place of a first error."""
        ran = 0
        for path in sorted(ROOT.glob("tests/programs/*/*.while")):
            lines, program, flags, stdin = read_case(path)
            if flags:
                continue
            with self.subTest(path.name):
                built = run(PLAIN, self.write(path.name, program), "-o", "p")
                if "//status: 1" in lines:
                    self.assert_one_line(built, 1, f"{path.name}:", ": error: ")
                    continue
                self.assertEqual(built, (0, "", ""))
                self.assertEqual(run("./p", stdin=stdin), run(WHILEC, "-w", "--interpret", path.name, stdin=stdin))
                ran += 1
        self.assertGreater(ran, 40)

    def test_tokens_and_ir_are_whilecs(self):
        for text in (Generator(0).program()[0], 'x := "é\\q" /* open', ""):
            self.assertEqual(*(self.output(each, "--dump-tokens", "-", stdin=text) for each in (PLAIN, WHILEC)))
        ir = self.output(PLAIN, "--emit=llvm", FIB)
        self.assertIn("ssub.with.overflow", ir)  # the ranges would have dropped this check

    def test_the_first_error_and_its_place(self):
        for text, said in (("x := 1;\nx = 2; y = 3", "2:3: error: expected `:=`, but found `=`"),
                           ("write 1 +", "1:10: error: expected an expression, but found the end of the file"),
                           ("write y; write z", "1:7: error: the variable `y` is never assigned"),
                           ("write " + "(" * 999, "1:263: error: expressions are nested more than 256 deep")):
            self.assert_one_line(run(PLAIN, "-", "-o", "p", stdin=text), 1, said)
        self.assertEqual(os.listdir(), [])

    def test_bad_command_lines_and_files(self):
        for words in ([], [FIB], [FIB, "-o"], [FIB, "--int=big", "-o", "p"], [FIB, "--dump-tokens", "--emit=llvm"]):
            self.assert_one_line(run(PLAIN, *words), 2, "usage")
        self.assert_one_line(run(PLAIN, "missing", "-o", "p"), 1, "cannot read 'missing'")
        self.assert_one_line(run(PLAIN, FIB, "-o", "no/folder"), 1, "no/folder")
        for name in ("p", "q.while"):
            self.assert_one_line(run(PLAIN, self.write("p", "skip"), "-o", name), 1, "overwrite")


if __name__ == "__main__":
    unittest.main()
