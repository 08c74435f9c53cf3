"""The exceptions, shared by the core and the oracle."""


class RowHeckeError(Exception):
    """The base of the errors that rowhecke raises, apart from `TypeError` for a wrong type.

    Examples
    --------
    >>> issubclass(rh.LimitError, rh.RowHeckeError)
    True
    """

    __module__ = "rowhecke"


class InvalidInputError(RowHeckeError, ValueError):
    """The input is wrong; the message says what and where.

    Examples
    --------
    >>> rh.Permutation([1, 1])
    Traceback (most recent call last):
    rowhecke.InvalidInputError: not a permutation: 1 is repeated at positions 1 and 2
    """

    __module__ = "rowhecke"


class LimitError(RowHeckeError):
    """The job is too large; the message names the limit and, if possible, how to raise it.

    Examples
    --------
    >>> rh.census(30)
    Traceback (most recent call last):
    rowhecke.LimitError: census degree 30 is above the fixed census degree limit of 16
    """

    __module__ = "rowhecke"


def is_number_too_large(error: LimitError) -> bool:
    """Whether a letter or label was past its limit, rather than the job."""
    return str(error).endswith("(2**31 - 1)")
