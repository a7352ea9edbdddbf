"""How new text is written in each place where text may stand, so that it stays text."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple


class Syntax(NamedTuple):
    escapes: Mapping[str, str]
    finish: Callable[[str], str] = str  # mends a whole segment that has changed

    def escape(self, text: str) -> str:
        for sign in self.escapes:
            if sign in text:
                return "".join([self.escapes.get(sign, sign) for sign in text])
        return text


def _quoted_if(signs: str, quote: str) -> Callable[[str], str]:
    """Puts quotes round a bare value that has come to hold one of `signs`."""

    def finish(value: str) -> str:
        return '"' + value.replace('"', quote) + '"' if set(signs) & set(value) else value

    return finish


def _keep_edge_spaces(xml: str) -> str:
    """Word drops the spaces at the ends of a run's text unless it is told to keep them."""
    return re.sub(r"<((?!a:)\w+:t)>(?= |[^<]* <)", r'<\1 xml:space="preserve">', xml)


_XML = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_ATTRIBUTE = _XML | {'"': "&quot;", "'": "&#39;"}
_STRING = {"\\": "\\\\", '"': '\\"'}
_ANDROID = _STRING | {"'": "\\'", "@": "\\@"}
_CDATA = {">": "]]>&gt;<![CDATA["}

SYNTAXES = {
    "text": Syntax({}),
    "xml": Syntax(_XML),
    "cdata": Syntax(_CDATA),
    "attribute": Syntax(_ATTRIBUTE),
    "bare attribute": Syntax(_ATTRIBUTE, _quoted_if(" =`", "&quot;")),
    "android": Syntax(_XML | _ANDROID),
    "android cdata": Syntax(_CDATA | _ANDROID),
    "docx": Syntax(_XML, _keep_edge_spaces),
    "markdown": Syntax({sign: "\\" + sign for sign in "\\`*_[]|~#"} | _XML),
    "string": Syntax(_STRING),
    "quoted cell": Syntax({'"': '""'}),
    "cell \t": Syntax({}),
    **{f"cell {sign}": Syntax({}, _quoted_if(sign + '"', '""')) for sign in ",;|"},
}
