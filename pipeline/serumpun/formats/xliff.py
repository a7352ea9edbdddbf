"""XLIFF 1.2 and 2: the targets. A unit with none gets one, if its source is in our language."""

import re
from collections.abc import Iterator

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder, Document, Options
from serumpun.formats.languages import language_of
from serumpun.formats.xml_events import (
    CDATA_END,
    CDATA_START,
    END,
    OTHER,
    START,
    TEXT,
    Event,
    add_text,
    read_events,
)

_UNITS = ("trans-unit", "segment")
_INLINE = ("g", "mrk", "pc", "sm", "em")
_SOURCE_LANGUAGE = ("source-language", "srcLang")
_TARGET_LANGUAGE = ("target-language", "trgLang")

Element = list[Event]


def parse(source: str, options: Options) -> Document:
    ours, theirs = options.pair.split("-")
    out = Builder("xml")
    source_language, target_language = ours, ""
    translating = [True]
    events = read_events(source)
    for event in events:
        if event.kind == START:
            if len(translating) == 1 and event.local_name != "xliff":
                raise SerumpunError(f"malformed XLIFF: its root is <{event.value}>, not <xliff>")
            for name, value in event.attributes.items():
                if name in _SOURCE_LANGUAGE:
                    source_language = language_of(value)
                elif name in _TARGET_LANGUAGE:
                    target_language = language_of(value)
            translating.append(_is_translated(event, translating[-1]))
        out.boundary(event.source)
        if event.kind == START and event.local_name in _UNITS and translating[-1]:
            _add_unit(out, _children(events), source_language == ours, target_language == theirs)
            translating.pop()
        elif event.kind == END:
            translating.pop()
    return out.finish()


def _is_translated(element: Event, inherited: bool) -> bool:
    if element.attributes.get("mtype") == "protected":
        return False
    return element.attributes.get("translate", "yes" if inherited else "no") != "no"


def _children(events: Iterator[Event]) -> list[Element]:
    """What is in the element just opened, and then its end tag."""
    children: list[Element] = []
    depth = 0
    for event in events:
        if depth == 0:
            children.append([])
        children[-1].append(event)
        depth += (event.kind == START) - (event.kind == END)
        if depth < 0:
            break
    return children


def _add_unit(out: Builder, children: list[Element], fill: bool, target_is_done: bool) -> None:
    named = {child[0].local_name: child for child in children if child[0].kind == START}
    source, target = named.get("source"), named.get("target")
    model = named.get("seg-source", source)
    for index, child in enumerate(children):
        if child is target and fill and model and not _content(target).strip():
            opening = re.sub("/>$", ">", target[0].source)
            _add_target(out, opening, model, f"</{target[0].value}>")
        elif child is target and not (
            fill and target_is_done and source and _content(source) != _content(target)
        ):
            _add_target(out, target[0].source, target, target[-1].source)
        else:
            out.boundary("".join([event.source for event in child]))
        if child is model and fill and not target and _content(child).strip():
            before = "".join([other[0].source for other in children[max(0, index - 2) : index]])
            indent = re.search(r"(?:\r?\n[ \t]*)?\Z", before)
            name = child[0].value.removesuffix(child[0].local_name) + "target"
            _add_target(out, f"{indent[0] if indent else ''}<{name}>", child, f"</{name}>")


def _content(element: Element) -> str:
    return "".join([event.source for event in element[1:-1]])


def _add_target(out: Builder, opening: str, element: Element, closing: str) -> None:
    out.boundary(opening)
    translating = [True]
    for event in element[1:-1]:
        if event.kind == START:
            # The other inline elements hold or stand for the original file's code.
            translating.append(
                event.local_name in _INLINE and _is_translated(event, translating[-1])
            )
        if event.kind in (CDATA_START, CDATA_END):
            out.boundary(event.source, "cdata" if event.kind == CDATA_START else "xml")
        elif event.kind == TEXT and translating[-1]:
            add_text(out, event)
        elif event.kind in (START, END, OTHER) and translating[-1]:
            out.markup(event.source, (event.kind == START) - (event.kind == END))
        else:
            out.opaque(event.source)
        if event.kind == END:
            translating.pop()
    out.boundary(closing)
