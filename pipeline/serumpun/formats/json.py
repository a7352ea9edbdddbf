"""JSON: the strings that are values."""

import json
import re

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder, Document, Options, is_figure
from serumpun.formats.limits import MAX_NESTING, too_deep
from serumpun.formats.strings import add_string

_TOKEN = re.compile(r'"((?:[^"\\]++|\\.)*+)"?(\s*+:)?|[\[\]{}]', re.DOTALL)


def parse(source: str, options: Options) -> Document:
    values = []
    depth = 0
    for token in _TOKEN.finditer(source):
        if token[1] is None:
            depth += 1 if token[0] in "[{" else -1
            if depth > MAX_NESTING:
                raise too_deep("JSON")
        elif not token[2] and not is_figure(token[1]):
            values.append(token.span(1))
    try:
        json.loads(source, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise SerumpunError(f"malformed JSON at {place}: {error.msg}") from None
    out = Builder("string")
    done = 0
    for start, end in values:
        out.boundary(source[done:start])
        add_string(out, source[start:end])
        done = end
    out.boundary(source[done:])
    return out.finish()
