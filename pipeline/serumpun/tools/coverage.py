"""Counts how much of a corpus the dictionaries know, and how ambiguous it is."""

from collections import Counter, defaultdict
from typing import Any

from serumpun.engine import Engine
from serumpun.formats.text import deformat, reformat
from serumpun.pairs import DEFAULT_PAIR
from serumpun.stream.passage import Passage
from serumpun.stream.units import UNKNOWN, alternatives, lemma_and_tags
from serumpun.tools.reports import excerpt, ratio
from serumpun.tools.trace import text_of

_EXAMPLES = 3


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def _is_lower_case(word: str) -> bool:
    return word.islower() and not any(map(str.isdigit, word))


class Coverage:
    def __init__(self, engine: Engine, pair: str = DEFAULT_PAIR) -> None:
        self._engine = engine
        self._pair = pair
        self._analysed: Counter[str] = Counter()
        self._to_generate: Counter[str] = Counter()
        self._examples: dict[str, list[str]] = defaultdict(list)

    def add(self, line: str) -> str:
        """Count a line, and return its translation."""
        engine = self._engine
        analysed = engine.analyse(deformat(line, self._pair))
        looked_up = engine.lookup(engine.pretransfer(engine.tag(analysed)))
        transferred = engine.transfer(engine.select(looked_up))
        self._analysed.update(analysed.units)
        self._to_generate.update(transferred.units)
        self._keep_examples(analysed)
        return reformat(engine.generate(transferred))

    def _keep_examples(self, analysed: Passage) -> None:
        wanted = {
            unit: position
            for position, unit in enumerate(analysed.units)
            if f"/{UNKNOWN}" in unit and len(self._examples[unit]) < _EXAMPLES
        }
        if not wanted:
            return
        surfaces = [alternatives(unit)[0] for unit in analysed.units]
        line = text_of(analysed.around(surfaces))
        starts, end = [], 0
        for blank, surface in zip(analysed.blanks, surfaces, strict=False):
            starts.append(end + len(text_of(blank)))
            end = starts[-1] + len(text_of(surface))
        for unit, position in wanted.items():
            start = starts[position]
            example = excerpt(line, start, start + len(surfaces[position]))
            if example not in self._examples[unit]:
                self._examples[unit].append(example)

    def report(self, top: int | None, only_lower_case: bool = False) -> dict[str, Any]:
        words: Counter[str] = Counter()
        known: set[str] = set()
        totals: Counter[str] = Counter()
        unknown = []
        for unit, count in self._analysed.items():
            surface, *readings = alternatives(unit)
            if not (inside := list(filter(_has_letter, surface.split()))):
                continue
            is_known = not readings[0].startswith(UNKNOWN)
            for word in inside:
                words[word] += count
                totals["known"] += count * is_known
                if _is_lower_case(word):
                    totals["lower"] += count
                    totals["lower known"] += count * is_known
            if is_known:
                known.update(inside)
                totals["units"] += count
                totals["analyses"] += count * len(readings)
            elif _is_lower_case(surface) or not only_lower_case:
                unknown.append((-count, surface, self._examples[unit]))
        return {
            "words": _tally(totals["known"], words.total()),
            "lower_case_words": _tally(totals["lower known"], totals["lower"]),
            "distinct_words": _tally(len(known), len(words)),
            "mean_ambiguity": ratio(totals["analyses"], totals["units"]),
            "mean_generation": self._mean_generation(),
            "unknown": [
                {"word": word, "count": -rank, "examples": examples}
                for rank, word, examples in sorted(unknown)[:top]
            ],
        }

    def _mean_generation(self) -> float | None:
        forms = analyses = 0
        for unit, count in self._to_generate.items():
            if not unit.startswith(UNKNOWN) and _has_letter(lemma_and_tags(unit)[0]):
                analyses += count
                forms += count * len(self._engine.generate.forms(unit))
        return ratio(forms, analyses)


def _tally(known: int, total: int) -> dict[str, float | None]:
    return {"known": known, "total": total, "share": ratio(known, total)}
