"""The stages of one pair, joined in one process."""

from functools import cache

from serumpun.pairs import tables_folder
from serumpun.stages.analyse import Analyser
from serumpun.stages.generate import Generator, Marks
from serumpun.stages.lookup import Lookup
from serumpun.stages.pretransfer import Pretransfer
from serumpun.stages.select import Selector
from serumpun.stages.tag import Tagger
from serumpun.stages.transfer import Transfer


class Engine:
    def __init__(self, folder: str, marks: Marks = Marks.NONE) -> None:
        self.analyse = Analyser(folder)
        self.tag = Tagger(folder)
        self.pretransfer = Pretransfer()
        self.lookup = Lookup(folder)
        self.select = Selector(folder)
        self.transfer = Transfer(folder)
        self.generate = Generator(folder, marks)

    def __call__(self, stream: str) -> str:
        """Translate deformatted text. As in the stage commands, no context crosses a NUL."""
        return "\0".join([self._translate(part) for part in stream.split("\0")])

    def _translate(self, stream: str) -> str:
        passage = self.pretransfer(self.tag(self.analyse(stream)))
        return self.generate(self.transfer(self.select(self.lookup(passage))))


@cache
def shared_engine(pair: str, marks: Marks) -> Engine:
    """The process's one engine for a pair, so that every translator shares its caches."""
    return Engine(tables_folder(pair), marks)
