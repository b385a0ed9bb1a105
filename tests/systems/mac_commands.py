"""mac_commands.py FOLDER HEADERS: configures the build as for a Mac, and leaves FOLDER/compile_commands.json with a
command for every source file. Each has a Mac's flags and those headers of libc++, but is for this system. scripts/lint
gives them to clang-tidy.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from support import BUILD, ROOT

CACHE = dict(re.findall(r"^(\w+):\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M))
CLANG = Path(CACHE["WHILEC_CLANG"]).resolve()
TOOLS = CLANG.parent
APPLE_SILICON = "arm64-apple-macos14"

# Does what the <math.h> of macOS 27 does to libc++ 22: it leaves <float.h> marked as read, when it is not.
MATH_H = "#define _LIBCPP_FLOAT_H\n#include_next <math.h>\n"


def configure(folder):
    (folder / "empty").mkdir(parents=True)
    (folder / "opt").symlink_to(Path(CACHE["LLVM_DIR"]).parents[2])  # as Homebrew links to the version that it has now
    settings = {
        "CMAKE_SYSTEM_NAME": "Darwin", "CMAKE_OSX_SYSROOT": folder / "empty",
        "CMAKE_LIBRARY_ARCHITECTURE": "x86_64-linux-gnu",
        "CMAKE_C_COMPILER": CLANG, "CMAKE_CXX_COMPILER": TOOLS / "clang++",
        "CMAKE_C_COMPILER_TARGET": APPLE_SILICON, "CMAKE_CXX_COMPILER_TARGET": APPLE_SILICON,
        "CMAKE_INSTALL_NAME_TOOL": TOOLS / "llvm-install-name-tool",
        "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY", "CMAKE_HAVE_LIBC_PTHREAD": "ON",
        "LLVM_DIR": folder / "opt/lib/cmake/llvm", "WHILEC_WERROR": "ON",
    }
    flags = [f"-D{name}={value}" for name, value in settings.items()]
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-G", "Unix Makefiles", *flags], check=True,
                   stdout=subprocess.DEVNULL)


def commands_in(folder):
    """For each file. Those that do not exist yet are data, which the build writes out."""
    commands = {
        entry["file"]: re.sub(r" -isystem /usr/include\S*| (-o |-isysroot |-arch |--target=)\S+", "", entry["command"])
        for entry in json.loads((folder / "compile_commands.json").read_text()) if Path(entry["file"]).exists()
    }
    commands = {file: command for file, command in commands.items() if "whilec-plain" not in file}
    # A Mac builds no server, and has no lld to link with. Of whilec-plain, the libraries have all but main.cpp.
    usual = f"{TOOLS}/clang++ -std=c++20 -Werror -I{ROOT} -I{BUILD}/codegen/include -isystem {TOOLS.parent}/include"
    for path in (*(ROOT / "driver/native/server").glob("*.cpp"), ROOT / "codegen/tuning/lld.cpp",
                 ROOT / "driver/plain/main.cpp"):
        commands[str(path)] = f"{usual} '-DWHILEC_VERSION=\"0\"' -c {path}"
    return commands


def main():
    folder = Path(sys.argv[1]).resolve()
    shutil.rmtree(folder, ignore_errors=True)
    configure(folder)
    os.mkdir(folder / "libc")
    (folder / "libc" / "math.h").write_text(MATH_H)
    # clang-tidy would take a Mac's `-include float.h` for a deprecated header of ours.
    (folder / "libc" / "first.h").write_text("#include <float.h>\n")
    libraries = f"-nostdinc++ -isystem {Path(sys.argv[2]).resolve(strict=True)} -isystem {folder}/libc"
    entries = [{"directory": str(folder), "file": file,
                "command": f"{command.replace('-include float.h', '-include first.h')} {libraries}"}
               for file, command in commands_in(folder).items()]
    (folder / "compile_commands.json").write_text(json.dumps(entries, indent=1))


if __name__ == "__main__":
    main()
