"""gettext catalogues: each msgstr but the header's."""

import re

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder, Document, Options, line_at
from serumpun.formats.strings import add_string

_STRING = re.compile(r'"((?:[^"\\\r\n]++|\\.)*+)"')
_ITEM = re.compile(
    rf"\s++|#[^\r\n]*+|(msgctxt|msgid_plural|msgid|msgstr)(?:\[\d+\])?((?:\s*+{_STRING.pattern})++)"
)


def parse(source: str, options: Options) -> Document:
    out = Builder("string")
    at = done = 0
    is_header = False
    previous = ""
    while at < len(source):
        if not (item := _ITEM.match(source, at)):
            line = line_at(source, at)
            raise SerumpunError(f"malformed PO at line {line}: expected a keyword and its string")
        at = item.end()
        if item[1] == "msgid":
            is_header = previous != "msgctxt" and not any(_STRING.findall(item[2]))
        elif item[1] == "msgstr" and not is_header:
            for index, string in enumerate(_STRING.finditer(source, item.start(), at)):
                # A long string is wrapped over several lines, even within a word.
                (out.markup if index else out.boundary)(source[done : string.start(1)])
                add_string(out, string[1])
                done = string.end(1)
        previous = item[1] or previous
    out.boundary(source[done:])
    return out.finish()
