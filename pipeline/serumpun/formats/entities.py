"""Text that holds HTML's character references."""

import re
from html import unescape
from html.entities import html5

from serumpun.formats.document import Builder

ENTITY = r"&(?:\#[0-9]{1,8};?|\#[xX][0-9A-Fa-f]{1,8};?|[A-Za-z][A-Za-z0-9]{1,31};?)"


def add_text(out: Builder, source: str) -> None:
    for index, run in enumerate(re.split(f"({ENTITY})", source)):
        if index % 2 and (run[1] == "#" or run[1:] in html5):
            out.escaped(run, unescape(run) or "\ufffd")
        else:
            out.text(run)
