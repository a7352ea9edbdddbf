"""The translation directions, and where their compiled tables are."""

import os

from serumpun.errors import SerumpunError

PAIRS = ("ind-zlm", "zlm-ind")
DEFAULT_PAIR = PAIRS[0]
_ALIASES = {"id-ms": "ind-zlm", "ms-id": "zlm-ind"}

DATA_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "data")


def canonical_pair(name: str) -> str:
    pair = _ALIASES.get(name, name)
    if pair not in PAIRS:
        raise SerumpunError(f"unknown pair {name!r}: choose {' or '.join(PAIRS)}")
    return pair


def tables_folder(pair: str) -> str:
    return os.path.join(DATA_FOLDER, canonical_pair(pair))
