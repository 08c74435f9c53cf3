"""An example from the paper, then a million words."""

import time

import numpy as np

import rowhecke as rh

pair = rh.rsk([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
print("The word 24131 with labels 33221 goes to P and Q:", pair, sep="\n")
print("and comes back as", rh.rsk_inverse(*pair), sep="\n")

words = np.random.default_rng(0).integers(1, 16, size=(1_000_000, 100), dtype=np.uint8)
started = time.perf_counter()
batch = rh.batch.rsk(words)
shapes = batch.shapes
seconds = time.perf_counter() - started
print(f"\n{len(batch):,} words of 100 letters in {seconds:.2f} s:", end=" ")
print(f"{len(batch) / seconds:,.0f} words a second")
print("Their mean shape:", shapes.mean(axis=0).round(1))
print("All come back:", np.array_equal(rh.batch.rsk_inverse(batch)[0], words))
