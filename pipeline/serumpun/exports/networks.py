"""The analyser and the generator as AT&T text, each with the side that it reads first."""

from collections.abc import Sequence
from string import ascii_lowercase

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import LEXICON, Definition, needed_for, read_definitions
from serumpun.compilers.lexc import write_lexc

SPACE = "@_SPACE_@"
_NOTHING = "@0@"

# Other programs have no second network to fall back on, so theirs guesses what it does not know.
_GUESSES = "[Guesser .o. [Guesser.l - Analyser.l]]"

# lt-proc copies only Aa and AA itself, so it needs paths for a capital on each word of a compound.
_BREAK = '[" " | "-"]'
_SMALL = f"[{' | '.join(ascii_lowercase)}]"
_CAPITALS = ", ".join(f"{letter} -> {letter.upper()}" for letter in ascii_lowercase)
_TITLE = f"[{_CAPITALS} || {_BREAK} _]"
_COMPOUND = f"$[{_BREAK} {_SMALL}]"


def analyser_att(build: PairBuild, trimmed: bool, titled: bool = False) -> str:
    """The analyser of the pair's source language. `titled` adds the paths for Rumah Sakit."""
    if trimmed:
        lexc = build.analyser_lexc()
    else:
        lexc = write_lexc(build.grammar, build.source_forms, generating=False)
    definitions = read_definitions(build.root, build.source_language)
    parts = ["Analyser", _GUESSES]
    if titled:
        # A compound that is spelt as one word has no later capital to find.
        parts.append(_titled(f"Analyser .o. {_COMPOUND}"))
    return _union([compile_att(lexc, definitions, f"{part}.i") for part in parts])


def generator_att(build: PairBuild, titled: bool = False) -> str:
    """The generator of the pair's target language."""
    lexc = write_lexc(build.grammar, build.target_forms, generating=True, forwards=True)
    definitions = read_definitions(build.root, build.target_language)
    networks, preferred = [], []
    for part in _alternatives(needed_for("Generator", definitions)[-1]):
        needed = needed_for(part, definitions)
        has_words = any(LEXICON in definition.uses for definition in needed)
        networks.append(compile_att(lexc if has_words else "", needed, part))
        if titled and has_words:
            preferred.append(compile_att(lexc, needed, _titled(part)))
    return _union(networks, preferred)


def _titled(network: str) -> str:
    """The compounds of a network, with a capital on each later word of both sides."""
    return f"[[{_COMPOUND} .o. {_TITLE}].i .o. {network} .o. {_TITLE}]"


def _alternatives(definition: Definition) -> list[str]:
    """The names in A | B | C, or else the definition's own."""
    names = [name.strip() for name in definition.expression.split("|")]
    return names if names == definition.uses and LEXICON not in names else [definition.name]


def _union(networks: Sequence[str], preferred: Sequence[str] = ()) -> str:
    """Networks side by side. Merging one that takes any word into the rest would triple them.

    Where there are `preferred` ones, the others weigh more.
    """
    entrances, lines = [], []
    first = 1
    for number, network in enumerate([*preferred, *networks]):
        weight = "\t1" if 0 < len(preferred) <= number else ""
        entrances.append(f"0\t{first}\t{_NOTHING}\t{_NOTHING}{weight}")
        last = first
        for line in network.replace(" ", SPACE).splitlines():
            fields = line.split("\t")
            states = [int(state) + first for state in fields[: 2 if len(fields) > 3 else 1]]
            lines.append("\t".join([*map(str, states), *fields[2:4]]))
            last = max(last, *states)
        first = last + 1
    return "\n".join([*entrances, *lines, ""])
