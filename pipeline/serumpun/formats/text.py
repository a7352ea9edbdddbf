"""Plain text, to the stream and back. Each line stands alone."""

import re
from typing import TYPE_CHECKING

from serumpun.formats.notes import OPENING, plain_text
from serumpun.formats.spans import as_superblanks, settled_spans, write_stream
from serumpun.pairs import DEFAULT_PAIR

if TYPE_CHECKING:
    from serumpun.glossary.terms import Glossary

INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
ODD_SPACES = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
ODD_HYPHENS = "\u2010\u2011"

_ODD_SIGNS = ["  ", *INVISIBLE, *ODD_SPACES, *ODD_HYPHENS]
_ODDITY = rf"[\w-](?! [\w-]|[\w-])[ {INVISIBLE}{ODD_SPACES}{ODD_HYPHENS}]++[\w-]"


def deformat(text: str, pair: str = DEFAULT_PAIR, glossary: "Glossary | None" = None) -> str:
    if not any(sign in text for sign in _ODD_SIGNS):
        return _ordinary(text, glossary)
    streams = []
    ordinary: list[str] = []
    for line in re.split("([\n\0])", text):
        if any(map(line.__contains__, _ODD_SIGNS)) and re.search(_ODDITY, line):
            streams += [_ordinary("".join(ordinary), glossary), _odd(line, pair, glossary)]
            ordinary = []
        else:
            ordinary.append(line)
    return "".join([*streams, _ordinary("".join(ordinary), glossary)])


def reformat(stream: str) -> str:
    if OPENING not in stream:
        return plain_text(stream)
    from serumpun.formats.segments import SegmentReader

    return SegmentReader().whole(stream)


def _ordinary(text: str, glossary: "Glossary | None") -> str:
    return write_stream(text, as_superblanks(settled_spans(text, glossary)))


def _odd(line: str, pair: str, glossary: "Glossary | None") -> str:
    """A line in which something unseen may split a word or a multiword."""
    from serumpun.formats.document import Segment, smoothed
    from serumpun.formats.parts import cut_into_parts
    from serumpun.formats.segments import write_segment

    segment = Segment(smoothed(line), "text", held=False)
    return write_segment(segment, *cut_into_parts(segment, pair, glossary))
