"""The extension in a real VS Code: code-server, on the loopback address, driven through Chromium."""

import json
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from browser import Browser, wait
from support import BUILD

CONTROL = 2
CODES = {"Enter": 13, "F1": 112, "F5": 116}
SETTINGS = {
    "telemetry.telemetryLevel": "off", "update.mode": "none", "extensions.autoCheckUpdates": False,
    "extensions.autoUpdate": False, "workbench.startupEditor": "none", "chat.disableAIFeatures": True,
    "workbench.enableExperiments": False, "editor.quickSuggestions": {"other": "off"},
    "terminal.integrated.gpuAcceleration": "off",  # so that its text is in the DOM
}
EDITOR, TERMINAL = ".editor-instance .view-lines", ".terminal-wrapper.active .xterm-rows"


class VsCode(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        temporary = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(temporary.cleanup)
        cls.home = Path(temporary.name)
        (cls.home / "data" / "User").mkdir(parents=True)
        (cls.home / "data" / "User" / "settings.json").write_text(json.dumps(SETTINGS))
        env = {**os.environ, "HOME": str(cls.home), "EXTENSIONS_GALLERY": "{}"}
        command = ["code-server", f"--user-data-dir={cls.home / 'data'}"]
        package = max(BUILD.glob("whilec-*.vsix"), key=os.path.getmtime)
        subprocess.run([*command, "--install-extension", package], env=env, check=True)
        flags = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check",
                 "--disable-workspace-trust", "--disable-proxy"]
        log = cls.home / "log"
        with log.open("w") as stream:
            server = subprocess.Popen([*command, *flags], env=env, stdout=stream, stderr=stream, start_new_session=True)
        cls.addClassCleanup(server.wait)
        cls.addClassCleanup(os.killpg, server.pid, signal.SIGKILL)
        wait(lambda: "listening on http" in log.read_text(), log.read_text)
        cls.address = re.search(r"http://127.0.0.1:\d+/", log.read_text())[0]
        cls.page = Browser()
        cls.addClassCleanup(cls.page.close)

    def open(self, text):
        self.folder = Path(tempfile.mkdtemp(dir=self.home))
        (self.folder / ".vscode").mkdir()
        self.choose_integers("checked")
        self.file = self.folder / "a.while"
        self.file.write_text(text)
        self.page.open(f"{self.address}?folder={self.folder}")
        self.wait_for(".explorer-item", "a.while")
        self.page.point_at(".explorer-item", "a.while", click=True)
        self.page.wait_until("document.querySelector('.editor-actions .codicon-play') !== null")
        self.wait_for(".statusbar-item", "Spaces: 2")
        self.page.point_at(EDITOR, "", click=True)

    def choose_integers(self, mode):
        (self.folder / ".vscode" / "settings.json").write_text(json.dumps({"whilec.int": mode}))

    def press(self, key, modifiers=0):
        code, name = (CODES[key], key) if key in CODES else (ord(key.upper()), f"Key{key.upper()}")
        for kind in ("rawKeyDown", "keyUp"):
            self.page.call("Input.dispatchKeyEvent", type=kind, key=key, code=name, modifiers=modifiers,
                           windowsVirtualKeyCode=code)

    def wait_for(self, selector, text):
        self.page.wait_for(selector, text.replace(" ", "\xa0") if selector == EDITOR else text)

    def saved(self, expected):
        wait(lambda: self.press("s", CONTROL) or self.file.read_text() == expected, self.file.read_text)

    def test_a_mistake_is_marked(self):
        self.open("for i := 1 to 3 do write i\n")
        self.page.wait_until("document.querySelector('.squiggly-error') !== null")

    def test_a_second_run_from_the_terminal(self):
        self.open("read n; write n * 2\n")
        for number in (21, 444):
            self.press("F5", CONTROL)
            wait(lambda: re.fullmatch(r"Running.*stops the run[.]", "".join(self.page.texts(TERMINAL))),
                 lambda: self.page.texts(f"{TERMINAL}, .monaco-dialog-box"))
            self.page.wait_until("document.activeElement.matches('.xterm-helper-textarea')")
            self.page.type(f"{number}\n")
            self.wait_for(TERMINAL, f"{2 * number}Finished")

    def test_an_endless_run_stops_at_control_c(self):
        """Lines are counted, and not seconds: little may be on its way to the screen."""
        self.open("i := 1000000; while true do { write i; i += 1 }\n")
        self.press("F5", CONTROL)

        def last_line():
            return max(map(int, filter(str.isdigit, self.page.texts(f"{TERMINAL} > div"))), default=0)

        wait(lambda: last_line() > 1_200_000, last_line)
        before, start = last_line(), time.monotonic()
        self.press("c", CONTROL)
        self.wait_for(TERMINAL, "Stopped")
        print(f"Ctrl-C took {time.monotonic() - start:.2f} s, and {last_line() - before} more lines")
        self.assertLess(last_line() - before, 50_000)

    def test_typing_indents_as_the_formatter_does(self):
        self.open("")
        self.page.type("if 1 < 2 then\nwrite  1\n")
        self.saved("if 1 < 2 then\n  write  1\n")
        self.page.wait_until("document.querySelectorAll('.view-line span').length > 9")  # the server has coloured it
        self.press("F1")
        self.page.type("Format Document")
        self.wait_for(".quick-input-list .focused", "Format Document")
        self.press("Enter")
        self.saved("if 1 < 2 then\n  write 1\n")

    def test_the_ir_follows_the_setting(self):
        self.open("read x\n")
        self.page.point_at(".editor-actions .codicon-file-binary", "", click=True)
        self.wait_for(EDITOR, "alloca i64")
        self.choose_integers("wrap32")
        self.wait_for(EDITOR, "alloca i32")


if __name__ == "__main__":
    unittest.main()
