"""Translates a folder of UTF-8 .txt and .jsonl shards on a Dask cluster.

    python examples/translate_shards.py shards/ translated/ --workers 2

A shard is written whole or not at all, so one that exists is finished, and the next run skips it.
"""

import argparse
import json
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from serumpun import SerumpunError, Translator

try:
    from distributed import Client, KilledWorker, as_completed
except ModuleNotFoundError:
    sys.exit("this example needs Dask: run pip install '.[dask]' in serumpun's source folder")


def translate_shard(
    translator: Translator, source: Path, target: Path, field: str, drafts: Path
) -> str | None:
    """Runs on a worker, in constant memory. If the shard is bad, returns the cause."""
    draft = drafts / uuid4().hex
    try:
        with source.open(encoding="utf-8", newline="") as lines, draft.open("wb") as file:
            if source.suffix == ".jsonl":
                for number, line in enumerate(lines, 1):
                    file.write(translate_record(translator, line, field, number))
            else:
                while block := "".join(lines.readlines(1 << 16)):
                    file.write(translator.translate(block).encode())
            file.flush()
            os.fsync(file.fileno())
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.replace(target)
    except UnicodeDecodeError:
        return "it is not UTF-8 text"
    except (SerumpunError, OSError) as error:
        return str(error)
    return None


def translate_record(translator: Translator, line: str, field: str, number: int) -> bytes:
    if not line.strip():
        return line.encode()
    try:
        record = json.loads(line.removeprefix("\ufeff"))
        record[field] = translator.translate(record[field])
    except (ValueError, LookupError, TypeError, RecursionError):
        raise SerumpunError(f"line {number} is not a JSON object with a string {field!r}") from None
    # Half of a surrogate pair goes back to the escape that it came as.
    return f"{json.dumps(record, ensure_ascii=False)}\n".encode(errors="backslashreplace")


def connect(scheduler: str | None, workers: int | None) -> Client:
    if scheduler:
        return Client(scheduler)
    # This starts a local cluster. Threads would only take turns, so each worker process has one.
    return Client(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # its status pages: any free port
    )


def translate_shards(arguments: argparse.Namespace) -> int:
    """Returns the number of shards that failed."""
    translator = Translator(arguments.pair, arguments.glossary)
    source, target = arguments.source.resolve(), arguments.target.resolve()
    if target.is_relative_to(source):
        raise SerumpunError("the output folder must be outside the input folder")
    shards = {
        path: target / path.relative_to(source)
        for path in sorted(source.rglob("[!.]*"))
        if path.suffix in (".txt", ".jsonl") and path.is_file()
    }
    if not shards:
        raise SerumpunError(f"found no .txt or .jsonl shards in {arguments.source}")
    waiting = {path: output for path, output in shards.items() if not output.is_file()}
    failed = 0
    if waiting:
        target.mkdir(parents=True, exist_ok=True)
        with (
            TemporaryDirectory(prefix=".drafts-", dir=target) as drafts,
            connect(arguments.scheduler, arguments.workers) as client,
        ):
            settings = arguments.field, Path(drafts)
            futures = {
                client.submit(translate_shard, translator, path, output, *settings): path
                for path, output in waiting.items()
            }
            for future in as_completed(futures):
                try:
                    cause = future.result()
                except KilledWorker:
                    cause = "its workers died"
                if cause:
                    failed += 1
                    print(f"{futures[future]}: {cause}", file=sys.stderr)
    skipped = len(shards) - len(waiting)
    print(f"{len(waiting) - failed} translated, {skipped} already done, {failed} failed")
    return failed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Translate .txt and .jsonl shards with Dask.")
    parser.add_argument("source", type=Path, help="the folder of shards")
    parser.add_argument("target", type=Path, help="the folder for their translations")
    parser.add_argument("--pair", default="ind-zlm", help="ind-zlm (the default) or zlm-ind")
    parser.add_argument("--glossary", help="your own terms: CSV, TSV or TMX")
    parser.add_argument("--field", default="text", help="the JSONL field; default: text")
    parser.add_argument("--workers", type=int, help="local processes; default: one for each core")
    parser.add_argument("--scheduler", help="a running cluster's address, in place of a local one")
    arguments = parser.parse_args()
    if arguments.workers is not None and arguments.workers < 1:
        parser.error("--workers must be 1 or more")
    try:
        sys.exit(1 if translate_shards(arguments) else 0)
    except (SerumpunError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
