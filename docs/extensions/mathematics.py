"""Typesets `$…$` as MathML when the site is built, so that a page needs no script or font.

GitHub looks for formulas only after it has read the Markdown. So does this extension, and it keeps
GitHub's rules, so that a formula which the site shows is shown there too:

- A formula stays on one line. A space or `(` comes before it, and no letter or digit after it.
- A formula is not in a link or in italics.
- Markdown takes `*` and `\\{` for its own, so write `∗` and `\\lbrace`. It also makes italics of
  what lies between `}_` and a later `_{` in one paragraph, so avoid that pair.

A dollar sign that starts no formula stays in the text, where `site_check` finds it. Docstrings use
the same notation, but without backslashes, as `help()` shows them as they are.
"""

import re
from collections.abc import Iterator

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

#: A formula, and the punctuation after it.
_FORMULA = re.compile(r"(?<![^\s(])\$([^\s$](?:[^\n$]*[^\s$])?)\$(?!\w)([.,;:?)]*)")
#: The names of sets and functions, which a docstring writes without a backslash.
_UPRIGHT_NAME = re.compile(r"(?<![\w\\{])(Inc|Dec|CP|log)(?![a-z])")
_WITHOUT_FORMULAS = (nodes.literal, nodes.FixedTextElement, nodes.reference, nodes.emphasis)
_CONVERTER = LatexToMathML(fancy_error=False)
_LOGGER = logging.getLogger(__name__)


def _can_hold_formulas(text: nodes.Text) -> bool:
    element = text.parent
    while element is not None:
        if isinstance(element, _WITHOUT_FORMULAS) or "refdomain" in element:
            return False
        element = element.parent
    return True


def _with_formulas(text: str) -> Iterator[nodes.Node]:
    end = 0
    for found in _FORMULA.finditer(text):
        latex, punctuation = found.groups()
        yield nodes.Text(text[end : found.start()])
        # A browser would break the line between the two, were they not in one element.
        yield nodes.inline(
            "", "", nodes.math("", latex), nodes.Text(punctuation), classes=["formula"]
        )
        end = found.end()
    yield nodes.Text(text[end:])


class FindFormulas(SphinxTransform):
    """Makes a node of each formula in the prose of a page."""

    # This is before the titles are copied into tables of contents.
    default_priority = 200

    def apply(self) -> None:
        for text in list(self.document.findall(nodes.Text)):
            if "$" not in text or not _can_hold_formulas(text):
                continue
            text.parent.replace(text, list(_with_formulas(text)))


def _write_formula(writer: HTML5Translator, formula: nodes.math) -> None:
    latex = _UPRIGHT_NAME.sub(r"\\operatorname{\1}", formula.astext())
    try:
        writer.body.append(_CONVERTER.convert_with_local_state(latex, displaystyle=False))
    except LatexError as error:
        _LOGGER.warning("cannot typeset $%s$: %s", latex, error, location=formula)
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_transform(FindFormulas)
    app.add_html_math_renderer("mathml", inline_renderers=(_write_formula, None))
