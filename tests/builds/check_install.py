"""Installs each wheel, sdist or URL given into a clean environment outside the checkout, and
runs the README's examples and the command line there."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

README = Path(__file__).parents[2] / "README.md"

for source in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        scripts = Path(folder, "Scripts" if os.name == "nt" else "bin")
        shutil.copy(README, folder)

        def run(program, *arguments, folder=folder, scripts=scripts):
            command = [scripts / program, *arguments]
            return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout

        run(
            "python",
            "-m",
            "pip",
            "install",
            "-q",
            source if "://" in source else Path(source).resolve(),
        )
        assert b"Test passed" in run("python", "-X", "utf8", "-m", "doctest", "-v", "README.md")
        assert run("rowhecke", "expand", "31524").strip() == b"G[2,2] + G[3,1] - G[3,2]"
        listing = run("python", "-m", "pip", "show", "--files", "rowhecke")
        assert b"THIRD-PARTY-LICENSES" in listing
        print("installs and runs:", source)
