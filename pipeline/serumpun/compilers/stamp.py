"""Spares a slow compilation when an edit has left all that goes into it as it was."""

import hashlib
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


class Stamp:
    def __init__(self, table: Path, inputs: str) -> None:
        digest = hashlib.sha256(inputs.encode())
        for folder in ("analysis", "compilers", "tables"):
            for path in sorted((_PACKAGE / folder).glob("*.py")):
                digest.update(path.read_bytes())
        self._digest = digest.hexdigest()
        self._table = table
        self._path = table.with_suffix(".sha256")

    def is_current(self) -> bool:
        """Touches a current table, for make. A stale stamp goes, in case the build then fails."""
        if self._table.exists() and self._path.exists() and self._path.read_text() == self._digest:
            self._table.touch()
            return True
        self._path.unlink(missing_ok=True)
        return False

    def record(self) -> None:
        self._path.write_text(self._digest)
