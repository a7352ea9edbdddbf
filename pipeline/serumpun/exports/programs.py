"""Runs another project's compiler."""

import shutil
import subprocess
from pathlib import Path

from serumpun.errors import SerumpunError

_DEBIAN_PACKAGES = {
    "apertium-preprocess-transfer": "apertium-dev",
    "foma": "foma",
    "hfst-fst2fst": "hfst",
    "hfst-txt2fst": "hfst",
    "lrx-comp": "apertium-lex-tools-dev",
    "lt-comp": "lttoolbox-dev",
}
# When lt-comp splits punctuation off a generator, it loses some words with long prefixes.
LT_COMP_GENERATOR = ["lt-comp", "--no-split", "lr"]


def compile_with(program: str, *arguments: str, output: Path) -> None:
    """Run a program in the folder of `output`, which it must write."""
    if not shutil.which(program):
        raise SerumpunError(
            f"{output.name} needs {program}: install it (apt install {_DEBIAN_PACKAGES[program]})"
        )
    output.unlink(missing_ok=True)
    done = subprocess.run(
        [program, *arguments],
        cwd=output.parent,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    if done.returncode or not output.exists():
        output.unlink(missing_ok=True)
        said = (done.stdout + done.stderr).decode(errors="replace").strip().rpartition("\n")[2]
        cause = said or f"exit status {done.returncode}"
        raise SerumpunError(f"{program} could not make {output.name}: {cause}")
