"""The stages of one pair, joined in one process.

The result is that of calling each stage in turn on the whole passage. But most words need no
context at any stage. So each form of those goes through the stages once, often at build time, and
in a passage the stages are called only at the positions of the rest.
"""

from functools import cache

from serumpun.analysis.form import SELECTION, TRANSFER, Form
from serumpun.analysis.form_table import FormTable
from serumpun.memo import Memo
from serumpun.pairs import tables_folder
from serumpun.rules.rewriting import rewritten
from serumpun.stages.analyse import Analyser
from serumpun.stages.generate import Generator, Marks
from serumpun.stages.lookup import Lookup
from serumpun.stages.pretransfer import Pretransfer, split_blanks
from serumpun.stages.select import Selector
from serumpun.stages.tag import Tagger
from serumpun.stages.transfer import Transfer, default_target
from serumpun.stream.passage import Passage, spliced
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
        self._forms = Memo(built.reader(otherwise=self.noted_form))
        self._tagged = Memo(built.reader(otherwise=self.noted_reading))

    def __call__(self, stream: str) -> str:
        """Translate deformatted text. As in the stage commands, no context crosses a NUL."""
        return "\0".join([self._translate(part) for part in stream.split("\0")])

    def noted_form(self, surface: str) -> Form:
        """A form, taken through the stages as far as it can go without context."""
        form = self.analyse.form(surface)
        return self._note(form, self.tag.certain_reading(form.unit))

    def noted_reading(self, reading: str) -> Form:
        """The same for a reading that the tagger chose, or that pretransfer split off."""
        return self._note(Form("", "", frozenset()), reading)

    def _note(self, form: Form, reading: str) -> Form:
        form.reading = reading
        if reading[:1] == UNKNOWN:
            form.translation = self.generate.word(reading)
            form.sets_off = TRANSFER * self.transfer.is_active(reading)
        elif reading and not self.pretransfer.changes(reading):
            unit = self.lookup.unit(reading)
            form.translation = self.generate.word(default_target(unit))
            form.sets_off = SELECTION * self.select.may_choose(unit)
            form.sets_off |= TRANSFER * self.transfer.is_active(reading)
        return form

    def _translate(self, stream: str) -> str:
        forms, blanks = self.analyse.cut(stream, self._forms)
        waiting = [at for at, form in enumerate(forms) if not form.translation]

        analysed = Passage([form.unit for form in forms], blanks)
        uncertain = [at for at in waiting if not forms[at].reading]
        for at, reading in self.tag.decide(analysed, uncertain).items():
            forms[at] = self._tagged[reading]

        splits = self.pretransfer.splits(
            [(at, forms[at].reading) for at in waiting if not forms[at].translation]
        )
        parts = {at: [self._tagged[word] for word in words] for at, words in splits.items()}
        return self._apply_rules(spliced(forms, parts), split_blanks(blanks, splits))

    def _apply_rules(self, forms: list[Form], blanks: list[str]) -> str:
        """Rules match on the source side, so only the words that they take are looked up again."""
        sources = Passage([form.reading for form in forms], blanks)
        words = [form.translation for form in forms]
        unsettled = [at for at, form in enumerate(forms) if form.sets_off]
        active = [at for at in unsettled if forms[at].sets_off & TRANSFER]
        generated = self.generate.words

        def looked_up(at: int) -> str:
            return chosen.get(at) or self.lookup.units[sources.units[at]]

        chosen: dict[int, str] = {}
        for at, unit in self.select.choices(sources, unsettled, looked_up):
            chosen[at], words[at] = unit, generated[default_target(unit)]
        matches = self.transfer.matches_near(sources, active, looked_up)
        text = rewritten(Passage(words, blanks), matches, generated.__getitem__)
        return text.around(text.units)


@cache
def shared_engine(pair: str, marks: Marks) -> Engine:
    """The process's one engine for a pair, so that every translator shares its caches."""
    return Engine(tables_folder(pair), marks)
