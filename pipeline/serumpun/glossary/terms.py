"""Finds a glossary's terms in text, and gives their translations the same form."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from heapq import merge
from unicodedata import normalize

from serumpun.case import each_upper, first_upper
from serumpun.formats.spans import Span
from serumpun.glossary.clitics import shared_clitics
from serumpun.memo import Memo

_TOKEN = re.compile(r"[^\W_][\w\u0300-\u036f]*(?<!_)|\S")
_HYPHENATED = re.compile(r"(?<![\w-])\w++(?:-\w++)++")
_LINE = re.compile(r"[^\s\0](?:[^\r\n\0\t]*[^\s\0])?")
_SENTENCE = re.compile(r"\S.*?(?:[.!?][\"”')]*(?= )|$)")
# Word processors curl quotation marks as they are typed, and spreadsheets do not.
_STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")


class Glossary:
    def __init__(self, pair: str, terms: dict[str, str], segments: dict[str, str]) -> None:
        self.pair = pair
        self.terms = terms
        self.segments = segments

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Glossary, (self.pair, self.terms, self.segments)

    def spans(self, text: str, protected: list[Span]) -> list[Span]:
        """The protected spans and the glossary's own, in order."""
        if self.segments:
            whole = list(self._segment_spans(text))
            protected = list(merge(whole, _outside(protected, whole)))
        if not self.terms:
            return protected
        spans = []
        at = 0
        for span in protected:
            spans += [*self._term_spans(text, at, span[0]), span]
            at = span[1]
        return [*spans, *self._term_spans(text, at, len(text))]

    def _segment_spans(self, text: str) -> Iterator[Span]:
        for line in _LINE.finditer(text):
            if target := self._plain_segments.get(_plain(line[0])):
                yield *line.span(), target
                continue
            for sentence in _SENTENCE.finditer(text, *line.span()):
                if target := self._plain_segments.get(_plain(sentence[0])):
                    yield *sentence.span(), target

    @cached_property
    def _plain_segments(self) -> dict[str, str]:
        return {_plain(segment): target for segment, target in self.segments.items()}

    @cached_property
    def _forms(self) -> dict[str, list[tuple[str, str]]]:
        """Each term and its doubled forms, with their translations, by their lower case."""
        forms = defaultdict(list)
        for term, target in self.terms.items():
            for spelling in {term, normalize("NFD", term), _plain(term), term.replace("'", "’")}:
                forms[spelling.lower()].append((spelling, spelling if term == target else target))
        for term, target in self.terms.items():
            shorthand = [f"{term}2"] if term.islower() else []
            for doubled in _doubled(term), f"{term}-{term}", *shorthand:
                forms[doubled.lower()].append(
                    (doubled, doubled if term == target else _doubled(target))
                )
        return dict(forms)

    @cached_property
    def _beginnings(self) -> set[str]:
        return {form[: token.end()] for form in self._forms for token in _TOKEN.finditer(form)}

    @cached_property
    def _starts(self) -> Memo[list[int]]:
        return Memo(self._starts_in)

    def _starts_in(self, token: str) -> list[int]:
        """Where in a token a term may start."""
        clitics, word = shared_clitics(self.pair), token.lower()
        return [
            start
            for start in clitics.starts(word)
            if any(word[start:end] in self._beginnings for end in clitics.ends(word))
        ]

    def _term_spans(self, text: str, at: int, end: int) -> Iterator[Span]:
        compounds = _HYPHENATED.finditer(text, at, end)
        compound = next(compounds, None)
        starts = self._starts
        for token in _TOKEN.finditer(text, at, end):
            if token.start() < at or not starts[token[0]]:
                continue
            while compound and compound.end() <= token.start():
                compound = next(compounds, None)
            for start in starts[token[0]]:
                span = self._longest(text, token.start(), token.start() + start, end)
                if span and not (compound and self._splits_word(span, compound)):
                    yield span
                    at = span[1]
                    break

    def _splits_word(self, span: Span, compound: re.Match[str]) -> bool:
        """Whether the term is only half of a word of its own, as mobil is of mobil-mobilan."""
        start, end = compound.span()
        if span[1] <= start or (span[0] <= start and end <= span[1]) or end - start > 100:
            return False
        clitics = shared_clitics(self.pair)
        rest = compound.string[span[1] + 1 : end].lower()
        return not (rest and 0 in clitics.ends(rest)) and clitics.is_word(compound[0])

    def _longest(self, text: str, word_start: int, start: int, limit: int) -> Span | None:
        clitics = shared_clitics(self.pair)
        longest = None
        for token in _TOKEN.finditer(text, start, limit):
            surface = text[start : token.end()]
            for end in clitics.ends(token[0].lower()):
                host = surface[: len(surface) - len(token[0]) + end]
                before, after = text[word_start:start], surface[len(host) :]
                if not end or (target := self._translation(host)) is None:
                    continue
                first, last = re.split("[ -]", host.lower())[0], token[0][:end].lower()
                if (not before or clitics.is_host(first, before.lower() + first)) and (
                    not after or clitics.is_host(last, last + after.lower())
                ):
                    longest = word_start, token.end(), before + target + after
                    break
            if surface.lower() not in self._beginnings:
                break
        return longest

    def _translation(self, surface: str) -> str | None:
        entries = self._forms.get(surface.lower(), [])
        for term, target in entries:
            if term == surface:
                return target
        for term, target in entries:
            # An abbreviation or a protected name is not the common word that is spelled like it.
            if term.isupper() or (term == target and term[0].isupper() and surface[0].islower()):
                continue
            return surface if term == target else _recased(target, term, surface)
        return None


def _plain(text: str) -> str:
    return text if text.isascii() else normalize("NFC", text).translate(_STRAIGHT_QUOTES)


def _doubled(term: str) -> str:
    """Only a phrase's first word is doubled, and a word that is double already is not."""
    first = term.split(" ")[0]
    left, _, right = first.partition("-")
    return term if left.lower() == right.lower() else f"{first}-{term}"


def _recased(target: str, term: str, surface: str) -> str:
    if len(surface) > 1 and surface.isupper():
        return target.upper()
    # Spreadsheets capitalise what is typed into them, on both sides.
    if term[0].isupper() and all(word[1:].islower() for word in re.split("[ -]", target)):
        target = target.lower()
    if not surface[0].isupper():
        return target
    is_title = surface == each_upper(surface) != first_upper(surface.lower())
    return each_upper(target) if is_title else first_upper(target)


def _outside(spans: list[Span], others: list[Span]) -> Iterator[Span]:
    """The spans that overlap none of the others. Both lists are in order."""
    waiting = others[::-1]
    for span in spans:
        while waiting and waiting[-1][1] <= span[0]:
            waiting.pop()
        if not waiting or span[1] <= waiting[-1][0]:
            yield span
