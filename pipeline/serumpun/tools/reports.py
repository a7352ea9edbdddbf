"""What the tools' reports share: tables, shares, examples and options."""

import argparse
import json
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Sequence

from serumpun.errors import SerumpunError

_CONTEXT = 30
# A corpus must not be able to steer the terminal, or to break a table's row.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)


def table(rows: Sequence[Sequence[str]], numeric: Sequence[int] = ()) -> str:
    """Rows in aligned columns. Those in `numeric` are aligned on the right."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = []
        for column, cell in enumerate(row):
            padding = " " * (widths[column] - _width(cell))
            cells.append(padding + cell if column in numeric else cell + padding)
        lines.append(printable("  ".join(cells)).rstrip() + "\n")
    return "".join(lines)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = [sign for sign in text if not unicodedata.combining(sign)]
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in spacing)


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def share(part: int, whole: int) -> str:
    return f"{part / whole:.2%} ({part:,} of {whole:,})" if whole else "none to count"


def excerpt(line: str, start: int, end: int) -> str:
    """A stretch of a line, with a few whole words on each side."""
    before, after = line[:start], line[end:]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:].split(" ", 1)[-1]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT].rsplit(" ", 1)[0] + "…"
    return before + line[start:end] + after


def as_json(report: object) -> str:
    return json.dumps(report, ensure_ascii=False, indent=2) + "\n"


def positive(text: str) -> int:
    """The type of an option that counts from 1."""
    if not (text.isdecimal() and int(text)):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def add_top_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--top",
        type=lambda text: None if text == "all" else positive(text),
        default=20,
        metavar="N",
        help="list the N most frequent, or all (default: 20)",
    )


def print_report(name: str, report: Callable[[], str]) -> None:
    """Run a tool that make starts. A failure is one line and an exit status."""
    try:
        sys.stdout.buffer.write(report().encode())
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(f"{name}: interrupted")
    except SerumpunError as error:
        sys.exit(f"{name}: {error}")
    except OSError as error:
        sys.exit(f"{name}: {error.filename or 'error'}: {error.strerror}")
