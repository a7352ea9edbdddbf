"""Viterbi decoding of a bigram HMM, over one stretch of ambiguous words."""

from collections.abc import Sequence

from serumpun.tagging.word import Choice

Transitions = dict[str, dict[str, float]]  # log P(category | the one before)


def best_choices(
    transitions: Transitions, before: str, stretch: Sequence[Sequence[Choice]], after: str
) -> list[Choice]:
    """The likeliest choice for each word, between two words whose categories are certain.

    Of equally likely paths the first wins, so the result is the same everywhere.
    """
    scores = [(0.0, before)]
    pointers = []
    for choices in stretch:
        steps = [_best_step(transitions, scores, choice.category) for choice in choices]
        pointers.append([index for _, index in steps])
        scores = [
            (score + choice.emission, choice.category)
            for (score, _), choice in zip(steps, choices, strict=True)
        ]
    index = _best_step(transitions, scores, after)[1]
    path = []
    for choices, back in zip(reversed(stretch), reversed(pointers), strict=True):
        path.append(choices[index])
        index = back[index]
    return path[::-1]


def _best_step(
    transitions: Transitions, scores: list[tuple[float, str]], category: str
) -> tuple[float, int]:
    totals = [score + transitions[previous][category] for score, previous in scores]
    best = max(totals)
    return best, totals.index(best)
