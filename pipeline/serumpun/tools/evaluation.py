"""Scores systems on the same sentences, and compares them by paired bootstrap resampling."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from serumpun.tools.corpus import progress
from serumpun.tools.extras import require
from serumpun.tools.metrics import Metric

RESAMPLES = 1000
SEED = 12345
CONFIDENCE = 95


class Difference(NamedTuple):
    """The first system's score less another's, and the ends of its confidence interval."""

    difference: float
    low: float
    high: float


class Comparison(NamedTuple):
    scores: dict[str, dict[str, float]]  # by system, then by metric
    differences: dict[str, dict[str, Difference]]  # by each system but the first, then by metric


def compare(systems: dict[str, Sequence[str]], metrics: list[Metric]) -> Comparison:
    numpy = require("numpy")
    first, *others = systems
    result = Comparison({name: {} for name in systems}, {name: {} for name in others})
    for metric in metrics:
        resampled = {}
        for name, lines in systems.items():
            waiting = progress(lines, f"{metric.name} of {name}")
            counts = numpy.array(
                [metric.counts(line, at) for at, line in enumerate(waiting)], float
            )
            result.scores[name][metric.name] = metric.score(counts.sum(0).tolist())
            resampled[name] = numpy.array(list(map(metric.score, _resampled_sums(counts))))
        for name in others:
            tail = (100 - CONFIDENCE) / 2
            ends = numpy.percentile(resampled[first] - resampled[name], [tail, 100 - tail])
            difference = result.scores[first][metric.name] - result.scores[name][metric.name]
            result.differences[name][metric.name] = Difference(difference, *ends.tolist())
    return result


def _resampled_sums(counts: Any) -> Iterator[list[float]]:
    """The seed is the same each time, so every system is scored on the same draws."""
    numpy = require("numpy")
    random, size = numpy.random.default_rng(SEED), len(counts)
    for _ in progress(range(RESAMPLES), "resampling", "draws"):
        drawn = numpy.bincount(random.integers(size, size=size), minlength=size)
        yield numpy.einsum("s,sc->c", drawn, counts).tolist()
