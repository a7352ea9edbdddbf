"""Finds, in parallel text, which of a word's several translations the translator used."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from serumpun.compilers.grammar import Grammar
from serumpun.engine import Engine
from serumpun.formats.text import deformat
from serumpun.memo import Memo
from serumpun.stream.passage import Passage
from serumpun.stream.units import UNKNOWN, alternatives, lemma_and_tags
from serumpun.tools.affixes import clitic_endings

# A translation is looked for this many words from where it is due, or this share of the sentence.
_NEAR_WORDS = 4
_NEAR_SHARE = 0.2
_MARKER = re.compile(r"\{[^{}]+\}")


class Sighting(NamedTuple):
    """A word with several targets, and the one that the reference has. Lemmas are lower-case."""

    passage: Passage  # as lookup left it
    position: int
    wanted: str
    chosen: str  # by the default and the written rules
    written_weight: float  # of the written rules' votes on this word

    def word(self, offset: int = 0) -> str:
        """The source analysis at an offset, or nothing where it is unknown or there is none."""
        at = self.position + offset
        if not 0 <= at < len(self.passage.units):
            return ""
        source = alternatives(self.passage.units[at])[0]
        return "" if source.startswith(UNKNOWN) else source.lower()


def first_target(unit: str) -> str:
    return alternatives(unit)[1].lower()


class Observer:
    """Needs no aligner, since the dictionary says which words to look for. So runs agree."""

    def __init__(self, engine: Engine, grammar: Grammar) -> None:
        self._engine = engine
        endings = "|".join(re.escape(_MARKER.sub("", one)) for one in clitic_endings(grammar))
        self._forms = Memo(lambda target: "".join(engine.generate.forms(target)[:1]).lower())
        self._patterns = Memo(lambda form: re.compile(rf"\b{re.escape(form)}(?:{endings})?\b"))

    def sightings(self, source: str, reference: str) -> Iterator[Sighting]:
        engine, reference = self._engine, reference.lower()
        passage = engine.lookup(engine.pretransfer(engine.tag(engine.analyse(deformat(source)))))
        selected = engine.select(passage).units
        output = [self._forms[alternatives(unit)[1]] for unit in selected]
        reach = max(_NEAR_WORDS, round(_NEAR_SHARE * len(output)))
        for position, unit in enumerate(passage.units):
            word, *targets = alternatives(unit)
            if len(targets) < 2 or any(map(str.isdigit, lemma_and_tags(word)[0])):
                continue
            due = (position + 0.5) / len(output)
            found = [t for t in targets if self._is_near(t, reference, due, reach / len(output))]
            found = [t for t in found if not _overlaps(self._forms[t], output, position)]
            # kereta api in the reference is no sighting of kereta.
            found = [t for t in found if not any(self._is_part(t, other) for other in found)]
            beside = output[max(position - reach, 0) : position]
            beside += output[position + 1 : position + 1 + reach]
            if len(found) == 1 and self._forms[found[0]] not in beside:
                weight = sum(vote.weight for vote in engine.select.votes(passage, position))
                chosen = first_target(selected[position])
                yield Sighting(passage, position, found[0].lower(), chosen, weight)

    def _is_near(self, target: str, reference: str, due: float, tolerance: float) -> bool:
        form = self._forms[target]
        if not form or form not in reference:
            return False
        middles = (sum(match.span()) / 2 for match in self._patterns[form].finditer(reference))
        return any(abs(middle / len(reference) - due) <= tolerance for middle in middles)

    def _is_part(self, target: str, other: str) -> bool:
        form, longer = self._forms[target], self._forms[other]
        return form != longer and bool(self._patterns[form].search(longer))


def _overlaps(form: str, output: list[str], position: int) -> bool:
    """Whether a neighbour gives one end of a multiword, as di does of di bawah."""
    words = form.split()
    before = " ".join(output[:position][-1:]).split()
    after = " ".join(output[position + 1 : position + 2]).split()
    return len(words) > 1 and (before[-1:] == words[:1] or after[:1] == words[-1:])
