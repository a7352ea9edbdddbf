"""Runs a foma script: with the foma program, or else with the foma inside the hfst wheel."""

import importlib.util
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from serumpun.compilers.foma_script import LEXICON, Definition
from serumpun.errors import SerumpunError, SourceError

_COMPLAINT = re.compile(r"^.*(?:\berror\b|\*\*\*|Unknown command).*$", re.IGNORECASE | re.MULTILINE)

_HFST_PROGRAM = """
import sys, hfst
hfst.set_default_fst_type(hfst.ImplementationType.FOMA_TYPE)
sys.exit(hfst.compile_xfst_file("script.foma"))
"""


def available_compiler() -> str:
    if shutil.which("foma"):
        return "foma"
    if importlib.util.find_spec("hfst"):
        return "hfst"
    raise SerumpunError(
        "building needs foma: install it (apt install foma, brew install foma), "
        "or build on Python 3.11 or 3.12, where the hfst wheel stands in for it"
    )


def compile_att(
    lexc: str, definitions: list[Definition], expression: str, compiler: str | None = None
) -> str:
    """The minimal network of `expression`, as AT&T text."""
    compiler = compiler or available_compiler()
    att, _ = _run(compiler, lexc, definitions, expression)
    if att is not None:
        return att
    # The compilers do not say which definition failed, so try them one more at a time.
    for count, definition in enumerate(definitions, 1):
        att, complaint = _run(compiler, "LEXICON Root\na # ;\n", definitions[:count], "a")
        if att is None:
            raise SourceError(
                definition.origin, f"{compiler} rejects {definition.name}: {complaint}"
            )
    raise SerumpunError(f"{compiler} failed: {_run(compiler, lexc, definitions, expression)[1]}")


def _run(
    compiler: str, lexc: str, definitions: list[Definition], expression: str
) -> tuple[str | None, str]:
    lines = ["read lexc lexicon.lexc", f"define {LEXICON}"] if lexc else []
    lines += [f"define {definition.name} {definition.expression};" for definition in definitions]
    lines += [f"regex {expression};", "minimize net"]
    if compiler == "foma":
        command = ["foma", "-q", "-f", "script.foma"]
        lines.append("write att network.att")
    else:
        command = [sys.executable, "-c", _HFST_PROGRAM]
        lines.append("write att > network.att")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "lexicon.lexc").write_text(lexc, encoding="utf-8")
        (folder / "script.foma").write_text("\n".join(lines) + "\n", encoding="utf-8")
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
        # foma carries on after an error, and exits with 0.
        complaint = _COMPLAINT.search((done.stdout + done.stderr).decode(errors="replace"))
        if done.returncode or complaint or not (folder / "network.att").exists():
            return None, complaint[0].strip() if complaint else f"exit status {done.returncode}"
        return (folder / "network.att").read_text(encoding="utf-8"), ""
