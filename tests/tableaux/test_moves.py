"""K-Bender–Knuth moves, K-promotion and K-evacuation."""

import random
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import all_strict, strict, thinned


def check_strict(rows, m, increasing):
    T = strict(rows, increasing)
    for i in range(1, m + 1):
        assert T.bender_knuth(i).rows == oracle.bender_knuth(rows, i, increasing=increasing)
    for name in ("k_promotion", "k_evacuation"):
        moved = getattr(T, name)(m)
        assert (type(moved), moved.rows) == (
            type(T),
            getattr(oracle, name)(rows, m, increasing=increasing),
        )
    assert moved.k_evacuation(m) == T


@pytest.mark.parametrize("increasing", [True, False])
def test_strict_tableaux(increasing):
    for rows in thinned(all_strict(5, increasing), 5):
        check_strict(rows, 5 + len(rows) % 2, increasing)
    rng = random.Random(0)
    for letters in [7, 10, 16] * 20:
        P = rh.rsk(rng.choices(range(1, letters), k=40), kind="IR" if increasing else "DS").P
        check_strict(P.rows, letters, increasing)


@pytest.mark.parametrize(
    ("shape", "reverse"), list(product([(4,), (2, 2), (4, 1), (3, 2, 1)], [False, True]))
)
def test_set_valued_tableaux(shape, reverse):
    for T, i in thinned(product(rh.SetValuedTableaux(shape, 4, reverse=reverse), (1, 2, 3, 4)), 3):
        moved = T.bender_knuth(i)
        assert moved.rows == oracle.bender_knuth(T, i, increasing=not reverse)
        assert type(T)(moved.rows).bender_knuth(i) == T
        before, after = ((*U.weight(), 0, 0, 0, 0) for U in (T, moved))
        assert (after[i - 1], after[i]) == (before[i], before[i - 1])


def test_large_and_bad_arguments():
    T, most = rh.IncreasingTableau([[1, 3], [2]]), 2**31 - 1
    assert T.k_promotion(most).rows == ((1, 2), (most,))
    assert T.k_evacuation(most).k_evacuation(most) == T == T.bender_knuth(most - 1)
    with pytest.raises(rh.InvalidInputError, match=r"max_entry is 2, but cell \(1, 2\) holds 3"):
        T.k_evacuation(2)
    with pytest.raises(rh.InvalidInputError, match="i is 0"):
        T.bender_knuth(0)
    with pytest.raises(rh.LimitError):
        T.bender_knuth(most)
