"""What a person at a terminal sees, and when."""

import os
import pty
import select
import subprocess
import unittest

from support import FIB, WHILEC, FolderTest, run


class Terminal(FolderTest):
    def start(self, *command, **streams):
        process = subprocess.Popen(command, **streams)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def terminal(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        return ours, theirs

    def line_from(self, descriptor):
        line = b""
        while not line.endswith(b"\n"):
            self.assertTrue(select.select([descriptor], [], [], 60)[0], "nothing was written")
            byte = os.read(descriptor, 1)
            self.assertTrue(byte, "the output ended")
            line += byte
        return line.decode().rstrip()

    def test_a_prompt_shows_before_read_waits(self):
        self.output(WHILEC, FIB)
        for command in (["./fib"], [WHILEC, "--run", FIB]):
            process = self.start(*command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self.assertEqual(self.line_from(process.stdout.fileno()), "Fibonacci")
            os.write(process.stdin.fileno(), b"10\n")
            self.assertEqual(self.line_from(process.stdout.fileno()), "55")

    def test_each_line_shows_and_an_endless_loop_stays_endless(self):
        self.write("p.while", 'write "a"; write 1; while true do skip')
        for level in ("-O0", "-O3"):
            self.output(WHILEC, level, "p.while")
            ours, theirs = self.terminal()
            process = self.start("./p", stdout=theirs)
            self.assertEqual([self.line_from(ours), self.line_from(ours)], ["a", "1"])
            self.assertRaises(subprocess.TimeoutExpired, process.wait, 0.2)
            process.kill()

    def test_colour(self):
        for flag, no_colour, coloured in (
            ("auto", "", True),
            ("auto", "1", False),
            ("never", "", False),
            ("always", "1", True),
        ):
            ours, theirs = self.terminal()
            run(
                WHILEC,
                f"--color={flag}",
                "-",
                stdin="x",
                stderr=theirs,
                env={"NO_COLOR": no_colour, "TERM": "xterm"},
            )
            self.assertEqual("\x1b[" in self.line_from(ours), coloured, flag)
        self.assertNotIn("\x1b", run(WHILEC, "-", stdin="x").err)


if __name__ == "__main__":
    unittest.main()
