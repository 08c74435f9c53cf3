"""Pickles of the first release name the expansions and polynomials by this module."""

from ._expansions import *  # noqa: F403
from ._polynomials import *  # noqa: F403
