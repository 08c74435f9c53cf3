"""The lines that pandas adds to a printed frame or Series.

They cannot be skipped like other text, as they show that the rows are incomplete or have an index.
"""

import re
from itertools import pairwise, takewhile

from .dialect import ALIGNED, cells
from .lines import Line
from .text import Text

#: A row of dots stands for hidden rows. A backslash means that more columns follow below.
_INCOMPLETE = re.compile(r"^\s*+(\.\.\.?(\s++|$))+$|\w  \\$")
FOOTER = re.compile(r"((Freq|Name|Length): .*, )?dtype: \S+")


def check(line: Line, width: int = 2) -> None:
    """Refuses a line that shows that rows are hidden, or that each row starts with an index."""
    if _INCOMPLETE.search(line.text):
        raise line.error("this printout is cut short or wrapped; save all the data, as by to_csv")
    if FOOTER.fullmatch(line.text):
        flags = f"--separator '{ALIGNED}' --no-header --column {width} --skip-text"
        raise line.error(f"this ends a printed Series, whose rows have an index; pass {flags}")


def check_ahead(lines: Text, has_columns: bool) -> None:
    """Applies `check` to the first lines, so that a printout is refused before any row is read.

    The search stops at the first quote, as a quoted cell may hold any text.
    """
    width = 2
    for pair in pairwise(takewhile(lambda line: '"' not in line.text, lines.at_hand(100))):
        if ALIGNED in pair[0].text.lstrip() and pair[0].is_data():
            width = max(width, len(cells(pair[0].text, ALIGNED)))
            for line in pair:
                if not (has_columns and FOOTER.fullmatch(line.text)):
                    check(line, width)
