"""A document as segments of text among stretches that stay, and the builder that parsers fill."""

import re
from functools import cache
from typing import NamedTuple

from serumpun.formats.syntax import SYNTAXES
from serumpun.formats.text import INVISIBLE, ODD_HYPHENS, ODD_SPACES

# Stands in the text for something that is seen but not read, such as an image or code.
OBJECT = "\ufffc"

# Kinds of piece. Only TEXT is ever rewritten. A HOLE takes the next held segment.
# DROPPED is a space between words that have become one.
TEXT, MARKUP, HOLE, DROPPED = range(4)


class Piece(NamedTuple):
    source: str  # as in the file
    text: str  # as the stages should read it
    kind: int = TEXT
    nesting: int = 0  # 1 for markup that opens, -1 for markup that closes


class Segment(NamedTuple):
    pieces: list[Piece]
    syntax: str
    held: bool  # it belongs in a later segment's markup, as a link's title does


Document = list[str | Segment]


class Options(NamedTuple):
    """What a parser may need to know."""

    pair: str
    columns: tuple[str, ...] = ()


_SMOOTH = dict.fromkeys(INVISIBLE, "") | dict.fromkeys(ODD_SPACES, " ")
_SMOOTH |= dict.fromkeys(ODD_HYPHENS, "-")
_SPACES = f" {ODD_SPACES}"


@cache
def _special(syntax: str, flowing: bool) -> re.Pattern[str]:
    spaces = _SPACES + "\t\r\n\f" * flowing
    signs = re.escape("".join([*_SMOOTH, *SYNTAXES[syntax].escapes]))
    return re.compile(f"([{spaces}]{{2,}}|[{spaces[1:]}{signs}])")


def smoothed(source: str, syntax: str = "text", flowing: bool = False) -> list[Piece]:
    """Literal text as pieces. In flowing text, a line break is only a space.

    A sign that the syntax would escape is a piece of its own, so that it stays as it was typed.
    """
    pieces = []
    for index, run in enumerate(_special(syntax, flowing).split(source)):
        if run:
            text = run if index % 2 == 0 else " " if run.isspace() else _SMOOTH.get(run, run)
            pieces.append(Piece(run, text))
    return pieces


class Builder:
    """Takes all of a file's source, in order. Whatever it is told, none of that can be lost."""

    def __init__(self, syntax: str, flowing: bool = False) -> None:
        self.syntax = syntax
        self.flowing = flowing
        self._document: Document = []
        self._pieces: list[Piece] = []
        self._held: list[Segment] = []

    def text(self, source: str) -> None:
        self._pieces += smoothed(source, self.syntax, self.flowing)

    def escaped(self, source: str, text: str) -> None:
        """An entity or other escape, and the text that it stands for."""
        if self.flowing and text.isspace():
            text = " "
        self._pieces.append(Piece(source, _SMOOTH.get(text, text)))

    def control(self, source: str, sign: str) -> None:
        """An escaped line break or tab. It counts as one even where the text flows."""
        self._pieces.append(Piece(source, sign))

    def markup(self, source: str, nesting: int = 0) -> None:
        """Markup that a word or a multiword may run across."""
        if source or nesting:
            self._pieces.append(Piece(source, "", MARKUP, nesting))

    def opaque(self, source: str) -> None:
        """Something that stands among the words like a word, and stays."""
        self._pieces.append(Piece(source, OBJECT, MARKUP))

    def embed(self, inner: "Builder") -> None:
        """Markup that has text of its own."""
        for item in inner.finish():
            if isinstance(item, str):
                self.markup(item)
            else:
                self._held.append(item._replace(held=True))
                self._pieces.append(Piece("", "", HOLE))

    def boundary(self, source: str = "", then: str | None = None) -> None:
        """Ends the segment with source that stays. `then` is the syntax of what follows."""
        if self._held or any(p.kind == TEXT and p.text.strip() for p in self._pieces):
            self._document += [*self._held, Segment(self._pieces, self.syntax, held=False)]
        else:
            source = "".join([piece.source for piece in self._pieces]) + source
        if source:
            self._document.append(source)
        self._pieces, self._held = [], []
        self.syntax = then or self.syntax

    def finish(self) -> Document:
        self.boundary()
        return self._document


def is_figure(value: str) -> bool:
    """Whether a value in a data file is only a number, which programs may have to read."""
    return not any(map(str.isalpha, value))


def line_at(source: str, position: int) -> int:
    return source.count("\n", 0, position) + 1
