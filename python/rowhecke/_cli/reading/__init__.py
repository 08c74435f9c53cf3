"""From a file to the values that a command works on.

| module | job |
|---|---|
| `source` | opens the file, and gives its array, or its lines as a `text` |
| `deciding` | looks at the head of the file and at the flags, and returns a `layout` |
| `table`, `listed`, `one_list` | hold the rest of the file to that layout, and guess nothing |
| `structured` | JSON and arrays, which say for themselves where each value is |
| `records` | puts those steps together |
| `values`, `notations` | give the text that they find to the grammar that Python's calls use too |

Where words are written plainly, the extension reads a whole `Run` of them at once.
"""

from .lines import Line, Run
from .values import pairs, permutations, words, words_and_runs

__all__ = ["Line", "Run", "pairs", "permutations", "words", "words_and_runs"]
