"""The names of the formats, and the extensions that stand for them."""

import os

from serumpun.errors import SerumpunError

TEXT = "txt"
TABLES = ("csv", "tsv")
ARCHIVES = ("docx", "odt")
FORMATS = (TEXT, "html", "md", "srt", "vtt", "po", "json", "xml", "xliff", *TABLES, *ARCHIVES)

_BY_EXTENSION = {name: name for name in FORMATS} | {
    "htm": "html",
    "xhtml": "html",
    "markdown": "md",
    "xlf": "xliff",
}


def canonical_format(name: str) -> str:
    if name.lower() not in _BY_EXTENSION:
        raise SerumpunError(f"unknown format {name!r}: choose from {', '.join(FORMATS)}")
    return _BY_EXTENSION[name.lower()]


def format_of(path: str) -> str | None:
    return _BY_EXTENSION.get(os.path.splitext(path)[1][1:].lower())
