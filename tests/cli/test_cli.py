"""The command line, and input as people type and save it."""

import json
import subprocess
import sys

import pytest

import rowhecke as rh
from rowhecke._cli import arguments
from rowhecke._cli.reading import lines
from support import KINDS, LARGE, python, run_command

WORDS = [(2, 4, 1, 3, 1), (1, 2, 12), (3, 3)]
CLEAN = "2,4,1,3,1\n1,2,12\n3,3\n"


@pytest.mark.parametrize(
    "word",
    [
        "24131",
        "2 4 1 3 1",
        "'2 4 1 3 1'",
        "2,4,1,3,1",
        "'[2, 4, 1, 3, 1]'",
        "s2*s4*s1*s3*s1",
        "s_2s_4s_1s_3s_1",
    ],
)
def test_ways_to_type_a_word(cli, word):
    found = json.loads(cli(f"insert {word} --labels 33221 --format json")[1])
    assert (found["P"], found["Q"]) == ([[4, 2], [3, 1], [1]], [[[1], [2]], [[2], [3]], [[3]]])


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *(
            CLEAN.replace("\n", ending)
            for ending in ("\r\n", "\r", ",,\n", "\n\n,,\n", " # note\n")
        ),
        *(CLEAN.replace(",", mark) for mark in ("\t", ";", ", ", " ", ".0,", ",0;", ".000e+00 ")),
        *(
            f"{top}\n{CLEAN}"
            for top in ("# comment", "a,b,c,d,e", "Words of 2026-01-31\nx1,x2", "word", "sep=,")
        ),
        f"Wörter\n{CLEAN}".encode("cp1252"),
        '"2","4","1","3","1"\n"1","2","12",""\n"3","3"',
        '"2,4,1,3,1"\n"1 2 12",,\n"[3, 3]"',
        "24131\n[1, 2, 12],\ns3*s3",
        'name,word\na,24131.0\nb,"1,2,12"\nc,3 3',
        ",a,b,c,d,e\n0,2,4,1,3,1\n1,1,2,12,,\n2,3,3,,,",
    ],
)
def test_ways_to_save_a_file(cli, content):
    status, output, _ = cli("insert --format json", content)
    assert (status, list(map(rh.from_json, output.splitlines()))) == (0, list(map(rh.rsk, WORDS)))


def test_a_skipped_heading_is_reported(cli):
    assert "in.csv:1: skipped as a title or header: 'My words'" in cli("reduce", "My words\n121")[2]
    assert "no lines of data" in cli("reduce", "")[2]


@pytest.mark.parametrize(
    ("command", "content", "message"),
    [
        (
            "insert",
            "1 2\n12\n",
            "in.csv:2: 12 is ambiguous, as other lines separate their letters; write [12] "
            "for one letter or 1 2 for 2",
        ),
        ("insert", "12\n1 2\n", "in.csv:1: 12 is ambiguous"),
        ("insert", "1 2\n\n2 x 1\n", 'in.csv:3: letter 2 is "x"'),
        ("insert", "x 2 1\n", 'in.csv:1: letter 1 is "x"'),
        ("insert", "1 2\ntotal words\n", 'in.csv:2: letter 1 is "total"'),
        ("insert", "1,2\n#DIV/0!,2\n", 'in.csv:2: letter 1 is "#DIV/0!"'),
        ("insert", "1,#N/A,2\n", 'in.csv:1: letter 2 is "#N/A"'),
        ("insert", "word,labels\nNaN,21\n", 'in.csv:2: letter 1 is "NaN"'),
        ("insert", "1.23457E+11\n", "in.csv:1: 1.23457E+11 may be one letter"),
        ("insert", "1,,2\n", "in.csv:1: letter 2 is missing"),
        ("insert", "2.5 1\n", "not a whole number"),
        ("insert", "word,labels\n1,2,3\n", "in.csv:2: the line has 3 cells"),
        ("insert", "1 2,2 1\n", "name the columns"),
        ("insert", '{"word": [1.5]}', "in.csv:1: letter 1 must be an integer"),
        ("insert", b"\x89PNG\x00\x01\n\xff\x02 1 1", "in.csv: this is a PNG image"),
        ("insert --labels 1", "2 | 1", "its own labels"),
        ("insert 21", "1", "not both"),
        ("insert --file missing.csv", None, "missing.csv: No such file"),
        ("insert 21 --kind IS --trace", None, "only the kinds DS and IR"),
        ("insert 21 --kind XY", None, "invalid choice"),
        ("uninsert [[1]] [[1]]", None, "give --kind"),
        ("uninsert --kind IS", "P=[[1]] Q=[[1]] kind=DS", "in.csv:1: the input has the kind DS"),
        ("uninsert", '{"P": [[1]], "Q": ', "in.csv:1: not valid JSON"),
        ("tableaux '(1 2 3)'", None, "cycle notation or one-line notation; write"),
        ("tableaux", "(1,2)(3,4)", "in.csv:1: round brackets"),
        ("expand 3152", None, "position 3 holds 5"),
        ("census 30", None, "limit of 16"),
    ],
)
def test_bad_input_is_one_line(cli, command, content, message):
    status, _, error = cli(command, content)
    assert status == 2
    assert message in error.splitlines()[-1]
    assert error.count("\n") == 1 + ("read as --" in error)


def test_an_overlong_line(cli, monkeypatch):
    monkeypatch.setattr(lines, "MOST_CHARACTERS", 10)
    assert cli("reduce", "1 2\n" + "1" * 11)[::2] == (
        2,
        "rowhecke: in.csv:2: the line is longer than the fixed limit of 10 characters\n",
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("form", ["text", "json", "csv"])
def test_output_feeds_back_in(cli, kind, form):
    words = "2 4 1 3 1 | 3 3 2 2 1\n[12]\n[]\n1 2 12\n"
    tableaux = cli(f"insert --kind {kind} --format {form}", words)[1]
    assert cli("uninsert", tableaux) == (0, words, "")
    back = cli(f"uninsert --format {form}", tableaux)[1]
    assert cli(f"insert --kind {kind} --format {form}", back)[1] == tableaux


def test_pictures_and_traces_through_a_real_pipe():
    for options in ("", "--trace --french", "--rule hecke-row"):
        shown = run_command(f"insert 24131 --labels 33221 {options}").stdout
        assert run_command("uninsert", input=shown).stdout == "2 4 1 3 1 | 3 3 2 2 1\n"


def test_traces(cli):
    forwards = json.loads(cli("insert 241 --trace --format json")[1])["trace"]
    assert [[step["case"] for step in trace] for trace in forwards] == [
        ["T1"],
        ["DR", "T1"],
        ["T1"],
    ]
    assert (
        "eject from (2, 1) with α=1" in cli("uninsert [[4,2],[1]] [[1,3],[2]] --kind DS --trace")[1]
    )


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("reduce 24131", "2 4 1 3\n"),
        ("reduce 11 --format latex", "\\[\ns_{1}\n\\]\n"),
        ("tableaux 31524 --count", "3\n"),
        ("tableaux 31524 --count --reduced --format csv", "w,count\n3 1 5 2 4,2\n"),
        ("tableaux 31524 --decreasing --shape 2,2", "[[4,2],[3,1]]\n"),
        ("tableaux 21 --sample 2", "[[1]]\n[[1]]\n"),
        ("expand 31524", "G[2,2] + G[3,1] - G[3,2]\n"),
        ("expand 312 --basis schur --convention paper", "s[1,1]\n"),
        ("expand 2143 --basis lascoux --beta 2", "L[1,0,1] + L[2] + 2*L[2,0,1]\n"),
        ("expand 132 --basis monomial --format latex", "$-x_{1} x_{2} + x_{1} + x_{2}$\n\n"),
        ("expand 21 --format csv", "w,term,coefficient\n2 1,1,1\n"),
        ("tableaux 21 --shape 2 --format csv", "w,rows\n"),
        ("expand 21 --max-rows 0 --format csv", "w,term,coefficient\n"),
        ("multiply 1 1 --max-degree 1 --format csv", "lam,mu,term,coefficient\n"),
        ("census 4 --format csv --checkpoint s4.json", "value,permutations\n1,23\n2,1\n"),
    ],
)
def test_results(cli, command, expected):
    assert cli(command) == (0, expected, "")


def test_json_output_is_the_stored_format(cli):
    assert rh.from_json(cli("expand 31524 --format json")[1]) == rh.stable_grothendieck("31524")
    assert list(map(rh.from_json, cli("tableaux 31524 --format json")[1].splitlines())) == list(
        rh.IncreasingTableaux("31524")
    )


def test_the_examples_in_the_help_run(cli, capsys, tmp_path):
    (tmp_path / "words.csv").write_text(CLEAN)
    for command, examples in arguments._EXAMPLES.items():
        with pytest.raises(SystemExit, match="0"):
            cli(f"{command} --help")
        assert examples[0] in capsys.readouterr().out
        assert all(cli(example.split(" | ")[0])[0] == 0 for example in examples)
    assert run_command("--version").stdout == f"rowhecke {rh.__version__}\n"


def test_a_huge_listing_streams_and_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "rowhecke", "tableaux", *map(str, LARGE["s20-b"]["w"])]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert json.loads(process.stdout.readline()) in rh.IncreasingTableaux(LARGE["s20-b"]["w"])
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@pytest.mark.parametrize("mark", [",", ", ", " ", ";", "\t"])
def test_long_plain_lines_are_read_as_short_ones_are(cli, mark):
    words = [
        [1 + (k * step) % 13 for k in range(40)] + [last]
        for step, last in enumerate([1, 10**9, 2**31 - 1])
    ]
    expected = "".join(" ".join(map(str, rh.hecke_reduce(word))) + "\n" for word in words)
    rows = [mark.join(map(str, word)) for word in words]
    header = mark.join(["id", *(f"a{k}" for k in range(41))])
    numbered = [header, *(f"{k}{mark}{row}" for k, row in enumerate(rows))]
    for content in (rows, numbered, [str(words)]):
        assert cli("reduce", "\n".join(content))[:2] == (0, expected)
    for fault in ("0", "2147483648", "1 2,3", "x", "-1"):
        damaged = mark.join(["1"] * 20 + [fault] + ["2"] * 20)
        for content in ([*rows, damaged], [*numbered, f"3{mark}{damaged}"]):
            status, output, errors = cli("reduce", "\n".join(content))
            assert (status, output, f"in.csv:{len(content)}" in errors) == (2, expected, True)


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 2)])
def test_a_closed_pipe_as_windows_reports_it(platform, status):
    code = f"""import errno, sys, types
from rowhecke import _cli
def closed(_): raise OSError(errno.EINVAL, "Invalid argument")
_cli.parser = lambda: types.SimpleNamespace(parse_args=lambda _: types.SimpleNamespace(run=closed))
sys.platform = {platform!r}
sys.exit(_cli.main())"""
    result = python(code)
    assert (result.returncode, bool(result.stderr)) == (status, bool(status))
