"""Runs benchmarks by the names of their files: `python benches/run.py NAME... -- ARGUMENT...`.

The arguments go to the function `run` of each. Without names, it runs all but those in
`ON_REQUEST`, and a tiny run (see `helpers/harness.py`) runs those too. A ratio above 1 is our lead.
"""

import importlib
import sys
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE / "helpers"))

#: The module of each benchmark, by its name. Every other file outside `helpers/` is a benchmark.
MODULES = {}
for file in sorted(HERE.rglob("*.py")):
    parts = file.relative_to(HERE).with_suffix("").parts
    if parts[0] not in ("run", "helpers") and file.stem != "__init__":
        assert file.stem not in MODULES, f"two benchmarks are named {file.stem}"
        MODULES[file.stem] = ".".join(parts)
#: These take many minutes, or need a second build.
ON_REQUEST = {"fast_paths", "frontier", "knuth_census", "reach", "revision"}


def main(words):
    end = words.index("--") if "--" in words else len(words)
    names, arguments = words[:end], words[end + 1 :]
    left_out = importlib.import_module("harness").sized(ON_REQUEST, set())
    for name in names or [name for name in MODULES if name not in left_out]:
        print(f"\n== {name}", flush=True)
        importlib.import_module(MODULES[name]).run(*arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
