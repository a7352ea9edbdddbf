"""Lexical selection: .lrx rules choose among a word's translations.

As in lrx-proc, every rule that matches votes with its weight. Where none does, all the
translations stay, and transfer takes the first.
"""

import os
import re
from collections.abc import Iterable
from typing import NamedTuple

from serumpun.memo import Memo
from serumpun.rules.patterns import Patterns, places_of
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import UNKNOWN, alternatives, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.records import read_records


class Vote(NamedTuple):
    operation: str  # select or remove
    lemma: str
    tags: str  # a regular expression
    weight: float
    origin: str
    # A rule votes once for each word at which it can end, in however many ways it matches.
    rule_and_end: str = ""

    def names(self, target: str) -> bool:
        lemma, tags = lemma_and_tags(target)
        return self.lemma in ("", lemma, lemma.lower()) and bool(re.fullmatch(self.tags, tags))


class Selector:
    def __init__(self, folder: str) -> None:
        table = read_records(os.path.join(folder, names.SELECTION))
        self._patterns = Patterns(table["patterns"])
        self._votes = table["votes"]
        self._masks = Memo(self._mask)
        self._has_choice = Memo(self._rules_may_choose)
        self._choices = Memo(self._choose)

    def __call__(self, passage: Passage) -> Passage:
        units = passage.units.copy()
        matching, mask = self._patterns.matching, self._masks.__getitem__
        for position in positions(map(self._has_choice.__getitem__, passage.units)):
            if matched := matching(passage, position, mask):
                rules = " ".join(map(str, places_of(matched)))
                units[position] = self._choices[f"{rules}:{units[position]}"]
        return Passage(units, passage.blanks)

    def votes(self, passage: Passage, position: int) -> list[Vote]:
        """The votes of the rules that match a word of a looked-up passage."""
        matched = self._patterns.matching(passage, position, self._masks.__getitem__)
        return self._votes_at(map(str, places_of(matched)))

    def _mask(self, unit: str) -> int:
        """To lrx-proc, an unknown word is its lemma, with no mark and no tags."""
        return self._patterns.mask(alternatives(unit)[0].removeprefix(UNKNOWN))

    def _rules_may_choose(self, unit: str) -> bool:
        if unit.count("/") < 2:
            return False
        return len(alternatives(unit)) > 2 and bool(self._masks[unit] & self._patterns.anchors)

    def _choose(self, rules_and_unit: str) -> str:
        rules, _, unit = rules_and_unit.partition(":")
        source, *targets = alternatives(unit)
        # Votes add up only if they are worded alike, whatever * means in each one's file.
        tally: dict[Vote, float] = {}
        firsts: dict[tuple[str, str, str], Vote] = {}
        for vote in self._votes_at(rules.split()):
            wording = vote.operation, vote.lemma, vote.tags.replace(")+", ")*")
            first = firsts.setdefault(wording, vote)
            tally[first] = tally.get(first, 0) + vote.weight
        # Of equal votes, that on the earlier target counts first, and then that which removes.
        ranked = sorted(
            (-weight, rank, vote.operation, target)
            for vote, weight in tally.items()
            for rank, target in enumerate(targets)
            if vote.names(target)
        )
        for _, _, operation, target in ranked:
            if target in targets and operation == "select":
                return f"{source}/{target}"
            if target in targets and len(targets) > 1:
                targets.remove(target)
        return "/".join([source, *targets])

    def _votes_at(self, places: Iterable[str]) -> list[Vote]:
        return list(dict.fromkeys([Vote(*self._votes[place]) for place in places]))
