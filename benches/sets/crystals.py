"""Crystal operators and components against Sage, and a dual function against the oracle."""

from functools import partial

import rowhecke as rh
from harness import alike_in_turns, compare, import_sage, once, sized


def sage_star_crystal(word, factors, excess=0):
    from sage.combinat.crystals.fully_commutative_stable_grothendieck import (
        FullyCommutativeStableGrothendieckCrystal,
    )
    from sage.groups.perm_gps.permgroup_named import SymmetricGroup
    from sage.monoids.hecke_monoid import HeckeMonoid

    w = HeckeMonoid(SymmetricGroup(max(word) + 1)).from_reduced_word(word)
    return FullyCommutativeStableGrothendieckCrystal(w, factors, excess)


def sage_reduced_crystal(word, factors):
    from sage.combinat.crystals.affine_factorization import AffineFactorizationCrystal
    from sage.combinat.root_system.weyl_group import WeylGroup

    w = WeylGroup(["A", max(word)], prefix="s").from_reduced_word(word)
    return AffineFactorizationCrystal(w, factors)


def as_pair(x, n):
    """One of Sage's decreasing factorisations in S_n as a pair. Anything else stays as it is."""
    if not hasattr(x, "value"):
        return x
    factors = (u.reduced_word() if hasattr(u, "reduced_word") else u for u in x.value)
    return rh.CompatiblePair.from_factors([sorted(n - letter for letter in u) for u in factors])


def one_operator(word, factors, excess):
    n = max(word) + 1
    elements = list(sage_star_crystal(word, factors, excess))
    pairs = [as_pair(x, n) for x in elements]
    indices = range(1, factors)
    ours, theirs = alike_in_turns(
        lambda: [x.f(i, crystal="star") for x in pairs for i in indices],
        lambda: [x.f(i) for x in elements for i in indices],
        read=lambda results: [as_pair(x, n) for x in results],
        rounds=3,
    )
    calls = len(pairs) * len(indices)
    compare(f"one f_i in the star crystal, of {calls:,}", ours / calls, "Sage", theirs / calls)


def component(name, crystal, factors, n):
    """Both sides start from a highest weight, and list its component. In Sage that is quicker
    than listing a whole crystal."""
    from sage.sets.recursively_enumerated_set import RecursivelyEnumeratedSet

    def lowered(x):
        return [y for i in range(1, factors) if (y := x.f(i)) is not None]

    def ours(top):
        return rh.crystal_graph(top, factors, crystal=name, threads=1).vertices

    def theirs(top):
        return list(RecursivelyEnumeratedSet([top], lowered, structure="graded"))

    top = max(crystal.module_generators, key=lambda x: (len(ours(as_pair(x, n))), as_pair(x, n)))
    start = as_pair(top, n)
    mine, peer = alike_in_turns(
        partial(ours, start),
        partial(theirs, top),
        read=lambda vertices: sorted(as_pair(x, n) for x in vertices),
    )
    compare(f"a component of {len(ours(start)):,} in the crystal {name!r}", mine, "Sage", peer)


def whole_crystal(name, build, word, factors):
    """The reduced factorisations of a vexillary permutation, which are one component. Both sides
    start from a word. Sage remembers a crystal, so each side lists it only once."""
    n = max(word) + 1
    listed = []

    def ours():
        rows = rh.rsk([n - letter for letter in word], kind="IS").P.rows
        top = rh.CompatiblePair.from_factors(rows[::-1])
        listed.append(rh.crystal_graph(top, factors, crystal=name, threads=1).vertices)

    # Sage's first crystal would pay for its imports.
    list(build([1, 2], 2))
    mine, peer = once(ours), once(lambda: listed.append(list(build(word, factors))))
    assert list(listed[0]) == sorted(as_pair(x, n) for x in listed[1])
    compare(f"the whole crystal {name!r}, of {len(listed[0]):,}", mine, "Sage", peer)


def dual_function():
    shape = tuple(range(sized(8, 3), 0, -1))
    basis = "dual-grothendieck"
    ours, theirs = alike_in_turns(
        lambda: rh.Expansion({shape: 1}, basis=basis).to_basis("schur", threads=1),
        lambda: rh.oracle.to_basis({shape: 1}, "schur", source=basis),
    )
    compare(f"g{list(shape)} in Schur functions", ours, "the oracle", theirs)


def run():
    import_sage()
    import passagemath_graphs  # noqa: F401
    import passagemath_groups  # noqa: F401

    dual_function()
    one_operator(*sized(([2, 1, 4, 3, 2, 5], 4, 2), ([1, 3, 2], 3, 1)))
    word, factors, excess = sized(([2, 1, 4, 3, 2, 5], 6, 2), ([1, 3, 2], 3, 1))
    component("star", sage_star_crystal(word, factors, excess), factors, max(word) + 1)
    word, factors = sized(([1, 2, 1, 3, 2, 1, 4, 3, 2, 1], 5), ([1, 2, 1], 3))
    whole_crystal("reduced", sage_reduced_crystal, word, factors)
    component("reduced", sage_reduced_crystal(word, factors), factors, max(word) + 1)
    whole_crystal("star", sage_star_crystal, *sized(([3, 2, 1, 4, 3, 5], 8), ([1, 3, 2], 3)))
