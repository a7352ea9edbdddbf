"""serumpun deformat and serumpun reformat"""

import argparse
from collections.abc import Iterator

from serumpun.cli.documents import add_document_arguments, chosen_format, naming
from serumpun.cli.filters import add_filter_arguments, read_chunks, read_pieces, write_pieces
from serumpun.cli.output import write_chunks
from serumpun.formats.encodings import UTF8, decode_lines
from serumpun.formats.names import TEXT, canonical_format
from serumpun.formats.notes import write_note
from serumpun.formats.text import deformat
from serumpun.stream.reader import whole_stretches
from serumpun.translator import Translator


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    if command == "deformat":
        add_document_arguments(parser)
    else:
        parser.add_argument("-f", "--format", help="not needed: the stream names its format")


def run(arguments: argparse.Namespace) -> None:
    if arguments.command == "deformat":
        translator = Translator(arguments.pair, arguments.glossary)
        stream = _stream(translator, chosen_format(arguments), arguments)
        write_pieces(arguments.output, naming(arguments.input, stream))
        return
    from serumpun.formats.reformatter import reformat_stream

    canonical_format(arguments.format or TEXT)
    stretches = whole_stretches(read_pieces(arguments.input), with_units=False)
    write_chunks(arguments.output, reformat_stream(stretches))


def _stream(translator: Translator, format: str, arguments: argparse.Namespace) -> Iterator[str]:
    chunks = read_chunks(arguments.input)
    if format != TEXT or arguments.columns:
        file_format = translator.file_format(format, arguments.columns)
        yield from file_format.deformat(b"".join(chunks), arguments.encoding)
        return
    noted = UTF8
    for text, encoding in decode_lines(chunks, arguments.encoding, arguments.null_flush):
        note = write_note("encoding", encoding) if encoding != noted else ""
        noted = encoding
        yield note + deformat(text, translator.pair, translator.glossary)
