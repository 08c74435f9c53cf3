"""The functions that return an expansion, or one of its coefficients."""

from typing import Literal, SupportsIndex

from .. import _core
from .._core import Options, read_integer, read_permutation
from .._errors import InvalidInputError
from .._types import Numbers, PermutationLike
from .expansion import Expansion

Convention = Literal["standard", "paper"]
_SCHUR, _GROTHENDIECK, _LASCOUX = map(_core.Basis, ("schur", "grothendieck", "lascoux"))
_SCHUBERT, _GROTHENDIECK_POLYNOMIAL = map(_core.Basis, ("schubert", "grothendieck-polynomial"))


def _indexed(w: PermutationLike, convention: str) -> PermutationLike:
    if convention == "standard":
        return w
    if convention != "paper":
        raise InvalidInputError(f"convention must be 'standard' or 'paper', not {convention!r}")
    return read_permutation(w).inverse()


def stanley(
    w: PermutationLike,
    *,
    convention: Convention = "standard",
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Stanley symmetric function F_w in Schur functions.

    The coefficient of s_λ counts the increasing tableaux of shape λ whose row word is a reduced
    word for the inverse of `w`, as in Sage. `convention="paper"` uses `w` itself, as Huang,
    Shimozono and Yu do. The search is kept to shapes within `max_rows` and `max_columns`.

    >>> rh.stanley("31524")
    s[2,2] + s[3,1]
    """
    options = Options(threads, progress, memory_limit)
    terms = _core.stable_grothendieck(
        _indexed(w, convention), (max_rows, max_columns, None), 0, options
    )
    return Expansion._of(_SCHUR, terms, 0)


def stable_grothendieck(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The stable Grothendieck function G_w in the G_λ.

    Each increasing tableau of shape λ whose row word is a Hecke word for the inverse of `w` adds
    G_λ, times `beta` for each cell beyond the length of `w`. `convention="paper"` uses `w`
    itself, as Huang, Shimozono and Yu do. The search is kept to shapes with at most `max_rows`
    rows, `max_columns` columns and `max_degree` cells.

    >>> rh.stable_grothendieck("31524")
    G[2,2] + G[3,1] - G[3,2]
    >>> rh.stable_grothendieck("31524", max_degree=4)
    G[2,2] + G[3,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    limits = max_rows, max_columns, max_degree
    terms = _core.stable_grothendieck(_indexed(w, convention), limits, beta, options)
    return Expansion._of(_GROTHENDIECK, terms, beta)


def stable_grothendieck_coefficient(
    w: PermutationLike,
    shape: Numbers,
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of G_shape in `stable_grothendieck(w)`, found without the others.

    >>> rh.stable_grothendieck_coefficient("31524", [3, 2])
    -1
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return _core.stable_coefficient(read_permutation(_indexed(w, convention)), shape, beta, options)


def littlewood_richardson(
    lam: Numbers,
    mu: Numbers,
    nu: Numbers,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of G_nu in G_lam G_mu; at `beta=0`, the classical one of Schur functions.

    >>> rh.littlewood_richardson([2, 1], [2, 1], [3, 2, 1])
    2
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return _core.littlewood_richardson(lam, mu, nu, beta, options)


def grothendieck_product(
    lam: Numbers,
    mu: Numbers,
    *,
    beta: SupportsIndex = -1,
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The product G_lam G_mu in the G_ν; at `beta=0`, a product of Schur functions.

    G_λ sums over the set-valued tableaux of shape λ, with a factor `beta` for each extra entry.
    The bounds are those of `stable_grothendieck`; a rectangle gives the K-theory of a Grassmannian.

    >>> rh.grothendieck_product([1], [1])
    G[1,1] + G[2] - G[2,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.grothendieck_product(lam, mu, (max_rows, max_columns, max_degree), beta, options)
    return Expansion._of(_GROTHENDIECK, terms, beta)


def grothendieck_to_lascoux(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Grothendieck polynomial of `w` in Lascoux polynomials, by Shimozono and Yu's rule.

    Each increasing tableau for the inverse of `w` adds the polynomial of the weight of its left
    key, times `beta` for each cell beyond the length of `w`.

    >>> rh.grothendieck_to_lascoux("2143")
    L[1,0,1] + L[2] - L[2,0,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.grothendieck_to_lascoux(read_permutation(w), beta, options)
    return Expansion._of(_LASCOUX, terms, beta)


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

    >>> rh.lascoux_times_stable([1, 0], "21")
    L[1,1] + L[2] - L[2,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.lascoux_times_stable(alpha, read_permutation(w), beta, options)
    return Expansion._of(_LASCOUX, terms, beta)


def schubert_product(
    u: PermutationLike,
    v: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    n: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The product of two Schubert polynomials, or at another `beta` Grothendieck polynomials.

    The result is in the same polynomials. With `n`, only the permutations of S_n are sought, which
    gives the cohomology of the flag variety, or at `beta=-1` its K-theory.

    >>> rh.schubert_product("132", "21")
    S[2,3,1] + S[3,1,2]
    >>> rh.schubert_product("132", "132", beta=-1)
    Groth[1,4,2,3] + Groth[2,3,1] - Groth[2,4,1,3]
    >>> rh.schubert_product("132", "132", beta=-1, n=3)
    Groth[2,3,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.schubert_product(u, v, n, beta, options)
    return Expansion._of(_GROTHENDIECK_POLYNOMIAL if beta else _SCHUBERT, terms, beta)


def schubert_coefficient(
    u: PermutationLike,
    v: PermutationLike,
    w: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of `w` in `schubert_product(u, v)`, found without the others.

    >>> rh.schubert_coefficient("132", "21", "321", beta=-1)
    -1
    """
    return _core.schubert_coefficient(u, v, w, beta, Options(threads, progress, memory_limit))
