"""What every filter shares: its arguments, and input and output that never wait needlessly."""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack

from serumpun.cli.output import write_chunks
from serumpun.formats.encodings import UTF8, decode_chunks
from serumpun.formats.encodings import whole_lines as whole_lines
from serumpun.pairs import DEFAULT_PAIR

_READ_SIZE = 1 << 16


def add_pair_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--pair", default=DEFAULT_PAIR, help="ind-zlm (the default) or zlm-ind")


def add_filter_arguments(parser: argparse.ArgumentParser) -> None:
    add_pair_argument(parser)
    parser.add_argument("-z", "--null-flush", action="store_true", help="flush at NUL (always on)")
    parser.add_argument("input", nargs="?", default="-", metavar="IN", help="default: stdin")
    parser.add_argument("output", nargs="?", default="-", metavar="OUT", help="default: stdout")


def read_chunks(path: str) -> Iterator[bytes]:
    """The bytes of a file or of standard input, as soon as each chunk arrives."""
    with ExitStack() as stack:
        file = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        while data := os.read(file.fileno(), _READ_SIZE):
            yield data


def read_pieces(path: str) -> Iterator[str]:
    """The same as text, which must be UTF-8."""
    return decode_chunks(read_chunks(path), UTF8)


def write_pieces(path: str, pieces: Iterable[str]) -> None:
    """Write and flush each piece as UTF-8. A file is replaced only once it is whole."""
    write_chunks(path, (piece.encode() for piece in pieces))
