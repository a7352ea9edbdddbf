"""Writes traced lines as tables or as JSON, a line at a time."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import zip_longest

from serumpun.tools.reports import printable, table
from serumpun.tools.trace import Span, Word

Lines = Iterable[tuple[int, list[Span]]]  # each with its number in the input

HEADINGS = ["Word", "Analyses (> chosen)", "Translation", "Output", "Entry or rule"]
_SAME_OUTPUT = "(above)"


def as_tables(lines: Lines, pair: str) -> Iterator[str]:
    for number, spans in lines:
        rows = [row for span in spans for row in span_rows(span)]
        source, output = map(printable, _sides(spans))
        heading = f"{number}: {source}\n{' ' * len(str(number))}  {output}"
        yield f"{heading}\n\n{table([HEADINGS, *rows])}\n"


def as_json(lines: Lines, pair: str) -> Iterator[str]:
    yield f'{{"pair": "{pair}", "lines": ['
    for index, (number, spans) in enumerate(lines):
        source, output = _sides(spans)
        line = {
            "line": number,
            "source": source,
            "output": output,
            "spans": list(map(asdict, spans)),
        }
        yield ("," if index else "") + "\n" + json.dumps(line, ensure_ascii=False)
    yield "\n]}\n"


def _sides(spans: list[Span]) -> tuple[str, str]:
    return "".join(span.source for span in spans), "".join(span.output for span in spans)


def span_rows(span: Span) -> Iterator[list[str]]:
    if not span.words and span.source.strip():
        yield [span.source.strip(), "  not analysed", "", span.output.strip(), ""]
    for index, word in enumerate(span.words):
        reasons = list(_reasons(word))
        if index == len(span.words) - 1:
            reasons += [("", f"{rule} (transfer)") for rule in span.transfer_rules]
        targets, origins = [target for target, _ in reasons], [origin for _, origin in reasons]
        output = _SAME_OUTPUT if index else span.output
        columns = [word.surface], _marked_analyses(word), targets, [output], origins
        yield from map(list, zip_longest(*columns, fillvalue=""))


def _marked_analyses(word: Word) -> list[str]:
    """The chosen one first. It may be the tagger's own: a name, or English."""
    if word.unknown:
        return ["  unknown"]
    return [f"> {word.chosen}", *(f"  {other}" for other in word.analyses if other != word.chosen)]


def _reasons(word: Word) -> Iterator[tuple[str, str]]:
    """Each part's translation with its entry, and then the selection rules that led to it."""
    for part in word.parts:
        yield part.target or "", part.entry or "no entry"
        for rule in part.selection_rules:
            if (part.target in rule.targets) == (rule.operation == "select"):
                yield "", f"{rule.rule} ({rule.operation})"
