"""Warns of each fault in the built site, and so fails the build."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from page_faults import faults_of_page, faults_of_style

_LOGGER = logging.getLogger(__name__)


def _check_site(app: Sphinx, error: Exception | None) -> None:
    if error is not None:
        return
    site = Path(app.outdir)
    # The index is left out, as it has only names from the code, which it does not mark as such.
    pages = [site / f"{name}.html" for name in sorted(app.env.found_docs)]
    for paths, faults_of in ((pages, faults_of_page), (site.rglob("*.css"), faults_of_style)):
        for path in paths:
            for fault in faults_of(path.read_text(encoding="utf-8")):
                _LOGGER.warning("%s: %s", path.relative_to(site), fault)


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _check_site)
