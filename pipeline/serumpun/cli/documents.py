"""The arguments that say how to read a document, which translate and deformat share."""

import argparse
from collections.abc import Iterable, Iterator
from typing import TypeVar

from serumpun.errors import SerumpunError, SourceError
from serumpun.formats.encodings import canonical_encoding
from serumpun.formats.names import FORMATS, TEXT, canonical_format, format_of

Item = TypeVar("Item")


def add_document_arguments(parser: argparse.ArgumentParser) -> None:
    formats = f"{', '.join(FORMATS)}; default: by the file's extension, or txt"
    parser.add_argument("-f", "--format", help=formats)
    parser.add_argument("--encoding", help="the input's and output's; default: as detected")
    parser.add_argument("--glossary", metavar="FILE", help="your own terms: CSV, TSV or TMX")
    parser.add_argument(
        "--columns",
        type=lambda names: [name.strip() for name in names.split(",")],
        action="extend",
        default=[],
        help="the csv or tsv columns to translate, as in 2,3 or by heading; default: all",
    )


def chosen_format(arguments: argparse.Namespace) -> str:
    if arguments.encoding:
        canonical_encoding(arguments.encoding)
    if arguments.format:
        return canonical_format(arguments.format)
    return format_of(arguments.output if arguments.input == "-" else arguments.input) or TEXT


def naming(path: str, items: Iterable[Item]) -> Iterator[Item]:
    """The items, with the input's name on any error in making them."""
    try:
        yield from items
    except SerumpunError as error:
        raise error if path == "-" else SourceError(path, str(error)) from None
