"""installed.py SCRIPT ARGUMENT...: runs a test script against the npm package. With no script, installs that."""

import os
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from support import BUILD, ROOT

# Outside the checkout, so that the package cannot lean on its node_modules.
PREFIX = Path(tempfile.gettempdir()) / f"whilec-npm-{os.getuid()}-{zlib.crc32(bytes(BUILD)):x}" / "a prefix é"

with tempfile.TemporaryDirectory() as folder:
    if len(sys.argv) == 1:
        shutil.rmtree(PREFIX, ignore_errors=True)
        package = max(BUILD.glob("whilec-*.tgz"), key=os.path.getmtime)
        flags = ["--global", "--offline", "--ignore-scripts", "--silent", "--cache", Path(folder) / "empty cache"]
        sys.exit(subprocess.run(["npm", "install", *flags, "--prefix", PREFIX, package], cwd=folder).returncode)
    script = ROOT / "tests" / sys.argv[1]
    command = ["node", script] if script.suffix == ".mjs" else [sys.executable, "-B", script]
    environment = {**os.environ, "WHILEC_PORTABLE_BIN": str(PREFIX / "bin")}
    environment.pop("NODE_EXTRA_CA_CERTS", None)  # Node would read them at each start
    sys.exit(subprocess.run([*command, *sys.argv[2:]], cwd=folder, env=environment).returncode)
