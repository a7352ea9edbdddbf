"""The forms that the build has already put through the stages, so that no run needs to."""

import os
from collections.abc import Mapping

from serumpun.analysis.form import Form
from serumpun.analysis.walker import as_followers, heads_in
from serumpun.tables import names
from serumpun.tables.container import fingerprint
from serumpun.tables.mapping import MappedTable, write_mapping

_MADE_FROM = ""  # no form is empty, so this key is free


def write_forms(folder: str, forms: Mapping[str, Form]) -> None:
    rows = {
        surface: "\t".join(
            [form.unit, form.head, as_followers(form.followers), form.reading, form.translation]
        )
        for surface, form in forms.items()
    }
    write_mapping(os.path.join(folder, names.FORMS), rows | {_MADE_FROM: _fingerprints(folder)})


class FormTable:
    """It only saves time. If a stage's table has been built again since, it counts as empty."""

    def __init__(self, folder: str) -> None:
        path = os.path.join(folder, names.FORMS)
        self._rows = MappedTable(path) if os.path.exists(path) else None
        if self._rows and self._rows.get(_MADE_FROM) != _fingerprints(folder):
            self._rows = None

    def get(self, surface: str) -> Form | None:
        if not (self._rows and surface and (row := self._rows.get(surface))):
            return None
        unit, head, followers, reading, translation = row.split("\t")
        return Form(unit, head, heads_in(followers), reading, translation)


def _fingerprints(folder: str) -> str:
    tables = [
        name for name in os.listdir(folder) if name.endswith(".table") and name != names.FORMS
    ]
    return " ".join([fingerprint(os.path.join(folder, name)) for name in sorted(tables)])
