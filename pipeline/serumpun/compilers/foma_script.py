"""Reads the foma half of the grammar: the definitions in morph/*.foma."""

import re
from pathlib import Path
from typing import NamedTuple

from serumpun.compilers.sources import content_lines
from serumpun.errors import SourceError

LEXICON = "Lexicon"

_FILES = ("sounds", "digits", "guesses", "networks")
_DEFINITION = re.compile(r"define (\w+) (.+);")
_LITERAL = re.compile(r'"[^"]*"|\{[^{}]*\}|%.')
_NAME = re.compile(r"\b[A-Z]\w+")


class Definition(NamedTuple):
    name: str
    expression: str
    origin: str

    @property
    def uses(self) -> list[str]:
        return _NAME.findall(_LITERAL.sub("", self.expression))


def read_definitions(root: Path, language: str) -> list[Definition]:
    definitions: list[Definition] = []
    for name in (language, *_FILES):
        start, statement = "", ""
        for origin, text in content_lines(root, root / "morph" / f"{name}.foma"):
            start, statement = start or origin, " ".join([*statement.split(), *text.split()])
            if text.endswith(";"):
                definitions.append(_definition(start, statement, definitions))
                start, statement = "", ""
        if statement:
            raise SourceError(start, "this definition has no closing ';'")
    return definitions


def needed_for(name: str, definitions: list[Definition]) -> list[Definition]:
    """The definition of `name`, after those that it rests on."""
    wanted = {name}
    needed = []
    for definition in reversed(definitions):
        if definition.name in wanted:
            wanted.update(definition.uses)
            needed.append(definition)
    return needed[::-1]


def _definition(origin: str, statement: str, earlier: list[Definition]) -> Definition:
    match = _DEFINITION.fullmatch(statement)
    if not match:
        raise SourceError(origin, "expected 'define Name expression ;'")
    definition = Definition(match[1], match[2], origin)
    # foma would silently take a misspelt name for a symbol.
    for name in set(definition.uses) - {LEXICON, *(other.name for other in earlier)}:
        raise SourceError(origin, f"{name} is not defined")
    return definition
