"""Gives every analysis of the source language its translations, or finds that it has none."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from serumpun.compilers.dix import Entry, Side
from serumpun.compilers.grammar import Grammar
from serumpun.compilers.lexicon import Form
from serumpun.errors import SourceError


class Target(NamedTuple):
    analysis: str
    origin: str


class Bilingual(NamedTuple):
    translations: dict[str, list[Target]]  # by source analysis, the default first
    open_entries: list[Entry]
    untranslated: list[Form]


def resolve(
    grammar: Grammar,
    entries: list[Entry],
    language: str,
    source_forms: list[Form],
    target_forms: list[Form],
) -> Bilingual:
    """The entry on the most tags wins, if the target lexicon licenses what it gives.

    Failing any entry, a word of the shared lexicons translates as itself.
    """
    entries = [entry for entry in entries if entry.holds_from(language)]
    closed = [entry for entry in entries if entry.pattern is None]
    _check_sides(closed, language, source_forms, target_forms)
    index = _index(closed, language)
    licensed = {form.analysis for form in target_forms if form.generated}
    translations: dict[str, list[Target]] = {}
    untranslated = []
    # Shared forms come first, so a variant spelling in one language's lexicon follows its word.
    for form in source_forms:
        if not form.analysed or form.analysis in translations:
            continue
        targets = _by_entries(form, index, language, licensed)
        if not targets and form.shared and form.analysis in licensed:
            targets = [Target(form.analysis, form.origin)]
        if targets:
            translations[form.analysis] = targets
        else:
            untranslated.append(form)
    for line in grammar.fixed_lines:
        if word := line.upper.strip("+"):
            translations.setdefault(word, [Target(word, line.origin)])
    open_entries = [entry for entry in entries if entry.pattern is not None]
    return Bilingual(translations, open_entries, untranslated)


def _tag_prefixes(tags: str) -> Iterator[str]:
    """<a><b><c>, then <a><b>, then <a>."""
    while tags:
        yield tags
        tags = tags[: tags.rindex("<")]


def _by_entries(
    form: Form, index: dict[Side, list[Entry]], language: str, licensed: set[str]
) -> list[Target]:
    for tags in _tag_prefixes(form.tags):
        rest = form.tags[len(tags) :]
        entries = index.get(Side(form.root, tags), [])
        targets = [Target(f"{entry.sides(language)[1]}{rest}", entry.origin) for entry in entries]
        if found := [target for target in targets if target.analysis in licensed]:
            return found
    return []


def _index(entries: Iterable[Entry], language: str) -> dict[Side, list[Entry]]:
    index: dict[Side, list[Entry]] = defaultdict(list)
    for entry in entries:
        source, target = entry.sides(language)
        for other in index[source]:
            if other.sides(language)[1] == target:
                raise SourceError(entry.origin, f"this entry repeats the one at {other.origin}")
        index[source].append(entry)
    return index


def _check_sides(
    entries: list[Entry], language: str, source_forms: list[Form], target_forms: list[Form]
) -> None:
    """An entry that could never apply is a mistake, most often a missing lexicon line."""
    source_rests = _rests(form for form in source_forms if form.analysed)
    target_rests = _rests(form for form in target_forms if form.generated)
    for entry in entries:
        source, target = entry.sides(language)
        for side, rests in ((source, source_rests), (target, target_rests)):
            if side not in rests:
                folder = "ind" if side is entry.left else "zlm"
                raise SourceError(
                    entry.origin, f"no line in lexicons/{folder} or shared gives {side}"
                )
        if not source_rests[source] & target_rests[target]:
            raise SourceError(entry.origin, f"{source} and {target} license no form in common")


def _rests(forms: Iterable[Form]) -> dict[Side, set[str]]:
    """For each start of an analysis, the tags that can follow it."""
    rests: dict[Side, set[str]] = defaultdict(set)
    for form in forms:
        for tags in _tag_prefixes(form.tags):
            rests[Side(form.root, tags)].add(form.tags[len(tags) :])
    return rests
