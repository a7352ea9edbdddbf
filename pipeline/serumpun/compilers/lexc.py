"""Writes the grammar and a language's forms out as one lexc file."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from serumpun.compilers.grammar import ANALYSIS_ONLY, GENERATION_ONLY, SYMBOL, Grammar
from serumpun.compilers.lexicon import Form

_PLACEHOLDER = re.compile("ROOT|FIRST")
_SPECIAL = re.compile(r"[\W_0]")


def write_lexc(
    grammar: Grammar, forms: Iterable[Form], generating: bool, forwards: bool = False
) -> str:
    """`forwards` is for a generator that is to be walked from the start of the word."""
    backwards = generating and not forwards
    left_out = ANALYSIS_ONLY if generating else GENERATION_ONLY
    entries: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for line in grammar.fixed_lines:
        if line.direction != left_out:
            pair = _aligned("", "", line.lower, line.upper) if line.lower else ""
            entries[line.sublexicon].add((pair, line.next))
    for form in forms:
        if form.direction != left_out:
            entries[form.template.sublexicon].add((_entry(form, backwards), form.template.next))
    _drop_dead_ends(entries)
    lines = ["Multichar_Symbols", *map(_escape, grammar.symbols)]
    for name in sorted(entries, key=lambda name: (name != "Root", name)):
        lines += [
            f"LEXICON {name}",
            *(f"{pair} {next_} ;" for pair, next_ in sorted(entries[name])),
        ]
    return "\n".join(lines) + "\n"


def _entry(form: Form, backwards: bool) -> str:
    """Line the lemma up with the copy of the root that a walk meets first.

    Paths then share their states, and a walk seldom has to follow more than one.
    Our generator is walked backwards, so it meets the last copy first.
    """
    head, _, tail = form.root.partition("#")
    fillers = {"ROOT": head, "FIRST": head.partition(" ")[0]}
    copy = list(_PLACEHOLDER.finditer(form.lower))[-1 if backwards else 0]
    before, after = (
        _PLACEHOLDER.sub(lambda placeholder: fillers[placeholder[0]], part)
        for part in (form.lower[: copy.start()], form.lower[copy.end() :])
    )
    common = fillers[copy[0]]
    return _aligned(before, common, after + tail, form.analysis[len(common) :])


def _aligned(lower_before: str, common: str, lower_after: str, upper_after: str) -> str:
    """An upper:lower pair in which every symbol outside `common` faces a zero."""
    upper = _zeros(lower_before) + _escape(common) + _zeros(lower_after) + _escape(upper_after)
    return f"{upper}:{_escape(lower_before + common + lower_after)}{_zeros(upper_after)}"


@cache
def _zeros(text: str) -> str:
    return "0" * len(SYMBOL.findall(text))


def _escape(text: str) -> str:
    return _SPECIAL.sub(r"%\g<0>", text)


def _drop_dead_ends(entries: dict[str, set[tuple[str, str]]]) -> None:
    """A sublexicon that no root licenses is empty, which the compilers refuse."""
    while dead := {next_ for rows in entries.values() for _, next_ in rows} - {*entries, "#"}:
        for name in list(entries):
            entries[name] = {row for row in entries[name] if row[1] not in dead}
            if not entries[name]:
                del entries[name]
