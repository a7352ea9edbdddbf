"""serumpun explain"""

import argparse
import sys

from serumpun.cli.filters import add_pair_argument, write_pieces
from serumpun.engine import Engine
from serumpun.pairs import canonical_pair, tables_folder
from serumpun.tools.corpus import progress, read_lines
from serumpun.tools.explanation_page import as_html
from serumpun.tools.explanations import as_json, as_tables
from serumpun.tools.trace import trace


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_pair_argument(parser)
    parser.set_defaults(write=as_tables)
    forms = parser.add_mutually_exclusive_group()
    for flag, write, text in (
        ("--json", as_json, "write JSON, not tables"),
        ("--html", as_html, "write a page with source and translation side by side"),
    ):
        forms.add_argument(flag, dest="write", action="store_const", const=write, help=text)
    parser.add_argument("input", nargs="?", default="-", metavar="IN", help="default: stdin")
    parser.add_argument("output", nargs="?", default="-", metavar="OUT", help="default: stdout")


def run(arguments: argparse.Namespace) -> None:
    pair = canonical_pair(arguments.pair)
    engine = Engine(tables_folder(pair))
    # Read whole, so that bad input stops the command before it has written half a document.
    lines = [item for item in enumerate(read_lines(arguments.input), 1) if item[1].strip()]
    # A bar would break into tables that scroll past on the same terminal.
    on_screen = arguments.output == "-" and sys.stdout.isatty()
    waiting = lines if on_screen else progress(lines, "explaining")
    traced = ((number, trace(engine, line, pair)) for number, line in waiting)
    write_pieces(arguments.output, arguments.write(traced, pair))
