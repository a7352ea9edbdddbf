"""Markdown: CommonMark, with GitHub's tables, strikethrough and footnotes, and front matter.

markdown-it finds the blocks. It keeps no positions within them, so their markup is found here.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference

from serumpun.formats.document import Builder, Document, Options
from serumpun.formats.entities import add_text
from serumpun.formats.html import Page
from serumpun.formats.limits import MAX_MARKDOWN_NESTING, too_deep

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\r?\n.*?^(?:\1|\.\.\.)[ \t]*\r?$", re.S | re.M)
_SETTING = re.compile(r"""^[\w"'-]++[ ]*+[:=]""", re.M)
_BLOCK_MARKERS = re.compile(r"(?:[ \t>]|(?:[-+*]|\d+[.)]|#+|\[[ xX]\]|\[\^[^\s\]]+\]:)[ \t])*+")
_CELL_BORDER = re.compile(r"((?<!\\)\|)")
_INLINE = re.compile(
    r"""
    (?P<hard>(?:(?<![ ])[ ]{2,}+|\\)(?:\r\n?|\n)[ \t>]*+)
  | (?P<soft>[ ]?(?:\r\n?|\n)[ \t>]*+)
  | (?P<escape>\\[!-/:-@\[-`{-~])
  | (?P<ticks>`++)
  | (?P<opaque><[A-Za-z][\w+.-]*+:[^\s<>]*+> | <[^\s<>@]++@[^\s<>]++> | \[[\^!][^\s\[\]]++\]
      | \$\$[^$]++\$\$ | \[\[[^\[\]]++\]\] | \{\{[^{}]*+\}\} | \{%[^{}]*%\}
      | (?<![A-Za-z0-9])(?:https?://|www\.)[^\s<>\[\]|]*[^\s<>\[\]|*_~.,)])
  | (?P<comment><!--(?:(?!<!--).)*?-->)
  | (?P<tag></?[A-Za-z][A-Za-z0-9-]*+
      (?:\s++[A-Za-z_:][\w.:-]*+(?:\s*+=\s*+(?:"[^"]*+"|'[^']*+'|[^\s"'=<>`]++))?)*+\s*+/?>)
  | (?P<open>!?\[(?:(?=(?P<label>[^\[\]]{1,999}+)\](?:\[\]|(?![\[(]))))?)
  | (?P<close>\](?:\[[^\[\]]*+\]
      | \(\s*+(?:<[^<>\n]*+>|(?:[^\s()\\]|\\.|\([^\s()]*+\))*+)
        (?:\s++(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|\([^()]*+\)))?\s*+\)))
  | (?P<emphasis>\*++|_++|~~)
    """,
    re.VERBOSE | re.DOTALL,
)


def parse(source: str, options: Options) -> Document:
    out = Builder("markdown", flowing=True)
    if (front_matter := _FRONT_MATTER.match(source)) and _SETTING.search(front_matter[0]):
        out.boundary(front_matter[0])
        source = source[front_matter.end() :]
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_MARKDOWN_NESTING + 2})
    found: dict[str, Any] = {}
    tokens = parser.enable("table").disable(["inline", "text_join"]).parse(source, found)
    if any(token.level > MAX_MARKDOWN_NESTING for token in tokens):
        raise too_deep("Markdown", MAX_MARKDOWN_NESTING)
    lines = _LINE.findall(source)
    page = Page(out)
    done = 0
    for token in tokens:
        if token.type not in ("inline", "tr_open", "html_block") or not token.map:
            continue
        start, end = token.map
        if start < done:
            continue
        out.boundary("".join(lines[done:start]), "xml" if token.type == "html_block" else None)
        block, done = "".join(lines[start:end]), end
        if token.type == "html_block":
            page.add(block)
        else:
            cells = _CELL_BORDER.split(block) if token.type == "tr_open" else [block]
            for cell in cells:
                markers = _BLOCK_MARKERS.match(cell)
                text = cell[markers.end() if markers else 0 :]
                out.boundary(cell[: len(cell) - len(text)])
                _add_inline(out, page, text.rstrip(" \r\n|"), found.get("references", ()))
                out.boundary(text[len(text.rstrip(" \r\n|")) :])
                page.close_inline()
        out.boundary(then="markdown")
    out.boundary("".join(lines[done:]))
    return out.finish()


def _add_inline(out: Builder, page: Page, source: str, references: Container[str]) -> None:
    ticks = defaultdict(list)
    for run in re.finditer("`+", source):
        ticks[len(run[0])].append(run.end())
    done = at = 0
    while match := _INLINE.search(source, at):
        kind = match.lastgroup
        start, at = match.span()
        if kind == "ticks":
            ends = ticks[len(match[0])]
            if (closer := bisect_right(ends, at)) == len(ends):
                continue
            kind, at = "opaque", ends[closer]
        elif match["label"] and normalizeReference(match["label"]) in references:
            # The text of [label] is also the name of its address.
            kind, at = "opaque", match.end("label") + 1
        elif kind == "emphasis" and not _nesting(source, start, at) and match[0][0] == "_":
            continue
        _add_text(out, page, source[done:start])
        token, done = source[start:at], at
        if kind == "tag":
            page.tag(token)
        elif kind == "hard":
            out.boundary(token)
        elif kind == "opaque" or not page.translating:
            out.opaque(token)
        elif kind in ("soft", "escape"):
            out.escaped(token, " " if kind == "soft" else token[1])
        elif kind == "comment":
            out.markup(token)
        else:
            _add_delimiter(out, source, start, at, kind)
    _add_text(out, page, source[done:])


def _add_delimiter(out: Builder, source: str, start: int, end: int, kind: str | None) -> None:
    token = source[start:end]
    nesting = {"open": 1, "close": -1}.get(kind or "") or _nesting(source, start, end)
    within_word = source[start - 1 : start].isalpha() and source[end : end + 1].isalpha()
    # Two emphasised words must not become one: that would leave a pair of empty marks.
    follows_emphasis = nesting > 0 and re.fullmatch(
        r"[*_~)\]]\s", source[max(0, start - 2) : start]
    )
    if follows_emphasis or not (nesting or within_word):
        out.opaque(token)
    else:
        out.markup(token, nesting)


def _nesting(source: str, start: int, end: int) -> int:
    """1 if a run of emphasis marks opens, -1 if it closes, and 0 if that is not plain."""
    before, after = source[start - 1 : start] or " ", source[end : end + 1] or " "
    ranks = [2 if sign.isalnum() else 0 if sign.isspace() else 1 for sign in (before, after)]
    return (ranks[1] > ranks[0]) - (ranks[1] < ranks[0])


def _add_text(out: Builder, page: Page, source: str) -> None:
    if page.translating:
        add_text(out, source)
    elif source:
        out.opaque(source)
