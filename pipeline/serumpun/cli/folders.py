"""Translates a folder into a folder. Files in no known format are copied, so that links hold."""

import os
import sys
from collections.abc import Iterator
from functools import partial

from tqdm import tqdm

from serumpun.cli.filters import read_chunks
from serumpun.cli.output import write_chunks
from serumpun.cli.translate import Job, translate_file
from serumpun.errors import SerumpunError
from serumpun.formats.names import TABLES, format_of
from serumpun.translator import Translator

_COPY = ""


def translate_folder(translator: Translator, folder: Job, by_extension: bool) -> None:
    if folder.output == "-" or os.path.isfile(folder.output):
        raise SerumpunError(f"{folder.input} is a folder, so OUT must name a folder too")
    jobs = list(_jobs(folder, by_extension))
    os.makedirs(folder.output, exist_ok=True)
    failures = 0
    results = map(partial(run_job, translator), jobs)
    # With disable=None, the bar shows only on a terminal.
    for failure in tqdm(results, total=len(jobs), unit="file", disable=None):
        if failure:
            failures += 1
            tqdm.write(f"serumpun: {failure}", file=sys.stderr)
    if failures:
        raise SerumpunError(f"{failures} of {len(jobs)} files were not written")


def run_job(translator: Translator, job: Job) -> str | None:
    """Translate or copy one file. If that fails, return the cause: the others can still be done."""
    try:
        os.makedirs(os.path.dirname(job.output), exist_ok=True)
        if job.format != _COPY:
            translate_file(translator, job)
        elif os.path.realpath(job.input) != os.path.realpath(job.output):
            write_chunks(job.output, read_chunks(job.input))
    except SerumpunError as error:
        return str(error)
    except OSError as error:
        return f"{error.filename or job.input}: {error.strerror}"
    return None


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
