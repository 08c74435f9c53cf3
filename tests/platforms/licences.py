"""Writes the licence texts of the crates that a wheel links. With `--check`, only compares them."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]
FILE = ROOT / "THIRD-PARTY-LICENSES"
#: The platforms of the released wheels.
TARGETS = [
    "x86_64-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "x86_64-unknown-linux-musl",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
]
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 100
OPENING = """\
A wheel of rowhecke contains compiled code of Rust's standard library (MIT OR Apache-2.0, copyright
The Rust Project Developers), and of those crates below that its platform needs. Their licence texts
follow. Where a work comes with no text of its own, it is used under the Apache License 2.0,
which is among them. `make licences` writes this file.
"""


def cargo(*arguments):
    command = ["cargo", *arguments, "--locked", "--features", "python"]
    done = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8")
    return done.stdout


def linked_crates():
    """Cargo's record of each. Macros and build scripts leave no code of their own in a wheel."""
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", *targets)
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    crates = [crate for crate in packages if (crate["name"], crate["version"]) in linked]
    others = [crate for crate in crates if crate["name"] != "rowhecke"]
    return sorted(others, key=lambda crate: (crate["name"], crate["version"]))


def texts_of(crate):
    folder = Path(crate["manifest_path"]).parent
    files = sorted(path for path in folder.iterdir() if LICENCE_FILE.match(path.name))
    if not files and not re.search(r"(^| OR )Apache-2\.0( OR |$)", crate["license"]):
        sys.exit(f"{crate['name']} has no licence text, and needs that of {crate['license']}")
    return [path.read_text(encoding="utf-8").strip("\n") for path in files]


def contents():
    lines = [OPENING]
    # Many crates have the same text, apart from its spacing. That text is written once.
    texts, users = {}, defaultdict(list)
    for crate in linked_crates():
        lines.append(f"{crate['name']} {crate['version']}: {crate['license']}")
        for text in texts_of(crate):
            words = tuple(text.split())
            texts.setdefault(words, text)
            users[words].append(crate["name"])
    for words, text in texts.items():
        lines += ["", RULE, ", ".join(users[words]), RULE, "", text]
    return "\n".join(lines) + "\n"


if sys.argv[1:] != ["--check"]:
    FILE.write_text(contents(), encoding="utf-8")
elif FILE.read_text(encoding="utf-8") != contents():
    sys.exit(f"{FILE.name} does not match Cargo.lock; run `make licences`")
