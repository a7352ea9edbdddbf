"""serumpun translate"""

import argparse

from serumpun.cli.filters import add_filter_arguments, read_pieces, whole_lines, write_pieces
from serumpun.translator import Translator


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    parser.add_argument("--marks", action="store_true", help="show Apertium's *, @ and #")


def run(arguments: argparse.Namespace) -> None:
    translator = Translator(arguments.pair, marks=arguments.marks)
    lines = whole_lines(read_pieces(arguments.input))
    write_pieces(arguments.output, map(translator.translate, lines))
