"""The Python interface."""

from serumpun.engine import shared_engine
from serumpun.errors import SerumpunError
from serumpun.formats.text import deformat, reformat
from serumpun.pairs import DEFAULT_PAIR, canonical_pair
from serumpun.stages.generate import Marks


class Translator:
    """Translates in one direction. It holds only its settings; tables load on first use."""

    def __init__(self, pair: str = DEFAULT_PAIR, *, marks: bool = False) -> None:
        self.pair = canonical_pair(pair)
        self.marks = marks

    def translate(self, text: str, format: str = "txt") -> str:
        if format != "txt":
            raise SerumpunError(f"unknown format {format!r}")
        engine = shared_engine(self.pair, Marks.SIGNS if self.marks else Marks.NONE)
        return reformat(engine(deformat(text)))


def translate(text: str, pair: str = DEFAULT_PAIR) -> str:
    """Translate plain text, by default from Indonesian to Malay."""
    return Translator(pair).translate(text)
