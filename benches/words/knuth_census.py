"""The K-Knuth classes on n letters, and a check on a sample.

Run it as `python benches/run.py knuth_census -- N SAMPLE_SIZE`.

The check shares no code with the package. It finds each sampled class again in plain Python, from
the first member alone, with its own insertion and its own merging.
"""

import random
import resource
import time
from bisect import bisect_right
from itertools import combinations

import rowhecke as rh
from harness import sized

#: A sampled class is passed over if its check would have more states than this.
MOST_STATES = 12_000
LETTERS = sized(8, 4)


def inserted(tableau, x):
    rows = [list(row) for row in tableau] + [[]]
    for r, row in enumerate(rows):
        c = bisect_right(row, x)
        fits = x not in row and (r == 0 or (c < len(rows[r - 1]) and rows[r - 1][c] < x))
        if c == len(row):
            row += [x] * fits
            return tuple(tuple(row) for row in rows if row)
        bumped = row[c]
        if fits:
            row[c] = x
        x = bumped


def inversions(tableau, n):
    line = list(range(n + 1))
    for x in (x for row in reversed(tableau) for x in row):
        line[x - 1 : x + 1] = sorted(line[x - 1 : x + 1], reverse=True)
    return {(a, b) for a, b in combinations(line, 2) if a > b}


def successors_below(P, n):
    """The tableaux that are no taller, wider or higher in weak order than P, with their edges."""
    allowed = inversions(P, n)
    successors = {(): {}}
    waiting = [()]
    while waiting and len(successors) <= MOST_STATES:
        T = waiting.pop()
        for x in range(1, n + 1):
            U = inserted(T, x)
            if U not in successors:
                if len(U) > len(P) or len(U[0]) > len(P[0]) or not inversions(U, n) <= allowed:
                    continue
                successors[U] = {}
                waiting.append(U)
            successors[T][x] = U
    return None if waiting else successors


def class_in_plain_python(P, n):
    successors = successors_below(P, n)
    if successors is None:
        return None
    letters = range(1, n + 1)
    relations = [((x,), (x, x)) for x in letters]
    relations += [((x, y, x), (y, x, y)) for x, y in combinations(letters, 2)]
    for x, y, z in combinations(letters, 3):
        relations += [((x, z, y), (z, x, y)), ((y, x, z), (y, z, x))]

    def after(T, word):
        for x in word:
            if (T := successors[T].get(x)) is None:
                break
        return T

    classes = {T: [T] for T in successors}
    for T in successors:
        pairs = [(after(T, first), after(T, second)) for first, second in relations]
        while pairs:
            U, V = pairs.pop()
            if U is not None and V is not None and classes[U] is not classes[V]:
                smaller, larger = sorted((classes[U], classes[V]), key=len)
                larger += smaller
                classes |= dict.fromkeys(smaller, larger)
                pairs += [(successors[U].get(x), successors[V].get(x)) for x in letters]
    return sorted(classes[P])


def check(classes, n, count):
    """Half of the sample is uniform among the classes, and half among the tableaux."""
    rng = random.Random(n)
    ends = classes.sizes().cumsum()
    numbers = [rng.randrange(len(classes)) for _ in range(count // 2)]
    numbers += [int(ends.searchsorted(rng.randrange(ends[-1]), "right")) for _ in range(count // 2)]
    checked = []
    for number in numbers:
        members = classes[number]
        assert members[-1].k_knuth_class() == members
        found = class_in_plain_python(members[0].rows, n)
        if found is not None:
            assert found == [P.rows for P in members]
            checked.append(len(found))
    return checked


def run(n=LETTERS, count=60):
    n, count = int(n), int(count)
    started = time.perf_counter()
    classes = rh.KKnuthClasses(n, threads=1, memory_limit=18 * 10**9)
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    sizes = classes.sizes()
    print(f"{n} letters: {seconds:.1f} s on one thread, and {peak:.2f} GB")
    print(f"{sizes.sum():,} tableaux in {len(sizes):,} classes, the largest of {sizes.max():,}")
    print(f"{(sizes == 1).sum():,} unique rectification targets", flush=True)
    checked = check(classes, n, count)
    print(f"{count} sampled classes agree with k_knuth_class")
    print(f"{len(checked)} of them, with {sum(checked)} tableaux, agree with plain Python")
