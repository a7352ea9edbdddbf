"""XML: the text of elements. Of Android's resources, only the strings."""

import re

from serumpun.formats import xliff
from serumpun.formats.document import Builder, Document, Options, is_figure
from serumpun.formats.html import CODE, INLINE
from serumpun.formats.strings import add_string
from serumpun.formats.xml_events import (
    CDATA_END,
    CDATA_START,
    END,
    ENTITY,
    START,
    TEXT,
    Event,
    add_text,
    read_events,
)

_INLINE = INLINE | {"annotation", "bold", "emphasis", "hi", "italic", "link", "tspan", "ulink"}
_CODE = CODE | {"programlisting", "literal", "filename", "command"}
_ANDROID_LISTS = ("string-array", "plurals")
_ANDROID_SIGNS = ("string", *_ANDROID_LISTS)


def parse(source: str, options: Options) -> Document:
    events = list(read_events(source))
    names = [event.local_name for event in events if event.kind == START]
    if names[0] == "xliff":
        return xliff.parse(source, options)
    android = names[0] == "resources" and any(
        event.kind == START and "name" in event.attributes for event in events
    )
    syntax, cdata = ("android", "android cdata") if android else ("xml", "cdata")
    with_text, with_words = _elements_with_text(events)
    figures = set() if android else with_text - with_words
    out = Builder(syntax)
    # For each open element: where it starts, whether it is translated, and whether it is inline.
    stack = [(-1, True, False)]
    preserving = [False]
    for at, event in enumerate(events):
        parent, translating, inline = stack[-1]
        if event.kind == START:
            translating = _is_translated(event, translating)
            if android and len(stack) == 2:
                translating &= event.value in _ANDROID_SIGNS or _is_string_item(event)
            is_mixed = inline or parent in with_text or (android and len(stack) > 2)
            inline = is_mixed and event.local_name in _INLINE
            stack.append((at, translating, inline))
            space = event.attributes.get("xml:space")
            preserving.append(space == "preserve" if space else preserving[-1])
        elif event.kind == END:
            del stack[-1], preserving[-1]
        out.flowing = not preserving[-1]
        if event.kind in (START, END):
            if inline:
                out.markup(event.source, 1 if event.kind == START else -1)
            elif event.value == "xliff:g":
                out.opaque(event.source)
            else:
                out.boundary(event.source)
        elif event.kind in (CDATA_START, CDATA_END):
            out.boundary(event.source, cdata if event.kind == CDATA_START else syntax)
        elif event.kind not in (TEXT, ENTITY):
            out.markup(event.source)
        elif event.kind == ENTITY or not translating or (parent in figures and not inline):
            out.opaque(event.source)
        elif android and event.source == event.value:
            add_string(out, event.source)
        else:
            add_text(out, event)
    return out.finish()


def _elements_with_text(events: list[Event]) -> tuple[set[int], set[int]]:
    """Where the elements start that directly hold any text, and those that hold words."""
    with_text, with_words = set(), set()
    stack = [-1]
    for at, event in enumerate(events):
        if event.kind == START:
            stack.append(at)
        elif event.kind == END:
            stack.pop()
        elif event.kind == TEXT and event.value.strip():
            with_text.add(stack[-1])
            if not is_figure(event.value):
                with_words.add(stack[-1])
    return with_text, with_words


def _is_string_item(element: Event) -> bool:
    return element.value == "item" and element.attributes.get("type") == "string"


def _is_translated(element: Event, inherited: bool) -> bool:
    for name, value in element.attributes.items():
        if re.fullmatch(r"(?:\w+:)?translat(?:e|able)", name):
            return value.lower() not in ("no", "false")
    return inherited and element.local_name not in _CODE and element.value != "xliff:g"
