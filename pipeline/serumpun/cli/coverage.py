"""serumpun coverage"""

import argparse
from typing import Any

from serumpun import __version__
from serumpun.cli.filters import add_pair_argument, write_pieces
from serumpun.engine import Engine
from serumpun.errors import SerumpunError
from serumpun.pairs import canonical_pair, tables_folder
from serumpun.tools.attestation import Attestation, attestation_text, read_word_lists
from serumpun.tools.corpus import read_column
from serumpun.tools.coverage import Coverage
from serumpun.tools.reports import add_top_argument, as_json, positive, share, table

_SHARES = {
    "words": "Words known",
    "lower_case_words": "Lower-case words known",
    "distinct_words": "Distinct words known",
}
_MEANS = {
    "mean_ambiguity": ("Mean ambiguity", "analyses a known word"),
    "mean_generation": ("Mean generation", "forms an analysis"),
}


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_pair_argument(parser)
    parser.add_argument(
        "corpora", nargs="*", default=["-"], metavar="CORPUS", help="default: stdin"
    )
    parser.add_argument("--column", type=positive, metavar="N", help="read one column of TSV files")
    parser.add_argument("--lower-case", action="store_true", help="list only lower-case unknowns")
    parser.add_argument(
        "--word-list",
        action="append",
        default=[],
        metavar="FILE",
        help="list the words that translating brings in and no such FILE holds (may be repeated)",
    )
    add_top_argument(parser)
    parser.add_argument("--json", action="store_true", help="write the report as JSON")


def run(arguments: argparse.Namespace) -> None:
    pair = canonical_pair(arguments.pair)
    coverage = Coverage(Engine(tables_folder(pair)), pair)
    attestation = Attestation(read_word_lists(arguments.word_list))
    for path in arguments.corpora:
        for line in read_column(path, arguments.column):
            translation = coverage.add(line)
            if arguments.word_list:
                attestation.add(line, translation)
    report: dict[str, Any] = {"version": __version__, "pair": pair}
    report |= coverage.report(arguments.top, arguments.lower_case)
    if not report["words"]["total"]:
        raise SerumpunError("the corpus holds no words")
    if arguments.word_list:
        report["attestation"] = attestation.report(arguments.top)
    write_pieces("-", [as_json(report) if arguments.json else _text(report)])


def _text(report: dict[str, Any]) -> str:
    rows = [
        [name, share(report[key]["known"], report[key]["total"])] for key, name in _SHARES.items()
    ]
    for key, (name, unit) in _MEANS.items():
        rows.append([name, "none to count" if report[key] is None else f"{report[key]:.3f} {unit}"])
    parts = [f"serumpun {report['version']}, {report['pair']}\n", table(rows)]
    if unknown := [
        [f"{row['count']:,}", row["word"], row["examples"][0]] for row in report["unknown"]
    ]:
        parts.append(f"Unknown words, most frequent first\n{table(unknown, [0])}")
    if "attestation" in report:
        parts.append(attestation_text("serumpun", report["attestation"]))
    return "\n".join(parts)
