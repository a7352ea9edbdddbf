"""Lays the patterns of a rule file out as the bit table that rules/patterns.py runs."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

ANY_TAG = "<[^>]+>"


class Item(NamedTuple):
    """What one word must be. An empty lemma, case or suffix allows any."""

    lemma: str
    tags: str  # a regular expression
    case: str = ""
    suffix: str = ""


Place = tuple[Item, ...]  # any one of these


def tags_pattern(tags: str, wildcard: str) -> str:
    """n.*.pl as a regular expression. `wildcard` is how often * repeats a tag: + or *."""
    parts = [tag for tag in tags.split(".") if tag]
    return "".join(
        f"(?:{ANY_TAG}){wildcard}" if tag == "*" else f"<{re.escape(tag)}>" for tag in parts
    )


class PatternTable:
    def __init__(self) -> None:
        self._places: dict[tuple[str, str, str], dict[str, list[int]]] = defaultdict(dict)
        self._size = 0
        self._anchors = 0
        self._reach_left: dict[int, int] = defaultdict(int)
        self._reach_right: dict[int, int] = defaultdict(int)

    def add(self, pattern: Sequence[Place], anchor: int) -> int:
        """Add a pattern that is matched outwards from `anchor`, and give that place's bit."""
        bit = self._size + anchor
        self._anchors |= 1 << bit
        for index, place in enumerate(pattern):
            for item in dict.fromkeys(place):
                by_lemma = self._places[item.tags, item.case, item.suffix]
                by_lemma.setdefault(item.lemma, []).append(self._size + index)
            if index != anchor:
                reach = self._reach_left if index < anchor else self._reach_right
                reach[abs(index - anchor)] |= 1 << bit
        self._size += len(pattern)
        return bit

    def records(self) -> dict[str, Any]:
        return {
            "tests": [[*test, by_lemma] for test, by_lemma in self._places.items()],
            "anchors": f"{self._anchors:x}",
            "reach_left": [f"{mask:x}" for _, mask in sorted(self._reach_left.items())],
            "reach_right": [f"{mask:x}" for _, mask in sorted(self._reach_right.items())],
        }
