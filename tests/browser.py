"""Drives headless Chromium through its DevTools protocol, over a pipe."""

import base64
import fcntl
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path


def find_browser():
    names = (os.environ.get("WHILEC_BROWSER", ""), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def wait(holds, complaint):
    """The time-out only turns a hang into a failure."""
    deadline = time.monotonic() + 60
    while not holds():
        if time.monotonic() > deadline:
            raise AssertionError(complaint())
        time.sleep(0.02)


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory()
        commands, to_browser = os.pipe()
        from_browser, answers = os.pipe()

        def use_descriptors_3_and_4():
            moved = [fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, 10) for descriptor in (commands, answers)]
            os.dup2(moved[0], 3)
            os.dup2(moved[1], 4)

        flags = [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-pipe",
            f"--user-data-dir={self.profile.name}",
        ]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium will not start as root without it
        self.process = subprocess.Popen(
            [find_browser(), *flags, "about:blank"],
            preexec_fn=use_descriptors_3_and_4,
            close_fds=False,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        os.close(commands)
        os.close(answers)
        self.writer, self.reader = open(to_browser, "wb"), open(from_browser, "rb", buffering=0)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        self.new_tab()

    def new_tab(self):
        """Later calls go to it, until switch_to is given another."""
        self.session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")
        return self.session

    def switch_to(self, tab):
        self.session = tab
        self.call("Page.bringToFront")

    def close(self):
        self.writer.close()  # which tells the browser to quit
        self.process.wait(60)
        self.reader.close()
        shutil.rmtree(self.profile.name, ignore_errors=True)
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            chunk = self.reader.read(1 << 20)
            if not chunk:
                raise RuntimeError("the browser quit")
            self.unread += chunk
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(event := json.loads(message))
        if event.get("method") == "Page.javascriptDialogOpening":  # "Leave this page?"
            leave = {"id": 0, "method": "Page.handleJavaScriptDialog", "params": {"accept": True}}
            self.writer.write(json.dumps({**leave, "sessionId": event["sessionId"]}).encode() + b"\0")
            self.writer.flush()
        return event

    def call(self, method, **params):
        self.calls += 1
        self.writer.write(
            json.dumps({"id": self.calls, "method": method, "params": params, **self.session}).encode()
            + b"\0"
        )
        self.writer.flush()
        while (answer := self.receive()).get("id") != self.calls:
            pass
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, path, width=1440, height=810, scheme="light"):
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=1,
            mobile=False,
        )
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": scheme}])
        self.events.clear()
        self.call("Page.navigate", url=path if str(path).startswith(("about:", "file:", "http:")) else Path(path).resolve().as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["exceptionDetails"])
        return answer["result"].get("value")

    def texts(self, selector):
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => e.textContent.trim())"
        )

    def point_at(self, selector, text, click=False):
        """Moves the mouse to the first such element that contains the text."""
        x, y = self.evaluate(
            f"""{{
            const element = [...document.querySelectorAll({json.dumps(selector)})].find(e => e.textContent.includes({json.dumps(text)}));
            element.scrollIntoView({{block: "nearest", inline: "nearest"}});
            const box = element.getBoundingClientRect();
            [Math.max(box.left, element.closest("section, body").getBoundingClientRect().left) + Math.min(box.width / 2, 20), box.top + box.height / 2] }}"""
        )
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        for kind in ("mousePressed", "mouseReleased") if click else ():
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def press(self, *keys):
        for key in keys:
            for kind in ("keyDown", "keyUp"):
                self.call(
                    "Input.dispatchKeyEvent",
                    type=kind,
                    key=key,
                    windowsVirtualKeyCode={"Tab": 9, "Escape": 27}.get(key, 0),
                )

    def type(self, text):
        for character in text:
            key, code = ("Enter", 13) if character == "\n" else (character, 0)
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, text=character.replace("\n", "\r"), windowsVirtualKeyCode=code)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key)

    def press_with_control(self, key):
        code = {"Enter": 13, "End": 35}.get(key) or ord(key.upper())
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, modifiers=2, windowsVirtualKeyCode=code)

    def wait_for(self, selector, text):
        wait(
            lambda: any(text in found for found in self.texts(selector)),
            lambda: f"{selector} never had {text!r}, but {self.texts(selector)}"[:2000],
        )

    def wait_until(self, expression):
        wait(lambda: self.evaluate(expression), lambda: f"{expression} never held")

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
