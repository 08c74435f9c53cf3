"""Every worked example of Huang, Shimozono and Yu."""

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import KINDS, cells, plain, rows

pytestmark = pytest.mark.emulated

both = pytest.mark.parametrize("module", [rh, oracle], ids=["core", "oracle"])
BEFORE = ((10, 9, 6), (8, 5, 3), (7, 4, 2), (4, 2, 1), (1,))
AFTER = ((10, 9, 8), (8, 6, 3), (7, 5, 2), (4, 2, 1), (1,))


def test_a_reverse_set_valued_tableau():
    tableau = rh.ReverseSetValuedTableau([[5, {5, 4}, (3, 2, 1)], [[3, 2], 2]])
    assert (tableau.shape, tableau.weight()) == ((3, 2), (1, 3, 2, 1, 2))


def test_ejectable_values():
    P = rows("7632/521/31")
    assert rh.DecreasingTableau(P).ejectable() == oracle.ejectable(P) == (6, 3, 2)
    assert 2 in rh.DecreasingTableau(P[1:]).ejectable()
    assert 1 in rh.DecreasingTableau(P[2:]).ejectable()


def test_bumping_path():
    P, path = rows("876/542/32/1"), (((3, 2), 2), ((2, 2), 4), ((1, 3), 6))
    assert rh.DecreasingTableau(P).bumping_path((3, 2)) == oracle.bumping_path(P, (3, 2)) == path


@both
def test_reverse_insertion(module):
    assert plain(module.psi(AFTER, (5, 1), 0)) == (BEFORE, 8)
    steps = [
        (step.row, step.case, step.letter, step.alpha)
        for step in module.trace_psi(AFTER, (5, 1), 0)
    ]
    assert steps == [
        (5, "NR", 1, 0),
        (4, "D", 2, 0),
        (3, "IR", 5, 1),
        (2, "DR", 6, 1),
        (1, "DR", 8, 1),
    ]
    assert plain(module.trace_psi(AFTER, (5, 1), 0)[2].tableau) == (*AFTER[:2], *BEFORE[2:])


@both
def test_insertion_that_keeps_the_shape(module):
    assert plain(module.phi(BEFORE, 8)) == (AFTER, (5, 1), 0)
    steps = [(step.case, step.letter) for step in module.trace_phi(BEFORE, 8)]
    assert steps == [("DR", 8), ("DR", 6), ("IR2", 5), ("D", 2), ("T2", 1)]


@both
def test_insertion_that_adds_a_cell(module):
    assert plain(module.phi(rows("742/431/3"), 5)) == (rows("752/431/31"), (3, 2), 1)
    steps = [(step.case, step.letter) for step in module.trace_phi(rows("742/431/3"), 5)]
    assert steps == [("IR1", 5), ("IR2", 3), ("T1", 1)]


@both
def test_pieri_examples(module):
    assert plain(module.psi(rows("431/21"), (2, 2), 1)) == (rows("421/2"), 3)
    assert [module.psi(rows("421/2"), (2, 1), alpha)[1] for alpha in (0, 1)] == [4, 4]
    assert plain(module.phi(rows("421"), 4)) == (rows("421/2"), (2, 1), 1)
    assert plain(module.phi(rows("421/2"), 3)) == (rows("431/21"), (2, 2), 1)


def test_the_two_row_rules_give_different_shapes():
    new = old = rh.DecreasingTableau([])
    for letter in (2, 4, 2, 1):
        new, old = rh.phi(new, letter).tableau, rh.hecke_insert(old, letter, by="row").tableau
    assert new.rows == old.rows == rows("421/2")
    assert rh.phi(new, 3).tableau.rows == rows("431/21")
    assert rh.hecke_insert(old, 3, by="row").tableau.rows == rows("431/2")


@both
@pytest.mark.parametrize("rule", [None, "edelman-greene"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_four_reduced_bijections(module, kind, rule):
    P = rows("5421/431/2" if kind[0] == "D" else "1234/235/4")
    Q = cells("1 1 2 3/2 2 3/3" if kind[1] == "S" else "3 3 3 2/2 2 1/1")
    assert plain(module.rsk("12413524", "33322211", kind=kind, rule=rule)) == (P, Q)


@both
def test_evacuation(module):
    assert plain(module.evacuate(cells("1 1 2 3/2 2 3/3"))) == cells("3 3 3 2/2 2 1/1")
    assert plain(module.evacuate(rh.IncreasingTableau(rows("1234/235/4")))) == rows("5421/431/2")


@both
@pytest.mark.parametrize(
    ("word", "labels", "kind", "P", "Q"),
    [
        ("1312313", "3322211", "IS", "123/2/3", "1 12 23/2/3"),
        ("1312313", "3322211", "DR", "321/2/1", "3 32 21/2/1"),
        ("24131", "33221", "DS", "42/31/1", "1 2/2 3/3"),
        ("24131", "33221", "IS", "13/2/4", "1 23/2/3"),
        ("31242", "54442", "DS", "431/21", "2 4 4/4 5"),
        ("31242", "54442", "DR", "431/2", "5 4 4/42"),
    ],
)
def test_non_reduced_examples(module, word, labels, kind, P, Q):
    assert plain(module.rsk(word, labels, kind=kind)) == (rows(P), cells(Q))
    assert plain(module.rsk_inverse(rows(P), cells(Q), kind=kind)) == rows(f"{word}/{labels}")


@pytest.mark.parametrize(
    ("word", "kind", "tableaux"),
    [
        ("24131", "DS", "1 3/1 31/1 41/3/1 42/31/1"),
        ("24131", "IS", "1 1/3 13/3 13/3/4 13/2/4"),
        ("31242", "DS", "2 4/2 42/2 421/2 431/21"),
        ("31242", "DR", "3 3/1 31/2 431/2 431/2"),
        ("1312313", "IS", "3 13 13/3 13/2 123/2 123/2/3 123/2/3"),
    ],
)
def test_the_tableaux_on_the_way(word, kind, tableaux):
    parts = [word[-k:] if kind[1] == "S" else word[:k] for k in range(1, len(word) + 1)]
    assert [rh.rsk(part, kind=kind).P.rows for part in parts] == [rows(P) for P in tableaux.split()]


@both
def test_the_permutations_of_the_counterexamples(module):
    assert plain(module.hecke_product("24131")) == (3, 1, 5, 2, 4)
    assert plain(module.hecke_product("31242")) == (2, 4, 1, 5, 3)


@pytest.mark.parametrize(
    ("word", "labels", "n", "kinds"),
    [("24131", "33221", 5, ("IR", "DR")), ("31242", "54442", 6, ("IR", "IS"))],
)
def test_the_mirrored_counterexamples(word, labels, n, kinds):
    word, labels = ([n - int(x) for x in reversed(text)] for text in (word, labels))
    first, second = (rh.rsk(word, labels, kind=kind).P.shape for kind in kinds)
    assert first != second


@both
@pytest.mark.parametrize("kind", ["DS", "IR"])
def test_the_pathologies_of_classical_row_insertion(module, kind):
    with pytest.raises(rh.InvalidInputError, match=r"step 4: cell \(2, 1\)"):
        module.rsk("1312313", "3322211", kind=kind, rule="hecke-row")
