"""Splits joined words into units of their own, and moves a multiword's tail onto its lemma."""

import re
from collections.abc import Iterable
from itertools import repeat
from operator import contains, or_

from serumpun.memo import Memo
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import joined_words, lemma_and_tags
from serumpun.stream.wordbound import are_attached, split_wordbound

_TAIL = re.compile(r"(?<=>)#[^+]*")


class Pretransfer:
    def __init__(self) -> None:
        self._words = Memo(_words)

    def __call__(self, passage: Passage) -> Passage:
        units, blanks = passage
        result = Passage([], [])
        done = 0
        marked: Iterable[bool] = map(contains, units, repeat("+"))
        if ">#" in "".join(units):
            marked = map(or_, marked, map(contains, units, repeat(">#")))
        attached = None
        for position in positions(marked):
            between = " "
            if blanks[position].endswith("]]"):
                attached = are_attached(blanks) if attached is None else attached
                between += split_wordbound(blanks[position])[1] if attached else ""
            words = self._words[units[position]]
            result.units.extend(units[done:position] + words)
            result.blanks.extend(blanks[done : position + 1] + [between] * (len(words) - 1))
            done = position + 1
        result.units.extend(units[done:])
        result.blanks.extend(blanks[done:])
        return result


def _words(unit: str) -> list[str]:
    if tail := _TAIL.search(unit):
        lemma, tags = lemma_and_tags(unit[: tail.start()] + unit[tail.end() :])
        unit = lemma + tail[0] + tags
    return joined_words(unit)
