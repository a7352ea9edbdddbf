"""Writes a file whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO


def write_chunks(path: str, chunks: Iterable[bytes]) -> None:
    """Write to a file, or to standard output if the path is "-"."""
    if path == "-":
        _flush_each(sys.stdout.buffer, chunks, "standard output")
    elif os.path.exists(path) and (not os.path.isfile(path) or path.startswith("/dev/std")):
        # A device or a pipe cannot be replaced.
        with open(path, "wb") as file:
            _flush_each(file, chunks, path)
    else:
        _replace(path, chunks)


def _flush_each(file: BinaryIO, chunks: Iterable[bytes], name: str) -> None:
    for chunk in chunks:
        try:
            with _named(name):
                file.write(chunk)
                file.flush()
        except OSError:
            # Closing would try to write the rest again, and complain again.
            null = os.open(os.devnull, os.O_WRONLY)
            os.dup2(null, file.fileno())
            os.close(null)
            raise


def _replace(path: str, chunks: Iterable[bytes]) -> None:
    target = os.path.realpath(path)
    old = os.stat(target) if os.path.exists(target) else None
    if old and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    draft = os.path.join(os.path.dirname(target), f".serumpun-{os.urandom(6).hex()}.part")
    with _exit_on_termination():
        try:
            with _named(path):
                file = open(draft, "xb")  # noqa: SIM115
            with file:
                if old:
                    with suppress(OSError, AttributeError):
                        os.chown(draft, old.st_uid, old.st_gid)
                    os.chmod(draft, stat.S_IMODE(old.st_mode))
                _flush_each(file, chunks, path)
                with _named(path):
                    os.fsync(file.fileno())
            with _named(path):
                os.replace(draft, target)
        finally:
            with suppress(OSError):
                os.remove(draft)


@contextmanager
def _named(name: str) -> Iterator[None]:
    """Errors name the output, not its draft."""
    try:
        yield
    except OSError as error:
        error.filename = name
        raise


@contextmanager
def _exit_on_termination() -> Iterator[None]:
    """Lets a terminated process remove its draft, as an interrupted one does."""
    import signal

    try:
        previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    except ValueError:
        # Only the main thread may handle signals.
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
