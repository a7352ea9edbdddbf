"""Structural transfer: .t1x rules, left to right and longest match first."""

import os
from collections.abc import Callable, Iterable, Iterator
from operator import not_

from serumpun.memo import Memo
from serumpun.rules.actions import Application, Definitions, Written
from serumpun.rules.patterns import Patterns
from serumpun.rules.rewriting import Match, Rule, rewritten
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import alternatives
from serumpun.tables import names
from serumpun.tables.records import IndexedRecords


class Transfer:
    def __init__(self, folder: str) -> None:
        table = IndexedRecords(os.path.join(folder, names.TRANSFER))
        program = table["program"]
        self._patterns = Patterns(table)
        self._definitions = Definitions(program)
        self._rules = list(map(Rule._make, program["rules"]))
        self._sole_places = int(program["sole_places"], 16)
        self._second_places = int(program["second_places"], 16)
        self._active_places = self._sole_places | self._second_places
        self._idle_targets = Memo(self._idle_target)
        self._masks = Memo(lambda unit: self._patterns.mask(alternatives(unit)[0]))
        self._outputs = Memo(self._stateless_output)

    def __call__(self, passage: Passage) -> Passage:
        targets = list(map(self._idle_targets.__getitem__, passage.units))
        active = list(positions(map(not_, targets)))
        for position in active:
            targets[position] = default_target(passage.units[position])
        matches = self.matches_near(passage, active, passage.units.__getitem__)
        return rewritten(Passage(targets, passage.blanks), matches, str)

    def is_active(self, source: str) -> bool:
        """Whether a word can be second in a rule, or all of one.

        Rules often open with any word at all, so their second word is the better sign of a match.
        """
        return bool(self._patterns.mask(source) & self._active_places)

    def matches(self, passage: Passage) -> list[Match]:
        """The rules that apply to a passage, in order."""
        units = passage.units
        return list(self.matches_near(passage, range(len(units)), units.__getitem__))

    def matches_near(
        self, passage: Passage, suspects: Iterable[int], unit_at: Callable[[int], str]
    ) -> Iterator[Match]:
        """The same, given positions that include each active word's.

        The passage need not be looked up, since the actions take their words from `unit_at`.
        """
        variables = self._definitions.variables.copy()
        done = 0
        for start in self._starts(passage.units, suspects):
            if start < done:
                continue
            rules = self._patterns.candidates(self._masks[passage.units[start]])
            if not (rules and (matched := rules.matching(passage, start, self._masks))):
                continue
            # The build lays longer rules out first.
            number = rules.first_rule(matched)
            rule = self._rules[number]
            units = list(map(unit_at, range(start, start + rule.length)))
            if variables:
                if any("\n" in blank for blank in passage.blanks[done : start + 1]):
                    variables = self._definitions.variables.copy()
                written = Application(self._definitions, variables, units).run(rule.action)
            else:
                written = self._outputs["\0".join([str(number), *units])]
            done = start + rule.length
            yield Match(start, rule, *written)

    def _idle_target(self, unit: str) -> str:
        return "" if self.is_active(alternatives(unit)[0]) else default_target(unit)

    def _starts(self, units: list[str], suspects: Iterable[int]) -> Iterator[int]:
        """In order, the positions at which a rule may match."""
        masks, active_places = self._masks, self._active_places
        for position in suspects:
            if mask := masks[units[position]] & active_places:
                if position and mask & self._second_places:
                    yield position - 1
                if mask & self._sole_places:
                    yield position

    def _stateless_output(self, rule_and_units: str) -> Written:
        number, *units = rule_and_units.split("\0")
        return Application(self._definitions, {}, units).run(self._rules[int(number)].action)


def default_target(unit: str) -> str:
    parts = alternatives(unit)
    return parts[1] if len(parts) > 1 else ""
