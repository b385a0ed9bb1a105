"""--emit=formatted, with and without --in-place."""

import json
import os
import random
import re
import unittest
from pathlib import Path

from commands.test_layout import MISLEADING, UNTIDY
from oracle.generate import Generator
from support import ROOT, WHILEC, FolderTest, run, sampled, scaled

PLAIN = 'read x;\nif x>0 then\nwrite "é€"\n'
TIDY = 'read x;\nif x > 0 then\n  write "é€"\n'


def words_of_statement(pick, depth):
    def body():
        return words_of_statement(pick, depth + 1)

    kind = pick.randrange(6 if depth < 4 else 1)
    if kind < 2:
        return ["x", "-=", "1"]
    if kind == 2:
        return ["{", *body(), *([";", *body()] * pick.randint(0, 2)), "}"]
    if kind == 3:
        return ["while", "x >", "0", "do", *body()]
    return ["if", "x >", "0", "then", *body(), *(["else", *body()] if kind == 5 else [])]


def laid_out_at_random(seed):
    pick = random.Random(seed)
    words = [word for _ in range(pick.randint(2, 3)) for word in [*words_of_statement(pick, 0), ";"]]
    often, widest = pick.choice((0.05, 0.2, 0.4)), pick.choice((0, 0, 6))
    comments = [" // a"] * 2 + [" /* a\n b */", "    // a\n// b"] + [""] * 20
    return "".join(word + (pick.choice(comments) + "\n" + " " * pick.randint(0, widest)
                           if pick.random() < often else " ") for word in words)


class Formatter(FolderTest):
    def formatted(self, text):
        return self.output(WHILEC, "--emit=formatted", "-", stdin=text)

    def in_place(self, *names):
        return run(WHILEC, "--emit=formatted", "--in-place", *names)

    def test_a_formatted_program(self):
        self.assertEqual(
            self.formatted('new (a [ 2 ]) ;\n\n while!(x<- 1)\n&&true do{ // why \n// then\nif x>0\nthen\nx:=x- -1\n'
                           '   else write char (x)  // 2\n/* a\n * b\n\n */\n  }  \n'),
            'new(a[2]);\n\nwhile !(x < -1)\n    && true do { // why \n  // then\n  if x > 0\n  then\n    x := x - -1\n'
            '  else write char(x)  // 2\n  /* a\n   * b\n\n   */\n}\n')

    def test_remarks_that_were_lined_up_stay_so(self):
        self.assertEqual(
            self.formatted("x:=1;        // one\nlong:=22;    // two\n             // more\nskip;\ny:=3 // three\n"),
            "x := 1;     // one\nlong := 22; // two\n            // more\nskip;\ny := 3 // three\n")

    def test_a_chain_of_else_and_if_is_on_one_level(self):
        text = "if x == 0 then skip\n" + "else\nif x == 1 then\n  skip\n" * 5
        self.assertEqual(self.formatted(text), text)

    def test_only_blanks_change_and_only_once(self):
        def tokens(text):
            found = self.output(WHILEC, "--dump-tokens", "--all-tokens", "--format=json", "-", stdin=text)
            return [(each["line"], re.sub(r"\n[ \t]*", "\n", each["text"]))
                    for each in map(json.loads, found.splitlines()) if each["record"] != "w"]

        texts = [path.read_text(encoding="utf-8") for path in (ROOT / "examples").glob("*.while")]
        texts += [*MISLEADING, *UNTIDY, "", "// only"] + [Generator(seed).program()[0] for seed in range(scaled(100))]
        for text in sampled(texts + [laid_out_at_random(seed) for seed in range(scaled(100))]):
            once = self.formatted(text)
            self.assertEqual((tokens(once), once.count("\n")), (tokens(text), text.count("\n")))
            self.assertEqual(self.formatted(once), once, text)

    def test_the_output_has_no_warning_that_the_input_had_not(self):
        texts = [laid_out_at_random(seed) for seed in range(scaled(400))]
        for text in sampled(texts):
            once = run(WHILEC, "--emit=formatted", "-", stdin=text)
            if not once.err:
                self.assertEqual(run(WHILEC, "--emit=formatted", "-", stdin=once.out).err, "", text)
        self.assertEqual(run(WHILEC, "--check", "-", stdin=self.formatted("x := 4;\nwrite x\u00a0// 2")).err, "")

    def test_the_warning_comes_with_the_output(self):
        result = run(WHILEC, "--emit=formatted", "-", stdin="while true do\n  skip;\n  break")
        self.assertEqual(result[:2], (0, "while true do\n  skip;\nbreak"))
        self.assertIn("misleading-indentation", result.err)

    def test_a_file_is_saved_as_it_was(self):
        for mark, encoding in (("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be"),
                               ("", "cp1252")):
            for ends in (("\n",) * 3, ("\r\n",) * 3, ("\r",) * 3, ("\r\n", "\n", "\r\n")):
                def saved(text):
                    wide = text if encoding == "cp1252" else text.replace("é", "é😀")
                    return mark + "".join(line + end for line, end in zip(wide.split("\n"), ends))

                Path("p.while").write_bytes(saved(PLAIN).encode(encoding))
                self.output(WHILEC, "--emit=formatted", "p.while", "-o", "out")
                self.assertEqual(Path("out").read_bytes(), saved(TIDY).encode())
                self.assertEqual(self.in_place("p.while")[:2], (0, ""))
                self.assertEqual(Path("p.while").read_bytes(), saved(TIDY).encode(encoding))

    def test_in_place_leaves_alone_what_it_need_not_or_must_not_change(self):
        texts = {"tidy.while": TIDY, "broken.while": "x = 1", "odd.while": "while x>0 do\n  skip;\n  break",
                 "plain.while": PLAIN}
        for name, text in texts.items():
            os.chmod(self.write(name, text), 0o640)
            os.utime(name, (1e9, 1e9))
        os.symlink("plain.while", "link.while")
        result = self.in_place("-w", "tidy.while", "broken.while", "absent.while", "odd.while", "link.while")
        self.assertEqual(result[:2], (1, ""))
        self.assertRegex(result.err, r"(?s)broken.while:1:3: error.*'absent.while'.*'odd.while' is left as it is")
        self.assertEqual([name for name in texts if os.stat(name).st_mtime != 1e9], ["plain.while"])
        self.assertEqual((Path("plain.while").read_text("utf-8"), os.stat("plain.while").st_mode & 0o777),
                         (TIDY, 0o640))
        self.assertEqual(sorted(os.listdir()), sorted([*texts, "link.while"]))
        self.assertTrue(os.path.islink("link.while"))

    def test_only_that_flag_writes_over_a_source(self):
        self.write("p.while", PLAIN)
        self.assertEqual(run(WHILEC, "--emit=formatted", "p.while", "-o", "p.while").status, 1)
        for words in (("--emit=fixed", "p.while"), ("p.while",), ("--emit=formatted", "-"),
                      ("--emit=formatted", "p.while", "-o", "q")):
            self.assertEqual(run(WHILEC, "--in-place", *words).status, 2, words)
        self.assertEqual(Path("p.while").read_text("utf-8"), PLAIN)


if __name__ == "__main__":
    unittest.main()
