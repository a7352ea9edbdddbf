"""Compiles lexical selection rules (.lrx)."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from serumpun.compilers.patterns import Item, PatternTable, Place, tags_pattern
from serumpun.compilers.xml_source import Element, Shape, XmlSource
from serumpun.rules.tags import tag_pattern
from serumpun.stages.select import Vote
from serumpun.stream.units import lemma_and_tags

_PARTS = "match or repeat seq"
_SHAPES = {
    "lrx": Shape("def-seqs rules", optional="glob"),
    "def-seqs": Shape("def-seq"),
    "def-seq": Shape(_PARTS, required="n"),
    "rules": Shape("rule", optional="glob"),
    "rule": Shape(_PARTS, optional="weight"),
    "or": Shape(_PARTS),
    "repeat": Shape(_PARTS, required="from upto"),
    "seq": Shape(required="n"),
    "match": Shape("select remove", optional="lemma tags case suffix"),
    "select": Shape(optional="lemma tags"),
    "remove": Shape(optional="lemma tags"),
}
_MOST_VARIANTS = 1000


class _Step(NamedTuple):
    place: Place
    operation: Element | None


_Variant = tuple[_Step, ...]  # one fixed-length reading of a rule


def read_rules(root: Path, path: Path) -> XmlSource:
    return XmlSource(root, path, "lrx", _SHAPES)


def globs_by_star(source: XmlSource) -> bool:
    """Whether * in tags may stand for no tag at all."""
    return any(element.get("glob") == "star" for element in source.top.iter("lrx", "rules"))


def compile_selection(
    root: Path, paths: Iterable[Path], tags: Collection[str], choices: Mapping[str, list[str]]
) -> dict[str, Any]:
    """`choices` has the dictionary's targets for each source that has several."""
    table = PatternTable()
    by_lemma = defaultdict(list)
    for source, targets in choices.items():
        lemma, source_tags = lemma_and_tags(source)
        for key in {lemma.lower(), ""}:
            by_lemma[key].append((source_tags, targets))
    for path in paths:
        rules = _RuleFile(read_rules(root, path), tags)
        for number, rule in enumerate(rules.source.top.iter("rule")):
            for pattern, anchor, vote in rules.patterns(rule):
                if not _can_choose(pattern[anchor], vote, by_lemma):
                    cause = (
                        f"the dictionary gives this word no choice of {vote.lemma or 'that form'}"
                    )
                    raise rules.source.error(rule, cause)
                ending = f"{number}+{len(pattern) - anchor}"
                table.add(pattern, anchor, vote._replace(rule_and_end=ending))
    return table.records()


def _can_choose(
    place: Place, vote: Vote, by_lemma: Mapping[str, list[tuple[str, list[str]]]]
) -> bool:
    return any(
        tag_pattern(item.tags).fits(tags) and any(map(vote.names, targets))
        for item in place
        for tags, targets in by_lemma.get(item.lemma.lower(), [])
    )


def _lemma_of(element: Element) -> str:
    lemma = element.get("lemma", "*")
    return "" if lemma == "*" else lemma


class _RuleFile:
    def __init__(self, source: XmlSource, tags: Collection[str]) -> None:
        self.source = source
        self._tags = tags
        self._wildcard = "*" if globs_by_star(source) else "+"
        self._sequences: dict[str, list[_Variant]] = {}
        for name, element in source.named("def-seq"):
            self._sequences[name] = self._sequence(element)

    def patterns(self, rule: Element) -> list[tuple[list[Place], int, Vote]]:
        """One pattern for each length that the rule can have and each word that it chooses for."""
        try:
            weight = float(rule.get("weight", "1"))
        except ValueError:
            weight = math.nan
        if not math.isfinite(weight):
            raise self.source.error(rule, f"weight={rule.get('weight')!r} is not a number")
        found = []
        for variant in self._sequence(rule):
            for anchor, (_, operation) in enumerate(variant):
                if operation is not None:
                    lemma, tags = _lemma_of(operation), self._tags_of(operation)
                    vote = Vote(str(operation.tag), lemma, tags, weight, self.source.origin(rule))
                    found.append(([step.place for step in variant], anchor, vote))
        if not found:
            raise self.source.error(rule, "this rule neither selects nor removes")
        return found

    def _sequence(self, parent: Element) -> list[_Variant]:
        return self._chain(parent, [self._variants(child) for child in parent])

    def _chain(self, element: Element, parts: list[list[_Variant]]) -> list[_Variant]:
        if math.prod(map(len, parts)) > _MOST_VARIANTS:
            raise self.source.error(element, f"this has over {_MOST_VARIANTS} variants")
        return [sum(choice, ()) for choice in product(*parts)]

    def _variants(self, element: Element) -> list[_Variant]:
        if element.tag == "match":
            return [(self._step(element),)]
        if element.tag == "seq":
            if (name := element.get("n", "")) not in self._sequences:
                raise self.source.error(element, f"no earlier <def-seq> is named {name!r}")
            return self._sequences[name]
        if element.tag == "repeat":
            least, most = (self.source.whole_number(element, bound) for bound in ("from", "upto"))
            if not least <= most <= _MOST_VARIANTS:
                raise self.source.error(element, f"expected from <= upto <= {_MOST_VARIANTS}")
            once = self._sequence(element)
            counts = range(least, most + 1)
            return [variant for count in counts for variant in self._chain(element, [once] * count)]
        options = [variant for child in element for variant in self._variants(child)]
        words = [v for v in options if len(v) == 1 and v[0].operation is None]
        merged = (
            [(_Step(tuple(item for v in words for item in v[0].place), None),)] if words else []
        )
        return merged + [v for v in options if len(v) != 1 or v[0].operation is not None]

    def _step(self, match: Element) -> _Step:
        if len(match) > 1:
            raise self.source.error(match, "a <match> holds one operation at most")
        if (case := match.get("case", "")) not in ("", "aa", "Aa", "AA"):
            raise self.source.error(match, f"case={case!r} is not aa, Aa or AA")
        if sum(match.get(name) is not None for name in ("lemma", "case", "suffix")) > 1:
            raise self.source.error(match, "lrx-comp allows only one of lemma, case and suffix")
        item = Item(_lemma_of(match), self._tags_of(match), case, match.get("suffix", ""))
        return _Step((item,), match[0] if len(match) else None)

    def _tags_of(self, element: Element) -> str:
        tags = element.get("tags", "*")
        for tag in tags.split("."):
            if tag not in ("", "*") and f"<{tag}>" not in self._tags:
                raise self.source.error(element, f"unknown tag {tag!r}")
        return tags_pattern(tags, self._wildcard)
