"""Writes a part's translation into its source, and leaves its markup and unchanged words alone."""

import re
from collections.abc import Callable

from serumpun.formats.document import DROPPED, OBJECT, TEXT, Piece

Escape = Callable[[str], str]


class _Word:
    """A word's pieces, and the space before it with any markup that precedes that."""

    def __init__(self, gap: list[Piece]) -> None:
        self.gap = gap
        self.pieces: list[Piece] = []
        self.text = ""
        self.depth = 0


def rewrite(part: list[Piece], translation: str, escape: Escape) -> list[Piece]:
    if translation == "".join([piece.text for piece in part]):
        return part
    if len(part) == 1 and part[0].kind == TEXT and part[0].source == part[0].text:
        return [Piece(escape(translation), translation)]
    seen = [at for at, piece in enumerate(part) if piece.text] or [0]
    first, last = seen[0], seen[-1] + 1
    if last - first == 1 and part[first].source == part[first].text:
        middle = [Piece(escape(translation), translation)]
    else:
        middle = _rewrite_words(_words(part[first:last]), translation.split(" "), escape)
    return part[:first] + middle + part[last:]


def _words(pieces: list[Piece]) -> list[_Word]:
    words = [_Word([])]
    depth = 0
    for whole in pieces:
        depth += whole.nesting
        literal = whole.kind == TEXT and whole.source == whole.text
        runs = filter(None, re.split("( )", whole.text))
        for piece in [Piece(run, run) for run in runs] if literal else [whole]:
            word = words[-1]
            if piece.text == " ":
                words.append(_Word([piece]))
                continue
            if piece.text and not word.text:
                word.depth = depth
            word.pieces.append(piece)
            word.text += piece.text
    return words


def _rewrite_words(words: list[_Word], new: list[str], escape: Escape) -> list[Piece]:
    """Words pair off from the end while they are the same, and then from the start."""
    same_end = 0
    while same_end < min(len(words), len(new)) - 1 and words[~same_end].text == new[~same_end]:
        same_end += 1
    old_end, new_end = len(words) - same_end, len(new) - same_end
    paired = min(old_end, new_end) - 1
    # Where several words become one, it goes inside the link or the emphasis that one was in.
    heir = max(range(paired, old_end), key=lambda at: (bool(words[at].text), words[at].depth))
    rest = [" ".join(new[paired:new_end]) if at == heir else "" for at in range(paired, old_end)]
    result: list[Piece] = []
    for at, (word, text) in enumerate(zip(words, new[:paired] + rest + new[new_end:], strict=True)):
        if paired < at < old_end:
            result += [Piece(piece.source, "", DROPPED) for piece in word.gap]
        else:
            result += word.gap
        result += _rewrite_word(word, text, escape)
    return result


def _rewrite_word(word: _Word, new: str, escape: Escape) -> list[Piece]:
    """An ending that stays keeps its pieces. The others share out the rest by their lengths."""
    if new == word.text:
        return word.pieces
    pieces = word.pieces
    new = new.replace(OBJECT, "")
    takers = [at for at, piece in enumerate(pieces) if piece.text and piece.kind == TEXT]
    if not takers:
        return [*pieces, Piece(escape(new), new)]
    shares = {}
    while len(takers) > 1 and new[1:].endswith(pieces[takers[-1]].text):
        at = takers.pop()
        shares[at], new = pieces[at].text, new[: -len(pieces[at].text)]
    for later, at in zip(range(len(takers) - 1, -1, -1), takers, strict=True):
        size = min(len(pieces[at].text), max(1, len(new) - later)) if later else len(new)
        shares[at], new = new[:size], new[size:]
    result = []
    for at, piece in enumerate(pieces):
        if piece.kind != TEXT or shares.get(at) == piece.text:
            result.append(piece)
        elif at in shares:
            result.append(Piece(escape(shares[at]), shares[at]))
    return result
