"""Scores the roots that tagging finds against the lemmas of a CoNLL-U treebank.

Usage: python -m serumpun.tools.root_accuracy TREEBANK.conllu
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from serumpun.engine import Engine
from serumpun.errors import SerumpunError
from serumpun.pairs import DEFAULT_PAIR, tables_folder
from serumpun.stream.units import joined_words, lemma_and_tags
from serumpun.tools.corpus import progress
from serumpun.tools.extras import require
from serumpun.tools.reports import positive, print_report, share, table
from serumpun.tools.trace import Word, trace

if TYPE_CHECKING:
    from serumpun.tools.train_tagger import TaggedWord

_CATEGORIES = ("NOUN", "VERB", "ADJ")
_LETTERS = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_NO_LEMMA = "_"


class Outcome(NamedTuple):
    form: str
    lemma: str
    root: str | None  # None for an unknown word


def is_scored(word: "TaggedWord") -> bool:
    """A noun, verb or adjective, in letters, that is not its own lemma."""
    derived = word.lemma.lower() not in (word.form.lower(), _NO_LEMMA)
    return derived and word.category in _CATEGORIES and bool(_LETTERS.fullmatch(word.form))


def outcomes(engine: Engine, sentence: list["TaggedWord"]) -> Iterator[Outcome]:
    # The deformatter may drop what cannot be seen, and the words must keep their places.
    forms = [
        "".join(filter(str.isprintable, "".join(word.form.split()))) or "_" for word in sentence
    ]
    roots: dict[tuple[int, int], str | None] = {}
    end = 0
    for span in trace(engine, " ".join(forms)):
        done = 0
        for unit in span.words:
            for surface, root in _roots(unit):
                start = span.source.index(surface, done)
                done = start + len(surface)
                roots[end + start, end + done] = root
        end += len(span.source)
    start = 0
    for word, form in zip(sentence, forms, strict=True):
        end = start + len(form)
        if is_scored(word):
            pieces = [root for (left, right), root in roots.items() if start <= left < right <= end]
            yield Outcome(word.form.lower(), word.lemma.lower(), _whole_root(pieces))
        start = end + 1


def _roots(unit: Word) -> Iterator[tuple[str, str | None]]:
    """Each word of a unit, with the word that stands in the same place in the host's lemma."""
    surfaces = unit.surface.split()
    if unit.chosen is None:
        return ((surface, None) for surface in surfaces)
    parts = joined_words(unit.chosen)
    hosts = [part for part in parts if "<enc>" not in part] or parts
    lemmas = lemma_and_tags(hosts[-1])[0].lower().replace("#", "").split()
    if len(lemmas) != len(surfaces):
        lemmas = [" ".join(lemmas)] * len(surfaces)
    return zip(surfaces, lemmas, strict=True)


def _whole_root(pieces: list[str | None]) -> str | None:
    """The root of a word that the analyser may have cut at its hyphens."""
    if not pieces or None in pieces:
        return None
    return "-".join(dict.fromkeys(piece for piece in pieces if piece and piece != "-"))


def _read_sentences(path: Path) -> list[list["TaggedWord"]]:
    malformed = require("conllu.exceptions").ParseException
    from serumpun.tools.train_tagger import read_treebank

    try:
        return list(read_treebank(path))
    except UnicodeError:
        raise SerumpunError(f"{path}: not UTF-8: save the file as UTF-8") from None
    except malformed as error:
        raise SerumpunError(f"{path} is not CoNLL-U: {error}") from None
    except (KeyError, ValueError):
        raise SerumpunError(f"{path} is not CoNLL-U: a word or a column is missing") from None


def report() -> str:
    parser = argparse.ArgumentParser("root-accuracy", description="Score roots on a treebank.")
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--pair", default=DEFAULT_PAIR)
    parser.add_argument("--errors", type=positive, default=0, help="list this many of them")
    arguments = parser.parse_args()
    engine = Engine(tables_folder(arguments.pair))
    found: Counter[Outcome] = Counter()
    for sentence in progress(_read_sentences(arguments.treebank), "tagging", "sentences"):
        found.update(outcomes(engine, sentence))
    if not (total := found.total()):
        raise SerumpunError(f"{arguments.treebank} holds no affixed or doubled word with a lemma")
    errors = Counter({word: count for word, count in found.items() if word.root != word.lemma})
    unknown = sum(count for word, count in errors.items() if word.root is None)
    text = table(
        [
            ["Right root", share(total - errors.total(), total)],
            ["Another root", share(errors.total() - unknown, total)],
            ["Unknown", share(unknown, total)],
        ]
    )
    if rows := [
        [f"{count:,}", word.form, word.lemma, word.root or "(unknown)"]
        for word, count in errors.most_common(arguments.errors)
    ]:
        text += "\n" + table([["Count", "Word", "Lemma", "Root found"], *rows], [0])
    return text


if __name__ == "__main__":
    print_report("root-accuracy", report)
