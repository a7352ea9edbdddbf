"""Re-estimates the tagger's transitions on untagged text, starting from the Indonesian counts.

Usage: python -m serumpun.tools.retrain_tagger LANGUAGE CORPUS..., from the top of the source tree.
"""

import argparse
import math
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from serumpun.compilers.build import PairBuild
from serumpun.compilers.tagger import counts_paths, read_counts
from serumpun.errors import SerumpunError
from serumpun.formats.text import deformat
from serumpun.pairs import PAIRS
from serumpun.stages.analyse import Analyser
from serumpun.stages.tag import Tagger
from serumpun.tables import names
from serumpun.tables.records import read_records
from serumpun.tagging.categories import BOUNDARY, Categories
from serumpun.tagging.vocabulary import Vocabulary
from serumpun.tools.baum_welch import Lattice, Weights, expected_counts, probabilities
from serumpun.tools.corpus import progress, read_lines, read_parallel
from serumpun.tools.train_tagger import write_counts

_TREEBANK_LANGUAGE = "ind"
_ROUNDS = 3


def retrain(build: PairBuild, paths: Sequence[str], rounds: int = _ROUNDS) -> Path:
    """Write the transitions of the pair's source language, and give their file."""
    start = counts_paths(build.root, _TREEBANK_LANGUAGE)[0]
    output = start.with_name(f"{build.source_language}.transitions.tsv")
    if output == start:
        raise SerumpunError(f"{start.name} is counted in treebanks: use make train-tagger")
    lines = dict.fromkeys(line for path in paths for line in _lines(path, build.pair))
    with tempfile.TemporaryDirectory() as folder:
        tagger = _starting_tagger(build, output, Path(folder))
        states = list(read_records(f"{tagger}/{names.TAGGER}")["transitions"])
        lattices = list(_lattices(Analyser(str(build.output)), tagger, progress(lines, "tagging")))
    if not lattices:
        raise SerumpunError("the corpus has no words")
    counts: Weights = read_counts(build.root, start)
    for number in range(1, rounds + 1):
        counts = expected_counts(
            probabilities(counts, states), progress(lattices, f"round {number}")
        )
    whole = {
        before: +Counter({state: round(count) for state, count in row.items()})
        for before, row in counts.items()
    }
    heading = f"Written by make retrain-tagger from {', '.join(Path(p).name for p in paths)}."
    write_counts(output, {before: row for before, row in whole.items() if row}, heading)
    return output


def _lines(path: str, pair: str) -> Iterator[str]:
    if path.lower().endswith(".tsv"):
        return (source for source, _ in read_parallel(path, pair))
    return read_lines(path)


def _starting_tagger(build: PairBuild, output: Path, root: Path) -> str:
    """The tables of a tagger that has not seen `output`, so that a second run repeats the first."""
    (root / "corpora" / "counts").mkdir(parents=True)
    kept = [path for path in output.parent.iterdir() if path != output]
    for path in [build.root / "morph", build.root / "lexicons", *kept]:
        (root / path.relative_to(build.root)).symlink_to(path.resolve())
    starting = PairBuild(root, build.pair)
    starting.tagger()
    return str(starting.output)


def _lattices(analyse: Analyser, folder: str, lines: Iterable[str]) -> Iterator[Lattice]:
    table = read_records(f"{folder}/{names.TAGGER}")
    tag, vocabulary = Tagger(folder), Vocabulary(folder, table)
    categories = Categories(table["categories"], table["category_exceptions"])
    words: dict[tuple[str, str], dict[str, float]] = {}
    for line in lines:
        analysed = analyse(deformat(line))
        keys = list(zip(analysed.units, tag(analysed).units, strict=True))
        for unit, reading in keys:
            if (unit, reading) not in words:
                choices = vocabulary.word(unit).choices
                # Names and English are settled before the HMM sees them.
                words[unit, reading] = (
                    {choice.category: math.exp(choice.emission) for choice in choices}
                    if any(choice.reading == reading for choice in choices)
                    else {categories.of(reading): 1.0}
                )
        if keys:
            yield [{BOUNDARY: 1.0}, *(words[key] for key in keys)]


def main() -> None:
    pairs = {pair.partition("-")[0]: pair for pair in PAIRS}
    parser = argparse.ArgumentParser(description="Re-estimate the tagger on untagged text.")
    parser.add_argument("language", choices=pairs)
    parser.add_argument("corpora", nargs="+", metavar="CORPUS", help="text, or a parallel .tsv")
    arguments = parser.parse_args()
    try:
        output = retrain(PairBuild(Path.cwd(), pairs[arguments.language]), arguments.corpora)
    except (SerumpunError, OSError) as error:
        sys.exit(str(error))
    print(f"Wrote {output.relative_to(Path.cwd())}.")


if __name__ == "__main__":
    main()
