"""Runs the benchmarks named on the command line, or all of them. A ratio above 1 is our lead."""

import importlib
import sys

for name in sys.argv[1:] or [
    "pipeline",
    "insertion",
    "core",
    "forms",
    "boundaries",
    "expansions",
    "parts",
    "polynomials",
    "schubert",
    "equivariant",
    "taquin",
    "toolkit",
    "bumpless",
    "families",
    "ways",
    "regret",
    "threads",
    "census",
    "scaling",
]:
    print(f"\n== {name}", flush=True)
    importlib.import_module(name).run()
