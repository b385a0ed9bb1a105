"""Files as people save them, and outputs that cannot be written."""

import os
import resource
import unittest
from pathlib import Path

from support import FIB, LINKERS, WHILEC, FolderTest, needs_linux, run

CLEAN = '// é\nx := 1;\n\twrite "é€"; write x /\n  0\n'


def disk_of(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Encodings(FolderTest):
    def results(self, content):
        self.write("p.while", content)
        return run(WHILEC, "--dump-tokens", "p.while").out, run(WHILEC, "-Wno-always-fails", "--run", "p.while")

    def test_all_give_the_same_tokens_positions_and_output(self):
        expected = self.results(CLEAN)
        self.assertEqual(expected[1], (3, "é€\n", "p.while:3:22: runtime error: division by zero\n"))
        texts = (
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace(" ", "\u00a0"),
            CLEAN.rstrip(),
        )
        for text in texts:
            for content in (
                text.encode(),
                *(("\ufeff" + text).encode(e) for e in ("utf-8", "utf-16-le", "utf-16-be")),
            ):
                self.assertEqual(self.results(content), expected, content)

    def test_windows_1252_gets_a_warning(self):
        tokens, result = self.results(CLEAN.encode("cp1252"))
        self.assertEqual((tokens, result.out), (self.results(CLEAN)[0], "é€\n"))
        self.assertIn("p.while:1:4: warning: this file is not valid UTF-8", result.err)

    def test_an_empty_file_is_a_program(self):
        for content in (b"", b"\xef\xbb\xbf", b"\xff\xfe"):
            self.assertEqual(self.results(content), ("", (0, "", "")))

    def test_crlf_on_input(self):
        self.assertEqual(self.output(WHILEC, "--run", FIB, stdin="\r\n10\r\n"), "Fibonacci\n55\n")

    def test_input_in_every_encoding(self):
        self.output(WHILEC, self.write("p.while", "read a; read b; read c; write a * b + c"))
        text = "-3\u00a04\r\n" + " " * 70_001 + "5\r\n"
        contents = [text.encode(e) for e in ("utf-8", "utf-16-le", "utf-16-be", "cp1252")]
        contents += [("\ufeff" + text).encode(e) for e in ("utf-8", "utf-16-le", "utf-16-be")]
        for content in contents:
            self.assertEqual(self.output("./p", stdin=content), "-7\n", content[:20])
        self.assert_one_line(run("./p", stdin="\ufeff1é\u202e".encode("utf-16-le")), 3, r"`1é\u{202e}`")
        self.assert_one_line(run("./p", stdin=b"1\xe9 "), 3, r"`1\xe9`")


class Paths(FolderTest):
    def test_awkward_names(self):
        os.mkdir("a 100% dir")
        for name in ("my prög", "-dash", "$(x) %s;'\"", "@at"):
            for linker in ("auto", "cc"):
                self.write(f"{name}.while", "write 1 / 0")
                self.output(WHILEC, f"--linker={linker}", "--", f"{name}.while", env={"TMPDIR": "a 100% dir"})
                self.assert_one_line(run(f"./{name}"), 3, f"{name}.while:1:9: runtime error")
        self.output(WHILEC, FIB, "-o", "a 100% dir/-out")
        self.assertEqual(os.listdir("a 100% dir"), ["-out"])

    def test_unreadable_sources(self):
        os.mkdir("folder")
        self.write("binary", bytes(range(256)))
        for name, cause in (
            ("missing", "No such file"),
            ("folder", "it is a folder"),
            ("binary", "a binary file"),
        ):
            self.assert_one_line(run(WHILEC, name), 1, f"cannot read '{name}'", cause)
        self.assert_one_line(run(WHILEC, "two\nlines"), 1, r"two\nlines")

    def test_a_source_is_never_overwritten(self):
        for name in ("bare", "p.while", "p.while.txt"):
            self.write(name, "write 1")
        os.symlink("bare", "link")
        self.output(WHILEC, "bare")
        self.output(WHILEC, "p.while.txt")
        self.assertEqual(self.output("./bare.out") + self.output("./p"), "1\n1\n")
        for output in ("bare", "./link", "p.while"):
            self.assert_one_line(run(WHILEC, "bare", "-o", output), 1, "source")
        for name in ("bare", "p.while"):
            self.assertEqual(Path(name).read_text(), "write 1")

    def test_output_goes_through_a_link(self):
        os.symlink("target", "link")
        self.output(WHILEC, FIB, "-o", "link")
        self.assertTrue(os.path.islink("link") and os.access("target", os.X_OK))

    def test_a_link_does_not_hide_a_source(self):
        self.write("other.while", "write 2")
        os.symlink("other.while", "link")
        os.symlink("link", "second")
        for output in ("link", "second"):
            self.assert_one_line(run(WHILEC, FIB, "-o", output), 1, "would overwrite a While source")
        self.assertEqual(Path("other.while").read_text(), "write 2")

    @needs_linux("/proc")
    def test_a_descriptor_is_written_to_by_any_name(self):
        os.symlink("/dev/stdout", "link")
        names = ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/dev/../dev/stderr", "link", "/dev/fd/{}")
        with open("log", "a") as log:
            for name in names:
                words = ["--dump-tokens", "-", "-o", name.format(log.fileno())]
                run(WHILEC, *words, stdin="x", stdout=log, stderr=log, pass_fds=[log.fileno()])
        self.assertEqual(Path("log").read_text(), "1:1 IDENT(x)\n" * len(names))

    def test_a_replaced_file_keeps_its_permissions(self):
        for stage, before, after in (("llvm", 0o600, 0o600), ("exe", 0o600, 0o700), ("exe", 0o750, 0o750)):
            os.chmod(self.write("out", "old"), before)
            self.output(WHILEC, FIB, f"--emit={stage}", "-o", "out")
            self.assertEqual(os.stat("out").st_mode & 0o777, after)

    def test_a_line_feed_in_a_name(self):
        self.write("a\nb.while", "write 1")
        for stage, file, builder in (("asm", "p.s", "cc"), ("llvm", "p.ll", os.environ["WHILEC_CLANG"])):
            self.output(WHILEC, "-g", f"--emit={stage}", "a\nb.while", "-o", file)
            self.output(builder, file, "-o", "p")
            self.assertEqual(self.output("./p"), "1\n")

    def test_a_tmpdir_that_is_no_folder_is_not_used(self):
        for folder in ("nowhere", "", self.write("file", "")):
            for linker in LINKERS:
                self.output(WHILEC, FIB, f"--linker={linker}", env={"TMPDIR": folder})
                self.assertEqual(self.output("./fib", stdin="10"), "Fibonacci\n55\n")

    @needs_linux("way of finding `..` from a deleted folder")
    def test_from_a_folder_that_has_been_deleted(self):
        def from_deleted(*words):
            os.mkdir("gone")
            return run(WHILEC, FIB, *words, cwd="gone", preexec_fn=lambda: os.rmdir("../gone"))

        self.assertEqual(from_deleted("--dump-tokens", "-o", "../tokens"), (0, "", ""))
        self.assertIn("IDENT(n)", Path("tokens").read_text())
        self.assert_one_line(from_deleted("--dump-tokens", "-o", "here"), 1, "cannot write 'here'", "No such file")
        self.assertEqual(from_deleted("-g", "-o", "../x"), (0, "", ""))
        self.assertEqual(self.output("./x", stdin="10"), "Fibonacci\n55\n")

    def test_dev_null(self):
        self.output(WHILEC, FIB, "-o", "/dev/null")
        self.assertTrue(Path("/dev/null").is_char_device())


class Failures(FolderTest):
    def assert_harmless(self, words, *parts, **options):
        """The failure is one line, the old output is as it was, and nothing new is left behind."""
        self.write("out", "old")
        before = sorted(os.listdir())
        env = {"TMPDIR": ".", **options.pop("env", {})}
        self.assert_one_line(run(WHILEC, *words, env=env, **options), 1, *parts)
        self.assertEqual((sorted(os.listdir()), Path("out").read_text()), (before, "old"))

    def test_unwritable_output(self):
        os.mkdir("folder")
        self.assert_harmless([FIB, "-o", "nowhere/out"], "cannot write 'nowhere/out'", "No such file")
        self.assert_harmless([FIB, "-o", "folder"], "it is a folder")

    @needs_linux("/dev/full")
    def test_full_disk(self):
        self.assert_harmless([FIB, "-o", "/dev/full"], "No space left")
        for stage in ("exe", "llvm", "html"):
            self.assert_harmless(
                [FIB, f"--emit={stage}", "-o", "out"], "File too large", preexec_fn=disk_of(2000)
            )
        with open("/dev/full", "w") as full:
            self.assert_harmless([FIB, "--dump-tokens"], "cannot write standard output", stdout=full)

    def test_a_disk_that_fills_up_under_the_linker(self):
        self.write("p.while", f'write "{"x" * 50_000}"')
        for linker in LINKERS:
            words = ["p.while", f"--linker={linker}"]
            self.output(WHILEC, *words)
            room_for_the_objects = disk_of(os.path.getsize("p") - 1)
            self.assert_harmless([*words, "-o", "out"], "whilec: error:", preexec_fn=room_for_the_objects)

    def test_linker_trouble(self):
        words = [FIB, "--linker=cc", "-o", "out"]
        self.assert_harmless(words, "cannot find the linker `no-such-cc`", env={"CC": "no-such-cc"})
        self.assert_harmless(words, "the linker `false` failed", env={"CC": "false"})
        self.assert_harmless(words, "wrote no executable", env={"CC": "true"})

    def test_an_error_in_the_source_leaves_the_old_output(self):
        self.write("out", "old")
        self.assertEqual(run(WHILEC, "-", "-o", "out", stdin="write x").status, 1)
        self.assertEqual((os.listdir(), Path("out").read_text()), (["out"], "old"))

    @needs_linux("/dev/full")
    def test_a_program_that_cannot_write_fails(self):
        self.output(WHILEC, FIB)
        with open("/dev/full", "w") as full:
            for command in (["./fib"], [WHILEC, "--run", FIB]):
                self.assert_one_line(run(*command, stdin="10", stdout=full), 3, "cannot write the output")


if __name__ == "__main__":
    unittest.main()
