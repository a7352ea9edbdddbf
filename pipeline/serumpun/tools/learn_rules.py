"""Learns lexical selection rules from parallel text, and writes transfer/PAIR.learned.lrx.

Usage: python -m serumpun.tools.learn_rules PAIR CORPUS.tsv..., from the top of the source tree.
"""

import argparse
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lxml import etree

from serumpun.compilers.build import PairBuild
from serumpun.compilers.sources import content_lines, unquoted
from serumpun.engine import Engine
from serumpun.errors import SerumpunError, SourceError
from serumpun.pairs import canonical_pair
from serumpun.stages.select import Selector
from serumpun.stream.units import lemma_and_tags
from serumpun.tools.choices import Observer, Sighting, first_target
from serumpun.tools.corpus import progress, read_parallel
from serumpun.tools.corrections import Rule, learn
from serumpun.tools.proposals import tag_names

# One run of lines in five is held out. Neighbouring lines are alike, so they stay together.
_RUN = 50
_FOLDS = 5
# A corpus is prose if its lines have this many words on average.
_PROSE_WORDS = 12
_DEFAULTS_SHOWN = 30
_FEWEST_AGAINST_DEFAULT = 10


class _Trial:
    """A copy of a pair in which rules can be tried, whatever state its learned file is in."""

    def __init__(self, build: PairBuild, folder: Path) -> None:
        for name in ("morph", "transfer"):
            shutil.copytree(build.root / name, folder / name)
        self._build = PairBuild(folder, build.pair)
        shutil.copytree(build.output, self._build.output)
        self.tables = str(self._build.output)

    def install(self, rules: Sequence[Rule]) -> None:
        learned_path(self._build).write_bytes(as_lrx(rules))
        self._build.selection()


def learned_path(build: PairBuild) -> Path:
    return build.root / "transfer" / f"{build.pair}.learned.lrx"


def _refused_changes(build: PairBuild) -> set[tuple[str, ...]]:
    """The source and target lemmas that review has ruled out."""
    path = build.root / "transfer" / f"{build.pair}.refused.tsv"
    changes: set[tuple[str, ...]] = set()
    for origin, line in content_lines(build.root, path) if path.exists() else ():
        lemmas = tuple(filter(None, map(unquoted, line.lower().split("\t"))))
        if len(lemmas) != 2:
            raise SourceError(origin, "expected a source lemma, a tab and a target lemma")
        changes.add(lemmas)
    return changes


def _without(refused: set[tuple[str, ...]], rules: Sequence[Rule]) -> list[Rule]:
    return [
        rule
        for rule in rules
        if (lemma_and_tags(rule.context.word)[0], lemma_and_tags(rule.target)[0]) not in refused
    ]


def learn_rules(build: PairBuild, paths: Sequence[str]) -> list[str]:
    """Write the learned file, and give the lines of a report."""
    refused = _refused_changes(build)
    with tempfile.TemporaryDirectory() as folder:
        trial = _Trial(build, Path(folder))
        trial.install([])
        observer = Observer(Engine(trial.tables), build.grammar)
        kept: dict[str, list[Sighting]] = {path: [] for path in sorted(paths)}
        held_out: dict[str, list[Sighting]] = {path: [] for path in kept}
        prose = []
        for path in kept:
            rows = dict.fromkeys(read_parallel(path, build.pair))
            if sum(len(source.split()) for source, _ in rows) > _PROSE_WORDS * len(rows):
                prose.append(path)
            for number, row in enumerate(progress(rows, path)):
                part = held_out if number // _RUN % _FOLDS == _FOLDS - 1 else kept
                part[path] += observer.sightings(*row)
        everything = {path: kept[path] + held_out[path] for path in kept}
        if not any(everything.values()):
            raise SerumpunError("the corpus shows no choice for a word that has several targets")
        trial.install(_without(refused, learn(kept, prose or paths)))
        report = list(_check(Selector(trial.tables), held_out))
        rules = _without(refused, learn(everything, prose or paths))
        trial.install(rules)
    learned_path(build).write_bytes(as_lrx(rules))
    written = f"Wrote {len(rules)} rules to transfer/{learned_path(build).name}."
    return [*report, *_doubtful_defaults(everything), written]


def as_lrx(rules: Sequence[Rule]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<!-- Written by make learn-rules. Edits here are lost when it runs again. -->",
        '<lrx glob="star">',
        "<rules>",
        *(etree.tostring(_element(rule), encoding="unicode") for rule in rules),
        "</rules>",
        "</lrx>\n",
    ]
    return "\n".join(lines).encode()


def _element(rule: Rule) -> etree._Element:
    element = etree.Element("rule", weight=f"{rule.weight:g}", c=f"{rule.right} of {rule.seen}")
    word = _naming("match", *lemma_and_tags(rule.context.word))
    word.append(_naming("select", *lemma_and_tags(rule.target)))
    neighbour = _naming("match", rule.context.lemma, rule.context.tags)
    element.extend([neighbour, word] if rule.context.offset < 0 else [word, neighbour])
    return element


def _naming(name: str, lemma: str, tags: str) -> etree._Element:
    attributes = {"lemma": lemma, "tags": ".".join(tag_names(tags))}
    return etree.Element(name, {key: value for key, value in attributes.items() if value})


def _check(select: Selector, held_out: Mapping[str, list[Sighting]]) -> Iterator[str]:
    yield "Held-out choices, with rules learned from the other four fifths:"
    yield f"{'choices':>8}{'right':>8}{'mended':>8}{'broken':>8}  corpus"
    for path, sightings in held_out.items():
        outcomes = Counter(
            (
                one.chosen == one.wanted,
                first_target(select(one.passage).units[one.position]) == one.wanted,
            )
            for one in sightings
        )
        mended, broken = outcomes[False, True], outcomes[True, False]
        right = outcomes[True, True] + broken
        yield f"{len(sightings):8}{right:8}{mended:8}{broken:8}  {Path(path).name}"


def _doubtful_defaults(corpora: Mapping[str, list[Sighting]]) -> Iterator[str]:
    """Where every corpus prefers another target, the dictionary's order is what needs mending."""
    by_corpus = [
        Counter((one.word(), one.chosen, one.wanted) for one in rows if not one.written_weight)
        for rows in corpora.values()
    ]
    total = sum(by_corpus, Counter())
    doubtful = [
        f"  {word}: {wanted} {count}, {chosen} {total[word, chosen, chosen]}"
        for (word, chosen, wanted), count in total.most_common()
        if count >= max(_FEWEST_AGAINST_DEFAULT, 2 * total[word, chosen, chosen])
        and all(row[word, chosen, wanted] >= row[word, chosen, chosen] for row in by_corpus)
    ]
    if doubtful:
        yield "Defaults that no corpus prefers:"
        yield from doubtful[:_DEFAULTS_SHOWN]


def main() -> None:
    parser = argparse.ArgumentParser(description="Learn lexical selection rules.")
    parser.add_argument("pair")
    parser.add_argument("corpora", nargs="+", metavar="CORPUS", help="Indonesian TAB Malay")
    arguments = parser.parse_args()
    try:
        build = PairBuild(Path.cwd(), canonical_pair(arguments.pair))
        print(*learn_rules(build, arguments.corpora), sep="\n")
    except (SerumpunError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
