"""Answers recorded from other systems by `helpers/record_peers.py`."""

import json
from fractions import Fraction
from itertools import pairwise

import pytest

import rowhecke as rh
from support import TESTS, plain, side_by_side

pytestmark = pytest.mark.emulated


def cases(name):
    _source, *lines = (TESTS / "data/peers" / f"{name}.jsonl").read_text().splitlines()
    assert len(lines) >= 25
    return map(json.loads, lines)


def terms(case):
    return dict(rh.Polynomial({tuple(key): coefficient for key, coefficient in case["terms"]}))


def test_sage_hecke_insertion():
    for case in cases("sage_hecke"):
        assert plain(rh.hecke_rsk(case["word"])) == plain([case["P"], case["Q"]])
        assert rh.hecke_rsk_inverse(case["P"], case["Q"]) == tuple(case["word"])


def test_sage_edelman_greene_insertion():
    for case in cases("sage_edelman_greene"):
        P, Q = rh.rsk(case["word"], kind="IR", rule="edelman-greene")
        assert P.rows == plain(case["P"])
        assert [[len(case["word"]) + 1 - label for (label,) in row] for row in Q.rows] == case["Q"]


def test_schubmult_column_insertion():
    for case in cases("schubmult_column_insertion"):
        P, Q = rh.rsk(case["word"], case["labels"], kind="IS")
        assert [[r, c] for r, length in enumerate(P.shape) for c in range(length)] == case["cells"]
        assert (sum(P.rows, ()), sum(Q.rows, ())) == plain([case["P"], case["Q"]])


@pytest.mark.parametrize(
    ("name", "compute"),
    [
        ("sage_key", lambda case: rh.key_polynomial(case["alpha"])),
        (
            "schubmult_grothendieck",
            lambda case: rh.grothendieck_polynomial(case["w"], beta=case["beta"]),
        ),
        (
            "schubmult_lascoux",
            lambda case: rh.grothendieck_to_lascoux(case["w"], beta=case["beta"]),
        ),
        ("symfn_stanley", lambda case: rh.stanley(case["w"])),
        (
            "lrcalc_skew_shapes",
            lambda case: rh.stanley(rh.Permutation.from_skew(case["outer"], case["inner"])),
        ),
    ],
)
def test_expansions_and_polynomials(name, compute):
    for case in cases(name):
        assert compute(case) == terms(case)


def test_lrcalc_gives_the_lowest_degree_of_products():
    for case in cases("lrcalc_products"):
        product, degree = (
            rh.grothendieck_product(case["lam"], case["mu"]),
            sum(case["lam"] + case["mu"]),
        )
        assert {shape: c for shape, c in product.items() if sum(shape) == degree} == terms(case)


def test_sage_k_theoretic_puzzles():
    for case in cases("sage_puzzles"):
        lam, mu, box = (
            case["lam"],
            case["mu"],
            {"max_rows": case["rows"], "max_columns": case["columns"]},
        )
        assert rh.grothendieck_product(lam, mu, **box) == terms(case)
        assert rh.stable_grothendieck(side_by_side(lam, mu), **box) == terms(case)
        for nu, coefficient in case["terms"]:
            assert rh.littlewood_richardson(lam, mu, nu) == coefficient


def test_lrcalc_coefficients():
    for case in cases("lrcalc_products"):
        lam, mu = case["lam"], case["mu"]
        for nu, coefficient in case["terms"]:
            assert rh.littlewood_richardson(lam, mu, nu, beta=0) == coefficient
            assert rh.stable_grothendieck_coefficient(side_by_side(lam, mu), nu) == coefficient


def test_sage_k_bender_knuth_moves():
    for case in cases("sage_moves"):
        T, m = rh.IncreasingTableau(case["T"]), case["max_entry"]
        assert plain([T.bender_knuth(i) for i in range(1, m)]) == plain(case["moves"])
        assert plain([T.k_promotion(m), T.k_evacuation(m)]) == plain(
            [case["promotion"], case["evacuation"]]
        )


@pytest.mark.parametrize("name", ["schubmult_products", "symfn_products", "lrcalc_flag_products"])
def test_schubert_products(name):
    for case in cases(name):
        u, v, beta = case["u"], case["v"], case["beta"]
        expected = {rh.Permutation(w).one_line: c for w, c in case["terms"]}
        assert rh.schubert_product(u, v, beta=beta, n=case.get("n")) == expected
        for w in list(expected)[::7]:
            assert rh.schubert_coefficient(u, v, w, beta=beta) == expected[w]


def test_recorded_equivariant_puzzles():
    roots = [(j + 1) ** 3 - j**3 for j in range(1, 9)]
    for case in cases("sage_equivariant_puzzles"):
        product = rh.equivariant_product(case["u"], case["v"], n=len(case["u"]))
        expected = {rh.Permutation(w).one_line: value for w, value in case["terms"]}
        assert {w: c(roots) for w, c in product.items()} == expected


def test_schubmult_equivariant_products():
    y = [Fraction(j**3 + 1) for j in range(1, 15)]
    for case in cases("schubmult_equivariant"):
        beta = case["beta"]
        product = rh.equivariant_product(case["u"], case["v"], beta=beta)
        if beta:
            characters = [(1 + beta * p) / (1 + beta * q) for p, q in pairwise(y)]
            found = {w: product.characters(w)(characters) for w in product}
        else:
            found = {w: c([q - p for p, q in pairwise(y)]) for w, c in product.items()}
        assert found == {rh.Permutation(w).one_line: Fraction(c) for w, c in case["terms"]}


def test_sage_orders_and_patterns():
    for case in cases("sage_permutations"):
        n = len(case["w"])
        w = rh.Permutation(case["w"]).padded(n)
        assert w.inversions() == plain(case["inversions"])
        assert list(map(list, w.lower_covers())) == case["lower_covers"]
        assert list(map(list, w.upper_covers(n))) == case["upper_covers"]
        for line, *expected in case["orders"]:
            u = rh.Permutation(line)
            assert [u.bruhat_le(w), u.weak_le(w), u.weak_le(w, side="left")] == expected
        assert all(w.avoids(pattern) == expected for pattern, expected in case["avoids"])


def test_sage_keys_and_atoms():
    for case in cases("sage_keys_and_atoms"):
        for basis in ("key", "atom"):
            assert rh.schubert_polynomial(case["w"]).to_basis(basis) == terms(
                {"terms": case[basis]}
            )


def test_schubmult_diagrams():
    for case in cases("schubmult_diagrams"):
        w = rh.Permutation(case["w"])
        assert rh.Permutation(case["u"]).bruhat_le(w) == case["bruhat_le"]
        assert w.diagram() == plain(case["diagram"])
        assert (w.is_vexillary(), w.is_dominant()) == (case["is_vexillary"], case["is_dominant"])


def test_schubmult_slides_and_glides():
    for case in cases("schubmult_slides_and_glides"):
        for basis in ("slide", "glide"):
            element = rh.Expansion({tuple(case["alpha"]): 1}, basis=basis, beta=1)
            assert element.polynomial() == terms({"terms": case[basis]})


def test_schubmult_bumpless_pipe_dreams_and_their_bijection():
    for case in cases("schubmult_bumpless"):
        # Row i of the pipe dream lists the letter i + j - 1 for a cross in column j.
        expected = {
            rh.BumplessPipeDream(matrix): rh.PipeDream(
                [(i, letter - i + 1) for i, row in enumerate(rows, 1) for letter in row]
            )
            for matrix, rows in case["pairs"]
        }
        assert {
            b: b.pipe_dream() for b in rh.BumplessPipeDreams(case["w"], reduced=True)
        } == expected


def test_schubmult_bijection_with_marks():
    entries = {"R": 1, "J": -1, "M": -2}
    for case in cases("schubmult_marked_bumpless"):
        rows = enumerate(case["rows"], 1)
        d = rh.PipeDream([(i, letter - i + 1) for i, row in rows for letter in row])
        b = rh.BumplessPipeDream([[entries.get(tile, 0) for tile in row] for row in case["tiles"]])
        assert (d.bumpless(), b.pipe_dream()) == (b, d)


@pytest.mark.parametrize("crystal", ["reduced", "star"])
def test_crystals_of_decreasing_factorisations(crystal):
    """They are of S_5, with three factors."""
    for case in cases(f"sage_{crystal}_crystals"):
        pairs = [
            rh.CompatiblePair.from_factors([[5 - letter for letter in u] for u in factors])
            for factors in case["factors"]
        ]
        for x, targets in zip(pairs, case["f"], strict=True):
            for i, target in enumerate(targets, 1):
                assert x.f(i, crystal=crystal) == (None if target is None else pairs[target])
                assert target is None or pairs[target].e(i, crystal=crystal) == x
