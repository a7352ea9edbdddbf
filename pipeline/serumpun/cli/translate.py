"""serumpun translate"""

import argparse
import os
from collections.abc import Iterator
from typing import NamedTuple

from serumpun.cli.documents import add_document_arguments, chosen_format, naming
from serumpun.cli.filters import add_filter_arguments, read_chunks
from serumpun.cli.output import write_chunks
from serumpun.formats.encodings import decode_lines
from serumpun.formats.names import TEXT
from serumpun.translator import Translator


class Job(NamedTuple):
    """One file to translate."""

    input: str
    output: str
    format: str
    encoding: str | None
    columns: list[str]
    null_flush: bool


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    add_document_arguments(parser)
    parser.add_argument("--marks", action="store_true", help="show Apertium's *, @ and #")


def run(arguments: argparse.Namespace) -> None:
    translator = Translator(arguments.pair, arguments.glossary, marks=arguments.marks)
    job = Job(
        arguments.input,
        arguments.output,
        chosen_format(arguments),
        arguments.encoding,
        arguments.columns,
        arguments.null_flush,
    )
    if job.input != "-" and os.path.isdir(job.input):
        from serumpun.cli.folders import translate_folder

        translate_folder(translator, job, by_extension=not arguments.format)
    else:
        translate_file(translator, job)


def translate_file(translator: Translator, job: Job) -> None:
    write_chunks(job.output, naming(job.input, _translation(translator, job)))


def _translation(translator: Translator, job: Job) -> Iterator[bytes]:
    chunks = read_chunks(job.input)
    if job.format == TEXT and not job.columns:
        blocks = decode_lines(chunks, job.encoding, job.null_flush)
        yield from map(translator.translate_block, blocks)
    else:
        data = b"".join(chunks)
        yield translator.translate(data, job.format, columns=job.columns, encoding=job.encoding)
