"""Sage's groups, which need GAP and so are too large to install for every run."""

import passagemath_groups as groups
import pytest

import rowhecke as rh
from support import group


def test_sages_groups():
    for w in group(4):
        assert rh.Permutation(groups.SymmetricGroup(4)(list(w))) == rh.Permutation(w)
        element = groups.WeylGroup(["A", 3]).from_reduced_word(rh.Permutation(w).reduced_word())
        assert rh.Permutation(element).one_line == rh.Permutation(element.to_permutation()).one_line
    for other in (element, groups.SymmetricGroup(4)([2, 3, 1, 4])):
        with pytest.raises(TypeError, match="reduced_word"):
            rh.rsk(other)
    with pytest.raises(rh.InvalidInputError, match="type A"):
        rh.stanley(groups.WeylGroup(["B", 3]).long_element())
