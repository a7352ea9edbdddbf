"""Puts the likeliest word forms through the finished stages."""

import os
from collections.abc import Iterator

from serumpun.analysis.form import Form
from serumpun.case import first_upper
from serumpun.engine import Engine
from serumpun.stages.generate import Marks
from serumpun.stages.tag import NAME_TAGS
from serumpun.stream.units import UNGENERATED, UNKNOWN, UNTRANSLATED, alternatives, escape
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.records import read_records

_NUMBERS = range(2100)  # counts and years
_MARKS = (UNKNOWN, UNGENERATED, escape(UNTRANSLATED))


def likely_forms(folder: str) -> dict[str, Form]:
    """The lexicon's and the tagger's words by surface, and by reading if that takes context."""
    spellings, common = _listed_spellings(folder), _tagged_words(folder)
    listed = {spelling.lower() for spelling in spellings}
    enclitic = _commonest_enclitic(folder, common)
    words = listed | common
    capitalised = {first_upper(word) for word in words if word.isalpha()}
    with_enclitic = {word + enclitic for word in listed & common}
    surfaces = {*words, *spellings, *capitalised, *with_enclitic, *map(str, _NUMBERS)}
    engine = Engine(folder, Marks.SIGNS)
    forms = {surface: engine.noted_form(surface) for surface in surfaces}
    readings = {reading for form in forms.values() for reading in _open_readings(form)}
    readings |= {word for form in forms.values() for word in _split_words(engine, form)}
    forms |= {reading: engine.noted_reading(reading) for reading in readings}
    return {key: form for key, form in forms.items() if _is_alike_with_marks(key, form)}


def _tagged_words(folder: str) -> set[str]:
    rows = MappedTable(os.path.join(folder, names.EMISSIONS)).items()
    return {word for word, _ in rows if word == escape(word)}


def _listed_spellings(folder: str) -> set[str]:
    """With their capitals, which the index's keys lack."""
    rows = MappedTable(os.path.join(folder, names.ANALYSER_INDEX)).items()
    return {word for _, row in rows for word in row.split("\t")[::3] if word == escape(word)}


def _split_words(engine: Engine, form: Form) -> list[str]:
    return engine.pretransfer.splits([(0, form.reading)]).get(0, [])


def _commonest_enclitic(folder: str, words: set[str]) -> str:
    ends: list[str] = read_records(os.path.join(folder, names.ANALYSER_OUTLINE))["unindexed_ends"]
    return max(ends, key=lambda end: sum(word.endswith(end) for word in words), default="")


def _open_readings(form: Form) -> Iterator[str]:
    if not form.reading:
        surface, *readings = alternatives(form.unit)
        yield from readings
        if surface.istitle():
            yield surface + NAME_TAGS


def _is_alike_with_marks(key: str, form: Form) -> bool:
    """A word that fails is not. But the start of a longer unit never comes out by itself."""
    only_starts = form.reading.startswith(UNKNOWN) and (" " in key or key[1:].endswith("-"))
    return only_starts or not form.translation.startswith(_MARKS)
