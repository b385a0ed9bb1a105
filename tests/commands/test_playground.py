"""playground.html in a real browser, with real keystrokes, and whilec-playground."""

import http.client
import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser, find_browser
from file_tests import EXPECTED, as_comments, read_case
from support import BUILD, ROOT, SKIPPED, Result

PAGE = BUILD / "playground.html"


class PageTest(unittest.TestCase):
    address = PAGE.as_uri()

    @classmethod
    def setUpClass(cls):
        cls.page = Browser()
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        self.open()

    def tearDown(self):
        self.page.evaluate("sessionStorage.clear(); localStorage.clear()")
        self.assertEqual(self.page.seen("Runtime.exceptionThrown"), [])

    def open(self, address=None):
        self.page.open("about:blank")
        self.page.open(address or self.address)
        self.page.wait_for("#tree", "Program")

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


class OfflineTest(PageTest):
    def test_it_is_one_small_file_that_opens_on_fibonacci(self):
        self.assertLess(PAGE.stat().st_size, 3_000_000)
        self.click("#go")
        self.page.wait_for("#output", "Fibonacci\n55")
        requests = [seen["request"]["url"] for seen in self.page.seen("Network.requestWillBeSent")]
        self.assertEqual([url for url in requests if not url.startswith(("blob:", "data:"))], [self.address])

    def test_edit_fix_and_run(self):
        self.retype(".cm-content", 'write "é😀";\nx = 6;\nwrite x * 7')
        self.page.wait_for("#tree", "*")
        self.page.wait_for("#messages", "2:3 error")
        self.assertEqual(self.page.texts(".cm-lintRange-error"), ["="])
        self.assertEqual(self.page.texts(".cm-content .k"), ["write", "write"])
        self.click("#messages .fix")
        self.assertIn("x := 6", self.source())
        self.page.press_with_control("Enter")
        self.page.wait_for("#output", "é😀\n42")

    def test_the_panes_follow_the_keys(self):
        for pane in ("tokens", "ranges", "lexer"):
            self.click(f"#show-{pane}")
        self.retype(".cm-content", "iffy := 41 + 1")
        self.page.wait_for("#ranges", "iffy = 42")
        self.page.wait_for("#tokens", "41")
        self.page.type("; whi")
        self.page.wait_for("#lexer .tape", "whi")
        self.assertEqual(self.page.texts("#lexer .alive td:first-child"), ["KEYWORD", "IDENT"])

    def test_step_forwards_and_back(self):
        for steps in range(5):
            self.click("#step")
            self.page.wait_for("#status", f"After {steps} step")
        self.assertEqual(self.page.texts("#variables tr"), ["n10", "a1", "b0"])
        self.assertEqual("".join(self.page.texts(".current")).replace(" ", ""), "n>0")
        self.click("#back")
        self.page.wait_for("#status", "After 3 steps")
        self.assertEqual(self.page.texts("#variables tr"), ["n10", "a1"])
        self.assertEqual(self.page.texts("#output"), ["Fibonacci"])

    def test_back_from_the_end_of_a_long_run(self):
        self.retype(".cm-content", "for i := 1 upto 10000000 do x := i; write x")
        self.click("#go")
        self.page.wait_for("#status", "Finished after 20,000,002 steps")
        for steps, output, i in (("20,000,001", "", 10000001), ("20,000,000", "", 10000000)):
            self.click("#back")
            self.page.wait_for("#status", f"After {steps} steps")
            self.assertEqual(self.page.texts("#variables tr"), [f"i{i}", "x10000000"])
            self.assertEqual(self.page.texts("#output"), [output])

    def test_integer_modes_and_typed_input(self):
        self.retype("#input", "100")
        for mode, expected in (("checked", "overflow"), ("big", "354224848179261915075"), ("wrap32", "-980107325")):
            self.choose("int", mode)
            self.click("#go")
            self.page.wait_for("#output", expected)

    def test_endless_programs_can_be_stopped(self):
        for program in ("write 7; while true do skip", "while true do write 7"):
            self.retype(".cm-content", program)
            self.click("#go")
            self.page.wait_for("#output", "7")
            self.click("#stop")
            self.page.wait_for("#status", "Stopped")
        self.retype(".cm-content", "write 8")
        self.click("#go")
        self.page.wait_for("#status", "Finished")

    def test_share_and_reload(self):
        program = 'write "<img src=x>&#% +"'
        self.retype(".cm-content", program)
        self.open()
        self.assertEqual(self.source(), program)
        self.click("#share")
        link = self.page.evaluate("location.href")
        self.retype(".cm-content", "skip")
        self.open(link)
        self.assertEqual(self.source(), program)
        self.click("#go")
        self.page.wait_for("#output", "<img src=x>&#% +")
        self.assertEqual(self.page.texts("img[src=x]"), [])
        self.click(".cm-content")
        self.page.press_with_control("z")
        self.assertEqual(self.source(), "skip")

    def test_a_damaged_link_still_opens(self):
        self.open(f"{self.address}#int=%3Cb%3E&source=write%201%E0%&view=")
        self.assertEqual(self.page.evaluate("field('int').value"), "checked")
        self.page.wait_for("#messages", "error")

    def test_examples_have_their_ir_and_edits_say_how_to_get_it(self):
        self.click("#show-unoptimised")
        self.choose("example", "pi.while")
        self.page.wait_for("#unoptimised", "while_big_assign")
        self.retype(".cm-content", "skip")
        self.page.wait_for("#unoptimised", "whilec-playground")

    def test_regexes(self):
        self.click("#view-regex")
        self.page.wait_for("#equivalence", "equivalent")
        self.assertEqual(self.page.texts("#automaton .state .detail"), ["Q0", "Q1", "Q2", "Q3"])
        self.assertIn("Stars", self.page.texts("#value text"))
        self.page.wait_for("#own-tokens", "ID(iffy)")
        self.retype("#pattern", "(a + ")
        self.page.wait_for("#trace", "pattern:1:6: error")
        self.choose("syntax", "posix")
        self.retype("#pattern", "ba+")
        self.page.wait_for("#trace", "mkeps r4")
        self.page.wait_for("#equivalence", "different")
        self.retype("#rules", "a = x\nb = (y")
        self.page.wait_for("#own-tokens", "rules:2:")
        self.retype("#pattern", "(a|b)*a(a|b){20}")
        self.page.wait_for("#automaton", "error")

    def test_the_file_tests_give_the_same_in_webassembly(self):
        self.page.evaluate("var tester = new Engine()")
        compared = 0
        for path in sorted(ROOT.glob("tests/programs/*/*.while")):
            lines, program, flags, stdin = read_case(path)
            options = dict(flag.removeprefix("--").partition("=")[::2] for flag in flags)
            if not set(options) <= {"int", "newline"}:
                continue  # the page has no other options
            modes = [options.get("int", "checked"), options.get("newline", "auto")]
            request = ["run", path.name, program, *modes, stdin, "20000000"]
            answer = self.page.evaluate(f"tester.ask({json.dumps(request)}, () => {{}})")
            if answer["state"] and json.loads(answer["state"])["isPaused"]:
                continue  # a billion passes are for the optimiser
            compared += 1
            with self.subTest(path.name):
                self.assertEqual(
                    as_comments(Result(answer["status"], answer["out"], answer["err"])),
                    [line for line in lines if line.startswith(EXPECTED)],
                )
        self.assertGreater(compared, 100)


class ServerTest(PageTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.address, cls.port = cls.serve(BUILD / "bin" / "whilec-playground")

    @classmethod
    def serve(cls, command):
        server = subprocess.Popen([command, "--port", "0"], stdout=subprocess.PIPE)
        for cleanup in (server.stdout.close, server.wait, server.terminate):
            cls.addClassCleanup(cleanup)
        address, port = re.search(r"(http://127.0.0.1:(\d+)/)", server.stdout.readline().decode()).groups()
        return address, int(port)

    def post(self, body, path="/compile", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        self.addCleanup(connection.close)
        connection.request("POST", path, body, {name.replace("_", "-"): value for name, value in headers.items()})
        response = connection.getresponse()
        return response.status, response.read().decode()

    def test_the_ir_follows_the_editor(self):
        self.click("#show-optimised")
        self.retype(".cm-content", "write 1234 * 2")
        self.page.wait_for("#optimised", "2468")
        self.page.point_at("#optimised .line", "2468")
        self.assertIn("write", "".join(self.page.texts(".cm-content .exact")))

    def test_the_program_is_compiled_and_never_run(self):
        status, text = self.post("while true do skip", "/compile?int=big&O=1")
        self.assertEqual((status, json.loads(text)["optimisation"]), (200, 1))
        self.assertEqual(self.post("write (")[0], 422)

    def test_a_compile_has_limits(self):
        with tempfile.TemporaryDirectory() as folder:
            commands = Path(folder, "bin")
            commands.mkdir()
            shutil.copy(PAGE, folder)
            _, self.port = self.serve(shutil.copy(BUILD / "bin" / "whilec-playground", commands))
            # It stands in for a compile that would never end, and brings the alarm forward.
            (commands / "whilec").write_text(
                f"#!{sys.executable}\nimport resource, signal\n"
                "if input() == 'endless': signal.setitimer(signal.ITIMER_REAL, 0.01); signal.pause()\n"
                "print(resource.getrlimit(resource.RLIMIT_AS)[1], 0 < signal.alarm(0) <= 10)\n"
            )
            (commands / "whilec").chmod(0o755)
            self.assertEqual(self.post("skip"), (200, f"{2 << 30} True\n"))
            self.assertEqual(self.post("endless"), (422, "Compiling took more than 10 seconds, and was stopped."))

    def test_what_it_refuses(self):
        self.assertEqual(self.post("skip", Host=f"example.com:{self.port}")[0], 403)
        for origin in ("http://example.com", "null"):
            self.assertEqual(self.post("skip", Origin=origin)[0], 403)
        self.assertEqual(self.post("skip", "/compile?int=big%20--run")[0], 400)
        self.assertEqual(self.post("skip", Content_Encoding="gzip")[0], 411)
        self.assertEqual(self.post(" " * 300_000)[0], 413)


if __name__ == "__main__":
    if not find_browser() or not PAGE.exists():
        print("this needs chromium, and scripts/playground --build")
        sys.exit(SKIPPED)
    unittest.main()
