"""WER, BLEU, chrF and NIST.

Each is a function of counts that add up over sentences, so a corpus can be resampled cheaply.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from math import log2
from typing import Any, NamedTuple

from serumpun.tools.extras import require

Counts = Sequence[float]
References = Sequence[Sequence[str]]  # for each sentence, its one or more references
Grams = Counter[tuple[str, ...]]

_NIST_ORDER = 5


class Metric(NamedTuple):
    name: str
    settings: str
    counts: Callable[[str, int], Counts]  # from a translation and its sentence's index
    score: Callable[[Counts], float]  # from the sum of the counts


def all_metrics(references: References) -> list[Metric]:
    sacrebleu = require("sacrebleu")
    tokenise = require("sacrebleu.tokenizers.tokenizer_13a").Tokenizer13a()

    def tokens(text: str) -> list[str]:
        return str(tokenise(text.lower())).split()

    tokenised = [[tokens(text) for text in texts] for texts in references]
    # Otherwise sacrebleu warns of text that looks tokenised, and names an option we lack.
    bleu = sacrebleu.BLEU(force=True)
    return [
        _word_error_rate(tokenised, tokens),
        _from_sacrebleu("BLEU", bleu, references),
        _from_sacrebleu("chrF", sacrebleu.CHRF(), references),
        _nist(tokenised, tokens),
    ]


def _from_sacrebleu(name: str, metric: Any, references: References) -> Metric:
    """sacrebleu's own significance tests take a sentence's counts by these two methods."""

    def count(text: str, index: int) -> Counts:
        streams = [[reference] for reference in references[index]]
        return list(metric._extract_corpus_statistics([text], streams)[0])

    def score(counts: Counts) -> float:
        return float(metric._compute_score_from_stats(list(counts)).score)

    metric.num_refs = -1 if len(set(map(len, references))) > 1 else len(references[0])
    return Metric(name, str(metric.get_signature()), count, score)


def _word_error_rate(
    references: list[list[list[str]]], tokens: Callable[[str], list[str]]
) -> Metric:
    distance = require("rapidfuzz.distance.Levenshtein").distance

    def count(text: str, index: int) -> Counts:
        words = tokens(text)
        return min((distance(words, other), len(other)) for other in references[index])

    def score(counts: Counts) -> float:
        return 100 * counts[0] / max(counts[1], 1)

    return Metric("WER", "case:lc|tok:13a|ref:closest", count, score)


def _grams(words: list[str]) -> Grams:
    return Counter(
        tuple(words[start : start + size])
        for size in range(1, _NIST_ORDER + 1)
        for start in range(len(words) - size + 1)
    )


def _nist(references: list[list[list[str]]], tokens: Callable[[str], list[str]]) -> Metric:
    """Doddington's score. NLTK's has no counts by sentence, and fails on short sentences."""
    length_penalty = require("nltk.translate.nist_score").nist_length_penalty
    seen: Grams = Counter()
    for sentence in references:
        for words in sentence:
            seen.update(_grams(words))
            seen[()] += len(words)

    def count(text: str, index: int) -> Counts:
        found = _grams(tokens(text))
        allowed: Grams = Counter()
        for words in references[index]:
            allowed |= _grams(words)
        information, totals = [0.0] * _NIST_ORDER, [0.0] * _NIST_ORDER
        for gram, times in found.items():
            totals[len(gram) - 1] += times
            if matched := min(times, allowed[gram]):
                information[len(gram) - 1] += matched * log2(seen[gram[:-1]] / seen[gram])
        mean_length = sum(map(len, references[index])) / len(references[index])
        return [*information, *totals, mean_length]

    def score(counts: Counts) -> float:
        information, totals = counts[:_NIST_ORDER], counts[_NIST_ORDER:-1]
        gain = sum(bits / max(total, 1) for bits, total in zip(information, totals, strict=True))
        return float(gain * length_penalty(max(counts[-1], 1), totals[0]))

    return Metric("NIST", f"case:lc|tok:13a|order:{_NIST_ORDER}|len:mean", count, score)
