"""From a file to the values that a command works on.

The reader keeps four rules, which `tests/cli/test_reading_rules.py` tries on generated files.

1. A line that could hold a value is read, or is named in a warning or an error.
2. With `--separator`, `--header` or `--no-header`, and `--column`, nothing is guessed.
3. The advice in a message, if followed, gives the right values.
4. The time to read or refuse a line grows linearly with the length of the line.

| module | job |
|---|---|
| `source` | opens the file, and gives a NumPy array or a `text` of lines |
| `deciding` | looks at the head of the file and at the flags, and returns a `layout` |
| `table`, `listed`, `one_list` | hold the rest of the file to that layout, and guess nothing |
| `structured` | JSON and arrays, which say for themselves where each value is |
| `records` | puts those steps together |
| `values`, `notations` | give the text that they find to the grammar that Python's calls use too |

The extension reads many plainly written words at once, as a `Run`.
"""

from .lines import Line, Run
from .values import pairs, permutations, words, words_and_runs

__all__ = ["Line", "Run", "pairs", "permutations", "words", "words_and_runs"]
