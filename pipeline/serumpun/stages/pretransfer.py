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
        splits = self.splits(enumerate(passage.units))
        return Passage(spliced(passage.units, splits), split_blanks(passage.blanks, splits))

    def splits(self, units: Iterable[tuple[int, str]]) -> dict[int, list[str]]:
        """By position, what becomes of those of the units that change."""
        return {at: self._words[unit] for at, unit in units if self.changes(unit)}

    def changes(self, unit: str) -> bool:
        return "+" in unit or ">#" in unit


def split_blanks(blanks: list[str], splits: dict[int, list[str]]) -> list[str]:
    """The blanks, with one more between the parts of each split unit."""
    new_blanks = {}
    attached = None
    for position, words in splits.items():
        between = " "
        if blanks[position].endswith("]]"):
            attached = are_attached(blanks) if attached is None else attached
            between += split_wordbound(blanks[position])[1] if attached else ""
        new_blanks[position] = [blanks[position]] + [between] * (len(words) - 1)
    return spliced(blanks, new_blanks)


def _words(unit: str) -> list[str]:
    if tail := _TAIL.search(unit):
        lemma, tags = lemma_and_tags(unit[: tail.start()] + unit[tail.end() :])
        unit = lemma + tail[0] + tags
    return joined_words(unit)
