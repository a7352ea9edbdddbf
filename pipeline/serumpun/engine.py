"""The stages of one pair, joined in one process.

The result is that of calling each stage in turn on the whole passage. But most words need no
context at any stage. So each form of those goes through the stages once, often at build time, and
in a passage the stages are called only at the positions of the rest.
"""

from functools import cache
from operator import not_

from serumpun.analysis.form import Form
from serumpun.analysis.form_table import FormTable
from serumpun.memo import Memo
from serumpun.pairs import tables_folder
from serumpun.rules.rewriting import rewritten
from serumpun.stages.analyse import Analyser
from serumpun.stages.generate import Generator, Marks
from serumpun.stages.lookup import Lookup
from serumpun.stages.pretransfer import Pretransfer, with_splits
from serumpun.stages.select import Selector
from serumpun.stages.tag import Tagger
from serumpun.stages.transfer import Transfer, default_target
from serumpun.stream.passage import Passage, positions, spliced
from serumpun.stream.units import UNKNOWN


class Engine:
    def __init__(self, folder: str, marks: Marks = Marks.NONE) -> None:
        self.analyse = Analyser(folder)
        self.tag = Tagger(folder)
        self.pretransfer = Pretransfer()
        self.lookup = Lookup(folder)
        self.select = Selector(folder)
        self.transfer = Transfer(folder)
        self.generate = Generator(folder, marks)
        built = FormTable(folder)
        self._forms = Memo(lambda surface: built.get(surface) or self.settled_form(surface))
        self._translations = Memo(self._translation)
        self._default_words = Memo(lambda unit: self.generate.words[default_target(unit)])

    def __call__(self, stream: str) -> str:
        """Translate deformatted text. As in the stage commands, no context crosses a NUL."""
        return "\0".join([self._translate(part) for part in stream.split("\0")])

    def settled_form(self, surface: str) -> Form:
        """A form, taken through the stages as far as it can go without context."""
        form = self.analyse.form(surface)
        form.reading = self.tag.certain_reading(form.unit)
        form.translation = form.reading and self._translation(form.reading)
        return form

    def _translate(self, stream: str) -> str:
        forms, blanks = self.analyse.cut(stream, self._forms)
        readings = [form.reading for form in forms]
        words = [form.translation for form in forms]
        unsettled = list(positions(map(not_, words)))

        analysed = Passage([form.unit for form in forms], blanks)
        uncertain = [at for at in unsettled if not readings[at]]
        for at, reading in self.tag.decide(analysed, uncertain).items():
            readings[at], words[at] = reading, self._translations[reading]

        splits = self.pretransfer.splits(readings, unsettled)
        words = spliced(words, {at: [""] * len(parts) for at, parts in splits.items()})
        return self._apply_rules(with_splits(Passage(readings, blanks), splits), words)

    def _apply_rules(self, sources: Passage, words: list[str]) -> str:
        """Fill in the missing words. Rules match on the source side, so the others are context."""
        units, looked_up, choose = sources.units, self.lookup.units, self.select.choose
        chosen = {}
        for at in positions(map(not_, words)):
            chosen[at] = unit = choose(looked_up[units[at]], sources, at)
            words[at] = self._default_words[unit]
        matches = self.transfer.matches_near(
            sources, chosen, lambda at: chosen.get(at) or looked_up[units[at]]
        )
        text = rewritten(Passage(words, sources.blanks), matches, self.generate.words.__getitem__)
        return text.around(text.units)

    def _translation(self, reading: str) -> str:
        """A reading's translation, or nothing if it is to be split or can set off a rule."""
        if self.pretransfer.changes(reading) or self.transfer.is_active(reading):
            return ""
        if reading[:1] == UNKNOWN:
            return self.generate.word(reading)
        unit = self.lookup.unit(reading)
        return "" if self.select.may_choose(unit) else self.generate.word(default_target(unit))


@cache
def shared_engine(pair: str, marks: Marks) -> Engine:
    """The process's one engine for a pair, so that every translator shares its caches."""
    return Engine(tables_folder(pair), marks)
