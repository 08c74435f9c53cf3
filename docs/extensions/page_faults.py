"""Finds mathematics that is not typeset in a page of the site, and loads from the network."""

import re
from html.parser import HTMLParser

_NOT_PROSE = {"code", "pre", "math", "script", "style"}
#: Sphinx writes the names in a signature with this class, and not as `<code>`.
_CODE_CLASS = "pre"
_RAW_MATHEMATICS = re.compile(r"\S*[_^$]\S*")
_REMOTE = r"""\s*["']?(?:https?:)?//[^\s"')]+"""
_REMOTE_IN_STYLE = re.compile(rf"(?:url\(|@import){_REMOTE}")
#: The attributes whose address a browser fetches without a click, in any element but `<a>`.
_ADDRESSES = {"src", "srcset", "href", "xlink:href", "data", "poster"}


def faults_of_style(style: str) -> list[str]:
    return [f"a style loads {found}" for found in _REMOTE_IN_STYLE.findall(style)]


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.faults: list[str] = []
        #: The open elements, from the outermost one that is not prose.
        self._outside_prose: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        is_code = tag in _NOT_PROSE or _CODE_CLASS in attributes.get("class", "").split()
        if is_code or self._outside_prose:
            self._outside_prose.append(tag)
        self.faults += faults_of_style(attributes.get("style", ""))
        for name in _ADDRESSES & attributes.keys():
            if tag != "a" and re.search(rf"(?:^|,){_REMOTE}", attributes[name]):
                self.faults.append(f"<{tag}> loads {attributes[name]}")

    def handle_endtag(self, tag: str) -> None:
        while tag in self._outside_prose and self._outside_prose.pop() != tag:
            # An element such as <br> has no end tag.
            pass

    def handle_data(self, data: str) -> None:
        if not self._outside_prose:
            self.faults += [f"{raw} is not typeset" for raw in _RAW_MATHEMATICS.findall(data)]
        elif self._outside_prose[-1] == "style":
            self.faults += faults_of_style(data)


def faults_of_page(html: str) -> list[str]:
    reader = _Reader()
    reader.feed(html)
    reader.close()
    return reader.faults
