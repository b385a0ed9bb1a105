"""installed.py SCRIPT ARGUMENT...: runs a test script against the npm package, installed outside the checkout."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from support import BUILD, ROOT

with tempfile.TemporaryDirectory() as folder:
    prefix = Path(folder) / "a prefix é"
    package = max(BUILD.glob("whilec-*.tgz"), key=os.path.getmtime)
    install = ["npm", "install", "--global", "--offline", "--ignore-scripts", "--silent", "--prefix", prefix, package]
    subprocess.run([*install, "--cache", Path(folder) / "empty cache"], cwd=folder, check=True)
    script = ROOT / "tests" / sys.argv[1]
    command = ["node", script] if script.suffix == ".mjs" else [sys.executable, "-B", script]
    environment = {**os.environ, "WHILEC_PORTABLE_BIN": str(prefix / "bin")}
    environment.pop("NODE_EXTRA_CA_CERTS", None)  # Node would read them at each start
    sys.exit(subprocess.run([*command, *sys.argv[2:]], cwd=folder, env=environment).returncode)
