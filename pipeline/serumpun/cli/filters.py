"""What every filter shares: its arguments, and input and output that never wait needlessly."""

import argparse
import codecs
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack

from serumpun.errors import SerumpunError
from serumpun.pairs import DEFAULT_PAIR

_READ_SIZE = 1 << 16


def add_pair_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--pair", default=DEFAULT_PAIR, help="ind-zlm (the default) or zlm-ind")


def add_filter_arguments(parser: argparse.ArgumentParser) -> None:
    add_pair_argument(parser)
    parser.add_argument("-z", "--null-flush", action="store_true", help="flush at NUL (always on)")
    parser.add_argument("input", nargs="?", default="-", metavar="IN", help="default: stdin")
    parser.add_argument("output", nargs="?", default="-", metavar="OUT", help="default: stdout")


def read_pieces(path: str) -> Iterator[str]:
    """The UTF-8 text of a file or of standard input, as soon as each piece arrives."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    offset = 0
    with ExitStack() as stack:
        file = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        while True:
            data = os.read(file.fileno(), _READ_SIZE)
            held = len(decoder.getstate()[0])
            try:
                yield decoder.decode(data, final=not data)
            except UnicodeDecodeError as error:
                byte = offset - held + error.start + 1
                raise SerumpunError(f"the input is not UTF-8 at byte {byte}") from None
            if not data:
                return
            offset += len(data)


def whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut after the last line break or NUL of each piece."""
    pending: list[str] = []
    for piece in pieces:
        if cut := max(piece.rfind("\n"), piece.rfind("\0")) + 1:
            yield "".join([*pending, piece[:cut]])
            pending = []
        pending.append(piece[cut:])
    yield "".join(pending)


def write_pieces(path: str, pieces: Iterable[str]) -> None:
    """Write and flush each piece. A file is replaced only once it is whole."""
    if path == "-":
        for piece in pieces:
            sys.stdout.buffer.write(piece.encode())
            sys.stdout.buffer.flush()
        return
    draft = f"{path}.{os.getpid()}.part"
    try:
        with open(draft, "wb") as file:
            file.writelines(piece.encode() for piece in pieces)
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.remove(draft)
