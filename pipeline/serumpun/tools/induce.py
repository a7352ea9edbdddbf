"""Finds and scores the pairs of words that parallel text has and the dictionary lacks."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from serumpun.compilers.build import PairBuild
from serumpun.stages.lookup import Lookup
from serumpun.stream.units import lemma_and_tags
from serumpun.tools.alignment import align
from serumpun.tools.corpus import progress
from serumpun.tools.corpus_side import CorpusSide, Token
from serumpun.tools.extras import require
from serumpun.tools.pivot import Pivot
from serumpun.tools.proposals import Pairing, Proposer, covered_by_one_entry, tag_names

Link = tuple[Token, Token]

# Added to the sightings of a word, so that two links out of two are not a certainty.
_DOUBT = 2
# The most that wholly different tags take off a score, and that the pivot adds to it.
_TAG_WEIGHT = 0.5
_PIVOT_WEIGHT = 0.25
_FORMS_SHOWN = 5


class Candidate(NamedTuple):
    score: float
    source: str
    target: str
    links: int
    probability: float
    tag_distance: float
    synsets: list[str]
    forms: list[tuple[str, str, int]]
    voters: dict[str, list[str]]  # by language, the unknown words that voted for the root
    present: list[str]  # what the dictionary gives now
    example: tuple[str, str] | None
    lines: dict[str, str]


@dataclass
class _Group:
    links: Counter[Link] = field(default_factory=Counter)
    pairings: Counter[Pairing] = field(default_factory=Counter)


class Inducer:
    def __init__(self, build: PairBuild, sentences: list[tuple[str, str]], pivot: Pivot) -> None:
        self._distance = require("rapidfuzz.distance", "induce").Levenshtein.normalized_distance
        require("eflomal", "induce")  # before the slow work, not after it
        reverse = PairBuild(build.root, f"{build.target_language}-{build.source_language}")
        self._lookup = Lookup(str(build.output))
        self._source = CorpusSide(build, [source for source, _ in sentences])
        self._target = CorpusSide(reverse, [target for _, target in sentences])
        self._proposer = Proposer(build, self._source, self._target)
        self._pivot = pivot
        self._examples: dict[Link, int] = {}

    def candidates(self, fewest_links: int) -> list[Candidate]:
        """The best first."""
        links = Counter({link: n for link, n in self._aligned().items() if self._has_roots(link)})
        groups = [g for g in self._grouped(links) if g.links.total() >= fewest_links]
        served = {source for group in groups for source, _ in group.links}
        groups += self._grouped(Counter(dict.fromkeys(self._triangulated(served), 0)))
        scored = map(self._candidate, progress(groups, "scoring", "pairs"))
        found = (one for one in scored if one and not 0 < one.links < fewest_links)
        return sorted(found, key=lambda one: (-one.score, one.source, one.target))

    def _has_roots(self, link: Link) -> bool:
        return bool(self._source.root(link[0]) and self._target.root(link[1]))

    def _aligned(self) -> Counter[Link]:
        """Roots are aligned, not forms, so that a rare form profits from its relatives."""
        source_roots, target_roots = (
            [[side.root(token) or token.surface for token in row] for row in side.sentences]
            for side in (self._source, self._target)
        )
        links: Counter[Link] = Counter()
        lines = self._source.lines
        for number, positions in enumerate(align(source_roots, target_roots)):
            for left, right in positions:
                link = self._source.sentences[number][left], self._target.sentences[number][right]
                links[link] += 1
                if len(lines[number]) <= len(lines[self._examples.get(link, number)]):
                    self._examples[link] = number
        return links

    def _triangulated(self, served: set[Token]) -> Iterator[Link]:
        """For each unknown word that alignment left alone, its closest word in the target text."""
        attested = {token.surface: token for token, _ in self._target.counts.most_common()[::-1]}
        for token in self._source.counts:
            if not token.known and token not in served:
                words = filter(attested.__contains__, self._pivot.targets(token.surface))
                if (word := next(words, None)) and self._has_roots((token, attested[word])):
                    yield token, attested[word]

    def _grouped(self, links: Counter[Link]) -> list[_Group]:
        groups: dict[tuple[str, ...], _Group] = defaultdict(_Group)
        for (left, right), count in progress(links.items(), "grouping", "links"):
            source, target = self._source.analysis(left, right), self._target.analysis(right, left)
            if source and target:
                key = source.root, source.use.class_tags, target.root, target.use.class_tags
                groups[key].links[left, right] += count
                groups[key].pairings[source, target] += count
        return list(groups.values())

    def _present(self, pairing: Pairing) -> list[str]:
        found = self._source.is_listed(pairing[0]) and self._lookup.translation(str(pairing[0]))
        return found.targets if found else []

    def _is_new(self, pairing: Pairing) -> bool:
        return pairing[1].root not in [lemma_and_tags(one)[0] for one in self._present(pairing)]

    def _candidate(self, group: _Group) -> Candidate | None:
        pairings = [pair for pair, _ in group.pairings.most_common() if self._is_new(pair)]
        pairings = pairings and covered_by_one_entry(pairings)
        if not pairings or not (lines := self._proposer.lines(pairings)):
            return None
        # Only the links that these lines would add to the dictionary are evidence for them.
        links = Counter({k: n for k, n in group.links.items() if self._pairing(k) in pairings})
        (left, right), _ = links.most_common(1)[0]
        source, target = pairings[0]
        probability = self._probability(links)
        distance = self._tag_distance({pair: group.pairings[pair] or 1 for pair in pairings})
        spellings = [(source.root, target.root), (left.surface, right.surface)]
        closest = max(spellings, key=lambda words: self._pivot.overlap(*words))
        support = probability + (1 - probability) * _PIVOT_WEIGHT * self._pivot.overlap(*closest)
        number = self._examples.get((left, right))
        return Candidate(
            round(support * (1 - _TAG_WEIGHT * distance), 3),
            str(source),
            str(target),
            links.total(),
            round(probability, 3),
            round(distance, 3),
            sorted(self._pivot.shared(*closest)),
            [(a.surface, b.surface, n) for (a, b), n in links.most_common(_FORMS_SHOWN)],
            {
                side.language: side.voters[analysis.root]
                for side, analysis in ((self._source, source), (self._target, target))
                if not side.is_listed(analysis)
            },
            self._present(pairings[0]),
            None if number is None else (self._source.lines[number], self._target.lines[number]),
            lines,
        )

    def _pairing(self, link: Link) -> tuple[object, object]:
        return self._source.analysis(*link), self._target.analysis(*link[::-1])

    def _probability(self, links: Counter[Link]) -> float:
        """The geometric mean of P(target | source) and P(source | target)."""
        sources = sum(self._source.counts[token] for token in {left for left, _ in links})
        targets = sum(self._target.counts[token] for token in {right for _, right in links})
        return links.total() / math.sqrt((sources + _DOUBT) * (targets + _DOUBT))

    def _tag_distance(self, counts: dict[Pairing, int]) -> float:
        """The mean edit distance between the two sides' tags, from 0 to 1."""
        total: float = sum(
            count * self._distance(tag_names(source.use.tags), tag_names(target.use.tags))
            for (source, target), count in counts.items()
        )
        return total / sum(counts.values())
