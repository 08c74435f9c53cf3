"""Runs benchmarks by the names of their files: `python benches/run.py NAME... -- ARGUMENT...`.

The arguments go to the function `run` of each. Without names, it runs all but those in
`ON_REQUEST`. A ratio above 1 is our lead.
"""

import importlib
import sys
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE / "helpers"))

#: The module of each benchmark, by its name. Every file in a folder of a subject is a benchmark.
MODULES = {
    path.stem: f"{path.parent.name}.{path.stem}"
    for path in sorted(HERE.glob("*/*.py"))
    if path.parent.name != "helpers" and path.stem != "__init__"
}
#: These take many minutes, or need a second build.
ON_REQUEST = {"fast_paths", "frontier", "knuth_census", "reach", "revision"}


def main(words):
    end = words.index("--") if "--" in words else len(words)
    names, arguments = words[:end], words[end + 1 :]
    for name in names or [name for name in MODULES if name not in ON_REQUEST]:
        print(f"\n== {name}", flush=True)
        importlib.import_module(MODULES[name]).run(*arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
