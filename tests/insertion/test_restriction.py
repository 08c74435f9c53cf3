"""Each step of the proof in docs/questions.md that deleting the largest letter commutes with Φ."""

from itertools import zip_longest

import rowhecke as rh
from support import group


def is_ejectable(rows, i, x):
    return (
        i < len(rows)
        and x in rows[i]
        and (x + 1 not in rows[i] or is_ejectable(rows, i + 1, x + 1))
    )


def without(rows, k):
    return tuple(filter(None, (tuple(x for x in row if x != k) for row in rows)))


def check_tableau(P, k):
    """Returns how many insertions had two runs that part."""
    smaller, parted = without(P, k), 0

    def holds(i, *letters):
        return i < len(P) and set(letters) <= set(P[i])

    def is_fragile(i, x):
        return is_ejectable(smaller, i, x) and not is_ejectable(P, i, x)

    def follows(i, z, x):
        return (
            x <= z
            and holds(i, *range(x, z + 1))
            and not any(is_ejectable(P, i, u) for u in range(x + 1, z))
        )

    for i, row in enumerate(P):
        for x in set(row) - {k}:
            assert is_ejectable(smaller, i, x) or not is_ejectable(P, i, x)
            is_stair = all(holds(i + u - x, u, u + 1) for u in range(x, k))
            assert is_fragile(i, x) == (is_stair and not holds(i + k - x, k))
    for letter in range(1, k + 1):
        traces = [rh.trace_phi(rh.IncreasingTableau(T), letter) for T in (P, smaller)]
        assert without(traces[0][-1].tableau.rows, k) == without(traces[1][-1].tableau.rows, k)
        # The letter that enters each row. A run that has ended or carries k is over.
        runs = [[step.letter for step in trace if step.letter < k] for trace in traces]
        rows = list(enumerate(zip_longest(*runs)))
        if (first := next((i for i, (a, b) in rows if a != b), None)) is not None:
            parted += 1
            x = min(z for z in rows[first][1] if z)
            for i, passed in rows[first:]:
                assert is_fragile(i, x + i - first)
                assert all(follows(i, z, x + i - first) for z in passed if z)
    return parted


def check_all(k):
    return sum(check_tableau(P.rows, k) for w in group(k + 1) for P in rh.IncreasingTableaux(w))


def test_each_step_for_all_tableaux_with_entries_up_to_5():
    assert sum(map(check_all, range(1, 6))) > 0
