"""Files as the field's tools write them: each is read rightly, or refused with a way out."""

import gzip
import io
import json
import pickle
import subprocess
import sys
import zipfile

import numpy as np
import pytest

import rowhecke as rh
from support import KINDS, TESTS

REPORTED = list(map(json.loads, (TESTS / "data/files.jsonl").read_text("utf-8").splitlines()))
TWO_WORDS = "1 2 1\n3 1 2\n"
#: The text 121, compressed. A Python may be built without the modules that would compress it.
BZIP2 = bytes.fromhex("425a68393141592653592f2f35f50000008800300020002100828c5dc914e14240bcbcd7d4")
XZ = bytes.fromhex(
    "fd377a585a000004e6d6b4460200210116000000742fe5a30100023132310000"
    "3a655caf131ea7c400011b030b2fb9101fb6f37d010000000004595a"
)


@pytest.mark.parametrize("case", REPORTED, ids=lambda case: case["name"])
def test_files_that_were_once_misread(cli, case):
    status, output, error = cli(case["arguments"], case["file"])
    if case["right"] is None:
        assert status == 2
        assert case.get("says", "in.csv:2") in error
    elif "also" in case and (status, output) != (0, case["right"]):
        # A refusal or a warning will do, if the flags that it names give the right values.
        assert case.get("says", "") in error
        assert status == 2 or case["also"] == "report"
        flags = error.splitlines()[-1].rpartition("pass ")[2]
        assert cli(f"{case['arguments']} {flags}", case["file"])[:2] == (0, case["right"])
    elif "instead" in case:
        # These cannot be read without a flag or a change, which the message must name.
        assert {"status": status, "output": output} == case["instead"]
        assert case.get("says", "") in error
        assert any(way in error for way in ("--column", "write [", "[10]", "--skip-text"))
    else:
        assert (status, output) == (0, case["right"])


@pytest.mark.parametrize(
    "content",
    [
        *(
            f"{title}\n{rows}"
            for title in (
                "Reduced words of 4321",
                "n = 12",
                "n = 3, k = 4",
                "Table 1",
                "250 random words",
                "Generated on January 31, 2026 at 12:30",
                "Row, column words of P",
                "Words (S_{4})\n=====",
                "Words:",
                "id",
                "Words,,,\nword",
                "Results for 31524",
                "seed = 1234",
                "Mon Jan  5 12:30:01 2026",
                "length of the word",
                "the word list",
                "Words, my list",
                "== Words ==",
                "********",
                "V1",
                "s1,s2,s3",
            )
            for rows in ("121\n312", "1,2,1\n3,1,2", "1 2 1\n3 1 2")
        ),
        "word,length\n121,3\n312,3",
        "length;Reduced Word;descents\n3;1 2 1;2\n3;3 1 2;1",
        'w,word\n321,"1,2,1"\n2413,"3,1,2"',
        "id,word\n1,[1,2,1]\n2,[3, 1, 2]",
        "id, word\n1,121\n2,312",
        "word\tcount\n1 2 1\t7\n3 1 2\t8\n",
        "word descents\n121 2\n312 1",
        "id word\n7 121\n9 312",
        "   word  length\n0   121       3\n1   312       3",
        "    word  length\n0  1 2 1       3\n1  3 1 2       3",
        "        word\n4  [1, 2, 1]\n9  [3, 1, 2]",
        "   a  b  c\n0  1  2  1\n1  3  1  2",
        "   0  1  2\n0  1  2  1\n1  3  1  2",
        "  word\n1  121\n2  312",
        "0,1,2\n1,2,1\n3,1,2",
        ",0\n0,121\n1,312",
        "Unnamed: 0,0,1,2\n0,1,2,1\n1,3,1,2",
        '"","V1","V2","V3"\n"1",1,2,1\n"2",3,1,2',
        '"V1","V2","V3"\n"1",1,2,1\n"2",3,1,2',
        '"word"\n"1" "121"\n"2" "312"',
        "first,second,third\n1,2,1\n3,1,2",
        "# word length\n121 3\n312 3",
        "# reduced words\n121\n312",
        "name,word\nrun #1,121\n50% (or so,312 # a note, with a comma",
        'name,word\n"a\n\n# b",121\n"say ""c""",312',
        "word,id\n121,1\nword,id\n312,2",
        "| word | length |\n|---|--:|\n| 121 | 3 |\n| 312 | 3 |",
        "| word |\n|---|\n| 121 |\n| 312 |",
        "1. 121\n2. 312",
        "- [1, 2, 1]\n- [3, 1, 2]",
        "Here they are:\n```python\n121\n312\n```",
        "[[1, 2, 1], [3, 1, 2]]",
        "words := [ [ 1, 2,\\\n 1 ],\n [ 3, 1, 2 ] ];;",
        "[[1 2 1]\n [3 1 2]]",
        "array([[1, 2, 1],\n       [3, 1, 2]], dtype=int32)",
        "Out[4]= {{1, 2, 1}, {3, 1, 2}}",
        "[(1, 2, 1), (3, 1, 2)]",
        '["121", "312"]',
        "[word: 121, word: 312]",
        "[s1*s2*s1, s3*s1*s2]",
        "[1, 2,\n 1]\n[3, 1, 2]",
        '{\n "words": [[1, 2, 1], [3, 1, 2]]\n}',
        '{"name": "a # [", "reduced_word": "121"}\n{"word": [3, 1, 2]}',
        "$s_1 s_2 s_1$\n\\[\n\\sigma_{3}\\cdot\\sigma_{1}\\cdot\\sigma_{2}\n\\]",
        "121 => 3\n312 => 3",
        gzip.compress(b"word\r\n121\r\n312\r\n", mtime=0),
    ],
)
def test_two_words_in_many_layouts(cli, content):
    status, output, note = cli("reduce", content)
    assert (status, output) == (0, TWO_WORDS)
    # Only JSON and plain values on lines leave nothing to say.
    if isinstance(content, bytes) or (
        content[0] not in "{$" and not content.startswith(("[1, 2,\n", "# red"))
    ):
        flags = note.partition("read as --")[2].splitlines()[0]
        assert cli(f"reduce --{flags}", content)[:2] == (0, TWO_WORDS)


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("a1,a2,a3,length\n1,2,1,3\n3,1,2,3", "1-3"),
        ("a1,a2,a3,length\n1,2,1,3\n3,1,2,3", "a1,a2 --column A3"),
        ("u,value\n21,121\n12,312", "value"),
        ("word1,word2\n121,11\n312,22", "1"),
        ("foo bar\n121 3\n312 3", "foo"),
        ("a,i\n121,321\n312,321", "a"),
        ("id,length\n121,3\n312,3", "id"),
        ("a b c\n1 1 2 1\n2 3 1 2", "2-"),
        ("Name, date\n121,5\n312,6", "1"),
        ("[1,2,1],3\n[3,1,2],3", "1"),
        ("1 2 1\t3\n3 1 2\t3", "1"),
        ("0 121\n1 312", "2"),
        ("0,1,2,1\n1,3,1,2", "2-"),
        ('{"a": [1, 2, 1]}\n{"a": [3, 1, 2]}', "a"),
    ],
)
def test_columns_in_doubt_are_refused_until_one_is_chosen(cli, content, column):
    status, output, error = cli("reduce", content)
    assert (status, output, "--column" in error) == (2, "", True)
    assert cli(f"reduce --column {column}", content)[:2] == (0, TWO_WORDS)


@pytest.mark.parametrize(
    ("content", "column"),
    [("1 121\n2 312", "2"), ("121,3\n312,3", "1"), ("# word foo\n121 7\n312 9", "word")],
)
def test_columns_that_are_only_suspected_get_a_warning(cli, content, column):
    status, _, error = cli("reduce", content)
    assert (status, "--column" in error) == (0, True)
    assert cli(f"reduce --column {column}", content)[:2] == (0, TWO_WORDS)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("My words\n1 2\n2 1", "1 2\n2 1\n"),
        ("# reduced words\n1 2\n2 1", "1 2\n2 1\n"),
        ("word\n1 2\n2 1", "1 2\n2 1\n"),
        ("a1,a2\n12,\n1,2", "[12]\n1 2\n"),
        ("name,word\nidentity,\nb,1", "[]\n1\n"),
        ("word: \nword: 1\nword: 121\nword: 10,2", "[]\n1\n1 2 1\n10 2\n"),
        ("[1, s1, s1*s2]", "[]\n1\n1 2\n"),
        ("1\n2\n12", "1\n2\n1 2\n"),
        ("word\n", ""),
        ("id,a1,a2\n", ""),
    ],
)
def test_short_words_that_the_rest_of_the_file_explains(cli, content, expected):
    assert cli("reduce", content)[:2] == (0, expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("about 1,2,1\n3,1,2", "in.csv:1: "),
        ("my first word 1213\n312", "in.csv:1: "),
        ("121 is reduced\n312", "in.csv:1: "),
        ("l213\n312", "in.csv:1: "),
        ("a1,a2\nx,y\n3,1", "in.csv:2: "),
        ("no words here\nnor here", "every line was skipped"),
        ("name,word\na,121\ntotal", "in.csv:3: the line has 1 cells"),
        ("name,word,n\na,121,3\nTotal,,3", "in.csv:3: the row has no word"),
        ('word,name\n121,"a\n312,b', "in.csv:2: a quote opens here"),
        ("[1, 2\n3 1 2", "in.csv:1: a bracket opens here"),
        ("[[1, 2],\n [2, x]]", "in.csv:2: item 2: letter 2"),
        ("[[1], [2]]\n[[3]]", "in.csv:2: the file began as one list"),
        ("word: 1234567...", "cut short"),
        ("word: 12\nword: 10,2", "12 is ambiguous"),
        ("Permutation([2, 1])", "calls this a permutation"),
        (gzip.compress(b"121\n" * 9, mtime=0)[:-9], "gzip data is damaged"),
        (BZIP2, "bzip2"),
        (XZ, "xz"),
        (pickle.dumps([[1]]), "pickle"),
        (b"%PDF-1.4\n121", "PDF"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"\x7fELF\x02\x01\x01\x00", "binary data"),
    ],
)
def test_refusals(cli, content, message):
    status, _, error = cli("reduce", content)
    assert (status, message in error, "\\x" in error) == (2, True, False)


@pytest.mark.parametrize(
    "line",
    [
        "e",
        "ε",
        "id",
        "w_0",
        "t1t2",
        "T_{1}T_{2}",
        "a*b",
        "1-2-1",
        "x = 1213",
        "run: 1921",
        "f(121)",
    ],
)
def test_a_line_that_may_be_a_value_is_never_a_title(cli, line):
    status, output, error = cli("reduce", f"{line}\ns1s2s1\ns3s1s2")
    assert (status, output, "in.csv:1: " in error, "--skip-text" in error) == (2, "", True, True)
    assert cli("reduce --skip-text", f"{line}\ns1s2s1\ns3s1s2")[:2] == (0, TWO_WORDS)


@pytest.mark.parametrize("line", ["s1 s2 s1", "s1,s2,s1", "w = 121", "a = 121", "Any[1, 2, 1]"])
def test_a_first_line_that_is_a_value(cli, line):
    assert cli("reduce", f"{line}\ns3 s1 s2") == (0, TWO_WORDS, "")


@pytest.mark.parametrize(
    ("content", "options", "count"),
    [
        ("121\nsee (below\n312\nthe end", "", 2),
        ("Of 1, 2, 3\n121\n2026-01-31\nreturn f([1, 2])\n312", "", 3),
        ("1. 121\nand then\n2. 312", "", 1),
        ("note 1, 2\nname,word,n\na,121,3\na remark\nb,312,3\nTotal,,6", "", 3),
        ("run on 1, 2\n121 => 3\nValues: none\n312 => 3", "", 2),
        ("a 121\nno value here\nb 312", "--column 2", 1),
        ("found [1, 2]:\n[[1, 2, 1],\n [3, 1, 2]]\ndone", "", 2),
        ('hello\n{"word": "121"}\nand\n{"word": "312"}', "", 2),
    ],
)
def test_skipping_text_on_request(cli, content, options, count):
    status, output, error = cli(f"reduce --skip-text {options}", content)
    assert (status, output, f"skipped {count} line" in error) == (0, TWO_WORDS, True)


@pytest.mark.parametrize("line", ["3 1 x", "[3, 1, 0]", "3,,2", "[[3, 1"])
def test_damaged_numbers_are_not_text(cli, line):
    assert cli("reduce --skip-text", f"1 2 1\n{line}")[0] == 2


def test_round_brackets_on_request(cli):
    for content in ("(2, 3, 1)\n(3 1 2)", "[(2, 3, 1), (3, 1, 2)]", "(231)\nw = (3,1,2)"):
        assert "--one-line" in cli("expand", content)[2]
        assert cli("expand --basis schur --one-line", content)[:2] == (0, "s[1,1]\ns[2]\n")
    assert cli("expand --one-line", "(1,2)(3,4)")[0] == 2


def saved(array, save=np.save):
    save(file := io.BytesIO(), array)
    return file.getvalue()


def test_numpy_files(cli):
    padded = np.array([[1, 2, 1, 0], [3, 1, 2, 0]])
    for array in (padded, padded.astype(">u2"), np.asfortranarray(padded, float), ["121", "312"]):
        assert cli("reduce", saved(array))[:2] == (0, TWO_WORDS)
    assert cli("reduce", gzip.compress(saved(padded[0])))[1] == "1 2 1\n"
    assert cli("reduce --column 2-", saved(padded))[1] == "2 1\n1 2\n"
    assert "row 2: this permutation counts from 0" in cli("expand", saved([[2, 1], [1, 0]]))[2]
    with zipfile.ZipFile(workbook := io.BytesIO(), "w") as archive:
        archive.writestr("[Content_Types].xml", "")
    for content, message in [
        (saved(padded)[:-5], "damaged"),
        (saved(padded).replace(b"), }", b"(, }"), "damaged"),
        (saved(padded) * 2, "more than one array"),
        (saved(np.array([b"1\xff1"])), "row 1: letter 1"),
        (saved(np.array([[123456789]], "f4")), "float32"),
        (saved(np.array([[1], [1, 2]], object)), "Python objects"),
        (saved(padded / 2), "float64"),
        (saved(padded, np.savez), ".npz"),
        (workbook.getvalue(), "Excel"),
    ]:
        assert message in cli("reduce", content)[2]


def test_an_empty_array(cli):
    assert cli("reduce --column 2", saved(np.zeros((0, 3), int))) == (0, "", "")
    assert "--column 1 is not" in cli("reduce --column 1", saved(np.zeros(0, int)))[2]


def test_no_changed_bit_of_a_compressed_array_changes_its_words(cli):
    packed = gzip.compress(saved(np.arange(1, 25).reshape(4, 6)), mtime=0)
    right = cli("reduce", packed)[:2]
    for place in range(len(packed)):
        damaged = bytearray(packed)
        damaged[place] ^= 1 << place % 8
        assert cli("reduce", bytes(damaged))[:2] in (right, (2, ""))


@pytest.mark.parametrize("kind", KINDS)
def test_whatever_is_printed_is_read(cli, kind):
    for pair in (
        rh.CompatiblePair([1, 3, 1, 12, 3, 3], [6, 6, 4, 4, 3, 1]),
        rh.CompatiblePair([], []),
    ):
        P, Q = tableaux = rh.rsk(pair, kind=kind)
        inserted, word = (
            cli(command, repr(pair))[1] for command in (f"insert --kind {kind}", "reduce")
        )
        for text in (repr(pair), str(pair), pair.latex(), pair.to_json()):
            assert cli(f"insert --kind {kind}", text)[:2] == (0, inserted)
        back = cli("uninsert", inserted)[1]
        assert rh.rsk(back, kind=kind) == tableaux
        assert cli("uninsert", repr(tableaux))[1] == cli("uninsert", f"[{tableaux!r}]")[1] == back
        latex = cli(f"insert --kind {kind} --format latex", repr(pair))[1]
        for text in (str(tableaux), latex, tableaux._latex_(), f"Q = {Q.rows}, P = {P.rows}"):
            assert cli(f"uninsert --kind {kind}", text)[:2] == (0, back)
        assert cli("reduce", cli("reduce --format latex", repr(pair))[1])[1] == word


def test_advice_fits_the_command(cli):
    assert "a larger --memory-limit" in cli("expand 2143 --memory-limit 1")[2]
    assert "word" not in cli("expand", "2 1,1 2")[2]
    assert "which are 1 ('a'), 2 ('n')" in cli("expand --column w", "a,n\n21,1")[2]
    assert cli("uninsert --kind DS --column 3,1", "q,n,p\n[[1]],5,[[2]]")[1] == "2\n"


#: Runs the command line with a standard input that claims to seek, as a pipe does on Windows.
WITH_SEEKABLE_INPUT = """
import io, sys
from rowhecke._cli import main
class Seekable(io.BufferedReader):
    def seekable(self):
        return True
    def tell(self):
        return 0
sys.stdin = io.TextIOWrapper(Seekable(io.FileIO(0)))
main(sys.argv[1:])
"""


@pytest.mark.parametrize(
    "program", [["-m", "rowhecke"], ["-c", WITH_SEEKABLE_INPUT]], ids=["as it is", "seekable"]
)
def test_a_slow_pipe_is_answered_line_by_line(program):
    command = [sys.executable, "-u", *program, "reduce"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as process:
        for word in (b"1 2 1\n", b"2 1\n", b"[12]\n"):
            process.stdin.write(word)
            assert process.stdout.readline().replace(b"\r", b"") == word
        process.stdin.close()


@pytest.mark.parametrize("header", ["a0, a1, a2", "V1, V2, V3", "a_1, a_2, a_3"])
def test_a_series_of_names_with_spaces_is_a_header_over_numbers_only(cli, header):
    assert cli("reduce", f"{header}\n1, 2, 3\n2, 1, 2")[:2] == (0, "1 2 3\n2 1 2\n")
    assert cli("reduce", f"{header}\ns1, s2")[0] == 2


@pytest.mark.parametrize("content", ["-1, -2\n1, 2", "1x, 2x\n1, 2", "t1, t2, t3\n121"])
def test_a_series_that_may_be_data_is_not_a_header(cli, content):
    status, _, error = cli("reduce", content)
    assert (status, "in.csv:1: letter 1" in error) == (2, True)
