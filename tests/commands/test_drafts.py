"""What only a browser can show of the drafts. tests/page/drafts.mjs has their logic."""

import json
import tempfile
import time
from pathlib import Path

from browser import wait
from page_test import PAGE, PageTest, main
from support import ROOT

# What the page of the release with version 1 of the format put in its links and its storage.
RECORDED = json.loads((ROOT / "tests" / "commands" / "playground_version_1.json").read_text(encoding="utf-8"))


class DraftTest(PageTest):
    def write(self, text):
        self.retype(".cm-content", text)

    def names(self):
        self.click("#open-drafts")
        names = self.page.evaluate("[...document.querySelectorAll('#draft-list .name')].map(e => e.value)")
        self.click("#drafts .close")
        return names

    def kept(self):
        """The programs that are stored."""
        stored = "drafts.all().filter(each => each.key && each.view === 'program').map(each => each.values.source)"
        return sorted(self.page.evaluate(stored))

    def link(self):
        self.click("#share")
        link = self.page.evaluate("byId('link').value")
        self.click("#sharing .close")
        return link

    def address_of(self, link):
        return f"{self.address}#{link.split('#')[1]}"


class Drafts(DraftTest):
    def test_the_browsers_own_reload_edits_nothing(self):
        self.choose("example", "pi.while")
        self.page.events.clear()
        self.page.call("Page.reload")
        while not self.page.seen("Page.loadEventFired"):
            self.page.receive()
        self.page.wait_for("#draft-name", "pi")
        self.assertEqual((self.page.evaluate("field('int').value"), self.kept()), ("big", []))

    def test_two_tabs_type_at_the_same_moment(self):
        self.write("skip")
        tabs = [self.new_tab(), self.new_tab()]
        start = int(time.time() * 1000) + 1000
        for tab, letter in zip(tabs, "ab"):
            self.page.switch_to(tab)
            self.page.evaluate(
                "var typing = new Promise(done => setTimeout(() => { for (let i = 0; i < 20; ++i)"
                f"editor.edit([{{from: 0, to: 0, insert: '{letter}'}}]); done() }}, {start} - Date.now()))"
            )
        for tab in tabs:
            self.page.switch_to(tab)
            self.page.evaluate("typing")
        # They are two drafts, or one if the later tab had time to follow the other.
        for letter in "ab":
            self.assertTrue(any(text.count(letter) == 20 for text in self.kept()), self.kept())

    def test_a_wipe_is_undone_in_another_tab_with_its_breakpoints(self):
        self.write("skip;\nwrite 1")
        self.page.press("F9")
        self.new_tab(self.address_of(self.link()))
        self.page.switch_to(self.first)
        self.write("x")
        self.assertEqual(self.page.texts(".breakpoint"), [])
        self.page.switch_to(self.tabs[-1])
        self.page.wait_until("editor.text() === 'x'")
        self.open(self.page.evaluate("location.href"))
        self.click(".cm-content")
        self.page.press_with_control("z")
        self.assertEqual((self.page.texts(".breakpoint"), self.kept()), (["2"], ["skip;\nwrite 1"]))

    def test_a_regex_keeps_its_panes_and_its_undo(self):
        self.click("#view-regex")
        self.click("#show-subsets-section")
        self.click("#show-trace-section")
        self.retype("#pattern", "b")
        link = self.link()
        self.open()
        self.click("#pattern")
        self.page.press_with_control("z")
        self.assertEqual(self.page.evaluate("field('pattern').value"), "(a + b)*·a·a")
        self.click("#show-subsets-section")
        self.new_tab(self.address_of(link))
        hidden = "['subsets', 'trace'].map(name => byId(`${name}-section`).hidden)"
        self.assertEqual(self.page.evaluate(hidden), [False, True])

    def test_an_open_list_follows_another_tab(self):
        self.write("write 1")
        self.click("#open-drafts")
        self.new_tab()
        self.write("write 2")
        self.page.switch_to(self.first)
        self.page.wait_for("#draft-list", "write 2")

    def test_rename_delete_and_undo(self):
        self.write("write 1")
        self.click("#open-drafts")
        self.retype("#draft-list .name", "<b>week 1\n")
        self.click("#new-draft")
        self.write("write 2")
        self.open()
        self.assertEqual(self.names(), ["program", "<b>week 1"])
        self.click("#open-drafts")
        for _ in range(2):
            self.click("#draft-list .delete")
        self.click("#deleted button", "Undo")
        self.assertEqual((self.source(), self.kept()), ("write 1", ["write 1"]))


class Storage(DraftTest):
    def test_forbidden(self):
        refuse = "for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, {get() {"
        refuse += "throw new DOMException('', 'SecurityError') }})"
        self.page.call("Page.addScriptToEvaluateOnNewDocument", source=refuse)
        self.open()
        self.page.wait_for("#storage", "forbids storage")
        self.write("write 1")
        self.choose("example", "gcd.while")
        self.click("#open-drafts")
        self.click("#draft-list li:last-child .open")
        self.assertEqual(self.source(), "write 1")
        self.page.wait_for("#storage", "forbids storage")
        self.page.open("about:blank")
        self.assertEqual(len(self.page.seen("Page.javascriptDialogOpening")), 1)
        self.new_tab()


class Files(DraftTest):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        (self.folder / name).write_bytes(content)
        return str(self.folder / name)

    def open_file(self, name, content):
        chooser = self.page.call("Runtime.evaluate", expression="byId('file')")["result"]["objectId"]
        self.page.call("DOM.setFileInputFiles", objectId=chooser, files=[self.file(name, content)])

    def test_every_encoding_opens_and_saves_as_utf_8(self):
        self.write("write 1")
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.open_file(f"{encoding}.while", 'write "é€";\r\nskip'.encode(encoding))
            self.page.wait_for("#draft-name", encoding)
            self.assertEqual(self.source(), 'write "é€";\nskip')
        self.page.wait_for("#notice", "Windows-1252")
        self.open_file("a.png", bytes(range(256)))
        self.page.wait_for("#notice", "Cannot open a.png: it is a binary file")
        self.assertEqual(self.names(), ["cp1252", "utf-16", "utf-8-sig", "fib"])

        saved = self.folder / "saved" / "cp1252.while"
        self.page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(saved.parent))
        self.click("#save")
        wait(lambda: saved.exists() and saved.stat().st_size, lambda: "nothing was saved")
        self.assertEqual(saved.read_bytes(), 'write "é€";\nskip'.encode())

    def test_files_dropped_on_the_editor(self):
        self.write("write 1")
        files = [self.file("a.while", "write 2".encode("utf-16")), self.file("b.while", b"write 3")]
        for kind in ("dragEnter", "dragOver", "drop"):
            data = {"items": [], "files": files, "dragOperationsMask": 1}
            self.page.call("Input.dispatchDragEvent", type=kind, x=200, y=200, data=data)
        self.page.wait_for("#notice", "other files")
        self.assertEqual((self.source(), sorted(self.names())), ("write 2", ["a", "b", "fib"]))
        self.assertEqual(self.kept(), ["write 1", "write 2", "write 3"])


class Links(DraftTest):
    PROGRAM = 'write "<img src=x>&#% +*_é."'

    def test_from_a_file_the_path_stays_secret_and_the_text_is_pasted(self):
        self.write(self.PROGRAM)
        link = self.link()
        self.assertNotIn(PAGE.parent.name, link)
        self.write("skip")
        self.page.evaluate(
            f"{{const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', {json.dumps(link)});"
            "document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}))}"
        )
        self.assertEqual((self.source(), self.kept()), (self.PROGRAM, ["skip"]))
        self.click("#go")
        self.page.wait_for("#output", "<img src=x>&#% +*_é.")
        self.assertEqual(self.page.texts("img[src=x], #notice span"), [])

    def test_a_damaged_link_still_opens(self):
        self.open(f"{self.address}#int=%3Cb%3E&source=write%201%E0%&view=")
        self.assertEqual(self.page.evaluate("field('int').value"), "checked")
        self.page.wait_for("#messages", "error")


class Version1(DraftTest):
    def values(self, view):
        shown = self.page.evaluate(f"Object.fromEntries(workFields.{view}.map(id => [id, byId(id)?.value]))")
        shown["source"] = self.source()
        return {name: shown[name] for name in RECORDED[view]}

    def test_links(self):
        for view in ("program", "regex"):
            self.open(self.address + RECORDED[f"{view} link"])
            self.assertEqual((self.values(view), self.page.texts("#notice")), (RECORDED[view], [""]))
            self.assertEqual(self.page.evaluate("drafts.view"), view)
            self.open(self.address + RECORDED[f"{view} link"][:60])
            self.page.wait_for("#notice", "cut short")

    def test_damaged_stored_work(self):
        self.page.evaluate("localStorage['whilec-playground'] = 'view=program&source=write+1%3'")
        self.new_tab()
        self.page.wait_for("#notice", "damaged")
        self.assertEqual(self.kept(), ["write 1%3"])

    def test_stored_work_is_taken_once(self):
        self.page.evaluate(f"localStorage['whilec-playground'] = {json.dumps(RECORDED['stored'])}")
        own = RECORDED["stored"].replace("source=", "source=skip%3B")
        self.page.evaluate(f"sessionStorage.clear(); sessionStorage['whilec-playground'] = {json.dumps(own)}")
        self.open()
        source = RECORDED["program"]["source"]
        self.assertEqual(self.values("program"), {**RECORDED["program"], "source": "skip;" + source})
        self.assertEqual(self.values("regex"), RECORDED["regex"])
        self.assertFalse(self.page.evaluate("byId('tokens').hidden"))
        self.assertEqual(self.kept(), sorted([source, "skip;" + source]))
        self.click("#view-program")
        self.click("#open-drafts")
        self.click("#draft-list .shown .delete")
        self.open()
        self.assertEqual(self.kept(), [source])


if __name__ == "__main__":
    main()
