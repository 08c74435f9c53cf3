"""Sage (as passagemath) and SymPy."""

import operator
import re

import pytest
import sympy

import rowhecke as rh
from rowhecke import _core
from support import KINDS, python

X1 = sympy.Symbol("x1")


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


SUMS = [
    *(
        make(w, beta=beta)
        for make in (rh.stable_grothendieck, rh.grothendieck_to_lascoux, rh.grothendieck_polynomial)
        for w in ("321", "2143")
        for beta in (-2, -1, 0, 1)
    ),
    *(rh.grothendieck_coproduct([1], beta=beta) for beta in (-1, 0, 1)),
    *(rh.quiver_coefficients([[3, 1], [3]], beta=beta) for beta in (-1, 0, 1)),
    rh.stanley("321"),
    rh.stanley("2143"),
]


@pytest.mark.parametrize("system", ["sage", "sympy"])
def test_conversion_keeps_what_is_equal_and_what_is_not(system):
    converted = [getattr(value, f"to_{system}")() for value in SUMS]
    assert [[a == b for b in converted] for a in converted] == [
        [a == b for b in SUMS] for a in SUMS
    ]
    assert list(map(getattr(rh, f"from_{system}"), converted)) == SUMS


def test_values_come_back_from_sage():
    pairs = [rh.rsk(word, kind=kind) for word in ("", "11", "1312313") for kind in KINDS]
    for value in (*pairs, *(T for pair in pairs for T in pair), rh.CompatiblePair("24", "33")):
        assert rh.from_sage(value.to_sage()) == value
    for w in (rh.Permutation("21"), rh.Permutation("21").padded(4)):
        assert rh.from_sage(w.to_sage()).one_line == w.one_line


def test_sages_own_values():
    from passagemath_combinat import (
        KeyPolynomials,
        SchubertPolynomialRing,
        SymmetricFunctions,
        Tableau,
    )
    from passagemath_modules import GF, QQ, ZZ

    p = SymmetricFunctions(QQ).p()
    assert rh.from_sage(p[2]) == rh.stanley("312") - rh.stanley("231")
    assert rh.from_sage(p[1].coproduct()) == rh.grothendieck_coproduct([1], beta=0)
    schubert = SchubertPolynomialRing(ZZ)([1, 4, 3, 2]).expand()
    assert rh.from_sage(schubert) == rh.schubert_polynomial("1432")
    assert rh.from_sage(KeyPolynomials(ZZ)([0, 2])).polynomial(2) == rh.key_polynomial([0, 2])
    assert rh.from_sage(ZZ["x3", "x2"].gen(0)) == {(0, 0, 1): 1}
    for x, message in [
        (p[2] / 2, "not an integer"),
        (SymmetricFunctions(GF(3)).s()[1], "Finite Field"),
        (ZZ["a", "b"].gen(0), "they are a, b"),
        (Tableau([[(1, 2)]]), "pass it to the class"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            rh.from_sage(x)
    with pytest.raises(TypeError):
        rh.from_sage([1, 2])


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
@pytest.mark.sage
def test_other_systems_do_not_take_a_sum_for_a_scalar(operation):
    for ours in (rh.stanley("2143"), rh.stanley([]), rh.schubert_polynomial("132")):
        sage = rh.stanley("21").to_sage()
        for theirs, way in [(sage, "to_sage"), (ours.to_sage(), "to_sage"), (X1, "to_sympy")]:
            for operands in ((ours, theirs), (theirs, ours)):
                with pytest.raises(TypeError, match=way):
                    operation(*operands)
        for number in (0, 1, 2):
            found = operation(sage.base_ring()(number), ours)
            assert (type(found), found) == (type(ours), operation(number, ours))


def test_sympys_own_expressions():
    s, G = sympy.Function("s"), sympy.Function("G")
    assert rh.from_sympy(sympy.Poly((X1 - 1) ** 2)) == {(2,): 1, (1,): -2, (): 1}
    assert rh.from_sympy((s(1) + 1) * s(1)) == rh.stanley("2143") + rh.stanley("21")
    assert rh.stanley([]).to_sympy() == rh.stable_grothendieck([]).to_sympy() == 1
    assert rh.stable_grothendieck("2143").to_sympy(beta=0) == rh.stanley("2143").to_sympy()
    x0, b = sympy.symbols("x0 b")
    for x in (
        X1 / 2,
        2.0 * X1,
        1 / X1,
        x0,
        b * G(1),
        s(1) + G(1),
        X1 * s(1),
        s(1, 2),
        sympy.sin(X1),
    ):
        with pytest.raises(rh.InvalidInputError):
            rh.from_sympy(x)


def test_terms_that_the_user_gives_do_not_show_their_beta():
    for value in (
        rh.Expansion({(1,): 1, (2,): 1}, basis="grothendieck"),
        rh.Expansion({(1,): 1, (2,): 1}, basis="lascoux").polynomial(2),
        rh.TensorExpansion({((1,),): 1, ((2,),): 1}),
    ):
        for same in (value, rh.from_json(value.to_json())):
            with pytest.raises(rh.InvalidInputError, match="symbolic beta"):
                same.to_sympy(beta="b")


def test_no_name_is_sympys_own():
    bases = [basis.name for basis in _core.Basis.all() if basis.name != "monomial"]
    sums = [rh.Expansion({(2, 1): 2}, basis=basis) for basis in bases]
    for value in (*sums, *SUMS, rh.schubert_product("132", "21")):
        x = value.to_sympy()
        assert sympy.sympify(str(x)) == x
    S = sympy.Function("S")
    assert rh.from_sympy(S(1, 3, 2) * S(2, 1)) == rh.schubert_product("132", "21")


def test_sympys_expressions_are_worked_out_here(monkeypatch):
    monkeypatch.setattr(sympy, "expand", None)
    x1, x2, x3 = sympy.symbols("x1:4")
    G1, G2, s = sympy.symbols("G1 G2 s", cls=sympy.Function)
    assert rh.from_sympy((x1 + x2 + x3) ** 30) == rh.schubert_polynomial("1243") ** 30
    assert rh.from_sympy(((x1 + 1) ** 2 - (x1 - 1) ** 2) / 4) == {(1,): 1}
    assert rh.from_sympy((s(1) - 2) ** 3) == (rh.stanley("21") - 2) ** 3
    assert rh.from_sympy((G1(1) + 2) * G2(2)) == {((1,), (2,)): 1, ((), (2,)): 2}
    for x in (
        (x1 + x2) ** 30_000_000,
        x1 ** (2**31),
        sympy.Pow(3, 10**30, evaluate=False),
        (s(1) + 1) ** 30_000_000,
    ):
        with pytest.raises(rh.LimitError):
            rh.from_sympy(x)
    monkeypatch.undo()
    with pytest.raises(rh.InvalidInputError, match=r"of x1\^2000 is not an integer"):
        rh.from_sympy(x1**2000 / 2 + x2)
    with pytest.raises(rh.InvalidInputError, match="y is not an integer"):
        rh.from_sympy((x1 + sympy.Symbol("y")) ** 300_000)


def test_what_cancels_in_sympy_is_read():
    b, G1 = sympy.Symbol("b"), sympy.Function("G1")
    assert rh.from_sympy((X1**2 + X1) / X1) == {(1,): 1, (): 1}
    assert rh.from_sympy((X1 + b) * (X1 - b) + b**2) == {(2,): 1}
    for x in (G1(1) ** 2, G1(1) * G1(4) - G1(2) * G1(3)):
        with pytest.raises(rh.InvalidInputError, match="one function for each factor"):
            rh.from_sympy(x)


def test_sages_latex_has_no_double_subscript():
    for value in (*SUMS, rh.schubert_product("132", "21", beta=-2)):
        x = value.to_sage()
        assert not re.search(r"_(\w|\{[^{}]*\})\w*_", x._latex_())
    assert r"\beta=1" in rh.stable_grothendieck("21", beta=1).to_sage()._latex_()


def test_sages_infinite_polynomial_rings():
    from passagemath_combinat import KeyPolynomials
    from passagemath_modules import QQ, ZZ
    from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing

    # Sage expands a key polynomial in this ring, whose variables count from 0.
    z = KeyPolynomials(ZZ).polynomial_ring().gen()
    assert rh.from_sage(z[0] + z[1]) == rh.key_polynomial([0, 1])
    assert rh.from_sage(z[1] ** 2) == {(0, 2): 1}
    for implementation in ("dense", "sparse"):
        ring = InfinitePolynomialRing(QQ, ["x", "y"], implementation=implementation)
        x, y = ring.gens()
        assert rh.from_sage(x[1] * x[3] ** 2 + 2) == {(1, 0, 2): 1, (): 2}
        assert [rh.from_sage(ring(number)) for number in (0, 3)] == [0, 3]
        with pytest.warns(UserWarning, match="x_0 is x1"):
            assert rh.from_sage(x[0] + x[1]) == rh.schubert_polynomial("132")
        with pytest.raises(rh.InvalidInputError, match=r"of x1\*x3\^2 is 1/2"):
            rh.from_sage(x[1] * x[3] ** 2 / 2)
        for wrong in (x[1] + y[1], y[1]):
            with pytest.raises(rh.InvalidInputError):
                rh.from_sage(wrong)


def test_a_long_quotient_that_cancels_is_read():
    x1, x2 = sympy.symbols("x1 x2")
    assert rh.from_sympy((x1**30002 + x1**30001) / x1) == rh.Polynomial({(30001,): 1, (30000,): 1})
    long = sympy.Add(*(x1 * x2**k for k in range(1100)))
    assert rh.from_sympy(long / x1) == rh.Polynomial({(0, k): 1 for k in range(1100)})
