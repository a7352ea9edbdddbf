"""Reads modes.xml, and spells each mode out as apertium-gen-modes does.

That program cannot be told where serumpun is, and a person who ran pip install may not have it.
"""

import os
import re
from pathlib import Path
from xml.etree import ElementTree

from serumpun.errors import SerumpunError

PROGRAM = "serumpun"
DATA_FOLDER_NAME = "apertium-serumpun"

_PACKAGE = Path(__file__).parent.parent
_PLAIN_PATH = re.compile(r"[\w/.+,:@%=-]+")


def modes_xml() -> Path:
    """A wheel carries the file. In a source tree it is at the top."""
    shipped = _PACKAGE / "modes.xml"
    return shipped if shipped.exists() else _PACKAGE.parent.parent / "modes.xml"


def pipelines(program: str, data_folder: str | None) -> dict[str, str]:
    """Each mode's pipeline, by name. With no `data_folder`, only the modes that need no file."""
    try:
        top = ElementTree.parse(modes_xml())
    except ElementTree.ParseError as error:
        raise SerumpunError(f"{modes_xml()}: {error}") from None
    found = {}
    for mode in top.iter("mode"):
        if data_folder is None and mode.find(".//file") is not None:
            continue
        name, commands = mode.get("name", ""), []
        for stage in mode.iter("program"):
            commands.append(_command(stage, program, data_folder or ""))
            if mode.get("gendebug") == "yes" and (suffix := stage.get("debug-suff")):
                # Only a stage's own $1 is replaced, not one that a path happens to hold.
                found[f"{name}-{suffix}"] = re.sub(r" \$1(?!\S)", " -d", " | ".join(commands))
        found[name] = " | ".join(commands)
    return found


def is_plain(path: str) -> bool:
    """Whether APy, which knows nothing of quotes, can run a mode that names this path."""
    return bool(_PLAIN_PATH.fullmatch(path))


def _command(stage: ElementTree.Element, program: str, data_folder: str) -> str:
    words = stage.get("name", "").split()
    if words[:1] == [PROGRAM]:
        words[0] = _quoted(program)
    for part in stage:
        name = part.get("name", "")
        is_file = part.tag == "file"
        words.append(_quoted(os.path.join(data_folder, Path(name).name)) if is_file else name)
    return " ".join(words)


def _quoted(path: str) -> str:
    """Apertium cuts a mode at spaces and bars even inside quotes, so odd signs go in as codes."""
    signs = [
        sign if is_plain(sign) else "".join(f"$'\\x{byte:02x}'" for byte in os.fsencode(sign))
        for sign in path
    ]
    return "".join(signs)
