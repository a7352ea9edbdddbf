"""Guesses the roots of unknown words: related forms vote for the root that they share."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from serumpun.tools.affixes import Cut, Use

_ROUNDS = 3
# A word with a clitic is about this much rarer than the same word without.
_CLITIC_ODDS = 0.05
# How many roots a language is taken to have beyond those that are listed or voted for.
_NEW_ROOTS = 5000
_LISTED_VOTES = 1.0


class Spelling:
    """How likely a string is as a root, by the letter pairs and triples of the listed roots."""

    def __init__(self, roots: Iterable[str]) -> None:
        self._after: dict[str, Counter[str]] = defaultdict(Counter)
        for root in roots:
            for before, letter in _steps(root):
                for context in (before, before[1:], ""):
                    self._after[context][letter] += 1
        self._totals = {context: row.total() for context, row in self._after.items()}

    def __call__(self, root: str) -> float:
        return math.prod(self._step(before, letter) for before, letter in _steps(root))

    def _step(self, before: str, letter: str) -> float:
        """Witten–Bell smoothing."""
        chance = 1 / (len(self._after.get("", ())) + 1)
        for context in ("", before[1:], before):
            if row := self._after.get(context):
                chance = (row[letter] + len(row) * chance) / (self._totals[context] + len(row))
        return chance


def _steps(root: str) -> Iterator[tuple[str, str]]:
    padded = f"^^{root}$"
    return ((padded[at - 2 : at], padded[at]) for at in range(2, len(padded)))


def vote(
    cuts: Mapping[str, list[Cut]], uses: Mapping[str, Mapping[Use, float]], listed: Collection[str]
) -> dict[str, Cut]:
    """The best cut of each word that has one.

    Each word shares one vote among its possible roots, by how common the affixes are and by the
    votes that the other words gave each root in the round before.
    """
    spelling = Spelling(listed)
    shape_counts = {shape: sum(row.values()) for shape, row in uses.items()}
    priors = {
        root: _LISTED_VOTES * (root in listed) + _NEW_ROOTS * spelling(root)
        for root in {cut.root for options in cuts.values() for cut in options}
    }
    ballots: dict[str, dict[Cut, float]] = {word: {} for word, options in cuts.items() if options}
    for _ in range(_ROUNDS):
        votes = _by_root(ballots.values())
        for word, ballot in ballots.items():
            own = _by_root([ballot])
            weights = {
                cut: (priors[cut.root] + max(votes[cut.root] - own[cut.root], 0))
                * shape_counts[cut.shape]
                * (_CLITIC_ODDS if cut.has_clitic else 1)
                for cut in cuts[word]
            }
            total = sum(weights.values()) or 1
            ballots[word] = {cut: weight / total for cut, weight in weights.items()}
    return {word: max(ballot, key=ballot.__getitem__) for word, ballot in ballots.items()}


def _by_root(ballots: Iterable[Mapping[Cut, float]]) -> dict[str, float]:
    votes: dict[str, float] = defaultdict(float)
    for ballot in ballots:
        for cut, share in ballot.items():
            votes[cut.root] += share
    return votes
