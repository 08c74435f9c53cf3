"""What other libraries' objects stand for. None of those libraries is imported."""

from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cache
from typing import Any

from .. import _core
from .._errors import InvalidInputError

_HOLDERS = (
    "numpy.MaskedArray",
    "pandas.Series",
    "pandas.Index",
    "pandas.ExtensionArray",
    "_ctypes.Array",
    "sage.FiniteWord_class",
)
#: Sage has more lists, but some stand for something else, as an affine permutation does.
_SAGE_LISTS = (
    "sage.Permutation",
    "sage.Partition",
    "sage.Composition",
    "sage.Tableau",
    "sage.FreeModuleElement",
)
_RESIDUES = ("sage.FiniteRingElement", "sympy.ModularInteger")


@cache
def _ancestors(kind: type) -> frozenset[str]:
    """The classes that `kind` derives from, as "library.Name"."""
    return frozenset(f"{_library(base)}.{base.__name__}" for base in kind.__mro__)


def _library(kind: type) -> str:
    """A class that was made in C, as those of ctypes' arrays are, may have no module."""
    return str(getattr(kind, "__module__", None)).partition(".")[0]


@cache
def _libraries(kind: type) -> frozenset[str]:
    return frozenset(map(_library, kind.__mro__))


def is_from(value: object, *libraries: str) -> bool:
    """Whether its class, or one that it derives from, belongs to one of these libraries."""
    kind: Any = type(value)
    return not _libraries(kind).isdisjoint(libraries)


def is_a(value: object, *names: str) -> bool:
    kind: Any = type(value)
    return not _ancestors(kind).isdisjoint(names)


def is_set(value: object) -> bool:
    """Whether the order in which it iterates means nothing."""
    return isinstance(value, Set) or (
        is_a(value, "sage.Set_generic", "sympy.Set") and not is_a(value, "sympy.Range")
    )


def is_algebraic(value: object) -> bool:
    """Whether it is an element of one of Sage's rings or modules, or an expression of SymPy's."""
    return is_a(value, "sage.Element", "sympy.Basic")


def is_truth_value(value: Any) -> bool:
    """Whether it is NumPy's or SymPy's True or False."""
    is_numpys = getattr(getattr(value, "dtype", None), "kind", None) == "b" and not value.shape
    return is_numpys or is_a(value, "sympy.BooleanAtom")


def is_masked(value: object) -> bool:
    """Whether it is a masked array or entry, some of which is under the mask."""
    mask: Any = getattr(value, "mask", None)
    return is_a(mask, "numpy.ndarray", "numpy.generic") and bool(mask.any())


def is_residue(value: object) -> bool:
    """Whether it lies in a finite ring. Such a number may have an `__index__` all the same."""
    return is_a(value, *_RESIDUES)


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and len(getattr(value, "shape", ())) == 2


def _is_group_element(value: object) -> bool:
    # Sage's `Permutation` lies in a Coxeter group too, but it is a list.
    return is_a(value, "sage.PermutationGroupElement") or (
        is_a(value, "sage.Element")
        and hasattr(value, "reduced_word")
        and not is_a(value, "sage.Permutation")
    )


def form_of(kind: type) -> str:
    """How the extension may read the objects of a type quickly; see `Form` in its source."""
    ancestors = _ancestors(kind)
    name = f"{getattr(kind, '__module__', None)}.{kind.__name__}"
    if kind.__name__ in ("bool", "bool_"):
        return "other"
    if hasattr(kind, "__index__") and not hasattr(kind, "__len__"):
        return "integer"
    # Other subclasses of the array may mean more than their memory holds, such as a unit.
    if name in ("numpy.ndarray", "numpy.memmap", "numpy.rec.recarray", "numpy.recarray"):
        return "array"
    if name in ("array.array", "builtins.memoryview"):
        return "buffer"
    if not ancestors.isdisjoint(_HOLDERS):
        return "holder"
    if issubclass(kind, str | bytes | bytearray | Mapping | Set) or hasattr(kind, "columns"):
        return "other"
    if issubclass(kind, Sequence) or not ancestors.isdisjoint(_SAGE_LISTS):
        return "sequence"
    return "other"


def held(value: Any) -> object:
    """An array or buffer with the items of a "holder"; None if it has to be iterated."""
    kind: Any = type(value)
    ancestors = _ancestors(kind)
    if "pandas.Series" in ancestors or "pandas.Index" in ancestors:
        # This is far quicker than `to_numpy`. It is a NumPy array, or one of pandas' own.
        value = value.values
        if type(value).__module__ == "numpy":
            return value
        return held(value)
    if "pandas.ExtensionArray" in ancestors:
        return value.to_numpy()
    if "numpy.MaskedArray" in ancestors:
        return None if value.mask.any() else value.data
    if "_ctypes.Array" in ancestors:
        return memoryview(value)
    return None


def _refusal(value: Any) -> str | None:
    """If `value` must not be read as what it iterates over, any advice to add."""
    if hasattr(value, "__index__") and not hasattr(value, "__len__"):
        number = value.__index__()
        if isinstance(value, bool) or not 9 < number < 10**60:
            return f"; for a list of one number, write [{number}]" if 0 <= number <= 9 else ""
        return f'; write "{number}" for its digits, or [{number}] for one number'
    if is_frame(value):
        return "; pass one row of its values, or give many words to rowhecke.batch"
    if is_a(value, "sympy.MatrixBase"):
        return "; pass a list of its entries, or .tolist() for its rows"
    if isinstance(value, Mapping) or is_a(value, "sympy.Dict"):
        return "; list its values in the order that you mean"
    if is_set(value):
        return ", which has no order"
    if _is_group_element(value):
        return "; for one of its words, pass rowhecke.Permutation(element).reduced_word()"
    return "" if isinstance(value, str | bytes | bytearray) else None


def items(value: Any, name: str) -> Iterable[Any] | None:
    """The items of a sequence, or None for what does not iterate. `name` names it in errors."""
    if (advice := _refusal(value)) is not None:
        raise TypeError(f"{name} must be a sequence, not {type(value).__name__}{advice}")
    if isinstance(value, memoryview):
        import numpy as np

        # Python itself can iterate over only the simplest sort.
        value = np.asarray(value)
    if is_a(value, "xarray.DataArray"):
        # Its own items are arrays again, and have no `__index__`.
        value = value.values
    if is_a(value, "sage.Word_class"):
        # The letters of Word("1213") are strings.
        return (int(x) if isinstance(x, str) and x.isdecimal() else x for x in value)
    try:
        found: Iterable[Any] = iter(value)
    except TypeError:
        return None
    return found


def group_element(value: Any) -> _core.Permutation | None:
    """The permutation of an element of one of Sage's groups; None for anything else."""
    if not _is_group_element(value):
        return None
    group = value.parent()
    # A Coxeter group may be realised by permutations too, but of its roots.
    if is_a(value, "sage.SymmetricGroupElement") or not hasattr(group, "coxeter_matrix"):
        images = value.dict()
        points = [_core.read_integer(point, "a point that the group moves", 0) for point in images]
        places = range(min(1, *points) if points else 1, max(points, default=0) + 1)
        return _core.Permutation(images.get(place, place) for place in places)
    generators, matrix = list(group.index_set()), group.coxeter_matrix()
    if generators != list(range(1, len(generators) + 1)) or any(
        matrix[i, j] != (3 if i - j == 1 else 2) for i in generators for j in range(1, i)
    ):
        raise InvalidInputError("only an element of a Coxeter group of type A is a permutation")
    return _core.hecke_product(value.reduced_word())
