"""Lists the analyses that the build trims for want of a translation, most frequent first.

Usage: python -m serumpun.tools.trimmed PAIR, from the top of the source tree.
"""

import sys
from pathlib import Path

from serumpun.compilers.build import PairBuild
from serumpun.compilers.tagger import counts_paths, read_counts
from serumpun.stages.generate import Generator


def trimmed_rows(build: PairBuild, generator: Generator) -> list[tuple[int, str, str, str]]:
    """Count in the tagger's training text, form, analysis and lexicon line.

    `generator` is that of the source language.
    """
    counts = read_counts(build.root, counts_paths(build.root, build.source_language)[1])
    rows = set()
    for form in build.bilingual.untranslated:
        surface = next(iter(generator.forms(form.analysis)), form.root)
        rows.add((counts[surface.lower()].total(), surface, form.analysis, form.origin))
    return sorted(rows, key=lambda row: (-row[0], row))


def main(pair: str) -> None:
    build = PairBuild(Path.cwd(), pair)
    reverse = PairBuild(Path.cwd(), f"{build.target_language}-{build.source_language}")
    for row in trimmed_rows(build, Generator(str(reverse.output))):
        print(*row, sep="\t")


if __name__ == "__main__":
    main(sys.argv[1])
