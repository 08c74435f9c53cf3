"""Growth diagrams, and what docs/questions.md says is checked."""

import random
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import plain, thinned


@pytest.mark.parametrize("rule", [None, "hecke-row"])
def test_against_the_oracle(rule):
    rng = random.Random(0)
    short = [word for length in range(5) for word in product((1, 2, 3), repeat=length)]
    longer = [
        rng.choices(range(1, 9), k=12 if rule is None else 40)
        for _ in range(25 if rule is None else 400)
    ]
    for word in [*short, *thinned(longer, 5), (9, 2, 30, 2)]:
        g = rh.growth_diagram(word, rule=rule)
        assert plain((g.shapes, g.P, g.Q)) == oracle.growth_diagram(word, rule=rule)


@pytest.mark.parametrize("rule", [None, "hecke-row"])
def test_the_sides_are_the_tableaux(rule):
    word = random.Random(1).choices(range(1, 100), k=600)
    g = rh.growth_diagram(word, rule=rule)

    def shape(rows, most):
        return tuple(filter(None, (sum(entry <= most for entry in row) for row in rows)))

    assert list(g.shapes[-1]) == [shape(g.P.rows, k) for k in range(max(word) + 1)]
    firsts = [[cell[0] for cell in row] for row in g.Q.rows]
    assert [column[-1] for column in g.shapes] == [shape(firsts, j) for j in range(601)]
    assert len(str(g).splitlines()) < 30
    assert "…" in str(g)
    assert len(g._repr_html_()) < 100_000


def test_pictures_have_a_cross_for_each_letter():
    g = rh.growth_diagram("24131")
    assert str(g).count("×") == g._repr_html_().count("×") == g.latex().count(r"\times") == 5
    assert str(rh.growth_diagram([])).strip() == "∅"


def test_refusals():
    with pytest.raises(rh.InvalidInputError, match="rule must be"):
        rh.growth_diagram("12", rule="edelman-greene")
    with pytest.raises(rh.LimitError, match="a grid of 101 by"):
        rh.growth_diagram([2**31 - 1] * 100)
    with pytest.raises(rh.LimitError):
        rh.growth_diagram(range(1, 300), memory_limit=10**5)


def longest_increasing(word):
    ends = []
    for place, letter in enumerate(word):
        ends.append(1 + max((ends[i] for i in range(place) if word[i] < letter), default=0))
    return max(ends, default=0)


def test_the_first_row_and_column():
    """Words of n letters have every pattern of order and adjacency among the numbers below 2n."""
    for length in range(1, 6):
        for word in thinned(product(range(1, 2 * length), repeat=length), 7 if length == 5 else 1):
            shape = rh.rsk(word, kind="IR").P.shape
            assert shape[0] == longest_increasing(word)
            assert len(shape) == longest_increasing(word[::-1]) or length == 5
    for word, rows, longest in [
        ("315224", 3, 2),
        ("315324", 2, 3),
        ("31522", 3, 2),
        ("31532", 2, 3),
    ]:
        assert (len(rh.rsk(word, kind="IR").P.shape), longest_increasing(word[::-1])) == (
            rows,
            longest,
        )


def outcomes_of_squares(length, letters, rule):
    """For the three corners, label and kind of each square in a last column, its fourth corners."""
    found = {}
    for word in (
        word
        for size in range(1, length + 1)
        for word in product(range(1, letters + 1), repeat=size)
    ):
        *_, before, after = rh.growth_diagram(word, rule=rule).shapes
        for k in range(word[-1], len(after)):
            label = None
            if word[-1] < k and before[k - 1] == after[k - 1]:
                below = [letter for letter in word if letter < k]
                rows = rh.growth_diagram(below, rule=rule).Q.rows
                label = next(r for r, row in enumerate(rows, start=1) if len(below) in row[-1])
            found.setdefault(
                (before[k - 1], before[k], after[k - 1], label, word[-1] == k), {}
            ).setdefault(after[k], word)
    return found


def test_labels_decide_the_squares_of_the_classical_rule_only():
    def undecided(*arguments):
        return [
            set(words.values())
            for words in outcomes_of_squares(*arguments).values()
            if len(words) > 1
        ]

    assert not undecided(6, 4, "hecke-row")
    assert not undecided(4, 7, None)
    assert not undecided(5, 3, None)
    assert {(2, 1, 3, 2, 1), (3, 1, 4, 2, 2)} in undecided(5, 4, None)


@pytest.mark.parametrize(
    ("first", "second", "word"),
    [("DR", "DS", "31242"), ("DR", "IR", "24213"), ("DS", "IS", "21431"), ("IR", "IS", "21431")],
)
def test_the_four_maps_change_shapes_from_five_letters_on(first, second, word):
    def keeps_the_shape(word):
        pair = rh.rsk(word, kind=first)
        return rh.rsk(rh.rsk_inverse(*pair), kind=second).P.shape == pair.P.shape

    assert not keeps_the_shape(word)
    assert all(keeps_the_shape(word) for n in range(5) for word in product(range(1, 8), repeat=n))
