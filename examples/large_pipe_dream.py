"""Draws a uniform pipe dream of a large layered permutation, and saves it as SVG.

python examples/large_pipe_dream.py [PATH [SIZES OF THE BLOCKS]]
"""

import sys
from pathlib import Path

import rowhecke as rh

path, *sizes = sys.argv[1:] or ["large_pipe_dream.svg"]

w: list[int] = []
for size in map(int, sizes or [2, 5, 12, 30]):
    w += range(len(w) + size, len(w), -1)

dreams = rh.PipeDreams(w, reduced=True)
(dream,) = dreams.sample(1, seed=0)
print(f"one of a {len(str(dreams.count()))}-digit number, with {len(dream.crosses)} crosses")
Path(path).write_text(dream._repr_svg_() + "\n")
