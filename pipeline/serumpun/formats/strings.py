"""Text with backslash escapes, as in JSON, gettext and Android."""

import re

from serumpun.formats.document import Builder

_ESCAPE = re.compile(r"(\\(?:u[0-9A-Fa-f]{4}|x[0-9A-Fa-f]{1,2}|[0-7]{1,3}|.))", re.DOTALL)
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}


def add_string(out: Builder, source: str) -> None:
    for index, run in enumerate(_ESCAPE.split(source)):
        if index % 2 == 0:
            out.text(run)
        elif len(run) == 6 and not 0xD800 <= int(run[2:], 16) <= 0xDFFF:
            out.escaped(run, chr(int(run[2:], 16)))
        elif run[1] in _CONTROLS:
            out.control(run, _CONTROLS[run[1]])
        elif not run[1].isalnum():
            out.escaped(run, run[1])
        else:
            out.opaque(run)
