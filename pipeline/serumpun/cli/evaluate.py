"""serumpun evaluate"""

import argparse
from collections.abc import Sequence
from typing import Any

from serumpun import __version__
from serumpun.cli.filters import add_pair_argument, write_pieces
from serumpun.errors import SerumpunError
from serumpun.tools.attestation import Attestation, attestation_text, read_word_lists
from serumpun.tools.corpus import display_name, progress, read_lines, read_parallel
from serumpun.tools.evaluation import CONFIDENCE, RESAMPLES, SEED, compare
from serumpun.tools.metrics import all_metrics
from serumpun.tools.reports import add_top_argument, as_json, table
from serumpun.translator import Translator

_OURS, _COPY = "serumpun", "copy the source"


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_pair_argument(parser)
    parser.add_argument(
        "source",
        metavar="SOURCE",
        help="a sentence a line; with no REFERENCE, lines of Indonesian TAB Malay",
    )
    parser.add_argument("references", nargs="*", default=[], metavar="REFERENCE")
    for flag, text in (
        ("--system", "another system's translation, to compare with"),
        ("--word-list", "list the words brought in that no such FILE holds"),
    ):
        parser.add_argument(
            flag, action="append", default=[], metavar="FILE", help=f"{text} (may be repeated)"
        )
    add_top_argument(parser)
    parser.add_argument("--json", action="store_true", help="write the report as JSON")


def run(arguments: argparse.Namespace) -> None:
    translator = Translator(arguments.pair)
    sources, references, rivals = _read_test_set(arguments)
    listed = read_word_lists(arguments.word_list)
    metrics = all_metrics(references)
    ours = [translator.translate(line) for line in progress(sources, "translating")]
    systems: dict[str, Sequence[str]] = {_OURS: ours, _COPY: sources, **rivals}
    scores, differences = compare(systems, metrics)
    report: dict[str, Any] = {
        "version": __version__,
        "pair": translator.pair,
        "sentences": len(sources),
        "references": max(map(len, references)),
        "scores": scores,
        "differences": {
            system: {metric: interval._asdict() for metric, interval in row.items()}
            for system, row in differences.items()
        },
        "settings": {metric.name: metric.settings for metric in metrics}
        | {"interval": f"paired bootstrap|level:{CONFIDENCE}|resamples:{RESAMPLES}|seed:{SEED}"},
        "attestation": {},
    }
    for system in [_OURS, *rivals] if listed else []:
        attestation = Attestation(listed)
        for source, translation in zip(sources, systems[system], strict=True):
            attestation.add(source, translation)
        report["attestation"][system] = attestation.report(arguments.top)
    write_pieces("-", [as_json(report) if arguments.json else _text(report)])


def _read_test_set(
    arguments: argparse.Namespace,
) -> tuple[list[str], list[list[str]], dict[str, list[str]]]:
    """The sources, each one's references, and the other systems' translations by name."""
    name = display_name(arguments.source)
    if arguments.references:
        sources = list(read_lines(arguments.source))
        columns = [_aligned(path, sources, name) for path in arguments.references]
    else:
        pairs = list(read_parallel(arguments.source, arguments.pair))
        sources, columns = [pair[0] for pair in pairs], [[pair[1] for pair in pairs]]
    rivals = {
        f"./{path}" if path in (_OURS, _COPY) else path: _aligned(path, sources, name)
        for path in arguments.system
    }
    references = [
        [column[at] for column in columns if column[at].strip()] for at in range(len(sources))
    ]
    for number, (source, given) in enumerate(zip(sources, references, strict=True), 1):
        if bool(source.strip()) != bool(given):
            missing = "source" if given else "reference"
            raise SerumpunError(f"sentence {number} of {name} has no {missing}")
    if not (kept := [at for at, given in enumerate(references) if given]):
        raise SerumpunError(f"{name} holds no sentences")
    return (
        [sources[at] for at in kept],
        [references[at] for at in kept],
        {system: [lines[at] for at in kept] for system, lines in rivals.items()},
    )


def _aligned(path: str, sources: list[str], source_name: str) -> list[str]:
    """A file's lines, one for each source. Empty lines at the end of either do not count."""
    lines = list(read_lines(path))
    shorter = min(len(lines), len(sources))
    if "".join(lines[shorter:] + sources[shorter:]).strip():
        raise SerumpunError(
            f"the line counts differ: {len(lines):,} in {display_name(path)}, "
            f"{len(sources):,} in {source_name}"
        )
    return lines[:shorter] + [""] * (len(sources) - shorter)


def _text(report: dict[str, Any]) -> str:
    metrics = list(report["scores"][_OURS])
    scores = [
        [system, *(f"{score:.2f}" for score in row.values())]
        for system, row in report["scores"].items()
    ]
    parts = [
        "serumpun {version}, {pair}; sentences: {sentences:,}; references: {references}\n".format(
            **report
        ),
        table([["", *metrics], *scores], range(1, len(metrics) + 1)),
    ]
    for system, row in report["differences"].items():
        rows = [
            [metric, "{difference:+.2f}".format(**ends), "[{low:+.2f}, {high:+.2f}]".format(**ends)]
            for metric, ends in row.items()
        ]
        parts.append(
            f"{_OURS} against {system}, with the {CONFIDENCE}% interval\n{table(rows, [1])}"
        )
    parts.append(table(list(report["settings"].items())))
    parts += [attestation_text(*item) for item in report["attestation"].items()]
    return "\n".join(parts)
