"""Our values inside NumPy, and its scalars inside our calls."""

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import oracle


def test_a_sum_is_one_object():
    e, f = rh.stanley("312"), rh.stanley("4123")
    assert np.sum([e, f]) == e + f
    assert np.dot([2, 3], [e, f]) == (np.array([2, 3]) * [e, f]).sum() == 2 * e + 3 * f
    assert (e * np.array([1, 2])).tolist() == (np.array([1, 2]) * e).tolist() == [e, 2 * e]
    assert (np.sum(e), np.int8(100) * e * np.int8(100)) == (e, 10_000 * e)
    p, q = rh.schubert_polynomial("132"), rh.schubert_polynomial("231")
    assert np.prod([p, q]) == p * q
    assert (np.array([[p, 1], [0, q]]) @ np.array([q, p])).tolist() == [p * q + p, p * q]
    assert np.array([rh.grothendieck_coproduct([1])] * 2).shape == (2,)
    for call in (lambda: np.array([e, f], int), lambda: np.float64(2) * e, lambda: rh.batch.rsk(e)):
        with pytest.raises(TypeError):
            call()


@pytest.mark.parametrize("module", [rh, oracle])
def test_truth_values_are_not_numbers(module):
    for word in ([np.True_, 2], np.array([True, True])):
        with pytest.raises(TypeError, match="letter 1 must be an integer, not bool"):
            module.hecke_reduce(word)
    with pytest.raises(TypeError, match="beta"):
        module.stable_grothendieck("21", beta=np.True_)
    assert module.psi([[1]], (1, 1), np.True_) == module.psi([[1]], (1, 1), 1)
