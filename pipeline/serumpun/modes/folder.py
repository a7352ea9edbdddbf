"""Writes mode files into a folder that other packages may share."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from serumpun.errors import SerumpunError
from serumpun.modes.pipelines import DATA_FOLDER_NAME, PROGRAM

# APy allows no comment in a mode file, so ours are known by what they run.
_OURS = re.compile(rf"\b{PROGRAM} \w+ --pair |/{DATA_FOLDER_NAME}/")


def is_ours(path: Path) -> bool:
    return path.is_file() and bool(_OURS.search(path.read_text("utf-8", errors="replace")))


def refuse_to_replace_others(folder: Path, names: Iterable[str], override: str) -> None:
    for path in sorted(folder / f"{name}.mode" for name in names):
        if (path.exists() or path.is_symlink()) and not is_ours(path):
            raise SerumpunError(
                f"{path} belongs to another package, so nothing was written: "
                f"choose another folder, or replace it with {override}"
            )


def write_modes(folder: Path, pipelines: Mapping[str, str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, pipeline in pipelines.items():
        path = folder / f"{name}.mode"
        # Writing through a link would change the file that it points to.
        path.unlink(missing_ok=True)
        path.write_text(pipeline + "\n", encoding="utf-8")
