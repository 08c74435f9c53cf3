"""The rules of the reader, tried on generated files. `docs/input.md` states them."""

import csv
import functools
import io
import random
import re
import shlex

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import _cli

#: Texts that some part of the reader gives a meaning to.
LOADED = [
    *("", " ", "#", "#1", "# a", "%", "% of all", "//", "#N/A", "a # b", "---", "```", "sep=,"),
    *("w", "word", "id", "name", "Total", "All", "sum", "length", "NA", "e", "s1", "Table 1"),
    *("0", "1", "12", "1 2", "1,", "(a", "b)", "[1", "2]", "[", "{", '{"', '"', "'", "=>", "\\"),
    *("...", "dtype: int64", "a\nb", "a\n\n# b\n", "\n1,2\n", ",", ";", "|", "\t", "\x01", "é"),
]
TEXTS = st.sampled_from(LOADED) | st.text(st.characters(codec="utf-8", exclude_characters="\r\0"))
WORDS = st.lists(st.lists(st.integers(1, 9), max_size=4, unique=True), min_size=1, max_size=5)
SEPARATORS = {",": ",", ";": "';'", "\t": "tab", "|": "'|'"}
FORMS = {
    "digits": lambda word: "".join(map(str, word)),
    "spaces": lambda word: " ".join(map(str, word)),
    "commas": lambda word: ",".join(map(str, word)),
    "list": str,
    "generators": lambda word: "*".join(f"s{letter}" for letter in word),
}
with_cli = settings(suppress_health_check=list(HealthCheck))


@pytest.fixture(autouse=True)
def _one_parser(monkeypatch):
    """Building the parser takes longer than reading a small file."""
    monkeypatch.setattr(_cli, "parser", functools.cache(_cli.parser))


def printed(words):
    """The output of `reduce`. The letters of these words differ, so none is absorbed."""
    return "".join(f"{' '.join(map(str, word)) or []}\n" for word in words)


def some_words(seed, count=4, lengths=(2, 3, 4)):
    rng = random.Random(seed)
    return [rng.sample(range(1, 10), rng.choice(lengths)) for _ in range(count)]


def as_csv(rows, separator, quoting=csv.QUOTE_MINIMAL):
    csv.writer(file := io.StringIO(), delimiter=separator, quoting=quoting).writerows(rows)
    return file.getvalue()


def named_lines(messages):
    """The numbers of the lines that are reported as left out."""
    return {int(number) for number in re.findall(r"in\.csv:(\d+): skipped", messages)}


def advised(message):
    """The flags after the last "pass" or "with" of a message."""
    return re.findall(r".*(?:pass|with) (--.*?)(?: for one.*|; read as.*)?$", message.strip())[-1]


@with_cli
@given(st.data(), WORDS, st.sampled_from(list(SEPARATORS)), st.sampled_from(list(FORMS)))
def test_with_all_flags_the_other_columns_do_not_matter(cli, data, words, separator, form):
    width = data.draw(st.integers(1, 4))
    place = data.draw(st.integers(0, width - 1))
    others = st.lists(TEXTS, min_size=width - 1, max_size=width - 1)
    name = data.draw(st.sampled_from(["word", "w", "value", "u1", "my data"]))
    names, *rows = (
        [*cells[:place], own, *cells[place:]]
        for own in [name, *map(FORMS[form], words)]
        for cells in [data.draw(others)]
    )
    has_header = data.draw(st.booleans())
    is_named = has_header and [cell.strip("#% ") for cell in names].count(name) == 1
    column = shlex.quote(name) if is_named and data.draw(st.booleans()) else place + 1
    quoting = data.draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    if data.draw(st.booleans()):
        content = as_csv([names, *rows] if has_header else rows, separator, quoting)
    else:
        frame = pd.DataFrame(rows, columns=names)
        content = frame.to_csv(sep=separator, header=has_header, index=False, quoting=quoting)
    header = "--header" if has_header else "--no-header"
    flags = f"--separator {SEPARATORS[separator]} {header} --column {column}"
    status, output, messages = cli(f"reduce {flags}", content)

    number = 1 + has_header * (1 + "".join(names).count("\n"))
    kept = []
    for word, row in zip(words, rows, strict=True):
        if number in named_lines(messages):
            assert not word
        else:
            kept.append(word)
        number += 1 + "".join(row).count("\n")
    assert (status, output) == (0, printed(kept))


@with_cli
@given(st.data(), WORDS.filter(any), st.booleans(), st.integers(1, 3))
def test_an_empty_cell_between_spaces_is_read_or_reported(cli, data, words, has_header, place):
    others = st.lists(st.sampled_from(["", "", "7", "12", "a b"]), min_size=3, max_size=3)
    rows = [data.draw(others) for _ in words]
    names = data.draw(st.lists(st.sampled_from(["", "a", "b"]), min_size=3, max_size=3))
    for row, own in zip([names, *rows], ["word", *map(FORMS["list"], words)], strict=True):
        row.insert(place, own)
    content = as_csv([names, *rows] if has_header else rows, " ")
    flags = f"--separator space --{'' if has_header else 'no-'}header --column {place + 1}"
    status, output, messages = cli(f"reduce {flags}", content)
    is_aligned = len({row.count("") for row in rows}) == 1 and "" in rows[0]
    if (status, output) != (0, printed(words)):
        assert is_aligned
        assert status == 2 or "a run of spaces" in messages


def test_spaces_that_line_up_columns_are_one_separator(cli):
    flags = "reduce --separator space --no-header --column 2"
    assert cli(flags, "0  121\n1  312\n") == (0, "1 2 1\n3 1 2\n", "")
    assert cli(flags, "a 121 7\n 312 5\n") == (0, "1 2 1\n3 1 2\n", "")
    assert cli(flags, "a\t121 7\nb\t312 5\n") == (0, "1 2 1\n3 1 2\n", "")
    assert cli(flags, "a 121 7\nb\tc  5\n")[:2] == (0, "1 2 1\n[]\n")
    assert named_lines(cli(flags, "a 121\n \nb 312\n")[2]) == {2}
    assert "in.csv:1: a run of spaces" in cli(flags, " 121 7\n 312 5\n")[2]


def test_a_row_that_is_commented_out_is_named(cli):
    flags, content = "reduce --separator , --header --column word", "id,word\n#a,12\nb,21\n"
    status, output, warning = cli(flags, content)
    assert (status, output, "in.csv:2: " in warning) == (0, "1 2\n2 1\n", True)
    status, output, warning = cli(f"{flags} {advised(warning)}", content)
    assert (status, output, named_lines(warning)) == (0, "2 1\n", {2})
    status, output, warning = cli(flags, "word,id\n#12,a\n21,b\n")
    assert (status, output, named_lines(warning)) == (0, "2 1\n", {2})


@pytest.mark.parametrize("flags", ["", "--header", "--column 2"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("note", ["", "id"])
def test_a_row_with_the_empty_word_is_no_header(cli, flags, quoting, note):
    content = as_csv([["id", "word", "note"], ["w", "", note], ["v", "21", "x"]], ",", quoting)
    assert cli(f"reduce {flags}", content)[:2] == (0, "[]\n2 1\n")


def test_a_separator_is_declared_only_above_the_header(cli):
    content = 'id,word\n"sep=,",\nb,21\n'
    assert cli("reduce --separator , --header --column 2", content)[:2] == (0, "[]\n2 1\n")


@pytest.mark.parametrize("flags", ["", "--header", "--column 2", "--column word --skip-text"])
def test_without_all_flags_a_row_is_read_or_named(cli, flags):
    words = some_words(0, 3)
    for name in (text for text in LOADED if "\n" not in text):
        for index in (0, 2):
            rows = [["a", FORMS["spaces"](word)] for word in words]
            rows[index][0] = name
            status, output, messages = cli(f"reduce {flags}", as_csv([["id", "word"], *rows], ","))
            if output != printed(words):
                assert f"in.csv:{index + 2}: " in messages
                assert output == printed(words[:index] + words[index + 1 :] * (status == 0))


@pytest.mark.parametrize("name", ["#1", "# a", "% of all", "//", "Total"])
@pytest.mark.parametrize("top", ["", "name,word\n"])
def test_the_advice_on_a_doubtful_row_reads_it(cli, name, top):
    for index in range(3):
        names = ["a", "b", "c"]
        names[index] = name
        content = top + as_csv(zip(names, ["121", "23", "312"], strict=True), ",")
        message = cli("reduce --column 2", content)[2]
        assert f"in.csv:{index + 1 + bool(top)}: " in message.splitlines()[-1]
        assert cli(f"reduce {advised(message)}", content)[:2] == (0, "1 2 1\n2 3\n3 1 2\n")


@pytest.mark.parametrize(
    "content", ["a1,a2\n,\n1,2", "id,word\n,\n7,12", "\n,,\n1,2", "\n\t\n1\t2"]
)
def test_a_row_of_empty_cells_is_named(cli, content):
    status, output, messages = cli("reduce", content)
    assert (status, output, named_lines(messages)) == (0, "1 2\n", {2})


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("words", [[[]], [[], [2, 1]], [[2, 1], []], [[2, 1], [], [], [1]]])
def test_the_empty_word_as_pandas_writes_it(cli, words, header):
    frame = pd.DataFrame({"word": map(FORMS["digits"], words)})
    assert cli("reduce", frame.to_csv(index=False, header=header))[:2] == (0, printed(words))


@pytest.mark.parametrize(
    ("flags", "content"),
    [
        ("", "name,word\nw,1 2 1\nv,3 1 2"),
        ("", "| # | word |\n|---|---|\n| 1 | 121 |\n| 2 | 312 |"),
        ("--column 2", "w,1 2 1\nv,3 1 2"),
        ("--header --column word", "# word\n1 2 1\n3 1 2"),
        ("--column 2 --skip-text", 'foo,bar\na,"[1, 2, 1]"\nb,"[3, 1, 2]"'),
        ("--separator space --header --column 2", "a word b\n 121 7\nx 312 "),
        ("", "Title\n# id,word\nrun 1,121\nrun 2,312"),
        ("", "   reduced word  length\n0  [1, 2, 2, 1]       3\n1  [3, 1, 1, 2]       3"),
        ("", 'Words,,,\n"s1"|"s2"|"s3"\n"a"|"1"|"2"|"1"\n"b"|"3"|"1"|"2"'),
        ("--column 2 --skip-text", 'Author,Ann\n"word"\n"a";"1 2 1"\n"b";"3 1 2"'),
        ("--separator space --header --column 1-", "the word list\ns1 s2 s3\n1 2 1\n3 1 2"),
        ("", "  reduced word  length\n3        1 2 1       3\n7        3 1 2       3"),
    ],
)
def test_no_row_is_taken_for_a_header(cli, flags, content):
    status, output, note = cli(f"reduce {flags}", content)
    assert (status, output) == (0, "1 2 1\n3 1 2\n")
    for printed_flags in re.findall("read as (--.*)", note):
        assert cli(f"reduce {printed_flags}", content)[:2] == (0, output)


def test_a_row_that_is_taken_as_the_header_below_a_comment_is_named(cli):
    assert "in.csv:2: taken as the header" in cli("reduce --header", "# a b c\n1 2\n2 1")[2]


def test_an_empty_cell_in_a_printed_frame_takes_no_other_value(cli):
    frame = pd.DataFrame({"word": ["21", "", "12"]}, index=[3, 7, 5])
    assert cli("reduce", str(frame))[:2] == (0, "2 1\n[]\n1 2\n")
    status, output, error = cli("reduce", str(frame.assign(size=7)))
    assert (status, output, "in.csv:3: a cell is empty" in error) == (2, "2 1\n", True)


def test_each_line_of_text_is_named(cli):
    for content in ("Title\n121\nand\nthen\n312", "Title\nid,word\na,e\nthen\nb,121\nc,312"):
        status, output, messages = cli("reduce --skip-text", content)
        assert (status, output, named_lines(messages)) == (0, "1 2 1\n3 1 2\n", {1, 3, 4})
    assert cli("reduce --skip-text", "id,word\n7,e")[:2] == (2, "")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("gap", [" ", "\t", ": ", ":", " = ", ",", ";", "|"])
def test_the_advice_on_labels_works(cli, form, gap):
    words = some_words(1, lengths=(3, 4))
    labels = ["first", "b", "run_7", "last"]
    cells = [FORMS[form](word) for word in words]
    content = "".join(f"{label}{gap}{cell}\n" for label, cell in zip(labels, cells, strict=True))
    status, output, error = cli("reduce", content)
    assert (status, output) == (2, "")
    flags = advised(error) if "label," in error else "--column 2"
    assert cli(f"reduce {flags}", content)[:2] == (0, printed(words))


@pytest.mark.parametrize(
    "content",
    [
        "a1,a2,a3,length\n1,2,1,3\n3,1,2,3",
        "id,size,a,b,c,time\n7,3,1,2,1,5\n9,3,3,1,2,6",
        "1 2 1 4711\n3 1 2 815",
        "101,1,2,1\n102,3,1,2",
        "3    1 2 1\n9    3 1 2",
        "121,3\n312,3",
    ],
)
def test_the_advice_on_columns_works(cli, content):
    flags = advised(cli("reduce", content)[2])
    assert cli(f"reduce {flags}", content)[:2] == (0, "1 2 1\n3 1 2\n")


@pytest.mark.parametrize("content", ["[[1, 2], foo]", "id,word\na,0 1", "[[1], [2]] and so on"])
def test_skipping_is_not_advised_where_it_would_fail(cli, content):
    assert cli("reduce --skip-text", content)[0] == 2
    assert "--skip-text" not in cli("reduce", content)[2]


INDEXES = [
    pd.RangeIndex(4),
    pd.Index([3, 7, 5, 4]),
    pd.Index([3, 7, 5, 4], name="id"),
    pd.Index(["a", "b", "run 1", "w"]),
]


@pytest.mark.parametrize("index", INDEXES, ids=["range", "numbers", "named", "names"])
@pytest.mark.parametrize("form", FORMS)
def test_a_printed_index_is_never_a_letter(cli, index, form):
    words = some_words(2)
    series = pd.Series(map(FORMS[form], words), index)
    frames = [series.to_frame(name) for name in ("word", "foo", 0)]
    for shown in (series, series.rename("word"), *frames, frames[0].assign(length=7)):
        for flags in ("", "--skip-text"):
            status, output, error = cli(f"reduce {flags}", str(shown))
            if status != 0:
                assert output == ""
                status, output, _ = cli(f"reduce {advised(error)}", str(shown))
            assert (status, output) == (0, printed(words))


@pytest.mark.parametrize("flags", ["", "--skip-text", "--skip-text --column 2"])
@pytest.mark.parametrize("form", ["digits", "spaces", "list"])
def test_a_printout_that_is_cut_short_is_refused(cli, flags, form):
    words = some_words(3, 70, lengths=[3])
    series = pd.Series(map(FORMS[form], words))
    wrapped = pd.DataFrame(words[:3]).to_string(line_width=10)
    for shown in (series, series.to_frame("word"), pd.DataFrame(words), wrapped):
        status, output, error = cli(f"reduce {flags}", str(shown))
        assert (status, output, "cut short" in error) == (2, "", True)


def saved_text(array, **options):
    np.savetxt(file := io.StringIO(), array, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        saved_text,
        functools.partial(saved_text, fmt="%d", delimiter=","),
        functools.partial(saved_text, fmt="%3d"),
        functools.partial(saved_text, fmt="%f", delimiter="\t"),
        lambda array: pd.DataFrame(array).to_csv(),
        lambda array: pd.DataFrame(array).to_csv(index=False),
        lambda array: pd.DataFrame(array, dtype=float).add_prefix("a").to_csv(sep=";"),
        lambda array: str(pd.DataFrame(array)),
        lambda array: str(array.tolist()),
        lambda array: "\n".join(map(repr, array.astype("int32"))),
        lambda array: "\n".join(str(list(row)) for row in array),
        lambda array: "\n".join(f"Int32{row}" for row in array.tolist()),
        lambda array: "\n".join(f"w = {row}" for row in array.tolist()),
        str,
        repr,
    ],
)
@pytest.mark.parametrize("words", [[[1, 3], [2, 1, 3]], [[], [12], [10, 2, 3], [1]]])
def test_padded_arrays_saved_as_text(cli, save, words):
    content = save(np.array([word + [0] * (3 - len(word)) for word in words]))
    status, output, error = cli("reduce", content)
    assert (status, output, advised(error)) == (2, "", "--padded")
    status, output, _ = cli("insert --padded --format json", content)
    assert (status, list(map(rh.from_json, output.splitlines()))) == (0, list(map(rh.rsk, words)))


def test_only_zeros_at_the_end_are_padding(cli):
    assert cli("pipes --count --padded", "2,1,0\n1,3,2")[:2] == (0, "1\n3\n")
    for content in ("1,0,2,0", "1,,2,0", "120", "1 2.5 0"):
        assert cli("reduce --padded", content)[:2] == (2, "")


@pytest.mark.parametrize("places", range(1, 9))
def test_whole_numbers_with_decimal_places(cli, places):
    status, output, error = cli("reduce", saved_text([[2, 10]], fmt=f"%.{places}f"))
    if places == 3:
        assert (status, "thousands" in error) == (2, True)
    else:
        assert (status, output) == (0, "2 10\n")


@pytest.mark.parametrize("saves", [1, 2, 3])
def test_an_index_that_was_saved_again_and_again(cli, saves):
    words = some_words(4, lengths=[3])
    frame = pd.DataFrame(words)
    for _ in range(saves):
        content = frame.to_csv()
        frame = pd.read_csv(io.StringIO(content))
    assert cli("reduce", content)[:2] == (0, printed(words))
    assert cli("reduce", pd.DataFrame(words).reset_index().to_csv())[:2] == (0, printed(words))


@pytest.mark.parametrize("piece", ["1", " ", "a", "1 ", "1,", "(", "{", '\\"', "#", ".", "-", "a="])
def test_a_long_damaged_line_is_refused(cli, piece):
    """A pattern that took quadratic time would need about a minute for each of these lines."""
    line = f"1{piece * 60_000}1 x"
    for content in (line, f"id,word\n1,2\n2,{line}"):
        assert cli("reduce", content)[0] in ((0, 2) if piece == "#" else (2,))
