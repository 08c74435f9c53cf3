"""The reader says how it has read a file, obeys the flags, and reads blocks as it does lines."""

import json
import random
import re
import tracemalloc

import numpy as np
import pytest

import rowhecke as rh
from rowhecke._cli.reading.text import Text

TWO_WORDS = "1 2 1\n3 1 2\n"


@pytest.mark.parametrize(
    ("content", "given", "flags"),
    [
        ("1,2,1\n3,1,2", "", "--separator , --no-header"),
        ("word\n121\n312", "", "--header"),
        ("name;word\na;121\nb;312", "", "--separator ';' --header --column word"),
        ("id\ta1\ta2\ta3\n7\t1\t2\t1\n9\t3\t1\t2", "", "--separator tab --header --column 2-"),
        ("   word\n0   121\n1   312", "", "--separator '  ' --header --column word"),
        ("id,a1,a2,a3\n1,1,2,1,\n2,3,1,2,", "", "--separator , --header --column 2-"),
        (",0,1,2\n0,1,2,1\n1,3,1,2", "", "--separator , --header --column 2-"),
        ("1|2|1\n3|1|2", "", "--separator '|' --no-header"),
        ("word,stat\n121,mean\n312,sum", "", "--separator , --header --column word"),
        ("permutation\n1;2;1\n3;1;2", "--column 1", "--separator ';' --header --column 1"),
        ("121 => 3\n312 => 3", "", "--separator '=>' --no-header --column 1"),
        ("121 | a\n312 | b", "", "--separator '|' --no-header --column 1"),
        ("a 1,2,1\nb 3,1,2", "--column 2-", "--separator space --no-header --column 2-"),
        ("a 1, 2, 1\nb 3, 1, 2", "--column 2", "--separator space --no-header --column 2"),
        ("a 1;2;1\nb 3;1;2", "--column 2-", "--separator space --no-header --column 2-"),
        ("a:1,2,1\nb:3,1,2", "--column 2-", "--separator : --no-header --column 2-"),
        ("u=1,2,1\nv=3,1,2", "--column 2-", "--separator = --no-header --column 2-"),
        ("a|1,2,1|3\nb|3,1,2|3", "--column 2", "--separator '|' --no-header --column 2"),
        ("run 1,1,2,1\nrun 2,3,1,2", "--column 2-", "--separator , --no-header --column 2-"),
        ("Ann 7,121\nBo 9,312", "--column 2", "--separator , --no-header --column 2"),
        ("12:30,1,2,1\n13:45,3,1,2", "--column 2-", "--separator , --no-header --column 2-"),
        ("a 1 2 1\nb 3 1 2", "--column 2-", "--separator space --no-header --column 2-"),
    ],
)
def test_the_layout_is_said_once_as_flags_that_give_it(cli, content, given, flags):
    note = f"rowhecke: in.csv: read as {flags}\n"
    assert cli(f"reduce {given}", content) == (0, TWO_WORDS, note)
    assert cli(f"reduce {flags}", content) == (0, TWO_WORDS, "")


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (
            "My words\nof today\n121\n312",
            "in.csv:1: skipped as a title or header: 'My words' and 1",
        ),
        ("1. 121\n2. 312", "the bullet or number"),
        ("[[1, 2, 1], [3, 1, 2]]", "one list"),
        ("101,1,2\n102,2,1", "pass --column 2-"),
        ("101 1 2\n207 2 1", "pass --column 2-"),
        ("1 2 4711\n2 1 815", "the last column"),
        ("2 1 2\n3 1 2 3\n5 1", "the last column"),
        ("101 121\n207 312", "--column 1 or --column 2"),
        ("# permutation\n21\n312", "a comment says 'permutation'"),
        ("word\n1\ns1", "1 is read as the identity"),
    ],
)
def test_every_other_choice_is_said(cli, content, remark):
    status, output, note = cli("reduce", content)
    assert (status, note.count(remark), note.count("read as --")) == (0, 1, 1)
    flags = re.findall(r"read as (--.*)", note)[0]
    status, again, note = cli(f"reduce {flags}", content)
    assert (status, again, "read as --" in note) == (0, output, False)


@pytest.mark.parametrize("content", ["121\n312", "1 2 1\n3 1 2", "[1, 2, 1]\n# note\n\n[3,1,2]"])
def test_nothing_is_said_if_nothing_was_chosen(cli, content):
    assert cli("reduce", content) == (0, TWO_WORDS, "")


@pytest.mark.parametrize(
    ("flags", "content", "expected"),
    [
        ("--header", "1,2,3\n1,2,3\n3,1,2", "1 2 3\n3 1 2\n"),
        ("--header", "4711\n121\n312", TWO_WORDS),
        ("--header --column 2", "7,8\n5,121\n6,312", TWO_WORDS),
        ("--header --column b", "a, b\n5, 121\n6, 312", TWO_WORDS),
        ("--separator /", "1/2/1\n3/1/2", TWO_WORDS),
        ("--separator /", "name/word\na/121\nb/312", TWO_WORDS),
        ("--separator : --column 2", "a:12\nb:21", "1 2\n2 1\n"),
        ("--separator space --column 1", "1,2,1 5\n3,1,2 7", TWO_WORDS),
        ("--separator , --column 2-", "a 1,3,2\nb 2,1,2", "3 2\n1 2\n"),
        ("--column 2", "a 12\nb 21", "1 2\n2 1\n"),
        ("--column 2", "Table 1\n7 12\n9 21", "1 2\n2 1\n"),
        ("--column 2", "Table 1\nAnn 121\nBob 312", TWO_WORDS),
        ("--column 2-", "a 1\nb 2,1,2", "1\n2 1 2\n"),
        ("--column 2-", "a 1,3,2\nb 2", "1 3 2\n2\n"),
        ("--column 2 --column 2", "a,121\nb,312", TWO_WORDS),
        ("--column 2-", "0,1,2,3\n1,1,3,2", "1 2 3\n1 3 2\n"),
        ("--header --column 2-", ",0,1,2\n0,1,2,3\n1,1,3,2", "1 2 3\n1 3 2\n"),
        ("", ",0,1,2\n0,1,2,3\n1,1,3,2", "1 2 3\n1 3 2\n"),
        ("", "Title\n# id,word\n1,121\n2,312", TWO_WORDS),
        ("--header", "# word\n121\n312", TWO_WORDS),
        ("--header --column 2", "# key,value\n1,121\n2,312", TWO_WORDS),
        ("--separator , --no-header --column 2", "a,121\nTotal,312", TWO_WORDS),
        ("--column 1", "permutation\n2 1\n3 1 2", "2 1\n3 1 2\n"),
        ("--skip-text", "name,word\na,121\nTotal,333\nb,312", TWO_WORDS),
        ("--no-header --skip-text", "word\n121\n312", TWO_WORDS),
    ],
)
def test_flags_win(cli, flags, content, expected):
    assert cli(f"reduce {flags}", content)[:2] == (0, expected)


@pytest.mark.parametrize(
    ("command", "content", "message"),
    [
        ("reduce --no-header", "word\n121", 'in.csv:1: letter 1 is "word"'),
        ("reduce --no-header", "0,1,2\n1,2,1", "in.csv:1: letter 1 is 0"),
        ("reduce --no-header --column word", "id,word\n1,121", "without names"),
        ("reduce --separator ab", "121", "'ab' is not a separator"),
        ("reduce --separator 1", "121", "'1' is not a separator"),
        ("reduce 121 --header", None, "describe a file"),
        ("reduce --column 2-", "5 1,3,2\n7 2,1,2", "--separator ',' or --separator space"),
        ("reduce --column 2-", "a -> 1,3,2\nb -> 2,1,2", "--separator ',' or --separator space"),
        ("reduce --column 2-", "x 1,3,2\nx 1,1,2", "--separator ',' or --separator space"),
        ("reduce", "permutation\n21", "does not hold a word"),
        ("reduce --column 2-", "odd 1,3,2\neven 2,1,2\nodd 3,1,2", "--separator ',' or"),
        ("reduce --header", '{"word": [1]}\n{"word": [2]}', "--header needs a row of names"),
        ("reduce", "name,word\nrun_1,1 2\nTotal 2026,3 3", "in.csv:3: the row 'Total 2026'"),
        ("reduce", "shape\n21", "does not hold a word"),
        ("expand", "Words\n21", "does not hold a permutation"),
        *(
            ("reduce", f"{first}\n1,2\n2,1", "in.csv:1: ")
            for first in (
                "00",
                "07",
                "nan, nan",
                "NA,NA",
                "None None",
                "null;null",
                "TRUE,FALSE",
                "#NAME?",
                "Err:502",
                "integer(0)",
                "0 1 2 3",
            )
        ),
        *(
            ("reduce", f"name,word\na,121\n{last}", "in.csv:3: the row")
            for last in ("Total,333", "SUM,333", "Grand total:,333", "mean,21", "All,333")
        ),
        ("reduce --column 1", "121,a\n333,Total", "in.csv:2: the row 'Total'"),
        ("reduce", '{"word": [2.5, 1.0]}', "letter 1 must be an integer"),
        ("reduce", "[[1, 2],\n, [2, 1]]", "in.csv:2: item 2: the item is missing"),
        ("reduce", "[[1, 2],\n[2, 1]", "in.csv:1: a bracket opens here"),
    ],
)
def test_refusals(cli, command, content, message):
    status, _, error = cli(command, content)
    assert (status, message in error.splitlines()[-1]) == (2, True)


def test_a_range_of_one_column_is_one_number_and_says_so(cli):
    status, output, note = cli("reduce --column 2-", "a,121\nb,312")
    assert (status, output, "pass --column 2;" in note) == (0, "[121]\n[312]\n", True)


def lines_of(words, form):
    return "\n".join(form(number, word) for number, word in enumerate(words))


def joined(word, mark):
    return mark.join(map(str, word))


FORMS = {
    "lines": lambda words: lines_of(words, lambda _, word: joined(word, " ")),
    "windows": lambda words: lines_of(words, lambda _, word: joined(word, "\t") + "\r"),
    "letters": lambda words: (
        f"id,{joined((f'a{k}' for k in range(6)), ',')}\n"
        + lines_of(words, lambda number, word: f"{number},{joined(word, ',')}")
    ),
    "quoted": lambda words: (
        "name,word,n\n" + lines_of(words, lambda number, word: f'run_{number},"{word}",6')
    ),
    "one line": lambda words: str(words).replace("'", ""),
    "item lines": lambda words: f"[{lines_of(words, lambda _, word: f'{word},  # a [')}\n]",
    "number lines": lambda words: json.dumps(words, indent=1).replace('"', ""),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("block", [7, 100, Text.BLOCK])
def test_blocks_of_any_size(cli, monkeypatch, form, block):
    monkeypatch.setattr(Text, "BLOCK", block)
    rng = random.Random(0)
    words = [rng.choices([1, 2, 3, 12, 10**9], [9, 9, 9, 9, 1], k=6) for _ in range(40)]
    expected = [f"{joined(rh.hecke_reduce(word), ' ')}\n" for word in words]
    assert cli("reduce", FORMS[form](words))[:2] == (0, "".join(expected))
    status, output, _ = cli("insert --format json", FORMS[form](words))
    assert (status, list(map(rh.from_json, output.splitlines()))) == (0, list(map(rh.rsk, words)))

    place = {"letters": "32", "quoted": "32", "one line": "1", "number lines": "242"}.get(
        form, "31"
    )
    words[30][2] = 0
    status, output, error = cli("reduce", FORMS[form](words))
    assert (status, output) == (2, "".join(expected[:30]))
    assert f"in.csv:{place}: " in error.splitlines()[-1]

    # This fault is found only after a run of plain words has been read.
    words = [[1, 2, 3, 4, 5, 6]] * 30 + [[1, 1, 2, 3, 4, 5]] * 2
    error = cli("insert --rule edelman-greene", FORMS[form](words))[2]
    assert f"in.csv:{place}: " in error.splitlines()[-1]


@pytest.mark.parametrize("form", ["lines", "letters", "item lines"])
def test_memory_does_not_grow_with_the_lines(cli, monkeypatch, tmp_path, form):
    monkeypatch.setattr(Text, "BLOCK", 1 << 10)
    peaks = []
    for count in (10, 1000, 8000):
        words = np.random.default_rng(0).integers(1, 9, (count, 6)).tolist()
        (tmp_path / "long.txt").write_text(FORMS[form](words))
        with open(tmp_path / "out.txt", "w") as output, monkeypatch.context() as patch:
            patch.setattr("sys.stdout", output)
            tracemalloc.start()
            assert cli("reduce --file long.txt")[0] == 0
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
    assert peaks[2] < peaks[1] + 50_000
