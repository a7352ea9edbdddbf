"""Turns the committed counts into the tagger's probabilities."""

import json
import math
import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from serumpun.compilers.patterns import tags_pattern
from serumpun.compilers.sources import content_lines
from serumpun.errors import SourceError
from serumpun.tagging.categories import BOUNDARY, NAME, NOUN, OTHER, UNSEEN

Counts = dict[str, Counter[str]]

_NAME_LIKE = "NAME-LIKE"
# How many sightings the overall share of a category is worth, against a word's own counts.
_PRIOR_WEIGHT = 0.5
_DIGITS = 4
_NOT_IN_A_WORD = re.compile(r'[,;"“”#\0-\x1f]')


class CategoryTable(NamedTuple):
    by_tags: list[tuple[str, str]]
    by_analysis: dict[str, str]
    name_like_tags: list[str]


def counts_paths(root: Path, language: str) -> tuple[Path, Path]:
    """A language's transition and word counts. Without its own, it has the Indonesian ones."""
    folder = root / "corpora" / "counts"
    transitions, words = (
        own if (own := folder / f"{language}.{kind}.tsv").exists() else folder / f"ind.{kind}.tsv"
        for kind in ("transitions", "words")
    )
    return transitions, words


def read_counts(root: Path, path: Path) -> Counts:
    """Lines of a key, a tab, and then CATEGORY:count for each category."""
    counts: Counts = defaultdict(Counter)
    for origin, text in content_lines(root, path):
        try:
            key, cells = text.split("\t")
            for category, count in (cell.split(":") for cell in cells.split()):
                counts[key][category] += int(count)
        except ValueError:
            raise SourceError(origin, "expected a key, a tab, and CATEGORY:count pairs") from None
    return counts


def read_categories(root: Path) -> CategoryTable:
    table = CategoryTable([], {}, [])
    for origin, text in content_lines(root, root / "morph" / "categories.txt"):
        category, *patterns = text.split()
        if not patterns:
            raise SourceError(origin, "expected a category and then its tags")
        for pattern in patterns:
            if category == _NAME_LIKE:
                table.name_like_tags.append("".join(f"<{tag}>" for tag in pattern.split(".")))
            elif "<" in pattern:
                table.by_analysis[pattern] = category
            else:
                table.by_tags.append((tags_pattern(pattern, "*"), category))
    return table


def compile_tagger(root: Path, language: str) -> tuple[dict[str, Any], dict[str, str]]:
    """The tagger's records, and each training word's emissions."""
    table = read_categories(root)
    transitions, words = (read_counts(root, path) for path in counts_paths(root, language))
    named = {category for _, category in table.by_tags} | set(table.by_analysis.values())
    states = sorted(named | {BOUNDARY, NAME, NOUN, OTHER})
    totals = sum(transitions.values(), Counter(states))
    shares = {state: totals[state] / totals.total() for state in totals}
    lists = root / "lexicons" / "lists"
    records = {
        "categories": table.by_tags,
        "category_exceptions": table.by_analysis,
        "name_like_tags": table.name_like_tags,
        "transitions": {state: _transitions(transitions[state], states) for state in states},
        "titles": _word_list(root, lists / f"titles.{language}.txt"),
        "english_markers": _word_list(root, lists / "english-markers.txt"),
        "english": _word_list(root, lists / "english-lookalikes.txt"),
    }
    return records, {word: _emissions(counts, shares) for word, counts in words.items()}


def _transitions(counts: Counter[str], states: list[str]) -> dict[str, float]:
    total = counts.total() + len(states)
    return {state: round(math.log((counts[state] + 1) / total), _DIGITS) for state in states}


def _emissions(counts: Counter[str], shares: dict[str, float]) -> str:
    """P(word | category) is proportional to P(category | word) / P(category)."""
    weights = {name: count / shares[name] for name, count in counts.items() if name in shares}
    logs = {
        name: math.log(weight + _PRIOR_WEIGHT) for name, weight in (weights | {UNSEEN: 0}).items()
    }
    return json.dumps(
        {name: round(log, _DIGITS) for name, log in logs.items()}, separators=(",", ":")
    )


def _word_list(root: Path, path: Path) -> list[str]:
    words: set[str] = set()
    for origin, text in content_lines(root, path):
        for word in text.lower().replace("’", "'").split():
            if _NOT_IN_A_WORD.search(word):
                raise SourceError(origin, f"{word!r} is not a word: put only spaces between words")
            words |= {word, word.replace("'", "’")}
    return sorted(words)
