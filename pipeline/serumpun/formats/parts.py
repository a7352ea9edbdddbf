"""Cuts a segment into parts that can be translated in place.

A cut goes wherever the source is not plain text, unless that is inside a word or a multiword.
The stages carry the cuts through, so each part's translation is known and needs no aligning.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING

from serumpun.engine import shared_engine
from serumpun.formats.document import OBJECT, TEXT, Piece, Segment
from serumpun.formats.notes import CUT
from serumpun.formats.spans import Span, as_superblanks, settled_spans, write_stream
from serumpun.stages.generate import Marks
from serumpun.stream.units import escape, unescape

if TYPE_CHECKING:
    from serumpun.glossary.terms import Glossary

Part = list[Piece]


def cut_into_parts(
    segment: Segment, pair: str, glossary: "Glossary | None"
) -> tuple[list[Part], str]:
    """The parts, and their text as a stream."""
    pieces = _single_spaced(segment.pieces)
    text = "".join([piece.text for piece in pieces])
    # A placeholder may span a segment's lines, though not those of plain text.
    flat = text.replace("\n", "\r")
    spans = [
        (start, end, text[start:end] if target == flat[start:end] else target)
        for start, end, target in settled_spans(flat, glossary)
    ]
    joints = sorted(set(accumulate(len(piece.text) for piece in pieces)) - {0, len(text)})
    cuts = _cuts(joints, _units(text, spans, pair)) if joints else []
    inserts = sorted(as_superblanks(spans) + [(cut, cut, CUT) for cut in cuts])
    return _split(pieces, cuts), write_stream(text, inserts)


def _single_spaced(pieces: list[Piece]) -> list[Piece]:
    """Of several spaces with only markup between them, the stages read the first."""
    result = []
    after_space = False
    for piece in pieces:
        if "\0" in piece.text and piece.text != piece.source:
            piece = piece._replace(text=OBJECT)
        if after_space and piece.text[:1] == " ":
            if piece.text == piece.source:
                result.append(Piece(" ", ""))
                piece = Piece(piece.text[1:], piece.text[1:])
            else:
                piece = piece._replace(text="")
        result.append(piece)
        after_space = piece.text[-1] == " " if piece.text else after_space
    return result


def _units(text: str, spans: list[Span], pair: str) -> Iterator[tuple[int, int]]:
    """The start and end of each word, multiword and settled span, in order."""
    analyse = shared_engine(pair, Marks.NONE).analyse
    at = 0
    for start, end, _ in [*spans, (len(text), len(text), "")]:
        units, blanks = analyse(escape(text[at:start]))
        for unit, blank in zip(units, blanks, strict=False):
            unit_start = at + len(unescape(blank))
            at = unit_start + unit.index("/")
            yield unit_start, at
        yield start, end
        at = end


def _cuts(joints: list[int], units: Iterator[tuple[int, int]]) -> list[int]:
    cuts = set(joints)
    for start, end in units:
        at = bisect_right(joints, start)
        while at < len(joints) and joints[at] < end:
            cuts.remove(joints[at])
            cuts.update((start, end))
            at += 1
    return sorted(cuts - {0, end})


def _split(pieces: list[Piece], cuts: list[int]) -> list[Part]:
    parts: list[Part] = [[]]
    waiting = cuts[::-1]
    at = 0
    for piece in pieces:
        start, end = at, at + len(piece.text)
        while waiting and waiting[-1] < end:
            if (cut := waiting.pop()) > at:
                parts[-1].append(_slice(piece, at - start, cut - start))
            parts.append([])
            at = cut
        parts[-1].append(_slice(piece, at - start, end - start) if at > start else piece)
        at = end
    return parts


def _slice(piece: Piece, start: int, end: int) -> Piece:
    text = piece.text[start:end]
    if piece.kind == TEXT and piece.source == piece.text:
        return Piece(text, text)
    # One entity may stand for two characters. It goes with the first.
    return piece._replace(source="" if start else piece.source, text=text)
