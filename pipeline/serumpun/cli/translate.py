"""serumpun translate"""

import argparse
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from serumpun.cli.documents import add_document_arguments, chosen_format, naming
from serumpun.cli.filters import add_filter_arguments, read_chunks
from serumpun.cli.output import write_chunks
from serumpun.formats.encodings import decode_lines
from serumpun.formats.names import TEXT
from serumpun.translator import Translator

if TYPE_CHECKING:
    from serumpun.workers import Workers

_MAX_JOBS = 256
# With less input than this, a worker would spend its time starting and filling its caches.
_MIN_BYTES_PER_WORKER = 1 << 16


class Job(NamedTuple):
    """One file to translate."""

    input: str
    output: str
    format: str
    encoding: str | None
    columns: list[str]
    null_flush: bool

    @property
    def is_plain_text(self) -> bool:
        return self.format == TEXT and not self.columns


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    add_document_arguments(parser)
    parser.add_argument("--marks", action="store_true", help="show Apertium's *, @ and #")
    parser.add_argument(
        "-j", "--jobs", type=_job_count, default=1, metavar="N", help="translate in N processes"
    )


def _job_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MAX_JOBS):
        raise argparse.ArgumentTypeError(f"expected a number from 1 to {_MAX_JOBS}, not {text!r}")
    return int(text)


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

        translate_folder(translator, job, not arguments.format, arguments.jobs)
        return
    size = os.path.getsize(job.input) if job.input != "-" and os.path.isfile(job.input) else None
    with start_workers(translator, arguments.jobs, size) as workers:
        write_chunks(job.output, translation(translator, job, workers))


def start_workers(
    translator: Translator, count: int, size: int | None
) -> AbstractContextManager["Workers | None"]:
    """At most `count` workers for `size` bytes of input, or none if this process is enough."""
    if size is not None:
        count = min(count, size // _MIN_BYTES_PER_WORKER)
    if count < 2:
        return nullcontext()
    from serumpun.workers import Workers

    return Workers(translator, count)


def translation(
    translator: Translator, job: Job, workers: "Workers | None" = None
) -> Iterator[bytes]:
    return naming(job.input, _translation(translator, job, workers))


def _translation(translator: Translator, job: Job, workers: "Workers | None") -> Iterator[bytes]:
    chunks = read_chunks(job.input)
    if job.is_plain_text:
        blocks = decode_lines(chunks, job.encoding, job.null_flush)
        if workers:
            yield from workers.map(Translator.translate_block, blocks)
        else:
            yield from map(translator.translate_block, blocks)
        return
    data = b"".join(chunks)
    file_format = translator.file_format(job.format, job.columns)
    if workers:
        from serumpun.cli.shares import translate_in_shares

        translate = partial(translate_in_shares, workers, job.format)
        yield file_format.rewrite(data, job.encoding, translate)
    else:
        yield file_format.translate(data, job.encoding, translator.engine)
