"""Tables of rules or probabilities, in JSON: read whole if small, or else a record at a time."""

import json
from typing import Any

from serumpun.tables.container import read_sections, write_sections
from serumpun.tables.mapping import MappedTable, write_mapping


def write_records(path: str, records: dict[str, Any]) -> None:
    write_sections(path, [_as_json(records).encode()])


def read_records(path: str) -> dict[str, Any]:
    records: dict[str, Any] = json.loads(bytes(read_sections(path)[0]))
    return records


def write_indexed_records(path: str, records: dict[str, Any]) -> None:
    write_mapping(path, {key: _as_json(record) for key, record in records.items()})


class IndexedRecords:
    def __init__(self, path: str) -> None:
        self._rows = MappedTable(path)

    def __getitem__(self, key: str) -> Any:
        if (row := self._rows.get(key)) is None:
            raise KeyError(key)
        return json.loads(row)


def _as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
