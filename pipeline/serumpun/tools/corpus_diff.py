"""Shows what the edits since a commit change in the translation of a corpus.

Usage: python -m serumpun.tools.corpus_diff CORPUS, from the top of the source tree.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path

from serumpun.errors import SerumpunError
from serumpun.pairs import DEFAULT_PAIR, canonical_pair
from serumpun.tools.corpus import display_name, progress, read_column
from serumpun.tools.reports import add_top_argument, positive, print_report, printable
from serumpun.tools.revisions import built_revision, find_commit, translate_in

_TOKEN = re.compile(r"\w+(?:(?:[-'’]|(?<=\d)[.,:](?=\d))\w+)*|\S")
_EXAMPLES = 2
_NOTHING = "(nothing)"
_SPACING = "(spacing)"


def changes(before: str, after: str) -> Iterator[tuple[str, str]]:
    """Each stretch of words that differs, as it was and as it is."""
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    if old == new and before != after:
        yield _SPACING, _SPACING
    for kind, start, end, new_start, new_end in SequenceMatcher(
        None, old, new, False
    ).get_opcodes():
        if kind == "equal":
            continue
        was, now = old[start:end], new[new_start:new_end]
        # Neighbours that each changed are counted apart, to join their like in other lines.
        if len(was) != len(now):
            was, now = [" ".join(was) or _NOTHING], [" ".join(now) or _NOTHING]
        for one, other in zip(was, now, strict=True):
            only_case = one.lower() == other.lower()
            yield (one, other) if only_case else (one.lower(), other.lower())


def describe(sources: list[str], before: list[str], after: list[str], top: int | None) -> str:
    changed = [at for at in range(len(sources)) if before[at] != after[at]]
    places: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at in progress(changed, "comparing"):
        for change in changes(before[at], after[at]):
            places[change].append(at)
    ranked = sorted(places, key=lambda change: (-len(places[change]), change))
    total = sum(1 for line in sources if line.strip())
    lines = [f"lines changed: {len(changed):,} of {total:,}; distinct changes: {len(ranked):,}"]
    for change in ranked[:top]:
        lines += ["", f"{len(places[change]):,}  {change[0]} -> {change[1]}"]
        for at in sorted(set(places[change]), key=lambda at: (len(sources[at]), at))[:_EXAMPLES]:
            lines += [
                f"    line {at + 1}: {sources[at]}",
                f"      - {before[at]}",
                f"      + {after[at]}",
            ]
    if hidden := len(ranked) - len(ranked[:top]):
        lines += ["", f"and {hidden:,} more: TOP=all lists every change"]
    return "".join(f"{printable(line)}\n" for line in lines)


def report() -> str:
    parser = argparse.ArgumentParser("corpus-diff", description="What edits change on a corpus.")
    parser.add_argument("corpus")
    parser.add_argument("--pair", default=DEFAULT_PAIR)
    parser.add_argument("--since", default="HEAD", metavar="COMMIT")
    parser.add_argument("--column", type=positive)
    add_top_argument(parser)
    arguments = parser.parse_args()
    root, pair = Path.cwd(), canonical_pair(arguments.pair)
    sources = list(read_column(arguments.corpus, arguments.column))
    if not any(map(str.strip, sources)):
        raise SerumpunError(f"{display_name(arguments.corpus)} holds no text")
    commit = find_commit(root, arguments.since)
    before = translate_in(built_revision(root, commit, pair), pair, sources)
    after = translate_in(root, pair, sources)
    return f"{pair} since {commit[:7]}; {describe(sources, before, after, arguments.top)}"


if __name__ == "__main__":
    print_report("corpus-diff", report)
