"""Pipe dreams: the values, the sets, their samples and their pictures."""

import json
from collections import Counter
from itertools import accumulate
from math import comb
from statistics import mean, pstdev
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import group, thinned
from uniformity import check_uniform

pytestmark = pytest.mark.emulated

crosses = st.sets(st.tuples(st.integers(1, 6), st.integers(1, 6)))


def layered(*sizes):
    return [
        end - k for size, end in zip(sizes, accumulate(sizes), strict=True) for k in range(size)
    ]


@given(crosses)
def test_a_pipe_dream_against_the_oracle(cells):
    d = rh.PipeDream(cells)
    assert d.crosses == oracle.PipeDream(cells)
    assert d.permutation().one_line == oracle.pipe_dream_permutation(cells)
    assert d.is_reduced() == (len(cells) == d.permutation().length())
    assert (d.pair().pipe_dream(), d.pair().permutation()) == (d, d.permutation().inverse())
    assert Counter(dict(enumerate(d.weight(), 1))) == Counter(row for row, _ in cells)
    for form in (d, d.pair(), str(cells) if cells else "", str(d.crosses), np.array(d.crosses)):
        assert rh.PipeDream(form) == d
    without_absorbed = rh.PipeDream(cells - set(d._absorbed()))
    assert without_absorbed in rh.PipeDreams(d.permutation(), reduced=True)


@pytest.mark.parametrize("reduced", [False, True])
def test_the_sets_against_the_oracle(reduced):
    for w in [*group(4), (3, 1, 5, 2, 4), (1, 5, 4, 3, 2), (2, 1, 5, 4, 3)]:
        members = rh.PipeDreams(w, reduced=reduced)
        listed = list(members)
        assert sorted(d.crosses for d in listed) == oracle.PipeDreams(w, reduced=reduced)
        assert (members[:], members[-1], len(members)) == (listed, listed[-1], len(listed))
        assert [members.index(d.crosses) for d in listed] == list(range(len(listed)))
        weights = Counter(d.weight() for d in listed)
        assert rh.grothendieck_polynomial(w, beta=1 - reduced) == weights


def test_totals_over_whole_groups():
    """The reduced ones are OEIS A331920."""
    for n, total in enumerate([1, 2, 7, 41, 393, 6080, 150371], start=1):
        assert sum(rh.PipeDreams(w, reduced=True).count() for w in group(n)) == total
        assert sum(rh.PipeDreams(w).count() for w in group(n)) == 2 ** comb(n, 2)


def test_membership():
    twice = rh.PipeDream([(1, 2), (2, 1)])
    assert twice in rh.PipeDreams("132")
    for other in (twice, [(1, 1)], [(1, 10**9)], [(0, 1)], "word", None):
        assert other not in rh.PipeDreams("132", reduced=True)


@pytest.mark.parametrize(
    ("cells", "error", "message"),
    [
        ([(1, 2), (3, 1), (1, 2)], rh.InvalidInputError, r"\(1, 2\) is repeated"),
        ([(1, 2), (0, 1)], rh.InvalidInputError, r"cross 2 is \(0, 1\), which is outside the grid"),
        ([(1, -2)], rh.InvalidInputError, "cross 1: coordinate 2 is -2"),
        ([(1, 2, 3)], rh.InvalidInputError, "cross 1 must be a row and a column"),
        ([(1.0, 2)], TypeError, "cross 1: coordinate 1 must be an integer"),
        (["12"], TypeError, "cross 1 must be a pair"),
        ((1, 2), TypeError, "cross 1"),
        ([(2**30, 2**30 + 1)], rh.LimitError, "the letter of cross 1"),
        (rh.CompatiblePair([1], [2]), rh.InvalidInputError, "only a bounded pair"),
    ],
)
def test_bad_crosses(cells, error, message):
    with pytest.raises(error, match=message):
        rh.PipeDream(cells)


def test_sage_counts_from_zero():
    d = rh.PipeDream([(2, 2), (3, 2)])
    assert (sorted(d.to_sage().cells()), rh.from_sage(d.to_sage())) == ([(1, 1), (2, 1)], d)
    with pytest.raises(TypeError, match="from_sage"):
        rh.PipeDream(d.to_sage())


def check_flagged_tableaux(n):
    """DS and IS take the pipe dreams of a vexillary w to its flagged tableaux."""
    for w in map(rh.Permutation, group(n)):
        if list(rh.stanley(w).values()) != [1]:
            continue
        code = w.code()
        shape = sorted(filter(None, code), reverse=True)
        flags = [max(i for i, entry in enumerate(code, 1) if entry >= part) for part in shape]
        flagged = {
            Q
            for Q in rh.SetValuedTableaux(shape, len(code))
            if all(row[-1][-1] <= flag for row, flag in zip(Q.rows, flags, strict=True))
        }
        for kind in ("DS", "IS"):
            images = {d: rh.rsk(d.pair(), kind=kind) for d in rh.PipeDreams(w)}
            assert len({P for P, _ in images.values()}) == 1
            assert {Q for _, Q in images.values()} == flagged
            assert all(d.is_reduced() == Q.is_semistandard() for d, (_, Q) in images.items())


def test_each_step_of_the_lemma_on_flags():
    """The proof is in `docs/questions.md`. DS reads a pair from the right."""
    for w in map(rh.Permutation, [*group(4), *thinned(group(5), 7)]):
        line = w.padded(6).one_line
        for dream in thinned(rh.PipeDreams(w), 3):
            P = rh.DecreasingTableau([])
            for N, label in zip(*(reversed(part) for part in dream.pair()), strict=True):
                P, (_, c), _ = rh.phi(P, N)
                rest, ejected = P, []
                for column in range(c, 0, -1):
                    rest, m = rh.psi(rest, (rest.transpose().shape[column - 1], column), 1)
                    ejected.append(m)
                assert label <= N == ejected[0]
                assert ejected == sorted(set(ejected))
                so_far = rh.hecke_product([*rest.row_word(), *ejected[::-1]])
                assert so_far == rh.hecke_product(P.row_word())
                later = line[label - 1 :]
                columns = {v for i, v in enumerate(later) if max(later[: i + 1]) > v}
                assert {so_far.padded(6).one_line[m] for m in ejected} <= columns


def test_the_flags_of_the_corners_are_the_rows_of_the_essential_set():
    for w in filter(rh.Permutation.is_vexillary, rh.Permutations(6)):
        code = w.code()
        shape = [*sorted(filter(None, code), reverse=True), 0]
        flags = {
            (i, part): max(p for p, entry in enumerate(code, 1) if entry >= part)
            for i, part in enumerate(shape[:-1], 1)
            if part > shape[i]
        }
        ranks = {(p, q): sum(v <= q for v in w.one_line[:p]) for p, q in w.essential_set()}
        assert {(p - r, q - r): p for (p, q), r in ranks.items()} == flags


def test_pipe_dreams_go_to_flagged_tableaux():
    check_flagged_tableaux(5)


@pytest.mark.parametrize(
    ("w", "reduced"),
    [
        ("1432", False),
        ("13542", False),
        ("25143", False),
        ("21543", False),
        ("142635", False),
        ("15432", True),
        ("321654", True),
        ("2164735", True),
        ("1", False),
    ],
)
def test_samples_are_uniform(w, reduced):
    members = rh.PipeDreams(w, reduced=reduced)
    check_uniform(members, lambda k: members.sample(k, seed=0))


def test_samples_reach_every_member_and_no_other():
    for w in group(5):
        for members in (rh.PipeDreams(w), rh.PipeDreams(w, reduced=True)):
            assert set(members.sample(20 * len(members), seed=1)) == set(members)
    low = rh.CompatiblePairs("13542", 3, bounded=True)
    check_uniform(low, low.sample)


@pytest.mark.parametrize("reduced", [False, True])
def test_a_sample_has_the_mean_weight_of_the_polynomial(reduced):
    w = layered(1, 2, 5)
    terms = rh.grothendieck_polynomial(w, beta=1 - reduced)
    drawn = rh.PipeDreams(w, reduced=reduced).sample(3000, seed=0, threads=2)
    assert drawn == rh.PipeDreams(w, reduced=reduced).sample(3000, seed=0, threads=1)
    for row in range(7):
        expected = sum(c * sum(key[row : row + 1]) for key, c in terms.items()) / sum(
            terms.values()
        )
        found = [sum(d.weight()[row : row + 1]) for d in drawn]
        assert abs(mean(found) - expected) < 6 * pstdev(found) / 3000**0.5


@pytest.mark.parametrize("reduced", [False, True])
def test_a_large_sample(reduced):
    members = rh.PipeDreams(layered(4, 10, 16), reduced=reduced)
    assert members.sample(1, seed=0)[0] in members


def test_seeded_samples_stay():
    assert [d.crosses for d in rh.PipeDreams("2164735").sample(2, seed=5)] == [
        ((1, 1), (1, 3), (1, 5), (2, 3), (2, 4), (3, 1), (3, 3), (3, 4), (4, 2), (5, 1)),
        ((1, 1), (1, 5), (2, 2), (2, 5), (3, 1), (3, 2), (3, 4), (4, 2)),
    ]
    by_rank = rh.CompatiblePairs("1432", bounded=True).sample(5, seed=2)
    assert [d.pair() for d in rh.PipeDreams("1432").sample(5, seed=2, method="rank")] == by_rank


def follow(lines, row):
    """The label at the top end of the pipe that is drawn from a row's left end."""
    y, x, up = 2 * row - 1, lines[2 * row - 1].index("─"), False
    while y:
        turn = lines[y][x] in "╯╭"
        up ^= turn
        y, x = y - up, x + (not up)
    return int(lines[0][x : x + 2])


@given(crosses)
def test_pipes_in_pictures_end_where_they_should(cells):
    d = rh.PipeDream(cells)
    lines, size = str(d).splitlines(), max(map(sum, cells), default=1)
    w = list(d.permutation().padded(size))
    assert [follow(lines, row) for row in range(1, size + 1)] == w
    assert [int(line.split()[0]) for line in lines[1::2]] == w
    assert str(d).count("×") == len(cells) - d.permutation().length()
    paths = ElementTree.fromstring(d._repr_svg_()).findall("{*}path")[2:]
    assert [path.get("d").replace("L", " ").split()[-2:] for path in paths] == [
        [f"{column - 0.5:g}", "0"] for column in w
    ]


def test_a_large_one_is_drawn_as_dots():
    (d,) = rh.PipeDreams(layered(12, 13)).sample(1, seed=0)
    length = d.permutation().length()
    assert (str(d).count("●"), str(d).count("×")) == (length, len(d.crosses) - length)
    assert d._repr_html_().count("h0") == d.latex().count("+(0,0)") == len(d.crosses)
    far = rh.PipeDream([(1, 1), (10**9, 5)])
    assert max(map(len, (str(far), far._repr_html_(), far.latex(), far._latex_()))) < 11_000


def test_the_command(cli):
    assert cli("pipes 132") == (0, "[[1,2]]\n[[2,1]]\n[[1,2],[2,1]]\n", "")
    assert cli("pipes 1432 --count --reduced")[1] == "5\n"
    assert cli("pipes --count --format csv", "312\n132\n")[1] == "w,count\n3 1 2,1\n1 3 2,3\n"
    lines = cli("pipes 1432 --sample 3 --seed 1 --format json")[1].splitlines()
    assert list(map(rh.from_json, lines)) == rh.PipeDreams("1432").sample(3, seed=1)
    assert json.loads(lines[0])["w"] == [1, 4, 3, 2]
