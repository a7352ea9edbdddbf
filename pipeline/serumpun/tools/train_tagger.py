"""Counts categories in Universal Dependencies treebanks, for the tagger.

Usage: python -m serumpun.tools.train_tagger OUTPUT_PREFIX TREEBANK.conllu...
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import conllu

from serumpun.compilers.tagger import Counts
from serumpun.tagging.categories import BOUNDARY, NAME, PUNCTUATION

_SENTENCE_SIGNS = frozenset(".?!:;")
_FEWEST_SIGHTINGS = 2


class TaggedWord(NamedTuple):
    form: str
    lemma: str
    category: str


def read_treebank(path: Path) -> Iterator[list[TaggedWord]]:
    """Sentences as they are written: a word that the treebank splits has its host's labels."""
    with path.open(encoding="utf-8-sig") as file:
        for sentence in conllu.parse_incr(file):
            parts = {token["id"]: token for token in sentence if isinstance(token["id"], int)}
            words = []
            for token in sentence:
                if isinstance(token["id"], tuple) and token["id"][1] == "-":
                    inside = [parts.pop(at) for at in range(token["id"][0], token["id"][2] + 1)]
                    host = max(inside, key=lambda part: (part["upos"] != "PART", len(part["form"])))
                    words.append(TaggedWord(token["form"], host["lemma"], host["upos"]))
                elif token["id"] in parts:
                    ends = token["upos"] == PUNCTUATION and token["form"] in _SENTENCE_SIGNS
                    category = BOUNDARY if ends else token["upos"]
                    words.append(TaggedWord(token["form"], token["lemma"], category))
            yield words


def count(sentences: Iterable[list[TaggedWord]]) -> tuple[Counts, Counts]:
    """Which category follows which, and the categories of each word that recurs."""
    transitions: Counts = defaultdict(Counter)
    words: Counts = defaultdict(Counter)
    for sentence in sentences:
        for before, after in pairwise([BOUNDARY, *(word.category for word in sentence)]):
            transitions[before][after] += 1
        for word in sentence:
            # The tagger tells names by their capitals, not by these counts.
            if word.category != NAME and word.form[:1].isalpha():
                words[word.form.lower()][word.category] += 1
    recurring = {word: row for word, row in words.items() if row.total() >= _FEWEST_SIGHTINGS}
    return transitions, recurring


def write_counts(path: Path, counts: Counts, heading: str) -> None:
    lines = [f"# {heading}"]
    for key, row in sorted(counts.items()):
        lines.append(f"{key}\t" + " ".join(f"{name}:{row[name]}" for name in sorted(row)))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description="Count categories in UD treebanks.")
    parser.add_argument("prefix", help="writes PREFIX.transitions.tsv and PREFIX.words.tsv")
    parser.add_argument("treebanks", nargs="+", type=Path)
    arguments = parser.parse_args()
    try:
        transitions, words = count(s for path in arguments.treebanks for s in read_treebank(path))
    except (OSError, UnicodeError, conllu.exceptions.ParseException) as error:
        parser.exit(1, f"cannot read a treebank: {error}\n")
    if not words:
        parser.exit(1, "the treebanks hold no recurring words\n")
    source = f"Written by make train-tagger from {', '.join(p.name for p in arguments.treebanks)}."
    write_counts(Path(f"{arguments.prefix}.transitions.tsv"), transitions, source)
    write_counts(Path(f"{arguments.prefix}.words.tsv"), words, source)


if __name__ == "__main__":
    main()
