"""Writes traced lines as one HTML page, with source and translation side by side."""

from collections.abc import Iterator
from html import escape
from importlib.resources import files

from serumpun.tools.explanations import HEADINGS, Lines, span_rows
from serumpun.tools.trace import Span

_LANGUAGES = {"ind": ("id", "Indonesian"), "zlm": ("ms", "Malay")}

_TOP = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>serumpun: {source} to {target}</title>
<style>
{style}</style>
</head>
<body>
<h1>{source} to {target}</h1>
<p>Words are marked as <mark class="changed">changed</mark> or <mark class="unknown">unknown</mark>.
Point at one for its reasons, or open a line for those of all its words.</p>
<header><span></span><b>{source}</b><b>{target}</b></header>
"""


def as_html(lines: Lines, pair: str) -> Iterator[str]:
    (source_code, source), (target_code, target) = (_LANGUAGES[name] for name in pair.split("-"))
    style = files("serumpun.tools").joinpath("explanation_page.css").read_text(encoding="utf-8")
    yield _TOP.format(source=source, target=target, style=style)
    headings = _row("th", HEADINGS)
    for number, spans in lines:
        left = "".join(_marked(span, span.source) for span in spans)
        right = "".join(_marked(span, span.output) for span in spans)
        yield (
            f'<details><summary><span class="number">{number}</span>'
            f'<span lang="{source_code}">{left}</span><span lang="{target_code}">{right}</span>'
            f"</summary>\n<div><table><thead>{headings}</thead>\n"
            f"{''.join(map(_row_group, spans))}</table></div></details>\n"
        )
    yield "</body>\n</html>\n"


def _kind(span: Span) -> str:
    if span.source != span.output:
        return "changed"
    return "unknown" if any(word.unknown for word in span.words) else "kept"


def _marked(span: Span, text: str) -> str:
    if not span.words or (kind := _kind(span)) == "kept":
        return escape(text)
    reasons = "\n".join("  ".join(filter(None, map(str.strip, row))) for row in span_rows(span))
    return f'<mark class="{kind}" title="{escape(reasons)}">{escape(text)}</mark>'


def _row_group(span: Span) -> str:
    rows = "".join(_row("td", row) for row in span_rows(span))
    return rows and f'<tbody class="{_kind(span)}">{rows}</tbody>\n'


def _row(tag: str, cells: list[str]) -> str:
    return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"
