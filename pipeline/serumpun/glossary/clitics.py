"""Finds a term inside a word that has clitics, by what the grammar's tables say of them."""

import os
from collections.abc import Iterator
from functools import cache

from serumpun.engine import shared_engine
from serumpun.pairs import tables_folder
from serumpun.stages.generate import Marks
from serumpun.stream.units import escape, joined_words, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.records import read_records


class Clitics:
    def __init__(self, pair: str) -> None:
        outline = read_records(os.path.join(tables_folder(pair), names.ANALYSER_OUTLINE))
        self._starts: list[str] = outline["unindexed_starts"]
        self._ends: list[str] = outline["unindexed_ends"]
        self._analyser = shared_engine(pair, Marks.NONE).analyse

    def starts(self, word: str) -> list[int]:
        """Where the host may start in a lower-case word."""
        return [0, *[len(start) for start in self._starts if word.startswith(start)]]

    def ends(self, word: str, most: int = 2) -> Iterator[int]:
        """Where the host may end: a possessive and a particle may follow it."""
        yield len(word)
        for end in self._ends if most else ():
            if word.endswith(end):
                yield from self.ends(word[: -len(end)], most - 1)

    def is_host(self, host: str, word: str) -> bool:
        """Whether `word` is a form of `host`, and no word of its own, as masalah is beside masa."""
        lemmas = {host, *map(_lemma, self._analyser.readings(escape(host)))}
        readings = self._analyser.readings(escape(word))
        if not readings:
            # The analyser would have known a proclitic that fits a known word.
            return word.startswith(host) or not self.is_word(host)
        whole = [reading for reading in readings if len(joined_words(reading)) == 1]
        return all(_lemma(reading) in lemmas for reading in whole)

    def is_word(self, text: str) -> bool:
        return bool(self._analyser.readings(escape(text)))


def _lemma(reading: str) -> str:
    return lemma_and_tags(reading)[0].lower()


@cache
def shared_clitics(pair: str) -> Clitics:
    return Clitics(pair)
