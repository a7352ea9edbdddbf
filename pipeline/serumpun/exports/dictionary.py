"""The resolved dictionary of one direction, as one .dix for lt-comp."""

import re
from collections import Counter, defaultdict
from xml.sax.saxutils import escape

from serumpun.case import each_upper, is_compound
from serumpun.compilers.build import PairBuild
from serumpun.stream.units import lemma_and_tags

_TAG = re.compile(r"&lt;(\w+)&gt;")


def resolved_dix(build: PairBuild) -> str:
    """The source is on the left. lt-proc sorts targets by weight, so that gives their order."""
    # Entries in one section share arcs, and so weights. Patterns would also blow the network up.
    sections = defaultdict(list)
    for source, targets in build.bilingual.translations.items():
        for rank, sides in enumerate(_entries(source, [target.analysis for target in targets])):
            sections[f"choice{rank}"].append(f'<e w="{rank}">{_pair(*sides)}</e>')
    ranks: Counter[str] = Counter()
    for entry in build.bilingual.open_entries:
        left, right = (side.tags for side in entry.sides(build.source_language))
        pattern, rank = f"<re>{escape(entry.pattern or '')}</re>", ranks[left]
        sections[f"open{rank}"].append(f'<e w="{rank}">{pattern}{_pair(left, right)}</e>')
        ranks[left] += 1
    tags = [symbol[1:-1] for symbol in build.grammar.symbols if symbol[0] == "<"]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<!-- Generated from bidix/ and lexicons/. Edit those. -->",
        "<dictionary>",
        "<alphabet/>",
        "<sdefs>",
        *(f'<sdef n="{tag}"/>' for tag in tags),
        "</sdefs>",
    ]
    for name, entries in sections.items():
        lines += [f'<section id="{name}" type="standard">', *entries, "</section>"]
    return "\n".join([*lines, "</dictionary>", ""])


def _entries(source: str, targets: list[str]) -> list[tuple[str, str]]:
    """lt-proc copies only Aa and AA, so a phrase with a capital on each word is listed too."""
    entries = [(source, target) for target in targets]
    lemma = lemma_and_tags(source)[0]
    if is_compound(lemma) and lemma.islower():
        return [(_titled(source), _titled(target)) for target in targets] + entries
    return entries


def _titled(analysis: str) -> str:
    lemma, tags = lemma_and_tags(analysis)
    return each_upper(lemma) + tags


def _pair(source: str, target: str) -> str:
    return f"<p><l>{_side(source)}</l><r>{_side(target)}</r></p>"


def _side(analysis: str) -> str:
    return _TAG.sub(r'<s n="\1"/>', escape(analysis).replace(" ", "<b/>"))
