"""Values at the edges: each is read rightly, or with a warning, or not at all."""

import io
import sys
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import sympy

import rowhecke as rh
from rowhecke import oracle
from rowhecke._cli import main
from support import group

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize(
    "call",
    [
        lambda shape: rh.grothendieck_product(shape, "12,12"),
        lambda shape: rh.grothendieck_product([12], shape),
        lambda shape: rh.littlewood_richardson(shape, "1", "12,1"),
        lambda shape: rh.littlewood_richardson("6", "5", shape),
        lambda shape: rh.Permutation.from_skew("12,12", shape),
        lambda shape: rh.Expansion({shape: 1, "12,12": 1}, basis="schur"),
        lambda shape: rh.Polynomial({"0,12": 1, shape: 1}),
        lambda shape: rh.TensorExpansion({(shape, "12,12"): 1}),
        lambda shape: rh.grothendieck_product([6], [5]).get(shape),
        lambda shape: rh.stable_grothendieck_coefficient([12, *range(1, 12)], shape),
        lambda shape: rh.IncreasingTableaux([12, *range(1, 12)], shape=shape),
    ],
)
def test_digits_that_may_be_one_part(call):
    with pytest.warns(UserWarning, match=r'"11".*"1,1".*"\[11\]"') as caught:
        result = call("11")
    assert [warning.filename for warning in caught] == [__file__]
    assert result == call("1,1") != call("[11]")


def test_digits_among_small_parts_are_not_in_doubt():
    assert rh.littlewood_richardson("21", "2,1", "321") == 2
    assert rh.littlewood_richardson("51", "51", "66", beta=0) == 1
    assert rh.stable_grothendieck_coefficient("2143", "11") == rh.stanley("2143")["11"] == 1


@pytest.mark.parametrize(
    "command",
    ["multiply 11 12,12", "multiply 6 5 --coefficient 11", "expand --skew 12,12/11"],
)
def test_a_warning_is_one_line_of_a_command(cli, command):
    status, _, notes = cli(command)
    assert status == 0
    assert notes.startswith('rowhecke: "11" is read as')
    assert notes.count("\n") == 1


def test_keys_in_any_form_are_equal():
    e = rh.schubert_product("132", "21")
    for form in (rh.Permutation, lambda w: (*w, 4), lambda w: "".join(map(str, w))):
        terms = {form(w): c for w, c in e.items()}
        assert e == terms
        assert terms == e
        assert e.keys() == terms.keys()
        assert e.items() == terms.items()
    assert rh.stanley("2143") == {"1,1": 1, (2, 0): 1}
    assert rh.schubert_polynomial("132") == {(1, 0): 1, (0, 1): 1}
    assert rh.TensorExpansion({((1,), ()): 2}) == {("1", (0,)): 2}
    for terms in ({"231": 1, (2, 3, 1): 1}, {"231": 1, "312": 2}, {"231": 1, 5: 1}, {"231": 1}):
        assert e != terms
        assert e.items() != terms.items()
    assert e != {"231": 1, (2**40,): 1}
    assert e.keys() != {"231", (2, 3, 1)}


def test_rows_of_arrays_as_keys():
    e = rh.schubert_product("132", "132") + rh.schubert_product("21", "1") + 5
    keys, coefficients = e.arrays(fixed_points=True)
    assert [e[row] for row in keys] == coefficients.tolist()
    for row in e.arrays()[0]:
        if row[-1] == 0:
            for key in (row, tuple(row), row.tolist()):
                with pytest.raises(KeyError, match="fixed_points=True") as caught:
                    e[key]
                assert "add 1" not in str(caught.value)
            with pytest.raises(rh.InvalidInputError, match="fixed_points=True"):
                rh.Permutation(row)
    assert rh.stanley("2143").arrays(fixed_points=True)[0].tolist() == [[1, 1], [2, 0]]


def test_blank_strings_in_a_batch():
    for function in (rh.batch.stanley, rh.batch.stable_grothendieck):
        for blank in (["21", " ", ""], np.array(["21", "", ""])):
            with pytest.warns(UserWarning, match=r"permutations\[1\].*first of 2") as caught:
                assert function(blank)[1] == 1
            assert [warning.filename for warning in caught] == [__file__]
        assert function(["[]", []])[0] == 1
    for function in (rh.batch.rsk, rh.batch.hecke_product):
        with pytest.warns(UserWarning, match=r"words\[1\] is a blank"):
            function(["21", ""])


def test_pipe_dreams_from_grids():
    for d in rh.PipeDreams("1432"):
        grid = np.zeros((3, 3), int)
        for row, column in d.crosses:
            grid[row - 1, column - 1] = 1
        rows = grid.tolist()
        staircase = [row[: 3 - index] for index, row in enumerate(rows)]
        text = "\n".join(" ".join(map(str, row)) for row in rows)
        for form in (grid, grid == 1, grid * 1.0, rows, staircase, sympy.Matrix(rows), text):
            assert rh.PipeDream(form) == d
    assert rh.PipeDream([[1, 1], [1, 0]]).permutation() == rh.Permutation("321")
    assert rh.PipeDream([[1, 1]]).crosses == ((1, 1),)
    assert rh.PipeDream([[True, True]]).crosses == ((1, 1), (1, 2))
    with pytest.warns(UserWarning, match="count from 0"):
        assert rh.PipeDream([[0, 0], [1, 0]]).crosses == ((2, 1),)
    with pytest.raises(TypeError):
        rh.PipeDream([[1.0, 1.0]])
    for wrong in ([(0, 0), (1, 0)], [[0, 1, 0], [2, 0, 0]]):
        with pytest.raises(rh.InvalidInputError):
            rh.PipeDream(wrong)


def test_pipe_dreams_from_schubmult():
    schubmult = pytest.importorskip("schubmult")
    for w in group(4)[1:]:
        graphs = schubmult.RCGraph.all_rc_graphs(schubmult.Permutation(w))
        assert set(map(rh.PipeDream, graphs)) == set(rh.PipeDreams(w, reduced=True))
        for graph in graphs:
            assert rh.PipeDream(schubmult.PipeDream.from_rc_graph(graph)) == rh.PipeDream(graph)
            assert rh.PipeDream(schubmult.AntiRCGraph.from_rc_graph(graph)) == rh.PipeDream(graph)
    assert rh.PipeDream(schubmult.WCGraph([(2,), (2,)])).crosses == ((1, 2), (2, 1))
    with pytest.raises(TypeError, match="another kind"):
        rh.PipeDream(schubmult.BPD.from_rc_graph(graph))


def test_the_order_of_keys():
    keys = list(rh.SetValuedTableaux([2, 1], 4, reverse=True, semistandard=True))
    pairs = list(product(keys, repeat=2))
    assert [K.entrywise_le(L) for K, L in pairs] == [oracle.entrywise_le(*two) for two in pairs]
    assert any(K <= L and not K.entrywise_le(L) for K, L in pairs)
    for pair in rh.CompatiblePairs("2413", 4):
        P, Q = rh.rsk(pair, kind="IR")
        assert Q.left_key().entrywise_le(P.left_key()) == pair.is_bounded()
    for other, message in [
        ([[3, 2]], "length of row 2"),
        ([[3, [2, 1]], [1]], r"cell \(1, 2\)"),
        (rh.SetValuedTableau([[1, 1], [2]]), "not a reverse"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            keys[0].entrywise_le(other)


@pytest.mark.parametrize("progress", [True, None])
def test_no_bar_without_standard_error(monkeypatch, progress):
    closed = io.StringIO()
    closed.close()
    for stream in (None, closed):
        monkeypatch.setattr(sys, "stderr", stream)
        assert rh.stanley("21", progress=progress) == {(1,): 1}
        assert rh.census(4, progress=progress).n == 4


def test_a_command_without_standard_error(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(sys, "set_int_max_str_digits", lambda _: None)
    assert main(["expand", "11"]) == 2
    assert main(["multiply", "6", "5", "--coefficient", "11"]) == 0
    assert capsys.readouterr().out == "0\n"
    monkeypatch.setattr(sys, "stdout", None)
    assert main(["expand", "21"]) == 0


def test_a_value_too_large_for_memory():
    f, huge = rh.Polynomial({(2**31 - 1,): 1}), 1 << 6400
    symbolic = [sympy.Integer(huge), huge * sympy.Symbol("t")]
    for point in (huge, -huge, Fraction(1, huge), [np.array([1, huge])], *symbolic):
        with pytest.raises(rh.LimitError):
            f(point)
    assert [f(point) for point in (0, 1, -1, 0.5, Fraction(-1))] == [0, 1, -1, 0, -1]
    assert f([np.array([-1, 0, 1] * 1000)]).sum() == 0
    assert rh.Polynomial({(2**31 - 1,): 1, (0, 1): 1})(1, huge) == 1 + huge
