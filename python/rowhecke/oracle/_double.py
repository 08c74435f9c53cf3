"""Polynomials in two alphabets, by divided differences, and their products.

Within this file a polynomial has one list of exponents: so many places for x, and then the y.
"""

from functools import cache

from ._input import integer, number, one_of, permutation, without_fixed_end, without_zero_end
from ._polynomials import Terms, collect, divided_difference, multiply
from ._tableaux import Numbers, Word

DoubleTerms = dict[tuple[Word, Word], int]
"""Non-zero coefficients, by the pair of the exponents of $x$ and those of $y$."""


def _variable(place: int) -> Word:
    return (0,) * (place - 1) + (1,)


def _product(factors: list[Terms]) -> Terms:
    product: Terms = {(): 1}
    for factor in factors:
        product = multiply(product, factor)
    return product


@cache
def _double(w: Word, places: int, beta: int, sign_of_y: int) -> Terms:
    """The longest element has a factor for each cell of the staircase."""
    n = len(w)
    for i in range(1, n):
        if w[i - 1] < w[i]:
            longer = _double((*w[: i - 1], w[i], w[i - 1], *w[i + 1 :]), places, beta, sign_of_y)
            return divided_difference(multiply({(): 1, _variable(i + 1): beta}, longer), i)
    factors = []
    for i in range(1, n):
        for j in range(1, n - i + 1):
            x = {_variable(i): 1}
            y = {_variable(places + j): sign_of_y}
            both = multiply({(): beta}, multiply(x, y))
            factors.append(collect([*x.items(), *y.items(), *both.items()]))
    return _product(factors)


def _with_pairs_as_keys(f: Terms, places: int) -> DoubleTerms:
    return {(without_zero_end(key[:places]), key[places:]): c for key, c in f.items()}


def double_schubert_polynomial(w: Numbers) -> DoubleTerms:
    """By divided differences from the product of the $x_i - y_j$ with $i + j ≤ n$.

    Returns
    -------
    The coefficients, by the exponents of $x$ and of $y$.

    Examples
    --------
    >>> oracle.double_schubert_polynomial("21")
    {((), (1,)): -1, ((1,), ()): 1}
    """
    w = permutation(w)
    return _with_pairs_as_keys(_double(w, len(w), 0, -1), len(w))


def double_grothendieck_polynomial(w: Numbers, *, beta: int = -1) -> DoubleTerms:
    """By divided differences from the product of the $x_i + y_j + βx_i y_j$ with $i + j ≤ n$.

    Returns
    -------
    The coefficients, by the exponents of $x$ and of $y$.

    Examples
    --------
    >>> oracle.double_grothendieck_polynomial("21")
    {((), (1,)): 1, ((1,), ()): 1, ((1,), (1,)): -1}
    """
    w = permutation(w)
    return _with_pairs_as_keys(_double(w, len(w), integer(beta, "beta"), 1), len(w))


def _substituted(f: Terms, values: list[Terms]) -> Terms:
    """Horner's scheme in the first variable, whose value is the first of the list."""
    if not any(f):
        return f
    total: Terms = {}
    for power in range(max(key[0] for key in f if key), -1, -1):
        part = {key[1:]: c for key, c in f.items() if (key[0] if key else 0) == power}
        inner = _substituted(part, values[1:])
        total = collect([*multiply(total, values[0]).items(), *inner.items()])
    return total


def _at_the_identity(f: Terms, places: int, beta: int) -> Terms:
    """The value, in the roots, at the point where every basis element but 1 is 0.

    That point is x_i = y_i at β = 0, and otherwise 1 + βx_i = 1 / (1 + βy_i). The value depends on
    the roots alone, so y_1 is taken to be 0.
    """
    if beta == 0:
        y = [{_variable(root): 1 for root in range(1, j)} for j in range(1, places + 1)]
        return _substituted(f, y + y)
    # Now 1 + βx_i is the product of the characters e_1, ..., e_(i-1), and β is its own inverse.
    x = [collect([((1,) * i, beta), ((), -beta)]) for i in range(places)]
    y = [collect([((-1,) * j, beta), ((), -beta)]) for j in range(places)]
    in_characters = _substituted(f, x + y)
    assert all(exponent >= 0 for key in in_characters for exponent in key)
    return _substituted(in_characters, [{(): 1, _variable(i): beta} for i in range(1, places + 1)])


def equivariant_product(
    u: Numbers, v: Numbers, *, beta: int = 0, n: int | None = None
) -> dict[Word, Terms]:
    """The two polynomials multiplied out, and each coefficient found by divided differences.

    The operator $(1 + βx_i) ∂_i$ undoes a descent $i$ of a basis element, and kills one that has
    none. So the coefficient of $w$ is what the operators of a reduced word for $w$ leave of the
    identity.

    Parameters
    ----------
    beta
        0 for cohomology, or 1 or -1 for K-theory.
    n
        Only the permutations of $S_n$ are sought. By default there is no bound.

    Returns
    -------
    A polynomial in the simple roots for each permutation.

    Examples
    --------
    >>> oracle.equivariant_product("21", "21")
    {(2, 1): {(1,): 1}, (3, 1, 2): {(): 1}}
    """
    one_of(beta := integer(beta, "beta"), "beta", 0, 1, -1)
    factors = [permutation(u), permutation(v)]
    places = len(factors[0]) + len(factors[1]) + 1
    product = _product([_double(w, places, beta, 1 if beta else -1) for w in factors])
    found = {}
    layer = {tuple(range(1, places + 1)): product}
    while layer:
        longer: dict[Word, Terms] = {}
        for w, f in layer.items():
            if coefficient := _at_the_identity(f, places, beta):
                found[without_fixed_end(w)] = coefficient
            for i in range(1, places):
                swapped = tuple({i: i + 1, i + 1: i}.get(value, value) for value in w)
                if w.index(i) < w.index(i + 1) and swapped not in longer:
                    longer[swapped] = multiply(
                        {(): 1, _variable(i): beta}, divided_difference(f, i)
                    )
        layer = {w: f for w, f in longer.items() if f}
    return {w: found[w] for w in sorted(found) if n is None or len(w) <= number(n, "n", 0)}


def equivariant_coefficient(u: Numbers, v: Numbers, w: Numbers, *, beta: int = 0) -> Terms:
    """One coefficient, looked up in the whole product.

    Parameters
    ----------
    beta
        0 for cohomology, or 1 or -1 for K-theory.

    Returns
    -------
    The coefficients of a polynomial in the simple roots, by exponents.

    Examples
    --------
    >>> oracle.equivariant_coefficient("21", "21", "312", beta=1)
    {(): 1, (1,): 1}
    """
    return equivariant_product(u, v, beta=beta).get(permutation(w), {})
