"""The lopsided inputs at larger sizes, under several caps."""

import pytest

from limits.test_lopsided import check
from lopsided import FAMILIES


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("size", "megabytes"), [(200_000, 100), (200_000, 500), (2_000_000, 400)])
def test_larger_inputs(family, size, megabytes):
    check(family, size, megabytes, seconds=1, delay=3)
