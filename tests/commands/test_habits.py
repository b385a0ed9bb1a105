"""Habits by their meaning: a fix prints what the Python or the C prints, or else it is not called safe."""

import json
import sys
import unittest

from support import WHILEC, FolderTest, run

EXACT, INEXACT = True, False

PYTHON = [
    (EXACT, "n = 4\nfor i in range(n):\n  print(i)"),
    (EXACT, "n = 4\nfor i in range(n - 3, n * 2 - 1):\n  print(i)\nfor i in range(2):\n  print(i)"),
    (EXACT, "n = 3\nfor i in range(1, n + 1):\n  for j in range(i):\n    print(i * j)\nprint(n)"),
    (INEXACT, "n = 4\nfor i in range(n):\n  n = n - 1\n  print(i)"),
    (INEXACT, "n = 4\nfor i in range(n):\n  if i > 0:\n    n -= 1\n  print(i)"),
    (INEXACT, "a = [0] * 2\na[0] = 3\nfor i in range(a[0]):\n  a[0] = 1\n  print(i)"),
    (INEXACT, "for i in range(3):\n  print(i)\nprint(i)"),
    (INEXACT, "for i in range(5):\n  i += 1\n  print(i)"),
    (INEXACT, "for i in range(2):\n  for i in range(3):\n    print(i)"),
    (INEXACT, "i = 7\nfor i in range(0):\n  pass\nprint(i)"),
    (INEXACT, "n = 4\nm = 2\nfor i in range(n):\n  n, m = m, n\n  print(i)"),
    (EXACT, "x = 7\nif not 1 < x < 5:\n  print(1)\nelse:\n  print(2)"),
    (EXACT, "x = 0\nif not 1 < x + 1 < 5 or x > 3:\n  print(1)\nelse:\n  print(2)"),
    (EXACT, "x = 17\ny = 2\nx %= y + 3\nprint(x)"),
    (EXACT, "x = 3\nprint(100 % x ** 2)\nprint(-x ** 2)\nprint((x + 1) ** 2)"),
    (EXACT, "a = 1\nb = 2\ntemp = 9\na, b = b, a + b\nprint(a)\nprint(b)\nprint(temp)"),
    (EXACT, "x = 3\ny = x + 1 if x > 2 and x < 9 else x - 1\nprint(y)"),
    (EXACT, "x = 3\na = [x + 1, x * 2]\na[0], a[1] = a[1], a[0]\nprint(a[0])"),
    (EXACT, "x = 0\nif x > 0: print(1); print(2)\nprint(3)"),
    (EXACT, "x = 1\nif x > 0:\n  if x > 5:\n    print(1)\nelse:\n  print(2)\nprint(3)"),
    (EXACT, "n = 3\ns = 1\nwhile n:\n  s = s + n\n  s %= 5\n  n -= 1\nprint(s)"),
    (INEXACT, "n = 123\nd = n // 10 % 10\nprint(d)"),
    (INEXACT, 'x = 1\nprint("x is", x)'),
    (INEXACT, 'print("a\\n")\nprint(1)'),
]

C = [
    (EXACT, "int n = 4; int i; for (i = 0; i < n; i++) { n--; print(i); } print(i);"),
    (EXACT, "int n = 2; for (int i = n - 1; i <= n * 2; ++i) { i++; print(i); }"),
    (INEXACT, "int i = 9; for (int i = 0; i < 2; i++) { print(i); } print(i);"),
    (EXACT, "int x = 100; int y = 3; x /= y + 2; print(x); x %= y * 2; print(x);"),
    (EXACT, "int x = 5; do { x--; print(x); } while (x > 3 || x == 3);"),
    (EXACT, "int x = 5; int y = 0; y = x > 3 && x < 9 ? x + 1 : x - 1; print(y);"),
    (EXACT, "int x = 1; if (x > 0) if (x > 5) print(1); else print(2);"),
    (EXACT, "int x = 3; while (x) { x--; if (x % 2) print(x); }"),
    (INEXACT, "int x = 5; int y = 2; x =- y; print(x);"),
    (INEXACT, "int x = 010; print(x);"),
]


class Habits(FolderTest):
    def judge(self, is_exact, text, expected):
        found = run(WHILEC, "-w", "--check", "--format=json", self.write("p.while", text + "\n")).out
        fixes = {json.loads(line).get("fix") for line in found.splitlines()}
        self.assertNotIn(None, fixes, found)
        fixed = self.output(WHILEC, "--emit=fixed", "p.while")
        if is_exact:
            self.assertEqual(self.output(WHILEC, "--run", "-", stdin=fixed), expected, fixed)
        else:
            self.assertIn("guess", fixes, found)

    def test_python(self):
        for is_exact, text in PYTHON:
            with self.subTest(text):
                self.judge(is_exact, text, self.output(sys.executable, "-c", text))

    def test_c(self):
        for is_exact, text in C:
            with self.subTest(text):
                whole = '#include <stdio.h>\n#define print(x) printf("%d\\n", x)\nint main(void) { ' + text + " }"
                self.output("cc", self.write("p.c", whole), "-o", "p")
                self.judge(is_exact, text, self.output("./p"))


if __name__ == "__main__":
    unittest.main()
