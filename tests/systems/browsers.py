"""browsers.py Firefox | WebKit: a short visit to the playground in a browser other than Chromium.

Firefox is driven through its own Marionette protocol, and WebKit through WebDriver. The two have the same commands.
"""

import functools
import http.client
import http.server
import json
import socket
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

from browser import wait
from support import BUILD


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class QuietFiles(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Visit:
    def launch(self, port, *command):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        wait(lambda: is_listening(port), lambda: f"{command[0]} did not start")

    def wait_for(self, name, text):
        found = f"document.getElementById('{name}')?.textContent ?? ''"
        wait(lambda: text in self.execute(f"return {found}"), lambda: f"#{name} never had {text!r}")

    def press(self, selector):
        self.execute(f"document.querySelector('{selector}').click()")

    def test_edit_run_reload_and_a_regex(self):
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietFiles, directory=BUILD))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        address = f"http://127.0.0.1:{server.server_port}/playground.html"

        self.go_to(address)
        self.wait_for("tree", "While")
        self.press("#go")
        self.wait_for("output", "55")
        self.execute("document.querySelector('.cm-content').focus(); document.execCommand('selectAll');"
                     "document.execCommand('insertText', false, 'write 6 * 7 + 1000')")
        self.wait_for("tree", "1000")
        self.go_to("about:blank")
        self.go_to(address)
        self.wait_for("tree", "1000")
        self.press("#go")
        self.wait_for("output", "1042")
        self.press("#show-optimised")
        self.wait_for("optimised", "1042")
        self.press("#view-regex")
        self.wait_for("automaton", "Q3")


class Firefox(Visit, unittest.TestCase):
    def setUp(self):
        profile, port = tempfile.TemporaryDirectory(), free_port()
        self.addCleanup(profile.cleanup)
        Path(profile.name, "user.js").write_text(f'user_pref("marionette.port", {port});\n')
        self.launch(port, "firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile.name)
        connection = socket.create_connection(("127.0.0.1", port))
        self.addCleanup(connection.close)
        self.stream = connection.makefile("rwb")
        self.addCleanup(self.stream.close)
        self.receive()  # its greeting
        self.command("NewSession")

    def receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def command(self, name, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{name}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self.receive()
        self.assertIsNone(error)
        return result.get("value")

    def go_to(self, url):
        self.command("Navigate", url=url)

    def execute(self, script):
        return self.command("ExecuteScript", script=script, args=[])


class WebKit(Visit, unittest.TestCase):
    def setUp(self):
        self.port = free_port()
        self.launch(self.port, "WebKitWebDriver", f"--port={self.port}")
        self.session = "/session/" + self.request("POST", "/session", capabilities={})["sessionId"]
        self.addCleanup(self.request, "DELETE", self.session)

    def request(self, method, path, **body):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        self.addCleanup(connection.close)
        connection.request(method, path, json.dumps(body))
        response = connection.getresponse()
        value = json.load(response)["value"]
        self.assertEqual(response.status, 200, value)
        return value

    def go_to(self, url):
        self.request("POST", f"{self.session}/url", url=url)

    def execute(self, script):
        return self.request("POST", f"{self.session}/execute/sync", script=script, args=[])


if __name__ == "__main__":
    unittest.main()
