"""The same mathematics in slow, plain Python, straight from the definitions.

It is here to be read, and to check the Rust core, with which it shares nothing but the error
classes. Words, permutations and rows are tuples, sets are sorted lists, and expansions and
polynomials are dicts. As rows do not know their order, functions on one tableau take
`increasing=`.

An argument that a function does not describe has the meaning that is given here.

Parameters
----------
u, v, w
    A permutation, in one-line notation.
word
    The letters of a word.
labels
    A label for each letter. By default a word of $n$ letters has $n, …, 2, 1$.
letter
    The letter to insert.
length
    The number of letters in a word.
P, T
    A tableau.
Q
    The recording tableau, of the same shape as `P`.
increasing
    Whether the entries of the tableau increase. If not, they decrease.
cell
    A corner of the tableau, as `(row, column)` from 1.
alpha
    1 to remove that corner, or 0 to keep the shape.
by
    "column" or "row": the lines into which letters are inserted.
kind
    Which bijection: "DS", "IR", "IS" or "DR".
rule
    By default Φ, or the rule of the `kind`; or "edelman-greene" or "hecke-row".
shape, lam, mu, nu
    A partition.
outer
    The outer partition of a skew shape.
inner
    The inner partition of a skew shape, which is empty for a straight one.
max_entry
    The largest entry that a cell may hold.
max_length
    The most letters that a word in a chain of relations may have. By default it is two more than
    the longest word that is given.
reduced
    If true, only the reduced members are kept.
crosses
    The cells `(row, column)` of a pipe dream that have a cross.
matrix
    The alternating sign matrix of a bumpless pipe dream, with -2 for a marked -1.
x
    The rows of a set-valued tableau, or `(word, labels)`.
on
    What `x` is: a "tableau", a "reverse tableau" or a "pair".
crystal
    "set-valued" or "square-root" on tableaux. "reduced", "star", "square-root" or a kind on pairs.
f
    A polynomial, as its coefficients by tuple of exponents.
i
    The operator acts on $x_i$ and $x_{i+1}$.
beta
    The integer $β$. Each unit of degree above the least carries a factor $β$.
convention
    "standard" sums over the tableaux of the inverse of `w`, and "paper" over those of `w`.
max_rows, max_columns, max_degree
    The most rows, columns or cells that the shape of a term may have. By default there is no bound.

Examples
--------
>>> oracle.phi([[1, 3]], 2, increasing=True)
(((1, 2), (3,)), (2, 1), 1)
"""

from ._arrays import from_arrays, tally
from ._bases import (
    from_skew,
    schubert_coefficient,
    schubert_coefficient_vanishes,
    schubert_product,
    to_basis,
)
from ._bijections import evacuate, hecke_rsk, hecke_rsk_inverse, insert, rsk, rsk_inverse
from ._bumpless import (
    BumplessPipeDream,
    BumplessPipeDreams,
    blanks,
    bumpless,
    bumpless_permutation,
    gao_huang,
    pipe_dream,
)
from ._classical import hecke_insert, hecke_reverse_insert
from ._crystals import crowd, crystal_graph, e, f, uncrowd
from ._double import (
    double_grothendieck_polynomial,
    double_schubert_polynomial,
    equivariant_coefficient,
    equivariant_product,
)
from ._expansions import (
    grothendieck_product,
    grothendieck_to_lascoux,
    lascoux_times_stable,
    littlewood_richardson,
    multiply,
    stable_grothendieck,
    stable_grothendieck_coefficient,
    stanley,
    to_lascoux,
)
from ._growth import growth_diagram
from ._keys import entrywise_le, left_key, right_key
from ._knuth import KKnuthClasses, is_unique_rectification_target, k_knuth_class, k_knuth_equivalent
from ._lascoux_rule import LascouxProductTableaux, composition
from ._monoid import hecke_equivalent, hecke_product, hecke_reduce, is_reduced, length
from ._moves import bender_knuth, k_evacuation, k_promotion
from ._permutations import (
    Permutations,
    avoids,
    bruhat_interval,
    bruhat_le,
    diagram,
    essential_set,
    factors,
    inversions,
    lower_covers,
    rajchgot_code,
    upper_covers,
    weak_le,
)
from ._pipe_dreams import PipeDream, PipeDreams, pipe_dream_permutation
from ._polynomials import (
    demazure,
    divided_difference,
    grothendieck_polynomial,
    key_polynomial,
    lascoux_polynomial,
    permuted,
    schubert_polynomial,
    schur_polynomial,
    stable_grothendieck_polynomial,
)
from ._quivers import grothendieck_coproduct, quiver_coefficients
from ._row_rule import bumping_path, ejectable, phi, psi, trace_phi, trace_psi
from ._sets import (
    CompatiblePairs,
    DecreasingTableaux,
    HeckeWords,
    IncreasingTableaux,
    ReducedWords,
    SetValuedTableaux,
    Words,
)
from ._taquin import (
    IncreasingFillings,
    SkewIncreasingTableau,
    rectifications,
    rectify,
    reverse_slide,
    slide,
)

__all__ = [
    "BumplessPipeDream",
    "BumplessPipeDreams",
    "CompatiblePairs",
    "DecreasingTableaux",
    "HeckeWords",
    "IncreasingFillings",
    "IncreasingTableaux",
    "KKnuthClasses",
    "LascouxProductTableaux",
    "Permutations",
    "PipeDream",
    "PipeDreams",
    "ReducedWords",
    "SetValuedTableaux",
    "SkewIncreasingTableau",
    "Words",
    "avoids",
    "bender_knuth",
    "blanks",
    "bruhat_interval",
    "bruhat_le",
    "bumping_path",
    "bumpless",
    "bumpless_permutation",
    "composition",
    "crowd",
    "crystal_graph",
    "demazure",
    "diagram",
    "divided_difference",
    "double_grothendieck_polynomial",
    "double_schubert_polynomial",
    "e",
    "ejectable",
    "entrywise_le",
    "equivariant_coefficient",
    "equivariant_product",
    "essential_set",
    "evacuate",
    "f",
    "factors",
    "from_arrays",
    "from_skew",
    "gao_huang",
    "grothendieck_coproduct",
    "grothendieck_polynomial",
    "grothendieck_product",
    "grothendieck_to_lascoux",
    "growth_diagram",
    "hecke_equivalent",
    "hecke_insert",
    "hecke_product",
    "hecke_reduce",
    "hecke_reverse_insert",
    "hecke_rsk",
    "hecke_rsk_inverse",
    "insert",
    "inversions",
    "is_reduced",
    "is_unique_rectification_target",
    "k_evacuation",
    "k_knuth_class",
    "k_knuth_equivalent",
    "k_promotion",
    "key_polynomial",
    "lascoux_polynomial",
    "lascoux_times_stable",
    "left_key",
    "length",
    "littlewood_richardson",
    "lower_covers",
    "multiply",
    "permuted",
    "phi",
    "pipe_dream",
    "pipe_dream_permutation",
    "psi",
    "quiver_coefficients",
    "rajchgot_code",
    "rectifications",
    "rectify",
    "reverse_slide",
    "right_key",
    "rsk",
    "rsk_inverse",
    "schubert_coefficient",
    "schubert_coefficient_vanishes",
    "schubert_polynomial",
    "schubert_product",
    "schur_polynomial",
    "slide",
    "stable_grothendieck",
    "stable_grothendieck_coefficient",
    "stable_grothendieck_polynomial",
    "stanley",
    "tally",
    "to_basis",
    "to_lascoux",
    "trace_phi",
    "trace_psi",
    "uncrowd",
    "upper_covers",
    "weak_le",
]
