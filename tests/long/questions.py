"""The checks behind docs/questions.md, one or two sizes further."""

from insertion.test_restriction import check_all
from sets.test_pipe_dreams import check_flagged_tableaux


def test_each_step_for_all_tableaux_with_entries_up_to_7():
    assert check_all(6)
    assert check_all(7)


def test_flagged_tableaux_in_s6():
    check_flagged_tableaux(6)
