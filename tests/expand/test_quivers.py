"""Coproducts and quiver coefficients."""

from itertools import product

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import shapes_inside

LARGE_RANKS = [[4, 3, 2, 1, 0], [6, 4, 2, 1], [6, 4, 2], [5, 3], [4]]


def triangles(n, largest):
    """All ranks with dimensions up to `largest`, from the numbers of strands between two spaces."""
    spans = [(i, j) for i in range(n + 1) for j in range(i, n + 1)]

    def extend(counts, dimensions):
        if len(counts) == len(spans):
            yield [
                [
                    sum(c for (a, b), c in zip(spans, counts, strict=True) if a <= i and j <= b)
                    for j in range(i, n + 1)
                ]
                for i in range(n + 1)
            ]
            return
        i, j = spans[len(counts)]
        for count in range(largest - max(dimensions[i : j + 1]) + 1):
            yield from extend(
                [*counts, count], [e + count * (i <= k <= j) for k, e in enumerate(dimensions)]
            )

    return list(extend([], [0] * (n + 1)))


def codimension(r):
    return sum(
        (r[i][k - 1] - r[i][k]) * (r[i + 1][k - 1] - r[i][k])
        for i in range(len(r))
        for k in range(1, len(r[i]))
    )


def check_signs(ranks, found):
    excesses = [sum(map(sum, key)) - codimension(ranks) for key in found]
    assert min(excesses) == 0
    assert all(c * (-1) ** excess > 0 for c, excess in zip(found.values(), excesses, strict=True))


@pytest.mark.parametrize(("n", "largest"), [(0, 3), (1, 4), (2, 3), (3, 2)])
def test_every_small_quiver_against_buchs_recursion(n, largest):
    for ranks in triangles(n, largest):
        for beta in (0, 2, -1):
            found = rh.quiver_coefficients(ranks, beta=beta)
            assert list(found.items()) == list(oracle.quiver_coefficients(ranks, beta=beta).items())
        check_signs(ranks, found)


def test_a_large_quiver():
    found = rh.quiver_coefficients(LARGE_RANKS)
    assert len(found) == 56_866
    check_signs(LARGE_RANKS, found)
    assert rh.quiver_coefficients([[300, 299, 298], [300, 299], [300]]) == rh.quiver_coefficients(
        [[3, 2, 1], [3, 2], [3]]
    )


def test_exactly_the_ranks_that_cannot_occur_are_refused():
    possible = triangles(2, 2)
    for a, b, c, d, e, f in product(range(3), repeat=6):
        if (ranks := [[a, b, c], [d, e], [f]]) not in possible:
            for function in (rh.quiver_coefficients, oracle.quiver_coefficients):
                with pytest.raises(rh.InvalidInputError, match="cannot occur"):
                    function(ranks)


@pytest.mark.parametrize(
    ("ranks", "message"),
    [
        ([[1, 2], [3]], r"r\(0,1\) = 2 cannot occur: it is more than r\(0,0\) = 1"),
        ([[2, 2, 0], [3, 2], [2]], r"r\(0,2\) = 0 cannot occur: .* at least 1"),
        ([[2, 1], [3, 1]], r"r\(1,1\) needs 1 entries, not 2"),
        ([[2, -1], [3]], r"r\(0,0\), entry 2 is -1"),
        ([], "a row for each space"),
        ("2,x/3", "not a whole number"),
        ("210/31/2", "triangle"),
    ],
)
def test_errors_name_the_entry(ranks, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        rh.quiver_coefficients(ranks)


def test_coproducts():
    for nu, beta in product([*shapes_inside(3, 2), (3, 1), (4, 2), (3, 2, 1)], (0, -1, 3)):
        assert list(rh.grothendieck_coproduct(nu, beta=beta).items()) == list(
            oracle.grothendieck_coproduct(nu, beta=beta).items()
        )
    for nu in [(4, 3, 1), (2, 2, 1, 1, 1), (5, 5, 2)]:
        found, values = rh.grothendieck_coproduct(nu), (2, 3, 5, 7, 11)
        assert found == {(mu, lam): c for (lam, mu), c in found.items()}
        split = (
            c
            * rh.stable_grothendieck_polynomial(lam, 2)(values[:2])
            * rh.stable_grothendieck_polynomial(mu, 3)(values[2:])
            for (lam, mu), c in found.items()
        )
        assert sum(split) == rh.stable_grothendieck_polynomial(nu, 5)(values)


@pytest.mark.sage
def test_tensors_are_mappings():
    t = rh.quiver_coefficients("2,1,0 / 3,1 / 2")
    assert t == {((2, 1), (2,)): 1, ((1, 1), (2, 1)): 1, ((2, 1), (2, 1)): -1} == dict(t)
    assert t == rh.TensorExpansion(dict(t)) != rh.TensorExpansion(dict(t), beta=1)
    assert (t[[2, 1], [2, 0]], t.get(((2, 1), ()))) == (1, None)
    assert list(reversed(t)) == list(t)[::-1]
    assert t.arrays()[0].tolist() == [[[1, 1], [2, 1]], [[2, 1], [2, 0]], [[2, 1], [2, 1]]]
    assert t.latex().startswith(r"G_{1,1} \otimes G_{2,1} + ")
    assert "</sub> ⊗ <i>G</i>" in t._repr_html_()
    assert "b*G1(2, 1)*G2(2, 1)" in str(t.to_sympy(beta="b"))
    assert str(t.to_sage()).count("#") == 3
    assert str(rh.quiver_coefficients([[4]])) == "1"
    with pytest.raises(rh.InvalidInputError, match="2 partitions"):
        rh.TensorExpansion({((1,), ()): 1, ((1,),): 1})


def test_the_command_line(cli):
    expected = rh.quiver_coefficients([[2, 1, 0], [3, 1], [2]])
    for ranks in (
        "2,1,0/3,1/2",
        "2,1,0 / 3,1 / 2",
        "2,1,0 3,1 2",
        "'2 1 0; 3 1; 2'",
        "[[2, 1, 0], [3, 1], [2]]",
    ):
        assert cli(f"quiver {ranks}")[1] == f"{expected}\n"
    assert rh.from_json(cli("quiver 2,1,0/3,1/2 --format json")[1]) == expected
    assert cli("quiver 2,1,0/3,1/2 --format csv")[1].splitlines()[:2] == [
        "term,coefficient",
        "1 1 | 2 1,1",
    ]
    assert cli("quiver 11,10/11")[1] == "G[1]\n"
    assert "r(0,1) = 2" in cli("quiver 1,2/3")[2]
