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
from urllib.parse import unquote
from xml.etree import ElementTree

from browser import wait
from file_tests import EXPECTED, as_comments, read_case
from page_test import PAGE, PageTest, main
from support import BUILD, REXP, ROOT, Result, run


class OfflineTest(PageTest):
    def test_it_is_one_small_file_that_opens_on_fibonacci(self):
        self.assertLess(PAGE.stat().st_size, 4_000_000)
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

    def test_pause_shows_where_an_endless_loop_is(self):
        for body in ("n += 1", "{ n += 1; new(a[3000000]); a[2999999] := n }", "{ n += 1; write n }"):
            self.paste_program(f"n := 0; write 7;\nwhile n >= 0 do {body}")
            self.click("#go", "Run")
            self.page.wait_for("#output", "7")
            self.click("#go", "Pause")
            self.page.wait_for("#status", "The marked one is next")
            self.assertRegex(self.page.texts("#variables tr")[0], r"^n[1-9]")
            self.assertNotEqual(self.page.texts(".current"), [])
            steps = int(re.sub(r"\D", "", self.page.texts("#status")[0]))
            for button, change in (("#step", 1), ("#back", 0), ("#back", -1)):
                self.click(button)
                self.page.wait_for("#status", f"After {steps + change:,} steps")
        self.click("#go", "Continue")
        self.page.wait_for("#dropped", "left out")
        self.click("#stop")
        self.page.wait_for("#status", "Stopped")
        self.assertGreater(len(self.page.texts("#output")[0]), 5000)
        self.assertTrue(self.page.evaluate("byId('stop').disabled"))
        steps = int(re.sub(r"\D", "", self.page.texts("#status")[0]))
        self.click("#step")
        self.page.wait_for("#status", f"After {steps + 1:,} steps")

    def test_input_typed_ahead_waits_and_only_run_clears_the_output(self):
        self.retype("#input", "1")
        self.paste_program("read a; write a; for i := 1 upto 300000000 do skip; read b; write a + b")
        self.click("#go")
        self.page.wait_for("#output", "1")
        self.click("#input")
        self.page.press_with_control("End")
        self.page.type("41\n")
        self.page.wait_for("#status", "Finished")
        self.page.type("\n")
        self.paste_program("skip")
        self.assertEqual(self.page.texts("#output"), ["1\n42"])

    def test_run_shows_its_pane_and_errors_show_theirs(self):
        self.click("#source .enlarge")
        self.click("#go")
        self.page.wait_until("byId('output').offsetHeight > 0")
        self.paste_program("write (")
        self.click("#show-source")
        self.click("#go")
        self.page.wait_until("byId('messages').offsetHeight > 0")

    def test_any_element_can_be_reached(self):
        self.paste_program("new(a[1000000000000]); a[999999999998] := 77; write a[0]")
        self.click("#go")
        self.page.wait_for("#variables", "1000000000000 in all")
        self.retype(".first-index", "999999999997")
        self.page.wait_for("#variables", "[… 0, 77, 0]")

    def test_either_half_of_a_character_lights_its_token(self):
        self.paste_program("write 1+2")
        self.page.wait_until("analysedText === 'write 1+2'")
        box = self.page.evaluate("document.querySelector('.cm-content .o').getBoundingClientRect().toJSON()")
        for x in (box["left"] + 1, box["right"] - 1):
            self.page.point_at("h1", "")
            self.page.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=box["top"] + 5)
            self.assertEqual(self.page.texts("#tree .exact text"), ["+"])

    def test_on_a_phone(self):
        in_view = """['step', 'output', 'variables'].map(id => { const box = byId(id).getBoundingClientRect();
            return box.top >= 0 && box.top + 40 <= innerHeight && box.right <= innerWidth })"""
        for width, height in ((390, 750), (844, 360)):
            self.open(width=width, height=height)
            self.click("#go")
            self.page.wait_for("#status", "Finished")
            self.assertEqual(self.page.evaluate(in_view), [True] * 3, width)
            self.assertGreaterEqual(self.page.evaluate("byId('step').offsetHeight"), 44)
            self.assertGreater(self.page.evaluate("byId('output').offsetHeight"), 100)
            self.click("#show-lexer")
            self.page.wait_until("!byId('lexer').hidden && byId('lexer').getBoundingClientRect().top < innerHeight / 2")

    def test_pictures_are_saved_as_svg(self):
        with tempfile.TemporaryDirectory() as folder:
            self.page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=folder)
            self.click("#theme")
            for view, pane, name, text in (("program", "tree", "syntax-tree", "next"),
                                           ("regex", "automaton-section", "automaton", "Q3")):
                self.click(f"#view-{view}")
                self.page.wait_for(f"#{pane} svg", "")
                self.click(f"#{pane} .save-picture")
                saved = Path(folder, f"{name}.svg")
                wait(lambda: saved.exists() and saved.stat().st_size, lambda: "nothing was saved")
                picture = ElementTree.parse(saved)
                self.assertIn(text, "".join(picture.getroot().itertext()))
                self.assertEqual(picture.find(".//{*}rect").get("fill"), "rgb(241, 244, 249)")

    def test_an_error_in_a_pattern_stands_once_in_the_pages_words(self):
        self.click("#view-regex")
        for name in ("all-values", "der", "simplified", "machine", "subsets", "arden", "rules"):
            self.click(f"#show-{name}-section")
        self.retype("#rules", "syntax course\nA = (0 + 1)*·1·Σ")
        self.retype("#pattern", "(a + ")
        self.page.wait_for("#reading", "error")
        self.page.wait_until("!document.querySelector('#regexes .stale')")
        self.assertEqual(self.page.texts("#regexes")[0].count("pattern:1:6"), 1)
        self.assertNotRegex("".join(self.page.texts("#regexes .err")), "`|--|Alphabet")
        self.retype("#machine", "start S\n" + "".join(f"S a LongName{n}\n" for n in range(4)))
        self.page.wait_for("#subsets text", "LongName3}")

    def test_read_waits_for_input(self):
        self.retype("#input", "4")
        self.paste_program("s := 0; while true do { read n; s += n; write s }")
        self.click("#go")
        self.page.wait_for("#status", "waits for input")
        self.page.type("17\n")
        self.page.wait_for("#output", "4\n21")
        self.page.wait_for("#status", "After 10 steps. It waits")
        self.click("#back")
        self.page.wait_for("#status", "After 9 steps")
        self.click("#go", "Continue")
        self.page.wait_for("#status", "waits for input")
        self.click("#end-input")
        self.page.wait_for("#output .err", "runtime error")

    def test_help_names_the_controls(self):
        self.paste_program("x := 9223372036854775807; read y; write x + y")
        self.click("#go")
        self.page.wait_for("#output", "the Integers menu")
        self.click("#view-regex")
        self.retype("#pattern", "(0 + 1)*·1")
        self.page.wait_for("#reading", "type 01 under Alphabet")
        self.assertNotIn("--", self.page.texts("#output")[0] + self.page.texts("#reading")[0])

    def test_a_guess_with_two_readings(self):
        self.paste_program("read a; write (a + 1 / 2")
        self.page.wait_for("#messages", "The second?")
        self.click("#messages .fix", "The second?")
        self.assertEqual(self.source(), "read a; write (a + 1) / 2")

    def test_the_exercises(self):
        self.click("#view-regex")
        self.choose("regex-example", "Why the POSIX value wins")
        self.page.wait_for("#all-values", "loses by the longest match")
        self.choose("regex-example", "The subset construction")
        self.page.wait_for("#subsets", "{S, T, U}")
        self.page.wait_for("#verdict", "equivalent")
        for name in self.page.texts("#regex-example option")[1:]:
            self.choose("regex-example", name)
            self.page.wait_until("!document.querySelector('#regexes .stale')")
            self.assertEqual("".join(self.page.texts("#regexes .err")), "", name)

    def paste_program(self, text):
        self.retype(".cm-content", "")
        self.page.call("Input.insertText", text=text)

    def test_breakpoints(self):
        self.paste_program(
            "x := 0;\nfor i := 1 upto 2 do {\n  // next\n  x += i\n};\nwhile x < 9000000 do x += 1;\nwrite x"
        )
        for line in "137":
            self.click(".cm-lineNumbers .cm-gutterElement:not([style*=hidden])", line)
        self.assertEqual(self.page.texts(".breakpoint"), ["1", "3", "7"])
        for steps, marked in (("0", "x:=0"), ("2", "x+=i"), ("4", "x+=i"), ("18,000,001", "writex")):
            self.page.press_with_control("Enter")
            self.page.wait_for("#status", f"After {steps} steps")
            self.assertEqual("".join(self.page.texts(".current")).replace(" ", ""), marked)
        self.click("#back")
        self.page.wait_for("#status", "After 18,000,000 steps")
        self.click(".breakpoint", "7")
        self.click("#go", "Continue")
        self.page.wait_for("#output", "9000000")
        self.click(".cm-line", "x := 0")
        self.page.type("\n")
        self.assertEqual(self.page.texts(".breakpoint"), ["1", "4"])

    def test_control_enter_runs_from_anywhere(self):
        self.retype("#input", "7")
        self.page.press_with_control("Enter")
        self.page.wait_for("#output", "13")
        self.retype(".cm-content", "write 5")
        for status in ("After 0", "Finished"):
            self.click("#step")
            self.page.wait_for("#status", status)
        self.page.evaluate("byId('status').textContent = ''")
        self.page.press_with_control("Enter")
        self.page.wait_for("#status", "Finished")
        self.assertEqual(self.source(), "write 5")

    def test_indentation(self):
        self.retype(".cm-content", 'while true do {\nif true then {\nwrite "{"')
        self.page.wait_for(".cm-content .str", "{")
        self.page.type("\n}\n}\n")
        self.page.press("Tab")
        self.assertEqual(self.source(), 'while true do {\n  if true then {\n    write "{"\n  }\n}\n  ')
        self.page.press("Escape", "Tab")
        self.assertFalse(self.page.evaluate("document.activeElement.matches('.cm-content')"))

    def test_the_theme_the_size_and_the_panes_are_remembered(self):
        look = "[getComputedStyle(document.body).color, byId('go').offsetHeight, byId('tokens').hidden]"
        before = self.page.evaluate(look)
        for button in ("#theme", "#larger", "#show-tokens"):
            self.click(button)
        after = self.page.evaluate(look)
        self.assertTrue(all(old != new for old, new in zip(before, after)))
        self.new_tab()
        self.assertEqual(self.page.evaluate(look), after)

    def test_a_picture_in_the_output_is_whole(self):
        self.choose("example", "mandelbrot.while")
        self.click("#go")
        self.page.wait_for("#status", "Finished")
        hidden = "{const o = byId('output'); [o.scrollWidth - o.clientWidth, o.scrollHeight - o.clientHeight]}"
        self.assertEqual(self.page.evaluate(hidden), [0, 0])
        self.assertEqual(self.page.evaluate("getComputedStyle(byId('output')).whiteSpace"), "pre")

    def test_the_tree_beside_a_missing_semicolon(self):
        for text in ("x := 1 y := x + 2", "x := 1\ny := x + 2", "read x y := x + 2", "write x\ny := x + 2"):
            self.paste_program(text)
            self.page.wait_until(f"analysedText === {json.dumps(text)}")
            self.assertIn("error", self.page.texts("#messages")[0])
            self.assertIn("y", self.page.texts("#tree text"))
            self.assertEqual(self.page.texts("#tree .Invalid"), [], text)

    def test_the_reference_fits_one_screen(self):
        self.click("#open-reference")
        self.assertIn("r|s", self.page.texts("#reference[open] code"))
        self.assertTrue(self.page.evaluate("byId('reference').scrollHeight <= byId('reference').clientHeight"))

    def test_a_graph_fits_its_pane_and_zooms_from_its_start(self):
        def is_inside(selector, pane):
            return self.page.evaluate(
                f"""{{const [a, b] = ['{pane} {selector}', '{pane}']
                    .map(s => document.querySelector(s).getBoundingClientRect());
                a.width > 0 && a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom}}"""
            )

        for button, pane in (("#show-flow", "#flow"), ("#view-regex", "#automaton-section")):
            self.click(button)
            self.page.wait_for(f"{pane} .start", "")
            self.assertTrue(is_inside(".start", pane))
            height = self.page.evaluate(f"document.querySelector('{pane} svg text').getBoundingClientRect().height")
            self.assertGreater(height, 9)
            self.click(f"{pane} .zoom.fit")
            self.assertTrue(is_inside("svg", pane))
            for _ in range(2):
                self.click(f"{pane} .zoom.in")
            self.assertEqual((is_inside("svg", pane), is_inside(".start", pane)), (False, True))
            self.click(f"{pane} .zoom.fit")
            self.click(f"{pane} .enlarge")
            self.assertTrue(is_inside("svg", pane))

    def test_the_lecture(self):
        self.click("#view-regex")
        for name in ("der", "simplified", "machine", "arden", "growth"):
            self.click(f"#show-{name}-section")
        self.page.wait_for("#verdict", "equivalent")
        self.page.wait_for("#own-automaton", "Q2")
        self.page.wait_for("#arden", "(b + ab + aaa*b)*aaa*")
        self.retype("#alphabet", "ab")
        self.retype("#pattern", "(1·a + 0)*b")
        for pane, words in (("der", ["der", "baa"]), ("simplified", ["simp"])):
            printed = run(REXP, words[0], "--syntax=course", "--alphabet=ab", "(1·a + 0)*b", *words[1:]).out
            self.page.wait_for(f"#{pane}", printed.strip())
        self.page.wait_for("#verdict", 'only the pattern matches "b"')
        self.choose("arden-of", "pattern")
        self.page.wait_for("#arden", "As a pattern:\na*b")
        self.retype("#machine", "start <b>\n<b> a")
        self.page.wait_for("#verdict", "automaton:2:")
        self.retype("#growth-max", "3")
        self.retype("#growth-pattern", "(a*)*b")
        self.page.wait_for("#growth:not(.stale) img", "")
        picture = run(REXP, "growth", "--syntax=course", "--format=svg", "--max=3", "(a*)*b").out
        shown = unquote(self.page.evaluate("document.querySelector('#growth img').src"))
        self.assertEqual(shown.split(",", 1)[1], picture)

    def test_format(self):
        self.paste_program('write"é";while true do{\nbreak}')
        self.click("#format")
        self.page.wait_until("editor.text() === 'write \"é\"; while true do {\\n  break }'")
        self.paste_program("while true do\n    skip;\n    break")
        self.page.wait_for("#messages", "indented as part")
        self.click("#format")
        self.page.wait_for("#messages", "Not formatted")
        self.assertEqual(self.source(), "while true do\n    skip;\n    break")

    def test_the_middle_follows_the_edits(self):
        for pane in ("parse", "lowered", "blocks", "bytecode"):
            self.click(f"#show-{pane}")
        self.paste_program("k := 41;\nwhile k < 42 do k += 1;\nwrite k")
        for pane, text in (("#parse", "'41'"), ("#lowered", "unless k < 42"), ("#blocks", "live: k")):
            self.page.wait_for(pane, text)
        self.page.point_at("#bytecode .line", "WriteNumber")
        self.assertIn("write", "".join(self.page.texts(".cm-content .exact")))
        self.click("#step")
        self.page.wait_for("#bytecode .current", "#41")

    def test_llvm_follows_the_edits(self):
        for pane in ("unoptimised", "passes", "optimised", "assembly"):
            self.click(f"#show-{pane}")
        self.page.wait_for("#assembly", "while_read")
        self.paste_program("x := 1234; write x * 2")
        self.page.wait_for("#unoptimised", "1234")
        self.page.wait_for("#optimised", "2468")
        self.page.wait_for("#assembly", "whilec-playground")
        self.assertEqual(set(self.page.texts("#passes h2 .help, #optimised h2 .help")), {"the textbook's passes"})
        self.page.point_at("#optimised .line", "2468")
        self.assertIn("write", "".join(self.page.texts(".cm-content .exact")))

        self.click("#pass-list button", "mem2reg")
        self.page.wait_for("#passes summary", "1. sroa")
        self.click("#pass-list [aria-label='Move instcombine earlier']")
        self.click("#pass-list [aria-label='Move instcombine earlier']")
        self.open()
        self.page.wait_for("#passes summary", "1. instcombine")
        self.choose("example", "pi.while")
        self.choose("optimiser", "O2")
        self.page.wait_for("#optimised h2", "-O2")
        self.page.wait_for("#passes summary", "1. ranges")

    def test_the_page_goes_on_if_llvm_fails(self):
        self.click("#show-unoptimised")
        self.page.wait_for("#unoptimised", "main")
        self.page.evaluate("ownLlvm.ask = async () => ({status: 2, out: '', err: 'error: out of memory'})")
        self.paste_program("write 41 + 1")
        self.page.wait_for("#unoptimised", "LLVM could not finish this program here: out of memory")
        self.click("#go")
        self.page.wait_for("#output", "42")

    def test_regexes(self):
        self.click("#view-regex")
        self.click("#show-rules-section")
        for pane, text in (("#equivalence", "equivalent"), ("#automaton", "Q0"), ("#value", "Stars")):
            self.page.wait_for(pane, text)
        self.assertEqual(self.page.texts("#automaton .state .detail"), ["Q0", "Q1", "Q2", "Q3"])
        self.page.wait_for("#own-tokens", "ID(iffy)")
        self.click("#show-machine-section")
        self.page.wait_for("#machine-run", "start {Q0}")
        self.click("#show-machine-section")
        self.retype("#pattern", "(a + ")
        self.page.wait_for("#reading", "pattern:1:6: error")
        self.choose("syntax", "posix")
        self.retype("#pattern", "ba+")
        self.page.wait_for("#trace", "mkeps r4")
        self.page.wait_for("#equivalence", "different")
        self.retype("#rules", "a = x\nb = (y")
        self.page.wait_for("#own-tokens", "rules:2:")
        self.retype("#pattern", "(a|b)*a(a|b){20}")
        self.page.wait_for("#automaton", "error")

    def test_the_reading_and_its_warnings_stand_once(self):
        self.click("#view-regex")
        self.retype("#pattern", "a.b + 1 + 0·c")
        self.page.wait_for("#reading", "a·«any character»·b + «the empty string» + «nothing»·c")
        self.page.wait_for("#equivalence:not(.stale)", "different")
        self.page.wait_for("#trace:not(.stale)", "No match")
        self.assertEqual(self.page.texts("#regexes")[0].count("this . is read as any character"), 1)
        self.choose("syntax", "posix")
        self.retype("#pattern", "(a+b)*a")
        self.page.wait_for("#reading", "no as POSIX, but yes as on the slides")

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
            answer = self.page.evaluate(f"tester.ask({json.dumps(request)}, {{hasNoLimit: true}})")
            if answer["state"] and json.loads(answer["state"])["isPaused"]:
                continue  # a billion passes are for the optimiser
            compared += 1
            with self.subTest(path.name):
                self.assertEqual(
                    as_comments(Result(answer["status"], answer["out"], answer["err"])),
                    [line for line in lines if line.startswith(EXPECTED)],
                )
        self.assertGreater(compared, 100)


@unittest.skipUnless((BUILD / "bin" / "whilec-playground").exists(), "scripts/playground --build makes the server")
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
        self.choose("optimiser", "O2")
        self.retype(".cm-content", "write 1234 * 2")
        self.page.wait_for("#optimised", "2468")
        self.page.wait_for("#optimised h2", "-O2")
        self.page.point_at("#optimised .line", "2468")
        self.assertIn("write", "".join(self.page.texts(".cm-content .exact")))

    def test_the_panes_come_back_with_the_server(self):
        self.click("#show-assembly")
        self.page.call("Network.setBlockedURLs", urls=["*compile*"])
        self.retype(".cm-content", "write 1234 * 2")
        self.page.wait_for("#assembly", "does not answer")
        self.page.call("Network.setBlockedURLs", urls=[])
        self.page.wait_for("#assembly", "2468")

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

    def test_a_source_is_whole_whatever_its_content_type(self):
        source = "// int=big&O=0\n" + " " * 20_000 + "write 1234 * 2"
        part = f'--cut\r\nContent-Disposition: form-data; name="source"\r\n\r\n{source}\r\n'
        form = "multipart/form-data; boundary=cut"
        expected = self.post(source)
        self.assertIn("2468", expected[1])
        self.assertEqual(self.post(source, Content_Type="application/x-www-form-urlencoded"), expected)
        self.assertEqual(self.post(part + "--cut--\r\n", Content_Type=form), expected)
        for body in (part + part + "--cut--\r\n", part, source, ""):
            self.assertEqual(self.post(body, Content_Type=form)[0], 400)
        self.assertEqual(self.post(source, Content_Length="many")[0], 411)

    def test_replies_are_whole_and_not_compressed(self):
        self.assertEqual(self.post("skip", Accept_Encoding="br, gzip", Range="bytes=0-9"), self.post("skip"))
        headers = [seen["response"]["headers"] for seen in self.page.seen("Network.responseReceived")]
        self.assertGreater(int(headers[0]["Content-Length"]), PAGE.stat().st_size)
        self.assertEqual(self.post("skip", Range="bytes=" + "0-1," * 2000 + "0-1")[0], 200)
        self.assertIn("POST /compile", self.post("skip", "/nowhere")[1])

    def test_what_it_refuses(self):
        self.assertEqual(self.post("skip", Host=f"example.com:{self.port}")[0], 403)
        for origin in ("http://example.com", "null"):
            self.assertEqual(self.post("skip", Origin=origin)[0], 403)
        self.assertEqual(self.post("skip", "/compile?int=big%20--run")[0], 400)
        self.assertEqual(self.post("skip", Content_Encoding="gzip")[0], 411)
        self.assertEqual(self.post(" " * 300_000)[0], 413)


if __name__ == "__main__":
    main()
