"""The shapes of long random words under the new row rule and under classical Hecke insertion.

Give the path of the picture to write, and optionally the number of words.
"""

import sys
from bisect import bisect_left

import matplotlib.pyplot as plt
import numpy as np

import rowhecke as rh

LETTERS, LENGTH = 100, 1600
NEW = {"label": "new row rule", "color": "#7fc97f", "fill": True}
CLASSICAL = {"label": "classical Hecke", "color": "#5e3c99", "linewidth": 1.5}


def longest_increasing(word):
    ends = []
    for letter in word:
        place = bisect_left(ends, letter)
        ends[place : place + 1] = [letter]
    return len(ends)


def classical_shapes(words):
    """Row insertion from the left is the transpose of column insertion from the left."""
    return np.count_nonzero(rh.batch.rsk(words[:, ::-1], kind="IS").tableaux, axis=1)


path = sys.argv[1] if sys.argv[1:] else "average_shape.png"
count = int(sys.argv[2]) if sys.argv[2:] else 2000
words = np.random.default_rng(0).integers(1, LETTERS + 1, (count, LENGTH))
rising, falling = (
    [longest_increasing(word) for word in signed.tolist()] for signed in (words, -words)
)

figure, (mean, single, gaps) = plt.subplots(1, 3, figsize=(10, 3.7), layout="constrained")
for shapes, style in (
    (rh.batch.rsk(words, kind="IR").shapes, NEW),
    (classical_shapes(words), CLASSICAL),
):
    row_gap, column_gap = shapes[:, 0] - rising, np.count_nonzero(shapes, axis=1) - falling
    print(f"{style['label']}: {shapes.sum(axis=1).mean():.1f} cells on average")
    for name, gap in (
        ("first row - longest increasing", row_gap),
        ("first column - longest decreasing", column_gap),
    ):
        print(f"  {name}: from {gap.min()} to {gap.max()}, zero for {np.mean(gap == 0):.0%}")
    mean.stairs(shapes.mean(axis=0), orientation="horizontal", **style)
    single.stairs(shapes[0], orientation="horizontal", **style)
    gaps.stairs(*np.histogram(column_gap, np.arange(-9.5, 10), density=True), **style)

for axes, title in ((mean, f"Mean shape of {count:,} words"), (single, "Shape of one word")):
    axes.set(title=title, xlim=(0, 70), ylim=(70, 0), aspect=1, xlabel="column", ylabel="row")
gaps.set(
    title="Rows − longest decreasing",
    xlabel="difference",
    ylabel="share of words",
    xticks=range(-8, 9, 4),
)
mean.legend(loc="lower right", frameon=False)
figure.suptitle(f"Random words of {LENGTH:,} letters from 1, …, {LETTERS}")
figure.savefig(path, dpi=100)
