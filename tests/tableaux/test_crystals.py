"""Crystal operators, their components, and uncrowding."""

import pickle
from collections import Counter
from functools import cache, partial
from itertools import combinations, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import KINDS, cells, group, outcome, pairs, plain, shapes_inside, thinned, words

ON_PAIRS = ["reduced", "star", "square-root", *KINDS]
ON_TABLEAUX = ["set-valued", "square-root"]


def pair(text):
    """Reads "1|13|24" as the letters with the labels 1, 2 and 3."""
    return rh.CompatiblePair.from_factors([list(map(int, A)) for A in text.split("|")[::-1]])


def tableau(text):
    return rh.SetValuedTableau(cells(text))


@cache
def all_pairs(letters, labels):
    subsets = [A for k in range(letters + 1) for A in combinations(range(1, letters + 1), k)]
    return list(map(rh.CompatiblePair.from_factors, product(subsets, repeat=labels)))


@cache
def all_tableaux(reverse=False):
    """Those with up to 6 cells, and entries up to 4."""
    shapes = [shape for shape in shapes_inside(4, 6) if sum(shape) <= 6]
    return [T for shape in shapes for T in rh.SetValuedTableaux(shape, 4, reverse=reverse)]


def is_in(x, crystal):
    if crystal == "star":
        return x.permutation().avoids("321")
    return crystal != "reduced" or x.is_reduced()


def described(x):
    """What the oracle must be told of a value."""
    if isinstance(x, rh.CompatiblePair):
        return "pair"
    return "tableau" if isinstance(x, rh.SetValuedTableau) else "reverse tableau"


def check_against_the_oracle(x, i, crystal):
    for name, inverse in permutations("fe"):
        expected = outcome(getattr(oracle, name), plain(x), i, crystal=crystal, on=described(x))
        assert outcome(getattr(x, name), i, crystal=crystal) == expected
        if isinstance(expected, tuple):
            y = getattr(x, name)(i, crystal=crystal)
            assert type(y) is type(x)
            assert getattr(y, inverse)(i, crystal=crystal) == x


def string(x, operator):
    """What an operator makes of `x`, again and again, up to 0."""
    found = []
    while (x := operator(x)) is not None:
        found.append(x)
    return found


def test_some_strings():
    def lowered(x, crystal):
        return string(x, lambda y: y.f(1, crystal=crystal))

    T = tableau("1 12 23/3")
    assert (T.f(1), T.f(2)) == (tableau("12 2 23/3"), None)
    assert lowered(pair("1235|3"), "reduced") == list(map(pair, ["235|13", "25|123", "2|1235"]))
    assert pair("12|1").f(1, crystal="star") == pair("2|12")
    assert lowered(pair("12|2"), "square-root") == [pair("12|12"), pair("1|12")]
    steps = ["1 12", "1 2", "12 2", "2 2"]
    assert lowered(tableau("1 1"), "square-root") == list(map(tableau, steps))


@pytest.mark.parametrize("crystal", ON_TABLEAUX)
@pytest.mark.parametrize("reverse", [False, True])
def test_small_tableaux_against_the_oracle(crystal, reverse):
    for T, i in product(thinned(all_tableaux(reverse), 61), (1, 2, 3, 4)):
        check_against_the_oracle(T, i, crystal)


@pytest.mark.parametrize("crystal", ON_PAIRS)
def test_small_pairs_against_the_oracle(crystal):
    for x, i in product(thinned(all_pairs(4, 3), 101 if crystal in KINDS else 11), (1, 2, 3)):
        check_against_the_oracle(x, i, crystal)


@given(pairs(), st.sampled_from(["square-root", *KINDS]), st.data())
def test_larger_pairs_and_their_tableaux_against_the_oracle(both, crystal, data):
    x = rh.CompatiblePair(*both)
    i = data.draw(st.sampled_from(x.labels or [1]))
    check_against_the_oracle(x, i, crystal)
    for kind, own in product(["DS", "IR"], ON_TABLEAUX):
        check_against_the_oracle(rh.rsk(x, kind=kind).Q, i, own)


@given(words(), st.integers(1, 6))
def test_reduced_pairs_with_any_letters(word, i):
    """All four kinds give Morse and Schilling's operators."""
    factors = [[]]
    for letter in rh.hecke_reduce(word):
        if factors[-1] and letter < factors[-1][-1]:
            factors.append([])
        factors[-1].append(letter)
    x = rh.CompatiblePair.from_factors(factors)
    check_against_the_oracle(x, i, "reduced")
    for kind in KINDS:
        assert x.f(i, crystal=kind) == x.f(i, crystal="reduced")


def test_the_star_crystal_with_large_letters():
    def raised(x):
        return rh.CompatiblePair([a + 2**31 - 9 * (a < 3) - 6 for a in x.word], x.labels)

    x = pair("125|14")
    assert raised(x).f(1, crystal="star") == raised(x.f(1, crystal="star"))
    with pytest.raises(rh.InvalidInputError, match="contains 321"):
        raised(pair("45|4|5")).f(1, crystal="star")


def check_stembridge(x, crystal, labels):
    """Stembridge's local axioms for type A, at one vertex, for raising and for lowering."""

    def act(y, name, *indices):
        for i in indices:
            y = y and getattr(y, name)(i, crystal=crystal)
        return y

    def depth(y, name, i):
        return len(string(y, lambda z: act(z, name, i)))

    for (up, down), (i, j) in product(permutations("ef"), permutations(range(1, labels), 2)):
        if (y := act(x, up, i)) is None:
            continue
        further, nearer = (depth(y, name, j) - depth(x, name, j) for name in (up, down))
        assert (further, nearer) in ([(0, -1), (1, 0)] if abs(i - j) == 1 else [(0, 0)])
        if (z := act(x, up, j)) is None:
            continue
        if further == 0:
            top = act(x, up, i, j)
            assert top is not None
            assert top == act(x, up, j, i)
            assert depth(act(top, down, j), down, i) == depth(top, down, i)
        elif depth(z, up, i) > depth(x, up, i):
            top = act(x, up, i, j, j, i)
            assert top is not None
            assert top == act(x, up, j, i, i, j)
            assert depth(act(top, down, j), down, i) == depth(top, down, i) + 1


@pytest.mark.parametrize("crystal", ["set-valued", "reduced", "star", *KINDS])
def test_stembridges_relations(crystal):
    if crystal == "set-valued":
        vertices = thinned(all_tableaux() + all_tableaux(reverse=True), 37)
    else:
        vertices = [x for x in all_pairs(3, 4) if is_in(x, crystal)]
        vertices = thinned(vertices, 23 if crystal in KINDS else 3)
    assert len(vertices) > 50
    for x in vertices:
        check_stembridge(x, crystal, 4)


def tops(vertices, labels, crystal):
    return [x for x in vertices if not any(x.e(i, crystal=crystal) for i in range(1, labels))]


def test_highest_weights_give_the_expansions():
    def weights(vertices, crystal):
        return Counter(x.weight() for x in tops(vertices, 3, crystal))

    for shape, reverse in product(shapes_inside(3, 3), (False, True)):
        G = rh.Expansion({shape: 1}, basis="grothendieck", beta=1)
        tableaux = list(rh.SetValuedTableaux(shape, 3, reverse=reverse))
        assert weights(tableaux, "set-valued") == G.to_basis("schur", max_rows=3)
        assert weights(tableaux, "square-root") == G
    for w in [*group(4), *thinned(group(5), 7)]:
        G = rh.stable_grothendieck(w, beta=1, convention="paper", max_rows=3)
        every = list(rh.CompatiblePairs(w, 3))
        assert weights(every, "square-root") == G
        reduced = [x for x in every if x.is_reduced()]
        assert weights(reduced, "reduced") == rh.stanley(w, convention="paper", max_rows=3)
        for crystal in KINDS + ["star"] * rh.Permutation(w).avoids("321"):
            assert weights(every, crystal) == G.to_basis("schur", max_rows=3)


def components(vertices, labels, crystal):
    left = set(vertices)
    for x in vertices:
        if x in left:
            g = rh.crystal_graph(x, labels, crystal=crystal)
            assert left >= set(g.vertices)
            left -= set(g.vertices)
            yield g


def check_square_root_components(letters, labels):
    """Returns the numbers of components and of tops."""
    found = list(components(all_pairs(letters, labels), labels, "square-root"))
    for g in found:
        G = rh.Expansion(
            Counter(x.weight() for x in g.highest_weights), basis="grothendieck", beta=1
        )
        assert g.character() == G.polynomial(labels)
        assert len({x.permutation() for x in g}) == 1
        for top in g.highest_weights:
            rh.IncreasingTableau(top.factors()[::-1])
    return len(found), sum(len(g.highest_weights) for g in found)


def test_square_root_components_add_up_to_the_functions_of_their_tops():
    # The empty pair is a component, and its own top.
    assert check_square_root_components(5, 3) == (712 + 1, 783 + 1)


def check_raising_is_column_insertion(vertices, labels):
    for x in vertices:
        top = x
        for i in (i for last in range(1, labels) for i in range(last, 0, -1)):
            top = [top, *string(top, lambda y, i=i: y.e(i, crystal="square-root"))][-1]
        assert top.factors()[::-1] == rh.rsk(x, kind="IS").P.rows


def test_raising_in_the_square_root_crystal():
    check_raising_is_column_insertion(thinned(all_pairs(5, 3), 31), 3)
    T = tableau("13")
    assert T.e(2, crystal="square-root").e(1, crystal="square-root") == T
    x = pair("2|12|35")
    P = rh.rsk(x, kind="IR").P
    assert P.rows == ((1, 2), (3, 5), (5,))
    top = rh.CompatiblePair.from_factors(P.rows[::-1])
    assert top not in rh.crystal_graph(x, 3, crystal="square-root")


def check_what_the_kinds_keep(vertices, labels):
    """The claims of docs/questions.md. Returns each kind's numbers of arrows and of far ones."""
    arrows, far = Counter(), Counter()
    for x in vertices:
        w = x.permutation()
        has_one_descent = {True: len(w.descents()) == 1, False: len(w.inverse().descents()) == 1}
        before = x.factors(labels)[::-1]
        for kind, i in product(KINDS, range(1, labels)):
            y = x.f(i, crystal=kind)
            if x.is_reduced():
                assert y == x.f(i, crystal="reduced")
            if has_one_descent[kind[1] == "S"]:
                assert y == x.f(i, crystal="star")
            if y is not None:
                after = y.factors(labels)[::-1]
                keeps_lower = before[: i - 1] == after[: i - 1]
                keeps_higher = before[i + 1 :] == after[i + 1 :]
                assert keeps_higher if kind[1] == "S" else keeps_lower
                arrows[kind] += 1
                far[kind] += not (keeps_lower and keeps_higher)
    return arrows, far


def test_what_the_four_bijections_keep():
    _, far = check_what_the_kinds_keep(thinned(all_pairs(4, 3), 3), 3)
    assert min(far[kind] for kind in KINDS) > 0
    x = pair("|13|1")
    assert (x.f(2, crystal="star"), x.f(2, crystal="DS")) == (pair("|1|13"), pair("|3|13"))
    for kind in ("DS", "IS"):
        assert pair("1|12|1").f(2, crystal=kind) == pair("2|1|12")


STARTS = [
    *product([tableau("1 12/3"), rh.ReverseSetValuedTableau([[[2, 3], 2], [1]])], ON_TABLEAUX),
    *product([pair("2|13"), pair("")], ON_PAIRS),
    *product([pair("13|1|3"), pair("1||||2")], ON_PAIRS[1:]),
    (rh.SetValuedTableau([]), "set-valued"),
]


@pytest.mark.parametrize(("x", "crystal"), STARTS, ids=range(len(STARTS)))
def test_components_against_the_oracle(x, crystal):
    for labels in (0, 2, 3):
        g = rh.crystal_graph(x, labels, crystal=crystal)
        vertices, edges = oracle.crystal_graph(plain(x), labels, crystal=crystal, on=described(x))
        assert (plain(g.vertices), plain(g.edges)) == (tuple(vertices), tuple(edges))
        assert list(g) == sorted(g.vertices)
        assert list(g.highest_weights) == tops(g, labels, crystal)
        assert g.character() == Counter(y.weight() for y in g)
        assert len(g) == len(vertices)
        assert all(y in g for y in g)
        other = rh.crystal_graph(g.vertices[-1], labels, crystal=crystal)
        assert (other, hash(other), repr(other)) == (g, hash(g), repr(g))
        assert eval(f"rh.{g!r}", vars(rh) | {"rh": rh}) == pickle.loads(pickle.dumps(g)) == g


def test_a_large_component_is_the_same_on_threads():
    x = pair("12345|234|3")
    g, alone = (rh.crystal_graph(x, 6, crystal="DS", threads=threads) for threads in (3, 1))
    assert len(g) > 5000
    assert g.edges == alone.edges == rh.crystal_graph(x, 6, crystal="reduced").edges
    assert g.character() == rh.schur_polynomial([5, 3, 1], 6)


def test_vertices_that_are_alike_for_long_are_sorted():
    for length, crystal in product((30, 300), ON_TABLEAUX):
        g = rh.crystal_graph([[1] * length, [2]], 2, crystal=crystal)
        assert list(g) == sorted(set(g))
        assert len(g) >= length


def test_huge_labels():
    T = tableau("1 1/2")
    with pytest.raises(rh.LimitError, match="memory limit"):
        rh.crystal_graph(T, 2**31 - 1, memory_limit=10**6)
    assert len(rh.crystal_graph([], 2**31 - 1)) == 1


def test_the_forms_of_a_vertex():
    T, x = tableau("1 12/3"), pair("2|13")
    for given_ in (T.rows, str(T), repr(T), T.to_json(), T.latex()):
        assert rh.crystal_graph(given_, 3) == rh.crystal_graph(T, 3, crystal="set-valued")
    for given_, crystal in product((str(x), repr(x), x.to_json(), "132 | 221"), ON_PAIRS):
        assert x in rh.crystal_graph(given_, 3, crystal=crystal)
    assert pair("1|2") in rh.crystal_graph([2, 1], 2, crystal="star")
    for given_ in (tuple(x), [[1, 3, 2], [2, 2, 1]], ("132", "221")):
        assert rh.crystal_graph(given_, 3, crystal="DS") == rh.crystal_graph(x, 3, crystal="DS")


@pytest.mark.parametrize(("x", "crystal"), STARTS, ids=range(len(STARTS)))
def test_plain_data_is_found_in_a_component(x, crystal):
    g = rh.crystal_graph(x, 3, crystal=crystal)
    for y in g.vertices[0], g.vertices[-1]:
        assert all(given_ in g for given_ in (y, plain(y), repr(y), y.to_json()))
    strangers = [tableau("9"), rh.ReverseSetValuedTableau([[9]]), pair("9"), [[9]], ([9], [1])]
    assert not any(y in g for y in [*strangers, None, 5, "?", [[2**40]], ([1], [1, 2])])


def test_pairs_with_large_labels_are_printed():
    x = rh.CompatiblePair([5, 3], [2**31 - 1, 1])
    g = rh.crystal_graph(x, 2, crystal="star")
    assert str(g) == "5 3 | 2147483647 1 ─1→ 5 3 | 2147483647 2"
    assert all(rh.CompatiblePair(name) in g for name in str(g).split(" ─1→ "))
    assert '  0 [label="5 3 | 2147483647 1\\l"];' in g.to_dot().splitlines()
    assert str(rh.crystal_graph(pair(""), 2**31 - 1, crystal="DS")) == "∅"


def test_pictures_and_other_systems():
    g = rh.crystal_graph(pair("12|2"), 2, crystal="square-root")
    assert str(g).splitlines() == ["(1 2)(1 2) ─1→ (1 2)(1)", "(2)(1 2) ─1→ (1 2)(1 2)"]
    assert str(rh.crystal_graph([[1, [1, 2]], [3]], 1)) == "1 1,2/3"
    large = rh.crystal_graph([[1, 1], [2]], 5)
    assert str(large).endswith(f"… (40 vertices and {len(large.edges)} edges)")
    assert large.latex().count("longrightarrow") == large.to_dot().count("->") == len(large.edges)
    assert '  0 [label="1 1\\l2\\l"];' in large.to_dot().splitlines()
    graph = large.to_networkx()
    assert tuple(graph.nodes) == large.vertices
    assert sorted((x, i, y) for x, y, i in graph.edges(data="label")) == list(large.edges)


@pytest.mark.parametrize(
    ("x", "crystal", "message"),
    [
        (pair("1|1"), "reduced", "the letter 1 at position 2 is absorbed"),
        (pair("12|2"), "star", "contains 321"),
        (pair("1"), None, "no default crystal"),
        (pair("1"), "set-valued", "'set-valued' is on tableaux"),
        (tableau("1"), "DS", "'DS' is on compatible pairs"),
        (tableau("1"), "Star", "crystal must be .* not 'Star'"),
    ],
)
def test_what_is_not_in_a_crystal(x, crystal, message):
    for call in (x.f, x.e, partial(rh.crystal_graph, x)):
        with pytest.raises(rh.InvalidInputError, match=message):
            call(1, crystal=crystal)


def test_other_bad_arguments():
    T = tableau("1")
    with pytest.raises(rh.InvalidInputError, match="i is 0"):
        T.f(0)
    with pytest.raises(rh.LimitError, match=r"i \+ 1"):
        T.e(2**31 - 1)
    with pytest.raises(TypeError, match="crystal must be a string"):
        T.f(1, crystal=1)
    with pytest.raises(rh.InvalidInputError, match="max_label"):
        rh.crystal_graph(T, -1)


def check_uncrowding(Q):
    S, F = Q.uncrowd()
    assert plain((S, F)) == oracle.uncrowd(Q.rows)
    assert rh.crowd(S, F) == rh.crowd(S.rows, F.rows) == Q
    assert oracle.crowd(S.rows, F.rows) == Q.rows
    assert (S.shape, F.inner) == (F.outer, Q.shape)
    assert sorted(sum(sum(S.rows, ()), ())) == sorted(sum(sum(Q.rows, ()), ()))
    for i in (1, 2, 3):
        assert (Q.f(i) and Q.f(i).uncrowd()) == (S.f(i) and (S.f(i), F))


def test_uncrowding():
    S, F = tableau("1 12 234/23 4").uncrowd()
    assert tableau("1 1 2/2 2 4/3 3/4") == S
    assert F.rows == ((None, None, None), (None, None, 1), (1, 2), (3,))
    for Q in [rh.SetValuedTableau([]), *thinned(all_tableaux(), 23)]:
        check_uncrowding(Q)


@given(pairs())
def test_uncrowding_larger_tableaux(both):
    check_uncrowding(rh.rsk(*both).Q)


def test_every_flagged_filling_is_crowded():
    for inner, outer in [((2, 1), (2, 2, 1, 1)), ((3, 1), (3, 2, 2)), ((1,), (1, 1, 1, 1))]:
        fillings = rh.IncreasingFillings(outer, 3, inner=inner)
        flagged = [F for F in fillings if all((r[-1] or 0) < s for s, r in enumerate(F.rows, 1))]
        G = rh.Expansion({inner: 1}, basis="grothendieck", beta=1)
        assert len(flagged) == G.to_basis("schur", max_rows=4)[outer]
        for S, F in product(rh.SetValuedTableaux(outer, 5, semistandard=True), flagged):
            assert rh.crowd(S, F).uncrowd() == (S, F)


@pytest.mark.parametrize(
    ("S", "F", "message"),
    [
        ([[1], [2]], [[None], [2]], r"not flagged: cell \(2, 1\) holds 2"),
        ([[1, 1]], [[None, 1]], r"not flagged: cell \(1, 2\) holds 1"),
        ([[[1, 2]]], [[None]], r"cell \(1, 1\) holds several"),
        ([[1], [2]], [[None]], "row 2 has length 1 in S and 0 in F"),
        ([[1], [1]], [[None], [1]], "S: columns must strictly increase"),
        ([[1], [2], [3]], [[None], [1], [1]], "F: columns must strictly increase"),
        (rh.ReverseSetValuedTableau([[2], [1]]), [[None], [1]], "not a reverse one"),
    ],
)
def test_what_cannot_be_crowded(S, F, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        rh.crowd(S, F)
    with pytest.raises(rh.InvalidInputError):
        oracle.crowd(S, F)
