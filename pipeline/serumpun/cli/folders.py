"""Translates a folder into a folder. Files in no known format are copied, so that links hold."""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from tqdm import tqdm

from serumpun.cli.filters import read_chunks
from serumpun.cli.output import write_chunks
from serumpun.cli.translate import Job, start_workers, translation
from serumpun.errors import SerumpunError
from serumpun.formats.names import TABLES, format_of
from serumpun.translator import Translator

if TYPE_CHECKING:
    from serumpun.workers import Workers

_COPY = ""
_LARGE_FILE_SIZE = 1 << 20

# A job's output, as it is made. There is none for a file that would be copied onto itself.
Output = Iterable[bytes] | None


def translate_folder(translator: Translator, folder: Job, by_extension: bool, count: int) -> None:
    if folder.output == "-" or os.path.isfile(folder.output):
        raise SerumpunError(f"{folder.input} is a folder, so OUT must name a folder too")
    jobs = list(_jobs(folder, by_extension))
    os.makedirs(folder.output, exist_ok=True)
    failures = 0
    sizes = {job.input: _size(job.input) for job in jobs if job.format != _COPY}
    with start_workers(translator, count, sum(sizes.values())) as workers:
        if workers:
            made = _shared_outputs(translator, jobs, sizes, workers)
        else:
            made = (_output(translator, job) for job in jobs)
        outputs = zip(jobs, made, strict=True)
        # With disable=None, the bar shows only on a terminal.
        for job, output in tqdm(outputs, total=len(jobs), unit="file", disable=None):
            if failure := _write(job, output):
                failures += 1
                tqdm.write(f"serumpun: {failure}", file=sys.stderr)
    if failures:
        raise SerumpunError(f"{failures} of {len(jobs)} files were not written")


def _write(job: Job, output: Output) -> str | None:
    """Write one file. If that fails, return the cause: the others can still be done."""
    try:
        os.makedirs(os.path.dirname(job.output), exist_ok=True)
        if output is not None:
            write_chunks(job.output, output)
    except ChildProcessError:
        raise
    except SerumpunError as error:
        return str(error)
    except OSError as error:
        return f"{error.filename or job.input}: {error.strerror}"
    return None


def _shared_outputs(
    translator: Translator, jobs: list[Job], sizes: dict[str, int], workers: "Workers"
) -> Iterator[Output]:
    """Workers take whole files, but share a long text, or a document that would hold them up."""
    fair_share = sum(sizes.values()) / workers.count

    def is_shared(job: Job) -> bool:
        size = sizes.get(job.input, 0)
        return size > _LARGE_FILE_SIZE and (job.is_plain_text or size > fair_share)

    for shared, group in groupby(jobs, is_shared):
        run = list(group)
        wanted = [] if shared else [job for job in run if job.format != _COPY]
        results = workers.map(_whole_translation, wanted)
        for job in run:
            if shared or job.format == _COPY:
                yield _output(translator, job, workers)
            else:
                yield _replay(next(results))


def _output(translator: Translator, job: Job, workers: "Workers | None" = None) -> Output:
    if job.format != _COPY:
        return translation(translator, job, workers)
    is_same = os.path.realpath(job.input) == os.path.realpath(job.output)
    return None if is_same else read_chunks(job.input)


def _whole_translation(translator: Translator, job: Job) -> bytes | Exception:
    """Runs in a worker. The parent writes the file, so a worker that dies leaves no part of one."""
    try:
        return b"".join(translation(translator, job))
    except (SerumpunError, OSError) as error:
        return error


def _replay(result: bytes | Exception) -> Iterator[bytes]:
    if isinstance(result, Exception):
        raise result
    yield result


def _size(path: str) -> int:
    try:
        return os.path.getsize(path)
    except OSError:
        # Reading it will fail too, and say why.
        return 0


def _jobs(folder: Job, by_extension: bool) -> Iterator[Job]:
    output = os.path.realpath(folder.output)
    for parent, folders, files in os.walk(folder.input, onerror=_raise):
        folders[:] = sorted(
            name
            for name in folders
            if name[0] != "." and os.path.realpath(os.path.join(parent, name)) != output
        )
        for name in sorted(files):
            path = os.path.join(parent, name)
            if name[0] != "." and os.path.isfile(path):
                format = format_of(name) or _COPY if by_extension else folder.format
                yield folder._replace(
                    input=path,
                    output=os.path.join(folder.output, os.path.relpath(path, folder.input)),
                    format=format,
                    columns=folder.columns if format in TABLES else [],
                )


def _raise(error: OSError) -> None:
    raise error
