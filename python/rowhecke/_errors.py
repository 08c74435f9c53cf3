"""The exceptions, shared by the core and the oracle."""


class RowHeckeError(Exception):
    """The base of the errors that rowhecke raises, apart from `TypeError` for a wrong type."""

    __module__ = "rowhecke"


class InvalidInputError(RowHeckeError, ValueError):
    """The input is wrong; the message says what and where."""

    __module__ = "rowhecke"


class LimitError(RowHeckeError):
    """The job is too large; the message names the limit and, if possible, how to raise it."""

    __module__ = "rowhecke"
