"""A key that stands for a permutation equals that `Permutation`, and is a tuple all the same."""

import copy
import gc
import json
import pickle
import sys
import threading
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import _core
from support import group

PERMUTATIONS = st.integers(0, 5).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)
SUMS = [
    lambda terms: rh.Expansion(terms, basis="schubert"),
    lambda terms: rh.Expansion(terms, basis="grothendieck-polynomial", beta=2),
    lambda terms: rh.from_json(rh.Expansion(terms, basis="schubert").to_json()),
    lambda terms: rh.EquivariantExpansion(terms),
    lambda terms: pickle.loads(pickle.dumps(rh.EquivariantExpansion(terms, beta=1))),
]


def ways_to_keys(e):
    listed = [list(e), list(e.keys()), [w for w, _ in e.items()], list(reversed(e))[::-1]]
    return [*listed, list(dict(e)), copy.deepcopy(list(e)), list(map(copy.copy, e))]


def test_a_support_meets_an_interval():
    interval = rh.bruhat_interval("132", "4321")
    E = rh.schubert_product("132", "132")
    both = {rh.Permutation("1423"), rh.Permutation("231")}
    assert set(E) & set(interval) == set(interval) & set(E) == both == E.keys() & interval
    assert not E.keys() - interval
    assert set(E) <= set(rh.Permutations(4))


@given(st.lists(PERMUTATIONS, max_size=5), st.sampled_from(SUMS), PERMUTATIONS)
def test_a_key_is_both_its_tuple_and_its_permutation(lines, make, other_line):
    support = sorted(set(map(rh.Permutation, lines)))
    e = make(dict.fromkeys(support, 3))
    other = rh.Permutation(other_line)
    assert e.support() == support
    assert all(type(w) is rh.Permutation for w in e.support())
    for keys in ways_to_keys(e):
        for key, w in zip(keys, support, strict=True):
            word = w.one_line
            for equal in (w, w.padded(7), word):
                assert (key == equal, equal == key) == (True, True)
                assert (key != equal, equal != key) == (False, False)
                assert hash(key) == hash(equal)
                assert {key: 1}[equal] == {equal: 1}[key]
            assert (key == other, key < other, other <= key) == (w == other, w < other, other <= w)
            assert (w == word, word == w, w in {word}) == (False, False, False)
            assert (repr(key), json.dumps(key), key + key) == (
                repr(word),
                json.dumps(word),
                word * 2,
            )
            assert rh.Permutation(key) == w
            assert rh.rsk(key) == rh.rsk(word)


@given(st.integers(0, 300).flatmap(lambda n: st.permutations(range(1, n + 1))))
def test_a_permutation_of_any_size_has_the_hash_of_its_key(line):
    w = rh.Permutation(line)
    assert hash(w) == hash(w.one_line)


def test_hashing_a_permutation_makes_no_tuple():
    w = rh.Permutation(range(100_000, 0, -1))
    tracemalloc.start()
    hash(w)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


@pytest.mark.parametrize("basis", [b.name for b in _core.Basis.all() if b.keys != "permutations"])
def test_no_other_key_equals_a_permutation(basis):
    terms = {(2, 1): 1}
    e = rh.Polynomial(terms) if basis == "monomial" else rh.Expansion(terms, basis=basis)
    row = rh.batch.stanley(["321"])[0]
    for keys in [*ways_to_keys(e), *ways_to_keys(row), e.support(), row.support()]:
        assert [(type(key), key) for key in keys] == [(tuple, (2, 1))]
        assert rh.Permutation("21") not in keys


def test_nested_keys_are_their_own_support():
    for e in (rh.grothendieck_coproduct([2, 1]), rh.double_schubert_polynomial("132")):
        assert e.support() == list(e) == list(reversed(e))[::-1]


def test_stored_keys_are_plain_tuples():
    E = rh.schubert_product("132", "132")
    assert b"rowhecke" not in pickle.dumps(dict(E))
    assert pickle.loads(pickle.dumps(dict(E))) == {(1, 4, 2, 3): 1, (2, 3, 1): 1}
    for value in (E, rh.equivariant_product("21", "21")):
        assert b"builtins" not in pickle.dumps(value)


def test_keys_let_go_of_their_class():
    e = rh.Expansion(dict.fromkeys(group(5), 1), basis="schubert")
    kind = type(next(iter(e)))
    assert (kind.__basicsize__, kind.__dictoffset__) == (tuple.__basicsize__, 0)

    def references():
        # Without the GIL each thread counts its own references to a class, until a collection.
        gc.collect()
        return sys.getrefcount(kind)

    before = references()
    keys = list(e)
    assert references() == before + 120
    del keys
    assert references() == before


@given(PERMUTATIONS, PERMUTATIONS, st.integers(-1, 1))
def test_the_degrees_and_arrays_of_an_equivariant_product(u, v, beta):
    u, v = (rh.Permutation([x for x in w if x < 5]) for w in (u, v))
    E = rh.equivariant_product(u, v, beta=beta)
    by_degree = {}
    for w, coefficient in E.items():
        for exponents, c in coefficient.items():
            degree = rh.Permutation(w).length() + sum(exponents)
            by_degree.setdefault(degree, {}).setdefault(w, {})[exponents] = c
    assert (min(by_degree), max(by_degree)) == (u.length() + v.length(), E.degree())
    assert beta or len(by_degree) == 1
    for degree in (-1, min(by_degree), min(by_degree) + 1, E.degree(), 2**70):
        assert E.homogeneous(degree) == rh.EquivariantExpansion(
            by_degree.get(degree, {}), beta=beta
        )
    keys, coefficients = E.arrays(fixed_points=True)
    assert (keys.dtype, coefficients.shape) == (np.int32, (len(E),))
    assert list(zip(map(rh.Permutation, keys), coefficients, strict=True)) == list(E.items())
    assert ((E - E).degree(), (E - E).arrays()[1].shape) == (-1, (0,))


def test_every_kind_of_sum_has_the_methods_that_read_one():
    shared = {name for name in dir(rh.TensorExpansion) if name[0] != "_"} - {"beta"}
    for kind in (rh.Expansion, rh.Polynomial, rh.DoublePolynomial, rh.EquivariantExpansion):
        assert shared <= set(dir(kind))


def iterables():
    by_permutation = dict(zip(group(6), range(2**70, 2**71), strict=False))
    sums = [rh.Expansion(by_permutation, basis="schubert"), rh.double_schubert_polynomial("15432")]
    sums += [rh.EquivariantExpansion(by_permutation, beta=beta) for beta in (0, 1)]
    for e in sums:
        yield from (e.__iter__, e.values().__iter__, e.items().__iter__, e.__reversed__)
    yield rh.KKnuthClasses(4).__iter__


def test_threads_that_share_an_iterator_get_each_item_once():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for start in iterables():
            shared, parts = start(), [[] for _ in range(3)]
            threads = [threading.Thread(target=part.extend, args=(shared,)) for part in parts]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
            assert sorted(repr(x) for part in parts for x in part) == sorted(map(repr, start()))
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="the collector runs only between bytecodes")
@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
def test_an_iterator_may_be_entered_while_it_makes_an_item():
    """That is how a second thread gets in, and the collector can do it at will."""
    e = rh.Polynomial({(k,) * 30: k for k in range(1, 300)})
    shared, inner = iter(e.items()), []

    def take_one(*_):
        inner.append(next(shared, None))

    threshold = gc.get_threshold()
    gc.callbacks.append(take_one)
    gc.set_threshold(2)
    try:
        outer = list(shared)
    finally:
        gc.set_threshold(*threshold)
        gc.callbacks.remove(take_one)
    assert any(inner)
    assert sorted(filter(None, outer + inner)) == list(e.items())
