"""Finds the columns that hold the input, from `--column` or from the names in the header."""

import re

from ..._errors import InvalidInputError
from ..._inputs import column_names
from .layout import Columns, Wanted


def asked_columns(asked: list[str], names: list[str], width: int) -> list[int]:
    """The places, from 0, of the columns that the arguments of `--column` ask for.

    An argument has names, numbers from 1, and ranges such as `2-5`, with commas between them.
    """
    lowered, found = [name.lower() for name in names], list[int]()
    parts = [part for text in asked for part in ([text] if text in names else text.split(","))]
    for part in map(str.strip, parts):
        numbers = re.fullmatch(r"([1-9]\d{0,6})(-([1-9]\d{0,6})?)?", part)
        first = int(numbers[1]) if numbers else 0
        last = int(numbers[3] or width) if numbers and numbers[2] else first
        if numbers and first <= last <= width:
            found += range(first - 1, last)
        elif not numbers and (names.count(part) or lowered.count(part.lower())) == 1:
            found.append(names.index(part) if part in names else lowered.index(part.lower()))
        else:
            known = column_names.listed(names) if names else f"1 to {width}, without names"
            raise InvalidInputError(f"--column {part} is not one of the columns, which are {known}")
    return found


def named_fields(names: list[str], wanted: Wanted) -> dict[str, list[int]]:
    """The column of each field that the header names exactly once.

    If one column has the field's own name, columns with a synonym of that name are ignored.
    """
    found = {}
    for field in wanted.needed + wanted.optional:
        places = [place for place, name in enumerate(names) if column_names.field(name) == field]
        exact = [place for place in places if names[place].lower() == field.lower()]
        if len(exact or places) == 1:
            found[field] = exact or places
    return found


def chosen(
    names: list[str], wanted: Wanted, asked: list[str], width: int, doubt: str = ""
) -> Columns:
    """The columns to read: those `asked` for by `--column`, or else those that `names` point to.

    `doubt` is a reason not to trust the names. With a doubt and no `--column`, the file is refused.
    """
    fields = named_fields(names, wanted)
    if not asked and not doubt and set(wanted.needed) <= set(fields):
        return Columns(fields)
    places = asked_columns(asked, names, width)
    fields = {name: fields[name] for name in wanted.optional if name in fields}
    fields = {name: own for name, own in fields.items() if own[0] not in places}
    if len(places) == len(wanted.needed):
        fields |= {name: [place] for name, place in zip(wanted.needed, places, strict=True)}
    if asked:
        return Columns({wanted.main: places} | fields, is_open=asked[-1].endswith("-"))
    # Columns without a name at the start of the table hold the names of the rows, and are not read.
    unnamed = next((place for place, name in enumerate(names) if name), len(names))
    rest = [place for place in range(unnamed, len(names)) if [place] not in fields.values()]
    rest = [place for place in rest if not (names[place] and column_names.names_rows(names[place]))]
    left = [names[place] for place in rest]
    is_one = len(left) == 1 and not column_names.is_known(left[0])
    is_series = len(left) > 1 and len(wanted.needed) == 1 and column_names.is_series(left)
    if doubt or not (is_one or is_series):
        how = "--column NAME or --column NUMBER"
        unknown = [place + 1 for place in rest if not column_names.is_known(names[place])]
        if len(wanted.needed) > 1:
            how = "--column and two names or numbers, as in --column 1,2"
        elif len(unknown) > 1 and unknown[-1] - unknown[0] == len(unknown) - 1:
            how += f", or with --column {unknown[0]}-{unknown[-1]} for one number in each of those"
        raise InvalidInputError(
            f"{doubt or f'the header does not say which column holds the {wanted.noun}'}; "
            f"the columns are {column_names.listed(names)}; choose with {how}"
        )
    return Columns({wanted.main: rest} | fields, is_series and rest[-1] == len(names) - 1)
