"""What is printed reads back: every class in every form, or else the text is refused."""

import random
import textwrap
import warnings
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import _core
from rowhecke._display.text import IN_ASCII
from support import KINDS, group, pairs, random_permutation, thinned

Skew = rh.SkewIncreasingTableau
BPD = rh.BumplessPipeDream


def forms(value):
    """Every text that we print for the value."""
    found = [repr(value), value.to_json()]
    for french in (False, True):
        picture = value.picture(french=french)
        found += [str(picture), str(picture).translate(IN_ASCII), picture.latex()]
        found += [picture._latex_(), f"${picture.latex()}$"]
    return list(dict.fromkeys(found))


def is_cut_short(text):
    return any(mark in text for mark in ("…", "~", " + ..."))


def check_reads_back(value, texts=None, **options):
    for text in forms(value) if texts is None else texts:
        if is_cut_short(text):
            with pytest.raises(rh.InvalidInputError):
                type(value)(text, **options)
        else:
            assert type(value)(text, **options) == value, text


@st.composite
def skew_tableaux(draw):
    outer = sorted(draw(st.lists(st.integers(1, 5), max_size=5)), reverse=True)
    inner = sorted((draw(st.integers(0, part)) for part in outer), reverse=True)
    step = draw(st.sampled_from([1, 7, 45]))
    return Skew(
        [
            [None if column < hidden else step * (row + column + 1) for column in range(length)]
            for row, (length, hidden) in enumerate(zip(outer, inner, strict=True))
        ]
    )


def dreams(sets):
    small = [d for w in group(4) for d in sets(w)]
    large = [sets(random_permutation(n, n), reduced=True).sample(1, seed=0)[0] for n in (10, 12)]
    return [*thinned(small, 2), *large]


@given(pairs(), st.sampled_from(KINDS))
@settings(max_examples=40)
def test_tableaux_and_pairs(pair, kind):
    tableaux = rh.rsk(*pair, kind=kind)
    for value in (*tableaux, rh.CompatiblePair(*pair)):
        check_reads_back(value)
    for text in (str(tableaux), tableaux.latex(), tableaux._latex_()):
        if not is_cut_short(text):
            assert rh.rsk_inverse(*_core.split_tableaux(text), kind=kind) == rh.CompatiblePair(
                *pair
            )


@pytest.mark.parametrize("rows", [[], [[1], [2]], [[1, 2], [2, 3]], [[1, 2]]])
def test_a_rectangle_is_french_only_if_its_class_says_so(rows):
    falling = [[9 - entry for entry in row] for row in rows]
    for kind in (rh.IncreasingTableau, rh.SetValuedTableau, Skew):
        check_reads_back(kind(rows))
    for kind in (rh.DecreasingTableau, rh.ReverseSetValuedTableau):
        check_reads_back(kind(falling))
    # Lists are never turned over.
    if len(rows) > 1:
        with pytest.raises(rh.InvalidInputError, match="columns must strictly increase"):
            rh.IncreasingTableau(str(rows[::-1]))


@given(skew_tableaux())
def test_skew_tableaux(T):
    with_none = T.latex().replace(r"\cdot", r"\none")
    rows = (("".join(r"\none " if x is None else f"{{{x}}}" for x in row)) for row in T.rows)
    texts = [*forms(T), str(T.rows), with_none, rf"\ytableaushort{{{','.join(rows)}}}"]
    check_reads_back(T, texts)
    if T.inner:
        check_reads_back(T, [textwrap.indent(str(T), "    ")])
        for text in texts[2:]:
            with pytest.raises(rh.InvalidInputError, match="this one is skew"):
                rh.IncreasingTableau(text)


def test_an_indented_row_is_not_flushed_left():
    picture = "    ┌───┬────┐\n    │ 2 │ 13 │\n┌───┼───┼────┘\n│ 1 │ 4 │\n└───┴───┘"
    for text in (picture, picture.strip(), textwrap.indent(picture, "  ")):
        assert Skew(text) == Skew([[None, 2, 13], [1, 4]])
        with pytest.raises(rh.InvalidInputError, match="this one is skew"):
            rh.SetValuedTableau(text)
    with pytest.raises(rh.InvalidInputError, match="do not line up"):
        Skew(picture.replace("    │ 2", "  │ 2"))
    column = "    ┌───┐\n    │ 1 │\n    └───┘"
    assert rh.IncreasingTableau(column).rows == ((1,),)
    with pytest.raises(rh.InvalidInputError, match="a margin or columns of inner cells"):
        Skew(column)


@given(pairs(), st.sampled_from(KINDS), st.integers(0, 2))
@settings(max_examples=30)
def test_printed_arrays_of_tableaux(pair, kind, padding):
    P = rh.rsk(*pair, kind=kind).P
    array = np.zeros((len(P.rows) + 1, max(P.shape, default=0) + 1 + padding), np.int32)
    for row, entries in zip(array, P.rows, strict=False):
        row[: len(entries)] = entries
    check_reads_back(P, [str(array), repr(array)])


def test_permutations():
    for w in map(rh.Permutation, [*group(3), random_permutation(9, 0), random_permutation(99, 0)]):
        array = np.array(w.padded(len(w.one_line) + 1).one_line)
        check_reads_back(w, [*forms(w), *forms(w.padded(100)), str(array), repr(array)])


def test_pipe_dreams():
    for d in dreams(rh.PipeDreams):
        grid = np.zeros((12, 12), bool)
        for row, column in d.crosses:
            grid[row - 1, column - 1] = True
        braces = str(list(d.crosses)).translate(str.maketrans("[]()", "{}{}"))
        check_reads_back(d, [*forms(d), braces, str(grid), repr(grid), str(grid + 0)])


def test_marks_that_someone_has_typed_are_english():
    assert rh.PipeDream("+ . +\n. +") == rh.PipeDream([(1, 1), (1, 3), (2, 2)])
    with pytest.raises(rh.InvalidInputError, match="fill the rows up with dots"):
        rh.PipeDream("+\n+ +")


@pytest.mark.parametrize("size", [20, 21, 60, 150])
def test_large_pipe_dreams_read_back_unless_tikz_has_only_dots(size):
    d = rh.PipeDream([(1, 2), (2, 1), (3, size - 3)])
    for text in forms(d):
        if "tikz" in text and size > 20:
            with pytest.raises(rh.InvalidInputError, match="does not draw the pipes"):
                rh.PipeDream(text)
        else:
            check_reads_back(d, [text])


def without_numbers(picture):
    return "\n".join(line.rstrip("0123456789 ") for line in picture.splitlines() if line[0] > "9")


def test_bumpless_pipe_dreams():
    for b in [*dreams(rh.BumplessPipeDreams), BPD.rothe(random_permutation(25, 0))]:
        texts = forms(b)
        if b.matrix:
            array = np.array(b.matrix)
            texts += [show(array.astype(t)) for show in (str, repr) for t in ("int8", float)]
            texts.append(str(array.tolist()).translate(str.maketrans("[]", "{}", " ")))
            texts += [without_numbers(str(b.picture(french=french))) for french in (False, True)]
        check_reads_back(b, texts)
    # A trailing fixed point, no stroke out of the last column, and schubmult's picture.
    for text in ("· ╭───\n╭─┼───\n│ │ ╭─", "· ╭\n╭─┼", "BPD(\n ▢  ╭─ 2\n ╭──┼─ 1\n 1  2   )"):
        assert BPD(text) == BPD.rothe("21")


def test_a_picture_of_pipes_with_one_wrong_character_is_refused():
    rng = random.Random(0)
    for value in rng.sample(dreams(rh.PipeDreams) + dreams(rh.BumplessPipeDreams), 30):
        text = str(value)
        for place in rng.sample(range(len(text)), min(len(text), 15)):
            changed = text[:place] + rng.choice("│─┼7 ") + text[place + 1 :]
            with suppress(rh.InvalidInputError):
                assert type(value)(changed) == value, changed
    d = rh.PipeDream([(1, 2)])
    for kind, text in [(BPD, d.latex()), (rh.PipeDream, d.bumpless().latex())]:
        with pytest.raises(rh.InvalidInputError, match="is not as"):
            kind(text)


COEFFICIENTS = st.integers(-3, 3) | st.just(10**30)
EXPONENTS = st.lists(st.sampled_from([0, 0, 1, 2, 12]), max_size=11).map(tuple)
SHAPES = st.lists(st.integers(1, 9), max_size=3).map(lambda parts: tuple(sorted(parts)[::-1]))
PERMUTATIONS = st.sampled_from([1, 3, 4, 11]).flatmap(lambda n: st.permutations(range(1, n + 1)))
KEYS = {"partitions": SHAPES, "compositions": EXPONENTS, "permutations": PERMUTATIONS.map(tuple)}
BASES = [basis for basis in _core.Basis.all() if basis.name != "monomial"]


def terms(keys, coefficients=COEFFICIENTS):
    return st.dictionaries(keys, coefficients, max_size=4)


@given(terms(EXPONENTS), st.sampled_from("xae"), terms(st.tuples(EXPONENTS, EXPONENTS)))
@settings(max_examples=40)
def test_polynomials(single, alphabet, double):
    check_reads_back(rh.Polynomial(single, alphabet=alphabet))
    check_reads_back(rh.DoublePolynomial(double))


@given(st.data(), st.sampled_from(BASES), st.integers(-1, 2))
@pytest.mark.filterwarnings("ignore:.*is read with the one part")
def test_expansions(data, basis, beta):
    e = rh.Expansion(data.draw(terms(KEYS[basis.keys])), basis=basis.name, beta=beta)
    check_reads_back(e, basis=e.basis, beta=e.beta)
    if e and e.beta == -basis.has_beta:
        check_reads_back(e)


@given(
    terms(st.tuples(SHAPES, SHAPES)), terms(KEYS["permutations"], terms(SHAPES)), st.integers(-1, 1)
)
@settings(max_examples=25)
def test_tensors_and_equivariant_expansions(tensor, equivariant, beta):
    check_reads_back(rh.TensorExpansion(tensor, beta=beta), beta=beta)
    check_reads_back(rh.EquivariantExpansion(equivariant, beta=beta), beta=beta)


def test_long_sums():
    check_reads_back(rh.Polynomial({(k,): k for k in range(120)} | {(): 7**9000}))
    # Its text has this coefficient in the characters.
    in_characters = rh.Polynomial({(99, 99): 1}, alphabet="e")
    E = rh.EquivariantExpansion({"21": in_characters}, beta=1)
    check_reads_back(E, [str(E)], beta=1)
    with pytest.warns(UserWarning, match="one part 21"):
        assert rh.Expansion("s_{21}") == {(21,): 1}
    assert rh.Expansion(r"\mathfrak{S}_{132}") == {(1, 3, 2): 1}


@pytest.mark.parametrize(
    ("kind", "text", "options", "message"),
    [
        (rh.Polynomial, "x1 +", {}, "the text ends"),
        (rh.Polynomial, "", {}, "the text ends"),
        (rh.Polynomial, "x1 * - x2", {}, "from character 5"),
        (rh.Polynomial, "(x1 + x2)^2", {}, "from character 10"),
        (rh.Polynomial, "2 3", {}, "from character 2"),
        (rh.Polynomial, "x1\nx2", {}, "several sums"),
        (rh.Expansion, "2\ns[1]", {}, "several sums"),
        (rh.Polynomial, "x1/2", {}, "from character 3"),
        (rh.Polynomial, "x0 + x1", {}, "must be positive"),
        (rh.Polynomial, "x1 + a1", {}, "only x and y go together"),
        (rh.Polynomial, "x1 + y1", {}, "see DoublePolynomial"),
        (rh.Polynomial, "x1", {"alphabet": "a"}, "is in x"),
        (rh.Polynomial, "s[1]", {}, "see Expansion"),
        (rh.Polynomial, rh.stanley("21").to_json(), {}, "has the type Expansion"),
        (rh.Expansion, "s[1] + G[1]", {}, "mixes the bases"),
        (rh.Expansion, "s[1]*s[1]", {}, "from character 5"),
        (rh.Expansion, "s[1]", {"basis": "key"}, "in the basis 'schur'"),
        (rh.Expansion, "s[1]", {"basis": "grothendieck", "beta": 1}, "at beta=0"),
        (rh.Expansion, "a1*S[2,1]", {}, "has variables"),
        (rh.Expansion, "G[1] ⊗ G[1]", {}, "see TensorExpansion"),
        (rh.Expansion, "Q[1]", {}, "not the name of a basis"),
        (rh.TensorExpansion, "G[1] ⊗ G[1] + G[2]", {}, "must be 2 partitions"),
        (rh.EquivariantExpansion, "a1*Groth[2,1]", {}, "pass beta=1 or beta=-1"),
        (rh.EquivariantExpansion, "a1*S[2,1]", {"beta": 1}, "at beta=0"),
    ],
)
def test_text_that_is_no_such_sum(kind, text, options, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        kind(text, **options)


SAMPLES = [
    Skew([[None, 2], [1, 3]]),
    rh.SetValuedTableau([[1, [2, 3]], [2]]),
    rh.PipeDream([(1, 2), (2, 1)]),
    BPD.rothe("132"),
    rh.grothendieck_polynomial("132"),
    rh.equivariant_product("21", "21"),
    rh.grothendieck_coproduct([1]),
    rh.stanley("2143"),
]


def test_damaged_text_gives_a_value_or_our_own_error():
    rng = random.Random(0)
    texts = [text for value in SAMPLES for text in forms(value) if '"' not in text]
    for text in texts:
        for _ in range(12):
            start, other = rng.randrange(len(text)), rng.choice(texts)
            piece = other[rng.randrange(len(other)) :][: rng.randrange(4)]
            damaged = text[:start] + piece + text[start + rng.choice([0, 1, 5, 999]) :]
            for value in SAMPLES:
                options = {"basis": "schur"} if isinstance(value, rh.Expansion) else {}
                with warnings.catch_warnings(action="ignore"), suppress(rh.RowHeckeError):
                    assert isinstance(type(value)(damaged, **options), type(value))


def forms_of_sage(value):
    from sage.misc.latex import latex
    from sage.typeset.ascii_art import ascii_art
    from sage.typeset.unicode_art import unicode_art

    return [str(show(value)) for show in (ascii_art, latex, unicode_art)]


@given(skew_tableaux().filter(lambda T: T.row_word()))
@settings(max_examples=50)
def test_sage_pictures_of_skew_tableaux(T):
    x = T.to_sage()
    dots, in_latex, boxes = forms_of_sage(x)
    check_reads_back(T, [repr(x), in_latex])
    # Sage leaves no space before a number of three digits.
    if max(T.row_word()) < 100:
        check_reads_back(T, [dots])
    # Its boxes show no cell of a row or of a first column that has no entries.
    if all(row[-1] for row in T.rows) and T.rows[-1][0]:
        check_reads_back(T, [boxes])
    else:
        with pytest.raises(rh.InvalidInputError, match="with None in the inner cells"):
            Skew(boxes)


def test_sage_prints_of_the_other_classes():
    tableaux = [T for kind in KINDS for T in rh.rsk([12, 130, 1, 12, 1, 1], kind=kind)]
    for value in [*tableaux, rh.Permutation("312"), *rh.BumplessPipeDreams("2143")]:
        check_reads_back(value, [repr(value.to_sage()), *forms_of_sage(value.to_sage())])
    for empty in rh.rsk([]):
        check_reads_back(empty, forms_of_sage(empty.to_sage())[:2])
    for d in rh.PipeDreams("1432"):
        check_reads_back(d, forms_of_sage(d.to_sage()))
    sums = [rh.stable_grothendieck("2143", beta=2), rh.schubert_product("132", "132")]
    sums += [rh.equivariant_product("21", "21", beta=1), rh.double_schubert_polynomial("132")]
    sums += [rh.schubert_polynomial("132").to_basis(basis) for basis in ("key", "atom")]
    for value in [*SAMPLES[4:], *sums]:
        check_reads_back(value, [repr(value.to_sage())])
