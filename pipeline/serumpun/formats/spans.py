"""Plain text as the stages should see it: protected and glossary words are superblanks."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from serumpun.formats.protection import protected_spans
from serumpun.stream.units import escape

if TYPE_CHECKING:
    from serumpun.glossary.terms import Glossary

# The start and end of a stretch whose translation is settled, and that translation.
Span = tuple[int, int, str]

# As in apertium-destxt, any spacing but a single space becomes a superblank.
_SPACING = re.compile(r"([ \t\r\n~](?:[ \t\r\n~]+|(?<! )))")
_LINE_ENDS = re.compile(r"(\n[ \n]*)")


def settled_spans(text: str, glossary: "Glossary | None") -> list[Span]:
    protected = [(start, end, text[start:end]) for start, end in protected_spans(text)]
    return glossary.spans(text, protected) if glossary else protected


def write_stream(text: str, inserts: Iterable[Span]) -> str:
    """The text as a stream, with each insert, which is stream already, in place of its span."""
    pieces = []
    done = 0
    for start, end, stream in inserts:
        pieces += [_as_stream(text[done:start]), stream]
        done = end
    pieces.append(_as_stream(text[done:]))
    return "".join(pieces)


def as_superblanks(spans: Iterable[Span]) -> list[Span]:
    return [(start, end, f"[{escape(target)}]") for start, end, target in spans]


def _as_stream(text: str) -> str:
    # Where only the ends of lines can be such spacing, the search need not stop at every space.
    is_plain = not ("\t" in text or "\r" in text or "~" in text or "  " in text or " \n" in text)
    pieces = (_LINE_ENDS if is_plain else _SPACING).split(escape(text))
    pieces[1::2] = [f"[{spacing}]" for spacing in pieces[1::2]]
    return "".join(pieces)
