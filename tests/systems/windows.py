"""The npm package with Windows' own Node, under Wine. scripts/systems sets that up, and runs this."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import BUILD, FolderTest, Result

NODE = BUILD / "systems" / "windows-node" / "bin" / "node.exe"
PACKAGE = BUILD / "portable" / "npm"


def on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


def wine(*words, stdin=""):
    """Under Wine, Node cannot use a pipe that Linux has made, so the streams are files."""
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        given.write(stdin.encode())
        given.seek(0)
        command = ["wine", *map(str, words)]
        environment = {**os.environ, "LC_ALL": "C.UTF-8", "NODE_EXTRA_CA_CERTS": ""}
        status = subprocess.run(command, stdin=given, stdout=out, stderr=err, env=environment, timeout=600).returncode
        out.seek(0)
        err.seek(0)
        return Result(status, out.read().decode(), err.read().decode())


def command(name, *words, **options):
    return wine(NODE, on_windows(PACKAGE / f"{name}.js"), *words, **options)


class Windows(FolderTest):
    def test_an_example_runs(self):
        fib = on_windows(PACKAGE / "examples" / "fib.while")
        self.assertEqual(command("whilec", "--run", fib, stdin="10\r\n"), (0, "Fibonacci\n55\n", ""))

    def test_a_device_is_no_file(self):
        self.write("p.while", "skip")
        for name in ("NUL", "nul", ".\\Nul", "nul:", "\\\\.\\NUL"):
            self.assertEqual(command("whilec", "--dump-tokens", "p.while", "-o", name), (0, "", ""), name)
        self.assertEqual(command("whilec", "--dump-tokens", "p.while", "-o", "annul").status, 0)
        self.assertEqual(sorted(os.listdir()), ["annul", "p.while"])

    def test_wildcards(self):
        for name in ("a.while", "-b.WHILE", "é (1).while", "awhile", "one/c.while", "two/c.while", "two/d.while"):
            Path(name).parent.mkdir(exist_ok=True)
            self.write(name, "write x")
        for pattern, expected in (
            ("*.while", [".\\-b.WHILE", "a.while", "é (1).while"]),
            ("? (?).*", ["é (1).while"]),
            ("*\\c.while", ["one\\c.while", "two\\c.while"]),
            ("two/*", ["two/c.while", "two/d.while"]),
            (on_windows(Path.cwd() / "one" / "*"), [on_windows(Path.cwd() / "one" / "c.while")]),
        ):
            lines = command("whilec", "--check", pattern).err.split("\n")
            self.assertEqual([line.split(":1:7: error")[0] for line in lines if "error" in line], expected)
        self.assert_one_line(command("whilec", "--check", "*.none"), 1, "cannot read '*.none'")
        self.assertEqual(command("rexp", "search", "a*", "aab"), (0, "(0,2)\n", ""))

    def test_an_output_that_is_open_elsewhere(self):
        self.write("p.while", "skip")
        self.write("out.txt", "old")
        # cmd holds the file open for as long as the command runs.
        line = f'"{on_windows(NODE)}" "{on_windows(PACKAGE / "whilec.js")}" --dump-tokens p.while -o out.txt >> out.txt'
        result = wine("cmd", "/c", self.write("hold.bat", f"@{line}\r\n"))
        self.assertIn("cannot write 'out.txt': another program has it open", result.err)
        self.assertEqual((Path("out.txt").read_text(), len(os.listdir())), ("old", 3))

    def test_a_source_is_not_overwritten_by_another_spelling(self):
        self.write("p.while", "skip")
        self.assert_one_line(command("whilec", "--dump-tokens", "p.while", "-o", ".\\P.WHILE"), 1, "source")

    def test_a_pattern_in_the_double_quotes_of_cmd(self):
        line = f'"{on_windows(NODE)}" "{on_windows(PACKAGE / "rexp.js")}" search "(a|b)*[^a]" abc'
        self.assertEqual(wine("cmd", "/c", self.write("quote.bat", f"@{line}\r\n")), (0, "(0,3)(1,2)\n", ""))


if __name__ == "__main__":
    unittest.main()
