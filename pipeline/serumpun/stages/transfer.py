"""Structural transfer: .t1x rules, left to right and longest match first."""

import os
from collections.abc import Iterator, Sequence
from operator import and_
from typing import NamedTuple

from serumpun.memo import Memo
from serumpun.rules.actions import Application, Definitions, Node
from serumpun.rules.patterns import Patterns, places_of
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import alternatives
from serumpun.tables import names
from serumpun.tables.records import read_records


class Rule(NamedTuple):
    length: int
    action: list[Node]
    origin: str


class Match(NamedTuple):
    start: int
    rule: Rule
    output: list[str | None]  # units, with None for each blank


class Transfer:
    def __init__(self, folder: str) -> None:
        table = read_records(os.path.join(folder, names.TRANSFER))
        self._patterns = Patterns(table["patterns"])
        self._definitions = Definitions(table)
        self._rules = {int(place): Rule(*rule) for place, rule in table["rules"].items()}
        reach = self._patterns.reach_right
        self._one_word_rules = self._patterns.anchors & ~(reach[0] if reach else 0)
        self._words = Memo(self._word)
        self._masks = Memo(lambda unit: self._patterns.mask(alternatives(unit)[0]))
        self._outputs = Memo(self._stateless_output)

    def __call__(self, passage: Passage) -> Passage:
        if not passage.units:
            return passage
        targets, firsts, seconds = zip(*map(self._words.__getitem__, passage.units), strict=True)
        blanks = passage.blanks
        result = Passage([], [blanks[0]])
        done = 0
        for start, rule, output in self._matches(passage, firsts, seconds):
            result.units.extend(targets[done:start])
            result.blanks.extend(blanks[done + 1 : start + 1])
            done = start + rule.length
            _write(result, output, blanks[start + 1 : done])
            result.blanks[-1] += blanks[done]
        result.units.extend(targets[done:])
        result.blanks.extend(blanks[done + 1 :])
        return result

    def matches(self, passage: Passage) -> list[Match]:
        """The rules that apply to a passage, in order."""
        words = [self._words[unit] for unit in passage.units]
        return list(
            self._matches(passage, [word[1] for word in words], [word[2] for word in words])
        )

    def _word(self, unit: str) -> tuple[str, int, int]:
        """A word's default output, and the rules that it can be first in and second in."""
        source, *targets = alternatives(unit)
        mask = self._patterns.mask(source)
        target = targets[0] if targets else ""
        return target, mask & self._patterns.anchors, mask >> 1 | self._one_word_rules

    def _matches(
        self, passage: Passage, firsts: Sequence[int], seconds: Sequence[int]
    ) -> Iterator[Match]:
        variables = self._definitions.variables.copy()
        done = 0
        for start in positions(map(and_, firsts, [*seconds[1:], self._one_word_rules])):
            if start < done:
                continue
            if not (matched := self._patterns.matching(passage, start, self._masks.__getitem__)):
                continue
            # The build lays longer rules out first.
            place = next(places_of(matched))
            rule = self._rules[place]
            units = passage.units[start : start + rule.length]
            if variables:
                if any("\n" in blank for blank in passage.blanks[done : start + 1]):
                    variables = self._definitions.variables.copy()
                output = Application(self._definitions, variables, units).run(rule.action)
            else:
                output = self._outputs["\0".join([str(place), *units])]
            done = start + rule.length
            yield Match(start, rule, output)

    def _stateless_output(self, rule_and_units: str) -> list[str | None]:
        place, *units = rule_and_units.split("\0")
        return Application(self._definitions, {}, units).run(self._rules[int(place)].action)


def _write(result: Passage, output: list[str | None], inner_blanks: list[str]) -> None:
    """Each blank that a rule asks for is the next one it matched. Of the rest, only spaces go."""
    waiting = iter(inner_blanks)
    for item in output:
        if item is None:
            result.blanks[-1] += next(waiting, " ")
        else:
            result.units.append(item)
            result.blanks.append("")
    for blank in waiting:
        if blank != " ":
            result.blanks[-1] += blank
