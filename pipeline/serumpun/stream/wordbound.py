"""Wordbound blanks: formatting that belongs to a word, and goes where the word goes.

In text they are spans, [[t:b:1]]two words[[/]], which pass through as any other blank does.
apertium-wblank-attach drops the closers and puts an opener right before each unit inside.
"""

import re
from collections.abc import Iterable

from serumpun.stream.passage import SUPERBLANK

_CLOSER = "[[/]]"
_PIECE = re.compile(rf"{SUPERBLANK}|\\.", re.DOTALL)


def are_attached(blanks: list[str]) -> bool:
    """Whether a passage has wordbound blanks that are attached to units, and are not spans."""
    between = "".join(blanks)
    return "[[" in between and _CLOSER not in between


def split_wordbound(blank: str) -> tuple[str, str]:
    """The blank before a unit, cut before the wordbound blank that ends it, if one does."""
    if blank.endswith("]]"):
        for piece in _PIECE.finditer(blank):
            if piece.end() == len(blank) and piece[0].startswith("[["):
                return blank[: piece.start()], piece[0]
    return blank, ""


def combined(wordbound: Iterable[str]) -> str:
    """One wordbound blank for a unit made of several words. A host and its clitic share theirs."""
    insides = [blank[2:-2] for blank in dict.fromkeys(wordbound) if blank]
    return f"[[{'; '.join(insides)}]]" if insides else ""
