"""serumpun deformat and serumpun reformat"""

import argparse

from serumpun.cli.filters import add_filter_arguments, read_pieces, whole_lines, write_pieces
from serumpun.formats.text import deformat, reformat
from serumpun.stream.reader import whole_stretches


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    pieces = read_pieces(arguments.input)
    if arguments.command == "deformat":
        results = map(deformat, whole_lines(pieces))
    else:
        results = map(reformat, whole_stretches(pieces, with_units=False))
    write_pieces(arguments.output, results)
