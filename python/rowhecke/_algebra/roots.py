"""The hash of a polynomial in the simple roots.

In K-theory such a polynomial is kept in the characters e_i = 1 + β a_i, and can be far too long to
write in the roots. Equal values must have equal hashes in either form. So the hash is the value at
a fixed point, modulo a prime, which each form gives without being expanded.
"""

from collections.abc import Iterable
from itertools import compress, count

_PRIME = 2**61 - 1


def hash_in_roots(terms: Iterable[tuple[tuple[int, ...], int]], beta: int) -> int:
    """The terms are in the roots if `beta` is 0, and otherwise in the characters at `beta`."""
    total = 0
    for exponents, coefficient in terms:
        value = coefficient % _PRIME
        for place in compress(count(), exponents):
            root = hash((place,))
            variable = 1 + beta * root if beta else root
            value = value * pow(variable, exponents[place], _PRIME) % _PRIME
        total += value
    return hash(total % _PRIME)
