"""Whatever LLVM may call is there, with either linker and with --run."""

import os
import unittest

from support import BUILD, LINKERS, FolderTest, run

# The division is a call to the compiler's support library.
CALLS = """
int main(void) {
  volatile unsigned __int128 large = (unsigned __int128)84 << 64, divisor = (unsigned __int128)2 << 64;
  return (int)(large / divisor);
}
"""


class Linking(FolderTest):
    def test_the_support_library(self):
        self.output(os.environ["WHILEC_CLANG"], "-fPIE", "-c", self.write("calls.c", CALLS))
        back_end = BUILD / "tests" / "back_end"
        self.assertEqual(run(back_end, "run", "calls.o"), (42, "", ""))
        for linker in LINKERS:
            with open(linker, "wb") as executable:
                self.assertEqual(run(back_end, linker, "calls.o", stdout=executable), (0, "", ""))
            os.chmod(linker, 0o755)
            self.assertEqual(run(f"./{linker}"), (42, "", ""))


if __name__ == "__main__":
    unittest.main()
