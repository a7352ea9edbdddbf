"""Translates with the source tree as it is, or as it was at a commit."""

import io
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

from serumpun.errors import SerumpunError
from serumpun.tools.corpus import progress

_BATCH = 20_000
_BUILD = (
    "import pathlib, sys; from serumpun.compilers.build import PairBuild; "
    "PairBuild(pathlib.Path.cwd(), sys.argv[1]).everything()"
)


def find_commit(root: Path, name: str) -> str:
    _run(["git", "rev-parse", "--git-dir"], root, "git cannot read this folder's history")
    command = ["git", "rev-parse", "--verify", "--end-of-options", f"{name}^{{commit}}"]
    return _run(command, root, f"there is no commit {name!r}").decode().strip()


def built_revision(root: Path, commit: str, pair: str) -> Path:
    """A copy of the tree at a commit, compiled by its own code. Only the last one is kept."""
    cache = root / "build" / "corpus-diff"
    tree = cache / commit
    done = tree / f"{pair}.built"
    if done.exists():
        return tree
    if not any(tree.glob("*.built")):
        shutil.rmtree(cache, ignore_errors=True)
        archive = _run(["git", "archive", "--format=zip", commit], root, f"cannot read {commit}")
        ZipFile(io.BytesIO(archive)).extractall(tree)
    if not (tree / "pipeline" / "serumpun" / "compilers").is_dir():
        raise SerumpunError(f"{commit[:7]} holds no translator")
    # With today's tables at hand, the build skips each network whose sources are the same.
    tables = Path("pipeline", "serumpun", "data", pair)
    shutil.copytree(root / tables, tree / tables, dirs_exist_ok=True)
    print(f"compiling {pair} as it was at {commit[:7]}", file=sys.stderr)
    _run([sys.executable, "-c", _BUILD, pair], tree, f"{commit[:7]} does not build")
    done.touch()
    return tree


def translate_in(tree: Path, pair: str, lines: list[str]) -> list[str]:
    command = [sys.executable, "-m", "serumpun", "--pair", pair]
    translations = []
    for start in progress(range(0, len(lines), _BATCH), "translating", "batches"):
        text = "".join(f"{line}\n" for line in lines[start : start + _BATCH])
        output = _run(command, tree, f"{tree} cannot translate", text.encode())
        translations += output.decode().split("\n")[:-1]
    if len(translations) != len(lines):
        raise SerumpunError(f"{tree} made {len(translations):,} lines of {len(lines):,}")
    return translations


def _run(command: list[str], tree: Path, failure: str, stdin: bytes = b"") -> bytes:
    """PYTHONPATH puts the tree's own package before the installed one."""
    environment = os.environ | {"PYTHONPATH": str(tree.resolve() / "pipeline")}
    result = subprocess.run(command, cwd=tree, env=environment, input=stdin, capture_output=True)
    if result.returncode:
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise SerumpunError(f"{failure} ({cause})")
    return result.stdout
