"""The sample pair: the real grammar and transfer rules, with the few words of tests/sample."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from serumpun.compilers.build import PairBuild
from serumpun.engine import Engine
from serumpun.formats.text import deformat, reformat

ROOT = Path(__file__).parent.parent
SERUMPUN = [sys.executable, "-m", "serumpun"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def copy_sample(root):
    shutil.copytree(ROOT / "tests" / "sample", root)
    for folder in ("morph", "corpora/counts"):
        shutil.copytree(ROOT / folder, root / folder)
    for name in (
        "bidix/open.dix",
        "lexicons/lists/english-markers.txt",
        "transfer/ind-zlm.t1x",
        "transfer/zlm-ind.t1x",
    ):
        shutil.copy(ROOT / name, root / name)
    return root


def with_words(build, entry="", **lexicon_lines):
    """A new build, with one more dictionary entry and a line in each named folder of lexicons."""
    for folder, line in lexicon_lines.items():
        with (build.root / "lexicons" / folder / "words.tsv").open("a") as lexicon:
            lexicon.write(f"{line}\n")
    path = build.root / "bidix" / "words.dix"
    path.write_text(path.read_text().replace("</section>", f"{entry}</section>"))
    rebuilt = PairBuild(build.root, build.pair)
    rebuilt.everything()
    return rebuilt


def translate_with(folder, text):
    return reformat(Engine(str(folder))(deformat(text)))


def run(*arguments, stdin=b""):
    return subprocess.run([*SERUMPUN, *arguments], input=stdin, capture_output=True, timeout=60)


def table_rows(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The sample's two builds, by pair."""
    root = copy_sample(tmp_path_factory.mktemp("sample") / "root")
    builds = {pair: PairBuild(root, pair) for pair in ("ind-zlm", "zlm-ind")}
    for build in builds.values():
        build.everything()
    return builds


@pytest.fixture
def editable(sample, tmp_path):
    """A built copy of the sample, whose sources a test may change."""
    shutil.copytree(sample["ind-zlm"].root, tmp_path / "root")
    return PairBuild(tmp_path / "root", "ind-zlm")
