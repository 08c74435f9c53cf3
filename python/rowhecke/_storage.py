"""The stored form of values. JSON holds it as text, and a pickle as a call to `restore`.

Pickles name `rowhecke._storage.restore`, so that name must stay.
"""

import json
from collections.abc import Callable, Iterator
from typing import Any

from . import _core
from ._algebra.double import DoublePolynomial
from ._algebra.equivariant import EquivariantExpansion
from ._algebra.expansion import Expansion
from ._algebra.polynomial import Polynomial
from ._algebra.tensor import TensorExpansion
from ._base.json import check_version, parse_json, read_integer, write_integer, write_json
from ._base.room import within_memory
from ._base.types import AnyValue
from ._batch.insertion import rsk, rsk_inverse
from ._batch.table import Table
from ._census.counts import write_histogram
from ._census.result import Census
from ._errors import InvalidInputError, LimitError, RowHeckeError
from ._insertion import results
from ._insertion.crystals import CrystalGraph, crystal_graph
from ._insertion.growth import growth_diagram
from ._insertion.knuth import KKnuthClasses
from ._sets import public as sets
from ._sets.base import Draws, LazySet
from ._sets.sequence import LazySequence

VERSION = 1

_ARRAY_TYPES = {
    **{f"<u{size}": range(256**size) for size in (1, 2, 4)},
    **{f"<i{size}": range(-(256**size) // 2, 256**size // 2) for size in (1, 2, 4, 8)},
}

Fields = dict[str, Any]
_Codec = tuple[Callable[[Any], Fields], Callable[..., Any]]


def _attributes(build: Callable[..., Any], *names: str) -> _Codec:
    return (lambda value: {name: getattr(value, name) for name in names}), build


def _with_tableau(build: Any) -> _Codec:
    def read(tableau: Any, **others: Any) -> Any:
        for name, field in others.items():
            if name == "cell":
                others[name] = _core.read_numbers(field, name, "coordinate", 1)
            elif name != "case" or not isinstance(field, str):
                others[name] = _core.read_integer(field, name, 0)
        return build(tableau=_restore_strict(tableau), **others)

    return (lambda value: value._asdict() | {"tableau": document(value.tableau)}), read


def _restore_strict(stored: Any) -> Any:
    if not isinstance(stored, dict) or stored.get("type") not in (
        "IncreasingTableau",
        "DecreasingTableau",
    ):
        raise InvalidInputError("the field 'tableau' must hold an increasing or decreasing tableau")
    return restore(stored)


def _read_trace(tableau: Any, arguments: Any) -> Any:
    trace: Any = _core.trace_phi if len(arguments) == 1 else _core.trace_psi
    return trace(_restore_strict(tableau), *arguments)


def _terms(value: Any) -> Iterator[Any]:
    # A key that equals a permutation is stored as the plain tuple that it also is.
    if isinstance(value, EquivariantExpansion):
        kept = ((tuple(w), polynomial) for w, polynomial in value._kept_items())
        return (
            ((w, exponents), write_integer(coefficient))
            for w, polynomial in kept
            for exponents, coefficient in polynomial.items()
        )
    return ((tuple(key), write_integer(coefficient)) for key, coefficient in value.items())


def _beta_of_polynomial(f: Polynomial | DoublePolynomial) -> Fields:
    if f._is_graded:
        return {"beta": write_integer(f._beta)}
    # Only the characters e1, e2, ... depend on whether it is -1.
    if f._chosen_beta is None or (f._chosen_beta == -1 and f._form.alphabets != "e"):
        return {"beta": None}
    return {"beta": None, "made_at": write_integer(f._chosen_beta)}


def _beside_terms(value: Any) -> Fields:
    if isinstance(value, Polynomial):
        return _beta_of_polynomial(value) | _flag("alphabet", value.alphabet, "x")
    if isinstance(value, DoublePolynomial):
        return _beta_of_polynomial(value)
    if isinstance(value, EquivariantExpansion):
        return {"beta": value.beta, "alphabet": "e" if value.beta else "a"}
    basis = {"basis": value.basis} if isinstance(value, Expansion) else {}
    return basis | {"beta": write_integer(value._beta)} | _flag("graded", value._is_graded, True)


def _flag(name: str, value: object, usual: object) -> Fields:
    """A field that is left out where it has its usual value."""
    return {} if value == usual else {name: value}


def _write_terms(value: Any) -> Fields:
    return {"terms": list(_terms(value))} | _beside_terms(value)


def _read_terms(terms: Any) -> dict[Any, int]:
    read = {tuple(key): read_integer(coefficient) for key, coefficient in terms}
    if len(read) != len(terms):
        raise InvalidInputError("a key is repeated among the terms")
    return read


def _read_nested_terms(terms: Any) -> dict[Any, int]:
    return _read_terms([(map(tuple, key), coefficient) for key, coefficient in terms])


def _read_polynomial(terms: Any, beta: Any, made_at: Any = None, alphabet: Any = "x") -> Any:
    return _with_beta(Polynomial(_read_terms(terms), alphabet=alphabet), beta, made_at)


def _read_double(terms: Any, beta: Any, made_at: Any = None) -> Any:
    return _with_beta(DoublePolynomial(_read_nested_terms(terms)), beta, made_at)


def _read_equivariant(terms: Any, beta: Any, alphabet: Any) -> Any:
    by_permutation: dict[Any, dict[Any, int]] = {}
    for (w, exponents), coefficient in _read_nested_terms(terms).items():
        by_permutation.setdefault(w, {})[exponents] = coefficient
    polynomials = {w: Polynomial(own, alphabet=alphabet) for w, own in by_permutation.items()}
    return EquivariantExpansion(polynomials, beta=read_integer(beta))


def _with_beta(polynomial: Polynomial | DoublePolynomial, beta: Any, made_at: Any) -> Any:
    if beta is not None:
        polynomial._beta, polynomial._is_graded = read_integer(beta), True
        # At β = 0 it may be a Schubert polynomial, for which nobody chose a β.
        polynomial._chosen_beta = polynomial._beta or None
    if made_at is not None:
        polynomial._chosen_beta = read_integer(made_at)
    return polynomial


def _read_expansion(terms: Any, beta: Any, basis: Any, graded: Any = True) -> Any:
    expansion = Expansion(_read_terms(terms), basis=basis, beta=read_integer(beta))
    expansion._is_graded = graded is True and not expansion._basis.has_lower_terms
    return expansion


def _read_tensor(terms: Any, beta: Any, graded: Any = True) -> Any:
    tensor = TensorExpansion(_read_nested_terms(terms), beta=read_integer(beta))
    tensor._is_graded = graded is True
    return tensor


def _write_permutation(w: Any) -> Fields:
    return {"one_line": w.one_line} | _flag("padded", w._is_padded, False)


def _read_permutation(one_line: Any, padded: Any = False) -> Any:
    w = _core.Permutation(one_line)
    return w.padded(len(one_line)) if padded is True else w


def _write_bumpless(dream: _core.BumplessPipeDream) -> Fields:
    return {"matrix": dream.matrix} | _flag("marks", dream.marks, ())


def _write_crystal_graph(graph: CrystalGraph) -> Fields:
    vertex, max_label, crystal = graph._parameters
    return {"vertex": document(vertex), "max_label": max_label, "crystal": crystal}


def _read_crystal_graph(vertex: Any, max_label: Any, crystal: Any) -> CrystalGraph:
    classes = ("SetValuedTableau", "ReverseSetValuedTableau", "CompatiblePair")
    if not isinstance(vertex, dict) or vertex.get("type") not in classes:
        raise InvalidInputError("the field 'vertex' must hold a set-valued tableau or a pair")
    return crystal_graph(restore(vertex), max_label, crystal=crystal)


def _set(name: str) -> _Codec:
    def write(value: Any) -> Fields:
        parameters: Fields = value._parameters
        for later_field in ("standard", "marked"):
            # Earlier releases lack this field, and can open the set if it is left out.
            if parameters.get(later_field) is False:
                del parameters[later_field]
        return {key: getattr(field, "one_line", field) for key, field in parameters.items()}

    return write, getattr(sets, name)


def _write_draws(draws: Draws[Any]) -> Fields:
    return {"set": document(draws._set), "k": draws.count(), "seed": write_integer(draws.seed)}


def _read_draws(set: Any, k: Any, seed: Any) -> Draws[Any]:
    members = restore(set)
    if not isinstance(members, LazySet):
        raise InvalidInputError("the field 'set' must hold a set")
    return Draws(members, k, read_integer(seed))


def restore_sequence(stored: object) -> LazySequence[Any]:
    """The set or the draws that `document` describes."""
    over = restore(stored)
    if not isinstance(over, LazySequence):
        raise InvalidInputError("the field 'over' must hold a set or its draws")
    return over


def _write_batch(batch: Any) -> Fields:
    words, labels = rsk_inverse(batch)
    fields = {"words": words, "labels": labels, "kind": batch.kind}
    if batch.rule is not None:
        # Releases that know no rule for a batch would pass over a field "rule". They refuse this.
        fields["inserted_by"] = batch.rule
    return fields


def _read_batch(words: Any, labels: Any, kind: Any, inserted_by: Any = None) -> Any:
    return rsk(_unpacked(words), _unpacked(labels), kind=kind, rule=inserted_by)


def _write_table(table: Table) -> Fields:
    import numpy as np

    shapes, rows, columns, coefficients = table.arrays()
    is_small = coefficients.dtype != object
    return {
        "basis": table._basis.name,
        "beta": write_integer(table._beta),
        "shapes": shapes,
        "lengths": np.bincount(rows, minlength=len(table)),
        "columns": columns,
        "coefficients": coefficients if is_small else list(map(write_integer, coefficients)),
    }


def _read_table(
    basis: Any, beta: Any, shapes: Any, lengths: Any, columns: Any, coefficients: Any
) -> Table:
    def pieces(field: Any) -> Iterator[list[int]]:
        numbers = _unpacked(field)
        for start in range(0, len(numbers), 2**20):
            piece = numbers[start : start + 2**20]
            yield piece.tolist() if isinstance(field, dict) else list(map(read_integer, piece))

    known, beta = _core.Basis(basis), read_integer(beta)
    if known.family != "grothendieck" or (beta and not known.has_beta):
        raise InvalidInputError(f"there is no table in the basis {basis!r:.40} at that beta")
    packed = _core.Table.restore(
        _unpacked(shapes), _unpacked(lengths), pieces(columns), pieces(coefficients)
    )
    return Table._of(packed, basis, beta, _core.Options(None, None, None))


def _packed(field: Any) -> Any:
    """In a pickle an array is raw bytes, which are small and need no particular NumPy."""
    if not hasattr(field, "tobytes"):
        return field
    least, most = int(field.min(initial=0)), int(field.max(initial=0))
    dtype = next(name for name, held in _ARRAY_TYPES.items() if least in held and most in held)
    return {"dtype": dtype, "shape": field.shape, "bytes": field.astype(dtype).tobytes()}


def _unpacked(field: Any) -> Any:
    if not isinstance(field, dict):
        return field
    if field.get("dtype") not in _ARRAY_TYPES:
        raise InvalidInputError("an array has an unknown type")
    import numpy as np

    return np.frombuffer(field.get("bytes", b""), field["dtype"]).reshape(field.get("shape", ()))


def _write_census(census: Any) -> Fields:
    histogram, w = write_histogram(census._packed), census.witness
    if census.n is None:
        return {
            "over": document(census.over),
            "statistic": census.statistic,
            "histogram": histogram,
            "rank": write_integer(census._rank),
        }
    return {
        "n": census.n,
        "statistic": census.statistic,
        "histogram": histogram,
        "witness": w.one_line[: w._degree],
    } | _flag("function", census._is_function, False)


def _read_census(**fields: Any) -> Census:
    if "over" not in fields:
        return Census._of_stored_group(**fields)
    over = restore_sequence(fields.pop("over"))
    return Census._of_stored_set(over, **fields)


_TABLEAUX = (
    "DecreasingTableau",
    "IncreasingTableau",
    "SetValuedTableau",
    "SkewIncreasingTableau",
    "ReverseSetValuedTableau",
)
_SETS = sets.__all__
_CODECS: dict[str, _Codec] = {
    "Permutation": (_write_permutation, _read_permutation),
    "CompatiblePair": _attributes(_core.CompatiblePair, "word", "labels"),
    "BumplessPipeDream": (_write_bumpless, _core.BumplessPipeDream),
    "PipeDream": _attributes(_core.PipeDream, "crosses"),
    **{name: _attributes(getattr(_core, name), "rows") for name in _TABLEAUX},
    **{name: _set(name) for name in _SETS},
    "Draws": (_write_draws, _read_draws),
    "TableauPair": (
        lambda pair: {"P": pair.P.rows, "Q": pair.Q.rows, "kind": results.kind_of(pair)},
        results.pair_of_kind,
    ),
    "Insertion": _with_tableau(results.Insertion),
    "Ejection": _with_tableau(results.Ejection),
    "Step": _with_tableau(results.Step),
    "Trace": (
        lambda trace: {"tableau": document(trace._start), "arguments": trace._arguments},
        _read_trace,
    ),
    "SlideTrace": (
        lambda trace: {"rows": trace._start.rows, "corners": trace._corners},
        lambda rows, corners: _core.SkewIncreasingTableau(rows).trace_slide(corners),
    ),
    "KKnuthClasses": (lambda classes: {"n": classes._n}, lambda n: KKnuthClasses(n)),
    "CrystalGraph": (_write_crystal_graph, _read_crystal_graph),
    "Polynomial": (_write_terms, _read_polynomial),
    "Expansion": (_write_terms, _read_expansion),
    "DoublePolynomial": (_write_terms, _read_double),
    "EquivariantExpansion": (_write_terms, _read_equivariant),
    "TensorExpansion": (_write_terms, _read_tensor),
    "GrowthDiagram": (
        lambda value: {"word": value._word, "rule": value._rule},
        lambda word, rule: growth_diagram(word, rule=rule),
    ),
    "Batch": (_write_batch, _read_batch),
    "Table": (_write_table, _read_table),
    "Census": (_write_census, _read_census),
}
#: The command line writes these beside a value, for its readers.
_ANNOTATIONS = ("lam", "mu", "rule", "term", "trace", "u", "v", "w")


def _header(value: object) -> Fields:
    name = next(base.__name__ for base in type(value).__mro__ if base.__name__ in _CODECS)
    return {"type": name, "version": VERSION}


def document(value: object) -> Fields:
    """The value as plain data."""
    header = _header(value)
    return _CODECS[header["type"]][0](value) | header


def stream_terms(value: object, annotations: Fields) -> Iterator[str]:
    """The JSON of an expansion or polynomial, a term at a time."""
    yield '{"terms": ['
    for index, term in enumerate(_terms(value)):
        yield (", " if index else "") + json.dumps(term)
    yield "], " + json.dumps(_beside_terms(value) | _header(value) | annotations).removeprefix("{")


def restore(stored: object) -> Any:
    """The value that `document` describes, checked as its constructor checks it."""
    if not isinstance(stored, dict) or "type" not in stored:
        raise InvalidInputError("not a stored rowhecke value: it must be an object with a 'type'")
    fields = dict(stored)
    name = fields.pop("type")
    check_version(fields.pop("version", None), VERSION)
    if not isinstance(name, str) or name not in _CODECS:
        raise InvalidInputError(f"not a stored rowhecke value: unknown type {name!r:.40}")
    if name not in (*_SETS, "GrowthDiagram"):
        fields = {key: field for key, field in fields.items() if key not in _ANNOTATIONS}
    try:
        return _CODECS[name][1](**fields)
    except LimitError:
        raise
    except (RowHeckeError, OverflowError, TypeError, ValueError) as error:
        raise InvalidInputError(f"the stored {name} is not valid: {error}") from None


@within_memory
def reduce(value: object) -> tuple[Any, ...]:
    return restore, ({name: _packed(field) for name, field in document(value).items()},)


@within_memory
def to_json(value: object) -> str:
    return write_json(document(value))


@within_memory
def from_json(text: str | bytes) -> AnyValue:
    """Reads what `to_json` wrote, in this or any earlier release.

    Parameters
    ----------
    text
        One JSON object.

    Returns
    -------
    A value equal to the one that was stored, and of its class.

    Raises
    ------
    InvalidInputError
        If the text is not such an object, or its data are not valid.

    Examples
    --------
    >>> rh.from_json(rh.stanley("2143").to_json())
    s[1,1] + s[2]
    """
    return restore(parse_json(text.removeprefix("\ufeff") if isinstance(text, str) else text))
