"""Tagging: from ^surface/reading/reading$ to the one ^reading$ that fits the context."""

import os
from collections.abc import Iterable
from operator import not_

from serumpun.memo import Memo
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import alternatives
from serumpun.tables import names
from serumpun.tables.records import read_records
from serumpun.tagging.categories import BOUNDARY, NAME, OTHER
from serumpun.tagging.context import Context
from serumpun.tagging.viterbi import Transitions, best_choices
from serumpun.tagging.vocabulary import Vocabulary
from serumpun.tagging.word import Choice, Word

NAME_TAGS = "<np><guess>"
ENGLISH_TAGS = "<barb>"

Choices = tuple[Choice, ...]


class Tagger:
    def __init__(self, folder: str) -> None:
        table = read_records(os.path.join(folder, names.TAGGER))
        self._vocabulary = Vocabulary(folder, table)
        self._transitions: Transitions = table["transitions"]
        self.certain_reading = self._vocabulary.certain_reading
        self._certain = Memo(self.certain_reading)
        self._words = Memo(self._vocabulary.word)
        self._as_names = Memo(lambda unit: _kept(self._words[unit], NAME, NAME_TAGS))
        self._between = Memo(self._best_between)

    def __call__(self, passage: Passage) -> Passage:
        readings = list(map(self._certain.__getitem__, passage.units))
        for position, reading in self.decide(passage, positions(map(not_, readings))).items():
            readings[position] = reading
        return Passage(readings, passage.blanks)

    def decide(self, passage: Passage, uncertain: Iterable[int]) -> dict[int, str]:
        """The readings of the words that have no certain one, and of any English around them."""
        readings = {}
        context = Context(passage, self._words)
        narrowed = self._narrow(passage.units, context, uncertain)
        stretch: list[Choices] = []
        for position, choices in narrowed.items():
            if len(choices) == 1:
                readings[position] = choices[0].reading
                continue
            stretch.append(choices)
            following = context.after(position)
            next_choices = following and narrowed.get(position + 1, following.choices)
            if next_choices and len(next_choices) > 1:
                continue
            start = position + 1 - len(stretch)
            previous = context.before(start)
            before = narrowed.get(start - 1, previous.choices)[0].category if previous else BOUNDARY
            after = next_choices[0].category if next_choices else BOUNDARY
            if start == position and choices is context.word(position).choices:
                readings[position] = self._between[f"{before} {after} {passage.units[position]}"]
            else:
                best = best_choices(self._transitions, before, stretch, after)
                readings.update(enumerate([choice.reading for choice in best], start))
            stretch = []
        return readings

    def keeping_ambiguity(self, passage: Passage) -> Passage:
        """^chosen/other/other$"""
        units = [
            "/".join(dict.fromkeys([chosen, *alternatives(unit)[1:]]))
            for chosen, unit in zip(self(passage).units, passage.units, strict=True)
        ]
        return Passage(units, passage.blanks)

    def _best_between(self, categories_and_unit: str) -> str:
        """Most stretches are one word long, and recur."""
        before, after, unit = categories_and_unit.split(" ", 2)
        return best_choices(self._transitions, before, [self._words[unit].choices], after)[
            0
        ].reading

    def _narrow(
        self, units: list[str], context: Context, uncertain: Iterable[int]
    ) -> dict[int, Choices]:
        """The choices of the uncertain words, in order, once names and English are settled."""
        narrowed: dict[int, Choices] = {}
        english: dict[int, Choices] = {}
        english_until = -1
        for position in uncertain:
            word = self._words[units[position]]
            narrowed[position] = word.choices
            if word.may_be_name:
                if context.capital_marks_name(position, word.surface):
                    narrowed[position] = self._as_names[units[position]]
            elif not word.known:
                if position > english_until:
                    run, english_until = context.english_run(position, self._vocabulary.english)
                    for at in run:
                        if (inside := context.word(at)).known:
                            english[at] = _kept(inside, OTHER, ENGLISH_TAGS)
            elif word.surface[:1].isupper():
                narrowed[position] = _by_capitals(context, position, word)
        return dict(sorted((narrowed | english).items())) if english else narrowed


def _by_capitals(context: Context, position: int, word: Word) -> Choices:
    """A capital of the word's own picks a listed name. Otherwise it is common if it can be."""
    listed_names = tuple([choice for choice in word.choices if choice.category == NAME])
    if not listed_names:
        return word.choices
    opens_name = not word.surface.isupper() and context.next_is_capitalised(position)
    if opens_name or context.capital_marks_name(position, word.surface):
        return listed_names
    return tuple([choice for choice in word.choices if choice.category != NAME]) or listed_names


def _kept(word: Word, category: str, tags: str) -> Choices:
    """A reading that comes out as typed. The generator spells these in plain letters only."""
    surface = word.surface
    plainly_cased = surface.istitle() or surface.islower() or surface.isupper()
    if surface.isascii() and surface.isalpha() and plainly_cased:
        return (Choice(category, surface + tags),)
    return word.choices
