"""One set of inputs, which a compiled program and the interpreter must read in the same way, from their own buffers."""

import os
import random
import unittest

from support import NATIVE, WHILEC, FolderTest, run, sampled, scaled

CASES = [
    *("12 -7 +3".encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
    "1\u00a02\u202f3".encode(), b"1\xa02", "\u22125".encode(), b"-", b"+ 1", b"1x", b"1.5", b"", b"\0", b"\0\0",
    b"\xc3", b"\xc3 1", b"\xe2\x88 7", b"1\xe2\x88\xa0\xa0", b"\xc0\xa0", b"\xed\xa0\x80", b"\xf8\x88\x80\x80\x80",
    b"1\x002", b"\xff\xfe1\x00 \x007", b"2147483648", b"-2147483648 -9223372036854775808", b"9223372036854775808",
    b"0" * 100 + b"7", b"-" + b"0" * 50, b"9" * 41 + b"x", b"9" * 30 + b"x", b"x" * 100, b"0" * 45 + b"x",
]


def noise(count):
    pick = random.Random(1)
    parts = [b"1", b"42", b"-", b" ", b"\n", b"\0", b"\xc2", b"\xa0", b"\xe2", b"\x80", b"\xff", b"\xfe", b"9" * 19]
    return [b"".join(pick.choices(parts, k=pick.randint(1, 8))) for _ in range(count)]


class Input(FolderTest):
    def test_both_read_the_same(self):
        self.write("p.while", "for i := 1 upto 3 do { read x; write x }")
        for mode in ("--int=checked", "--int=wrap32", "--int=big"):
            self.output(NATIVE, mode, "p.while")
            for case in sampled(CASES + noise(scaled(200))):
                compiled, traced = run("./p", stdin=case), run(WHILEC, mode, "--trace", "p.while", stdin=case)
                written = [line.split('"')[1].removesuffix("\\n") for line in traced.out.split("\n") if '"' in line]
                self.assertEqual((traced.status, written, traced.err), (compiled[0], compiled.out.split(), compiled[2]))
                self.assertEqual(run(WHILEC, mode, "--interpret", "p.while", stdin=case), compiled)

    def test_an_input_that_cannot_be_read(self):
        self.output(NATIVE, self.write("p.while", "read x; write x"))
        for command in (["./p"], [WHILEC, "--trace", "p.while"]):
            result = run(*command, preexec_fn=lambda: os.dup2(os.open(".", os.O_RDONLY), 0))
            self.assert_one_line(result, 3, "p.while:1:1: runtime error: cannot read the input: Is a directory")


if __name__ == "__main__":
    unittest.main()
