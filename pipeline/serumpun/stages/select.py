"""Lexical selection: .lrx rules choose among a word's translations.

As in lrx-proc, every rule that matches votes with its weight. Where none does, all the
translations stay, and transfer takes the first.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from serumpun.memo import Memo
from serumpun.rules.patterns import Patterns
from serumpun.rules.tags import tag_pattern
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import UNKNOWN, alternatives, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.records import IndexedRecords


class Vote(NamedTuple):
    operation: str  # select or remove
    lemma: str
    tags: str  # a pattern, as in rules/tags.py
    weight: float
    origin: str
    # A rule votes once for each word at which it can end, in however many ways it matches.
    rule_and_end: str = ""

    def names(self, target: str) -> bool:
        lemma, tags = lemma_and_tags(target)
        return self.lemma in ("", lemma, lemma.lower()) and tag_pattern(self.tags).fits(tags)


class Selector:
    def __init__(self, folder: str) -> None:
        self._patterns = Patterns(IndexedRecords(os.path.join(folder, names.SELECTION)))
        self._masks = Memo(self._mask)
        self._candidates = Memo(lambda unit: self._patterns.candidates(self._masks[unit]))
        self._has_choice = Memo(self.may_choose)
        self._choices = Memo(self._count_votes)

    def __call__(self, passage: Passage) -> Passage:
        units = passage.units.copy()
        suspects = positions(map(self._has_choice.__getitem__, passage.units))
        for position, unit in self.choices(passage, suspects, passage.units.__getitem__):
            units[position] = unit
        return Passage(units, passage.blanks)

    def may_choose(self, unit: str) -> bool:
        if unit.count("/") < 2:
            return False
        return len(alternatives(unit)) > 2 and self._candidates[unit] is not None

    def choices(
        self, passage: Passage, suspects: Iterable[int], unit_at: Callable[[int], str]
    ) -> Iterator[tuple[int, str]]:
        """Each suspect at which a rule matches, and its unit with the targets that are left.

        The passage need not be looked up, since the targets come from `unit_at`.
        """
        units, candidates, masks = passage.units, self._candidates, self._masks
        for position in suspects:
            rules = candidates[units[position]]
            if rules and (matched := rules.matching(passage, position, masks)):
                yield position, self._choices[f"{matched:x}:{unit_at(position)}"]

    def votes(self, passage: Passage, position: int) -> list[Vote]:
        """The votes of the rules that match a word of a looked-up passage."""
        unit = passage.units[position]
        rules = self._candidates[unit]
        return self._votes(unit, rules.matching(passage, position, self._masks)) if rules else []

    def _mask(self, unit: str) -> int:
        """To lrx-proc, an unknown word is its lemma, with no mark and no tags."""
        return self._patterns.mask(alternatives(unit)[0].removeprefix(UNKNOWN))

    def _count_votes(self, matched_and_unit: str) -> str:
        matched, _, unit = matched_and_unit.partition(":")
        source, *targets = alternatives(unit)
        # Votes add up only if they are worded alike, whatever * means in each one's file.
        tally: dict[Vote, float] = {}
        firsts: dict[tuple[str, str, str], Vote] = {}
        for vote in self._votes(unit, int(matched, 16)):
            wording = vote.operation, vote.lemma, vote.tags.replace("+", "*")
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

    def _votes(self, unit: str, matched: int) -> list[Vote]:
        rules = self._candidates[unit]
        return list(dict.fromkeys(map(Vote._make, rules.rules(matched)))) if rules else []
