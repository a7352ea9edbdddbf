"""python -m serumpun.modes.install: what make install and make uninstall run.

The pair gets its own copy of the package, so it outlives the source tree. The stages need only
Python's standard library.
"""

import argparse
import compileall
import os
import shlex
import shutil
import sys
from pathlib import Path

from serumpun.errors import SerumpunError
from serumpun.modes.folder import is_ours, refuse_to_replace_others, write_modes
from serumpun.modes.pipelines import DATA_FOLDER_NAME, PROGRAM, modes_xml, pipelines

_PACKAGE = Path(__file__).parent.parent
_LAUNCHER = """import sys

from serumpun.cli.main import main

sys.exit(main())
"""


class Layout:
    """Files are written under DESTDIR, and name each other without it."""

    def __init__(self, prefix: str, destdir: str) -> None:
        self.final = Path(os.path.abspath(os.path.expanduser(prefix)), "share", "apertium")
        self.final /= DATA_FOLDER_NAME
        self.data = Path(os.path.expanduser(destdir) + str(self.final))
        self.modes = self.data.parent / "modes"

    def pipelines(self, native: bool) -> dict[str, str]:
        return pipelines(str(self.final / "bin" / PROGRAM), str(self.final) if native else None)


def install(layout: Layout, native_data: Path | None, force: bool) -> None:
    modes = layout.pipelines(native=native_data is not None)
    if not force:
        refuse_to_replace_others(layout.modes, modes, "FORCE=1")
    uninstall(layout)
    package = layout.data / PROGRAM
    shutil.copytree(_PACKAGE, package, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copyfile(modes_xml(), package / "modes.xml")
    compileall.compile_dir(package, ddir=layout.final / PROGRAM, quiet=1)
    _write_launcher(layout)
    if native_data is not None:
        for path in [*native_data.glob("*.bin"), *native_data.glob("*.t1x")]:
            shutil.copyfile(path, layout.data / path.name)
    write_modes(layout.modes, modes)


def uninstall(layout: Layout) -> None:
    for name in layout.pipelines(native=True):
        if is_ours(path := layout.modes / f"{name}.mode"):
            path.unlink()
    if layout.data.exists():
        shutil.rmtree(layout.data)


def _write_launcher(layout: Layout) -> None:
    (layout.data / "launch.py").write_text(_LAUNCHER)
    # A virtual environment's python is a link to the one that will still be there.
    command = shlex.join([os.path.realpath(sys.executable), str(layout.final / "launch.py")])
    launcher = layout.data / "bin" / PROGRAM
    launcher.parent.mkdir()
    launcher.write_text(f'#!/bin/sh\nexec {command} "$@"\n', encoding="utf-8")
    launcher.chmod(0o755)


def main() -> None:
    parser = argparse.ArgumentParser(description="Install the pair where Apertium looks for it.")
    parser.add_argument("action", choices=("install", "uninstall"))
    parser.add_argument("--prefix", required=True)
    parser.add_argument("--destdir", default="")
    parser.add_argument("--native", type=Path, help="the folder of the native modes' data")
    parser.add_argument("--force", action="store_true", help="replace another package's modes")
    arguments = parser.parse_args()
    layout = Layout(arguments.prefix, arguments.destdir)
    os.umask(0o022)
    try:
        if arguments.action == "install":
            install(layout, arguments.native, arguments.force)
        else:
            uninstall(layout)
    except (SerumpunError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
