"""Whole files in any format but plain text: to documents, and through the engine or to a stream."""

from base64 import b64encode
from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import groupby
from typing import TYPE_CHECKING

from serumpun.errors import SerumpunError
from serumpun.formats.document import Document, Options, Segment
from serumpun.formats.encodings import BYTE_ORDER_MARK, decode_file, encode
from serumpun.formats.names import ARCHIVES
from serumpun.formats.notes import write_note
from serumpun.formats.parts import cut_into_parts
from serumpun.formats.segments import SegmentReader, write_segment
from serumpun.stream.units import escape

if TYPE_CHECKING:
    from serumpun.glossary.terms import Glossary

# Each format's module and function. Only the module in use is imported.
_PARSERS = {
    "srt": ("subtitles", "parse_srt"),
    "vtt": ("subtitles", "parse_vtt"),
    "csv": ("tables", "parse_csv"),
    "tsv": ("tables", "parse_tsv"),
    "docx": ("office", "parse_docx"),
    "odt": ("office", "parse_odt"),
}
# No stage looks across a line break.
BARRIER = "[<serumpun:break null>\n]"
_BATCH_SIZE = 500
# The stages pass a superblank on only once it is whole, so none is made long.
_BLANK_SIZE = 30_000


class FileFormat:
    def __init__(self, format: str, options: Options, glossary: "Glossary | None") -> None:
        self._format = format
        self._options = options
        self._glossary = glossary

    def translate_text(self, source: str, engine: Callable[[str], str]) -> str:
        return self.translate_document(self._parse(source), engine)

    def translate(self, data: bytes, encoding: str | None, engine: Callable[[str], str]) -> bytes:
        return self.rewrite(data, encoding, lambda one: self.translate_document(one, engine))

    def rewrite(
        self, data: bytes, encoding: str | None, translate: Callable[[Document], str]
    ) -> bytes:
        """The file, with each of its documents as `translate` gives it."""
        results = {
            name: encode(translate(document), found, self._format)
            for name, document, found in self._documents(data, encoding)
        }
        if self._format not in ARCHIVES:
            return results[""]
        from serumpun.formats.archive import replace_parts

        return replace_parts(data, self._format, results)

    def deformat(self, data: bytes, encoding: str | None) -> Iterator[str]:
        """The stream, which holds all that is needed to write the file again."""
        documents = list(self._documents(data, encoding))
        yield write_note("file", self._format)
        for start in range(0, len(data) if self._format in ARCHIVES else 0, _BLANK_SIZE):
            yield write_note("archive", b64encode(data[start : start + _BLANK_SIZE]).decode())
            yield BARRIER
        for name, document, found in documents:
            yield write_note("member", name) + write_note("encoding", found)
            for item in document:
                if isinstance(item, Segment):
                    parts, stream = cut_into_parts(item, self._options.pair, self._glossary)
                    yield write_segment(item, parts, stream) + BARRIER
                else:
                    for start in range(0, len(item), _BLANK_SIZE):
                        yield f"[{escape(item[start : start + _BLANK_SIZE])}]"
        yield write_note("done")

    def _documents(self, data: bytes, encoding: str | None) -> Iterator[tuple[str, Document, str]]:
        """Each member's name, document and encoding. A file that is no archive is one member."""
        if self._format not in ARCHIVES:
            source, found = decode_file(data, self._format, encoding)
            if "\0" in source:
                raise SerumpunError("the input is not text: it holds binary data")
            yield "", self._parse(source), found
            return
        from serumpun.formats.archive import read_text_parts

        for name, content in read_text_parts(data, self._format).items():
            try:
                source, found = decode_file(content, "xml")
                yield name, self._parse(source), found
            except SerumpunError as error:
                raise SerumpunError(f"broken {self._format} file: {name}: {error}") from None

    def _parse(self, source: str) -> Document:
        module, function = _PARSERS.get(self._format, (self._format, "parse"))
        parse: Callable[[str, Options], Document]
        parse = getattr(import_module(f"serumpun.formats.{module}"), function)
        body = source.removeprefix(BYTE_ORDER_MARK)
        document: Document = []
        items = [source[: len(source) - len(body)], *parse(body, self._options)]
        for stays, run in groupby(items, lambda item: isinstance(item, str)):
            found = list(run)
            document += ["".join(map(str, found))] if stays else found
        return document

    def translate_document(self, document: Document, engine: Callable[[str], str]) -> str:
        """As the stream would give it, though only the text goes through the stages."""
        reader = SegmentReader()
        sources = []
        for start in range(0, len(document), _BATCH_SIZE):
            batch = document[start : start + _BATCH_SIZE]
            cut = [
                cut_into_parts(item, self._options.pair, self._glossary)
                for item in batch
                if isinstance(item, Segment)
            ]
            streams = engine(BARRIER.join([stream for _, stream in cut])).split(BARRIER)
            results = zip(cut, streams, strict=False)
            for item in batch:
                if isinstance(item, Segment):
                    (parts, _), stream = next(results)
                    item = reader.rebuild(item.syntax, item.held, parts, stream)
                sources.append(item)
        return "".join(sources)
