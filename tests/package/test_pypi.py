"""The page that PyPI shows. It stands alone there, so a link to one of our files would be dead."""

import doctest
import re
import tomllib

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PAGE = ROOT / PROJECT["readme"]


def test_the_page_has_no_dead_link_or_picture():
    text = PAGE.read_text(encoding="utf-8")
    targets = re.findall(r'(?:\]\(|\]: |href="|src=")(\S+)', text)
    assert [target for target in targets if not target.startswith("https://")] == []
    files = re.findall(r"`([\w/-]+\.(?:md|cff))`", text)
    assert files
    assert [file for file in files if not (ROOT / file).exists()] == []


def test_the_examples_on_the_page():
    results = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed
