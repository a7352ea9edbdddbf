"""Lays the patterns of a rule file out as the table that rules/patterns.py runs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from serumpun.rules.patterns import ANCHOR, LEMMA, OUTLINE, Pattern, mask_of


class Item(NamedTuple):
    """What one word must be. An empty lemma, case or suffix allows any; at most one is given."""

    lemma: str
    tags: str  # a pattern, as in rules/tags.py
    case: str = ""
    suffix: str = ""


Place = tuple[Item, ...]  # any one of these


def tags_pattern(tags: str, wildcard: str) -> str:
    """n.*.pl as <n>*<pl>. `wildcard` is how often * repeats a tag: + or *."""
    return "".join(wildcard if tag == "*" else f"<{tag}>" for tag in tags.split(".") if tag)


class PatternTable:
    def __init__(self) -> None:
        self._numbers: dict[Place, int] = {}
        self._patterns: list[Pattern] = []

    def add(self, pattern: Sequence[Place], anchor: int, rule: Any) -> None:
        """Add a pattern that is matched outwards from `anchor`, and what a match is to give."""
        places = [self._numbers.setdefault(place, len(self._numbers)) for place in pattern]
        self._patterns.append(Pattern(len(self._patterns), places, anchor, rule))

    def mask(self, places: Iterable[Place]) -> str:
        return _written(self._numbers[place] for place in places)

    def records(self) -> dict[str, Any]:
        filling: dict[Item, list[int]] = defaultdict(list)
        for place, number in self._numbers.items():
            for item in dict.fromkeys(place):
                filling[item].append(number)
        rows: dict[str, list[Any]] = defaultdict(list)
        any_lemma = []
        for item, places in filling.items():
            if item.lemma:
                rows[LEMMA + item.lemma].append([item.tags, places])
            else:
                any_lemma.append([item.tags, item.case, item.suffix, _written(places)])
        anchors = set()
        for pattern in self._patterns:
            anchors.add(place_number := pattern.places[pattern.anchor])
            rows[f"{ANCHOR}{place_number}"].append(pattern)
        lemmas = sorted({item.lemma for item in filling} - {""})
        outline = {"anchors": _written(anchors), "lemmas": lemmas, "any_lemma": any_lemma}
        return {OUTLINE: outline, **rows}


def _written(places: Iterable[int]) -> str:
    """A mask in hexadecimal, since Python refuses to read very long decimal numbers."""
    return f"{mask_of(places):x}"
