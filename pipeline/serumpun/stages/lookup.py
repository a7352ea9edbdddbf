"""Bilingual lookup: from ^source$ to ^source/target/other target$, the default first."""

import os
import re
from typing import NamedTuple

from serumpun.case import spellings_or_name
from serumpun.memo import Memo
from serumpun.stream.passage import Passage
from serumpun.stream.units import UNKNOWN, UNTRANSLATED, lemma_and_tags
from serumpun.tables import names
from serumpun.tables.mapping import MappedTable
from serumpun.tables.records import read_records


class Translation(NamedTuple):
    targets: list[str]
    origins: list[str]  # the file and line behind each target


class Lookup:
    def __init__(self, folder: str) -> None:
        self._dictionary = MappedTable(os.path.join(folder, names.DICTIONARY))
        self._open_entries = {
            tags: [
                (re.compile(pattern), target_tags, origin) for pattern, target_tags, origin in rows
            ]
            for tags, rows in read_records(os.path.join(folder, names.OPEN_ENTRIES)).items()
        }
        self.units = Memo(self.unit)

    def __call__(self, passage: Passage) -> Passage:
        return Passage(list(map(self.units.__getitem__, passage.units)), passage.blanks)

    def translation(self, source: str) -> Translation | None:
        found = self._find(source)
        return Translation(found[0].split("/"), found[1].split("\t")) if found else None

    def unit(self, source: str) -> str:
        if source[:1] == UNKNOWN:
            return f"{source}/{source}"
        found = self._find(source)
        return f"{source}/{found[0] if found else UNTRANSLATED + source}"

    def _find(self, source: str) -> tuple[str, str] | None:
        """The entry on most of the source's tags. Tags past it are copied, as lt-proc does."""
        lemma, tags = lemma_and_tags(source)
        if entries := self._open_entries.get(tags):
            entries = [entry for entry in entries if entry[0].fullmatch(lemma)]
        if entries:
            targets = "/".join([lemma + target_tags for _, target_tags, _ in entries])
            return targets, "\t".join([origin for _, _, origin in entries])
        if row := self._dictionary.get(source):
            targets, _, origins = row.partition("\t")
            return targets, origins
        forms = spellings_or_name(lemma)
        cut = len(tags)
        while cut > 0:
            for form, recase in forms:
                if (key := form + tags[:cut]) != source and (row := self._dictionary.get(key)):
                    targets, _, origins = row.partition("\t")
                    parts = map(lemma_and_tags, targets.split("/"))
                    return "/".join(
                        [recase(word) + own + tags[cut:] for word, own in parts]
                    ), origins
            cut = tags.rfind("<", 0, cut)
        return None
