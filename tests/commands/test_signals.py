"""A signal loses no output, and one that is ignored stays ignored."""

import os
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from support import FIB, SANITIZED, WHILEC, FolderTest, needs_linux, run

ENDLESS = "write 7; while true do skip"
SIGNAL_AT_ONCE = """
#include <signal.h>
#include <stdlib.h>
int mkostemps(char* name, int suffix, int flags) {
  const int descriptor = mkstemps(name, suffix);
  raise(SIGTERM);
  return descriptor;
}
"""


def ignore_hangups():
    signal.signal(signal.SIGHUP, signal.SIG_IGN)


def status_of(process):
    return Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()


@needs_linux("/proc, to see when a program is looping")
class Signals(FolderTest):
    def start(self, *command, **options):
        options.setdefault("preexec_fn", lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        process = subprocess.Popen(command, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, process, condition):
        while not condition():
            self.assertIsNone(process.poll(), "the program ended by itself")
            time.sleep(0.01)

    def end_when_looping(self, command, *signals, **options):
        """Loading takes far less than the processor time that this waits for."""
        with open("log", "w") as log:
            process = self.start(*command, stdout=log, **options)
        self.wait_until(process, lambda: int(status_of(process)[11]) > 30)
        for number in signals:
            process.send_signal(number)
        return process.wait(60), Path("log").read_text()

    def test_output_is_flushed_and_the_signal_ends_the_program(self):
        self.output(WHILEC, self.write("p.while", ENDLESS))
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGALRM):
            self.assertEqual(self.end_when_looping(["./p"], number, number), (-number, "7\n"))
        self.assertEqual(self.end_when_looping([WHILEC, "--run", "p.while"], signal.SIGTERM), (-signal.SIGTERM, "7\n"))

    def test_nothing_is_written_twice(self):
        self.output(WHILEC, self.write("p.while", "i := 0; while true do { write i; i += 1 }"))
        process = self.start("./p", stdout=subprocess.PIPE)
        first = os.read(process.stdout.fileno(), 5000)
        self.wait_until(process, lambda: status_of(process)[0] == "S")
        process.terminate()
        numbers = (first + process.stdout.read()).decode()
        self.assertEqual(numbers, "".join(f"{i}\n" for i in range(numbers.count("\n"))))

    def test_a_full_pipe_does_not_keep_a_program_alive(self):
        self.output(WHILEC, self.write("p.while", "while true do write 1"))
        process = self.start("./p", stdout=subprocess.PIPE)
        os.read(process.stdout.fileno(), 1)
        process.terminate()
        self.assertEqual(process.wait(60), -signal.SIGTERM)

    def test_nor_does_it_if_the_alarm_was_ignored_or_blocked(self):
        self.output(WHILEC, self.write("p.while", "while true do write 1"))
        for command, before in (
            (["./p"], lambda: signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])),
            ([WHILEC, "--run", "p.while"], lambda: signal.signal(signal.SIGALRM, signal.SIG_IGN)),
        ):
            process = self.start(*command, stdout=subprocess.PIPE, preexec_fn=before)
            os.read(process.stdout.fileno(), 1)
            process.terminate()
            self.assertEqual(process.wait(60), -signal.SIGTERM)

    def test_a_file_that_grows_too_large_is_a_run_time_error(self):
        self.output(WHILEC, self.write("p.while", "while true do write 1"))
        for command in (["./p"], [WHILEC, "--run", "p.while"]):
            with open("log", "w") as log:
                result = run(*command, stdout=log, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
            self.assert_one_line(result, 3, "cannot write the output: File too large")

    def test_a_closed_pipe_ends_a_program(self):
        self.output(WHILEC, self.write("p.while", "while true do write 1"))
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.start("./p", stdout=writer).wait(60), -signal.SIGPIPE)
        os.close(writer)

    def test_nohup(self):
        self.output(WHILEC, self.write("p.while", ENDLESS))
        ended = self.end_when_looping(["./p"], signal.SIGHUP, signal.SIGTERM, preexec_fn=ignore_hangups)
        self.assertEqual(ended, (-signal.SIGTERM, "7\n"))

        os.chmod(self.write("hang-up", '#!/bin/sh\nkill -HUP $PPID; sleep 0.1; exec cc "$@"\n'), 0o755)
        self.output(WHILEC, "--linker=cc", FIB, env={"CC": "./hang-up"}, preexec_fn=ignore_hangups)
        self.assertEqual(self.output("./fib", stdin="10"), "Fibonacci\n55\n")

    @unittest.skipIf(SANITIZED, "the sanitizers' library must be loaded first")
    def test_a_signal_just_as_a_temporary_file_is_made(self):
        self.output("cc", "-shared", "-fPIC", self.write("sudden.c", SIGNAL_AT_ONCE), "-o", "sudden.so")
        ended = run(WHILEC, "--emit=ast", FIB, "-o", "tree", env={"LD_PRELOAD": "./sudden.so"})
        self.assertEqual((ended.status, sorted(os.listdir())), (-signal.SIGTERM, ["sudden.c", "sudden.so"]))

    def test_an_endless_loop_survives_a_second_optimiser(self):
        for before in ("", "x := 0;\n" * 501, "read x;\n" + "x += x / 9;\n" * 2000):
            for level in ("-O0", "-O2"):
                self.output(WHILEC, level, "--emit=llvm", self.write("p.while", before + ENDLESS), "-o", "p.ll")
                self.output(os.environ["WHILEC_CLANG"], "-O2", "p.ll", "-o", "p")
                with open(self.write("input", "1")) as one:
                    ended = self.end_when_looping(["./p"], signal.SIGTERM, stdin=one)
                self.assertEqual(ended, (-signal.SIGTERM, "7\n"))


if __name__ == "__main__":
    unittest.main()
