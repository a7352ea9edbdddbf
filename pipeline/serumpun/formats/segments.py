"""Segments in the stream: a note with the source, then the text, then a note that ends it."""

import re
from collections import deque
from typing import Any

from serumpun.formats.document import DROPPED, HOLE, TEXT, Piece, Segment
from serumpun.formats.notes import CUT, damaged, plain_text, read_notes, write_note
from serumpun.formats.parts import Part
from serumpun.formats.rewrite import rewrite
from serumpun.formats.syntax import SYNTAXES

_END = write_note("end")


def write_segment(segment: Segment, parts: list[Part], stream: str) -> str:
    return write_note("segment", [segment.syntax, segment.held, parts]) + stream + _END


class SegmentReader:
    """Rebuilds segments, in the order in which they were written."""

    def __init__(self) -> None:
        self._held: deque[str] = deque()
        self._note: Any = None
        self._stream: list[str] = []

    def rebuild(self, syntax_name: str, held: bool, parts: list[Part], stream: str) -> str:
        """The source of a segment, given its translated stream."""
        syntax = SYNTAXES[syntax_name]
        translations = stream.split(CUT)
        if len(translations) != len(parts):
            raise damaged()
        pieces: list[Piece] = []
        changed = False
        for part, translation in zip(parts, translations, strict=True):
            rewritten = rewrite(part, plain_text(translation), syntax.escape)
            changed |= rewritten is not part
            pieces += rewritten
        source = self._joined(pieces)
        if changed:
            source = syntax.finish(source)
        if held:
            self._held.append(source)
        return "" if held else source

    def _joined(self, pieces: list[Piece]) -> str:
        sources = []
        line_break = ""
        for source, text, kind, _ in pieces:
            if kind == HOLE:
                source = self._held.popleft()
            elif kind == DROPPED:
                line_break, source = source if "\n" in source else line_break, ""
            elif line_break and kind == TEXT and " " in text:
                # A line break that was inside a multiword moves to the next space.
                # Only a word may follow it: in Markdown, a dash or a number would start a list.
                if re.match(r"[.,;:!?]* [^\W\d_]", source):
                    source = source.replace(" ", line_break, 1)
                line_break = ""
            sources.append(source)
        return "".join(sources)

    def read(self, stream: str, name: str, value: Any) -> str:
        """The text that is complete once a stretch of stream and the note after it are read."""
        if self._note is None:
            if name == "end":
                raise damaged()
            self._note = value if name == "segment" else None
            return plain_text(stream)
        self._stream.append(stream)
        if not name:
            return ""
        if name != "end":
            raise damaged()
        note, stream = self._note, "".join(self._stream)
        self._note, self._stream = None, []
        try:
            syntax, held, parts = note
            return self.rebuild(syntax, held, [[Piece(*p) for p in part] for part in parts], stream)
        except (TypeError, ValueError, LookupError):
            raise damaged() from None

    def close(self) -> None:
        if self._note is not None or self._held:
            raise damaged()

    def whole(self, stream: str) -> str:
        text = "".join([self.read(*note) for note in read_notes(stream)])
        self.close()
        return text
