import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

from serumpun.tools.corpus_diff import changes, describe


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("Mobil gratis.", "Kereta percuma.", [("mobil", "kereta"), ("gratis", "percuma")]),
        ("di rumah sakit itu", "di hospital itu", [("rumah sakit", "hospital")]),
        ("dua buku-buku", "dua buku", [("buku-buku", "buku")]),
        ("ini adalah baik", "ini baik", [("adalah", "(nothing)")]),
        ("isnin 1.250,5", "Isnin 1,250.5", [("isnin", "Isnin"), ("1.250,5", "1,250.5")]),
        ("a  b", "a b", [("(spacing)", "(spacing)")]),
    ],
)
def test_changes_are_the_words_that_differ(before, after, expected):
    assert list(changes(before, after)) == expected


def test_changes_are_ranked_by_frequency_with_short_examples():
    before, after = ["a", "z dan z", "", "z", "sama"], ["b", "y dan y", "", "y", "sama"]
    assert describe(["s1", "long s2", "", "s4", "s5"], before, after, 1).splitlines() == [
        "lines changed: 3 of 4; distinct changes: 2",
        "",
        "3  z -> y",
        *["    line 4: s4", "      - z", "      + y"],
        *["    line 2: long s2", "      - z dan z", "      + y dan y"],
        "",
        "and 1 more: TOP=all lists every change",
    ]


def test_the_tree_is_compared_with_a_commit_built_by_its_own_code(editable):
    if not shutil.which("git") and os.environ.get("CI") != "true":
        pytest.skip("needs git")
    root = editable.root
    ignored = shutil.ignore_patterns("data", "__pycache__")
    shutil.copytree(ROOT / "pipeline", root / "pipeline", ignore=ignored, dirs_exist_ok=True)
    shutil.copy(ROOT / ".gitignore", root)
    (root / "ind.txt").write_text("mobil dari aku\nobat\n")
    (root / "zlm.txt").write_text("kereta\n")

    def git(*arguments):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        options = [*identity, "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *options, *arguments], cwd=root, check=True, capture_output=True)

    def diff(*arguments):
        command = [sys.executable, "-m", "serumpun.tools.corpus_diff", *arguments]
        result = subprocess.run(command, cwd=root, capture_output=True, text=True)
        return result.stderr if result.returncode else result.stdout

    git("init")
    git("add", ".")
    git("commit", "-m", "First")
    rules = root / "transfer" / "ind-zlm.lrx"
    rules.write_text(rules.read_text().replace('"daripada"', '"dari"'))
    editable.selection()
    assert "1  daripada -> dari\n    line 1: mobil dari aku\n" in diff("ind.txt")
    git("commit", "-am", "Second")
    assert "lines changed: 0 of 2" in diff("ind.txt")
    assert "lines changed: 1 of 2" in diff("ind.txt", "--since=HEAD~")
    assert diff("ind.txt", "--since=nowhere").startswith(
        "corpus-diff: there is no commit 'nowhere'"
    )

    (root / "pipeline" / "serumpun" / "__main__.py").write_text("print(input().upper())")
    assert "1  mobil -> kereta" in diff("zlm.txt", "--pair=zlm-ind", "--since=HEAD~")
