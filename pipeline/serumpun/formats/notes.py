"""Notes from the deformatter to the reformatter, which the stages take for superblanks.

No text can pass for a note, as a < in text is always escaped.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from serumpun.errors import StreamError
from serumpun.stream.units import escape

OPENING = "[<serumpun:"
CUT = "[<|>]"  # between two parts of a segment

_NOTE = r"\[<serumpun:(\w+) ((?:[^\\\]>]++|\\.)*+)>\n?\]"
_MARKUP = re.compile(r"[\\\[\]](?:(?<=\\)(.)|(?<=\[)\[(?:[^\\\]]|\\.)*\]\])?", re.DOTALL)
_ESCAPE = re.compile(r"\\(.?)", re.DOTALL)
# apertium-destxt adds this where a sentence may lack its full stop.
_ADDED_STOP = ".[]"


def write_note(name: str, value: object = None) -> str:
    content = json.dumps(value, separators=(",", ":"))
    return f"{OPENING}{name} {escape(content)}>]"


def read_notes(stream: str) -> Iterator[tuple[str, str, Any]]:
    """Each note's name and value, after the stream before it. The last has no name."""
    done = 0
    for note in re.finditer(_NOTE, stream) if OPENING in stream else ():
        try:
            value = json.loads(plain_text(note[2]))
        except (ValueError, RecursionError):
            raise damaged() from None
        yield stream[done : note.start()], note[1], value
        done = note.end()
    yield stream[done:], "", None


def plain_text(stream: str) -> str:
    """The text and superblanks of a stream that has no notes."""
    stream = stream.replace(_ADDED_STOP, "")
    if "[[" in stream:
        return "".join(filter(None, _MARKUP.split(stream)))
    # With no wordbound blank to drop, plain replacing does the same in half the time.
    pieces = _ESCAPE.split(stream)
    pieces[::2] = [piece.replace("[", "").replace("]", "") for piece in pieces[::2]]
    return "".join(pieces)


def damaged() -> StreamError:
    return StreamError("malformed stream: it has lost part of what the deformatter wrote")
