"""The exercises of docs/extending.md, and what the build says of a mistake in one."""

import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from support import FIB, ROOT, THOROUGH, WHILEC, FolderTest, run

PATCHES = sorted((ROOT / "docs" / "exercises").glob("*.patch"))


def files_of(patch):
    return re.findall(r"^\+\+\+ b/(.*)", patch.read_text(encoding="utf-8"), re.MULTILINE)


class Copy(FolderTest):
    def setUp(self):
        super().setUp()
        for name in ("lexer", "parser", "codegen", "driver", "tests", "examples", "cmake", "scripts", "docs"):
            shutil.copytree(ROOT / name, name)
        for name in ("CMakeLists.txt", "README.md"):
            shutil.copy(ROOT / name, name)
        self.output("git", "init")

    def edit(self, path, old, new):
        text = Path(path).read_text(encoding="utf-8")
        self.assertEqual(text.count(old), 1, f"{path}: {old}")
        self.write(path, text.replace(old, new))


@unittest.skipIf("KEYWORD" in run(WHILEC, "--dump-tokens", "-", stdin="repeat").out, "the exercises have been begun")
class Exercises(Copy):
    def apply_all(self):
        self.assertEqual(len(PATCHES), 7)
        for patch in PATCHES:
            self.output("git", "apply", patch)

    def test_the_solutions_apply_and_the_first_three_stay_in_front_of_the_lowering(self):
        self.apply_all()
        for patch in PATCHES[:3]:
            behind = [name for name in files_of(patch) if re.match("parser/analysis|codegen|driver/interpreter", name)]
            self.assertEqual(behind, [])

    @unittest.skipUnless(THOROUGH, "it builds whilec again, so it needs WHILEC_THOROUGH=1")
    def test_the_solutions_work_in_every_way_and_mode(self):
        self.apply_all()
        # Another keyword with the first two letters and the length of `else`.
        self.edit("lexer/while_regs.h", "|else|", "|else|elif|")
        self.edit("parser/symbol.h", "Then, Else,", "Then, Else, Elif,")
        self.edit("parser/symbol.h", "  case Symbol::Do:", '  case Symbol::Elif: return {"elif", InnerKeyword};\n'
                  "  case Symbol::Do:")
        programs = [name for patch in PATCHES for name in files_of(patch) if name.endswith(".while")]
        self.assertGreaterEqual(len(programs), 6)
        self.assertIn("agree: it exits with 0", self.output("scripts/compare", FIB, stdin="10"))

        env = {"WHILEC_BUILD": str(Path("build-dev").resolve()), "PYTHONPATH": "tests", "WHILEC_HAS_LLD": "0"}
        self.output(sys.executable, "-B", "tests/file_tests.py", "exercises", "control", env=env)
        for name in programs:
            stdin = " ".join(re.findall(r"^//< (.*)", Path(name).read_text(), re.MULTILINE))
            said = self.output(sys.executable, "-B", "tests/compare_ways.py", name, stdin=stdin, env=env)
            self.assertEqual(said.count("and the reference agree"), 4, said)

        whilec = "build-dev/bin/whilec"
        self.assertIn("`elif`", run(whilec, "--check", "-", stdin="elif := 1").err)
        self.assertEqual(run(whilec, "--emit=formatted", programs[0])[::2], (0, ""))
        self.assertEqual(self.output(whilec, "--interpret", "--int=big", "-", stdin="write 0x1" + "0" * 20),
                         f"{16 ** 20}\n")
        self.assertIn("Num(16)", self.output(whilec, "--emit=ast", "--format=course", "-", stdin="write 0x10"))
        self.assertIn("write 0x10; write 1", run(whilec, "--emit=fixed", "-", stdin="write 0x10 write 1").out)
        self.assertIn("never created", run(whilec, "--check", "-", stdin="write len(nosuch)").err)
        self.assertEqual(run(whilec, "--check", programs[4])[::2], (0, ""))
        trace = self.output(whilec, "--trace", "-", stdin="n := 1; repeat n -= 1 until n == 0")
        self.assertRegex(trace, r"1:29 +until n == 0 +true")
        self.assertIn("nested", run(whilec, "--check", "-", stdin="write 1" + " ^ 1" * 100_000).err)
        self.assertIn('"double-by-adding"', self.output(whilec, "--emit=html", "--format=json", programs[-1]))
        self.assertIn("reaching: n := 3, n -= 1;", self.output(
            whilec, "--emit=flow", "-", stdin="n := 7; n := 3; while n > 0 do n -= 1").replace("\n", ";"))


class Mistakes(Copy):
    def errors(self, source):
        """The compiler's whole answer, with the flags that every build has."""
        result = run(os.environ["WHILEC_CLANG"], "-std=c++20", "-Werror=switch", "-Wno-deprecated-declarations",
                     "-ferror-limit=1", "-fsyntax-only", "-I.", source)
        self.assertNotEqual(result.status, 0)
        self.assertLess(len(result.err), 2500, result.err)
        return result.err

    def test_a_statement_without_a_case(self):
        self.edit("parser/ast.h", "struct Skip {};", "struct Skip {};\nstruct Halt {};")
        self.edit("parser/ast.h", "std::variant<ast::Skip,", "std::variant<ast::Skip, ast::Halt,")
        self.assertRegex(self.errors("parser/lowering/lower.cpp"), r"lower.cpp:\d+:\d+: error: .*NoCaseFor<.*::Halt>")

    def test_a_simple_statement_without_a_case(self):
        self.edit("parser/lowering/lowered.h", "ast::Skip, ast::Assign", "ast::Skip, ast::Break, ast::Assign")
        self.assertRegex(self.errors("parser/analysis/ranges.cpp"),
                         r"ranges.cpp:\d+:\d+: error: .*NoCaseFor<.*::Break>")

    def test_an_expression_that_does_not_say_what_it_names(self):
        self.edit("parser/ast.h", "struct Skip {};", "struct Size {};\nstruct Skip {};")
        self.edit("parser/ast.h", "std::variant<ast::Number,", "std::variant<ast::Size, ast::Number,")
        self.edit("parser/parts.h", "[](const ast::Number&) {},", "[](const OneOf<ast::Number, ast::Size> auto&) {},")
        self.assertRegex(self.errors("parser/analysis/typos.cpp"), r"parts.h:\d+:\d+: error: .*NoCaseFor<.*::Size>")

    def test_an_operation_without_a_case(self):
        self.edit("parser/operators.h", "Divide, Remainder }", "Divide, Remainder, Gcd }")
        self.assertRegex(self.errors("parser/ast.cpp"), r"operators.h:\d+:\d+: error: .*'Gcd' not handled")

    def test_a_table_that_is_worked_out_wrongly(self):
        self.edit("parser/support/symbol_table.h", "  return hash;", "  hash.slots[slotOf(\"do\")] = {};\nreturn hash;")
        self.assertIn("findsEachSymbol", self.errors("parser/fast_words.cpp"))

    def test_a_word_that_only_the_lexer_has(self):
        self.edit("lexer/while_regs.h", "|else|", "|else|halt|")
        self.assertIn("needs a row in parser/symbol.h", self.errors("parser/fast_words.cpp"))

    def test_a_word_that_only_the_parser_has(self):
        self.edit("lexer/while_regs.h", "|upto|", "|")
        self.assertRegex(self.errors("parser/fast_words.cpp"),
                         r"(?s)add its spelling to lexer/while_regs.h.*Symbol::Upto")


class Compare(FolderTest):
    def compare(self, text, flags=("--int=checked",), whilec=None, oracle=None):
        """A shell command can stand in for part of whilec, or for the reference."""
        for name, body in (("bin/whilec", whilec), ("tests/oracle", oracle)):
            Path(name).parent.mkdir(exist_ok=True)
            os.chmod(self.write(name, f'#!/bin/sh\n{body or ""}\nexec "{WHILEC.parent.parent / name}" "$@"\n'), 0o755)
        return run(sys.executable, "-B", ROOT / "tests" / "compare_ways.py", *flags, self.write("p.while", text),
                   stdin="6", env={"WHILEC_BUILD": "."})

    def test_agreement(self):
        result = self.compare("read n; write 1 / (n - 6)")
        self.assertEqual(result.status, 0)
        self.assertIn("the reference agree: it exits with 3: p.while:1:17: runtime error: division by zero", result.out)

    def test_every_mode_is_tried_unless_one_is_given(self):
        result = self.compare("write 4294967296", ())
        self.assertEqual((result.status, result.out.count("agree")), (0, 3))
        self.assertIn("--int=wrap32: not valid in this mode", result.out)
        result = self.compare("write 8", (), whilec='case "$*" in *--run*=big*) echo 4; exit;; esac')
        self.assertEqual((result.status, result.out.count("disagrees")), (1, 1))
        self.assertIn("--int=big: --run disagrees", result.out)

    def test_a_compile_that_fails_is_shown_as_that(self):
        result = self.compare("write 8", whilec='[ "$2" != -O2 ] || { echo invalid IR >&2; exit 1; }')
        self.assertEqual(result[:2], (1, "-O2 cannot compile it: whilec exits with 1: invalid IR\n"))

    def test_the_way_that_disagrees_is_named(self):
        result = self.compare("write 1; write 8", whilec='[ "$2" != --interpret ] || { echo 1; echo 2; exit; }')
        self.assertEqual(result[:2], (1, "--interpret disagrees with the reference: "
                                         "line 2 of the output is '2', not '8'\n"))

    def test_a_value_outside_its_range_is_named(self):
        complaint = "p.while:1:7: the ranges are wrong: the value is 8, outside 6..6"
        result = self.compare("write 8", oracle=f"echo 8; echo '{complaint}' >&2; exit 98")
        self.assertEqual(result[:2], (1, complaint + "\n"))

    def test_an_endless_program_and_a_broken_one(self):
        endless = self.compare("while true do skip", ("--int=big", "--seconds=0.3"))
        self.assertIn("-O0 agree: it did not end", endless.out)
        self.assertEqual(self.compare("write").status, 2)


if __name__ == "__main__":
    unittest.main()
