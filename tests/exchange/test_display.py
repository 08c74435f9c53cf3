"""Text, HTML and LaTeX."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import rowhecke as rh
from samples import ADDED, CRYSTALS, RESULTS, VALUES
from support import LARGE, TESTS, python, run_command

LONG = rh.rsk([(7 * k * k + k) % 97 + 1 for k in range(3000)])
DRAWN = [value for value in VALUES + RESULTS + ADDED + CRYSTALS if hasattr(value, "latex")] + [
    rh.BumplessPipeDream([]),
    rh.BumplessPipeDreams("2143")[-1],
    rh.BumplessPipeDream.rothe(range(25, 0, -1)),
    rh.PipeDream([]),
    rh.PipeDream([(1, 2), (2, 1), (1, 4)]),
    rh.PipeDream([(k, k % 7 + 1) for k in range(1, 99)]),
    rh.rsk([]),
    rh.rsk([1] * 12),
    rh.CompatiblePair([], []),
    rh.stanley([]),
    rh.trace_phi([], 1),
    rh.trace_psi([[1]], (1, 1), 1),
    rh.trace_phi([[10, 9, 6], [8, 5, 3], [7, 4, 2], [4, 2, 1], [1]], 8),
]


def test_boxes():
    tableau = rh.ReverseSetValuedTableau([[5, [4, 5]], [3]])
    assert str(tableau).splitlines() == [
        "┌───┬─────┐",
        "│ 5 │ 5,4 │",
        "├───┼─────┘",
        "│ 3 │",
        "└───┘",
    ]
    assert str(tableau.picture(french=True)).splitlines() == [
        "┌───┐",
        "│ 3 │",
        "├───┼─────┐",
        "│ 5 │ 5,4 │",
        "└───┴─────┘",
    ]
    assert str(rh.DecreasingTableau([])) == "∅"
    assert str(rh.CompatiblePair([12, 1], [2, 1])) == "i │  2 1\na │ 12 1"


def test_sums():
    assert repr(rh.grothendieck_polynomial("132", beta=-2)) == "-2*x1*x2 + x1 + x2"
    assert [str(rh.Polynomial(terms)) for terms in ({}, {(): -1}, {(0, 3): 1})] == [
        "0",
        "-1",
        "x2^3",
    ]
    assert len(str(rh.Polynomial({(): 10**5000}))) == 5001
    assert rh.stable_grothendieck("2143").latex() == "G_{1,1} + G_{2} - G_{2,1}"


def test_large_things_are_abbreviated_except_in_latex():
    expansion = rh.stanley(LARGE["s14-a"]["w"])
    assert str(expansion).endswith("(425 terms)")
    assert [
        str(expansion).count("s["),
        expansion._repr_html_().count("<sub>"),
        expansion.latex().count("s_"),
    ] == [24, 24, 425]
    assert "…" in str(LONG.P)
    assert "…" in LONG._repr_html_()
    assert len(re.findall(r"\d+", LONG.P.latex())) == LONG.P.size


def test_a_trace_names_its_cases_and_shades_its_path():
    trace = rh.trace_phi([[7, 4, 2], [4, 3, 1], [3]], 5)
    for source in (str(trace), trace._repr_html_(), trace.latex()):
        assert re.findall(r"IR\d|T\d", source) == ["IR1", "IR2", "T1"]
    assert trace._repr_html_().count("rgba") == trace.latex().count("*(green") == 1 + 2 + 3


@pytest.mark.parametrize("french", [False, True])
def test_html_is_well_formed(french):
    for value in DRAWN:
        root = ElementTree.fromstring(
            value.picture(french=french)._repr_html_().replace("<br>", "")
        )
        is_drawing = isinstance(value, rh.PipeDream | rh.BumplessPipeDream)
        assert root.tag == ("{http://www.w3.org/2000/svg}svg" if is_drawing else "div")
    html = rh.IncreasingTableau([[1, 3], [2]]).picture(french=french)._repr_html_()
    rows = [[cell.text for cell in row] for row in ElementTree.fromstring(html).iter("tr")]
    assert rows == [["1", "3"], ["2"]][:: -1 if french else 1]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_printing_to_any_terminal(encoding):
    code = "import samples\nfor value in samples.VALUES + samples.RESULTS: print(value)\n"
    code += "import rowhecke as rh; P = rh.IncreasingTableau([[1, 12], [3]]); print(P)\n"
    code += "assert rh.IncreasingTableau(str(P)) == P"
    result = python(
        code,
        cwd=TESTS / "helpers",
        env=os.environ | {"PYTHONIOENCODING": encoding},
        encoding=encoding,
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.endswith("└───┘\n" if encoding == "cp437" else "| 3 |\n+---+\n")


def test_sage_gets_latex_that_needs_no_package():
    import passagemath_combinat  # noqa: F401
    from sage.misc.latex import latex

    for value in DRAWN:
        source = str(latex(value))
        assert source == value._latex_()
        assert not re.search(r"ytableau|cline|verb|vcenter|[^\0-\x7f]", source)


@pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex"
)
def test_latex_compiles(tmp_path):
    body = [f"\\[ {value.latex(french=french)} \\]" for value in DRAWN for french in (False, True)]
    body += [f"\\[ {value._latex_()} \\]" for value in DRAWN]
    for command in (
        "insert 2413 --trace",
        "tableaux 31524",
        "pipes 132",
        "expand 214365",
        "census 4",
        "reduce 11",
    ):
        body.append(run_command(f"{command} --format latex").stdout)
    source = "\n".join(
        [
            r"\documentclass{article}\usepackage{tikz,ytableau}\begin{document}",
            *body,
            r"\end{document}",
        ]
    )
    (tmp_path / "all.tex").write_text(source, encoding="ascii")
    result = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-1000:]
