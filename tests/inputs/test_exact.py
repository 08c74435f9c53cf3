"""A value is exact or refused, whatever holds it. `long/holders.py` tries the heavy libraries."""

import array
import ctypes
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import rowhecke as rh

F = rh.Polynomial({(4,): 1, (1, 3): -2})
FOURTH_POWER = rh.schubert_polynomial("51234")
MASKED = np.ma.array(3, mask=True)
NUMBERS = st.integers(10**5, 2**31 - 1)


class Column:
    """As those of polars and Arrow: it has no `ndim`, and its arithmetic wraps around."""

    def __init__(self, numbers, null_count=0):
        self._numbers, self.null_count = np.array(numbers), null_count

    def __array__(self, dtype=None, copy=None):
        return self._numbers

    def __len__(self):
        return len(self._numbers)

    def __iter__(self):
        return iter(self._numbers.tolist())

    def __pow__(self, exponent):
        return self._numbers**exponent


class Tensor(Column):
    """As those of JAX: its items are arrays again, and it cannot hold Python's objects."""

    ndim = property(lambda self: self._numbers.ndim)
    shape = property(lambda self: self._numbers.shape)
    dtype = property(lambda self: self._numbers.dtype)

    def __iter__(self):
        return map(Tensor, self._numbers)


def of_scalars(numbers):
    return np.fromiter(map(np.int64, numbers), object)


HOLDERS = {
    "int32": lambda numbers: np.array(numbers, np.int32),
    "scalars": of_scalars,
    "masked array": np.ma.array,
    "masked scalars": lambda numbers: np.ma.array(of_scalars(numbers)),
    "series": pd.Series,
    "series of scalars": lambda numbers: pd.Series(of_scalars(numbers), dtype=object),
    "nullable": lambda numbers: pd.Series(numbers, dtype="Int64"),
    "nullable array": pd.array,
    "categorical": lambda numbers: pd.Series(numbers, dtype="category"),
    "index": pd.Index,
    "ctypes": lambda numbers: np.ctypeslib.as_ctypes(np.array(numbers)),
    "memoryview": lambda numbers: memoryview(array.array("q", numbers)),
    "column": Column,
    "tensor": Tensor,
}
SCALARS = [np.int32, np.uint64, np.array, np.ma.array, ctypes.c_int64, Tensor]
SCALARS += [lambda x: Fraction(np.int64(x)), lambda x: of_scalars([x]).reshape(())]


def value_at(x, y):
    return x**4 - 2 * x * y**3


def check_holder(hold, xs, ys):
    """As the point, and as one coordinate of many points."""
    point = hold([xs[0], ys[0]])
    assert F(point) == rh.DoublePolynomial(F)(point, point) == value_at(xs[0], ys[0])
    assert FOURTH_POWER(hold([100000])) == 10**20
    assert list(np.asarray(F(hold(xs), hold(ys)))) == list(map(value_at, xs, ys))


@pytest.mark.parametrize("name", HOLDERS)
@given(points=st.lists(st.tuples(NUMBERS, NUMBERS), min_size=1, max_size=3))
@settings(max_examples=6)
def test_every_holder_of_integers(name, points):
    xs, ys = map(list, zip(*points, strict=True))
    check_holder(HOLDERS[name], xs, ys)
    if name != "tensor":
        assert rh.rsk(HOLDERS[name](xs)) == rh.rsk(xs)


@given(st.sampled_from(SCALARS), NUMBERS, NUMBERS)
@settings(max_examples=40)
def test_every_holder_of_one_integer(hold, x, y):
    assert F(hold(x), hold(y)) == F([hold(x), hold(y)]) == value_at(x, y)


def test_what_is_not_a_machine_integer_stays():
    assert list(FOURTH_POWER(Column([100000, 2]))) == [10**20, 16]
    assert FOURTH_POWER([np.array([0.5])]).dtype == float
    assert FOURTH_POWER([pd.Series([3], index=["a"])]).to_dict() == {"a": 81}
    assert FOURTH_POWER([pd.DataFrame({"a": [100000]})])["a"][0] == 10**20
    assert FOURTH_POWER(sympy.sqrt(2)) == 4
    assert list(FOURTH_POWER(np.poly1d([100000, 0]))) == [10**20, 0, 0, 0, 0]
    assert list(F(np.poly1d([1, 0]), np.poly1d([1]))) == [1, 0, 0, -2, 0]


def test_the_integers_of_gmpy2_are_no_arrays():
    mpz = pytest.importorskip("gmpy2").mpz
    assert FOURTH_POWER(mpz(100000)) == 10**20
    assert F(mpz(100000), mpz(1)) == F([mpz(100000), 1]) == value_at(100000, 1)


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_a_formula_for_a_column_is_refused(library):
    module = pytest.importorskip(library)
    if not hasattr(module, "col"):
        pytest.skip("this version has no formulas")
    with pytest.raises(TypeError, match="pass the column itself"):
        FOURTH_POWER(module.col("a"))


@pytest.mark.parametrize(
    "call",
    [
        lambda x: rh.rsk([x]),
        lambda x: rh.rsk([1], [x]),
        lambda x: rh.phi([[1]], x),
        lambda x: rh.Permutation([1, 2, x]),
        lambda x: rh.Permutation("21")(x),
        lambda x: rh.Permutation("21") ** x,
        lambda x: rh.IncreasingTableau([[x]]),
        lambda x: rh.SetValuedTableau([[[x]]]),
        lambda x: rh.SkewIncreasingTableau([[None, x]]),
        lambda x: rh.PipeDream([(1, x)]),
        lambda x: rh.stable_grothendieck("21", beta=x),
        lambda x: rh.stanley("21", max_rows=x),
        lambda x: rh.grothendieck_product([x], [1]),
        lambda x: rh.ReducedWords("4321")[x],
        lambda x: rh.ReducedWords("4321").sample(x, seed=0),
        lambda x: rh.ReducedWords("4321").sample(1, seed=x),
        lambda x: rh.batch.rsk([[x]])[0],
        lambda x: rh.Polynomial({(1,): x}),
        lambda x: rh.EquivariantExpansion({"21": x}),
        lambda x: F * x,
        lambda x: F + x,
        lambda x: F**x,
        lambda x: F(x, 1),
    ],
)
def test_a_masked_entry_is_no_number(call):
    assert call(np.ma.array(3, mask=False)) == call(3)
    with pytest.raises(TypeError):
        call(MASKED)


def test_points_with_gaps_or_labels_are_refused():
    gap = np.ma.array([1, 2], mask=[0, 1])
    for point in (gap, [gap, 1], [Column([1.0, np.nan], null_count=1), 1]):
        with pytest.raises(TypeError, match="masked or missing"):
            F(point)
    # It would iterate over the numbers of its columns.
    with pytest.raises(TypeError, match="data frame is no point"):
        F(pd.DataFrame([[5, 6, 7], [8, 9, 10]]))


def test_arrays_of_ctypes_with_two_axes():
    matrix = np.ctypeslib.as_ctypes(np.array([[0, 1], [1, 0]]))
    assert rh.BumplessPipeDream(matrix) == rh.BumplessPipeDream.rothe("21")
    rows = np.ctypeslib.as_ctypes(np.array([[1, 2], [2, 3]]))
    for kind in (rh.IncreasingTableau, rh.SetValuedTableau, rh.SkewIncreasingTableau):
        assert kind(rows) == kind([[1, 2], [2, 3]])


def test_sympy_over_other_rings_is_refused():
    x1, x2, x3 = sympy.symbols("x1:4")
    two = sympy.GF(2)
    for domain in (two, two[x2], two[x2][x3], two.frac_field(x2)):
        with pytest.raises(rh.InvalidInputError, match="must be integers"):
            rh.from_sympy(sympy.Poly(x1 + 1, x1, domain=domain))
    for domain in (sympy.ZZ[x2], sympy.QQ[x2], sympy.ZZ.frac_field(x2), sympy.EX):
        assert rh.from_sympy(sympy.Poly(x1 + x2, x1, domain=domain)) == {(1,): 1, (0, 1): 1}
    p, q = sympy.symbols("x1 x2", commutative=False)
    G = sympy.Function("G", commutative=False)
    for expression in (p * q - q * p, p, (p + x2) ** 2, G(1) * G(2)):
        with pytest.raises(rh.InvalidInputError, match="do not commute"):
            rh.from_sympy(expression)


def test_sage_over_other_rings_is_refused():
    values = [rh.EquivariantExpansion({"21": 7}, beta=beta) for beta in (-1, 0, 1)]
    elements = [value.to_sage() for value in values]
    from sage.combinat.free_module import CombinatorialFreeModule
    from sage.rings.finite_rings.integer_mod_ring import Zmod
    from sage.rings.real_double import RDF

    for ring in (Zmod(5), Zmod(5)["a1"], RDF):
        for x in elements:
            parent = x.parent()
            module = CombinatorialFreeModule(ring, parent.basis().keys(), prefix=parent.prefix())
            with pytest.raises(rh.InvalidInputError, match="must be integers"):
                rh.from_sage(module.monomial(x.leading_support()))
    residue = Zmod(5)(3)
    assert FOURTH_POWER(residue) == 1
    for call in (F.__mul__, F.__add__, lambda c: rh.Polynomial({(1,): c})):
        with pytest.raises(TypeError):
            call(residue)


def test_what_only_other_libraries_can_convert():
    """With the interfaces of SymEngine's expressions and of schubmult's `BPD`."""
    basic = type("Basic", (), {"__module__": "symengine", "_sympy_": lambda _: sympy.S("x_1**4")})
    assert rh.from_sympy(basic()) == FOURTH_POWER

    class BPD:
        __module__ = "schubmult"
        is_built = False

        def copy(self):
            return BPD()

        def rebuild(self):
            self.is_built = True

        def to_asm(self):
            return np.eye(2, dtype=int)[::-1] * self.is_built

    theirs = BPD()
    assert rh.BumplessPipeDream(theirs) == rh.BumplessPipeDream.rothe("21")
    assert not theirs.is_built


@given(st.integers(-2, 2), st.sampled_from("xae"), st.sampled_from("xae"), st.integers(-1, 1))
def test_a_constant_has_no_alphabet(number, own, other, beta):
    constant = rh.Polynomial({(): number}, alphabet=own)
    E = rh.equivariant_product("21", "21", beta=beta)
    partners = [rh.Polynomial(F, alphabet=other), rh.double_schubert_polynomial("21"), E]
    partners.append(rh.equivariant_product("21", "21", beta=beta or 1).characters("21"))
    for f in partners:
        assert repr([f * constant, constant * f]) == repr([f * number] * 2)
        assert repr([f - constant, constant - f]) == repr([f - number, number - f])
    for coefficient in (constant, rh.DoublePolynomial(constant)):
        given = rh.EquivariantExpansion({"21": coefficient}, beta=beta)
        assert given == rh.EquivariantExpansion({"21": number}, beta=beta)
    assert constant.to_basis("schubert") == constant.permuted("21") == number
