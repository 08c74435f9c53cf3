"""From a file to the values that a command works on.

`source` opens the file. `layout` decides from its head what it is, with the help of `prose` and
`header`; then `table`, `listed` or `structured` holds every line to that. What they find in a line
is still text, which `values` gives to the grammar that Python's calls use too.
"""

from .lines import Line
from .values import pairs, permutations, words

__all__ = ["Line", "pairs", "permutations", "words"]
