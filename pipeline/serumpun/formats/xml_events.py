"""Reads XML with expat as events that each carry their exact source.

Nothing is fetched, and entities that the file defines are left unexpanded in its text.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple
from xml.parsers import expat

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder
from serumpun.formats.limits import MAX_NESTING, too_deep

START, END, TEXT, CDATA_START, CDATA_END, ENTITY, OTHER = range(7)

_CHUNK_SIZE = 1 << 20
_NO_ATTRIBUTES: Mapping[str, str] = {}


class Event(NamedTuple):
    kind: int
    value: str  # an element's name, with its prefix; or text, decoded
    attributes: Mapping[str, str]
    source: str
    line: int

    @property
    def local_name(self) -> str:
        return self.value.rpartition(":")[2]


def read_events(source: str) -> Iterator[Event]:
    # Editors and templates leave blank lines before the declaration. They do no harm.
    body = source.lstrip("\ufeff \t\r\n")
    lead = source[: len(source) - len(body)]
    lines_before = lead.count("\n")
    data = body.encode("utf-8", "surrogatepass")
    parser = expat.ParserCreate("utf-8")
    found: list[tuple[int, int, str, Mapping[str, str], int]] = [(0, OTHER, "", {}, 1)]
    depth = 0

    def note(kind: int, value: str = "", attributes: Mapping[str, str] = _NO_ATTRIBUTES) -> None:
        nonlocal depth
        depth += (kind == START) - (kind == END)
        if depth > MAX_NESTING:
            raise too_deep("XML")
        line = parser.CurrentLineNumber + lines_before
        found.append((parser.CurrentByteIndex, kind, value, attributes, line))

    parser.StartElementHandler = lambda name, attributes: note(START, name, attributes)
    parser.EndElementHandler = lambda name: note(END, name)
    parser.CharacterDataHandler = lambda text: note(TEXT, text)
    parser.StartCdataSectionHandler = lambda: note(CDATA_START)
    parser.EndCdataSectionHandler = lambda: note(CDATA_END)
    # To set this handler is also what stops expat from expanding entities.
    parser.DefaultHandler = lambda text: note(ENTITY if text[:1] == "&" else OTHER)

    yield Event(OTHER, "", _NO_ATTRIBUTES, lead, 1)
    for start in range(0, len(data) + 1, _CHUNK_SIZE):
        is_last = start + _CHUNK_SIZE > len(data)
        try:
            parser.Parse(data[start : start + _CHUNK_SIZE], is_last)
        except expat.ExpatError as error:
            place = f"line {error.lineno + lines_before}, column {error.offset + 1}"
            cause = expat.ErrorString(error.code)
            raise SerumpunError(f"malformed XML at {place}: {cause}") from None
        if is_last:
            found.append((len(data), OTHER, "", _NO_ATTRIBUTES, 0))
        for (at, kind, value, attributes, line), (end, *_) in pairwise(found):
            yield Event(kind, value, attributes, data[at:end].decode(), line)
        del found[:-1]


def add_text(out: Builder, event: Event) -> None:
    if event.source == event.value:
        out.text(event.source)
    else:
        out.escaped(event.source, event.value)
