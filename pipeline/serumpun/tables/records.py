"""A small table of rules or probabilities, which is read whole."""

import json
from typing import Any

from serumpun.tables.container import read_sections, write_sections


def write_records(path: str, records: dict[str, Any]) -> None:
    write_sections(path, [json.dumps(records, ensure_ascii=False, separators=(",", ":")).encode()])


def read_records(path: str) -> dict[str, Any]:
    records: dict[str, Any] = json.loads(bytes(read_sections(path)[0]))
    return records
