"""Morphological analysis: from deformatted text to ^surface/reading/reading$."""

import os
from operator import contains, itemgetter

from serumpun.analysis.tokens import token_pattern
from serumpun.analysis.walker import Facts, Walker, head_of
from serumpun.case import Recase, as_listed, each_upper, spellings
from serumpun.memo import Memo
from serumpun.stream.passage import AFTER_ADDED_STOP, Passage, positions, split_passage
from serumpun.stream.units import UNKNOWN, joined_words, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.network import START, Network
from serumpun.tables.records import read_records

# A token's unit; the heads of the tokens that could extend it to a longer unit; its own head.
Entry = tuple[str, str, str]
_unit, _followers, _head = itemgetter(0), itemgetter(1), itemgetter(2)


class Analyser:
    """The build has walked the network for every form without clitics, and indexed the answers.

    The network is walked now only for the forms that the index cannot hold.
    """

    def __init__(self, folder: str) -> None:
        self._index = MappedTable(os.path.join(folder, names.ANALYSER_INDEX))
        self._walker = Walker(Network(os.path.join(folder, names.ANALYSER)))
        self._guesser = Network(os.path.join(folder, names.GUESSER))
        outline = read_records(os.path.join(folder, names.ANALYSER_OUTLINE))
        self._tokens = token_pattern(outline["punctuation"])
        self._unindexed_starts = tuple(outline["unindexed_starts"])
        self._unindexed_ends = tuple(outline["unindexed_ends"])
        self._guessed_ends = tuple(outline["guessed_ends"])
        self._entries = Memo(self._entry)

    def __call__(self, text: str) -> Passage:
        tokens, blanks = split_passage(self._tokens, text)
        entries = list(map(self._entries.__getitem__, tokens))
        units = list(map(_unit, entries))
        result = Passage([], [])
        done = 0
        for start in positions(map(contains, map(_followers, entries), map(_head, entries[1:]))):
            if start >= done and (longest := self._longest(tokens, blanks, entries, start)):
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
        self, tokens: list[str], blanks: list[str], entries: list[Entry], start: int
    ) -> tuple[str, int] | None:
        """The longest known unit of several tokens from `start`, and the token after it."""
        longest = None
        surface = tokens[start]
        for position in range(start + 1, len(tokens)):
            if blanks[position] not in (" ", ""):
                break
            if tokens[position] == "." and blanks[position + 1].startswith(AFTER_ADDED_STOP):
                break
            surface += blanks[position] + tokens[position]
            unit, followers, _ = self._entries[surface]
            if unit[len(surface) + 1] != UNKNOWN:
                longest = unit, position + 1
            if position + 1 == len(tokens) or entries[position + 1][2] not in followers:
                break
        return longest

    def _entry(self, surface: str) -> Entry:
        lower = surface.lower()
        row = self._index.get(lower)
        readings = followers = ""
        if row is not None:
            fields = row.split("\t")
            if fields[0] == surface == lower and fields[1]:
                return f"{surface}/{fields[1]}", fields[2], head_of(surface)
            indexed = {
                fields[at]: (fields[at + 1], fields[at + 2]) for at in range(0, len(fields), 3)
            }
            readings, followers = self._facts(surface, indexed, self._may_have_clitic(lower))
        elif self._may_have_clitic(lower) or not lower.replace(" ", "").isalpha():
            readings, followers = self._facts(surface, {}, True)
        if not readings and lower.endswith(self._guessed_ends):
            readings = self._guess(surface)
        return f"{surface}/{readings or UNKNOWN + surface}", followers, head_of(surface)

    def _may_have_clitic(self, lower: str) -> bool:
        return lower.endswith(self._unindexed_ends) or lower.startswith(self._unindexed_starts)

    def _facts(self, surface: str, indexed: dict[str, Facts], walk: bool) -> Facts:
        """The facts of all the ways in which a lexicon may spell the surface."""
        readings: list[str] = []
        followers = ""
        forms = spellings(surface)
        if surface.islower():
            forms.append((surface.capitalize(), str.lower))
        for form, recase in forms:
            # A name typed without its capital (senin, jepang) is a last resort.
            if recase is str.lower and readings:
                break
            found, more = indexed.get(form) or (self._walker.facts(form) if walk else ("", ""))
            followers += more
            if found and recase is as_listed:
                readings += found.split("/")
            elif found:
                readings += filter(
                    None, [_recased(one, surface, recase) for one in found.split("/")]
                )
        return "/".join(sorted(set(readings)) if len(readings) > 1 else readings), followers

    def _guess(self, surface: str) -> str:
        for form, recase in spellings(surface)[:2]:
            if guesses := self._guesser.outputs(START, form[::-1]):
                readings = [guess[::-1] for guess in guesses]
                return "/".join([_recased(one, surface, recase) or one for one in readings])
        return ""


def _recased(reading: str, surface: str, recase: Recase) -> str | None:
    """The reading with the surface's case on its lemma, or None if the lemma cannot carry it."""
    if recase is str.upper:
        words = map(lemma_and_tags, joined_words(reading))
        cased = "+".join([lemma.upper() + tags for lemma, tags in words])
    else:
        lemma, bracket, tags = reading.partition("<")
        if recase is each_upper and sum(map(lemma.count, " -")) != sum(map(surface.count, " -")):
            return None
        cased = recase(lemma) + bracket + tags
    return cased if cased != reading else None
