"""Every form of input against every call, as a multiple of the time from plain lists.

The inputs are made before the clock starts, and every form must give the result that lists do.
"""

import array
from functools import partial

import numpy as np
import pandas as pd

import rowhecke as rh
from harness import best, digest, drawn, duration, import_sage, sized

from .insertion import random_words


def sage_integers(word):
    from sage.rings.integer import Integer

    return list(map(Integer, word))


def sage_word(word):
    from sage.combinat.words.word import Word

    return Word(sage_integers(word))


FORMS = {
    "tuple": tuple,
    "int64 row": np.array,
    "uint8 row": partial(np.array, dtype="u1"),
    "strided row": lambda word: np.repeat(word, 3)[::3],
    "reversed row": lambda word: np.array(word[::-1], "i4")[::-1],
    "swapped row": partial(np.array, dtype=np.dtype("i4").newbyteorder()),
    "array.array": partial(array.array, "i"),
    "NumPy scalars": lambda word: list(np.array(word)),
    "Sage integers": sage_integers,
    "Sage word": sage_word,
    "masked row": np.ma.array,
    "pandas column": pd.Series,
    "nullable column": partial(pd.Series, dtype="Int64"),
    "categorical column": partial(pd.Series, dtype="category"),
}


def in_a_loop(call):
    return lambda inputs: [call(one) for one in inputs]


def cases():
    """The name of each call, a function of all its inputs, and those inputs as lists."""
    for length in (10, 100):
        words = random_words(500, 15, length).tolist()
        for call in (rh.rsk, rh.hecke_product, rh.is_reduced, rh.hecke_reduce):
            yield f"{call.__name__}, {length}", in_a_loop(call), words
        yield f"batch.rsk, {length}", lambda x: rh.batch.rsk(x, threads=1).shapes, words
        yield f"batch.hecke_product, {length}", partial(rh.batch.hecke_product, threads=1), words
    for n in (8, 100):
        yield f"Permutation, {n}", in_a_loop(rh.Permutation), drawn(n, 500)
    yield "stanley, 8", in_a_loop(rh.stanley), drawn(8, 500)
    yield "batch.stanley, 8", partial(rh.batch.stanley, threads=1), drawn(8, 500)


def multiples(work, lists, forms):
    """For each form, its time over that of the lists."""
    works = [partial(work, inputs) for inputs in (lists, *forms.values())]
    assert len({digest(work()) for work in works}) == 1, "the forms disagree"
    # These runs are far shorter than the drifts of the machine, so the best of all rounds is taken.
    rounds = [[best(work, seconds=0.005) for work in works] for _ in range(sized(9, 1))]
    baseline, *times = map(min, zip(*rounds, strict=True))
    return baseline / len(lists), dict(zip(forms, (time / baseline for time in times), strict=True))


def report(name, baseline, row):
    cells = ", ".join(f"{form} {multiple:.1f}" for form, multiple in row.items())
    print(f"{name}: {duration(baseline)} from a list; {cells}", flush=True)


def tableaux():
    for letters, length in ((7, 10), (15, 100)):
        batch = rh.batch.rsk(random_words(500, letters, length))
        lists = [list(map(list, P.rows)) for P, _ in batch]
        forms = {
            "padded array": list(batch.tableaux),
            "padded uint8 array": list(batch.arrays(dtype="u1")[0]),
            "rows as arrays": [list(map(np.array, rows)) for rows in lists],
            "Sage integers": [list(map(sage_integers, rows)) for rows in lists],
        }
        yield (
            f"DecreasingTableau, {length}",
            *multiples(in_a_loop(rh.DecreasingTableau), lists, forms),
        )


def run():
    import_sage()
    table = []
    for name, work, lists in cases():
        forms = {form: list(map(convert, lists)) for form, convert in FORMS.items()}
        table.append((name, *multiples(work, lists, forms)))
        report(*table[-1])
    for row in tableaux():
        table.append(row)
        report(*row)
    for form in dict.fromkeys(form for *_, row in table for form in row):
        multiple, name = max((row[form], name) for name, _, row in table if form in row)
        print(f"worst for {form}: {multiple:.1f}, in {name}")
