"""How Sphinx builds the manual: `make docs`."""

import re
import sys
from pathlib import Path
from typing import Any

import rowhecke

sys.path.append(str(Path(__file__).parent / "extensions"))

project, author, release = "rowhecke", "the rowhecke developers", rowhecke.__version__
copyright = f"2026, {author}"
extensions = ["myst_parser", "mathematics", "reference"]

html_math_renderer = "mathml"
html_theme = "furo"
html_title = f"rowhecke {release}"
html_static_path = html_css_files = ["manual.css"]
html_show_sourcelink = html_copy_source = False

myst_heading_anchors = 3
smartquotes = False
# Docstrings put code between single backticks.
default_role = "code"
# A type whose link leads nowhere is a warning.
nitpicky = True
toc_object_entries_show_parents = "hide"


def _as_sessions(_: Any, __: str, source: list[str]) -> None:
    """Marks the examples as sessions, and drops the blank line with which each ends for doctest."""
    source[0] = re.sub(r"```python\n(>>>.*?)\n+```", r"```pycon\n\1\n```", source[0], flags=re.S)


def setup(app: Any) -> None:
    app.connect("source-read", _as_sessions)
