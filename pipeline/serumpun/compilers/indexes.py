"""Walks the networks ahead of time for the commonest questions, so that a stage need not."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from serumpun.analysis.walker import Walker
from serumpun.case import each_upper
from serumpun.compilers.grammar import SYMBOL, Grammar
from serumpun.stages.generate import ODD_CASE
from serumpun.stream.units import lemma_and_tags
from serumpun.tables.network import END, START, Network

_BETWEEN_TOKENS = re.compile(r"[ .-]|(?<=-)|$")
_GUESSED_END_LENGTH = 4


def finite_paths(analyser: Network, with_clitics: bool) -> Iterator[tuple[str, str]]:
    """Each form and analysis of an analyser, but for the endless numbers in digits."""
    pending = [(0, "", "")]
    while pending:
        state, form, analysis = pending.pop()
        for reads, writes, target in analyser.arcs(state):
            if "+" in writes and not with_clitics:
                continue
            if reads == END:
                yield form, analysis + writes
            elif not (reads.isdigit() and _in_number(analyser, target)):
                pending.append((target, form + reads, analysis + writes))


def _in_number(analyser: Network, state: int) -> bool:
    """Whether any number of digits can follow."""
    return bool(analyser.walk([(state, "")], "9" * 20))


def analyser_index(analyser: Network) -> dict[str, str]:
    """By lower-cased form: each spelling, its readings and its followers, between tabs."""
    forms: set[str] = set()
    for form, _ in finite_paths(analyser, with_clitics=False):
        forms.update(form[: cut.start() or 1] for cut in _BETWEEN_TOKENS.finditer(form))
    walker = Walker(analyser)
    rows: dict[str, list[str]] = defaultdict(list)
    # Lower case sorts last, and comes first.
    for form in sorted(forms, reverse=True):
        rows[form.lower()] += [form, *walker.facts(form)]
    return {key: "\t".join(fields) for key, fields in rows.items()}


def analyser_outline(grammar: Grammar, analyser: Network, guesser: Network) -> dict[str, Any]:
    """The signs that are tokens, and how a word must start or end to be worth a walk."""
    joined = [line for line in grammar.fixed_lines if "+" in line.upper]
    letters = {line: "".join(filter(_is_letter, SYMBOL.findall(line.lower))) for line in joined}
    ends = [(0, "")]
    for _ in range(_GUESSED_END_LENGTH):
        ends = [(to, reads + end) for state, end in ends for reads, _, to in guesser.arcs(state)]
    return {
        "punctuation": "".join(sorted({r for r, _, _ in analyser.arcs(0) if not r.isalnum()})),
        "unindexed_starts": sorted({letters[line] for line in joined if line.upper.endswith("+")}),
        "unindexed_ends": sorted(
            {letters[line].lower() for line in joined if line.upper[0] == "+"}
        ),
        "guessed_ends": sorted({end.lower() for _, end in ends}),
    }


def _is_letter(symbol: str) -> bool:
    return len(symbol) == 1 and symbol.isalpha()


def generator_index(generator: Network, analyses: Iterable[str]) -> dict[str, str]:
    """The form of each analysis, and the lemmas that have odd capitals."""
    index = {}
    for analysis in sorted(analyses):
        lemma = lemma_and_tags(analysis)[0]
        if lemma not in (lemma.lower(), lemma.upper(), each_upper(lemma.lower())):
            index[ODD_CASE + lemma.lower()] = lemma
        if forms := generator.outputs(START, generator.symbols(analysis)[::-1]):
            index[analysis] = min(form[::-1] for form in forms)
    return index
