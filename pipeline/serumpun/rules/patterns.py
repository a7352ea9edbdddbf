"""Matches all the patterns of a rule file at once.

Each place of each pattern is one bit of a long integer, and a word's mask has the bits of the
places that it can fill. A word `n` places from a pattern's anchor is tested by shifting its mask
`n` bits, so the cost hardly grows with the number of rules.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from serumpun.memo import Memo
from serumpun.stream.passage import Passage
from serumpun.stream.units import lemma_and_tags

ANY_LEMMA = ""

Test = tuple[str, str, dict[str, list[int]]]  # case, suffix, and the places by lemma


def mask_of(places: list[int]) -> int:
    return sum([1 << place for place in places])


def places_of(mask: int) -> Iterator[int]:
    """The bits that are set, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _has_case(lemma: str, case: str) -> bool:
    """As lrx-proc has it: all that is not a capital is lower case, and Aa takes two letters."""
    if case == "AA":
        return all(map(str.isupper, lemma))
    if case == "Aa":
        return len(lemma) > 1 and lemma[0].isupper() and _has_case(lemma[1:], "aa")
    return not any(map(str.isupper, lemma))


class Patterns:
    def __init__(self, table: dict[str, Any]) -> None:
        self._tests = [(re.compile(tags), test) for tags, *test in table["tests"]]
        self._tests_for_tags = Memo(self._select_tests)
        self.anchors = int(table["anchors"], 16)
        # For each distance from the anchor, the anchors of the patterns that reach that far.
        self.reach_left = [int(mask, 16) for mask in table["reach_left"]]
        self.reach_right = [int(mask, 16) for mask in table["reach_right"]]

    def mask(self, reading: str) -> int:
        lemma, tags = lemma_and_tags(reading)
        mask, tests = self._tests_for_tags[tags]
        if not tests:
            return mask
        lower = lemma.lower()
        for case, suffix, places in tests:
            if (case and not _has_case(lemma, case)) or (suffix and not lower.endswith(suffix)):
                continue
            if case or suffix:
                mask |= mask_of(places.get(ANY_LEMMA, []))
            if lower in places:
                mask |= mask_of(places[lower])
            if lemma in places:
                mask |= mask_of(places[lemma])
        return mask

    def matching(self, passage: Passage, position: int, mask: Callable[[str], int]) -> int:
        """The anchor bits of the patterns that match with their anchor at `position`."""
        units, blanks = passage
        alive = mask(units[position]) & self.anchors
        for distance, reach in enumerate(self.reach_right, 1):
            if not (open_ := alive & reach):
                break
            other = position + distance
            if other == len(units) or "\n" in blanks[other]:
                alive ^= open_
                break
            alive ^= open_ ^ (open_ & (mask(units[other]) >> distance))
        for distance, reach in enumerate(self.reach_left, 1):
            if not (open_ := alive & reach):
                break
            other = position - distance
            if other < 0 or "\n" in blanks[other + 1]:
                alive ^= open_
                break
            alive ^= open_ ^ (open_ & (mask(units[other]) << distance))
        return alive

    def _select_tests(self, tags: str) -> tuple[int, list[Test]]:
        """What these tags match whatever the lemma, and the tests that depend on the lemma."""
        mask = 0
        tests: list[Test] = []
        for pattern, (case, suffix, places) in self._tests:
            if pattern.fullmatch(tags):
                if not (case or suffix):
                    mask |= mask_of(places.get(ANY_LEMMA, []))
                if case or suffix or len(places) > (ANY_LEMMA in places):
                    tests.append((case, suffix, places))
        return mask, tests
