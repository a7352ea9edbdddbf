"""A stretch of the stream, as the stages see it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import compress, count
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")

SUPERBLANK = r"\[\[(?:[^\\\]]|\\.)*\]\]|\[(?:[^\\\]]|\\.)*\]"
# Apertium's deformatters end each paragraph with a full stop of their own, and put this after it.
AFTER_ADDED_STOP = "[]"

_BLANK_AND_UNIT = re.compile(
    rf"([^\\\[^]*(?:(?:{SUPERBLANK}|\\.)[^\\\[^]*)*)(?:\^([^\\$]*(?:\\.[^\\$]*)*)\$|\Z)", re.DOTALL
)


class Passage(NamedTuple):
    """Units and the blanks around them: blanks[i] stands before units[i], and one more ends it.

    No stage looks across a blank that holds a line break. So a stream may be cut into passages
    at any line break, and the result is the same.
    """

    units: list[str]
    blanks: list[str]

    def around(self, words: list[str]) -> str:
        """The blanks, with one of `words` in the place of each unit."""
        pieces = [""] * (2 * len(words) + 1)
        pieces[::2] = self.blanks
        pieces[1::2] = words
        return "".join(pieces)


def split_passage(pattern: re.Pattern[str], text: str) -> Passage:
    """Cut text with a pattern whose two groups are a blank, and then a unit or the end."""
    pieces = pattern.split(text)
    blanks, units = pieces[1::3], pieces[2::3]
    # The end matches once with the last blank, and again as nothing if that blank is not empty.
    if len(units) > 1 and units[-2] is None:
        del blanks[-1], units[-1]
    del units[-1]
    return Passage(units, blanks)


def read_passage(stream: str) -> Passage:
    """The passage in a well-formed stream."""
    return split_passage(_BLANK_AND_UNIT, stream)


def write_passage(passage: Passage) -> str:
    return passage.around([f"^{unit}$" for unit in passage.units])


def spliced(items: list[Item], replacements: Mapping[int, list[Item]]) -> list[Item]:
    """The items, with several in the place of each of some. Their positions must be in order."""
    result: list[Item] = []
    done = 0
    for position, several in replacements.items():
        result += items[done:position]
        result += several
        done = position + 1
    result += items[done:]
    return result


def positions(flags: Iterable[object]) -> Iterator[int]:
    """The index of each true flag. Stages use it to skip, in C, the units that need no context."""
    return compress(count(), flags)
