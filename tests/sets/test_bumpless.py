"""Bumpless pipe dreams: the values, the sets, the bijection and the pictures."""

import json
import math
import pickle
import subprocess
from collections import Counter
from itertools import product
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import BumplessPipeDream, BumplessPipeDreams, oracle
from rowhecke._display.text import IN_ASCII
from support import EXHAUSTIVE, KINDS, group, random_permutation, run_command, thinned
from uniformity import check_uniform

DIAMOND = [[0, 1, 0], [1, -1, 1], [0, 1, 0]]


def test_sets_and_values_against_the_oracle():
    for w in [*group(4), *thinned(group(5), 5)]:
        for reduced in (False, True):
            members = BumplessPipeDreams(w, reduced=reduced)
            expected = oracle.BumplessPipeDreams(w, reduced=reduced)
            assert members.count() == len(expected)
            assert sorted(b.matrix for b in members) == expected
        for b in BumplessPipeDreams(w):
            assert b == BumplessPipeDream(b.matrix)
            assert list(b.blanks) == oracle.blanks(b.matrix)
            assert b.permutation().one_line == oracle.bumpless_permutation(b.matrix)
            assert b.is_reduced() == (b.matrix in expected)
            if b.is_reduced():
                assert b.pipe_dream().crosses == oracle.gao_huang(b.matrix)
    for d in rh.PipeDreams("2143", reduced=True):
        assert d.bumpless().matrix == oracle.bumpless(d.crosses)


@pytest.mark.parametrize(("n", "every", "reduced"), [(4, 42, 41), (5, 429, 393), (6, 7436, 6080)])
def test_they_are_all_the_alternating_sign_matrices(n, every, reduced):
    found = [b for w in group(n) for b in BumplessPipeDreams(w)]
    assert len(found) == len({BumplessPipeDream(b.matrix) for b in found}) == every
    assert sum(b.is_reduced() for b in found) == reduced


def test_counts():
    """The formula is that of Mills, Robbins and Rumsey, which Zeilberger proved."""
    factorial = math.factorial
    every = math.prod(factorial(3 * k + 1) for k in range(7)) // math.prod(
        factorial(7 + k) for k in range(7)
    )
    assert sum(BumplessPipeDreams(w).count() for w in group(7)) == every
    assert [len(BumplessPipeDreams("1327654", reduced=r)) for r in (False, True)] == [1514, 660]
    far = BumplessPipeDreams(rh.Permutation("21").shifted(5000))
    assert far.count() == 5001
    with pytest.raises(rh.LimitError, match="pipe count 5002"):
        far[0]


def test_their_weights_add_up_to_the_double_grothendieck_polynomial():
    x, y, beta = [2, 3, 5, 7, 11], [13, -17, 19, 23, 29], 3

    def plus(i, j):
        return x[i - 1] + y[j - 1] + beta * x[i - 1] * y[j - 1]

    for w in rh.Permutations(5):
        total = 0
        for b in BumplessPipeDreams(w):
            turns = [plus(i + 1, j + 1) for i, j in np.argwhere(np.array(b.matrix, ndmin=2) < 0)]
            factors = [*(plus(*cell) for cell in b.blanks), *(1 + beta * t for t in turns)]
            total += beta ** (len(b.blanks) - w.length()) * math.prod(factors)
        assert total == rh.double_grothendieck_polynomial(w, beta=beta)(x, y)


def is_in_the_corner(b):
    cells = {(i, j) for i, part in enumerate(b.weight(), 1) for j in range(1, part + 1)}
    return set(b.blanks) == cells and list(b.weight()) == sorted(b.weight(), reverse=True)


def test_those_with_their_blanks_in_the_corner_give_the_stable_function():
    for w in [*group(5), *thinned(group(6), 11)]:
        shapes = Counter(b.weight() for b in BumplessPipeDreams(w) if is_in_the_corner(b))
        assert shapes == rh.stable_grothendieck(w, beta=1)


def test_the_bijection_keeps_weights_and_comes_back():
    for w in [*group(5), *thinned(group(6), 11), random_permutation(8, 0)]:
        members = list(BumplessPipeDreams(w, reduced=True))
        dreams = [b.pipe_dream() for b in members]
        assert sorted(dreams) == sorted(rh.PipeDreams(w, reduced=True))
        assert [d.weight() for d in dreams] == [b.weight() for b in members]
        assert [d.bumpless() for d in dreams] == members
        assert members[0] == BumplessPipeDream.rothe(w)
        assert members[0].blanks == rh.Permutation(w).diagram()


@given(st.permutations(range(1, 9)), st.booleans(), st.integers(0, 10**6), st.integers(1, 40))
def test_ranks_and_chunks(w, reduced, rank, size):
    members = BumplessPipeDreams(w, reduced=reduced)
    start = rank % members.count()
    some = members[start : start + 50]
    assert list(map(members.index, some)) == list(range(start, start + len(some)))
    chunks = list(members.chunks(size, start=start, stop=start + 50))
    assert [BumplessPipeDream(matrix) for chunk in chunks for matrix in chunk] == some
    assert {chunk.dtype for chunk in chunks} == {np.dtype("int8")}


def test_iteration_is_in_the_order_of_ranks():
    members = BumplessPipeDreams("1327654")
    assert list(members) == members[:] == list(map(BumplessPipeDream, next(members.chunks(2000))))
    assert [chunk.shape for chunk in BumplessPipeDreams([]).chunks(5)] == [(1, 0, 0)]
    absorbed = next(b for b in members if not b.is_reduced())
    assert absorbed not in BumplessPipeDreams("1327654", reduced=True)
    assert DIAMOND not in members
    w = rh.Permutation.longest(400)
    assert BumplessPipeDreams(w).index(repr(BumplessPipeDream.rothe(w))) == 0


@pytest.mark.parametrize("w", ["1432", "21543", "31524", "142635"])
@pytest.mark.parametrize("method", [None, "rank", "insertion"])
def test_samples_are_uniform(w, method):
    members = BumplessPipeDreams(w, reduced=True)
    check_uniform(members, lambda k: members.sample(k, seed=0, method=method))


def test_samples_that_need_not_be_reduced():
    members = BumplessPipeDreams("21543")
    check_uniform(members, lambda k: members.sample(k, seed=0))
    with pytest.raises(rh.InvalidInputError, match="with reduced=True"):
        members.sample(1, method="insertion")


def large():
    w = rh.Permutation.layered([3, 7, 15])
    (b,) = BumplessPipeDreams(w, reduced=True).sample(1, seed=0)
    assert (BumplessPipeDream(b.matrix).permutation(), len(b.blanks)) == (w, w.length())
    return b


def large_with_marks():
    (b,) = BumplessPipeDreams(rh.Permutation.layered([3, 7, 15]), marked=True).sample(1, seed=0)
    assert b.marks
    return b


def test_every_form_is_read():
    marked = [*BumplessPipeDreams("1432", marked=True), large_with_marks()]
    twelve = BumplessPipeDreams(random_permutation(12, 1)).sample(3, seed=0)
    for b in [*(b for w in group(4) for b in BumplessPipeDreams(w)), *twelve, large(), *marked]:
        texts = [str(b), str(b.picture(french=True)), "\n  " + str(b).replace("\n", " \r\n  ")]
        forms = [*texts, *(text.translate(IN_ASCII) for text in texts), repr(b), b.to_json(), b]
        assert all(BumplessPipeDream(form) == b for form in forms)
        assert pickle.loads(pickle.dumps(b)) == rh.from_json(b.to_json()) == b
    for grid in (np.eye(3)[::-1], np.eye(3, dtype=bool)[::-1]):
        assert BumplessPipeDream(grid) == BumplessPipeDream.rothe("321")
    padded = np.eye(5, dtype="int8")
    padded[:3, :3] = DIAMOND
    assert (
        BumplessPipeDream(padded) == BumplessPipeDream(str(DIAMOND)) == BumplessPipeDream(DIAMOND)
    )


def test_sage_alternating_sign_matrices():
    for b in (BumplessPipeDream(DIAMOND), BumplessPipeDream([])):
        A = b.to_sage()
        assert rh.from_sage(A) == BumplessPipeDream(A) == BumplessPipeDream(A.to_matrix()) == b


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([[1, 1], [0, 0]], "in row 1, the entries up to column 2 add up to 2"),
        ([[0, 1, 0], [-1, 1, 1], [1, 0, 0]], "in row 2, the entries up to column 1 add up to -1"),
        ([[1, 0], [1, 0]], "in column 1, the entries up to row 2"),
        ([[1, 0], [0, 0]], "row 2 adds up to 0"),
        ([[0, 2], [1, 0]], "row 1 has 2 in column 2"),
        ([[0, 1], [1]], "the length of row 2 is 1"),
        ("· ╭─ 1\n╭─┼─ 2\n1 2", "line 1 does not fit"),
        ("· ╭─ 2\n╭─│─ 1\n1 2", "line 2 does not fit"),
        ("132", "for a permutation, see"),
        ("[[0, 1], [1", "is written as"),
        (" ", "empty"),
        (str(BumplessPipeDream.rothe(rh.Permutation.longest(101))), "cut short"),
    ],
    ids=range(12),
)
def test_what_is_no_bumpless_pipe_dream(given, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        BumplessPipeDream(given)


def test_the_two_kinds_do_not_mix():
    with pytest.raises(TypeError, match=r"see its \.bumpless"):
        BumplessPipeDream(rh.PipeDream([(1, 1)]))
    with pytest.raises(TypeError, match=r"see its \.pipe_dream"):
        rh.PipeDream(BumplessPipeDream(DIAMOND))


def test_each_drawn_pipe_ends_where_the_permutation_says():
    for b in [*BumplessPipeDreams("21543"), large()]:
        n = len(b.matrix)
        paths = ElementTree.fromstring(b._repr_svg_()).findall("{*}path")[-n:]
        rows = [float(path.get("d").split()[-1]) + 0.5 for path in paths]
        assert rows == list(b.permutation().inverse())
        assert b.latex().count(r"\draw[c") == n
    huge = BumplessPipeDream.rothe(rh.Permutation("321").shifted(600))
    assert "first 500 rows" in huge._repr_svg_()
    assert huge.latex().count("+(0,0)") == 3
    assert "1 & -1 & 1" in BumplessPipeDream(DIAMOND)._latex_()


def test_the_command():
    assert run_command("pipes 2143 --bumpless --count").stdout == "4\n"
    for form in ("json", "text"):
        lines = run_command(f"pipes 2143 --bumpless --reduced --format {form}").stdout.splitlines()
        assert all(map(json.loads, lines))
        assert list(map(BumplessPipeDream, lines)) == list(BumplessPipeDreams("2143", reduced=True))


def test_marked_sets_and_the_bijection_against_the_oracle():
    for w in [*group(4), *thinned(group(5), 17)]:
        for reduced in (True, False):
            members = BumplessPipeDreams(w, reduced=reduced, marked=True)
            expected = oracle.BumplessPipeDreams(w, reduced=reduced, marked=True)
            assert members.count() == len(expected)
            assert sorted(members) == sorted(map(BumplessPipeDream, expected))
        for matrix in expected:
            assert BumplessPipeDream(matrix).pipe_dream().crosses == oracle.pipe_dream(matrix)
    for d in rh.PipeDreams("1432"):
        assert d.bumpless() == BumplessPipeDream(oracle.bumpless(d.crosses))


def test_each_choice_of_marks_in_one_matrix():
    matrix = ((0, 0, 1, 0), (0, 1, -1, 1), (1, -1, 1, 0), (0, 1, 0, 0))
    for marks, factors in [
        ((), ((3,), (2, 3))),
        (((2, 3),), ((2, 3), (2, 3))),
        (((3, 2),), ((3,), (3,), (2, 3))),
        (((2, 3), (3, 2)), ((3,), (2, 3), (2, 3))),
    ]:
        b = BumplessPipeDream(matrix, set(marks))
        assert (b.matrix, b.marks, b.is_reduced()) == (matrix, marks, not marks)
        assert b.pipe_dream().pair().factors() == factors


def test_the_bijection_on_all_of_s6():
    found = set()
    for w in rh.Permutations(6):
        for d in rh.PipeDreams(w):
            b = d.bumpless()
            assert (b.permutation(), b.weight(), b.pipe_dream()) == (w, d.weight(), d)
            found.add(b)
    # Each -1 of an alternating sign matrix may have a mark or not.
    matrices = {b.matrix for b in found}
    assert len(found) == sum(2 ** sum(row.count(-1) for row in A) for A in matrices) == 2**15
    assert len(matrices) == 7436


@given(st.integers(2, 14), st.sampled_from([0.1, 0.5, 0.9]), st.randoms(use_true_random=True))
def test_larger_pipe_dreams_come_back(n, density, rng):
    cells = [(i, j) for i in range(1, n) for j in range(1, n - i + 1)]
    d = rh.PipeDream([cell for cell in cells if rng.random() < density])
    b = d.bumpless()
    assert b == BumplessPipeDream(b.matrix, b.marks)
    assert (b.permutation(), b.weight(), b.pipe_dream()) == (d.permutation(), d.weight(), d)
    assert b.is_reduced() == d.is_reduced()
    if n < 9:
        assert oracle.pipe_dream(b._marked_matrix) == d.crosses


def test_the_marked_set_follows_the_pipe_dreams():
    members, dreams = BumplessPipeDreams("153642", marked=True), rh.PipeDreams("153642")
    listed = list(members)
    assert listed == members[:] == [d.bumpless() for d in dreams]
    assert list(map(members.index, listed)) == list(range(len(dreams)))
    assert Counter(b.weight() for b in listed) == rh.grothendieck_polynomial("153642", beta=1)
    for these, dtype in product([members, members.draws(3000, seed=0)], [None, "int64"]):
        chunks = list(these.chunks(2500, start=3, dtype=dtype, threads=2))
        assert [BumplessPipeDream(matrix) for chunk in chunks for matrix in chunk] == these[3:]
        assert chunks[0].min() == -2
    assert [b in BumplessPipeDreams("153642") for b in listed] == [not b.marks for b in listed]
    assert [chunk.shape for chunk in BumplessPipeDreams([], marked=True).chunks(5)] == [(1, 0, 0)]
    far = BumplessPipeDreams(rh.Permutation("21").shifted(5000), marked=True)
    assert far.count() == 2**5001 - 1
    with pytest.raises(rh.LimitError, match="pipe count 5002"):
        far[0]
    with pytest.raises(rh.LimitError, match="memory limit"):
        BumplessPipeDreams([*range(1, 900), 901, 900], marked=True).sample(99, memory_limit=10**7)


@pytest.mark.parametrize("method", [None, "rank"])
def test_marked_samples_are_uniform(method):
    members = BumplessPipeDreams("21543", marked=True)
    check_uniform(members, lambda k: members.sample(k, seed=0, method=method))


def test_marks_show_in_every_picture():
    small = BumplessPipeDream(DIAMOND, marks=[(2, 2)])
    assert str(small).splitlines()[1] == "╭─● ╭─ 3"
    assert "1 & -2 & 1" in small._latex_()
    for b in (small, large_with_marks(), rh.PipeDream([(1, 200), (2, 199)]).bumpless()):
        beads = ElementTree.fromstring(b._repr_svg_()).findall("{*}path")[-1]
        assert (beads.get("stroke"), beads.get("d").count("M")) == ("currentColor", len(b.marks))
        assert b.latex().partition("black, line cap")[2].count("+(0,0)") == len(b.marks)
        if len(b.matrix) <= 100:
            assert all(BumplessPipeDream(b.latex(french=french)) == b for french in (False, True))
        assert BumplessPipeDream(b._latex_()) == b


@pytest.mark.parametrize(
    ("matrix", "marks", "message"),
    [
        (DIAMOND, [(1, 2)], r"the cell \(1, 2\) has 1"),
        (DIAMOND, [(1, 1)], r"the cell \(1, 1\) has 0"),
        (DIAMOND, [(2, 5)], r"the cell \(2, 5\) has 0"),
        (DIAMOND, [(2, 2), (2, 2)], r"the cell \(2, 2\) is marked twice"),
        (DIAMOND, [(0, 1)], "must be positive"),
        ("· ╭─ 2\n●─┼─ 1\n1 2", [], "line 2 does not fit"),
    ],
)
def test_what_cannot_be_marked(matrix, marks, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        BumplessPipeDream(matrix, marks)


def test_schubmults_narrow_pictures_are_read():
    narrow = str.maketrans("╭╯●×", "┌┘◹┼")
    for b in BumplessPipeDreams("21543", marked=True):
        picture = "\n".join(b._tiles()).translate(narrow)
        assert BumplessPipeDream(picture) == BumplessPipeDream(f"MBPD(n=5)\n{picture}") == b
    assert BumplessPipeDream("·┌─\n┌◹┌\n│┌┼") == BumplessPipeDream(DIAMOND, [(2, 2)])
    with pytest.raises(rh.InvalidInputError, match="line 3 does not fit"):
        BumplessPipeDream("·┌─\n┌◹┌\n·┌┼")


def test_sage_has_no_marks():
    with pytest.raises(rh.InvalidInputError, match="cannot hold the marks"):
        BumplessPipeDream(DIAMOND, [(2, 2)]).to_sage()


def test_the_command_with_marks():
    command = "pipes 1432 --bumpless --marked"
    assert run_command(f"{command} --count").stdout == "11\n"
    for form in ("json", "text"):
        lines = run_command(f"{command} --format {form}").stdout.splitlines()
        assert list(map(BumplessPipeDream, lines)) == list(BumplessPipeDreams("1432", marked=True))
    with pytest.raises(subprocess.CalledProcessError) as failure:
        run_command("pipes 1432 --marked")
    assert "add --bumpless" in failure.value.stderr


def tableau_of_crossings(b):
    """Each crossing gives the sum of the entries weakly above and left of it, less 1. Those of a
    diagonal go down the same diagonal of the shape, from the largest."""
    sums = np.array(b.matrix, ndmin=2).cumsum(0).cumsum(1)
    diagonals = {}
    for i, row in enumerate(b._tiles()):
        for j, tile in enumerate(row):
            if tile in "┼×":
                diagonals.setdefault(j - i, []).append(int(sums[i, j]) - 1)
    rows = enumerate(b.weight())
    return tuple(tuple(diagonals[j - i].pop() for j in range(part)) for i, part in rows)


def check_corner_shapes(permutations):
    """The claim of docs/questions.md. Returns how many were checked, and the kinds that fail."""
    count, failing = 0, {}
    for w in map(rh.Permutation, permutations):
        members = list(filter(is_in_the_corner, BumplessPipeDreams(w)))
        pairs = [b.pipe_dream().pair() for b in members]
        for b, pair in zip(members, pairs, strict=True):
            P, Q = rh.rsk(pair)
            assert Q.rows == tuple(((k,),) * part for k, part in enumerate(b.weight(), 1))
            assert P.rows == tableau_of_crossings(b)
            for kind in KINDS:
                if rh.rsk(pair, kind=kind).P.shape != b.weight():
                    failing.setdefault(kind, []).append(str(w))
        assert sorted(rh.rsk(pair).P for pair in pairs) == sorted(
            rh.DecreasingTableaux(w.inverse())
        )
        count += len(members)
    return count, failing


def test_only_the_new_insertion_keeps_the_shape_in_the_corner():
    _, failing = check_corner_shapes([*group(6 if EXHAUSTIVE else 5), "214635", "135264"])
    assert "DS" not in failing
    assert "214635" in set(failing["IS"]) & set(failing["IR"])
    assert "135264" in failing["DR"]
