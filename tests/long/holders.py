"""The real libraries for which `test_exact.py` has stand-ins; each is skipped if it is absent."""

import numpy as np
import pytest

import rowhecke as rh
from inputs.test_exact import FOURTH_POWER, F, check_holder, value_at
from support import group

#: The library, and the names of what makes one of its arrays and one of its scalars.
LIBRARIES = [
    ("polars", "Series", None),
    ("pyarrow", "array", "scalar"),
    ("jax.numpy", "array", "int32"),
    ("xarray", "DataArray", "DataArray"),
]


@pytest.mark.parametrize(("library", "array", "scalar"), LIBRARIES)
def test_integers_stay_exact(library, array, scalar):
    module = pytest.importorskip(library)
    hold = getattr(module, array)
    check_holder(hold, [100000, 2**31 - 1], [3, 10**6])
    assert rh.rsk(hold([2, 4, 1, 3])) == rh.rsk("2413")
    assert rh.BumplessPipeDream(hold([[0, 1], [1, 0]])) == rh.BumplessPipeDream.rothe("21")
    if scalar:
        assert F(getattr(module, scalar)(100000), 7) == value_at(100000, 7)
    if library in ("polars", "pyarrow"):
        for point in (hold([1, None]), [hold([1, None]), 1]):
            with pytest.raises(TypeError, match="masked or missing"):
                F(point)


def test_jax_can_still_differentiate():
    jax = pytest.importorskip("jax")
    assert jax.grad(FOURTH_POWER)(2.0) == 32


def test_schubmult():
    schubmult = pytest.importorskip("schubmult")
    for w in group(4):
        assert rh.from_sympy(schubmult.Sx(list(w)).expand()) == rh.schubert_polynomial(w)
        assert rh.from_sympy(schubmult.DSx(list(w)).expand()) == rh.double_schubert_polynomial(w)
        theirs = schubmult.BPD.rothe_bpd(schubmult.Permutation(list(w)))
        before = str(theirs)
        assert rh.BumplessPipeDream(theirs) == rh.BumplessPipeDream.rothe(w)
        assert str(theirs) == before
        every = schubmult.BPD.all_bpds(schubmult.Permutation(list(w)), 4)
        expected = sorted(rh.BumplessPipeDreams(w, reduced=True))
        assert sorted(map(rh.BumplessPipeDream, every)) == expected
        assert sorted(rh.BumplessPipeDream(str(b)) for b in every) == expected
        for b in rh.BumplessPipeDreams(w):
            assert rh.BumplessPipeDream(schubmult.BPD.from_asm(np.array(b.matrix or [[1]]))) == b
