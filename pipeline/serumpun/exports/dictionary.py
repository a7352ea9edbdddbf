"""The resolved dictionary of one direction, as one .dix for lt-comp."""

import re
from xml.sax.saxutils import escape

from serumpun.compilers.build import PairBuild

_TAG = re.compile(r"&lt;(\w+)&gt;")


def resolved_dix(build: PairBuild) -> str:
    """The source is on the left. lt-proc sorts targets by weight, so that gives their order."""
    listed = [
        f'<e w="{rank}">{_pair(source, target.analysis)}</e>'
        for source, targets in build.bilingual.translations.items()
        for rank, target in enumerate(targets)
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


def _pair(source: str, target: str) -> str:
    return f"<p><l>{_side(source)}</l><r>{_side(target)}</r></p>"


def _side(analysis: str) -> str:
    return _TAG.sub(r'<s n="\1"/>', escape(analysis).replace(" ", "<b/>"))
