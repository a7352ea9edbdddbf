"""Reads the corpora that a user names, and shows the progress of long work."""

import codecs
import io
import re
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from typing import TypeVar

from serumpun.errors import SerumpunError
from serumpun.formats.languages import LANGUAGE_HEADINGS
from serumpun.pairs import DEFAULT_PAIR, canonical_pair

Item = TypeVar("Item")

# The mark of UTF-32 starts with that of UTF-16, so it is tried first.
_MARKED_ENCODINGS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
# A byte that did not decode, or the NUL of a binary file or of unmarked UTF-16.
_NOT_TEXT = re.compile("[\0\udc80-\udcff]")
_QUIET_SECONDS = 1


def progress(items: Iterable[Item], label: str, unit: str = "lines") -> Iterable[Item]:
    """The same items. If they take long, a bar shows on standard error when that is a terminal."""
    if not (sys.stderr.isatty() and find_spec("tqdm")):
        return items
    from tqdm import tqdm

    return tqdm(items, label, unit=f" {unit}", delay=_QUIET_SECONDS, leave=False)


def display_name(path: str) -> str:
    return "standard input" if path == "-" else path


def read_lines(path: str) -> Iterator[str]:
    """Each line of a file, or of standard input for "-", without its line break."""
    name = display_name(path)
    with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as file:
        start = file.peek(4)
        marked = (key for key, marks in _MARKED_ENCODINGS.items() if start.startswith(marks))
        encoding = next(marked, "utf-8-sig")
        try:
            with io.TextIOWrapper(file, encoding, errors="surrogateescape") as text:
                for number, line in enumerate(progress(text, name), 1):
                    if _NOT_TEXT.search(line):
                        raise SerumpunError(f"{name}:{number}: not UTF-8: save the file as UTF-8")
                    yield line.removesuffix("\n")
        except UnicodeError:
            raise SerumpunError(f"{name}: not valid {encoding}: save the file as UTF-8") from None


def read_parallel(path: str, pair: str = DEFAULT_PAIR) -> Iterator[tuple[str, str]]:
    """Source and target from lines of `Indonesian TAB Malay`. Empty lines are skipped.

    A first row that names the two languages is a header, and gives their order.
    """
    backwards = canonical_pair(pair) != DEFAULT_PAIR
    at_start = True
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        columns = line.split("\t")
        if len(columns) < 2 or "".join(columns[2:]).strip():
            raise SerumpunError(
                f"{display_name(path)}:{number}: expected two columns, Indonesian TAB Malay, "
                f"but found {len(columns)}"
            )
        named = [_language_named(cell) for cell in columns[:2]] if at_start else []
        at_start = False
        if set(named) == set(LANGUAGE_HEADINGS):
            backwards = "-".join(named) != canonical_pair(pair)
        else:
            yield (columns[1], columns[0]) if backwards else (columns[0], columns[1])


def _language_named(cell: str) -> str:
    heading = cell.strip(' "').lower()
    return next((key for key, name in LANGUAGE_HEADINGS.items() if re.fullmatch(name, heading)), "")


def read_column(path: str, column: int | None) -> Iterator[str]:
    """One tab-separated column, counted from 1, or whole lines for None.

    An empty line or a # comment that lacks the column is empty, so lines keep their numbers.
    """
    has_text = has_tab = False
    for number, line in enumerate(read_lines(path), 1):
        has_text, has_tab = has_text or bool(line.strip()), has_tab or "\t" in line
        if column is None:
            yield line
        elif column <= len(columns := line.split("\t")):
            yield columns[column - 1]
        elif line.startswith("#") or not line.strip():
            yield ""
        else:
            raise SerumpunError(f"{display_name(path)}:{number}: there is no column {column}")
    if column and has_text and not has_tab:
        raise SerumpunError(f"{display_name(path)} has no columns: they are separated by tabs")
