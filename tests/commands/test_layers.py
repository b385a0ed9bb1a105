"""A folder includes only from those above it in docs/architecture.md's table, and only some use LLVM."""

import re
import unittest

from support import ROOT

ROWS = re.findall(r"^\| `([\w/.]+)` \|.*\| (yes|no) \|$", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
FOLDERS = [folder for folder, _ in ROWS]
NEED_NO_LLVM = ("codegen/ir/program.h", "codegen/runtime/reading.h", "codegen/runtime/messages.h",
                "codegen/support/stopwatch.h")


def layer_of(path):
    return max((i for i, folder in enumerate(FOLDERS) if path.startswith(folder)), key=lambda i: len(FOLDERS[i]))


class Layers(unittest.TestCase):
    def test_includes_go_one_way(self):
        tops = [ROOT / name for name in ("lexer", "parser", "codegen", "driver")]
        files = [path for top in tops for path in top.rglob("*") if path.suffix in (".h", ".cpp", ".c")]
        self.assertGreater(len(files), 100)
        for path in files:
            name, text = str(path.relative_to(ROOT)), path.read_text(encoding="utf-8")
            may_use_llvm = ROWS[layer_of(name)][1] == "yes" and name not in NEED_NO_LLVM
            self.assertTrue(may_use_llvm or "<llvm/" not in text, name)
            for included in re.findall(r'^#include "((?!llvm/).*)"', text, re.MULTILINE):
                self.assertLessEqual(layer_of(included), layer_of(name), f"{name} includes {included}")
                needs_llvm = ROWS[layer_of(included)][1] == "yes" and included not in NEED_NO_LLVM
                self.assertTrue(may_use_llvm or not needs_llvm, f"{name} includes {included}")

    def test_the_page_lists_each_script_after_its_imports_and_no_two_share_a_name(self):
        page = ROOT / "driver" / "page"
        listed = re.search(r"WHILEC_PAGE_SCRIPTS([^)]*)", (page / "Scripts.cmake").read_text())[1].split()
        self.assertCountEqual(listed, [str(path.relative_to(page)) for path in page.rglob("*.js")])
        for script in listed:
            for name in re.findall(r'from "(.*)";', (page / script).read_text("utf-8")):
                imported = str((page / script).parent.joinpath(name).resolve().relative_to(page))
                self.assertLess(listed.index(imported), listed.index(script), f"{script} imports {imported}")
                if script.startswith("playground/drafts/"):
                    self.assertIn("playground/drafts/", imported, "the drafts must run without a page")
        declaration = re.compile(r"^(?:export )?(?:async )?(?:function|const|let|class) (\w+)", re.MULTILINE)
        names = [name for script in listed for name in declaration.findall((page / script).read_text("utf-8"))]
        self.assertGreater(len(names), 100)
        self.assertEqual([name for name in names if names.count(name) > 1], [])


if __name__ == "__main__":
    unittest.main()
