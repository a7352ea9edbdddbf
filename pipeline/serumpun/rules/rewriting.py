"""Puts what transfer rules write in the place of what they matched, and keeps the blanks."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from serumpun.rules.actions import Node
from serumpun.stream.passage import Passage
from serumpun.stream.wordbound import are_attached, combined, split_wordbound

Finish = Callable[[str], str]


class Rule(NamedTuple):
    length: int
    action: list[Node]
    origin: str


class Match(NamedTuple):
    start: int
    rule: Rule
    output: list[str | None]  # units, with None for each blank
    sources: list[list[int]]  # for each unit, the matched words whose lemmas it took, from 0


def rewritten(passage: Passage, matches: Iterable[Match], finish: Finish) -> Passage:
    """`passage` has each word's output if no rule takes it. `finish` makes a rule's units alike."""
    if are_attached(passage.blanks):
        return _with_wordbound(passage, matches, finish)
    units, blanks = passage
    result = Passage([], [blanks[0]])
    done = 0
    for start, rule, output, _ in matches:
        result.units.extend(units[done:start])
        result.blanks.extend(blanks[done + 1 : start + 1])
        done = start + rule.length
        _write(result, output, blanks[start + 1 : done], finish)
        result.blanks[-1] += blanks[done]
    result.units.extend(units[done:])
    result.blanks.extend(blanks[done + 1 :])
    return result


def _with_wordbound(passage: Passage, matches: Iterable[Match], finish: Finish) -> Passage:
    """The slower way to write a passage, in which each unit takes its words' wordbound blanks."""
    cut = [*map(split_wordbound, passage.blanks[:-1]), (passage.blanks[-1], "")]
    blanks, bound = [blank for blank, _ in cut], [wordbound for _, wordbound in cut]
    by_start = {match.start: match for match in matches}
    result = Passage([], [blanks[0]])
    start = 0
    while start < len(passage.units):
        first = len(result.units)
        if match := by_start.get(start):
            end = start + match.rule.length
            _write(result, match.output, blanks[start + 1 : end], finish)
        else:
            end = start + 1
            _write(result, [passage.units[start]], [], str)
        for at, sources in enumerate(match.sources if match else [[0]], first):
            result.blanks[at] += combined([bound[start + source] for source in sources])
        result.blanks[-1] += blanks[end]
        start = end
    return result


def _write(
    result: Passage, output: list[str | None], inner_blanks: list[str], finish: Finish
) -> None:
    """Each blank that a rule asks for is the next one it matched. Of the rest, only spaces go."""
    waiting = iter(inner_blanks)
    for item in output:
        if item is None:
            result.blanks[-1] += next(waiting, " ")
        else:
            result.units.append(finish(item))
            result.blanks.append("")
    for blank in waiting:
        if blank != " ":
            result.blanks[-1] += blank
