"""Whatever LLVM may call is there, with either linker and with --run."""

import os
import re
import unittest
from pathlib import Path

from support import BUILD, LINKERS, ROOT, FolderTest, run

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


@unittest.skipUnless("lld" in LINKERS, "whilec was built without lld")
class SharedLld(FolderTest):
    def test_it_gets_the_shared_llvm(self):
        llvm_dir = re.search(r"^LLVM_DIR:\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M)[1]
        libraries = [f"-DWHILEC_LLD_{name.upper()}={Path(self.write(f'liblld{name}.so', '')).resolve()}"
                     for name in ("ELF", "Common")]
        self.output("cmake", "-S", ROOT, "-B", ".", "-G", "Unix Makefiles", "-DWHILEC_TESTS=OFF",
                    f"-DLLVM_DIR={llvm_dir}", *libraries)
        link = Path("driver/native/CMakeFiles/whilec.dir/link.txt").read_text()
        self.assertRegex(link, r"liblldELF\.so|-llldELF")
        self.assertRegex(link, r"libLLVM[-.\d]*\.so")
        self.assertNotIn("libLLVMCore.a", link)


if __name__ == "__main__":
    unittest.main()
