"""The commands from analyse to generate: each wraps one stage in the stream format."""

import argparse
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator

from serumpun.cli.filters import add_filter_arguments, read_pieces, write_pieces
from serumpun.errors import SerumpunError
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
from serumpun.stream.units import alternatives

# A mode's exit status is its last program's. So a stage that fails ends its output with this,
# which stock programs pass on as a blank, and which makes each later stage of ours fail too.
_FAILED = "[<STREAMCMD:SERUMPUN:FAILED>]"

Stage = Callable[[Passage], Passage]

_MIDDLE_STAGES: dict[str, Callable[[str], Stage]] = {
    "tag": Tagger,
    "pretransfer": lambda _: _after_first_choices(Pretransfer()),
    "lookup": Lookup,
    "select": Selector,
    "transfer": Transfer,
}


class _EarlierFailure(SerumpunError):
    """The stage that failed has said why."""


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    add_filter_arguments(parser)
    parser.set_defaults(marks=Marks.NONE, ambiguous=False)
    if command == "tag":
        text = "keep every analysis, with the chosen one first"
        parser.add_argument("-m", dest="ambiguous", action="store_true", help=text)
    if command == "generate":
        for flags, marks, text in (
            (["-n"], Marks.NONE, "show no marks (the default)"),
            (["-g", "--marks"], Marks.SIGNS, "show *, @ and #"),
            (["-d"], Marks.SIGNS_AND_TAGS, "show the marks, and the tags of words that fail"),
        ):
            parser.add_argument(*flags, dest="marks", action="store_const", const=marks, help=text)


def run(arguments: argparse.Namespace) -> None:
    command = arguments.command
    try:
        folder = tables_folder(arguments.pair)
        if arguments.ambiguous:
            stage = _on_stream(Tagger(folder).keeping_ambiguity)
        else:
            stage = stream_stage(command, folder, arguments.marks)
        stretches = whole_stretches(read_pieces(arguments.input), command != "analyse")
        write_pieces(arguments.output, map(stage, _until_failure(stretches)))
    except (SerumpunError, FileNotFoundError) as error:
        if command != "generate" and arguments.output == "-" and _output_is_piped():
            write_pieces("-", [_FAILED])
        if isinstance(error, _EarlierFailure):
            sys.exit(1)
        raise


def stream_stage(command: str, folder: str, marks: Marks = Marks.NONE) -> Callable[[str], str]:
    """A stage as a function from stream text to stream text."""
    if command == "analyse":
        analyse = Analyser(folder)
        return lambda stream: write_passage(analyse(stream))
    if command == "generate":
        generate = Generator(folder, marks)
        return lambda stream: generate(read_passage(stream))
    return _on_stream(_MIDDLE_STAGES[command](folder))


def _on_stream(stage: Stage) -> Callable[[str], str]:
    return lambda stream: write_passage(stage(read_passage(stream)))


def _after_first_choices(stage: Stage) -> Stage:
    """After tag -m a unit has several analyses, and only the first is translated."""
    return lambda passage: stage(
        Passage([alternatives(unit)[0] for unit in passage.units], passage.blanks)
    )


def _until_failure(stretches: Iterable[str]) -> Iterator[str]:
    for stretch in stretches:
        before, failed, _ = stretch.partition(_FAILED)
        yield before
        if failed:
            raise _EarlierFailure


def _output_is_piped() -> bool:
    return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
