"""Draws a uniform pipe dream of a large layered permutation, and saves it as SVG.

python examples/large_pipe_dream.py [--bumpless] [PATH [SIZES OF THE BLOCKS]]
"""

import sys
from pathlib import Path

import rowhecke as rh

arguments = [argument for argument in sys.argv[1:] if argument != "--bumpless"]
family = rh.BumplessPipeDreams if "--bumpless" in sys.argv else rh.PipeDreams
path, *sizes = arguments or ["large_pipe_dream.svg"]
w = rh.Permutation.layered([int(size) for size in sizes] or [2, 5, 12, 30])

dreams = family(w, reduced=True)
(dream,) = dreams.sample(1, seed=0)
print(f"one of a {len(str(dreams.count()))}-digit number, with {w.length()} crosses")
Path(path).write_text(dream._repr_svg_() + "\n")
