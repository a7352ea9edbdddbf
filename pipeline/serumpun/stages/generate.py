"""Morphological generation: from ^lemma<tags>$ to deformatted text."""

import os
from enum import Enum

from serumpun.case import each_upper, first_upper, spellings_or_name
from serumpun.memo import Memo
from serumpun.stream.passage import Passage
from serumpun.stream.units import (
    UNGENERATED,
    UNKNOWN,
    UNTRANSLATED,
    escape,
    lemma_and_tags,
    unescape,
)
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.network import START, Network, Paths

# In the index, this and a lower-cased lemma give one whose capitals cannot be guessed: kemeja-T.
ODD_CASE = "[case] "


class Marks(Enum):
    """What to show of a word that is unknown, untranslated or ungenerated."""

    NONE = "-n"
    SIGNS = "-g"
    SIGNS_AND_TAGS = "-d"


class Generator:
    def __init__(self, folder: str, marks: Marks = Marks.NONE) -> None:
        # The network reads backwards. Tags then come first and settle the affixes,
        # and the walk over them is shared by every word that has them.
        self._network = Network(os.path.join(folder, names.GENERATOR))
        self._index = MappedTable(os.path.join(folder, names.GENERATOR_INDEX))
        self._marks = marks
        self._shows_marks = marks is not Marks.NONE
        self._after_tags = Memo(self._walk_tags)
        self.words = Memo(self.word)

    def __call__(self, passage: Passage) -> str:
        return passage.around(list(map(self.words.__getitem__, passage.units)))

    def forms(self, analysis: str) -> list[str]:
        """Every form of an analysis. A sound grammar gives one at most."""
        lemma, tags = lemma_and_tags(analysis)
        if paths := self._after_tags[tags]:
            for form, recase in spellings_or_name(lemma):
                if found := self._network.outputs(paths, form[::-1]):
                    return sorted({recase(backwards[::-1]) for backwards in found})
            if listed := self._index.get(ODD_CASE + lemma.lower()):
                found = self._network.outputs(paths, listed[::-1])
                return sorted({_cased_like(lemma, backwards[::-1]) for backwards in found})
        return []

    def _walk_tags(self, tags: str) -> Paths:
        return self._network.walk(START, self._network.symbols(tags.lower())[::-1])

    def word(self, unit: str) -> str:
        if unit[:1] == UNKNOWN:
            return unit if self._shows_marks else unit[1:]
        if form := self._index.get(unit):
            return form
        if unit[:1] == UNTRANSLATED:
            return self._failure("\\" + UNTRANSLATED, unit[1:])
        if unit[1:2].islower() and (form := self._index.get(unit[0].lower() + unit[1:])):
            return first_upper(form)
        if forms := self.forms(unit):
            return forms[0]
        return self._failure(UNGENERATED, unit) if unit else ""

    def _failure(self, sign: str, analysis: str) -> str:
        if self._marks is Marks.SIGNS_AND_TAGS:
            return sign + escape(unescape(analysis))
        lemma = lemma_and_tags(analysis)[0].replace("# ", " ")
        return sign + lemma if self._shows_marks else lemma


def _cased_like(lemma: str, form: str) -> str:
    if lemma.isupper():
        return form.upper()
    return form.lower() if lemma.islower() else each_upper(form)
