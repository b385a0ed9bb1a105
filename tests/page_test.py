"""What the tests of playground.html share."""

import sys
import unittest

from browser import Browser, find_browser
from support import BUILD, SKIPPED

PAGE = BUILD / "playground.html"


class PageTest(unittest.TestCase):
    address = PAGE.as_uri()

    @classmethod
    def setUpClass(cls):
        cls.page = Browser()
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        self.tabs = []
        self.first = self.new_tab()

    def tearDown(self):
        exceptions = self.page.seen("Runtime.exceptionThrown")
        for tab in self.tabs:
            self.page.switch_to(tab)
            self.page.open("about:blank")
        self.page.open(self.address)
        self.page.evaluate("localStorage.clear(); Storage.prototype.setItem = () => {}")
        for tab in self.tabs:
            self.page.switch_to(tab)
            self.page.call("Page.close")
        self.assertEqual(exceptions, [])

    def new_tab(self, address=None):
        self.tabs.append(self.page.new_tab())
        self.open(address)
        return self.tabs[-1]

    def open(self, address=None, width=1366, height=768, scheme="light"):
        """In the same tab, so with the page's own address it is a reload."""
        self.assertEqual(self.page.seen("Runtime.exceptionThrown"), [])
        self.page.open("about:blank")
        self.page.open(address or self.address, width, height, scheme)
        self.page.wait_until("analysedText !== undefined")

    def click(self, selector, text=""):
        self.page.point_at(selector, text, click=True)

    def retype(self, selector, text):
        self.page.evaluate(f"document.querySelector('{selector}').focus()")
        self.page.press_with_control("a")
        self.page.type(text)

    def choose(self, name, value):
        self.page.evaluate(
            f"field('{name}').value = '{value}';"
            f"for (const type of ['input', 'change']) field('{name}').dispatchEvent(new Event(type))"
        )

    def source(self):
        return self.page.evaluate("editor.text()")


def main():
    if not find_browser() or not PAGE.exists():
        print("this needs chromium, and scripts/playground --build")
        sys.exit(SKIPPED)
    unittest.main()
