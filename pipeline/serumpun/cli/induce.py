"""serumpun induce"""

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from serumpun.cli.filters import add_pair_argument
from serumpun.errors import SerumpunError
from serumpun.pairs import DEFAULT_PAIR, canonical_pair
from serumpun.tools.corpus import read_parallel
from serumpun.tools.extras import require
from serumpun.tools.pivot import Pivot, read_pivot

if TYPE_CHECKING:
    from serumpun.tools.induce import Candidate

_ITEMS_SHOWN = 8


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_pair_argument(parser)
    parser.add_argument("corpora", nargs="+", metavar="CORPUS", help="Indonesian TAB Malay")
    parser.add_argument(
        "--pivot", nargs=2, metavar=("IND", "ZLM"), help="each language's lines of synset TAB word"
    )
    parser.add_argument("--min-links", type=int, default=2, metavar="N", help="default: 2")
    parser.add_argument("--min-score", type=float, default=0.2, metavar="X", help="default: 0.2")
    parser.add_argument("--json", action="store_true", help="write one JSON object a line")
    parser.add_argument(
        "--sources", type=Path, default=Path(), metavar="DIR", help="built source tree (default: .)"
    )


def run(arguments: argparse.Namespace) -> None:
    pair = canonical_pair(arguments.pair)
    if not (arguments.sources / "morph" / "sounds.foma").is_file():
        raise SerumpunError(
            "induce reads the grammar: run it in serumpun's source folder, or give --sources"
        )
    if not 0 <= arguments.min_score <= 1:
        raise SerumpunError("--min-score must be from 0 to 1")
    require("lxml", "induce")
    from serumpun.compilers.build import PairBuild
    from serumpun.tools.induce import Inducer

    order = 1 if pair == DEFAULT_PAIR else -1
    pivot = read_pivot(*arguments.pivot[::order]) if arguments.pivot else Pivot({}, {})
    # A sentence that is repeated is no more evidence than one.
    rows = dict.fromkeys(row for path in arguments.corpora for row in read_parallel(path, pair))
    sentences = [row for row in rows if all(map(str.strip, row))]
    if not sentences:
        raise SerumpunError("the corpus has no pair of sentences")
    inducer = Inducer(PairBuild(arguments.sources, pair), sentences, pivot)
    if sys.stderr.isatty():
        print(f"aligning {len(sentences):,} pairs of sentences", file=sys.stderr)
    for candidate in inducer.candidates(arguments.min_links):
        if candidate.score >= arguments.min_score:
            text = _as_json(candidate) if arguments.json else _as_text(candidate)
            sys.stdout.buffer.write(f"{text}\n".encode())


def _as_json(candidate: "Candidate") -> str:
    return json.dumps(candidate._asdict(), ensure_ascii=False)


def _as_text(candidate: "Candidate") -> str:
    rows = {
        "evidence": f"{candidate.links} links, probability {candidate.probability:.2f}, "
        f"tag distance {candidate.tag_distance:.2f}",
        "forms": _some([f"{left} > {right} ({count})" for left, right, count in candidate.forms]),
        "synsets": _some(candidate.synsets),
        **{f"{language} voters": _some(words) for language, words in candidate.voters.items()},
        "now": _some(candidate.present),
        "example": " > ".join(candidate.example or ()),
        **candidate.lines,
    }
    heading = f"{candidate.score:.3f} {candidate.source} > {candidate.target}\n"
    return heading + "".join(f"  {name:<16} {text}\n" for name, text in rows.items() if text)


def _some(items: list[str]) -> str:
    more = len(items) - _ITEMS_SHOWN
    return ", ".join(items[:_ITEMS_SHOWN]) + (f" and {more} more" if more > 0 else "")
