"""The Python interface."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeVar

from serumpun.engine import Engine, shared_engine
from serumpun.errors import SerumpunError
from serumpun.formats.encodings import decode_lines, encode
from serumpun.formats.names import ARCHIVES, TABLES, TEXT, canonical_format
from serumpun.formats.text import deformat, reformat
from serumpun.pairs import DEFAULT_PAIR, canonical_pair
from serumpun.stages.generate import Marks

if TYPE_CHECKING:
    from serumpun.formats.files import FileFormat
    from serumpun.glossary.terms import Glossary

Content = TypeVar("Content", str, bytes)


class Translator:
    """Translates in one direction. It holds only its settings; tables load on first use.

    Threads may share one, and it is cheap to pickle: the tables and caches belong to the process.

    `glossary` is the path of a CSV, TSV or TMX file, or a mapping from terms to translations.
    """

    def __init__(
        self,
        pair: str = DEFAULT_PAIR,
        glossary: str | os.PathLike[str] | Mapping[str, str] | None = None,
        *,
        marks: bool = False,
    ) -> None:
        self.pair = canonical_pair(pair)
        self.marks = marks
        self.glossary: Glossary | None = None
        if glossary is not None:
            from serumpun.glossary.reading import glossary_of, read_glossary

            if isinstance(glossary, Mapping):
                self.glossary = glossary_of(glossary, self.pair)
            else:
                self.glossary = read_glossary(os.fspath(glossary), self.pair)

    def translate(
        self,
        text: Content,
        format: str = TEXT,
        *,
        columns: Iterable[str | int] = (),
        encoding: str | None = None,
    ) -> Content:
        """Translate a string to a string, or a file's bytes to bytes in the same encoding.

        `columns` chooses those of a CSV or TSV file, by heading or by number from 1.
        """
        format = canonical_format(format)
        if not isinstance(text, str | bytes):
            raise TypeError(f"expected str or bytes, not {type(text).__name__}")
        if format == TEXT and not columns:
            if isinstance(text, str):
                return reformat(self.engine(deformat(text, self.pair, self.glossary)))
            blocks = decode_lines([text], encoding, nul_is_text=False)
            return b"".join([self.translate_block(block) for block in blocks])
        file_format = self.file_format(format, columns)
        if isinstance(text, bytes):
            return file_format.translate(text, encoding, self.engine)
        if format in ARCHIVES:
            raise SerumpunError(f"a {format} file must be given as bytes")
        return file_format.translate_text(text, self.engine)

    def translate_block(self, block: tuple[str, str]) -> bytes:
        """Translate whole lines of plain text, given with the encoding to write them in."""
        text, encoding = block
        return encode(self.translate(text), encoding)

    def file_format(self, format: str, columns: Iterable[str | int] = ()) -> "FileFormat":
        from serumpun.formats.document import Options
        from serumpun.formats.files import FileFormat

        chosen = (columns,) if isinstance(columns, str) else tuple(map(str, columns))
        if chosen and format not in TABLES:
            raise SerumpunError(f"only csv and tsv have columns to choose, and this is {format}")
        return FileFormat(format, Options(self.pair, chosen), self.glossary)

    @property
    def engine(self) -> Engine:
        return shared_engine(self.pair, Marks.SIGNS if self.marks else Marks.NONE)


def translate(text: str, pair: str = DEFAULT_PAIR) -> str:
    """Translate plain text, by default from Indonesian to Malay."""
    return Translator(pair).translate(text)
