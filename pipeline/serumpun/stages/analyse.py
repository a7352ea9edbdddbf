"""Morphological analysis: from deformatted text to ^surface/reading/reading$."""

import os
from collections.abc import Mapping
from itertools import compress, count

from serumpun.analysis.form import Form
from serumpun.analysis.tokens import token_pattern
from serumpun.analysis.walker import Facts, Walker, head_of, heads_in
from serumpun.case import Recase, as_listed, each_upper, spellings, spellings_or_name
from serumpun.memo import Memo
from serumpun.stream.passage import AFTER_ADDED_STOP, Passage, split_passage
from serumpun.stream.units import UNKNOWN, joined_words, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.network import START, Network
from serumpun.tables.records import read_records

PLURAL = "<pl>"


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
        self._forms = Memo(self.form)

    def __call__(self, text: str) -> Passage:
        forms, blanks = self.cut(text, self._forms)
        return Passage([form.unit for form in forms], blanks)

    def cut(self, text: str, known: Mapping[str, Form]) -> tuple[list[Form], list[str]]:
        """The form of each unit, and the blanks around them. `known` is a memo of `form`."""
        tokens, blanks = split_passage(self._tokens, text)
        forms = list(map(known.__getitem__, tokens))
        neighbours = zip(count(), forms, forms[1:], strict=False)
        starts = [at for at, form, following in neighbours if following.head in form.followers]
        kept = [True] * len(blanks)
        done = 0
        for start in starts:
            if start >= done and (longest := _longest(tokens, blanks, forms, start, known)):
                forms[start], done = longest
                kept[start + 1 : done] = [False] * (done - start - 1)
        return list(compress(forms, kept)), list(compress(blanks, kept))

    def readings(self, surface: str) -> list[str]:
        """Every analysis of `surface` as one unit."""
        found = self._forms[surface].unit.split("/")[1:]
        return [] if found[0].startswith(UNKNOWN) else found

    def form(self, surface: str) -> Form:
        lower = surface.lower()
        row = self._index.get(lower)
        fields = row.split("\t") if row else []
        readings = followers = ""
        if fields and fields[0] == surface == lower and fields[1]:
            readings, followers = fields[1], fields[2]
        elif lower.endswith(self._unindexed_ends) or lower.startswith(self._unindexed_starts):
            readings, followers = self._facts(surface, fields, walk=True)
        elif fields or not lower.replace(" ", "").isalpha():
            readings, followers = self._facts(surface, fields, walk=not fields)
        if not readings and lower.endswith(self._guessed_ends):
            readings = self._guess(surface)
        unit = f"{surface}/{readings or UNKNOWN + surface}"
        return Form(unit, head_of(surface), heads_in(followers))

    def _facts(self, surface: str, fields: list[str], walk: bool) -> Facts:
        """The facts of all the ways in which a lexicon may spell the surface.

        `fields` has three for each spelling in the index: itself, its readings and its followers.
        """
        readings: list[str] = []
        followers = ""
        indexed = fields[::3]
        for form, recase in spellings_or_name(surface):
            # A name typed without its capital (senin, jepang) is a last resort.
            if recase is str.lower and readings:
                break
            if form in indexed:
                at = 3 * indexed.index(form)
                found, more = fields[at + 1], fields[at + 2]
            elif walk:
                found, more = self._walker.facts(form)
            else:
                continue
            followers += more
            for reading in found.split("/") if found else ():
                if cased := reading if recase is as_listed else _recased(reading, surface, recase):
                    readings.append(cased)
        return "/".join(sorted(set(readings)) if len(readings) > 1 else readings), followers

    def _guess(self, surface: str) -> str:
        for form, recase in spellings(surface)[:2]:
            if guesses := self._guesser.outputs(START, form[::-1]):
                readings = [guess[::-1] for guess in guesses]
                return "/".join([_recased(one, surface, recase) or one for one in readings])
        return ""


def _longest(
    tokens: list[str], blanks: list[str], forms: list[Form], start: int, known: Mapping[str, Form]
) -> tuple[Form, int] | None:
    """The longest known unit of several tokens from `start`, and the token after it."""
    longest = None
    surface = tokens[start]
    position = start + 1
    while (blank := blanks[position]) in (" ", ""):
        token = tokens[position]
        position += 1
        if token == "." and blanks[position].startswith(AFTER_ADDED_STOP):
            break
        surface += blank + token
        form = known[surface]
        if _is_known(form, surface) and not (
            blank and _halves_a_word(tokens, blanks, position, known)
        ):
            longest = form, position
        if position == len(tokens) or forms[position].head not in form.followers:
            break
    return longest


def _halves_a_word(
    tokens: list[str], blanks: list[str], end: int, known: Mapping[str, Form]
) -> bool:
    """Whether a multiword that stops before `end` would take only half of jasa-jasa."""
    if end + 1 >= len(tokens) or tokens[end] != "-" or blanks[end] or blanks[end + 1]:
        return False
    word = "".join(tokens[end - 1 : end + 2])
    return _is_known(known[word], word)


def _is_known(form: Form, surface: str) -> bool:
    return form.unit[len(surface) + 1] != UNKNOWN


def _recased(reading: str, surface: str, recase: Recase) -> str | None:
    """The reading with the surface's case on its lemma, or None if its parts carry it better."""
    if recase is str.upper:
        words = map(lemma_and_tags, joined_words(reading))
        cased = "+".join([lemma.upper() + tags for lemma, tags in words])
    else:
        lemma, bracket, tags = reading.partition("<")
        if recase is each_upper and _is_plain_plural(surface, tags):
            return None
        cased = recase(lemma) + bracket + tags
    return cased if cased != reading else None


def _is_plain_plural(surface: str, tags: str) -> bool:
    """One lemma cannot carry the two capitals of Mobil-Mobil, but each half means what it did."""
    first, _, second = surface.partition("-")
    return PLURAL in tags and second.startswith(first) and " " not in surface
