"""Reads Apertium's XML files strictly: what the stages would not carry out is an error."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from lxml import etree

from serumpun.compilers.sources import origin
from serumpun.errors import SourceError

Element = etree._Element

_REMARKS = frozenset({"c", "comment", "a", "id"})


class Shape(NamedTuple):
    """What an element may hold. Each field is a list of names, separated by spaces."""

    children: str = ""
    required: str = ""
    optional: str = ""
    text: bool = False


class XmlSource:
    def __init__(self, root: Path, path: Path, top: str, shapes: Mapping[str, Shape]) -> None:
        self.name = origin(root, path)
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            self.top = etree.fromstring(path.read_bytes(), parser)
        except etree.XMLSyntaxError as error:
            raise SourceError(f"{self.name}:{error.lineno}", error.msg) from None
        if self.top.tag != top:
            raise self.error(self.top, f"expected <{top}>, found <{self.top.tag}>")
        allowed = {name: frozenset(shape.children.split()) for name, shape in shapes.items()}
        for element in self.top.iter():
            name = str(element.tag)
            for child in element:
                if child.tag not in allowed[name]:
                    raise self.error(child, f"<{child.tag}> is not supported inside <{name}>")
            self._check(element, shapes[name])
            _compose(element)

    def origin(self, element: Element) -> str:
        return f"{self.name}:{element.sourceline}"

    def error(self, element: Element, cause: str) -> SourceError:
        return SourceError(self.origin(element), cause)

    def named(self, tag: str) -> Iterator[tuple[str, Element]]:
        """The definitions of one kind, by their n attribute."""
        seen = set()
        for element in self.top.iter(tag):
            if (name := element.get("n", "")) in seen:
                raise self.error(element, f"{name!r} is defined twice")
            seen.add(name)
            yield name, element

    def whole_number(self, element: Element, attribute: str) -> int:
        value = element.get(attribute, "")
        if not (value.isascii() and value.isdigit()):
            raise self.error(element, f"{attribute}={value!r} is not a whole number")
        return int(value)

    def _check(self, element: Element, shape: Shape) -> None:
        required = shape.required.split()
        for name in required:
            if element.get(name) is None:
                raise self.error(element, f"<{element.tag}> needs the attribute {name}")
        for name in map(str, element.keys()):
            if name not in required and name not in _REMARKS and name not in shape.optional.split():
                raise self.error(
                    element, f"the attribute {name} of <{element.tag}> is not supported"
                )
        if not shape.text:
            for text in (element.text, *(child.tail for child in element)):
                if text and text.strip():
                    raise self.error(element, f"stray text {text.strip()!r} in <{element.tag}>")


def _compose(element: Element) -> None:
    """The lexicons are read with their accents composed, and a lemma here must match them."""
    if element.text and not element.text.isascii():
        element.text = normalize("NFC", element.text)
    if element.tail and not element.tail.isascii():
        element.tail = normalize("NFC", element.tail)
    for name, value in element.items():
        if not value.isascii():
            element.set(name, normalize("NFC", str(value)))
