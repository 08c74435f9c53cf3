"""What one more letter, or one word fewer, costs where insertion changes its storage or route."""

from functools import partial

import rowhecke as rh
from harness import best, sized

from .insertion import random_words, shapes

#: Lanes, limbs, bytes and slices end at these alphabets.
LAST_LETTERS = (15, 16, 32, 64, 128, 255, 512)


def step(before, after):
    """The time of `after` over that of `before`, each at its best in several turns."""
    turns = range(sized(7, 1))
    rounds = [[best(work, seconds=0.01, least=1) for work in (before, after)] for _ in turns]
    before, after = map(min, zip(*rounds, strict=True))
    return after / before


def one_word(letters, length, kind):
    words = random_words(max(1, 10_000 // length), letters, length)
    return lambda: [rh.rsk(word, kind=kind) for word in words]


def batch(count, letters, length, kind):
    return partial(shapes, random_words(count, letters, length), kind)


def report(name, work_on):
    steps = (f"{last}: {step(work_on(last), work_on(last + 1)):.1f}" for last in LAST_LETTERS)
    print(f"{name}; one letter more than", ", ".join(steps), flush=True)


def run():
    for kind in ("DS", "IS"):
        for length in (500, 20_000):
            report(f"{kind}, one word of {length:,}", partial(one_word, length=length, kind=kind))
        for count, length in ((1024, 20), (512, 100), (256, 1600), (40, 100), (20, 1600)):
            name = f"{kind}, {count:,} words of {length:,}"
            report(name, partial(batch, count, length=length, kind=kind))
        for letters, count in ((15, 4), (15, 84), (100, 34), (300, 100)):
            cost = step(batch(count, letters, 100, kind), batch(count - 1, letters, 100, kind))
            print(f"{kind}, letters up to {letters}; one word fewer than {count}: {cost:.1f}")
