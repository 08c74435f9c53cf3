"""Text and other libraries' objects as input, and comparisons."""

from collections import ChainMap
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest
import sympy
import sympy.combinatorics

import rowhecke as rh
from rowhecke import oracle
from support import all_strict, group


@pytest.fixture(scope="module")
def sage():
    import passagemath_combinat
    import passagemath_modules

    return type("Sage", (), vars(passagemath_modules) | vars(passagemath_combinat))


@pytest.mark.parametrize(
    "text",
    [
        "{1, 2, 10}",
        r"$\left( 1,\, 2,\, 10 \right)$",
        r"\langle 1, 2, 10 \rangle",
        "s_{1} s_{2} s_{10}",
        "s₁s₂s₁₀",
        "σ₁·σ₂·σ₁₀",
        "s[1]*s[2]*s[10]",
        "12(10)",
        "12{10}",
        "word: 1,2,10",
        "c(1, 2, 10)",
        "array([ 1,  2, 10], dtype=int32)",
        "[np.int64(1), np.int64(2), np.int64(10)]",
        "[1, 2,\n 10];\n",
    ],
)
def test_ways_to_write_a_word(text):
    assert rh.hecke_reduce(text) == (1, 2, 10)


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 1",
        "1 2, 2 1",
        "1,2;2,1",
        "s1*s2, s2",
        "s1 2",
        "s1^2",
        "s[2]",
        "(1,2)(3,4)",
        "w =",
        "1e5",
    ],
)
def test_text_that_is_not_one_word(text):
    with pytest.raises(rh.InvalidInputError):
        rh.hecke_reduce(text)


def test_every_printed_form_is_read_back():
    tableaux = [
        *rh.rsk([3, 1, 12, 1, 1, 2], kind="IS"),
        *rh.rsk([12, 1, 1, 2], kind="DR"),
        *rh.rsk([]),
    ]
    for value in [
        *tableaux,
        rh.Permutation("231"),
        rh.Permutation(range(11, 0, -1)),
        rh.Permutation([]),
    ]:
        for text in (repr(value), str(value), value.latex(), value._latex_(), value.to_json()):
            assert type(value)(text) == value
    P = rh.IncreasingTableau([[1, 3, 10], [2]])
    for text in (
        "13(10)/2",
        "1 3 10 / 2",
        "{{1,3,10},{2}}",
        str(P.rows),
        r"\ytableaushort{13{10},2}",
    ):
        assert rh.IncreasingTableau(text) == P
    assert rh.phi(repr(P), 2) == rh.phi(P, 2)
    assert rh.rsk_inverse(*map(repr, tableaux[:2])).word == (3, 1, 12, 1, 1, 2)
    with pytest.raises(rh.InvalidInputError, match="cut short"):
        rh.IncreasingTableau(str(rh.IncreasingTableau([range(1, 99)])))


def test_shapes_as_text():
    for text in ("31", "3,1,0", "{3, 1}", "Partition([3, 1])", "(3,1)"):
        assert rh.Permutation.grassmannian(text) == rh.Permutation.grassmannian([3, 1])
    assert rh.schur_polynomial("[10]", 1) == {(10,): 1}
    for module, text in ((rh, "10"), (rh, "100"), (oracle, "10")):
        with pytest.raises(rh.InvalidInputError):
            module.schur_polynomial(text, 1)
    assert rh.key_polynomial("10") == {(1,): 1}


@pytest.mark.sage
def test_what_iterates_over_something_else_is_refused(sage):
    numbers = {1: 2, 2: 1}
    for value in (
        pd.DataFrame([[2, 1]], columns=[1, 2]),
        MappingProxyType(numbers),
        ChainMap(numbers),
        numbers.keys(),
        sympy.FiniteSet(2, 1),
        sympy.Matrix([[2], [1]]),
        sympy.Dict(numbers),
        sage.Set([2, 1]),
    ):
        for call in (rh.rsk, rh.stanley, rh.key_polynomial, lambda row: rh.batch.rsk([row])):
            with pytest.raises(TypeError, match="must be a sequence"):
                call(value)
    for value in (pd.Series([2, 1], index=[5, 6]), sympy.Range(2, 0, -1), sage.vector([2, 1])):
        assert rh.hecke_reduce(value) == (2, 1)
    assert rh.SetValuedTableau([[sage.Set([2, 1]), sympy.FiniteSet(3)]]).rows == (((1, 2), (3,)),)


def test_sages_words(sage):
    assert rh.rsk(sage.Word("1213")) == rh.rsk("1213") == rh.batch.rsk([sage.Word("1213")])[0]
    assert sage.Word("1213") in rh.ReducedWords(rh.hecke_product("1213"))
    with pytest.raises(TypeError, match="letter 1"):
        rh.rsk(sage.Word("abc"))


@pytest.mark.sage
def test_points(sage):
    f = rh.schur_polynomial([30], 2)
    assert f(sage.vector([1000, 0])) == f(iter([1000, 0])) == 1000**30
    grid = np.array([[1000, 1, 0], [0, 1, 2]])
    for values in (f(*grid), f(list(grid)), f(grid)):
        assert values.tolist() == [1000**30, 31, 2**30]
    with pytest.raises(rh.InvalidInputError, match="which axis"):
        f(grid.T)


def test_frames_in_a_batch():
    for names in (["a1", "a2"], [0, 1]):
        assert rh.batch.rsk(pd.DataFrame([[2, 1]], columns=names))[0] == rh.rsk([2, 1])
    for names in (["Unnamed: 0", "0"], ["id", "a"], ["a1", "length"], ["word", "labels"]):
        with pytest.raises(rh.InvalidInputError, match=repr(names[0])):
            rh.batch.rsk(pd.DataFrame([[2, 1]], columns=names))
    assert rh.batch.rsk(pd.Series([121]).astype(str))[0] == rh.rsk("121")


@pytest.mark.parametrize("kind", ["DS", "IS"])
def test_rows_of_our_own_arrays(kind):
    batch = rh.batch.rsk([[2, 4, 1, 3, 1], [1, 2], []], kind=kind)
    for pair, rows, word, labels in zip(
        batch, batch.tableaux, *rh.batch.rsk_inverse(batch), strict=True
    ):
        assert rh.rsk(word, labels, kind=kind) == pair
        assert type(pair.P)(rows) == pair.P
    members = rh.IncreasingTableaux("31524")
    for rows in next(members.chunks(9)):
        assert rows in members
        assert rows.tolist() in members
    with pytest.raises(rh.InvalidInputError, match="letter 2 is 0"):
        rh.rsk(np.array([1, 0, 2]))
    with pytest.raises(rh.InvalidInputError, match=r"cell \(2, 2\) is 0"):
        rh.DecreasingTableau([[2, 1], [1, 0]])


@pytest.mark.parametrize(
    "w", [[1, 2, 0], np.array([2, 1, 0]), "102", "[0]", sympy.combinatorics.Permutation([1, 0])]
)
def test_a_permutation_from_zero(w):
    with pytest.raises(rh.InvalidInputError, match=r"counts from 0.*add 1"):
        rh.stanley(w)


def test_bare_numbers():
    with pytest.raises(TypeError, match='write "31524"'):
        rh.stanley(31524)
    expansion = rh.stanley("2143")
    for lookup in (expansion.get, expansion.__getitem__, expansion.__contains__):
        with pytest.raises(TypeError, match=r"\(2,\)"):
            lookup(2)
    assert expansion["11"] == expansion[[2]] == expansion[np.array([2, 0])] == 1


def test_equality_respects_class_basis_and_beta():
    values = [
        rh.stanley("321"),
        rh.stable_grothendieck("321"),
        rh.stable_grothendieck("321", beta=1),
        rh.grothendieck_to_lascoux("321"),
        rh.grothendieck_to_lascoux("321", beta=0),
        rh.schubert_polynomial("321"),
    ]
    assert [[a == b for b in values] for a in values] == np.eye(6).tolist()
    assert all(value == {(2, 1): 1} and not value != {(2, 1): 1} for value in values)  # noqa: SIM202
    assert (
        len({*values, rh.stable_grothendieck("321", beta=0), rh.grothendieck_polynomial("321")})
        == 6
    )
    f = rh.schubert_polynomial("132")
    assert [f - f == 0, f - f + 7 == Fraction(7), rh.schubert_polynomial("123") == 1] == [True] * 3
    assert [f == 0, f == 1, f + 1 == 1, f - f == 1] == [False] * 4
    assert {f - f, f - f + 10**30} == {0, 10**30}


def test_a_letter_past_the_limit_is_no_member():
    assert [2**31] not in rh.ReducedWords("21")
    assert [[2**70]] not in rh.IncreasingTableaux("21")
    assert ([1], [2**31]) not in rh.CompatiblePairs("21", 3)
    assert "11" not in rh.CompatiblePairs("21", 1)


def test_iterating_and_sorting():
    w = rh.Permutation("3124")
    assert list(w) == [3, 1, 2]
    for call in (rh.rsk, rh.hecke_product, rh.key_polynomial, lambda w: rh.batch.rsk([w])):
        with pytest.raises(TypeError, match="reduced_word"):
            call(w)
    assert sorted(map(rh.Permutation, reversed(group(4)))) == list(map(rh.Permutation, group(4)))
    set_valued = [Q for shape in ([2, 1], [2], [1, 1], [3]) for Q in rh.SetValuedTableaux(shape, 3)]
    for tableaux in (list(map(rh.DecreasingTableau, all_strict(3, False))), set_valued):
        assert sorted(tableaux) == sorted(tableaux, key=lambda T: T.rows)
    with pytest.raises(TypeError):
        sorted([rh.DecreasingTableau([[1]]), rh.IncreasingTableau([[1]])])


@pytest.mark.parametrize(
    ("value", "absent", "malformed"),
    [
        (rh.stanley("2143"), [(3,), "21", [2**40]], [(2.0,), (1, 2), (-1,), ((2,),), "s[2]", {2}]),
        (rh.schubert_polynomial("132"), [(1, 2), "11"], [(1.0,), (0, -1), "x1", (True,)]),
        (rh.quiver_coefficients([[3, 1], [3]]), [((2,),)], [(2, 2), "22", 2, ((2,), (2,)), ()]),
        (rh.grothendieck_coproduct([1]), [((), ())], [(1,), ((1,),), {(1,), ()}, ((1.0,), ())]),
    ],
)
def test_only_a_well_formed_key_can_be_absent(value, absent, malformed):
    assert [(value.get(key, 0), key in value) for key in absent] == [(0, False)] * len(absent)
    for key in malformed:
        for lookup in (value.get, value.__getitem__, value.__contains__):
            with pytest.raises((TypeError, rh.InvalidInputError), match="is not a key"):
                lookup(key)


@pytest.mark.parametrize(
    ("read", "ambiguous", "clear"),
    [
        (
            lambda text: next(iter(rh.grothendieck_product(text, []))),
            ["(21)", "{21}", r"$\left(210\right)$", "( 33 )"],
            {"(12)": (12,), "(10)": (10,), "(21,)": (21,), "[21]": (21,), "c(21)": (21,)},
        ),
        (
            lambda text: rh.Permutation.from_code(text).code(),
            ["(12)", "(02)", "[02]", "(102)"],
            {"[12]": (12,), "(2)": (2,)},
        ),
        (rh.hecke_reduce, ["(12)", "{121}", "1. 2."], {"(10)": (10,), "3(12)": (3, 12)}),
        (lambda text: rh.DecreasingTableau(text).rows, ["(21)/(1)"], {"(21)/1": ((21,), (1,))}),
    ],
)
def test_text_with_two_readings(read, ambiguous, clear):
    assert {text: read(text) for text in clear} == clear
    for text in ambiguous:
        with pytest.raises(rh.InvalidInputError):
            read(text)
