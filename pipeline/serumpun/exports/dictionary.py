"""The resolved dictionary of one direction, as one .dix for lt-comp."""

import re
from xml.sax.saxutils import escape

from serumpun.case import each_upper, is_compound
from serumpun.compilers.build import PairBuild
from serumpun.stream.units import lemma_and_tags

_TAG = re.compile(r"&lt;(\w+)&gt;")


def resolved_dix(build: PairBuild) -> str:
    """The source is on the left. lt-proc sorts targets by weight, so that gives their order."""
    listed = [
        f'<e w="{rank}">{_pair(*sides)}</e>'
        for source, targets in build.bilingual.translations.items()
        for rank, sides in enumerate(_entries(source, [target.analysis for target in targets]))
    ]
    open_ = []
    for rank, entry in enumerate(build.bilingual.open_entries):
        source_side, target_side = entry.sides(build.source_language)
        pattern = f"<re>{escape(entry.pattern or '')}</re>"
        open_.append(f'<e w="{rank}">{pattern}{_pair(source_side.tags, target_side.tags)}</e>')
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
    # In one section with the listed words, the patterns would make the network ten times as big.
    for name, entries in (("listed", listed), ("open", open_)):
        if entries:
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
