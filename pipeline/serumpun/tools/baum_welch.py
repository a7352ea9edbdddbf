"""Re-estimates an HMM's transitions from text whose words each allow a few states."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

Weights = Mapping[str, Mapping[str, float]]  # by a state, and then by the state after it
Lattice = Sequence[Mapping[str, float]]  # for each word, P(word | state) up to a constant


def expected_counts(transitions: Weights, lattices: Iterable[Lattice]) -> Weights:
    """How often each state follows each other, summed over all paths (forward–backward)."""
    counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for lattice in lattices:
        forward = [_scaled(lattice[0])]
        for word in lattice[1:]:
            reached = {
                state: emission * sum(p * transitions[b][state] for b, p in forward[-1].items())
                for state, emission in word.items()
            }
            forward.append(_scaled(reached))
        backward = dict.fromkeys(lattice[-1], 1.0)
        for later, earlier in pairwise(reversed(range(len(lattice)))):
            onward = {
                (before, state): transitions[before][state] * emission * backward[state]
                for before in forward[earlier]
                for state, emission in lattice[later].items()
            }
            total = sum(forward[earlier][before] * p for (before, _), p in onward.items())
            backward = dict.fromkeys(forward[earlier], 0.0)
            for (before, state), p in onward.items():
                counts[before][state] += forward[earlier][before] * p / total
                backward[before] += p / total
    return counts


def probabilities(counts: Weights, states: Iterable[str]) -> Weights:
    """With one added to every count, as the tagger's compiler does."""
    names = sorted(states)
    return {
        before: _scaled({state: counts.get(before, {}).get(state, 0) + 1 for state in names})
        for before in names
    }


def _scaled(weights: Mapping[str, float]) -> dict[str, float]:
    total = sum(weights.values())
    return {state: weight / total for state, weight in weights.items()}
