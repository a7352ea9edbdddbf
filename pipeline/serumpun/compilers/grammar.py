"""Reads the lexc half of the grammar: its symbols, its sublexicons and their templates."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from serumpun.compilers.sources import content_lines
from serumpun.errors import SourceError

ANALYSIS_ONLY = "LR"
GENERATION_ONLY = "RL"

SYMBOL = re.compile(r"<[^<>]+>|\{[^{}]+\}|.")

_TEXT = r"(?:[^\s%:;!]|%.)"
_LINE = re.compile(
    rf"(?:(?:\[(?P<licence>[^\]]+)\])?(?P<upper>{_TEXT}*):(?P<lower>{_TEXT}+)\s+)?"
    r"(?P<next>[\w#]+)\s*;\s*(?:!\s*(?:Dir/(?P<direction>LR|RL))?.*)?"
)


@dataclass(frozen=True)
class Line:
    """A lexc entry. One with a licence is a template, and `upper` then follows the root."""

    sublexicon: str
    upper: str
    lower: str
    next: str
    direction: str | None
    licence: str | None
    classes: tuple[str, ...]  # the parts of speech it is for; after "not", those it is not for
    origin: str

    def fits(self, part_of_speech: str) -> bool:
        if self.classes[:1] == ("not",):
            return part_of_speech not in self.classes
        return not self.classes or part_of_speech in self.classes


class Grammar:
    def __init__(self, root: Path) -> None:
        self.symbols: list[str] = []
        self.fixed_lines: list[Line] = []
        self.templates: dict[str, list[Line]] = defaultdict(list)
        self._sublexicons = {"#"}
        for path in sorted((root / "morph").glob("*.lexc")):
            self._read(root, path)
        for line in self.fixed_lines + [
            line for lines in self.templates.values() for line in lines
        ]:
            self._check(line)

    @property
    def parts_of_speech(self) -> set[str]:
        """The classes that a root may have: those that have a bare form."""
        return {name for line in self.templates["root"] for name in line.classes}

    def _read(self, root: Path, path: Path) -> None:
        section = None
        for origin, text in content_lines(root, path, comment="!"):
            words = text.partition("!")[0].split()
            if words == ["Multichar_Symbols"]:
                section = ""
            elif len(words) == 2 and words[0] == "LEXICON":
                section = words[1]
                self._sublexicons.add(section)
            elif section == "":
                self.symbols += words
            elif section and (match := _LINE.fullmatch(text)):
                self._add(section, match, origin)
            else:
                raise SourceError(origin, "expected 'upper:lower Continuation ;' under a LEXICON")

    def _add(self, sublexicon: str, match: re.Match[str], origin: str) -> None:
        upper, lower = (re.sub("%(.)", r"\1", match[side] or "") for side in ("upper", "lower"))
        licence, *classes = (match["licence"] or "").split() or [None]
        line = Line(
            sublexicon,
            upper,
            lower,
            match["next"],
            match["direction"],
            licence,
            tuple(map(str, classes)),
            origin,
        )
        (self.templates[licence] if licence else self.fixed_lines).append(line)

    def _check(self, line: Line) -> None:
        if line.next not in self._sublexicons:
            raise SourceError(line.origin, f"there is no LEXICON {line.next}")
        if line.licence and "ROOT" not in line.lower:
            raise SourceError(line.origin, "a template needs ROOT on its lower side")
        for symbol in SYMBOL.findall(line.upper + line.lower):
            if len(symbol) > 1 and symbol not in self.symbols:
                raise SourceError(line.origin, f"{symbol} is not declared in morph/symbols.lexc")
