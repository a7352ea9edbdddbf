"""Follows a line through the stages, and keeps what each did to each word, and why."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from serumpun.engine import Engine
from serumpun.formats.text import deformat, reformat
from serumpun.pairs import DEFAULT_PAIR
from serumpun.stream.passage import SUPERBLANK, Passage
from serumpun.stream.units import UNKNOWN, alternatives, unescape

_ESCAPE_OR_SUPERBLANK = re.compile(rf"\\.|{SUPERBLANK}", re.DOTALL)


@dataclass
class Candidate:
    target: str
    entry: str  # its file and line


@dataclass
class SelectionRule:
    rule: str  # its file and line
    operation: str
    targets: list[str]
    weight: float


@dataclass
class Part:
    """What is looked up: a whole word, or a host or a clitic."""

    analysis: str
    candidates: list[Candidate]
    selection_rules: list[SelectionRule]
    target: str | None
    entry: str | None


@dataclass
class Word:
    surface: str
    unknown: bool
    analyses: list[str]
    chosen: str | None
    parts: list[Part]


@dataclass
class Span:
    """One word, the words that transfer rules tie together, or (with no words) a blank."""

    source: str
    output: str
    words: list[Word] = field(default_factory=list)
    transfer_rules: list[str] = field(default_factory=list)


def text_of(stream: str) -> str:
    """Any piece of a stream as text, less the deformatter's notes, which only work as a whole."""
    if "[<" in stream:
        stream = _ESCAPE_OR_SUPERBLANK.sub(lambda it: "" if it[0][:2] == "[<" else it[0], stream)
    return reformat(stream)


def trace(engine: Engine, line: str, pair: str = DEFAULT_PAIR) -> list[Span]:
    """Spans whose sources add up to the line, and whose outputs add up to its translation.

    Both are as the stages see them: the deformatter may have evened out odd spacing.
    """
    analysed = engine.analyse(deformat(line, pair))
    tagged = engine.tag(analysed)
    looked_up = engine.lookup(engine.pretransfer(tagged))
    selected = engine.select(looked_up)
    transferred = engine.transfer(selected)

    sizes = [len(engine.pretransfer(Passage([unit], ["", ""])).units) for unit in tagged.units]
    first_parts = list(accumulate(sizes, initial=0))
    words = [
        _word(
            unit, reading, [_part(engine, looked_up, selected, at) for at in range(at, at + size)]
        )
        for unit, reading, at, size in zip(
            analysed.units, tagged.units, first_parts[:-1], sizes, strict=True
        )
    ]

    source = _Cutter(Passage([alternatives(unit)[0] for unit in analysed.units], analysed.blanks))
    forms = [engine.generate(Passage([unit], ["", ""])) for unit in transferred.units]
    output = _Cutter(Passage(forms, transferred.blanks))
    spans = []
    for group, written, rules in _groups(engine, selected, first_parts):
        spans.append(Span(source.blank(), output.blank()))
        spans.append(
            Span(source.units(len(words[group])), output.units(written), words[group], rules)
        )
    spans.append(Span(source.blank(), output.blank()))
    return [span for span in spans if span.source or span.output]


def _word(unit: str, reading: str, parts: list[Part]) -> Word:
    surface, *analyses = map(unescape, alternatives(unit))
    if reading.startswith(UNKNOWN):
        return Word(surface, True, [], None, [])
    return Word(surface, False, analyses, unescape(reading), parts)


def _part(engine: Engine, looked_up: Passage, selected: Passage, position: int) -> Part:
    analysis, target, *_ = alternatives(selected.units[position])
    if not (found := engine.lookup.translation(analysis)):
        return Part(unescape(analysis), [], [], None, None)
    rules = []
    for vote in engine.select.votes(looked_up, position) if len(found.targets) > 1 else []:
        if named := [unescape(option) for option in found.targets if vote.names(option)]:
            rules.append(SelectionRule(vote.origin, vote.operation, named, vote.weight))
    candidates = list(map(Candidate, map(unescape, found.targets), found.origins))
    entry = found.origins[found.targets.index(target)]
    return Part(unescape(analysis), candidates, rules, unescape(target), entry)


def _groups(
    engine: Engine, selected: Passage, first_parts: list[int]
) -> Iterator[tuple[slice, int, list[str]]]:
    """Each shortest run of words that no rule reaches out of, its count of outputs, its rules."""
    matches = {match.start: match for match in engine.transfer.matches(selected)}
    word_at = {part: word for word, part in enumerate(first_parts)}
    position = first_word = written = 0
    rules: list[str] = []
    while position < len(selected.units):
        if match := matches.get(position):
            position += match.rule.length
            written += len(match.output) - match.output.count(None)
            rules.append(match.rule.origin)
        else:
            position += 1
            written += 1
        if position in word_at:
            yield slice(first_word, word_at[position]), written, rules
            first_word, written, rules = word_at[position], 0, []


class _Cutter:
    """Hands out a passage from left to right, as plain text."""

    def __init__(self, passage: Passage) -> None:
        self._passage = passage
        self._position = 0
        self._blank_is_due = True

    def blank(self) -> str:
        """Nothing after a run of no units: the blanks around a deleted word are one."""
        due, self._blank_is_due = self._blank_is_due, False
        return text_of(self._passage.blanks[self._position]) if due else ""

    def units(self, count: int) -> str:
        if not count:
            return ""
        units, blanks = self._passage
        start, end = self._position, self._position + count
        self._position, self._blank_is_due = end, True
        run = Passage(units[start:end], ["", *blanks[start + 1 : end], ""])
        return text_of(run.around(run.units))
