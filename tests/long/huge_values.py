"""Every operation on huge values, with little memory and with plenty."""

import pytest

from limits.test_huge import outcomes

SIZES = {"coefficient": 2 * 10**8, "beta": 5 * 10**7, "key": 3 * 10**6, "degree": 3 * 10**6}


@pytest.mark.parametrize("megabytes", [300, 1500])
@pytest.mark.parametrize("kind", SIZES)
def test_every_operation_ends_in_its_answer_or_a_refusal(kind, megabytes):
    assert "answer" in outcomes(kind, SIZES[kind], megabytes, 2).values()


@pytest.mark.parametrize("picture", ["str(d)", "d._repr_html_()", "d.latex()", "d._latex_()"])
def test_the_picture_of_two_million_crosses_hears_signals(picture):
    dream = "PipeDream((i, j) for i in range(1, 1415) for j in range(1, 1415))"
    call = f"[{picture} for d in [{dream}]]"
    assert outcomes("beta", 800, 3000, 30, [call]) == {call: "answer"}
