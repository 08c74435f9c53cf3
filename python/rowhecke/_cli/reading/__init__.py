"""From a file to the values that a command works on.

The reader keeps four rules, which `tests/cli/test_reading_rules.py` tries on generated files.

1. A line that could hold a value is read, or is named in a warning or an error.
2. With `--separator`, `--header` or `--no-header`, and `--column`, nothing is guessed.
3. A user who follows the advice in a message gets the right values.
4. The time to read or refuse a line grows linearly with the length of the line.

| module | job |
|---|---|
| `source`, `text` | open the file, and give its lines or its NumPy array |
| `deciding`, `layout` | look at the first lines and at the flags, and choose a `Layout` |
| `table`, `listed`, `one_list` | read the other lines by that layout, and guess nothing |
| `structured` | reads JSON and arrays, whose layout needs no guess |
| `records` | puts those steps together |
| `values`, `notations` | turn the text of a record into a word, a permutation or a pair |
| `lines`, `dialect`, `columns` | serve the readers: places for errors, cells, and `--column` |
| `prose`, `printouts` | recognise lines that are not data |

A *value* is one input of the command, such as a word. A *record* has the text of one value, and any
fields that go with the value, such as labels. The text is read by the grammar of Python's calls.
Many words in a row that are written as plain numbers are read at once by the extension, as a `Run`.
"""

from .lines import Line, Run
from .values import pairs, permutations, words, words_and_runs

__all__ = ["Line", "Run", "pairs", "permutations", "words", "words_and_runs"]
