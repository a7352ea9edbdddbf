"""serumpun modes"""

import argparse
import os
import shutil
import sys
import sysconfig
from pathlib import Path

from serumpun.errors import SerumpunError
from serumpun.modes.folder import refuse_to_replace_others, write_modes
from serumpun.modes.pipelines import PROGRAM, is_plain, pipelines


def configure(parser: argparse.ArgumentParser, command: str) -> None:
    parser.add_argument(
        "folder", nargs="?", default=".", metavar="DIR", help="write DIR/modes (default: ./modes)"
    )
    parser.add_argument(
        "--native", metavar="DATA", help="add the native modes, whose data make put in DATA"
    )
    parser.add_argument("--force", action="store_true", help="replace another package's modes")


def run(arguments: argparse.Namespace) -> None:
    program = _own_path()
    data = arguments.native and os.path.abspath(arguments.native)
    if data and not any(Path(data).glob("*.bin")):
        raise SerumpunError(f"{arguments.native} holds no compiled data: run make modes")
    modes, folder = pipelines(program, data or None), Path(arguments.folder, "modes")
    if not arguments.force:
        refuse_to_replace_others(folder, modes, "--force")
    write_modes(folder, modes)
    if not is_plain(program):
        warning = f"apertium can run these modes, but APy cannot read the path {program}"
        print(f"serumpun: {warning}", file=sys.stderr)


def _own_path() -> str:
    """Modes name the program in full, since a server's PATH seldom has it."""
    if os.path.basename(sys.argv[0]) == PROGRAM:
        return os.path.abspath(sys.argv[0])
    if found := shutil.which(PROGRAM, path=sysconfig.get_path("scripts")) or shutil.which(PROGRAM):
        return os.path.abspath(found)
    raise SerumpunError("a mode needs the serumpun command, which is not installed: use pip")
