"""The analyser and the generator as AT&T text, each with the side that it reads first."""

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import LEXICON, Definition, needed_for, read_definitions
from serumpun.compilers.lexc import write_lexc

SPACE = "@_SPACE_@"
_NOTHING = "@0@"

# Other programs have no second network to fall back on, so theirs guesses what it does not know.
_GUESSES = "[Guesser .o. [Guesser.l - Analyser.l]]"


def analyser_att(build: PairBuild, trimmed: bool) -> str:
    """The analyser of the pair's source language."""
    if trimmed:
        lexc = build.analyser_lexc()
    else:
        lexc = write_lexc(build.grammar, build.source_forms, generating=False)
    definitions = read_definitions(build.root, build.source_language)
    return _union([compile_att(lexc, definitions, f"{part}.i") for part in ("Analyser", _GUESSES)])


def generator_att(build: PairBuild) -> str:
    """The generator of the pair's target language."""
    lexc = write_lexc(build.grammar, build.target_forms, generating=True, forwards=True)
    definitions = read_definitions(build.root, build.target_language)
    networks = []
    for part in _alternatives(needed_for("Generator", definitions)[-1]):
        needed = needed_for(part, definitions)
        has_words = any(LEXICON in definition.uses for definition in needed)
        networks.append(compile_att(lexc if has_words else "", needed, part))
    return _union(networks)


def keeping_inner_capitals(att: str, weighted: bool) -> str:
    """Let a capital after a space or a hyphen through: lt-proc copies only Aa and AA itself.

    It still tries the small letter too. With `weighted`, that path comes second.
    """
    arcs = [line.split("\t") for line in att.splitlines()]
    word_starts = {arc[1] for arc in arcs if len(arc) > 3 and arc[2] == arc[3] in (SPACE, "-")}
    lines = []
    for arc in arcs:
        if len(arc) > 3 and arc[0] in word_starts and arc[2] == arc[3] and _is_small(arc[2]):
            lines.append("\t".join([*arc[:2], arc[2].upper(), arc[2].upper()]))
            arc = [*arc, "1"] if weighted else arc
        lines.append("\t".join(arc))
    return "\n".join(lines) + "\n"


def _is_small(symbol: str) -> bool:
    return len(symbol.upper()) == 1 and symbol.islower()


def _alternatives(definition: Definition) -> list[str]:
    """The names in A | B | C, or else the definition's own."""
    names = [name.strip() for name in definition.expression.split("|")]
    return names if names == definition.uses and LEXICON not in names else [definition.name]


def _union(networks: list[str]) -> str:
    """Networks side by side. Merging one that takes any word into the rest would triple them."""
    entrances, lines = [], []
    first = 1
    for network in networks:
        entrances.append(f"0\t{first}\t{_NOTHING}\t{_NOTHING}")
        last = first
        for line in network.replace(" ", SPACE).splitlines():
            fields = line.split("\t")
            states = [int(state) + first for state in fields[: 2 if len(fields) > 3 else 1]]
            lines.append("\t".join([*map(str, states), *fields[2:4]]))
            last = max(last, *states)
        first = last + 1
    return "\n".join([*entrances, *lines, ""])
