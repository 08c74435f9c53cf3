"""Bad input: the oracle refuses it alike, and the core names the cause and the place."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import KINDS, outcome

Invalid, Limit = rh.InvalidInputError, rh.LimitError

SHARED = [
    ("rsk([1, 0, 2])", Invalid, "letter 2 is 0"),
    ("rsk([1, 2, -3])", Invalid, "letter 3 is -3"),
    ("rsk([1, 2.0])", TypeError, "letter 2 must be an integer, not float"),
    ("rsk([True])", TypeError, "letter 1 must be an integer, not bool"),
    ("rsk(np.array([1.0]))", TypeError, "letter 1 must be an integer"),
    ("rsk(np.array([True]))", TypeError, "letter 1 must be an integer"),
    ("rsk([2**31])", Limit, "letter 1 is 2147483648"),
    ("rsk([1, 2**300])", Limit, "letter 2 is an integer of 301 bits"),
    ("rsk(5)", TypeError, "a word must be a sequence, not int"),
    ("rsk({1, 2})", TypeError, "not set"),
    ("rsk('10')", Invalid, "letter 2 is 0"),
    ("rsk('1,x')", Invalid, 'letter 2 is "x"'),
    ("rsk('1,,2')", Invalid, "letter 2 is missing"),
    ("rsk([1, 2], [1])", Invalid, "length 2 but the labels have length 1"),
    ("rsk([1, 2], [1, 0])", Invalid, "label 2 is 0"),
    ("rsk([1, 2, 3], [3, 1, 2])", Invalid, "positions 2 and 3 have labels 1 and 2"),
    ("rsk([3, 2, 2], [2, 1, 1])", Invalid, "positions 2 and 3 share the label 1"),
    ("rsk([1], kind='SD')", Invalid, "kind must be"),
    ("rsk([1], rule='knuth')", Invalid, "rule must be"),
    ("rsk([1], kind='IS', rule='hecke-row')", Invalid, "DS and IR, not IS"),
    ("rsk([2, 1, 1], rule='edelman-greene')", Invalid, "letter 1 at position 3 is absorbed"),
    (
        "phi([[2, 2]], 1)",
        Invalid,
        "rows must strictly decrease, but cell (1, 1) holds 2 and cell (1, 2)",
    ),
    (
        "phi([[3, 2], [3]], 1)",
        Invalid,
        "columns must strictly decrease, but cell (1, 1) holds 3 and cell (2, 1)",
    ),
    ("phi([[3], [2, 1]], 1)", Invalid, "row 2 is longer than row 1"),
    ("phi([[3], []], 1)", Invalid, "row 2 is empty"),
    ("phi([[3, 0]], 1)", Invalid, "cell (1, 2) is 0"),
    ("phi([3, 1], 1)", TypeError, "row 1 must be a sequence"),
    ("phi([[3]], 0)", Invalid, "the letter is 0"),
    (
        "psi([[3, 2], [1]], (1, 1), 1)",
        Invalid,
        "(1, 1) is not a corner; the corners are (1, 2), (2, 1)",
    ),
    ("psi([], (1, 1), 1)", Invalid, "the tableau is empty"),
    ("psi([[1]], (1, 1, 1), 1)", Invalid, "a cell is a pair"),
    ("psi([[1]], (1, 1), 2)", Invalid, "alpha must be 0 or 1"),
    ("trace_psi([[2, 1]], (1, 1), 0)", Invalid, "not a corner"),
    ("hecke_insert([[2, 1]], 1)", Invalid, "strictly increase"),
    ("hecke_insert([[1]], 1, by='diagonal')", Invalid, "by must be"),
    ("rsk_inverse([[2, 1]], [[1], [2]], kind='DS')", Invalid, "row 1 has length 2 in P and 1 in Q"),
    (
        "rsk_inverse([[2], [1]], [[1], [1]], kind='DS')",
        Invalid,
        "Q: columns must strictly increase, but cell (1, 1) holds 1 and cell (2, 1)",
    ),
    (
        "rsk_inverse([[2, 1]], [[[1, 3], 2]], kind='DS')",
        Invalid,
        "rows must weakly increase, but cell (1, 1) holds 3",
    ),
    ("rsk_inverse([[1]], [[[1, 1]]], kind='DS')", Invalid, "cell (1, 1) holds 1 twice"),
    ("rsk_inverse([[1]], [[[]]], kind='DS')", Invalid, "cell (1, 1) is empty"),
    ("rsk_inverse([[1]], [[1]])", Invalid, "pass kind="),
    ("rsk_inverse([[1]], [[[1, 2]]], kind='DS', rule='edelman-greene')", Invalid, "semistandard Q"),
    (
        "rsk_inverse([[1, 2], [3]], [[2, [1, 2]], [1]], kind='IR', rule='hecke-row')",
        Invalid,
        "sends no compatible pair",
    ),
    ("hecke_rsk_inverse([[1, 2]], [[1, 1]])", Invalid, "1 is repeated"),
    ("hecke_rsk_inverse([[1, 2]], [[1, 3]])", Invalid, "2 is missing"),
    ("evacuate([[1, 3], [3]])", Invalid, "only for reduced tableaux"),
    ("evacuate([[[1, 2]]])", Invalid, "only for semistandard tableaux"),
    ("evacuate([[1, 3, 2]])", Invalid, "not a tableau of either order"),
    ("hecke_product([2**31 - 1])", Limit, "degree limit"),
    ("stanley([1, 3])", Invalid, "position 2 holds 3"),
    ("stanley([2, 1, 2])", Invalid, "2 is repeated at positions 1 and 3"),
    ("stanley('(1 2 3)')", Invalid, "cycle notation"),
    ("stanley('21', convention='sage')", Invalid, "convention must be"),
    ("stable_grothendieck('21', beta=0.5)", TypeError, "beta must be an integer"),
    ("grothendieck_product([1, 2], [1])", Invalid, "part 2 is 2"),
    ("key_polynomial([1, -1])", Invalid, "part 2 is -1"),
    ("schur_polynomial([1], -1)", Invalid, "n is -1"),
    ("CompatiblePairs('21')", Invalid, "infinitely many"),
    ("HeckeWords('21', -1)", Invalid, "length is -1"),
]
CORE_ONLY = [
    ("rsk_inverse(*rsk([1]), kind='IS')", Invalid, "of kind DS, not IS"),
    ("rsk(CompatiblePair([1], [1]), [1])", Invalid, "its own labels"),
    ("Permutation('s1*s1')", Invalid, "non-reduced"),
    ("Permutation('21')(0)", Invalid, "positive integers"),
    ("stanley('21', threads=0)", Invalid, "threads is 0"),
    ("stanley('21', memory_limit=-1)", Invalid, "memory_limit"),
    ("stanley('21', progress='yes')", TypeError, "progress must be"),
    ("IncreasingTableaux('21', shape=[2]).sample(1)", Invalid, "empty set"),
    ("IncreasingTableaux('21').chunks(0)", Invalid, "size is 0"),
    ("ReducedWords('21').index([2])", Invalid, "is not in"),
    ("census(5, 'length')", Invalid, "statistic must be"),
    ("census(5, executor=4)", TypeError, "executor must be"),
    ("schubert_polynomial('132')(1)", Invalid, "needs 2 values"),
    (
        "batch.rsk(np.array([[1, 2, 3], [1, 0, 2]]))",
        Invalid,
        "words[1]: letter 2 is 0, but more follow",
    ),
    ("batch.rsk([[1], [1, 0, 2]])", Invalid, "words[1]: letter 2 is 0"),
    ("batch.rsk(np.array([[1, -1]], 'i1'))", Invalid, "words[0]: letter 2 is -1"),
    ("batch.rsk(np.array([[2**63]], 'u8'))", Limit, "words[0]: letter 1 is 9223372036854775808"),
    ("batch.rsk([[1], [2, 1.5]])", TypeError, "words[1]: letter 2 must be an integer"),
    ("batch.rsk([[1], [2, 0]])", Invalid, "words[1]: letter 2 is 0"),
    ("batch.rsk(['12', '10'])", Invalid, "words[1]: letter 2 is 0"),
    ("ReducedWords('87654321')[:]", Limit, "slice"),
    ("SetValuedTableaux([1], 2**31 - 1).count()", Limit, "largest entry"),
    ("batch.rsk(np.ones((2, 2)))", TypeError, "not of float64"),
    ("batch.rsk(np.ones(2, int))", Invalid, "2-D"),
    ("batch.rsk([[1], [2, 1]], [[1], [1, 1]])", Invalid, "words[1]: not a compatible pair"),
    ("batch.rsk([[1], [2]], [[1]])", Invalid, "2 words but 1 rows of labels"),
    ("batch.hecke_product([[1], [2**31 - 1]])", Limit, "words[1]: degree"),
    ("batch.rsk([[1]], kind='IS', rule='hecke-row')", Invalid, "kinds DS and IR, not IS"),
    ("batch.rsk([[1]], rule='row')", Invalid, "rule must be None"),
    ("batch.rsk_inverse(None)", TypeError, "not NoneType"),
    ("batch.rsk_inverse(batch.rsk([[1]]), rule='x')", Invalid, "rule must be None"),
    ("batch.rsk_inverse(rsk('12'))", TypeError, "not one pair"),
    ("batch.rsk_inverse([rsk('1'), rsk('1', kind='IS')])", Invalid, "batch[1]: P and Q are of"),
    ("batch.rsk_inverse([([[1]], [[1]])])", Invalid, "batch[0]: plain rows do not say"),
    ("batch.rsk_inverse([(rsk('1').P, rsk('12').Q)])", Invalid, "batch[0]: P and Q"),
    ("batch.rsk_inverse([phi([], 1)])", Invalid, "batch[0]: a pair (P, Q) has two"),
    ("batch.rsk_inverse(batch.rsk([[1]]), kind='IS')", Invalid, "of kind DS, not IS"),
    ("batch.rsk_inverse(batch.rsk([[1]]), rule='hecke-row')", Invalid, "pass list(batch)"),
    ("IncreasingTableau([[1]]).insert([2, 0])", Invalid, "letter 2 is 0"),
    ("IncreasingTableau([[1]]).insert(2)", TypeError, "write [2]"),
    ("IncreasingTableau([[1]]).insert([1], rule='edelman-greene')", Invalid, "not reduced"),
]


def evaluate(call, module):
    return eval(call, {"np": np} | {name: getattr(module, name) for name in module.__all__})


@pytest.mark.parametrize(("call", "error", "message"), SHARED + CORE_ONLY)
def test_the_core_names_the_cause(call, error, message):
    with pytest.raises(error) as raised:
        evaluate(call, rh)
    assert message in str(raised.value)


@pytest.mark.parametrize(("call", "error"), [case[:2] for case in SHARED])
def test_the_oracle_refuses_the_same(call, error):
    with pytest.raises(error):
        evaluate(call, oracle)


small = st.integers(0, 4)
grids = st.lists(st.lists(small, max_size=2), max_size=3)


@given(grids, small, st.tuples(small, small), st.integers(-1, 2))
def test_arbitrary_rows_have_the_same_outcome(rows, letter, cell, alpha):
    for name in ("phi", "hecke_insert"):
        assert outcome(getattr(rh, name), rows, letter) == outcome(
            getattr(oracle, name), rows, letter
        )
    for name in ("psi", "hecke_reverse_insert"):
        assert outcome(getattr(rh, name), rows, cell, alpha) == outcome(
            getattr(oracle, name), rows, cell, alpha
        )


@given(grids, grids, st.sampled_from(KINDS))
def test_arbitrary_pairs_have_the_same_outcome(P, Q, kind):
    assert outcome(rh.rsk_inverse, P, Q, kind=kind) == outcome(oracle.rsk_inverse, P, Q, kind=kind)
    for word, labels in zip(P, Q, strict=False):
        assert outcome(rh.rsk, word, labels, kind=kind) == outcome(
            oracle.rsk, word, labels, kind=kind
        )


def test_the_hierarchy():
    assert issubclass(Invalid, ValueError)
    assert issubclass(Invalid, rh.RowHeckeError)
    assert issubclass(Limit, rh.RowHeckeError)
