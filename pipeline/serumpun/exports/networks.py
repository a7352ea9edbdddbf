"""The analyser and the generator as AT&T text, each with the side that it reads first."""

from serumpun.compilers.build import PairBuild
from serumpun.compilers.foma import compile_att
from serumpun.compilers.foma_script import read_definitions
from serumpun.compilers.lexc import write_lexc

SPACE = "@_SPACE_@"

# Other programs have no second network to fall back on, so this one guesses what it does not know.
_ANALYSER = "[Analyser | [Guesser .o. [Guesser.l - Analyser.l]]].i"


def analyser_att(build: PairBuild, trimmed: bool) -> str:
    """The analyser of the pair's source language."""
    if trimmed:
        lexc = build.analyser_lexc()
    else:
        lexc = write_lexc(build.grammar, build.source_forms, generating=False)
    return _att(build, lexc, build.source_language, _ANALYSER)


def generator_att(build: PairBuild) -> str:
    """The generator of the pair's target language."""
    lexc = write_lexc(build.grammar, build.target_forms, generating=True)
    return _att(build, lexc, build.target_language, "Generator")


def _att(build: PairBuild, lexc: str, language: str, expression: str) -> str:
    att = compile_att(lexc, read_definitions(build.root, language), expression)
    return att.replace(" ", SPACE)
