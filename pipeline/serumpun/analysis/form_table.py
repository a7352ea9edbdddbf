"""The forms that the build has already put through the stages, so that no run needs to."""

import os
from collections.abc import Callable, Mapping

from serumpun.analysis.form import Form
from serumpun.analysis.walker import as_followers, heads_in
from serumpun.tables import names
from serumpun.tables.container import fingerprint
from serumpun.tables.mapping import MappedTable, write_mapping

_MADE_FROM = "[made from]"  # no form has a bracket


def write_forms(folder: str, forms: Mapping[str, Form]) -> None:
    rows = {key: _row(form) for key, form in forms.items()}
    write_mapping(os.path.join(folder, names.FORMS), rows | {_MADE_FROM: _fingerprints(folder)})


class FormTable:
    """It only saves time. If a stage's table has been built again since, it counts as empty."""

    def __init__(self, folder: str) -> None:
        path = os.path.join(folder, names.FORMS)
        self._rows = MappedTable(path) if os.path.exists(path) else None
        if self._rows and self._rows.get(_MADE_FROM) != _fingerprints(folder):
            self._rows = None

    def reader(self, otherwise: Callable[[str], Form]) -> Callable[[str], Form]:
        """A function that gives the form of a surface or of a reading, from here if it can."""
        if self._rows is None:
            return otherwise
        get = self._rows.get

        def read(key: str) -> Form:
            if not (row := get(key)):
                return otherwise(key)
            unit, head, followers, reading, translation, sets_off = row.split("\t")
            return Form(unit, head, heads_in(followers), reading, translation, int(sets_off))

        return read


def _row(form: Form) -> str:
    followers, sets_off = as_followers(form.followers), str(form.sets_off)
    return "\t".join([form.unit, form.head, followers, form.reading, form.translation, sets_off])


def _fingerprints(folder: str) -> str:
    tables = [
        name for name in os.listdir(folder) if name.endswith(".table") and name != names.FORMS
    ]
    return " ".join([fingerprint(os.path.join(folder, name)) for name in sorted(tables)])
