"""Tagging: from ^surface/reading/reading$ to the one ^reading$ that fits the context."""

import json
import os
from operator import attrgetter, not_

from serumpun.memo import Memo
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import UNKNOWN, alternatives, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.records import read_records
from serumpun.tagging.categories import BOUNDARY, NAME, NOUN, OTHER, UNSEEN, Categories
from serumpun.tagging.context import Context
from serumpun.tagging.viterbi import Transitions, best_choices
from serumpun.tagging.word import Choice, Word

NAME_TAGS = "<np><guess>"
ENGLISH_TAGS = "<barb>"


class Tagger:
    def __init__(self, folder: str) -> None:
        table = read_records(os.path.join(folder, names.TAGGER))
        self._categories = Categories(table["categories"], table["category_exceptions"])
        self._transitions: Transitions = table["transitions"]
        self._emissions = MappedTable(os.path.join(folder, names.EMISSIONS))
        self._name_like_tags = frozenset(table["name_like_tags"])
        self._titles = frozenset(table["titles"])
        self._english_markers = frozenset(table["english_markers"])
        self._english = frozenset(table["english"]) | self._english_markers
        self._entries = Memo(self._entry)

    def __call__(self, passage: Passage) -> Passage:
        if not passage.units:
            return passage
        certain, words = zip(*map(self._entries.__getitem__, passage.units), strict=True)
        readings = list(certain)
        context = Context(words, passage.blanks)
        narrowed = self._narrow(context, words, list(positions(map(not_, certain))))
        stretch: list[tuple[Choice, ...]] = []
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
            best = best_choices(self._transitions, before, stretch, after)
            readings[start : position + 1] = map(attrgetter("reading"), best)
            stretch = []
        return Passage(readings, passage.blanks)

    def _narrow(
        self, context: Context, words: tuple[Word, ...], uncertain: list[int]
    ) -> dict[int, tuple[Choice, ...]]:
        """The choices of the uncertain words, in order, once names and English are settled."""
        narrowed: dict[int, tuple[Choice, ...]] = {}
        english: dict[int, tuple[Choice, ...]] = {}
        english_until = -1
        for position in uncertain:
            word = words[position]
            narrowed[position] = word.choices
            if not word.known:
                if position > english_until:
                    run, english_until = context.english_run(position, self._english)
                    english |= {
                        at: _kept(words[at], OTHER, ENGLISH_TAGS) for at in run if words[at].known
                    }
            elif word.surface[:1].isupper():
                narrowed[position] = _by_capitals(context, position, word)
        return dict(sorted((narrowed | english).items())) if english else narrowed

    def _entry(self, unit: str) -> tuple[str, Word]:
        """The unit's reading if context cannot change it, and what context needs to know of it."""
        surface, *readings = alternatives(unit)
        if not readings or readings[0].startswith(UNKNOWN):
            reading = readings[0] if readings else surface
            category = NAME if surface[:1].isupper() else NOUN
            word = Word(surface, (Choice(category, reading, 0.0),), False, False)
            return "" if surface.lower() in self._english_markers else reading, word
        if len(readings) == 1:
            choices: tuple[Choice, ...] = (
                Choice(self._categories.of(readings[0]), readings[0], 0.0),
            )
        else:
            choices = self._choices(surface, readings)
        may_be_name = surface[:1].isupper() and self._may_be_name(surface, choices)
        certain = len(choices) == 1 and not may_be_name
        return choices[0].reading if certain else "", Word(surface, choices, True, may_be_name)

    def _choices(self, surface: str, readings: list[str]) -> tuple[Choice, ...]:
        """A listed word beats one that is cut into clitics, and a longer root a shorter one."""
        fewest = min(reading.count("+") for reading in readings)
        whole = [reading for reading in readings if reading.count("+") == fewest]
        emissions: dict[str, float] = json.loads(self._emissions.get(surface.lower()) or "{}")
        choices: dict[str, Choice] = {}
        for reading in sorted(whole, key=lambda reading: (-reading.find("<"), reading)):
            category = self._categories.of(reading)
            emission = emissions.get(category, emissions.get(UNSEEN, 0.0))
            choices.setdefault(category, Choice(category, reading, emission))
        return tuple(choices.values())

    def _may_be_name(self, surface: str, choices: tuple[Choice, ...]) -> bool:
        return (
            all(lemma_and_tags(choice.reading)[1] in self._name_like_tags for choice in choices)
            and surface.lower() not in self._titles
        )


def _by_capitals(context: Context, position: int, word: Word) -> tuple[Choice, ...]:
    """A capital of the word's own makes it a name. Otherwise it is a common word if it can be."""
    if word.may_be_name:
        return (
            _kept(word, NAME, NAME_TAGS) if context.capital_marks_name(position) else word.choices
        )
    listed_names = tuple([choice for choice in word.choices if choice.category == NAME])
    if not listed_names:
        return word.choices
    opens_name = not word.surface.isupper() and context.next_is_capitalised(position)
    if opens_name or context.capital_marks_name(position):
        return listed_names
    return tuple([choice for choice in word.choices if choice.category != NAME])


def _kept(word: Word, category: str, tags: str) -> tuple[Choice, ...]:
    """A reading that comes out as typed. The generator spells these in plain letters only."""
    if word.surface.isascii() and word.surface.isalpha():
        return (Choice(category, word.surface + tags, 0.0),)
    return word.choices
