"""Splits joined words into units of their own, and moves a multiword's tail onto its lemma."""

import re
from collections.abc import Iterable

from serumpun.memo import Memo
from serumpun.stream.passage import Passage, spliced
from serumpun.stream.units import joined_words, lemma_and_tags
from serumpun.stream.wordbound import are_attached, split_wordbound

_TAIL = re.compile(r"(?<=>)#[^+]*")


class Pretransfer:
    def __init__(self) -> None:
        self._words = Memo(_words)

    def __call__(self, passage: Passage) -> Passage:
        return with_splits(passage, self.splits(passage.units, range(len(passage.units))))

    def splits(self, units: list[str], suspects: Iterable[int]) -> dict[int, list[str]]:
        """What becomes of those units among the suspects that change."""
        return {at: self._words[units[at]] for at in suspects if self.changes(units[at])}

    def changes(self, unit: str) -> bool:
        return "+" in unit or ">#" in unit


def with_splits(passage: Passage, splits: dict[int, list[str]]) -> Passage:
    units, blanks = passage
    new_blanks = {}
    attached = None
    for position, words in splits.items():
        between = " "
        if blanks[position].endswith("]]"):
            attached = are_attached(blanks) if attached is None else attached
            between += split_wordbound(blanks[position])[1] if attached else ""
        new_blanks[position] = [blanks[position]] + [between] * (len(words) - 1)
    return Passage(spliced(units, splits), spliced(blanks, new_blanks))


def _words(unit: str) -> list[str]:
    if tail := _TAIL.search(unit):
        lemma, tags = lemma_and_tags(unit[: tail.start()] + unit[tail.end() :])
        unit = lemma + tail[0] + tags
    return joined_words(unit)
