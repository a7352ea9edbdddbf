"""HTML: the text, and the attributes that people read."""

import re
from collections import Counter
from html.parser import HTMLParser
from itertools import accumulate, pairwise

from serumpun.formats.document import Builder, Document, Options
from serumpun.formats.entities import add_text


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


INLINE = _names(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark nobr s small span strike strong "
    "time u wbr"
)
CODE = _names("code kbd math pre samp script style tt var xmp")
# These stand within a sentence, but no word runs across them.
_APART = _names("code img kbd math q samp sub sup tt var")
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_CLOSED_BY = {"p": _names("blockquote div dl h1 h2 h3 h4 h5 h6 ol p pre section table ul")}
_CLOSED_BY |= {name: _names(name) for name in ("li", "option", "tr")}
_CLOSED_BY |= dict.fromkeys(("dd", "dt"), _names("dd dt"))
_CLOSED_BY |= dict.fromkeys(("td", "th"), _names("td th tr"))
_READ_ATTRIBUTES = _names("alt aria-description aria-label label placeholder title")
_READ_METADATA = _names(
    "description keywords og:description og:title twitter:description twitter:title"
)
_TAG_NAME = re.compile(r"</?([^\s/>]*)")
_ATTRIBUTE = re.compile(r"""([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?""")


def parse(source: str, options: Options) -> Document:
    out = Builder("xml", flowing=True)
    Page(out).add(source)
    return out.finish()


class _Tokens(HTMLParser):
    """Finds where each tag, comment and run of text starts. The source itself is never rebuilt."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self._lines = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
        self.starts: list[tuple[int, str]] = []
        # The parser trips over a stray <![ and over huge numbers in entities. At the end of its
        # input it takes quadratic time over a tag that is left open, so it is never closed.
        self.feed(source.replace("&", "+").replace("<![", "<!_"))
        self._note("rest")

    def _note(self, kind: str) -> None:
        line, column = self.getpos()
        self.starts.append((self._lines[line - 1] + column, kind))

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._note("tag")

    handle_startendtag = handle_starttag

    def handle_endtag(self, tag: str) -> None:
        self._note("tag")

    def handle_data(self, data: str) -> None:
        self._note("text")

    def handle_comment(self, data: str) -> None:
        self._note("comment")

    def handle_decl(self, decl: str) -> None:
        self._note("comment")

    handle_pi = handle_comment


class Page:
    """Follows the open elements, to know which text may be translated."""

    def __init__(self, out: Builder) -> None:
        self._out = out
        self._open: list[tuple[str, bool]] = []
        self._counts: Counter[str] = Counter()

    @property
    def translating(self) -> bool:
        return not self._open or self._open[-1][1]

    def add(self, source: str) -> None:
        starts = [(0, "comment"), *_Tokens(source).starts, (len(source), "")]
        for (start, kind), (end, _) in pairwise(starts):
            token = source[start:end]
            if kind == "tag":
                self.tag(token)
            elif kind == "comment":
                self._out.markup(token)
            elif self.translating and (kind == "text" or token[:1] != "<"):
                add_text(self._out, token)
            elif token:
                self._out.opaque(token)

    def tag(self, source: str) -> None:
        head = _TAG_NAME.match(source)
        name = head[1].lower() if head else ""
        if source.startswith("</") or not head:
            self._close(name)
            nesting = -1
        else:
            attributes = list(_ATTRIBUTE.finditer(source, head.end()))
            values = {found[1].lower(): _value(found).lower() for found in attributes}
            is_empty = name in _VOID or source.endswith("/>")
            if self._enter(name, values, is_empty):
                source = self._attributes(source, attributes, _read_attributes(name, values))
            nesting = int(not is_empty)
        if name in INLINE:
            self._out.markup(source, nesting)
        elif name in _APART:
            self._out.opaque(source)
        else:
            self._out.boundary(source)

    def close_inline(self) -> None:
        while self._open and self._open[-1][0] in INLINE | _APART:
            self._close(self._open[-1][0])

    def _enter(self, name: str, values: dict[str, str], is_empty: bool) -> bool:
        """Opens an element, and says whether it is to be translated."""
        while self._open and name in _CLOSED_BY.get(self._open[-1][0], ()):
            self._close(self._open[-1][0])
        if values.get("translate") == "no" or "notranslate" in values.get("class", "").split():
            translating = False
        elif values.get("translate") in ("yes", ""):
            translating = name not in ("script", "style")
        else:
            translating = self.translating and name not in CODE
        if not is_empty:
            self._open.append((name, translating))
            self._counts[name] += 1
        return translating

    def _close(self, name: str) -> None:
        while self._counts[name]:
            closed, _ = self._open.pop()
            self._counts[closed] -= 1
            if closed == name:
                break

    def _attributes(self, tag: str, attributes: list[re.Match[str]], read: frozenset[str]) -> str:
        """Adds the tag up to the end of its last attribute with text, and returns the rest."""
        done = 0
        for found in attributes:
            if found[1].lower() in read and (group := found.lastindex or 1) > 1:
                value = Builder("bare attribute" if group == 4 else "attribute")
                add_text(value, found[group])
                self._out.markup(tag[done : found.start(group)])
                self._out.embed(value)
                done = found.end(group)
        return tag[done:]


def _value(attribute: re.Match[str]) -> str:
    return attribute[2] or attribute[3] or attribute[4] or ""


def _read_attributes(name: str, values: dict[str, str]) -> frozenset[str]:
    if name == "meta" and values.get("name", values.get("property")) in _READ_METADATA:
        return _names("content")
    if name == "input" and values.get("type") in ("button", "reset", "submit"):
        return _READ_ATTRIBUTES | {"value"}
    return _READ_ATTRIBUTES
