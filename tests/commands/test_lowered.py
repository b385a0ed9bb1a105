"""--emit=lowered."""

import re
import unittest

from oracle.generate import Generator
from support import WHILEC, FolderTest, scaled


class Lowered(FolderTest):
    def lowered(self, text, *flags):
        return self.output(WHILEC, "-w", *flags, "--emit=lowered", "-", stdin=text)

    def test_each_form_with_its_line(self):
        text = ("read n;\nwhile n > 0 do\n  while true do {\n    for i := 1 upto n do break;\n    break\n  };\n"
                'if n == 1 then { }\nelse if n == 2 then break\nelse write "a\\n"')
        self.assertEqual(self.lowered(text), """\
      block program {
   1    read n
   2    loop while {
   2      exit while unless n > 0
   3      loop while2 {
   3        exit while2 unless true
   4        i := 1
   4        loop for {
   4          exit for unless i <= n
   4          exit for
   4          i += 1
            }
   5        exit while2
          }
        }
   7    if n == 1 {
   8    } else if n == 2 {
   8      exit program
        } else {
   9      write "a\\n"
        }
      }
""")

    def test_expressions_mean_what_they_did(self):
        def tree(text):
            return self.output(WHILEC, "-w", "--emit=ast", "--format=course", "-", stdin=text)

        texts = ["x := 1; x := -(1) - -1 - (x - (x * (x + 1)) / (x / x)) - -(-x) - -(x + 1)",
                 "x := 1; x := (x /* a */ + 1) // b\n * 99999999999999999999"]
        for text in texts:
            printed = re.findall(r"x := .*", self.lowered(text, "--int=big"))
            self.assertEqual(tree("; ".join(printed)), tree(text))
        condition = "!(x < 1) && (x > 1 || !(x == 2 && true)) || (x < 3 || false)"
        self.assertIn("if !(x < 1) && (x > 1 || !(x == 2 && true)) || (x < 3 || false) {",
                      self.lowered(f"read x; if {condition} then skip"))

    def test_braces_match_in_random_programs(self):
        for seed in range(scaled(50)):
            generator = Generator(seed)
            lines = self.lowered(generator.program()[0], f"--int={generator.mode}").split("\n")
            self.assertEqual(sum(line.endswith("{") for line in lines),
                             sum(line[4:].lstrip().startswith("}") for line in lines))

    def test_a_long_chain(self):
        self.assertEqual(self.lowered("write 1" + " - 1" * 200_000).count("-"), 200_000)


if __name__ == "__main__":
    unittest.main()
