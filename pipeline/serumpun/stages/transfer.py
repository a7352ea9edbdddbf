"""Structural transfer: .t1x rules, left to right and longest match first."""

import os
from collections.abc import Iterable, Iterator
from operator import not_
from typing import NamedTuple

from serumpun.memo import Memo
from serumpun.rules.actions import Application, Definitions, Node, Written
from serumpun.rules.patterns import Patterns
from serumpun.stream.passage import Passage, positions
from serumpun.stream.units import alternatives
from serumpun.stream.wordbound import are_attached, combined, split_wordbound
from serumpun.tables import names
from serumpun.tables.records import IndexedRecords


class Rule(NamedTuple):
    length: int
    action: list[Node]
    origin: str


class Match(NamedTuple):
    start: int
    rule: Rule
    output: list[str | None]  # units, with None for each blank
    sources: list[list[int]]  # for each unit, the matched words whose lemmas it took, from 0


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
            targets[position] = _target(passage.units[position])
        if are_attached(passage.blanks):
            return _with_wordbound(passage, targets, self._matches(passage, active))
        blanks = passage.blanks
        result = Passage([], [blanks[0]])
        done = 0
        for start, rule, output, _ in self._matches(passage, active):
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
        idle = map(self._idle_targets.__getitem__, passage.units)
        return list(self._matches(passage, list(positions(map(not_, idle)))))

    def _idle_target(self, unit: str) -> str:
        """A word's default output, or nothing if it is active: second in a rule, or all of one.

        Rules often open with any word at all, so their second word is the better sign of a match.
        """
        parts = alternatives(unit)
        if self._patterns.mask(parts[0]) & self._active_places or len(parts) < 2:
            return ""
        return parts[1]

    def _starts(self, passage: Passage, active: list[int]) -> Iterator[int]:
        """In order, the positions at which a rule may match."""
        for position in active:
            mask = self._masks[passage.units[position]]
            if position and mask & self._second_places:
                yield position - 1
            if mask & self._sole_places:
                yield position

    def _matches(self, passage: Passage, active: list[int]) -> Iterator[Match]:
        variables = self._definitions.variables.copy()
        done = 0
        for start in self._starts(passage, active):
            if start < done:
                continue
            rules = self._patterns.candidates(self._masks[passage.units[start]])
            if not (rules and (matched := rules.matching(passage, start, self._masks))):
                continue
            # The build lays longer rules out first.
            number = rules.rules(matched)[0]
            rule = self._rules[number]
            units = passage.units[start : start + rule.length]
            if variables:
                if any("\n" in blank for blank in passage.blanks[done : start + 1]):
                    variables = self._definitions.variables.copy()
                written = Application(self._definitions, variables, units).run(rule.action)
            else:
                written = self._outputs["\0".join([str(number), *units])]
            done = start + rule.length
            yield Match(start, rule, *written)

    def _stateless_output(self, rule_and_units: str) -> Written:
        number, *units = rule_and_units.split("\0")
        return Application(self._definitions, {}, units).run(self._rules[int(number)].action)


def _target(unit: str) -> str:
    return "".join(alternatives(unit)[1:2])


def _with_wordbound(passage: Passage, targets: list[str], matches: Iterable[Match]) -> Passage:
    """The slower way to write a passage, in which each unit takes its words' wordbound blanks."""
    cut = [*map(split_wordbound, passage.blanks[:-1]), (passage.blanks[-1], "")]
    blanks, bound = [blank for blank, _ in cut], [wordbound for _, wordbound in cut]
    by_start = {match.start: match for match in matches}
    result = Passage([], [blanks[0]])
    start = 0
    while start < len(targets):
        match = by_start.get(start)
        end = start + (match.rule.length if match else 1)
        first = len(result.units)
        _write(result, match.output if match else [targets[start]], blanks[start + 1 : end])
        for at, sources in enumerate(match.sources if match else [[0]], first):
            result.blanks[at] += combined([bound[start + source] for source in sources])
        result.blanks[-1] += blanks[end]
        start = end
    return result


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
