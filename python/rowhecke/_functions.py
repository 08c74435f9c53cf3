"""The expansions and polynomials.

All are indexed as in Sage and the literature, so that the Schubert polynomial of 312 is x1^2.
Each unit of degree above the lowest carries a factor `beta`.
"""

from typing import Literal, SupportsIndex

from . import _core
from ._core import Options, Permutation, read_integer, read_permutation
from ._errors import InvalidInputError
from ._terms import Expansion, Polynomial
from ._types import Numbers, PermutationLike

Convention = Literal["standard", "paper"]


def _indexed(w: PermutationLike, convention: str) -> Permutation:
    if convention not in ("standard", "paper"):
        raise InvalidInputError(f"convention must be 'standard' or 'paper', not {convention!r}")
    return read_permutation(w).inverse() if convention == "paper" else read_permutation(w)


def stanley(
    w: PermutationLike,
    *,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Stanley symmetric function F_w in Schur functions.

    `convention="paper"` indexes it as Huang, Shimozono and Yu do, by the inverse.
    """
    options = Options(threads, progress, memory_limit)
    return Expansion._in("schur", _core.stable_grothendieck(_indexed(w, convention), 0, options), 0)


def stable_grothendieck(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The stable Grothendieck function G_w in the G_λ.

    `convention="paper"` indexes it as Huang, Shimozono and Yu do, by the inverse.
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.stable_grothendieck(_indexed(w, convention), beta, options)
    return Expansion._in("grothendieck", terms, beta)


def grothendieck_product(
    lam: Numbers,
    mu: Numbers,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The product G_lam G_mu in the G_ν."""
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return Expansion._in("grothendieck", _core.grothendieck_product(lam, mu, beta, options), beta)


def grothendieck_to_lascoux(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Grothendieck polynomial of `w` in Lascoux polynomials, by Shimozono and Yu's rule."""
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.grothendieck_to_lascoux(read_permutation(w), beta, options)
    return Expansion._in("lascoux", terms, beta)


def lascoux_times_stable(
    alpha: Numbers,
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Lascoux polynomial of `alpha` times G_w, in Lascoux polynomials.

    G_w is taken in `len(alpha)` variables, so trailing zeros of `alpha` matter. The rule is
    Orelowitz and Yu's.
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.lascoux_times_stable(alpha, read_permutation(w), beta, options)
    return Expansion._in("lascoux", terms, beta)


def grothendieck_polynomial(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Grothendieck polynomial of `w`."""
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return Polynomial._of(_core.grothendieck_polynomial(read_permutation(w), beta, options), beta)


def schubert_polynomial(
    w: PermutationLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Schubert polynomial of `w`."""
    return grothendieck_polynomial(
        w, beta=0, threads=threads, progress=progress, memory_limit=memory_limit
    )


def lascoux_polynomial(
    alpha: Numbers,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Lascoux polynomial of the weak composition `alpha`."""
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return Polynomial._of(_core.lascoux_polynomial(alpha, beta, options), beta)


def key_polynomial(
    alpha: Numbers,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The key polynomial of the weak composition `alpha`."""
    return lascoux_polynomial(
        alpha, beta=0, threads=threads, progress=progress, memory_limit=memory_limit
    )


def stable_grothendieck_polynomial(
    shape: Numbers,
    n: SupportsIndex,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """G_shape in `n` variables."""
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return Polynomial._of(
        _core.stable_polynomial(shape, read_integer(n, "n", 0), beta, options), beta
    )


def schur_polynomial(
    shape: Numbers,
    n: SupportsIndex,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Schur polynomial of `shape` in `n` variables."""
    return stable_grothendieck_polynomial(
        shape, n, beta=0, threads=threads, progress=progress, memory_limit=memory_limit
    )
