"""Relates the words of two languages through the wordnet synsets that they share."""

from collections import defaultdict

from serumpun.errors import SerumpunError
from serumpun.tools.corpus import display_name, read_lines

Synsets = dict[str, set[str]]  # by word


def read_synsets(path: str) -> Synsets:
    """Lines of a synset, a tab and a word. The Open Multilingual Wordnet's .tab files also do."""
    synsets: Synsets = defaultdict(set)
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip() or line.startswith("#"):
            continue
        fields = [field.strip(' "') for field in line.strip().split("\t")]
        if len(fields) == 2 or (len(fields) == 3 and fields[1].endswith("lemma")):
            synsets[fields[-1].lower()].add(fields[0])
        elif len(fields) < 2 or not fields[1].endswith(("def", "exe")):
            raise SerumpunError(f"{display_name(path)}:{number}: expected a synset, TAB, a word")
    return dict(synsets)


def read_pivot(source_path: str, target_path: str) -> "Pivot":
    source, target = read_synsets(source_path), read_synsets(target_path)
    if set().union(*source.values()).isdisjoint(set().union(*target.values())):
        raise SerumpunError(
            f"{source_path} and {target_path} share no synset in their first columns"
        )
    return Pivot(source, target)


class Pivot:
    def __init__(self, source: Synsets, target: Synsets) -> None:
        self._source, self._target = source, target
        self._members: dict[str, list[str]] = defaultdict(list)
        for word, synsets in target.items():
            for synset in synsets:
                self._members[synset].append(word)

    def shared(self, source: str, target: str) -> set[str]:
        return self._source.get(source, set()) & self._target.get(target, set())

    def overlap(self, source: str, target: str) -> float:
        """Dice's coefficient of the two words' synsets."""
        shared = len(self.shared(source, target))
        return shared and 2 * shared / (len(self._source[source]) + len(self._target[target]))

    def targets(self, source: str) -> list[str]:
        """The words that share a synset with `source`, the closest first."""
        words = {word for name in self._source.get(source, ()) for word in self._members[name]}
        return sorted(words, key=lambda word: (-self.overlap(source, word), word))
