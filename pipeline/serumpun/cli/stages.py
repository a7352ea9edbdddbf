"""The commands from analyse to generate: each wraps one stage in the stream format."""

import argparse
from collections.abc import Callable

from serumpun.cli.filters import add_filter_arguments, read_pieces, write_pieces
from serumpun.pairs import tables_folder
from serumpun.stages.analyse import Analyser
from serumpun.stages.generate import Generator, Marks
from serumpun.stages.lookup import Lookup
from serumpun.stages.pretransfer import Pretransfer
from serumpun.stages.select import Selector
from serumpun.stages.tag import Tagger
from serumpun.stages.transfer import Transfer
from serumpun.stream.passage import Passage, read_passage, write_passage
from serumpun.stream.reader import whole_stretches

_MIDDLE_STAGES: dict[str, Callable[[str], Callable[[Passage], Passage]]] = {
    "tag": Tagger,
    "pretransfer": lambda _: Pretransfer(),
    "lookup": Lookup,
    "select": Selector,
    "transfer": Transfer,
}


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    parser.set_defaults(marks=Marks.NONE)
    if command == "generate":
        for flags, marks, text in (
            (["-n"], Marks.NONE, "show no marks (the default)"),
            (["-g", "--marks"], Marks.SIGNS, "show *, @ and #"),
            (["-d"], Marks.SIGNS_AND_TAGS, "show the marks, and the tags of words that fail"),
        ):
            parser.add_argument(*flags, dest="marks", action="store_const", const=marks, help=text)


def run(arguments: argparse.Namespace) -> None:
    stage = stream_stage(arguments.command, tables_folder(arguments.pair), arguments.marks)
    stretches = whole_stretches(read_pieces(arguments.input), arguments.command != "analyse")
    write_pieces(arguments.output, map(stage, stretches))


def stream_stage(command: str, folder: str, marks: Marks = Marks.NONE) -> Callable[[str], str]:
    """A stage as a function from stream text to stream text."""
    if command == "analyse":
        analyse = Analyser(folder)
        return lambda stream: write_passage(analyse(stream))
    if command == "generate":
        generate = Generator(folder, marks)
        return lambda stream: generate(read_passage(stream))
    stage = _MIDDLE_STAGES[command](folder)
    return lambda stream: write_passage(stage(read_passage(stream)))
