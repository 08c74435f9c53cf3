"""One letter at a time: against the oracle, and against the theorems."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import BOUNDARIES, all_strict, outcome, plain, strict, thinned, words

orders = pytest.mark.parametrize("increasing", [False, True])


def check_against_oracle(P, letters, corners):
    order = {"increasing": isinstance(P, rh.IncreasingTableau)}
    for letter in letters:
        assert plain(rh.phi(P, letter)) == oracle.phi(P, letter, **order)
        assert plain(rh.trace_phi(P, letter)) == plain(oracle.trace_phi(P, letter, **order))
    for cell, alpha in ((cell, alpha) for cell in corners for alpha in (0, 1)):
        assert plain(rh.psi(P, cell, alpha)) == oracle.psi(P, cell, alpha, **order)
        assert plain(rh.trace_psi(P, cell, alpha)) == plain(
            oracle.trace_psi(P, cell, alpha, **order)
        )


@given(words(), st.booleans())
def test_any_alphabet_against_the_oracle(word, increasing):
    P = rh.rsk(word[1:], kind="IR" if increasing else "DS").P
    check_against_oracle(P, word[:3], P.corners())


@orders
def test_every_small_tableau_against_the_oracle(increasing):
    assert len(all_strict(5, increasing)) == 1450
    for rows in all_strict(4, increasing) + thinned(all_strict(5, increasing), 7):
        P = strict(rows, increasing)
        check_against_oracle(P, range(1, 8), P.corners())


@orders
@pytest.mark.parametrize("by", ["row", "column"])
def test_classical_insertion_against_the_oracle(increasing, by):
    for rows in all_strict(4, increasing) + all_strict(5, increasing)[::7]:
        P, options = strict(rows, increasing), {"by": by, "increasing": increasing}
        for letter in range(1, 7):
            inserted = rh.hecke_insert(P, letter, by=by)
            assert plain(inserted) == oracle.hecke_insert(rows, letter, **options)
            assert rh.hecke_reverse_insert(*inserted, by=by) == (P, letter)
        for cell, alpha in ((cell, alpha) for cell in P.corners() for alpha in (0, 1)):
            ejected = rh.hecke_reverse_insert(P, cell, alpha, by=by)
            assert plain(ejected) == oracle.hecke_reverse_insert(rows, cell, alpha, **options)
            assert rh.hecke_insert(*ejected, by=by) == (P, cell, alpha)


@pytest.mark.parametrize("letters", [*BOUNDARIES, 4094, 4095, 4096, 4097, 6000])
def test_storage_boundaries_against_the_oracle(letters):
    """A long first row sets the size of the alphabet, and a dense corner makes long diagonals."""
    rng = random.Random(letters)
    for low in (1, max(1, min(58, letters - 11)), letters - 11):
        active = range(low, low + 12)
        word = [*range(1, letters + 1), *rng.choices(active, k=rng.choice([25, 45]))]
        P = rh.rsk(word, kind="IR").P
        # The oracle is slow on a row of thousands.
        step = 3 if letters > 1000 else 1
        check_against_oracle(P, thinned(active[::3], step), thinned(P.corners()[1:4], step))


@orders
def test_the_theorems(increasing):
    for rows in all_strict(5, increasing):
        P = strict(rows, increasing)
        for cell, alpha in ((cell, alpha) for cell in P.corners() for alpha in (0, 1)):
            assert rh.phi(*rh.psi(P, cell, alpha)) == (P, cell, alpha)
        for letter in P.ejectable():
            assert rh.hecke_equivalent(P.row_word(), (*P.row_word(), letter))
        for letter in range(1, 7):
            new, cell, alpha = rh.phi(P, letter)
            assert rh.psi(new, cell, alpha) == (P, letter)
            assert new.size == P.size + alpha
            assert rh.hecke_equivalent(new.row_word(), (*P.row_word(), letter))
            for following in range(1, 7):
                continues_row = following > letter if increasing else following < letter
                assert (rh.phi(new, following).cell[1] > cell[1]) == continues_row


def test_the_lemmas_on_paths():
    for P in map(rh.DecreasingTableau, all_strict(5, False)):
        for corner in P.corners():
            cells, values = zip(*P.bumping_path(corner), strict=True)
            assert sorted(cells, key=lambda cell: cell[1]) == list(cells)
            assert values[-1] in P.ejectable()
            for step in (*rh.trace_psi(P, corner, 0), *rh.trace_psi(P, corner, 1)):
                from_here = rh.DecreasingTableau(step.tableau.rows[step.row - 1 :])
                assert (step.alpha == 0) == (step.letter in from_here.ejectable())


def test_plain_rows_and_named_results():
    assert rh.phi([], 3) == (rh.DecreasingTableau([[3]]), (1, 1), 1)
    assert rh.hecke_insert([[1]], 2).tableau == rh.IncreasingTableau([[1], [2]])
    assert rh.psi([[2, 1]], (1, 2), 1).letter == 1


@orders
@given(words(), words(), st.sampled_from([None, "hecke-row", "edelman-greene"]))
def test_a_word_into_a_tableau_against_the_oracle(increasing, first, word, rule):
    if rule == "edelman-greene":
        first, word = rh.hecke_reduce(first), word[:3]
    P = strict([], increasing).insert(first)
    expected = outcome(oracle.insert, P, word, rule=rule, increasing=increasing)
    assert outcome(P.insert, word, rule=rule) == expected


@pytest.mark.parametrize("letters", [7, 100, 300, 3000])
def test_a_word_in_two_parts_gives_the_tableau_of_rsk(letters):
    word = random.Random(letters).choices(range(1, letters + 1), k=6000)
    head, tail = word[:4000], word[4000:]
    assert rh.rsk(head, kind="IR").P.insert(tail) == rh.rsk(word, kind="IR").P
    assert rh.rsk(tail).P.insert(head[::-1]) == rh.rsk(word).P
    assert rh.hecke_rsk(head).P.insert(tail, rule="hecke-row") == rh.hecke_rsk(word).P


@pytest.mark.parametrize("letters", [129, 200, 400])
def test_long_words_against_traces(letters):
    """Traces take every row by the general rule, and the oracle checks those on short words."""
    word = random.Random(letters).choices(range(1, letters + 1), k=4000)
    P = rh.rsk(word[:-15], kind="IR").P
    for letter in word[-15:]:
        P = rh.trace_phi(P, letter)[-1].tableau
    pair = rh.rsk(word, kind="IR")
    assert pair.P == P
    assert rh.hecke_equivalent(P.row_word(), word)
    assert list(rh.rsk_inverse(*pair).word) == word
