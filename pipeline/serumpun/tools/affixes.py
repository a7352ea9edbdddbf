"""Cuts any word into a root and affixes, by the grammar's own templates and sound rules."""

import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from serumpun.compilers.att import walkable_states
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import Definition, needed_for
from serumpun.compilers.grammar import GENERATION_ONLY, SYMBOL, Grammar, Line
from serumpun.compilers.lexicon import Form
from serumpun.tables.network import START, Network, write_network

_PLACEHOLDER = re.compile("ROOT|FIRST")
# What a template that no root has yet counts for, where each root that has one counts 1.
_UNUSED = 0.01


class Use(NamedTuple):
    """A template on one class of root."""

    class_tags: str
    licence: str  # as a lexicon line has it, with any exception
    tags: str  # of the whole analysis


class Cut(NamedTuple):
    root: str
    shape: str  # a template's lower side
    has_clitic: bool


def use_of(form: Form) -> Use:
    marks = set(SYMBOL.findall(form.lower)) - set(SYMBOL.findall(form.template.lower))
    licence = "+".join([str(form.template.licence), *(mark.strip("{}") for mark in marks)])
    return Use(form.tags.removesuffix(form.template.upper), licence, form.tags)


def uses_by_shape(grammar: Grammar, forms: Iterable[Form]) -> dict[str, dict[Use, float]]:
    """For each shape of word, the uses that have it and how many roots take each."""
    openers = {line.next for line in grammar.fixed_lines if line.sublexicon == "Root"}

    def is_plain(line: Line) -> bool:
        return line.sublexicon in openers and line.direction is None

    uses: dict[str, dict[Use, float]] = defaultdict(dict)
    for licence, lines in grammar.templates.items():
        for line in filter(is_plain, lines):
            for name in filter(line.fits, sorted(grammar.parts_of_speech)):
                uses[line.lower][Use(f"<{name}>", licence, f"<{name}>{line.upper}")] = _UNUSED
    counts = Counter((form.lower, use_of(form)) for form in forms if is_plain(form.template))
    for (shape, use), count in counts.items():
        uses[shape][use] = count
    return dict(uses)


def clitic_endings(grammar: Grammar) -> list[str]:
    """All that the grammar lets follow a word, with its boundary markers."""

    def after(sublexicon: str) -> set[str]:
        if sublexicon == "#":
            return {""}
        return {
            line.lower + rest
            for line in grammar.fixed_lines
            if line.sublexicon == sublexicon and line.direction != GENERATION_ONLY
            for rest in after(line.next)
        }

    continuations = {line.next for lines in grammar.templates.values() for line in lines}
    return sorted({ending for name in continuations for ending in after(name)} - {""})


class Cutter:
    """The analyser that the grammar would give if any string of letters were a root."""

    def __init__(self, shapes: Iterable[str], endings: list[str], rules: list[Definition]) -> None:
        self._shapes = sorted(shapes)
        parts = {f"Shape{at}": _shape(at, shape) for at, shape in enumerate(self._shapes)}
        clitic = f'("+":0 [{" | ".join(map(_written, endings))}])' if endings else ""
        parts["Cuts"] = f"[[{' | '.join(parts)}] {clitic}] .o. Sounds"
        added = [Definition(name, text, "morph") for name, text in parts.items()]
        att = compile_att("", needed_for("Cuts", rules + added), "Cuts")
        with tempfile.TemporaryDirectory() as folder:
            write_network(f"{folder}/cuts", walkable_states(att, False, False))
            self._network = Network(f"{folder}/cuts")

    def cuts(self, word: str) -> list[Cut]:
        found = set()
        for output in self._network.outputs(START, word):
            number, *copies, clitic = output.split("|")
            # No finite network can check that the copies in a doubled word agree.
            if len(set(copies)) == 1:
                found.add(Cut(copies[0], self._shapes[int(number[1:-1])], bool(clitic)))
        return sorted(found)


def _shape(number: int, shape: str) -> str:
    """Its upper side is <number>|root|, with the root once for each copy."""
    affixes = map(_written, _PLACEHOLDER.split(shape))
    return f'"<{number}>":0 "|":0 ' + ' Letter^>2 "|":0 '.join(affixes)


def _written(text: str) -> str:
    return " ".join(f'0:"{symbol}"' for symbol in SYMBOL.findall(text))
