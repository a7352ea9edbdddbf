"""Finds the words that a translation brings in and that no word list attests."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Any

from serumpun.errors import SerumpunError
from serumpun.tools.corpus import display_name, read_lines
from serumpun.tools.reports import excerpt, ratio, share, table

_WORD = re.compile(r"(?<!\w)[^\W\d_]+(?:-[^\W\d_]+)*(?!\w)")


def _normal(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _words(text: str) -> set[str]:
    return set(_WORD.findall(_normal(text).lower()))


def read_word_lists(paths: Iterable[str]) -> set[str]:
    """Every word in the files, so a list may be running text or have other columns."""
    listed: set[str] = set()
    for path in paths:
        if not (words := {word for line in read_lines(path) for word in _words(line)}):
            raise SerumpunError(f"{display_name(path)} holds no words")
        listed |= words
    return listed


class Attestation:
    def __init__(self, listed: set[str]) -> None:
        self._listed = listed
        self._brought_in = 0
        self._unattested: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def add(self, source: str, translation: str) -> None:
        """A word is brought in if the source line lacks it."""
        given, translation = _words(source), _normal(translation)
        for found in _WORD.finditer(translation):
            if (word := found[0].lower()) in given:
                continue
            self._brought_in += 1
            # Many lists are cut at hyphens, and hold no doubled word whole.
            if word not in self._listed and not self._listed.issuperset(word.split("-")):
                self._unattested[word] += 1
                self._examples.setdefault(word, excerpt(translation, *found.span()))

    def report(self, top: int | None) -> dict[str, Any]:
        ranked = sorted(self._unattested.items(), key=lambda item: (-item[1], item[0]))
        return {
            "brought_in": self._brought_in,
            "unattested": self._unattested.total(),
            "share": ratio(self._unattested.total(), self._brought_in),
            "words": [
                {"word": word, "count": count, "example": self._examples[word]}
                for word, count in ranked[:top]
            ],
        }


def attestation_text(system: str, report: dict[str, Any]) -> str:
    figure = share(report["unattested"], report["brought_in"])
    rows = [[f"{row['count']:,}", row["word"], row["example"]] for row in report["words"]]
    return f"Words that {system} brings in and no list attests: {figure}\n" + table(rows, [0])
