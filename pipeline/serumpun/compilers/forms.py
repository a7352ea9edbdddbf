"""Puts the likeliest word forms through the finished stages."""

import os

from serumpun.analysis.form import Form
from serumpun.case import each_upper, first_upper
from serumpun.engine import Engine
from serumpun.stages.generate import Marks
from serumpun.stream.units import UNGENERATED, UNKNOWN, UNTRANSLATED, escape
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable

_NUMBERS = range(2100)  # counts and years


def likely_forms(folder: str) -> dict[str, Form]:
    """The lexicon's and the tagger's words, with and without capitals, and the commonest numbers.

    A form that fails is left out, since what it comes out as depends on --marks.
    """
    words = {
        word
        for table in (names.ANALYSER_INDEX, names.EMISSIONS)
        for word, _ in MappedTable(os.path.join(folder, table)).items()
        if word == escape(word)
    }
    engine = Engine(folder, Marks.SIGNS)
    surfaces = {*words, *map(first_upper, words), *map(each_upper, words), *map(str, _NUMBERS)}
    forms = {surface: engine.settled_form(surface) for surface in surfaces}
    marks = (UNKNOWN, UNGENERATED, escape(UNTRANSLATED))
    return {key: form for key, form in forms.items() if not form.translation.startswith(marks)}
