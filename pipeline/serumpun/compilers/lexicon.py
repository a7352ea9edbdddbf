"""Reads a language's lexicons, and pairs each root with the templates that it licenses."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from serumpun.compilers.grammar import ANALYSIS_ONLY, GENERATION_ONLY, Grammar, Line
from serumpun.compilers.sources import content_lines, unquoted
from serumpun.errors import SourceError

SHARED = "shared"

_WORD = r"[^\W_]+(?:'[^\W_]+)*"
_ROOT = re.compile(rf"{_WORD}(?:(?:[ .-]|\. |# ){_WORD})*\.?")
_LICENCE = re.compile(r"(?P<variant>\()?(?P<name>[^()+]+)(?:\+(?P<exception>\w+))?(?(variant)\))")
_BEFORE_SOUND_CHANGE = re.compile(r"(?:(?<=\{N\})|(?<=\{R\})|(?<=\{echo\}))(?=ROOT)")


class Form(NamedTuple):
    """One template, filled with one root."""

    root: str
    tags: str
    lower: str  # still with ROOT and FIRST in it
    template: Line
    direction: str | None
    shared: bool
    origin: str

    @property
    def analysis(self) -> str:
        return self.root + self.tags

    @property
    def analysed(self) -> bool:
        return self.direction != GENERATION_ONLY

    @property
    def generated(self) -> bool:
        return self.direction != ANALYSIS_ONLY


def read_forms(root: Path, grammar: Grammar, language: str) -> list[Form]:
    """All that the shared lexicons and the language's own license."""
    forms: list[Form] = []
    listed: dict[tuple[str, str, str], str] = {}
    parts_of_speech = grammar.parts_of_speech
    for folder in (SHARED, language):
        for path in sorted((root / "lexicons" / folder).glob("*.tsv")):
            for origin, text in content_lines(root, path):
                lemma, word_class, licences = _fields(origin, text)
                tags = _class_tags(origin, word_class, grammar, parts_of_speech)
                for licence in licences:
                    if (lemma, tags, licence) in listed:
                        earlier = listed[lemma, tags, licence]
                        raise SourceError(origin, f"{lemma} has {licence} already, at {earlier}")
                    listed[lemma, tags, licence] = origin
                    forms += _fill(grammar, lemma, tags, licence, folder == SHARED, origin)
    _check_one_form_each(forms)
    return forms


def _fields(origin: str, text: str) -> tuple[str, str, list[str]]:
    fields = [unquoted(field) for field in text.split("\t")]
    if len(fields) != 3 or not all(fields):
        raise SourceError(origin, "expected a root, a part of speech and licences, between tabs")
    if not _ROOT.fullmatch(fields[0]):
        raise SourceError(origin, f"{fields[0]!r} is not words joined by spaces, hyphens or dots")
    return fields[0], fields[1], fields[2].split()


def _class_tags(origin: str, word_class: str, grammar: Grammar, parts_of_speech: set[str]) -> str:
    part_of_speech, *features = word_class.split(".")
    if part_of_speech not in parts_of_speech:
        raise SourceError(origin, f"unknown part of speech {part_of_speech!r}")
    for feature in features:
        if f"<{feature}>" not in grammar.symbols:
            raise SourceError(origin, f"unknown tag {feature!r}")
    return "".join(f"<{tag}>" for tag in (part_of_speech, *features))


def _fill(
    grammar: Grammar, lemma: str, tags: str, licence: str, shared: bool, origin: str
) -> Iterator[Form]:
    parts = _LICENCE.fullmatch(licence)
    if not parts or parts["name"] not in grammar.templates:
        raise SourceError(origin, f"unknown licence {licence!r}")
    part_of_speech = tags[1 : tags.index(">")]
    templates = [line for line in grammar.templates[parts["name"]] if line.fits(part_of_speech)]
    if not templates:
        raise SourceError(origin, f"{parts['name']} does not apply to the class {part_of_speech}")
    marker = f"{{{parts['exception']}}}" if parts["exception"] else ""
    if marker and (
        marker not in grammar.symbols
        or not any(_BEFORE_SOUND_CHANGE.search(line.lower) for line in templates)
    ):
        raise SourceError(origin, f"{parts['name']} has no exception {parts['exception']!r}")
    for line in templates:
        if parts["variant"] and line.direction == GENERATION_ONLY:
            continue
        lower = _BEFORE_SOUND_CHANGE.sub(marker, line.lower) if marker else line.lower
        direction = ANALYSIS_ONLY if parts["variant"] else line.direction
        yield Form(lemma, tags + line.upper, lower, line, direction, shared, origin)


def _check_one_form_each(forms: list[Form]) -> None:
    first: dict[tuple[str, str], Form] = {}
    for form in forms:
        if form.generated:
            other = first.setdefault((form.template.sublexicon, form.analysis), form)
            if other.lower != form.lower:
                raise SourceError(
                    form.origin,
                    f"{form.analysis} has another form at {other.origin}: "
                    "put the rarer licence in parentheses",
                )
