"""The checks behind docs/questions.md, one or two sizes further."""

import rowhecke as rh
from insertion.test_restriction import check_all
from sets.test_bumpless import check_corner_shapes
from sets.test_pipe_dreams import check_flagged_tableaux
from support import random_permutation
from tableaux import test_crystals as crystals


def test_each_step_for_all_tableaux_with_entries_up_to_7():
    assert check_all(6)
    assert check_all(7)


def test_flagged_tableaux_in_s6():
    check_flagged_tableaux(6)


def test_what_the_four_bijections_keep():
    for letters, labels, every, by_rows, by_columns in [
        (4, 4, 99_840, 7198, 7138),
        (6, 3, 304_640, 13_284, 13_284),
        (5, 4, 1_726_464, 129_012, 126_597),
    ]:
        pairs = crystals.all_pairs(letters, labels)
        arrows, far = crystals.check_what_the_kinds_keep(pairs, labels)
        assert set(arrows.values()) == {every}
        assert far == {"DS": by_rows, "IR": by_rows, "IS": by_columns, "DR": by_columns}
        crystals.check_raising_is_column_insertion(pairs, labels)
        crystals.check_square_root_components(letters, labels)


def test_shapes_in_the_corner_in_s8_and_s10():
    count, failing = check_corner_shapes(rh.Permutations(8))
    assert (count, sorted(failing)) == (343_210, ["DR", "IR", "IS"])
    count, failing = check_corner_shapes(random_permutation(10, seed) for seed in range(100))
    assert (count, "DS" in failing) == (6350, False)
