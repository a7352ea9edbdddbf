"""Reads a glossary: terms from CSV or TSV, or whole segments from TMX."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from serumpun.errors import SerumpunError, SourceError
from serumpun.formats.document import OBJECT, line_at, smoothed
from serumpun.formats.encodings import BYTE_ORDER_MARK, STRAY_BYTE, decode_file
from serumpun.formats.languages import LANGUAGE_HEADINGS, language_of
from serumpun.formats.tables import find_delimiter, read_rows
from serumpun.formats.xml_events import END, START, TEXT, read_events
from serumpun.glossary.terms import Glossary

# What people put at the top of the two columns.
_SOURCE_HEADING = r"source(?: term)?|src|term|from|sumber|istilah"
_TARGET_HEADING = r"target(?: term)?|tgt|translation|to|sasaran|terjemahan"
_HEADER_ROWS = 5
_TMX_CODE = ("bpt", "ept", "it", "ph", "ut")


def read_glossary(path: str, pair: str) -> Glossary:
    with open(path, "rb") as file:
        data = file.read()
    try:
        source = decode_file(data, "xml")[0].removeprefix(BYTE_ORDER_MARK)
        if path.lower().endswith(".tmx") or re.match(r"\s*<(?:\?xml|tmx|!DOCTYPE)", source):
            return Glossary(pair, {}, dict(_segments(source, pair)))
        delimiter = "\t" if path.lower().endswith(".tsv") else find_delimiter(source)
        return Glossary(pair, _terms(_entries(source, delimiter, pair, path)), {})
    except SourceError:
        raise
    except SerumpunError as error:
        raise SourceError(path, str(error)) from None


def glossary_of(terms: Mapping[str, str], pair: str) -> Glossary:
    entries = [(f"glossary entry {term!r}", term, target) for term, target in terms.items()]
    return Glossary(pair, _terms(entries), {})


def _clean(text: str) -> str:
    text = "".join([piece.text for piece in smoothed(text)])
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _terms(entries: Iterable[tuple[str, str, str]]) -> dict[str, str]:
    terms: dict[str, str] = {}
    for origin, term, target in entries:
        term, target = _clean(term), _clean(target)
        if not term or not target:
            raise SourceError(origin, "expected a term and its translation")
        if re.search(f"[\0-\x1f\ud800-\udfff\ufffe\uffff{OBJECT}]|{STRAY_BYTE}", term + target):
            raise SourceError(origin, "the row holds a control character or a stray byte")
        if terms.setdefault(term, target) != target:
            raise SourceError(origin, f"{term!r} is already translated as {terms[term]!r}")
    return terms


def _entries(source: str, delimiter: str, pair: str, path: str) -> Iterator[tuple[str, str, str]]:
    rows = []
    line, at = 1, 0
    for row in read_rows(source, delimiter):
        line += line_at(source[at : row[0].start], row[0].start) - 1
        at = row[0].start
        values = [cell.value for cell in row]
        if any(values) and not re.match(r"#(?:\s|$)", values[0]):
            rows.append((f"{path}:{line}", values))
    # A sheet may start some columns in.
    left = min((next(i for i, value in enumerate(row) if value) for _, row in rows), default=0)
    columns, first = (left, left + 1), 0
    for index, (_, values) in enumerate(rows[:_HEADER_ROWS]):
        if named := _header(values, pair):
            columns, first = named, index + 1
            break
        if sum(map(bool, values)) > 1:
            break
    for origin, values in rows[first:]:
        term, target = (values[column] if column < len(values) else "" for column in columns)
        yield origin, term, target


def _header(values: list[str], pair: str) -> tuple[int, int] | None:
    """The columns of the term and of its translation, if the row names them."""
    by_language = [LANGUAGE_HEADINGS[language] for language in pair.split("-")]
    for headings in by_language, [_SOURCE_HEADING, _TARGET_HEADING]:
        source, target = (
            [at for at, value in enumerate(values) if re.fullmatch(heading, value, re.IGNORECASE)]
            for heading in headings
        )
        if source and target:
            return source[-1], target[-1]
    return None


def _segments(source: str, pair: str) -> Iterator[tuple[str, str]]:
    ours, theirs = pair.split("-")
    texts: dict[str, str] = {}
    language = ""
    path: list[str] = []
    found = False
    for event in read_events(source):
        if event.kind == START:
            path.append(event.value)
            if event.value == "tuv":
                attributes = event.attributes
                language = language_of(attributes.get("xml:lang", attributes.get("lang", "")))
                if not language:
                    raise SerumpunError(f"line {event.line}: the <tuv> has no xml:lang")
                texts[language] = ""
        elif event.kind == TEXT and "seg" in path and not set(path) & set(_TMX_CODE):
            texts[language] = texts.get(language, "") + event.value
        elif event.kind == END and path.pop() == "tu":
            segment, target = (_clean(texts.get(name, "")) for name in (ours, theirs))
            if segment and target:
                found = True
                yield segment, target
            texts = {}
    if not found:
        raise SerumpunError("no <tu> has both an Indonesian (id) and a Malay (ms) segment")
