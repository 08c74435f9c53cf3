"""Reads a docstring in NumPy's layout, which here leaves the types to the annotations.

- Under Parameters, Attributes and Raises, a line of names is followed by their indented
  description. Returns is one paragraph.
- The description "See `help(module)`." stands for the one in that module's docstring.
- The examples of a method that several classes inherit are set apart by blank lines. The first
  line of each ends in a comment that names the class.
"""

import re
from dataclasses import dataclass

_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_ITEM = re.compile(r"^(\S.*)((?:\n    .*)*)", re.MULTILINE)
_POINTER = re.compile(r"See `help\(([\w.]+)\)`\.")
_CLASS_OF_EXAMPLE = re.compile(r"  # ([A-Z]\w+)$", re.MULTILINE)


@dataclass(frozen=True)
class Item:
    names: list[str]
    description: str

    def module_pointed_to(self) -> str | None:
        pointer = _POINTER.fullmatch(self.description)
        return pointer and pointer[1]


class Docstring:
    def __init__(self, text: str) -> None:
        prose, *rest = _HEADING.split(text)
        self.prose = prose.strip()
        self.sections = dict(zip(rest[::2], map(str.strip, rest[1::2]), strict=True))

    def items(self, heading: str) -> list[Item]:
        found = _ITEM.findall(self.sections.get(heading, ""))
        return [Item(names.split(", "), " ".join(text.split())) for names, text in found]

    def descriptions(self, heading: str) -> dict[str, str]:
        return {name: item.description for item in self.items(heading) for name in item.names}

    def examples(self, class_name: str | None = None) -> str:
        """All the examples, or only those that are marked as being about one class."""
        examples = self.sections.get("Examples", "")
        if class_name is None:
            return examples
        marked = (
            _CLASS_OF_EXAMPLE.sub("", example)
            for example in examples.split("\n\n")
            if class_name in _CLASS_OF_EXAMPLE.findall(example)
        )
        return "\n\n".join(marked)
