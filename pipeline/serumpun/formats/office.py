"""The XML inside docx and odt files. A word may run across the runs or spans of a paragraph."""

import re

from serumpun.formats.document import Builder, Document, Options
from serumpun.formats.xml_events import END, START, TEXT, Event, add_text, read_events

# The styles that Word, LibreOffice and pandoc give to code.
_CODE_STYLE = re.compile(
    r"VerbatimChar|Source(?:Code|Text|_20_Text|_Text)|HTML(?:Code|Preformatted)"
    r"|Preformatted(?:Text|_20_Text)|Teletype"
)
_DOCX_BREAKS = ("p", "br", "cr", "tab", "ptab")
_DOCX_OBJECTS = ("drawing", "pict", "object", "sym", "footnoteReference", "endnoteReference")
_ODT_PARAGRAPHS = ("text:p", "text:h")
_ODT_INLINE = ("text:span", "text:a", "text:meta", "text:ruby", "text:ruby-base")
_ODT_UNSEEN = ("text:bookmark", "text:soft-page-break", "text:change", "text:reference-mark")


def parse_docx(source: str, options: Options) -> Document:
    out = Builder("docx")
    in_text = in_code_run = in_code_paragraph = False
    in_properties = False
    formats = 0  # how many properties the run has
    for event in read_events(source):
        name = event.local_name if event.kind in (START, END) else ""
        opens = event.kind == START
        nesting = 0
        if name == "t":
            in_text = opens and not event.value.startswith("m:")
        elif name == "hyperlink":
            nesting = 1 if opens else -1
        elif name == "rPr":
            in_properties = opens
        elif name == "r" and not opens:
            nesting, formats, in_code_run = -formats, 0, False
        elif name == "p":
            formats, in_code_paragraph = 0, False
        elif opens and in_properties:
            nesting, formats = 1, formats + 1
            in_code_run |= name == "rStyle" and _is_code(event)
        elif opens and name == "pStyle":
            in_code_paragraph = _is_code(event)

        if name in _DOCX_BREAKS:
            out.boundary(event.source)
        elif opens and (name in _DOCX_OBJECTS or name == "noBreakHyphen"):
            out.opaque(event.source)
        elif name or not in_text:
            out.markup(event.source, nesting)
        elif event.kind == TEXT and not (in_code_run or in_code_paragraph):
            add_text(out, event)
        else:
            out.opaque(event.source)
    return out.finish()


def parse_odt(source: str, options: Options) -> Document:
    out = Builder("xml", flowing=True)
    translating = [False]
    for event in read_events(source):
        name = event.value
        if event.kind == START:
            # The other elements with text are fields, such as a date or an author's name.
            inline = translating[-1] and name in _ODT_INLINE
            is_text = (inline or name in _ODT_PARAGRAPHS) and not _is_code(event)
            translating.append(is_text)
        elif event.kind == END:
            translating.pop()

        if event.kind not in (START, END):
            if event.kind == TEXT and translating[-1]:
                add_text(out, event)
            else:
                out.opaque(event.source)
        elif name in _ODT_INLINE:
            out.markup(event.source, 1 if event.kind == START else -1)
        elif name.startswith(_ODT_UNSEEN) or (name == "text:s" and event.kind == END):
            out.markup(event.source)
        elif name == "text:s" and event.source.endswith("/>"):
            out.escaped(event.source, " ")
        elif name in (*_ODT_PARAGRAPHS, "text:tab", "text:line-break"):
            out.boundary(event.source)
        else:
            out.opaque(event.source)
    return out.finish()


def _is_code(element: Event) -> bool:
    style = element.attributes.get("w:val") or element.attributes.get("text:style-name", "")
    return bool(_CODE_STYLE.fullmatch(style))
