"""Reads the bilingual dictionary. Indonesian is on the left and Malay on the right."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from serumpun.compilers.xml_source import Element, Shape, XmlSource

LANGUAGES = ("ind", "zlm")

_SIDE = Shape("s b g", text=True)
_SHAPES = {
    "dictionary": Shape("alphabet sdefs section"),
    "alphabet": Shape(text=True),
    "sdefs": Shape("sdef"),
    "sdef": Shape(required="n"),
    "section": Shape("e", required="type"),
    "e": Shape("p i re", optional="r lm"),
    "p": Shape("l r"),
    "l": _SIDE,
    "r": _SIDE,
    "i": _SIDE,
    "g": Shape("b", text=True),
    "re": Shape(text=True),
    "s": Shape(required="n"),
    "b": Shape(),
}
_SIDE_TEXT = re.compile(r"([^<>]*)((?:<[^<>]+>)+)")


class Side(NamedTuple):
    lemma: str
    tags: str

    def __str__(self) -> str:
        return self.lemma + self.tags


class Entry(NamedTuple):
    """An entry with a pattern is open: it keeps any lemma that the pattern matches."""

    left: Side
    right: Side
    restriction: str | None
    pattern: str | None
    origin: str

    def sides(self, source_language: str) -> tuple[Side, Side]:
        forward = source_language == LANGUAGES[0]
        return (self.left, self.right) if forward else (self.right, self.left)

    def holds_from(self, source_language: str) -> bool:
        return self.restriction in (None, "LR" if source_language == LANGUAGES[0] else "RL")


def read_entries(root: Path) -> Iterator[Entry]:
    """The entries of bidix/*.dix, in order: of several translations, the first is the default."""
    for path in sorted((root / "bidix").glob("*.dix")):
        source = XmlSource(root, path, "dictionary", _SHAPES)
        declared = {name for name, _ in source.named("sdef")}
        for tag in source.top.iter("s"):
            if tag.get("n") not in declared:
                raise source.error(tag, f"the tag {tag.get('n')} is not in this file's <sdefs>")
        for element in source.top.iter("e"):
            yield _entry(source, element)


def _entry(source: XmlSource, element: Element) -> Entry:
    if element.get("r") not in (None, "LR", "RL"):
        raise source.error(element, f"r={element.get('r')!r} is neither LR nor RL")
    parts = list(element)
    pattern = (parts.pop(0).text or "") if parts and parts[0].tag == "re" else None
    left = right = ""
    for part in parts:
        if part.tag == "re":
            raise source.error(part, "<re> is supported only at the start of an entry")
        if part.tag == "p" and [side.tag for side in part] != ["l", "r"]:
            raise source.error(part, "<p> needs one <l> and then one <r>")
        left += _text(part[0] if part.tag == "p" else part)
        right += _text(part[1] if part.tag == "p" else part)
    sides = []
    for text in (left, right):
        match = _SIDE_TEXT.fullmatch(text)
        if not match or bool(match[1]) == (pattern is not None):
            raise source.error(element, f"expected a lemma or <re>, and then tags, not {text!r}")
        sides.append(Side(match[1], match[2]))
    try:
        re.compile(pattern or "")
    except re.error as error:
        raise source.error(element, f"bad <re>: {error}") from None
    return Entry(sides[0], sides[1], element.get("r"), pattern, source.origin(element))


def _text(side: Element) -> str:
    text = side.text or ""
    for child in side:
        if child.tag == "s":
            text += f"<{child.get('n')}>"
        else:
            text += " " if child.tag == "b" else "#" + _text(child)
        text += child.tail or ""
    return text
