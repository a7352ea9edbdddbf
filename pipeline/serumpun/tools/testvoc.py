"""Pushes every form that the analyser accepts through to generation.

Usage: python -m serumpun.tools.testvoc PAIR...
"""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice

from serumpun.compilers.indexes import finite_paths
from serumpun.engine import Engine
from serumpun.pairs import tables_folder
from serumpun.stages.generate import Marks
from serumpun.stream.passage import Passage
from serumpun.stream.units import UNGENERATED, UNTRANSLATED, alternatives
from serumpun.tables import names
from serumpun.tables.network import Network

_BATCH = 5000
# Numbers and guessed words have no end, so each shape of them is tried instead.
_OPEN_ENDED = (
    "7 2026 1.250.000,50 1,250,000.50 2,5 2.5 Rp1.500 RM1,500 2,5km 3.11.7 19:30 ke-6 70-an "
    "viskositas viskositi"
)


def analyses(folder: str) -> Iterator[str]:
    """Every path of the analyser that starts with no number, as its analysis."""
    network = Network(os.path.join(folder, names.ANALYSER))
    return (analysis for _, analysis in finite_paths(network, with_clitics=True))


def failures(folder: str, readings: Iterable[str]) -> Iterator[str]:
    """What goes wrong with these analyses, under any of their translations."""
    engine = Engine(folder, Marks.SIGNS_AND_TAGS)
    readings = iter(readings)
    while batch := list(islice(readings, _BATCH)):
        choice = 1
        while batch:
            passage = engine.lookup(engine.pretransfer(Passage(batch, ["", *["\n"] * len(batch)])))
            options = [alternatives(unit) for unit in passage.units]
            chosen = [f"{word[0]}/{word[min(choice, len(word) - 1)]}" for word in options]
            transferred = engine.transfer(Passage(chosen, passage.blanks))
            lines = engine.generate(transferred).split("\n")[:-1]
            for reading, line in zip(batch, lines, strict=True):
                if UNTRANSLATED in line or UNGENERATED in line:
                    yield f"{reading}\t{line}"
            # Only the readings with a further translation go round again.
            choice += 1
            line_of = accumulate(blank.count("\n") for blank in passage.blanks[:-1])
            again = {at for at, word in zip(line_of, options, strict=True) if choice < len(word)}
            batch = [batch[at] for at in sorted(again)]


def open_ended_samples(folder: str) -> list[str]:
    analyser = Engine(folder).analyse
    return [reading for sample in _OPEN_ENDED.split() for reading in analyser.readings(sample)]


def main(pairs: list[str]) -> int:
    status = 0
    for pair in pairs:
        folder = tables_folder(pair)
        readings = [*open_ended_samples(folder), *analyses(folder)]
        found = sorted(set(failures(folder, dict.fromkeys(readings))))
        print(*found, f"{pair}: {len(readings):,} forms, {len(found):,} with @ or #", sep="\n")
        status |= bool(found)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
