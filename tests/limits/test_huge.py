"""Huge coefficients, a huge β, long keys and high degrees: the answer or a refusal, and Ctrl-C."""

import json
import subprocess
import sys
from decimal import Decimal

import pytest

import rowhecke as rh
from huge import dense
from support import TESTS

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs an address-space limit")
P = rh.Polynomial
PRIME = 2**61 - 1


def outcomes(kind, size, megabytes, seconds, calls=()):
    """How each call ended. None may kill the interpreter, or be deaf for long."""
    arguments = map(str, (TESTS / "helpers/huge.py", kind, size, megabytes, seconds, *calls))
    result = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
    lines = [line.split("\t") for line in result.stdout.splitlines()]
    assert (result.returncode, result.stderr) == (0, ""), lines[-1]
    assert [line for line in lines if float(line[2]) > 0.8] == []
    return {call: outcome for call, outcome, _ in lines}


@on_linux
def test_what_does_not_fit_is_refused():
    many = "Polynomial({(3000,): 1 << 10**6}).divided_difference(1)"
    calls = [
        f"-{many}",
        f"dict({many})",
        f"{many}.to_json()",
        "Polynomial({(): 1 << 4 * 10**8})",
        "grothendieck_polynomial('132', beta=1 << 4 * 10**8)",
        "Expansion({'132': 1 << 2 * 10**7}, basis='schubert') * x.S5",
        "Expansion({(3, 2, 1): 1 << 2 * 10**7}, basis='schur').polynomial(7)",
        "Polynomial({(10**6 + i,): 1 for i in range(300)}).to_basis('schubert')",
        "Polynomial({(i,): 1 for i in range(300)}).to_basis("
        "'grothendieck-polynomial', beta=1 << 10**6)",
        "[f * k for f in [Polynomial({(): 1 << 10**6})] for k in range(10**4)]",
        "Polynomial({(1,) * 10**6: 1})._repr_html_()",
    ]
    assert outcomes("beta", 800, 100, 20, calls) == dict.fromkeys(calls, "LimitError")


@on_linux
@pytest.mark.parametrize("megabytes", [18, 20])
def test_a_list_that_doubles_in_the_last_megabytes(monkeypatch, megabytes):
    # Once it has freed a large block, glibc grows lists by copying them, as it does with this.
    monkeypatch.setenv("MALLOC_MMAP_THRESHOLD_", str(32 << 20))
    call = "Expansion({x.w.inverse(): 1}, basis='schubert').to_basis('grothendieck-polynomial')"
    assert outcomes("degree", 28_000, megabytes, 5, [call]) == {call: "LimitError"}


@on_linux
def test_long_arithmetic_hears_signals():
    calls = [
        "[f * f for f in [Polynomial({(i,): 1 for i in range(40)}) * dense(300_000)]]",
        "Polynomial({(): x.c}) * x.c",
        "Polynomial({(): x.c}).latex()",
        "Polynomial({(): 3}) ** 10**8",
        "stable_grothendieck('214365', beta=x.c)",
    ]
    assert outcomes("coefficient", 3 * 10**7, 1000, 0.1, calls) == dict.fromkeys(calls, "OutOfTime")


@on_linux
def test_a_product_of_high_degree_hears_signals():
    call = "schubert_product(x.w, x.w, beta=2)"
    assert outcomes("key", 3_000_000, 1500, 0.3, [call]) == {call: "OutOfTime"}


def test_equal_coefficients_share_their_memory():
    number = 1 << 10**5
    terms = P({(3000,): number}).divided_difference(1).to_basis("monomial", memory_limit=10**6)
    assert (len(terms), terms[1000, 1999]) == (3000, number)
    assert (terms + terms * -2)[2999,] == -number == -terms[2999,]


@pytest.mark.parametrize(
    ("first", "second"),
    [(2_000_001, 1_900_000), (6_000_000, 300_000), (3_000_000, 70), (64, 64)],
)
def test_products_in_pieces(first, second):
    a = dense(first)
    b = -dense(second) - 2
    assert (P({(): a}) * b)[()] % PRIME == a % PRIME * (b % PRIME) % PRIME


def test_powers():
    assert (P({(1,): -(1 << 10**6)}) ** 7) == {(7,): -(1 << 7 * 10**6)}
    assert (P({(): -3}) ** 1_900_001)[()] % PRIME == pow(-3, 1_900_001, PRIME)


def test_a_huge_beta_divides_out():
    # The product is worked out with a factor β², by which the term of the least degree is divided.
    beta = -dense(800_000)
    c = dense(900_000) + 2
    e = rh.Expansion({"1": c, "312": 1}, basis="grothendieck-polynomial", beta=beta)
    assert e * (e * 0 + 1) == e


@pytest.mark.parametrize("digits", [601, 603, 9_999, 10_000, 10_001, 20_001, 40_000])
def test_decimal_digits(digits):
    for number in (10**digits, 10**digits - 1, -(10**digits) - 1, dense(3 * digits)):
        assert str(P({(): number})) == str(Decimal(number))


def test_decimal_digits_past_one_division():
    number = 10**480_000 // 7
    assert P({(): number}).latex() == "142857" * 80_000


def test_integers_that_are_converted_in_halves():
    number = dense(140_000_000)
    for signed in (number, -number, -(1 << 140_000_000)):
        is_same = (P({(): signed}) + 1)[()] == signed + 1
        assert is_same


def test_long_keys_are_sorted_and_shown():
    keys = [(0,) * 300 + (i % 7, i % 5, 1) for i in range(35)]
    assert list(P(dict.fromkeys(keys, 1))) == sorted(keys)
    shape = (2,) * 50_000 + (1,) * 50_001
    assert str(rh.Expansion({shape: 1}, basis="schur")) == f"s[{','.join(map(str, shape))}]"


def test_json_in_runs_is_plain_json():
    f = P({(i,): 7**i for i in range(900)})
    assert f.to_json() == json.dumps(json.loads(f.to_json()))
    assert rh.from_json(f.to_json()) == f
