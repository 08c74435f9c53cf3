"""Single coefficients, bounded expansions and products, against the whole."""

import json
import random
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import (
    REACH,
    commuting,
    conjugate,
    group,
    peeled,
    random_permutation,
    shapes_inside,
    side_by_side,
    thinned,
    transition,
    within,
)


def some_bounds(terms, rng):
    """Each bound alone and all together, at or next to a value that some term has."""
    measures = {
        "max_rows": len,
        "max_columns": lambda shape: max(shape, default=0),
        "max_degree": sum,
    }
    bounds = {
        name: max(0, measure(rng.choice(list(terms))) - rng.choice([0, 0, 1]))
        for name, measure in measures.items()
    }
    return [bounds, *({name: most} for name, most in bounds.items())]


def check_parts(w, rng, coefficients):
    whole = transition(w, -1)
    for bounds in some_bounds(whole, rng):
        assert rh.stable_grothendieck(w, **bounds) == within(whole, **bounds)
        bounds["max_degree"] = rh.Permutation(w).length()
        reduced = within(whole, **bounds)
        del bounds["max_degree"]
        assert rh.stanley(w, **bounds) == reduced
    for shape in rng.sample(list(whole), min(len(whole), coefficients)):
        neighbour = sorted(
            [*shape[1:], sum(shape[:1]) + rng.choice([-1, 1]) * bool(shape)], reverse=True
        )
        for wanted in (shape, tuple(filter(None, neighbour))):
            assert rh.stable_grothendieck_coefficient(w, wanted) == whole.get(wanted, 0)


def test_parts_in_s7():
    rng = random.Random(0)
    for w in thinned(group(7), 5):
        check_parts(w, rng, 20)


@pytest.mark.parametrize("n", [9, 11, 13])
def test_parts_of_larger_permutations(n):
    for seed in range(12):
        check_parts(random_permutation(n, seed), random.Random(seed), 25)


def test_parts_where_blocks_are_multiplied_or_letters_are_many():
    for bounds in ({"max_rows": 3}, {"max_columns": 4, "max_rows": 4}):
        assert rh.stanley(commuting(10), **bounds) == within(peeled(commuting(10), 0), **bounds)
    assert rh.stable_grothendieck_coefficient(commuting(10), [4, 3, 2, 1]) == 768
    for lam, mu in [([70, 2], [2, 1]), ([2, 2] + [1] * 70, [3, 1])]:
        check_parts(side_by_side(lam, mu), random.Random(0), 20)


def test_parts_match_the_oracle():
    for w, beta in product(group(4), (0, -1, 2)):
        options = {"beta": beta, "convention": "paper"}
        for bounds in ({"max_rows": 2}, {"max_columns": 1}, {"max_degree": 3}):
            assert rh.stable_grothendieck(w, **options, **bounds) == oracle.stable_grothendieck(
                w, **options, **bounds
            )
        for shape in shapes_inside(3, 3):
            assert rh.stable_grothendieck_coefficient(
                w, shape, **options
            ) == oracle.stable_grothendieck_coefficient(w, shape, **options)
    for lam, mu, nu in product(shapes_inside(2, 1), shapes_inside(1, 2), shapes_inside(3, 3)):
        assert rh.littlewood_richardson(lam, mu, nu, beta=3) == oracle.littlewood_richardson(
            lam, mu, nu, beta=3
        )


def test_mirror_images_have_the_same_coefficients():
    for seed in range(4):
        w = rh.Permutation(random_permutation(17, seed))
        turned = rh.Permutation([18 - w(i) for i in range(17, 0, -1)])
        shape = rh.IncreasingTableaux(w).sample(1, seed=seed)[0].shape
        # A listing is built from the permutation as given, and counts by other steps.
        listed = [
            rh.IncreasingTableaux(u, shape=nu)
            for u, nu in [
                (w, shape),
                (turned.inverse(), shape),
                (w.inverse(), conjugate(shape)),
                (turned, conjugate(shape)),
            ]
        ]
        assert all(members[0].size == sum(shape) for members in listed)
        assert {members.count() for members in listed} == {
            rh.stable_grothendieck_coefficient(w, shape, beta=1, convention="paper")
        }


@pytest.mark.parametrize("case", [case for case in REACH["coefficients"] if case["count"]])
def test_coefficients_in_s30(case):
    assert (
        rh.IncreasingTableaux(case["w"], shape=case["shape"]).count(memory_limit=2 * 10**9)
        == case["count"]
    )


def test_impossible_bounds_and_truth_build_nothing():
    w, little = random_permutation(60, 0), {"memory_limit": 100_000}
    length = rh.Permutation(w).length()
    for bounds in (
        {"max_rows": 9},
        {"max_columns": 9},
        {"max_degree": length - 1},
        {"max_rows": 0},
    ):
        assert rh.stable_grothendieck(w, **bounds, **little) == {}
    for shape in ([], [length], [1] * length, [40] * 40):
        assert rh.stable_grothendieck_coefficient(w, shape, **little) == 0
        assert not rh.IncreasingTableaux(w, shape=shape, **little)
    assert rh.IncreasingTableaux(w, **little)
    assert rh.DecreasingTableaux(w, reduced=True, **little)
    staircase = range(40, 0, -1)
    assert rh.grothendieck_product(staircase, staircase, max_rows=39, **little) == {}
    assert rh.littlewood_richardson(staircase, staircase, [2000], **little) == 0


def test_bounds_are_checked():
    with pytest.raises(rh.InvalidInputError, match="max_rows is -1"):
        rh.stanley("2143", max_rows=-1)
    with pytest.raises(TypeError, match="max_degree"):
        rh.stable_grothendieck("2143", max_degree=2.0)
    assert rh.stanley("2143", max_rows=10**30) == rh.stanley("2143")


def test_products_match_peeling_and_their_parts():
    rng, shapes = random.Random(0), shapes_inside(4, 4)
    lopsided = [
        ((9, 4), (7, 7)),
        ((2, 2, 2, 1, 1, 1, 1), (2, 1, 1, 1, 1, 1)),
    ]
    for lam, mu in [
        *product(shapes_inside(3, 2), shapes_inside(2, 3)),
        *(rng.sample(shapes, 2) for _ in range(60)),
        *lopsided,
    ]:
        beta = rng.choice([0, -1, -1, 2])
        whole = peeled(side_by_side(lam, mu), beta)
        assert list(rh.grothendieck_product(lam, mu, beta=beta).items()) == list(whole.items())
        for bounds in some_bounds(whole, rng):
            assert rh.grothendieck_product(lam, mu, beta=beta, **bounds) == within(whole, **bounds)
        for nu in rng.choices(list(whole), k=5):
            assert rh.littlewood_richardson(lam, mu, nu, beta=beta) == whole[nu]


def test_jagged_products_follow_the_definition():
    lam, mu = (5, 4, 3, 2, 1), (6, 4, 3, 2, 1)
    found = rh.grothendieck_product(lam, mu, max_rows=6)
    first, second = (rh.Expansion({shape: 1}, basis="grothendieck") for shape in (lam, mu))
    assert found == first.multiply(second, max_rows=6)
    five = rh.grothendieck_product(lam, mu, max_rows=5)
    assert five.polynomial(5) == first.polynomial(5) * second.polynomial(5)


def test_the_graph_does_not_depend_on_threads():
    w = random_permutation(19, 3)
    one, two = (rh.IncreasingTableaux(w, threads=threads) for threads in (1, 2))
    assert one.sample(50, seed=0) == two.sample(50, seed=0)


def test_the_command_line(cli):
    assert cli("expand 31524 --max-degree 4")[1] == "G[2,2] + G[3,1]\n"
    assert cli("expand 31524 --max-columns 2 --basis schur")[1] == "s[2,2]\n"
    assert cli("expand 31524 --max-rows 1")[1] == "0\n"
    assert cli("expand 31524 --coefficient 3,2 --beta 5")[1] == "5\n"
    assert cli("expand 31524 --coefficient 2,2,1 --convention paper --format csv")[
        1
    ].splitlines() == ["w,term,coefficient", "3 1 5 2 4,2 2 1,-1"]
    assert (
        json.loads(cli("expand 31524 --coefficient 3,2 --basis schur --format json")[1])[
            "coefficient"
        ]
        == 0
    )
    for options in (
        "--basis lascoux --max-rows 2",
        "--coefficient 2 --max-rows 1",
        "--max-rows -1",
        "--coefficient 1,2",
    ):
        assert cli(f"expand 31524 {options}")[:2] == (2, "")
