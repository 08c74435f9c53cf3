"""Text, HTML and LaTeX."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import rowhecke as rh
from samples import RESULTS, VALUES
from support import LARGE, run_command

LONG = rh.rsk([(7 * k * k + k) % 97 + 1 for k in range(3000)])
DRAWN = [value for value in VALUES + RESULTS if hasattr(value, "latex")] + [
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
    assert trace._repr_html_().count("background") == trace.latex().count("*(green") == 1 + 2 + 3


@pytest.mark.parametrize("french", [False, True])
def test_html_is_well_formed(french):
    for value in DRAWN:
        assert (
            ElementTree.fromstring(
                value.picture(french=french)._repr_html_().replace("<br>", "")
            ).tag
            == "div"
        )
    first_cell = (
        rh.IncreasingTableau([[1], [2]]).picture(french=french)._repr_html_().split(">1<")[0]
    )
    assert f"grid-area:{1 + french}/1" in first_cell


@pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex"
)
def test_latex_compiles(tmp_path):
    body = [f"\\[ {value.latex(french=french)} \\]" for value in DRAWN for french in (False, True)]
    for command in (
        "insert 2413 --trace",
        "tableaux 31524",
        "expand 214365",
        "census 4",
        "reduce 11",
    ):
        body.append(run_command(f"{command} --format latex").stdout)
    source = "\n".join(
        [r"\documentclass{article}\usepackage{ytableau}\begin{document}", *body, r"\end{document}"]
    )
    (tmp_path / "all.tex").write_text(source, encoding="ascii")
    result = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-1000:]
