"""The lazy sets, with a file for each family. `base` and `sequence` have what they share."""

import rowhecke


def __getattr__(name: str) -> object:
    """Pickles from releases in which this was one file name this module.

    The names are found only on request. If a package imported its own files, two threads that load
    the package at once could each wait for the other.
    """
    if name in rowhecke.__all__:
        return getattr(rowhecke, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
