"""Reads source files, and names the file and line of what is in them."""

import codecs
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from serumpun.errors import SourceError


def origin(root: Path, path: Path, line: int | None = None) -> str:
    name = path.relative_to(root).as_posix()
    return name if line is None else f"{name}:{line}"


def read_text(root: Path, path: Path) -> str:
    """A text file as an editor or a spreadsheet may have saved it."""
    data = path.read_bytes()
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise SourceError(origin(root, path, line), "not UTF-8: save the file as UTF-8") from None
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def content_lines(root: Path, path: Path, comment: str = "#") -> Iterator[tuple[str, str]]:
    """Each line that is neither empty nor a comment, with its origin."""
    name = origin(root, path)
    # A spreadsheet quotes a comment that holds a comma, and may quote an empty cell.
    is_table = path.suffix == ".tsv"
    for number, line in enumerate(read_text(root, path).split("\n"), 1):
        line = line.strip()
        if (start := line.lstrip('"\t') if is_table else line) and not start.startswith(comment):
            yield f"{name}:{number}", line


def unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
