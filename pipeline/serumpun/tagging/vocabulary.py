"""Weighs the readings of an analysed unit, without its context."""

import json
import os
from typing import Any

from serumpun.stream.units import UNKNOWN, alternatives
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tagging.categories import NAME, NOUN, UNSEEN, Categories
from serumpun.tagging.word import Choice, Word

_INITIALS_LENGTHS = (2, 3)


class Vocabulary:
    def __init__(self, folder: str, table: dict[str, Any]) -> None:
        self._categories = Categories(table["categories"], table["category_exceptions"])
        self._emissions = MappedTable(os.path.join(folder, names.EMISSIONS))
        self._name_like_tags = frozenset(table["name_like_tags"])
        self._titles = frozenset(table["titles"])
        self._english_markers = frozenset(table["english_markers"])
        self.english = frozenset(table["english"]) | self._english_markers

    def certain_reading(self, unit: str) -> str:
        """The unit's reading if no context can change it, and otherwise nothing."""
        parts = alternatives(unit)
        surface, reading = parts[0], parts[-1]
        if len(parts) > 2:
            word = self.word(unit)
            return "" if len(word.choices) > 1 or word.may_be_name else word.choices[0].reading
        if reading[:1] == UNKNOWN:
            return "" if surface.lower() in self._english_markers else reading
        return "" if self._may_be_name(surface, reading) else reading

    def word(self, unit: str) -> Word:
        surface, *readings = alternatives(unit)
        if not readings or readings[0][:1] == UNKNOWN:
            category = NAME if surface[:1].isupper() else NOUN
            return Word(surface, (Choice(category, (readings or [surface])[0]),), False, False)
        if len(readings) == 1:
            only = Choice(self._categories.of(readings[0]), readings[0])
            return Word(surface, (only,), True, self._may_be_name(surface, readings[0]))
        choices = self._choices(surface, readings)
        may_be_name = all(self._may_be_name(surface, choice.reading) for choice in choices)
        return Word(surface, choices, True, may_be_name)

    def _choices(self, surface: str, readings: list[str]) -> tuple[Choice, ...]:
        """A listed word beats one that is cut into clitics, and a longer root a shorter one."""
        fewest = min([reading.count("+") for reading in readings])
        whole = [reading for reading in readings if reading.count("+") == fewest]
        row = self._emissions.get(surface.lower()) if len(whole) > 1 else None
        emissions: dict[str, float] = json.loads(row) if row else {UNSEEN: 0.0}
        choices: dict[str, Choice] = {}
        for reading in sorted(whole, key=lambda reading: (-reading.find("<"), reading)):
            category = self._categories.of(reading)
            emission = emissions.get(category, emissions[UNSEEN])
            choices.setdefault(category, Choice(category, reading, emission))
        return tuple(choices.values())

    def _may_be_name(self, surface: str, reading: str) -> bool:
        # Initials often spell a small word: flight GA 402.
        is_initials = len(surface) in _INITIALS_LENGTHS and surface.isupper()
        if is_initials and self._categories.of(reading) not in (NAME, NOUN):
            return True
        return (
            surface[:1].isupper()
            and reading[len(surface) :] in self._name_like_tags
            and surface.lower() not in self._titles
        )
