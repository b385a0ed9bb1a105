"""--emit=html, in a real browser, with real mouse and key events."""

import os
import sys
import unittest

from browser import Browser, find_browser
from support import FIB, SKIPPED, WHILEC, FolderTest, run

PANES = ("tokens", "optimised", "assembly")


class Explorer(FolderTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def explore(self, text, name="p.while", status=0, panes=PANES, **screen):
        self.assertEqual(run(WHILEC, "--emit=html", self.write(name, text), "-o", "page.html").status, status)
        self.browser.open("page.html", **screen)
        for pane in panes:
            self.browser.point_at(f"#show-{pane}", "", click=True)
        return self.browser

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual(
            len(self.browser.seen("Network.requestWillBeSent")), 1, "the page must load nothing else"
        )

    def test_pointing_at_the_source_lights_up_every_stage(self):
        page = self.explore(FIB.read_text())
        page.point_at("#source span", "+")
        self.assertEqual(page.texts("#source .within"), ["a", "", "+", "", "b"])
        self.assertEqual(page.texts("#tokens .exact"), ["7:13OP+"])
        self.assertEqual(page.texts("#tree .exact text"), ["+"])
        for pane in ("unoptimised", "optimised"):
            self.assertIn("sadd.with.overflow", page.texts(f"#{pane} .exact")[0])
        self.assertTrue(any(line.startswith("add") for line in page.texts("#assembly .exact")))

    def test_pointing_at_a_later_stage_lights_up_the_source(self):
        page = self.explore(FIB.read_text())
        for selector, text in (
            ("#assembly .line", "while_read"),
            ("#optimised .line", "while_read"),
            ("#tree rect + text", "Read"),
        ):
            page.point_at("h1", "")
            self.assertEqual(page.texts(".exact"), [])
            page.point_at(selector, text)
            self.assertEqual(page.texts("#source .exact"), ["read", "", "n"])

    def test_the_lexer_steps_through_a_keyword(self):
        page = self.explore("if true then skip")
        page.point_at("#source span", "if", click=True)
        self.assertEqual(page.texts("#lexer .alive td:first-child"), ["KEYWORD", "IDENT", "ERROR"])
        page.press("]")
        self.assertEqual(page.texts("#lexer .died"), ["ERROR"])
        page.press("]")
        self.assertIn(
            "KEYWORD and IDENT match the whole text, and KEYWORD comes first", page.texts("#lexer-body")[0]
        )
        page.press("]")
        self.assertEqual(page.texts("#lexer h3"), ["mkeps"])
        page.press("]", "]", "]")
        self.assertEqual(
            page.texts("#lexer .formula")[-1], "Left(Rec(k, Right(Right(Left(Seq(Char(i), Char(f)))))))"
        )

    def test_the_lexer_explains_a_longest_match(self):
        page = self.explore("iffy := 1")
        page.point_at("#tokens .line", "iffy", click=True)
        page.press(*"]]]]")
        self.assertIn("KEYWORD comes earlier, but matched only if", page.texts("#lexer-body")[0])

    def test_the_keyboard_reaches_every_pane(self):
        page = self.explore(FIB.read_text())
        page.evaluate("document.getElementById('show-bytecode').focus()")
        page.press("Tab", "Tab", "Home", "ArrowDown", "ArrowDown", "ArrowRight")
        self.assertEqual(page.texts(".selected"), ["n"])
        for pane in ("tokens", "tree", "unoptimised", "optimised", "assembly"):
            for _ in range(4):  # past the buttons in its heading
                if not page.evaluate(f"document.activeElement.matches('#{pane} .pane')"):
                    page.press("Tab")
            page.press("ArrowDown")
            self.assertEqual(len(page.texts(f"#{pane} .selected")), 1, pane)
        page.press("Escape")
        self.assertEqual(page.texts(".selected, .exact"), [])

    def test_source_text_stays_text(self):
        hostile = '"</script><img src=x><!-- /* DATA */"'
        page = self.explore(f"write {hostile}", name="<img src=y>.while")
        page.point_at("#source span", "script", click=True)
        page.press(*"]" * 80)
        self.assertEqual(page.texts("img"), [])
        self.assertEqual(page.texts("#source .str") + page.texts("h1"), [hostile, "<img src=y>.while"])

    def test_errors_stand_in_place(self):
        page = self.explore("x := 1\nwrite y;\nwrite (", status=1)
        self.assertEqual(page.texts("#source [data-line='1'] + .diagnostic b"), ["1:7 error:"])
        self.assertEqual(page.texts("#source .marked"), ["1", "y", "("])
        self.assertIn("Assign :=", page.texts("#tree text"))
        self.assertEqual(len(page.texts(".absent")), 3)

    def test_an_empty_program(self):
        page = self.explore("")
        page.point_at("#tree rect + text", "Program", click=True)
        self.assertEqual(page.texts("#tree .selected text"), ["Program"])

    def test_a_large_program_says_what_is_left_out(self):
        page = self.explore("x := 0;\n" + "".join(f"x := x + {n};\n" for n in range(20_000)))
        self.assertRegex(
            page.texts("#left-out")[0], r"leaves out the source, tokens, tree and ranges after line \d+ of 20001"
        )
        self.assertLess(os.path.getsize("page.html"), 3 << 20)
        page.point_at("#source span", "+")
        self.assertIn("sadd", page.texts("#unoptimised .exact")[0])

    def test_it_opens_with_three_panes_and_one_can_be_enlarged(self):
        page = self.explore(FIB.read_text(), panes=())
        shown = "[...document.querySelectorAll('section')].filter(s => s.offsetParent).map(s => s.id)"
        self.assertEqual(page.evaluate(shown), ["source", "tree", "unoptimised"])
        page.point_at("#tree .enlarge", "", click=True)
        self.assertEqual(page.evaluate(shown), ["source", "tree"])

    def test_ranges_passes_and_graphs_are_linked_to_the_source(self):
        page = self.explore(FIB.read_text(), panes=("ranges", "flow", "passes", "optimised-flow"))
        self.assertTrue(page.texts("#passes summary")[0].startswith("1. ranges"))
        self.assertIn("alloca", "".join(page.texts("#passes .removed")))
        self.assertIn("phi", "".join(page.texts("#passes .added")))
        self.assertIn("while.test:", page.texts("#flow .label text"))
        self.assertIn("true", page.texts("#flow .edge text"))
        for selector in ("#flow .instruction text", "#optimised-flow .instruction text"):
            page.point_at("h1", "")
            page.point_at(selector, "while_read")
            self.assertEqual(page.texts("#source .exact"), ["read", "", "n"])
        page.point_at("#ranges .line", "n := n - 1")
        self.assertIn("n in 1..max", page.texts("#ranges .exact")[0])
        self.assertEqual("".join(page.texts("#source .exact")), "n:=n-1")

    def test_light_and_dark(self):
        background = "getComputedStyle(document.body).backgroundColor"
        light = self.explore("skip").evaluate(background)
        page = self.explore("skip", scheme="dark")
        self.assertNotEqual(page.evaluate(background), light)
        page.point_at("#theme", "", click=True)
        self.assertEqual(page.evaluate(background), light)


if __name__ == "__main__":
    if not find_browser():
        print("no browser: install chromium, or name one in WHILEC_BROWSER")
        sys.exit(SKIPPED)
    unittest.main()
