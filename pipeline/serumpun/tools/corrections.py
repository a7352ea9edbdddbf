"""Chooses the rules that correct a word's translation from one of its neighbours."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from serumpun.stream.units import lemma_and_tags
from serumpun.tools.choices import Sighting

MOST_RULES = 1000


class Bar(NamedTuple):
    """What a rule must show, and the most that it then weighs."""

    corrections: int
    corpora: int
    in_prose: int
    precision: float
    weight: float


# Four learned rules can match one word, and together they must not outvote a written rule's 1.
_ON_LEMMA = Bar(corrections=5, corpora=2, in_prose=0, precision=0.75, weight=0.24)
_ON_TAGS = Bar(corrections=8, corpora=3, in_prose=3, precision=0.8, weight=0.12)
_OVERWHELMING = Bar(corrections=25, corpora=3, in_prose=5, precision=0.95, weight=1.5)


class Context(NamedTuple):
    word: str
    offset: int
    lemma: str  # empty for any
    tags: str


class Rule(NamedTuple):
    context: Context
    target: str
    weight: float
    right: int
    seen: int


class _Case(NamedTuple):
    corpus: str
    sighting: Sighting
    in_prose: bool
    is_usual: bool  # its corpus mostly translates the word so, whatever the context


def learn(corpora: Mapping[str, Sequence[Sighting]], prose: Collection[str]) -> list[Rule]:
    """Rules are taken best first, each only if it corrects enough that those before it left."""
    cases = [case for name, rows in corpora.items() for case in _cases(name, rows, name in prose)]
    by_context: dict[Context, list[_Case]] = defaultdict(list)
    for case in cases:
        for context in _contexts(case.sighting):
            by_context[context].append(case)
    corpus_count = len({case.corpus for case in cases})
    passed = [
        found
        for context, matched in by_context.items()
        if (found := _best_rule(context, matched, corpus_count))
    ]
    rules: list[Rule] = []
    corrected: set[int] = set()
    # Of two rules that correct as much, the one on a lemma claims less.
    passed.sort(key=lambda found: (-len(found[2]), not found[0].context.lemma, found[0]))
    for rule, bar, mended in passed:
        if len(mended - corrected) >= bar.corrections and len(rules) < MOST_RULES:
            rules.append(rule)
            corrected |= mended
    return sorted(rules)


def _cases(corpus: str, sightings: Sequence[Sighting], is_prose: bool) -> Iterator[_Case]:
    """A phrase that a corpus repeats counts once."""
    distinct = {(*map(one.word, range(-2, 3)), one.wanted): one for one in sightings}.values()
    words = Counter(one.word() for one in distinct)
    choices = Counter((one.word(), one.wanted) for one in distinct)
    for one in distinct:
        yield _Case(corpus, one, is_prose, 2 * choices[one.word(), one.wanted] > words[one.word()])


def _contexts(sighting: Sighting) -> Iterator[Context]:
    for offset in (-1, 1):
        lemma, tags = lemma_and_tags(sighting.word(offset))
        if tags:
            yield Context(sighting.word(), offset, "", tags)
            if "\\" not in lemma and lemma.isprintable():
                yield Context(sighting.word(), offset, lemma, tags)


def _best_rule(
    context: Context, cases: list[_Case], corpus_count: int
) -> tuple[Rule, Bar, set[int]] | None:
    """The rule for a context, the bar that it passed, and the cases that it corrects."""
    ordinary = _ON_LEMMA if context.lemma else _ON_TAGS
    if len(cases) < ordinary.corrections:
        return None
    wanted = Counter(case.sighting.wanted for case in cases)
    target = max(sorted(wanted), key=wanted.__getitem__)
    for bar in (_OVERWHELMING, ordinary):
        decided = [case for case in cases if case.sighting.written_weight < bar.weight]
        right = [case for case in decided if case.sighting.wanted == target]
        mended = [case for case in right if case.sighting.chosen != target]
        # Extra weight is earned only by the cases that a written rule gets wrong.
        proof = [case for case in mended if bar is ordinary or case.sighting.written_weight]
        if len(proof) < bar.corrections:
            continue
        if len({case.corpus for case in proof}) < min(bar.corpora, corpus_count):
            continue
        if sum(case.in_prose for case in proof) < bar.in_prose:
            continue
        # Interface strings always say tetingkap for jendela. That is their topic, not the context.
        if all(case.is_usual and not case.in_prose for case in proof):
            continue
        if (precision := _precision(decided, target)) >= bar.precision:
            rule = Rule(context, target, round(bar.weight * precision, 3), len(right), len(decided))
            return rule, bar, set(map(id, mended))
    return None


def _precision(cases: list[_Case], target: str) -> float:
    """A corpus weighs the square root of its cases, and one that the rule harms has a veto."""
    by_corpus = defaultdict(list)
    for case in cases:
        by_corpus[case.corpus].append(case.sighting)
    right = seen = 0.0
    for sightings in by_corpus.values():
        hits = sum(one.wanted == target for one in sightings)
        if hits < sum(one.wanted == one.chosen for one in sightings):
            return 0.0
        seen += len(sightings) ** 0.5
        right += hits / len(sightings) ** 0.5
    return right / seen
