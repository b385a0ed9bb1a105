"""The scripts and the source, on systems other than the one that they were written on."""

import os
import re
import shutil
import unittest
from pathlib import Path

from support import FIB, ROOT, FolderTest, run


# It installs by making the folders that the real one would.
BREW = """
[ "$1" != --prefix ] || { echo "$PWD/brew"; exit; }
echo "$@" >> install.log
mkdir -p "brew/opt/$2"
[ "$2" != llvm@22 ] || cp -R spare/llvm-22/. "brew/opt/$2"
"""
APT_GET = """
case "$*" in
  *--simulate*"${CONFLICTING:-nothing}"*) echo "Remv mine-a [1]"; echo "Remv mine-b [1]" ;;
  *--simulate*) ;;
  *install*) echo "$@" >> install.log ;;
esac
"""


class StandIns(FolderTest):
    """A copy of the scripts, on a system that has stand-ins for its commands and only the LLVMs made here."""

    def setUp(self):
        super().setUp()
        for folder in ("scripts", "cmake"):
            shutil.copytree(ROOT / folder, folder)
        chooser = Path("cmake/ChooseLlvm.cmake")
        self.assertIn("ITEMS /usr /usr/local /opt/homebrew", chooser.read_text())
        chooser.write_text(chooser.read_text().replace("/usr /usr/local /opt/homebrew", f'"{Path.cwd()}/usr"'))

    def command(self, path, body):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        os.chmod(self.write(path, f"#!/bin/sh\n{body}\n"), 0o755)

    def llvm(self, major, clang=True, home="usr/lib"):
        folder = Path(home, f"llvm-{major}", "lib", "cmake", "llvm").resolve()
        folder.mkdir(parents=True)
        (folder / "LLVMConfigVersion.cmake").write_text(f'set(PACKAGE_VERSION "{major}.1.0")\n')
        self.command(f"{home}/llvm-{major}/bin/clang", f"echo {major if clang else 14}.1.0")
        return str(folder)

    def build(self, env=(), **commands):
        """Gives the result, and what was installed. What CMake is asked to build is only printed."""
        usual = {
            "apt_get": APT_GET,
            "sudo": '"$@"',
            "uname": "echo Linux",
            "sysctl": 'case $2 in hw.memsize) echo 8589934592 ;; *) echo 1 ;; esac',
            "llvm_config": "false",
            "dpkg_query": "echo installed",
            "apt_cache": "echo Candidate: 9",
            "cmake": f'case $1 in -S | --build) echo "$@" CXX=$CXX ;; *) exec {shutil.which("cmake")} "$@" ;; esac',
        }
        for name, body in {**usual, **commands}.items():
            self.command(f"bin/{name.replace('_', '-')}", body)
        unset = dict.fromkeys(("WHILEC_LLVM_VERSION", "LLVM_DIR", "CMAKE_PREFIX_PATH", "CC", "CXX",
                               "CMAKE_BUILD_PARALLEL_LEVEL"), "")
        path = f"{Path('bin').resolve()}:{Path('conda/bin').resolve()}:/usr/bin:/bin"
        result = run("scripts/build", env={"PATH": path, **unset, **dict(env)})
        return result, "".join(log.read_text() for log in Path().glob("install.log"))

    def assert_refused(self, message, **commands):
        result, installed = self.build(**commands)
        self.assertEqual((result.status, installed), (1, ""))
        self.assertIn(message, " ".join(result.err.split()))

    def test_an_unknown_system(self):
        self.assert_refused("this is MINGW64_NT. On Windows, use WSL", uname="echo MINGW64_NT")

    def test_old_cmake(self):
        self.assert_refused("CMake 3.25 or later, and this system has 3.9.1", cmake="echo cmake version 3.9.1")

    def test_no_llvm_is_on_offer(self):
        self.llvm(18)
        self.llvm(23)
        self.assert_refused("it needs LLVM 19 to 22", apt_cache="echo llvm-18-dev; echo llvm-23-dev")

    def test_the_oldest_llvm_on_offer_is_installed_if_there_is_none(self):
        self.llvm(23)
        offers = "echo Candidate: 9; printf 'llvm-%s-dev\\n' 18 100 22 21"
        _, installed = self.build(apt_cache=offers, dpkg_query="false")
        self.assertRegex(installed, "install .* llvm-21-dev clang-21\n$")

    def test_an_installed_llvm_is_used(self):
        folders = {major: self.llvm(major, clang=major != 20) for major in (18, 20, 21, 22, 32)}
        for env, major in (({}, 21), ({"WHILEC_LLVM_VERSION": "32"}, 32), ({"LLVM_DIR": folders[32]}, 32)):
            result, installed = self.build(env)
            self.assertEqual((result.status, installed), (0, ""), result.err)
            self.assertIn(f"-DWHILEC_LLVM_VERSION={major} -DLLVM_DIR={folders[major]} ", result.out)
        self.assert_refused("no LLVMConfig.cmake of LLVM 19 or later", env={"LLVM_DIR": folders[18]})
        at_odds = {"LLVM_DIR": folders[21], "WHILEC_LLVM_VERSION": "32"}
        self.assert_refused("which WHILEC_LLVM_VERSION asks", env=at_odds)

    def test_an_llvm_that_lacks_its_clang_gets_only_that(self):
        self.llvm(20, clang=False)
        _, installed = self.build(dpkg_query="false")
        self.assertRegex(installed, "install .*recommends clang-20\n$")

    def test_an_optional_package_gets_a_note(self):
        self.llvm(20)
        result, installed = self.build(dpkg_query='case "$*" in *lld* | *dagre*) ;; *) echo installed ;; esac',
                                       apt_cache="echo 'Candidate: (none)'")
        self.assertEqual((result.status, installed, result.err.count("Note: this system has no package")), (0, "", 2))

    def test_no_package_is_removed(self):
        self.llvm(20)
        self.assert_refused("apt would remove mine-a, mine-b", env={"CONFLICTING": "libfmt-dev"}, dpkg_query="false")
        result, installed = self.build({"CONFLICTING": "liblld-20-dev"}, dpkg_query="false")
        self.assertEqual(result.status, 0, result.err)
        self.assertIn("liblld-20-dev is left out, since apt would remove mine-a, mine-b", result.err)
        self.assertNotIn("liblld", installed)
        self.assertEqual(installed.count("--no-remove"), 2)

    def test_a_mac_gets_what_it_lacks_from_homebrew(self):
        self.llvm(22, home="spare")
        self.llvm(23, home="brew/opt")
        os.makedirs("brew/opt/gmp")
        for _ in range(2):
            result, installed = self.build(uname="echo Darwin", brew=BREW, xcrun="echo /sdk", nproc="false")
            self.assertEqual(installed.split()[1::2], ["llvm@22", "fmt", "boost", "cli11", "doctest"], result.err)
            self.assertRegex(result.out, r"-DLLVM_DIR=\S*/brew/opt/llvm@22/lib/cmake/llvm .*CXX=\S*/bin/clang\+\+\n")
            self.assertRegex(result.out, r"--parallel \d+ ")

    def test_a_mac_without_homebrew(self):
        self.assert_refused("it needs Homebrew, from", uname="echo Darwin")
        on_intel = '[ "$2" = hw.memsize ] && echo 8589934592'
        self.assert_refused("Intel Mac. Use the npm package", uname="echo Darwin", sysctl=on_intel)

    def test_homebrew_is_named_by_the_path_that_outlives_an_upgrade(self):
        cellar = Path(self.llvm(22, home="brew/Cellar/llvm"))
        os.mkdir("brew/opt")
        os.symlink(cellar.parents[2], "brew/opt/llvm")
        result, _ = self.build(llvm_config=f"echo {cellar}")
        self.assertIn(f"-DLLVM_DIR={Path.cwd()}/brew/opt/llvm/lib/cmake/llvm ", result.out)

    def test_jobs_are_limited_by_memory(self):
        self.llvm(20)
        for processors, megabytes, jobs in ((16, 3800, 2), (16, 900, 1), (1, 3800, 1)):
            memory = f"case $1 in PAGESIZE) echo {1 << 20} ;; *) echo {megabytes} ;; esac"
            self.assertIn(f"--parallel {jobs} ", self.build(nproc=f"echo {processors}", getconf=memory)[0].out)

    def test_an_active_conda_is_left_out_unless_it_is_asked_for(self):
        self.llvm(20)
        its_llvm = self.llvm(21, home="conda")
        conda = Path("conda").resolve()
        for folder in ("conda/conda-meta", "build"):
            os.mkdir(folder)
        self.write("build/CMakeCache.txt", f"fmt_DIR:PATH={conda}/lib/cmake/fmt\n")
        active = {"CXX": f"{conda}/bin/c++", "CMAKE_PREFIX_PATH": f"{conda}:/mine"}
        cmake = f'case $1 in -S) echo "$@" $PATH $CXX $CMAKE_PREFIX_PATH ;; --build) ;; *) {shutil.which("cmake")} "$@"'
        self.assertRegex(self.build(active, cmake=f"{cmake} ;; esac")[0].out, r"--fresh [^:]*/bin:/usr/bin:/bin /mine$")
        asked = self.build({**active, "LLVM_DIR": its_llvm}, cmake=f"{cmake} ;; esac")[0].out
        self.assertIn(f":{conda}/bin:/usr/bin:/bin {conda}/bin/c++ {conda}:/mine", asked)


class Scripts(FolderTest):
    def test_what_a_mac_runs_needs_no_newer_bash_and_no_gnu_tool(self):
        newer = r"mapfile|readarray|declare -[Agn]|local -n|&>>|\|&|;;?&|\$\{\w+(,|\^|@\w)|\[-1\]|\[\[ -v|coproc"
        gnu = r"readlink -f|realpath|sort -V|sed -[ir]|grep -P|xargs -[dr]|-printf|stat -c|timeout "
        for name in ("packages.sh", "build", "run", "test"):
            self.assertIsNone(re.search(f"{newer}|{gnu}", (ROOT / "scripts" / name).read_text()), name)

    def test_run_refuses_options_that_make_no_executable(self):
        for words in (["--check"], ["--emit=llvm"], ["--emit", "obj"], ["--dump-tokens"], ["-o", "x"], ["--run"]):
            self.assert_one_line(run(ROOT / "scripts" / "run", *words, FIB), 2, f"cannot take {words[0]}")

    def test_git_on_windows_leaves_the_line_ends(self):
        shutil.copytree(ROOT / "scripts", "ours/scripts")
        shutil.copy(ROOT / ".gitattributes", "ours")
        for words in (["init"], ["add", "."], ["checkout-index", "-a", "--prefix=../theirs/"]):
            self.output("git", "-C", "ours", "-c", "core.autocrlf=true", *words)
        self.assertEqual(Path("theirs/scripts/run").read_bytes(), (ROOT / "scripts" / "run").read_bytes())

    def test_fmt_is_included_as_its_later_versions_need(self):
        for folder in ("lexer", "parser", "codegen", "driver", "tests"):
            for path in (path for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".h")):
                text = path.read_text(encoding="utf-8")
                for use, header in ((r"fmt::format", "<fmt/format.h>"), (r"fmt::join", "<fmt/ranges.h>")):
                    self.assertTrue(header in text or not re.search(use, text), f"{path} needs {header}")


if __name__ == "__main__":
    unittest.main()
