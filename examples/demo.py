"""An example from the paper, a million words there and back, and a table from many more."""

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

letters, length = 6, 10
all_words = rh.Words(letters, length)
started = time.perf_counter()
counts = rh.census(all_words, lambda chunk: rh.batch.rsk(chunk).shapes, chunked=True).histogram
seconds = time.perf_counter() - started
print(f"\nAll {len(all_words):,} words of {length} letters up to {letters},", end=" ")
print(f"by shape, in {seconds:.2f} s.")
print(f"The commonest of the {len(counts)} shapes, with the numbers of tableaux P and Q:")
for shape in sorted(counts, key=counts.get, reverse=True)[:5]:
    insertions = rh.IncreasingFillings(shape, letters).count()
    recordings = rh.SetValuedTableaux(shape, length, standard=True).count()
    sign = "=" if counts[shape] == insertions * recordings else "!="
    print(f"  {shape!s:<16} {counts[shape]:>9,} {sign} {insertions:,} * {recordings:,}")
