"""Matches the patterns of a rule file, at a cost that hardly grows with their number.

A place is what one word of a pattern must be, and a word's mask has a bit for each place that it
can fill. Patterns are filed under the place of their anchor, and are read only once a word that
can fill it turns up. Those of one word are then matched all at once, each as one bit.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from serumpun.memo import Memo, OnDemand
from serumpun.rules.tags import tag_pattern
from serumpun.stream.passage import Passage
from serumpun.stream.units import lemma_and_tags
from serumpun.tables.records import IndexedRecords

# The keys of the table that compilers/patterns.py writes. The last two go before a name.
OUTLINE = "patterns"
LEMMA = "lemma "
ANCHOR = "anchor "

_CASES = ("aa", "Aa", "AA")


class Pattern(NamedTuple):
    number: int  # in the order in which the build added it
    places: list[int]
    anchor: int  # an index into the places
    rule: Any


def mask_of(bits: Iterable[int]) -> int:
    return sum([1 << bit for bit in set(bits)])


def bits_of(mask: int) -> Iterator[int]:
    """The bits that are set, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Candidates:
    """The patterns that one word can be the anchor of."""

    def __init__(self, patterns: list[Pattern]) -> None:
        self._patterns = patterns
        self._all = (1 << len(patterns)) - 1
        # By distance from the anchor and then by place, the patterns that ask for it there.
        asking: dict[int, dict[int, int]] = {}
        for bit, pattern in enumerate(patterns):
            for offset, place in enumerate(pattern.places, -pattern.anchor):
                if offset:
                    by_place = asking.setdefault(offset, {})
                    by_place[place] = by_place.get(place, 0) | 1 << bit
        self._steps = [
            (
                offset,
                sum(by_place.values()),
                mask_of(by_place),
                OnDemand(partial(_spared, by_place)),
            )
            for offset, by_place in sorted(asking.items(), key=lambda item: abs(item[0]))
        ]

    def matching(self, passage: Passage, position: int, masks: Mapping[str, int]) -> int:
        """A bit for each pattern that matches with its anchor at `position`."""
        units, blanks = passage.units, passage.blanks
        alive = self._all
        for offset, reaching, places, spared in self._steps:
            if alive & reaching:
                other = position + offset
                if 0 <= other < len(units) and "\n" not in blanks[other + (offset < 0)]:
                    alive &= spared[masks[units[other]] & places]
                else:
                    alive &= ~reaching
                if not alive:
                    break
        return alive

    def first_rule(self, matched: int) -> Any:
        return self._patterns[(matched & -matched).bit_length() - 1].rule

    def rules(self, matched: int) -> list[Any]:
        """The rule of each pattern that matched, in the order in which they were added."""
        return [self._patterns[bit].rule for bit in bits_of(matched)]


def _spared(by_place: dict[int, int], filled: int) -> int:
    """All the patterns but those that ask a word for a place that it does not fill."""
    return ~sum(by_place.values()) | sum([by_place[place] for place in bits_of(filled)])


class Patterns:
    def __init__(self, table: IndexedRecords) -> None:
        self._table = table
        outline = table[OUTLINE]
        self._anchors = int(outline["anchors"], 16)
        self._lemmas = frozenset(outline["lemmas"])
        self._any_lemma = [
            (tag_pattern(tags), case, suffix, int(mask, 16))
            for tags, case, suffix, mask in outline["any_lemma"]
        ]
        self._by_tags = Memo(self._tests_of_tags)
        self._by_lemma = Memo(lambda lemma: table[LEMMA + lemma])
        self._anchored_at = cache(self._read_candidates)

    def mask(self, reading: str) -> int:
        lemma, tags = lemma_and_tags(reading)
        by_case, suffix_tests = self._by_tags[tags]
        mask = by_case[_case_of(lemma) if len(by_case) > 1 else ""]
        lower = lemma.lower()
        for suffix, places in suffix_tests:
            if lower.endswith(suffix):
                mask |= places
        if lower in self._lemmas:
            mask |= self._mask_by_name(lower, tags)
        if lemma in self._lemmas and lemma != lower:
            mask |= self._mask_by_name(lemma, tags)
        return mask

    def candidates(self, mask: int) -> Candidates | None:
        anchors = mask & self._anchors
        return self._anchored_at(anchors) if anchors else None

    def _read_candidates(self, anchors: int) -> Candidates:
        rows = [row for place in bits_of(anchors) for row in self._table[f"{ANCHOR}{place}"]]
        return Candidates(sorted(map(Pattern._make, rows)))

    def _mask_by_name(self, lemma: str, tags: str) -> int:
        mask = 0
        for pattern, places in self._by_lemma[lemma]:
            if tag_pattern(pattern).fits(tags):
                for place in places:
                    mask |= 1 << place
        return mask

    def _tests_of_tags(self, tags: str) -> tuple[dict[str, int], list[tuple[str, int]]]:
        """What these tags fill, by the lemma's case if that matters, and by its suffix."""
        by_case = dict.fromkeys(["", *_CASES], 0)
        suffix_tests = []
        for pattern, case, suffix, places in self._any_lemma:
            if not pattern.fits(tags):
                continue
            if suffix:
                suffix_tests.append((suffix, places))
            else:
                for fitting in [case] if case else by_case:
                    by_case[fitting] |= places
        return by_case if len(set(by_case.values())) > 1 else {"": by_case[""]}, suffix_tests


def _case_of(lemma: str) -> str:
    """As lrx-proc has it: all that is not a capital is lower case, and Aa takes two letters."""
    if lemma.islower() or not any(map(str.isupper, lemma)):
        return "aa"
    if all(map(str.isupper, lemma)):
        return "AA"
    return "Aa" if lemma[0].isupper() and _case_of(lemma[1:]) == "aa" else ""
