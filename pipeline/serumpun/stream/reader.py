"""Cuts a stream that arrives in pieces into well-formed stretches, as early as it can."""

import re
from collections.abc import Iterable, Iterator

from serumpun.errors import StreamError

_SUPERBLANK = r"\[\[(?:[^\\\]\0]|\\[^\0])*\]\]|\[(?!\[)(?:[^\\\]\0]|\\[^\0])*\]"
_IN_UNIT = r"[^\\^$<>\0\n]"
_UNIT = rf"\^{_IN_UNIT}*+(?:(?:<{_IN_UNIT}*+>|\\[^\0\n]){_IN_UNIT}*+)*+\$"
_CLOSED_UNIT = re.compile(r"\^(?:[^\\^$\0\n]|\\[^\0\n])*+\$")
_FLAT_SUPERBLANK = _SUPERBLANK.replace(r"\0", r"\0\n")


def _line_pattern(with_units: bool) -> re.Pattern[str]:
    """Matches what is well formed, up to and with (as group 1) the next line break or NUL."""
    plain = r"[^\\\[^$\0\n]" if with_units else r"[^\\\[\]^$/<>@{}\0\n]"
    unit = f"|{_UNIT}" if with_units else ""
    return re.compile(
        rf"{plain}*(?:(?:\\[^\0\n]{unit}|{_FLAT_SUPERBLANK}){plain}*)*(\\?\n|\0|{_SUPERBLANK})?"
    )


def whole_stretches(pieces: Iterable[str], with_units: bool) -> Iterator[str]:
    """Yield the stream again, cut after each NUL and after the last line break at hand.

    `with_units` says that the stream has been analysed. Before that it holds only text and blanks.
    """
    line = _line_pattern(with_units)
    pending: list[str] = []
    consumed = 0
    in_blank = False
    for piece in pieces:
        pending.append(piece)
        # Nothing can be cut before a line break, which in a superblank may have come earlier.
        if not ("\n" in piece or "\0" in piece or (in_blank and "]" in piece)):
            continue
        text = "".join(pending)
        start = end = 0
        while (match := line.match(text, end)) and match[1]:
            end = match.end()
            if match[1] == "\0":
                yield text[start:end]
                start = end
        if end > start:
            yield text[start:end]
        stop = match.end() if match else end
        if not _may_continue(text, stop, with_units):
            raise _malformed(text, stop, consumed, with_units)
        pending = [text[end:]]
        consumed += end
        in_blank = "\n" in pending[0]
    text = "".join(pending)
    end = 0
    while end < len(text):
        match = line.match(text, end)
        if not match or match.end() == end:
            raise _malformed(text, end, consumed, with_units)
        end = match.end()
    if text:
        yield text


def _may_continue(text: str, stop: int, with_units: bool) -> bool:
    """Whether what stopped the match could be the start of something that is still arriving."""
    rest = text[stop:]
    if "\0" in rest:
        return False
    return rest[:1] in ("", "[", "\\") or (with_units and rest[0] == "^" and "\n" not in rest)


def _malformed(text: str, stop: int, consumed: int, with_units: bool) -> StreamError:
    sign = text[stop]
    causes = {"[": "'[' is never closed", "\\": "'\\' escapes nothing", "^": "'^' has no '$'"}
    cause = causes.get(sign, f"{sign!r} needs a backslash")
    if sign == "^" and not with_units:
        cause = "'^' needs a backslash in text that is not yet analysed"
    elif _CLOSED_UNIT.match(text, stop):
        cause = "this unit has a '<' or a '>' that is not part of a tag"
    return StreamError(f"malformed stream at character {consumed + stop + 1}: {cause}")
