"""JSON and NumPy arrays. These formats mark where each value is, so no layout is guessed."""

import re
from typing import Any

from ..._base.json import parse_json
from ..._errors import InvalidInputError
from ..._inputs import column_names
from .columns import asked_columns, chosen, named_fields
from .layout import Wanted
from .lines import Line, Record, Records

_JSON = re.compile(r'(\[\s*)?\{\s*"')


def is_json(text: str) -> bool:
    return bool(_JSON.match(text))


def _whole_if_exact(text: str) -> float:
    """Reads `2.0` as the integer 2, since pandas and R write integers so.

    A number of more than 15 digits may have been rounded, and stays a float.
    """
    return int(text.partition(".")[0]) if re.fullmatch(r"-?\d{1,15}\.0+", text) else float(text)


def _record(data: Any, line: Line, wanted: Wanted) -> Record:
    if not isinstance(data, dict):
        raise InvalidInputError("the items of this array must all be objects")
    names, fields = list(data), named_fields(list(data), wanted)
    if wanted.columns:
        fields = chosen(names, wanted, wanted.columns, len(names)).of
    if missing := [field for field in wanted.needed if field not in fields]:
        way_out = "; choose one with --column" if line.place else ""
        known = column_names.listed(names)
        raise InvalidInputError(f"the field {missing[0]!r} is missing; there are {known}{way_out}")
    values = list(data.values())
    record = {
        field: values[places[0]] if len(places) == 1 else [values[place] for place in places]
        for field, places in fields.items()
    }
    return record | {name: data[name] for name in ("type", "version") if name in data}


def json_records(line: Line, wanted: Wanted) -> Records:
    """The records in a JSON object, or in an array of objects.

    An object is one record, unless its main field is a list of many values.
    """
    with line.blamed():
        data = parse_json(line.text, parse_float=_whole_if_exact)
    for number, item in enumerate(data if isinstance(data, list) else [data], start=1):
        where = line._replace(place=f"{line.place}: item {number}") if item is not data else line
        with where.blamed():
            record = _record(item, where, wanted)
        yield from _one_by_one(where, record, wanted)


def _one_by_one(line: Line, record: Record, wanted: Wanted) -> Records:
    many = record[wanted.main]
    is_nested = many and isinstance(many, list) and isinstance(many[0], list)
    if len(wanted.needed) > 1 or not is_nested:
        yield line, record
        return
    lists = {field: record[field] for field in wanted.needed + wanted.optional if record.get(field)}
    if any(not isinstance(values, list) or len(values) != len(many) for values in lists.values()):
        raise line.error(f"the fields {' and '.join(lists)} list different numbers of values")
    is_padded = record.get("type") == "Batch"
    for index in range(len(many)):
        one = {field: values[index] for field, values in lists.items()}
        place = line._replace(place=f"{line.place}: item {index + 1}")
        yield place, {field: _unpadded(row) for field, row in one.items()} if is_padded else one


def _unpadded(row: Any) -> Any:
    while isinstance(row, list) and row and row[-1] == 0:
        row.pop()
    return row


def array_records(array: Any, name: str, wanted: Wanted) -> Records:
    """The records in a NumPy array.

    In a 2-D array each row is a value, and a word may be padded with zeros. A 1-D array of numbers
    is one value. In a 1-D array of strings, each string is a value.
    """
    import numpy as np

    with Line(name, "").blamed():
        if array.dtype.kind == "f":
            # Floats hold every integer only up to this power of 2. A larger one may be rounded.
            is_exact = (np.abs(array) <= 2 ** min(53, np.finfo(array.dtype).nmant + 1)).all()
            array = array.astype(np.int64) if is_exact and (array % 1 == 0).all() else array
        is_text = array.dtype.kind in "SU" and array.ndim == 1
        is_numbers = array.dtype.kind in "iu" and array.ndim in (1, 2)
        if len(wanted.needed) > 1 or not (is_text or is_numbers):
            what = f"an array of shape {array.shape} and type {array.dtype}"
            raise InvalidInputError(f"{what} does not hold a {wanted.noun} in each row")
        rows = array[:, None] if is_text else np.atleast_2d(array)
        places = asked_columns(wanted.columns, [], rows.shape[1])
    for number, row in enumerate(rows, start=1):
        if is_text:
            encoding = {"<": "utf-32-le", ">": "utf-32-be"}.get(array.dtype.str[0], "utf-8")
            value = row.tobytes().decode(encoding, "replace").rstrip("\0")
        else:
            value = str(row[places[0]]) if len(places) == 1 else row[places or ...].tolist()
        value = _unpadded(value) if wanted.main == "word" else value
        yield Line(f"{name}: row {number}", ""), {wanted.main: value}
