"""Patterns of tags, such as <n>*<pl>. A * stands for any tags, and a + for one or more."""

import re
from functools import cache, cached_property

_WILDCARD = re.compile("([*+])")
_ANY_TAGS = re.compile("(?:<[^>]+>)*")


def as_expression(pattern: str) -> str:
    """The regular expression that means the same."""
    parts = _WILDCARD.split(pattern)
    parts[::2] = map(re.escape, parts[::2])
    parts[1::2] = [f"(?:<[^>]+>){wildcard}" for wildcard in parts[1::2]]
    return "".join(parts)


class TagPattern:
    """Compiling is slow, so it is spared where the two ends say all, and otherwise put off."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        parts = _WILDCARD.split(pattern)
        self._start, self._end, self._wildcards = parts[0], parts[-1], parts[1::2]

    def fits(self, tags: str) -> bool:
        if not self._wildcards:
            return tags == self._pattern
        if not (tags.startswith(self._start) and tags.endswith(self._end, len(self._start))):
            return False
        expression = _ANY_TAGS if self._wildcards == ["*"] else self._expression
        return expression.fullmatch(tags) is not None

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        return re.compile(as_expression(self._pattern))


tag_pattern = cache(TagPattern)
