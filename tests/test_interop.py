"""Sage (as passagemath) and SymPy."""

import pytest
import sympy

import rowhecke as rh
from support import python


def test_sage_objects_out_and_in():
    w = rh.Permutation("31524")
    assert (w.to_sage().length(), rh.Permutation(w.to_sage())) == (4, w)
    assert rh.hecke_product(w.to_sage().reduced_word()) == w
    for kind in ("DS", "IR"):
        pair = rh.rsk("1312313", "3322211", kind=kind)
        assert [type(T)(T.to_sage()) for T in pair] == list(pair)
        compatible = rh.rsk_inverse(*pair.to_sage(), kind=kind)
        assert rh.rsk(*compatible.to_sage(), kind=kind) == pair

    from sage.combinat.partition import Partition
    from sage.combinat.rsk import RSK
    from sage.rings.integer import Integer

    word = [Integer(letter) for letter in (2, 4, 1, 3, 1, 1)]
    assert rh.hecke_rsk(word).to_sage() == RSK(word, insertion=RSK.rules.Hecke)
    assert rh.schur_polynomial(Partition([2, 1]), Integer(2)) == {(2, 1): 1, (1, 2): 1}


def test_sage_expansions_and_polynomials():
    assert str(rh.stanley("2143").to_sage()) == "s[1, 1] + s[2]"
    for expansion in (rh.stable_grothendieck("31524"), rh.grothendieck_to_lascoux("2143")):
        assert {tuple(index): c for index, c in expansion.to_sage()} == expansion
    for w in ([], "21", "2143"):
        polynomial = rh.grothendieck_polynomial(w).to_sage()
        point = [2, 3, 5][: polynomial.parent().ngens()]
        assert polynomial(*point) == rh.grothendieck_polynomial(w)(point)


def test_sage_is_started_when_needed():
    assert python("import rowhecke as rh; print(rh.stanley('312').to_sage())").stdout == "s[2]\n"


def test_sympy_with_a_symbolic_beta():
    x1, x2, beta = sympy.symbols("x1 x2 beta")
    G = sympy.Function("G")
    f = rh.grothendieck_polynomial("132")
    assert f.to_sympy() == x1 + x2 - x1 * x2
    assert (
        f.to_sympy(beta=beta)
        == rh.grothendieck_polynomial("132", beta=7).to_sympy(beta="beta")
        == x1 + x2 + beta * x1 * x2
    )
    assert (2 * f * f).to_sympy(beta=beta) == sympy.expand(2 * f.to_sympy(beta=beta) ** 2)
    assert rh.stable_grothendieck("2143").to_sympy(beta=beta) == G(1, 1) + G(2) + beta * G(2, 1)
    assert rh.Polynomial({}).to_sympy() == 0
    for lost in (f + 1, rh.schubert_polynomial("132")):
        with pytest.raises(rh.InvalidInputError, match="symbolic beta needs"):
            lost.to_sympy(beta=beta)


def test_a_missing_package_is_named():
    code = "import sys, rowhecke as rh; sys.modules['sympy'] = None; rh.stanley('21').to_sympy()"
    assert "rowhecke[sympy]" in python(code).stderr
