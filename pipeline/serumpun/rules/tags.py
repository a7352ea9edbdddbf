"""Patterns of tags, such as <n>*<pl>. A * stands for any tags, and a + for one or more."""

import re
from functools import cache, cached_property

_WILDCARD = re.compile("([*+])")


def as_expression(pattern: str) -> str:
    """The regular expression that means the same."""
    parts = _WILDCARD.split(pattern)
    parts[::2] = map(re.escape, parts[::2])
    parts[1::2] = [f"(?:<[^>]+>){wildcard}" for wildcard in parts[1::2]]
    return "".join(parts)


class TagPattern:
    """Compiling is slow and most patterns never come near a match, so it is put off."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        self._clue = max(_WILDCARD.split(pattern)[::2], key=len)

    def fits(self, tags: str) -> bool:
        if self._clue == self._pattern:
            return tags == self._pattern
        return self._clue in tags and self._expression.fullmatch(tags) is not None

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        return re.compile(as_expression(self._pattern))


tag_pattern = cache(TagPattern)
