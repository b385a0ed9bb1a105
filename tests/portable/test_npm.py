"""What the npm package does in JavaScript, and the other tests reach only through LLVM: files, streams and signals."""

import json
import os
import pty
import resource
import select
import signal
import subprocess
import unittest
import zipfile
from pathlib import Path

from support import BIN, BUILD, FIB, NATIVE, REXP, WHILEC, FolderTest, run


def contents():
    """Each file below this folder, with its mode."""
    files = [path for path in Path().rglob("*") if path.is_file()]
    return {path: (path.is_symlink(), path.stat().st_mode, path.read_bytes()) for path in files}


class AsNative(FolderTest):
    def prepare(self, folder):
        os.makedirs(f"{folder}/a földer/inner")
        os.chdir(folder)
        for name in ("bare", "p.while", "OLD.WHILE", "-dash", "a földer/C:\\my prög 😀.while", "private", "log"):
            self.write(name, "write 1")
        os.chmod("private", 0o640)
        os.link("bare", "hard")
        links = {"link": "bare", "hides": "p.while", "second": "hides", "dangling": "target", "loop": "loop"}
        for name, target in {**links, "to-stdout": "/dev/stdout", "deep": "a földer/inner"}.items():
            os.symlink(target, name)

    def assert_as_native(self, cases, **options):
        results = []
        for folder, whilec in (("native", NATIVE), ("npm", WHILEC)):
            self.prepare(folder)
            with open("log", "a") as log:
                results.append([run(whilec, "--dump-tokens", *words, stdout=log, **options) for words in cases])
            results[-1].append(contents())
            os.chdir("..")
        for case, native, npm in zip([*cases, "the files"], *results):
            self.assertEqual(npm, native, case)

    def test_a_source_is_never_overwritten(self):
        outputs = ("bare", "./link", "hard", "p.while", "OLD.WHILE", "second", "deep/../../p.while")
        self.assert_as_native([["bare", "-o", output] for output in outputs] + [["log"]])

    def test_outputs(self):
        outputs = ("new", "private", "dangling", "deep/../né w", "/dev/null", "/dev/stdout", "/dev/fd/1", "to-stdout")
        self.assert_as_native([["bare", "-o", output] for output in (*outputs, "nowhere/out", "deep", "/dev/full")])

    def test_sources(self):
        names = ("-dash", "a földer/C:\\my prög 😀.while", "link", "missing", "deep", "bare/x", "")
        self.assert_as_native([["--", name] for name in names])

    def test_a_full_disk_leaves_the_old_output(self):
        self.assert_as_native(
            [[FIB, "-o", "private"]], preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99))
        )

    def test_a_link_to_itself(self):
        os.symlink("loop", "loop")
        self.assert_one_line(run(WHILEC, "--dump-tokens", FIB, "-o", "loop"), 1, "cannot write 'loop'")
        self.assertTrue(os.path.islink("loop"))

    def test_more_files_than_descriptors(self):
        names = [self.write(f"{n}.while", "write 1") for n in range(200)]
        result = run(WHILEC, "--check", *names, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (99, 99)))
        self.assertEqual(result, (0, "", ""))

    def test_the_options(self):
        def options(whilec):
            return [line for line in self.output(whilec, "--help").split("\n") if "--run" not in line]

        self.assertEqual(options(WHILEC), options(NATIVE))


class Limits(FolderTest):
    def test_a_goal_that_needs_llvm_says_what_to_use(self):
        for flags in ([], *([f"--emit={stage}"] for stage in ("asm", "obj", "exe", "html"))):
            self.assert_one_line(run(WHILEC, *flags, FIB, skips_llvm=False), 2, "needs LLVM", "--run")
        self.assertEqual(os.listdir(), [])

    def test_the_deepest_program_fits_the_stack(self):
        text = "read x;" + "if x > 0 then {" * 256 + "write " + "1 + x * -(" * 256 + "x" + ")" * 256 + "}" * 256
        for broken in (text, text.replace("(x)", "(x x)")):
            self.write("p.while", broken)
            for flags in (["--run"], ["--trace"], ["--emit=ranges"], ["--emit=fixed"], ["--emit=ast", "--format=json"]):
                self.assertEqual(run(WHILEC, *flags, "p.while", stdin="1"), run(NATIVE, *flags, "p.while", stdin="1"))

    def test_the_deepest_regex_fits_the_stack(self):
        for count, status in ((99_000, 0), (110_000, 2)):
            for words in (["match", "a" * count, "a" * count], ["equiv", "a" * count, "a" * (count - 1) + "[a]"]):
                result = run(REXP, *words)
                self.assertEqual(result.status, status, result.err)
                self.assertNotIn("WebAssembly", result.err)


class Streams(FolderTest):
    def start(self, text, **streams):
        command = [WHILEC, "-w", "--run", self.write("p.while", text)]
        process = subprocess.Popen(command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **streams)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def expect(self, descriptor, expected):
        text = b""
        while len(text) < len(expected) and select.select([descriptor], [], [], 60)[0]:
            text += os.read(descriptor, len(expected) - len(text)) or b"<the end>"
        self.assertEqual(text, expected)

    def test_a_conversation_at_a_terminal(self):
        ours, theirs = pty.openpty()
        process = self.start('write "é?"; read x; write x * 2; read y', stdin=theirs, stdout=theirs, stderr=theirs)
        self.expect(ours, "é?\r\n".encode())
        os.write(ours, b"21\n\x04")
        self.expect(ours, b"21\r\n42\r\np.while:1:34: runtime error: read expected a number, but found the end")
        self.assertEqual(process.wait(60), 3)

    def test_pipes_that_do_not_block(self):
        (program_in, keys), (screen, program_out) = os.pipe2(os.O_NONBLOCK), os.pipe2(os.O_NONBLOCK)
        self.start("write 0; read n; for i := 1 upto n do write 1", stdin=program_in, stdout=program_out)
        self.expect(screen, b"0\n")
        os.write(keys, b"200000\n")
        self.expect(screen, b"1\n" * 200_000)

    def test_control_c_ends_a_loop_or_a_wait(self):
        for rest in ("while true do skip", "read x"):
            process = self.start(f"write 7; {rest}", stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self.expect(process.stdout.fileno(), b"7\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), -signal.SIGINT)

    def test_control_c_ends_endless_output_to_a_terminal(self):
        ours, theirs = pty.openpty()
        process = self.start("while true do write 7", stdout=theirs)
        self.expect(ours, b"7\r\n" * 5000)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), -signal.SIGINT)

    def test_a_closed_pipe_ends_it_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.write("p.while", "while true do write 1")
        for command in ([WHILEC, "-w", "--run", "p.while"], [WHILEC, "--dump-tokens", FIB], [REXP, "dfa", "a"]):
            self.assertEqual(run(*command, stdout=writer), (-signal.SIGPIPE, "", ""))


class Packages(FolderTest):
    def test_the_package_needs_nothing_else(self):
        manifest = json.loads((WHILEC.resolve().parent / "package.json").read_text())
        self.assertFalse({"scripts", "dependencies"} & set(manifest))
        self.assertEqual(self.output(BIN / "whilec-lsp", "--version"), f"whilec-lsp {manifest['version']}\n")
        self.assertEqual(run(BIN / "whilec-lsp").status, 2)

    def test_the_package_has_the_examples(self):
        examples = WHILEC.resolve().parent / "examples"
        self.assertEqual(self.output(WHILEC, "--run", examples / "fib.while", stdin="10"), "Fibonacci\n55\n")
        rules = examples / "rexp" / "while.rules"
        self.assertIn("(k, if)", self.output(REXP, "lex", "--format=env", rules, "-", stdin="if"))

    def test_the_extension_carries_its_server_and_its_command(self):
        zipfile.ZipFile(max(BUILD.glob("whilec-*.vsix"), key=os.path.getmtime)).extractall()
        manifest = json.loads(Path("extension/package.json").read_text())
        self.assertIn("onLanguage:while", manifest["activationEvents"])
        for name in (manifest["main"], manifest["contributes"]["languages"][0]["configuration"]):
            self.assertTrue(Path("extension", name).exists(), name)
        self.assertEqual(self.output("node", "extension/whilec.js", "--run", FIB, stdin="10"), "Fibonacci\n55\n")
        self.assertIn("whilec-lsp", self.output("node", "extension/whilec-lsp.js", "--version"))


if __name__ == "__main__":
    unittest.main()
