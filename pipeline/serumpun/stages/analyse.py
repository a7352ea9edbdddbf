"""Morphological analysis: from deformatted text to ^surface/reading/reading$."""

import os
import re
from operator import contains

from serumpun.case import Recase, as_listed, each_upper, spellings
from serumpun.memo import Memo
from serumpun.stream.passage import SUPERBLANK, Passage, positions, split_passage
from serumpun.stream.units import UNKNOWN, joined_words, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.network import END, START, Network, Paths

_JOINERS = "-."
_HEAD_LENGTH = 3
_NOTHING: frozenset[str] = frozenset()

# A token's unit; the heads of the tokens that could extend it to a longer unit; its own head.
Entry = tuple[str, frozenset[str], str]


def _token_pattern(punctuation: str) -> re.Pattern[str]:
    """A blank, then a token: a run of letters and digits, or one sign that the network knows."""
    signs = re.escape(punctuation)
    run = r"[^\W_]+"
    inner = r"[\u0300-\u036f]+[^\W_]*|(?:['’]|_+|(?<=\d)[.,:](?=\d))" + run
    blank = rf"(?:[^\w\\\[{signs}]|_|{SUPERBLANK}|\\.)*"
    return re.compile(rf"( ?|{blank})(?:({run}(?:{inner})*|[{signs}])|\Z)", re.DOTALL)


class Analyser:
    def __init__(self, folder: str) -> None:
        self._network = Network(os.path.join(folder, names.ANALYSER))
        self._guesser = Network(os.path.join(folder, names.GUESSER))
        signs = {reads for reads, _, _ in self._network.arcs(0) if not reads.isalnum()}
        self._tokens = _token_pattern("".join(sorted(signs)))
        self._entries = Memo(self._entry)
        self._after_head = Memo(lambda head: self._network.walk(START, head))
        self._followers_of_state: dict[int, frozenset[str]] = {}

    def __call__(self, text: str) -> Passage:
        tokens, blanks = split_passage(self._tokens, text)
        if not tokens:
            return Passage(tokens, blanks)
        units, followers, heads = zip(*map(self._entries.__getitem__, tokens), strict=True)
        result = Passage([], [])
        done = 0
        for start in positions(map(contains, followers, heads[1:])):
            if start >= done and (longest := self._longest(tokens, blanks, heads, start)):
                result.units.extend(units[done:start])
                result.blanks.extend(blanks[done : start + 1])
                unit, done = longest
                result.units.append(unit)
        result.units.extend(units[done:])
        result.blanks.extend(blanks[done:])
        return result

    def readings(self, surface: str) -> list[str]:
        """Every analysis of `surface` as one unit."""
        found = self._entries[surface][0].split("/")[1:]
        return [] if found[0].startswith(UNKNOWN) else found

    def _longest(
        self, tokens: list[str], blanks: list[str], heads: tuple[str, ...], start: int
    ) -> tuple[str, int] | None:
        """The longest known unit of several tokens from `start`, and the token after it."""
        longest = None
        surface = tokens[start]
        for position in range(start + 1, len(tokens)):
            if blanks[position] not in (" ", ""):
                break
            surface += blanks[position] + tokens[position]
            unit, followers, _ = self._entries[surface]
            if unit[len(surface) + 1] != UNKNOWN:
                longest = unit, position + 1
            if position + 1 == len(tokens) or heads[position + 1] not in followers:
                break
        return longest

    def _entry(self, surface: str) -> Entry:
        readings: list[str] = []
        followers = _NOTHING
        forms = spellings(surface)
        for form, recase in forms:
            if paths := self._walk(form):
                readings += self._readings(paths, surface, recase)
                for state, _ in paths:
                    if more := self._followers(state, form[-1]):
                        followers = followers | more if followers else more
        if not readings:
            readings = self._last_resort(surface, forms)
        elif len(readings) > 1:
            readings = sorted(set(readings))
        unit = f"{surface}/{'/'.join(readings) or UNKNOWN + surface}"
        return unit, followers, surface[:_HEAD_LENGTH].lower()

    def _walk(self, form: str) -> Paths:
        paths = self._after_head[form[:_HEAD_LENGTH]]
        return paths and self._network.walk(paths, form[_HEAD_LENGTH:])

    def _readings(self, paths: Paths, surface: str, recase: Recase) -> list[str]:
        readings = self._network.outputs(paths)
        if recase is as_listed:
            return readings
        return [cased for reading in readings if (cased := _recased(reading, surface, recase))]

    def _last_resort(self, surface: str, forms: list[tuple[str, Recase]]) -> list[str]:
        """A name typed without its capital, or a guess from the word's ending."""
        paths = surface.islower() and self._walk(surface.capitalize())
        if paths and (found := self._readings(paths, surface, str.lower)):
            return sorted(set(found))
        for form, recase in forms[:2]:
            if guesses := self._guesser.outputs(START, form[::-1]):
                return [_recased(guess[::-1], surface, recase) or guess[::-1] for guess in guesses]
        return []

    def _followers(self, state: int, last: str) -> frozenset[str]:
        """The heads of the tokens that the network can go on with, from the end of a token."""
        if last in _JOINERS:
            return frozenset(self._heads(state, "")) | self._followers(state, " ")
        followers = self._followers_of_state.get(state)
        if followers is None:
            found: list[str] = []
            for reads, _, target in self._network.arcs(state):
                if reads == " ":
                    found += self._heads(target, "")
                elif reads in _JOINERS:
                    found.append(reads)
            followers = self._followers_of_state[state] = frozenset(found)
        return followers

    def _heads(self, state: int, head: str) -> list[str]:
        if len(head) == _HEAD_LENGTH:
            return [head]
        found = []
        for reads, _, target in self._network.arcs(state):
            if reads == END or not (reads.isalnum() or reads == "'"):
                found.append(head)
            else:
                found += self._heads(target, head + reads.lower())
        return found


def _recased(reading: str, surface: str, recase: Recase) -> str | None:
    """The reading with the surface's case on its lemma, or None if the lemma cannot carry it."""
    if recase is str.upper:
        words = map(lemma_and_tags, joined_words(reading))
        cased = "+".join([lemma.upper() + tags for lemma, tags in words])
    else:
        lemma, tags = lemma_and_tags(reading)
        if recase is each_upper and sum(map(lemma.count, " -")) != sum(map(surface.count, " -")):
            return None
        cased = recase(lemma) + tags
    return cased if cased != reading else None
