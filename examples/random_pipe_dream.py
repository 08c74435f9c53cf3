"""Plots the permutation of a pipe dream in S_n that has each cross with probability 1/2.

python examples/random_pipe_dream.py [PATH [N]]
"""

import sys

import numpy as np
from matplotlib.figure import Figure

import rowhecke as rh

path = sys.argv[1] if sys.argv[1:] else "random_pipe_dream.png"
n = int(sys.argv[2]) if sys.argv[2:] else 10_000

# Read from the right, the cells of row i have the letters n - 1, ..., i.
rng = np.random.default_rng(0)
rows = (np.arange(n - 1, i - 1, -1, dtype=np.min_scalar_type(n)) for i in range(1, n))
word = np.concatenate([row.compress(rng.integers(2, size=len(row), dtype=bool)) for row in rows])
w = rh.hecke_product(word)
print(f"{len(word)} crosses, of which {w.length()} are not absorbed")

places = range(1, n + 1)
figure = Figure(figsize=(6, 5.8), layout="constrained")
axes = figure.subplots()
axes.scatter(places, [w(i) for i in places], s=1, color="#5e3c99", linewidths=0, antialiased=False)
axes.set(xlim=(0, n), ylim=(0, n), aspect=1, xlabel="i", ylabel="w(i)")
figure.savefig(path, dpi=100)
